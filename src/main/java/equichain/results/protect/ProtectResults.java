package equichain.results.protect;

import static equichain.results.Summary.number;

import equichain.io.ModelWriter;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Remedy;
import equichain.protect.Objective;
import equichain.protect.Proposal;
import equichain.protect.ProtectResult;
import equichain.protect.Valuation;
import equichain.results.About;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.LossWords;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.stress.Metric;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The results of {@code protect}. */
@Internal
public record ProtectResults(ProtectResult found) implements Results {
  private static final String PROTECTED = "protected.json";
  private static final String PROPOSED = "proposed.json";
  private static final String REMEDIES = "remedies.csv";
  private static final String BUDGETS = "budgets.csv";
  private static final String PROPOSALS = "proposals.csv";

  /** The files that {@link #writeFiles} writes for a model. */
  public static List<String> filesFor(Model model) {
    return model.remedies().isEmpty()
        ? List.of(PROTECTED, PROPOSED, PROPOSALS)
        : List.of(PROTECTED, REMEDIES, BUDGETS);
  }

  /** A valuation as a table has it. */
  private static Fields row(Valuation set) {
    return new Fields()
        .put("remedies", set.remedies())
        .put("cost", set.cost())
        .put("netBenefit", set.netBenefit().mean())
        .put("low", set.netBenefit().low())
        .put("high", set.netBenefit().high())
        .put("lossAvoided", set.lossAvoided().mean())
        .put("lossAvoidedLow", set.lossAvoided().low())
        .put("lossAvoidedHigh", set.lossAvoided().high())
        .put("quietGain", set.quietGain())
        .put("worth", set.worth())
        .put("tailBenefit", set.tailBenefit().mean())
        .put("tailLow", set.tailBenefit().low())
        .put("tailHigh", set.tailBenefit().high())
        .put("service", set.service());
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("best", found.best())
        .put("remedies", remedies(Fields::of))
        .put("frontier", found.frontier())
        .put("proposals", found.proposals().stream().map(ProtectResults::proposal).toList())
        .put("loss", found.loss())
        .put("objective", found.objective())
        .put("budget", found.budget())
        .put("level", found.level())
        .put("owner", found.owner())
        .put("seed", found.model().simulation().seed())
        .put("periods", found.periods())
        .put("replications", found.replications())
        .put("search", found.search())
        .put("engine", found.engine())
        .put("checks", found.checks());
  }

  @Override
  public Fields headlines() {
    Fields headlines = new Fields().put("loss", found.loss().mean());
    if (found.model().remedies().isEmpty()) {
      found
          .proposals()
          .forEach(one -> headlines.put("worth of " + one.remedy().id(), one.valuation().worth()));
      return headlines;
    }
    Valuation best = found.best();
    return headlines
        .put(benefitName(), best.benefit(found.objective()).mean())
        .put("cost", best.cost())
        .put("chosen", best.remedies().isEmpty() ? "none" : String.join(", ", best.remedies()));
  }

  private String benefitName() {
    return found.objective() == Objective.MEAN ? "net benefit" : "tail benefit";
  }

  @Override
  public Map<String, Boolean> choices() {
    Map<String, Boolean> choices = new LinkedHashMap<>();
    found.model().remedies().forEach(remedy -> choices.put(remedy.id(), isChosen(remedy.id())));
    return choices;
  }

  /** Those that have no value alone come last. */
  private List<Fields> remedies(Function<Valuation, Fields> figures) {
    List<Fields> all = new ArrayList<>();
    found.remedies().forEach(one -> all.add(named(one.remedies().get(0), figures.apply(one))));
    for (Remedy remedy : withoutValue()) {
      all.add(
          new Fields()
              .put("id", remedy.id())
              .put("chosen", isChosen(remedy.id()))
              .put("cost", remedy.cost())
              .put("netBenefit", null));
    }
    return all;
  }

  private List<Remedy> withoutValue() {
    return found.model().remedies().stream()
        .filter(
            remedy ->
                found.remedies().stream().noneMatch(one -> one.remedies().contains(remedy.id())))
        .toList();
  }

  private boolean isChosen(String id) {
    return found.best().remedies().contains(id);
  }

  private Fields named(String id, Fields figures) {
    return new Fields()
        .put("id", id)
        .put("chosen", isChosen(id))
        .putAll(figures)
        .without("remedies");
  }

  private static Fields proposal(Proposal proposal) {
    Valuation value = proposal.valuation();
    return new Fields()
        .put("id", proposal.remedy().id())
        .put("exposure", proposal.exposure())
        .put("worth", value.worth())
        .put("benefit", value.netBenefit())
        .put("tailBenefit", value.tailBenefit())
        .put("outage", proposal.outage())
        .put("changes", proposal.remedy().changes());
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    ModelWriter.write(found.protectedModel(), folder.file(PROTECTED));
    if (found.model().remedies().isEmpty()) {
      writeProposals(folder);
      return;
    }
    folder.writeTable(
        BUDGETS, About.NOTHING, found.frontier().stream().map(ProtectResults::row).toList());
    String[] columns = named("", row(found.best())).asMap().keySet().toArray(String[]::new);
    try (CsvTable table = folder.table(REMEDIES, columns)) {
      remedies(ProtectResults::row).forEach(table::add);
    }
  }

  private void writeProposals(ResultFolder folder) {
    List<Remedy> proposed = found.proposals().stream().map(Proposal::remedy).toList();
    ModelWriter.write(found.model().toBuilder().remedies(proposed).build(), folder.file(PROPOSED));
    try (CsvTable table =
        folder.table(
            PROPOSALS,
            "id",
            "exposure",
            "worth",
            "benefit",
            "low",
            "high",
            "outagePeriods",
            "outageLoss",
            "outageLossAvoided")) {
      for (Proposal one : found.proposals()) {
        Metric benefit = one.valuation().netBenefit();
        Proposal.Outage outage = one.outage();
        table.row(
            one.remedy().id(),
            one.exposure(),
            one.valuation().worth(),
            benefit.mean(),
            benefit.low(),
            benefit.high(),
            outage.periods(),
            outage.loss(),
            outage.lossAvoided());
      }
    }
  }

  @Override
  public void summarize(Summary summary) {
    ProtectWords words = new ProtectWords(found);
    summary.say(String.join(" ", words.answer())).gap();
    LossWords.ofSpotPrices(found.model(), found.owner()).ifPresent(note -> summary.say(note).gap());
    Optional.ofNullable(words.together()).ifPresent(sentence -> summary.say(sentence).gap());
    String cost = "cost per " + words.period();
    String benefit = benefitName();
    if (!found.remedies().isEmpty()) {
      summary.say("Each remedy alone, over " + words.run() + ":");
      summary.table(
          List.of("remedy", cost, "loss avoided", benefit, "95% interval"),
          found.remedies(),
          this::cells,
          REMEDIES);
    }
    if (!withoutValue().isEmpty()) {
      summary
          .say(
              "These have no value alone, as they need another remedy or broke off: "
                  + String.join(", ", withoutValue().stream().map(Remedy::id).toList())
                  + ".")
          .gap();
    }
    if (found.frontier().size() > 2) {
      summary.say("The best set at each budget:");
      summary.table(
          List.of("set", cost, "loss avoided", benefit, "95% interval"),
          found.frontier().subList(1, found.frontier().size()),
          this::cells,
          BUDGETS);
      if (found.frontier().stream().anyMatch(set -> set.benefit(found.objective()).mean() < 0)) {
        summary
            .say(
                "Sets are chosen on some draws and valued on others. One that loses here was chosen by luck; raise --replications.")
            .gap();
      }
    }
    if (!found.proposals().isEmpty()) {
      summary.table(
          List.of(
              "proposal", "worth per " + words.period(), "loss in one outage", "of that avoided"),
          found.proposals(),
          one ->
              List.of(
                  one.remedy().id(),
                  number(one.valuation().worth()),
                  number(one.outage().loss()),
                  number(one.outage().lossAvoided())),
          PROPOSALS);
      summary
          .say(
              "Each is valued alone, and is worth 0 if the model's disruptions never call on it. To choose among them, fill in their costs in "
                  + PROPOSED
                  + " and run protect on that.")
          .gap();
    }
    summary.say(words.method());
  }

  private List<String> cells(Valuation set) {
    Valuation.Estimate benefit = set.benefit(found.objective());
    return List.of(
        String.join(" + ", set.remedies()),
        number(set.cost()),
        number(set.lossAvoided().mean()),
        number(benefit.mean()),
        ProtectWords.range(benefit));
  }

  @Override
  public List<String> faults() {
    return found.faults();
  }

  @Override
  public List<String> warnings() {
    return found.warnings();
  }

  @Override
  public Page page() {
    ProtectWords words = new ProtectWords(found);
    return Page.of(
        fields()
            .put("answer", words.answer())
            .put("together", words.together())
            .put("method", words.method()),
        "page-protect.js");
  }
}
