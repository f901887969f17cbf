package equichain.results.exposure;

import static equichain.results.Summary.number;

import equichain.exposure.ExposureResult;
import equichain.exposure.ExposureResult.Entry;
import equichain.exposure.ExposureResult.Replay;
import equichain.exposure.ExposureResult.Worst;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.model.Spelling;
import equichain.results.About;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.LossWords;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.ShellCommand;
import equichain.results.Summary;
import equichain.results.page.Rows;
import equichain.study.Check.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code exposure}.
 *
 * @param file the model's, as the user gave it; null if it is not known
 * @param changes each as {@code PATH=VALUE}
 */
@Internal
public record ExposureResults(
    Model model, ExposureResult result, @Nullable String file, List<String> changes)
    implements Results {
  private static final String TABLE = "exposures.csv";

  private ExposureWords words() {
    return new ExposureWords(result, model.units());
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("engine", result.engine())
        .put("owner", result.owner())
        .put("exposures", result.exposures().stream().map(this::row).toList())
        .put("worst", worst())
        .put("startsSampled", result.startsSampled())
        .put("checks", result.checks());
  }

  private Fields row(Entry entry) {
    return Fields.of(entry)
        .put("replay", replay(List.of(entry.id()), List.of(entry.periods()), entry.at()));
  }

  private @Nullable Fields worst() {
    Worst worst = result.worst();
    return worst == null
        ? null
        : Fields.of(worst).put("replay", replay(worst.ids(), worst.periods(), worst.at()));
  }

  /** The command, for a POSIX shell, that plays a closure again. */
  private @Nullable String replay(
      List<String> ids, List<Integer> periods, @Nullable Integer start) {
    if (file == null || ids.isEmpty()) {
      return null;
    }
    ShellCommand command = ShellCommand.run(file, changes, "simulation.periods");
    if (result.engine() == Settings.Engine.SOLVER && model.simulation().engine() == null) {
      command.add("--set", "simulation.engine=solver");
    }
    // An id may hold a comma.
    ids.forEach(id -> command.option("--down", id));
    command.add("--for", periods.stream().map(String::valueOf).collect(Collectors.joining(",")));
    if (start != null) {
      command.add("--at", String.valueOf(start));
    }
    if (model.hasRandomValues()) {
      command.add("--at-means");
    }
    if (result.owner() != null) {
      command.option("--owner", result.owner());
    }
    return command.toString();
  }

  @Override
  public Fields headlines() {
    Fields headlines = new Fields().put("largest loss", result.exposures().get(0).harm());
    Worst worst = result.worst();
    return worst == null ? headlines : headlines.put("worst set", worst.harm());
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    folder.writeTable(TABLE, About.link("id"), result.exposures().stream().map(this::row).toList());
    Worst worst = result.worst();
    if (worst != null) {
      try (CsvTable table = folder.table("worst-set.csv", About.link("id"), "id", "periods")) {
        for (int i = 0; i < worst.ids().size(); i++) {
          table.row(worst.ids().get(i), worst.periods().get(i));
        }
      }
    }
    folder.writeTable("replays.csv", Replay.class, result.checks());
  }

  @Override
  public void summarize(Summary summary) {
    ExposureWords words = words();
    summary.say(String.join(" ", words.answer()));
    LossWords.ofSpotPrices(model, result.owner()).ifPresent(summary::say);
    String owner = result.owner();
    boolean dated = result.exposures().stream().anyMatch(entry -> entry.at() != null);
    boolean taxed = result.exposures().stream().anyMatch(entry -> Math.abs(entry.duties()) > 0);
    summary.table(
        Summary.cells(
            "closed",
            "for",
            dated ? "from" : null,
            owner == null ? null : "owner's loss",
            "loss",
            taxed ? "of it duties" : null,
            "unmet",
            "survives",
            "spend"),
        result.exposures(),
        entry -> cells(entry, dated, taxed),
        TABLE);
    summary.say(words.method()).gap();
    Entry largest = result.exposures().get(0);
    Worst worst = result.worst();
    if (worst != null) {
      summary.say(words.worst(worst));
      offerReplay(summary, "this set", replay(worst.ids(), worst.periods(), worst.at()));
    }
    summary.gap().say(words.check());
    offerReplay(
        summary,
        largest.id(),
        replay(List.of(largest.id()), List.of(largest.periods()), largest.at()));
  }

  private static void offerReplay(Summary summary, String what, @Nullable String command) {
    if (command != null) {
      summary.gap().say("To follow the closure of " + what + ":").line("  " + command);
    }
  }

  private static List<String> cells(Entry entry, boolean dated, boolean taxed) {
    return Summary.cells(
        entry.id(),
        number(entry.periods()),
        dated ? number(entry.at()) : null,
        entry.ownerLoss() == null ? null : number(entry.ownerLoss()),
        entry.sound() ? number(entry.loss()) : "failed",
        taxed ? number(entry.duties()) : null,
        number(entry.unmet()),
        ExposureWords.survives(entry),
        number(entry.spend()));
  }

  @Override
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    List<Replay> mismatches = replays(Verdict.MISMATCH);
    String failure =
        result.engine() == Settings.Engine.SOLVER
            ? "the solver failed"
            : "the agents did not settle";
    List<String> failed =
        ids(
            entry ->
                !entry.sound()
                    && mismatches.stream().noneMatch(one -> one.ids().equals(List.of(entry.id()))));
    if (!failed.isEmpty()) {
      faults.add(
          failure
              + " in a closure of "
              + Spelling.list(failed)
              + "; such closures have no figures and are listed last, and any may be the largest");
    }
    Worst worst = result.worst();
    if (worst != null && worst.unsoundSets() > 0) {
      faults.add(
          failure
              + " on "
              + Summary.count(worst.unsoundSets(), "set")
              + ", and any may be the worst");
    }
    mismatches.forEach(one -> faults.add("the cross-check failed" + compared(one)));
    return faults;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();

    for (Replay one : replays(Verdict.OTHER_EQUILIBRIUM)) {
      warnings.add("the model has more than one equilibrium" + compared(one));
    }
    for (Replay one : replays(Verdict.UNSETTLED)) {
      warnings.add("the agents did not settle, so they confirm nothing," + compared(one));
    }
    for (Replay one : replays(Verdict.UNCHECKED)) {
      warnings.add("the solver could not check the agents" + compared(one));
    }
    if (result.startsSampled()) {
      warnings.add(
          "only evenly spaced starts in the cycle were tried, and some near the worst of them; another could be worse, and --at tries it");
    }
    List<String> gains = ids(entry -> entry.loss() < 0);
    if (!gains.isEmpty()) {
      warnings.add(
          "closing "
              + Spelling.list(gains)
              + " shows a gain, which does not make it harmless: goods that run down cost less to"
              + " hold, and firms that hedge, have market power or keep contracts and shares do not maximise the surplus");
    }
    List<String> unrecovered = ids(entry -> entry.sound() && !entry.recovered());
    if (!unrecovered.isEmpty()) {
      warnings.add(
          "the network does not get back to its opening state after "
              + Spelling.list(unrecovered)
              + ", as when stock or inventory is not rebuilt; a second closure could cost more");
    }
    return warnings;
  }

  private static String compared(Replay replay) {
    return " on closing "
        + Spelling.list(replay.ids())
        + ": the loss was first found to be "
        + number(replay.loss())
        + ", and in the agents' replay "
        + number(replay.agentsLoss())
        + (replay.lossGap() > Math.abs(replay.loss() - replay.agentsLoss())
            ? "; the loss of all parties differed by " + number(replay.lossGap())
            : "");
  }

  private List<Replay> replays(Verdict verdict) {
    return result.checks().stream().filter(one -> one.verdict() == verdict).toList();
  }

  private List<String> ids(Predicate<Entry> wanted) {
    return result.exposures().stream().filter(wanted).map(Entry::id).toList();
  }

  @Override
  public Page page() {
    ExposureWords words = words();
    List<Fields> rows =
        result.exposures().stream()
            .limit(Rows.MOST)
            .map(
                entry ->
                    row(entry)
                        .put("harm", entry.harm())
                        .put("felt", ExposureWords.isFelt(entry))
                        .put("survives", ExposureWords.survives(entry)))
            .toList();
    Fields data =
        new Fields()
            .put("answer", words.answer())
            .put("check", words.check())
            .put("worstInWords", result.worst() == null ? null : words.worst(result.worst()))
            .put("worst", worst())
            .put("owner", result.owner())
            .put("checks", result.checks())
            .put("exposures", Rows.of(rows, result.exposures().size()));
    return Page.of(data, "page-exposure.js");
  }
}
