package equichain.results.design;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;

import equichain.design.DesignResult;
import equichain.design.Plan;
import equichain.design.Policy;
import equichain.design.ResilientDesign;
import equichain.model.Model;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Summary;
import java.util.List;
import java.util.stream.Collectors;

/** The results of {@code design} for a resilient network. */
final class ResilientResults extends DesignResults {
  private final ResilientDesign design;
  private final boolean anySplit;
  private final Plan plan;
  private final List<Policy> leftOut;
  private final List<ComparedPlan> plans;

  ResilientResults(Model model, ResilientDesign design, List<Policy> leftOut, boolean anySplit) {
    super(model, design);
    this.anySplit = anySplit;
    this.design = design;
    this.leftOut = leftOut;
    plan = design.plan();
    plans = ComparedPlan.allOf(design);
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("type", "resilient")
        .put("owner", design.owner())
        .put("quantities", design.quantities())
        .put("without", leftOut)
        .put("splits", design.splits())
        .put("anySplit", anySplit)
        .put("sampling", design.sampling())
        .put("notes", design.notes())
        .putAll(plans.get(0).fields())
        .put(
            "comparison",
            plans.stream()
                .skip(1)
                .map(
                    other ->
                        new Fields()
                            .put("id", other.id())
                            .put("shortfall", other.shortfall())
                            .putAll(other.fields()))
                .toList());
  }

  @Override
  public Fields headlines() {
    return new Fields()
        .put("expectedProfit", design.expectedProfit())
        .put("policy", plans.get(0).policy())
        .put("status", design.status());
  }

  @Override
  void writeTables(ResultFolder folder) {
    new ResilientTables(plans, folder).write();
  }

  @Override
  void summarizeDesign(Summary summary) {
    summary.say(finding() + " " + proof());
    if (!plan.firms().isEmpty()) {
      summary.table(
          List.of("opened firm", "reserved capacity", "stock"),
          plan.firms(),
          id -> List.of(id, number(plan.capacity().get(id)), number(plan.stock().get(id))),
          ResilientTables.FIRMS);
    }
    summary.table(
        List.of("scenario", "probability", "profit", "supply", "market share"),
        plan.scenarios(),
        scenario ->
            List.of(
                scenario.id(),
                number(scenario.probability()),
                number(scenario.profit()),
                number(scenario.supply()),
                percent(scenario.marketShare())),
        ResilientTables.SCENARIOS);
    if (plans.size() > 1) {
      summary.say("A design's shortfall is what the chosen one adds to its expected profit:");
      summary.table(
          List.of(
              "design", "profit", "shortfall", "deviation", "worst", "supply", "share", "status"),
          plans,
          ResilientResults::cells,
          ResilientTables.DESIGNS);
    }
  }

  private String finding() {
    if (plan.markets().isEmpty()) {
      return design.owner() + " opens nothing, as no network was found that pays.";
    }
    return design.owner()
        + " serves "
        + plan.markets().size()
        + " of "
        + count(plan.marketStatistics().size(), "market")
        + " for an expected profit of "
        + number(design.expectedProfit())
        + (plan.policies().isEmpty()
            ? ", with no policy against disruptions."
            : plan.policies().stream()
                .map(Summary::word)
                .collect(Collectors.joining(" and ", ", with ", ".")));
  }

  private String proof() {
    String gap = number(100 * plan.gap()) + "%";
    ResilientDesign.Sampling sampling = design.sampling();
    if (sampling != null) {
      return "It was designed on a sample of the scenarios; that profit has a standard error of "
          + number(sampling.standardError())
          + ". On its own sample it earns "
          + number(sampling.sampleProfit())
          + ".";
    }
    if (design.status() != DesignResult.Status.OPTIMAL) {
      return "It is the best design found in time, with a gap of " + gap + ".";
    }
    return "This is optimal"
        + (plan.gap() > 0 ? " to within " + gap : "")
        + (anySplit ? "." : stepsOfSplits());
  }

  private String stepsOfSplits() {
    return design.splits() == 1
        ? " where a market takes one path at a time."
        : " for splits between paths in steps of 1/" + design.splits() + ".";
  }

  private static List<String> cells(ComparedPlan compared) {
    Plan plan = compared.plan();
    return List.of(
        compared.id(),
        number(plan.profit().mean()),
        number(compared.shortfall()),
        number(plan.profit().standardDeviation()),
        number(plan.profit().worst()),
        number(plan.supply().mean()),
        percent(plan.marketShare().mean()),
        plan.status() == DesignResult.Status.OPTIMAL ? "optimal" : "gap " + percent(plan.gap()));
  }

  @Override
  public Page page() {
    return Page.of(new DesignPage(model).resilient(design, plans), "page-resilient.js")
        .withNetwork()
        .withSummary();
  }
}
