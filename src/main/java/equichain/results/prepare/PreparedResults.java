package equichain.results.prepare;

import equichain.io.ModelWriter;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.results.Attractor;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.results.page.BasinResults;
import equichain.study.Preparation;
import equichain.study.ReserveStarts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command's results on a prepared model, with the reserves that it was prepared with.
 *
 * @param starts null if other equilibria were not looked for
 * @param mayLearn whether the command lets holders learn, if the model has them do so
 */
@Internal
public record PreparedResults(
    Preparation preparation, @Nullable ReserveStarts starts, boolean mayLearn, Results later)
    implements Results {
  public static final String MODEL = "prepared.json";
  public static final String KEEPS_RESERVES =
      "holders do not learn here, and keep the opening's reserves throughout; they learn only in view, and in run without --down";

  static final String RESERVES = "reserves.csv";
  static final String SCENARIOS = "reserve-scenarios.csv";

  @Override
  public Fields fields() {
    return new Fields()
        .putAll(later.fields())
        .put("reserves", preparation.reserves())
        .put("preparation", figures());
  }

  private Fields figures() {
    Preparation.Prospect none = preparation.withNone();
    Preparation.Prospect neutral = preparation.withNeutralHolders();
    return new Fields()
        .put("chosenBy", preparation.chosenBy())
        .put("steps", preparation.steps())
        .put("verdict", preparation.verdict())
        .put("window", preparation.window())
        .putAll(preparation.prospect())
        .put("withNone", none)
        .put("withNeutralHolders", neutral)
        .put("scenarios", preparation.scenarios())
        .put("holders", preparation.holders())
        .put("starts", starts == null ? null : Fields.of(starts).without("basins"));
  }

  @Override
  public Fields headlines() {
    return new Fields()
        .put("preparation.burden", preparation.prospect().burden())
        .putAll(later.headlines());
  }

  @Override
  public @Nullable Attractor attractor(int rounds) {
    return later.attractor(rounds);
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    later.writeFiles(folder);
    folder.writeTable(RESERVES, Preparation.Holding.class, preparation.reserves());
    try (CsvTable table =
        folder.table(SCENARIOS, "holder", "scenario", "probability", "weight", "profit")) {
      for (Preparation.Stance holder : preparation.holders()) {
        for (int s = 0; s < preparation.scenarios().size(); s++) {
          Preparation.Outcome scenario = preparation.scenarios().get(s);
          table.row(
              holder.id(),
              scenario.id(),
              scenario.probability(),
              holder.weights().get(s),
              holder.profits().get(s));
        }
      }
    }
    if (!preparation.course().isEmpty()) {
      try (CsvTable table = folder.table("reserve-rounds.csv", "round", "reserve", "units")) {
        for (Preparation.Round round : preparation.course()) {
          for (int r = 0; r < round.units().size(); r++) {
            table.row(round.round(), preparation.reserves().get(r).id(), round.units().get(r));
          }
        }
      }
    }
    if (starts != null) {
      new BasinResults(starts.basins()).write(folder, "reserve-starts.csv");
    }
    ModelWriter.write(preparation.plainModel(), folder.file(MODEL));
  }

  @Override
  public void summarize(Summary summary) {
    new ReserveSummary(preparation, starts, mayLearn).addTo(summary);
    later.summarize(summary.gap());
  }

  @Override
  public Page page() {
    Page page = later.page();
    Summary words = new Summary();
    new ReserveSummary(preparation, starts, mayLearn).addTo(words);
    Fields own =
        figures()
            .put("reserves", preparation.reserves())
            .put("course", preparation.course())
            .put("basins", starts == null ? null : new BasinResults(starts.basins()).page())
            .put("summary", page.showsSummary() ? List.of() : words.blocks());
    return new Page(
        new Fields().putAll(page.data()).put("preparation", own),
        Stream.concat(page.scripts().stream(), Stream.of("reserves.js")).toList(),
        page.drawsNetwork(),
        page.showsSummary());
  }

  @Override
  public List<String> faults() {
    return Stream.concat(faultOf(preparation).stream(), later.faults().stream()).toList();
  }

  /** Refuses unsound reserves, where no results will say that they are. */
  public static void requireSound(Preparation preparation, String place) {
    faultOf(preparation)
        .ifPresent(
            fault -> {
              throw new ModelException(place, fault);
            });
  }

  /** What makes the reserves unsound, if anything does. */
  private static Optional<String> faultOf(Preparation preparation) {
    return switch (preparation.verdict()) {
      case MATCH, OTHER_EQUILIBRIUM -> Optional.empty();
      case MISMATCH -> Optional.of("the holders settled at reserves that are no equilibrium");
      case UNCHECKED ->
          Optional.of("the solver failed, so it could not check the holders' reserves");
      case UNSETTLED ->
          Optional.of(
              preparation.chosenBy() == Settings.Engine.SOLVER
                  ? "the solver found no reserves that the judge passes, and all figures rest on its nearest; run may do better"
                  : "the holders did not settle on their reserves, and all figures rest on their last; raise simulation.maxRounds, or set simulation.engine to solver");
    };
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(preparation.warnings());
    if (preparation.model().learns() && !mayLearn) {
      warnings.add(KEEPS_RESERVES);
    }
    warnings.addAll(later.warnings());
    return warnings;
  }
}
