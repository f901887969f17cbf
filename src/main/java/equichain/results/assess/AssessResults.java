package equichain.results.assess;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;

import equichain.accounts.MeanSurplus;
import equichain.assess.Assessment;
import equichain.assess.CriticalNeeds;
import equichain.assess.CriticalNeeds.Plan;
import equichain.assess.Loss;
import equichain.assess.Performance;
import equichain.assess.ScenarioStatistics;
import equichain.assess.ScenarioStatistics.Spread;
import equichain.equilibrium.Solver;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Tolerance;
import equichain.results.About;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.results.state.StateSurplus;
import equichain.results.state.StateTables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code assess}.
 *
 * @param surplus of the normal state; null unless there is a ranking and demand is random
 */
@Internal
public record AssessResults(Model model, Assessment assessment, @Nullable StateSurplus surplus)
    implements Results {
  /** Beyond this many, the plans' flows go to their table alone. */
  private static final long MOST_FLOWS_IN_JSON = 200_000;

  public AssessResults(Model model, Assessment assessment) {
    this(
        model,
        assessment,
        assessment.ranking().isEmpty() || !MeanSurplus.canDiffer(model)
            ? null
            : StateSurplus.of(StateSurplus.ledgerOf(Solver.solve(model))));
  }

  @Override
  public Fields fields() {
    ScenarioStatistics statistics = assessment.scenarioStatistics();
    return new Fields()
        .put("owner", assessment.owner())
        .put("performance", assessment.performance())
        .put("criticalNeeds", criticalNeeds())
        .put(
            "scenarioStatistics",
            statistics == null
                ? null
                : Fields.of(statistics)
                    .put(
                        "scenarios",
                        statistics.scenarios().stream().map(AssessResults::row).toList()))
        .put("ranking", assessment.ranking())
        .put("notes", assessment.notes())
        .put("failures", assessment.failures())
        .put("normal", assessment.normal());
  }

  static Fields row(ScenarioStatistics.Case scenario) {
    return new Fields()
        .put("id", scenario.id())
        .put("probability", scenario.probability())
        .put("service", scenario.service())
        .put("openPrices", scenario.openPrices());
  }

  private @Nullable Fields criticalNeeds() {
    CriticalNeeds needs = assessment.criticalNeeds();
    if (needs == null) {
      return null;
    }
    boolean large =
        (long) needs.scenarios().size() * needs.normal().links().size() > MOST_FLOWS_IN_JSON;
    return Fields.of(needs)
        .put(
            "scenarios",
            needs.scenarios().stream()
                .map(
                    plan ->
                        large
                            ? Fields.of(plan)
                                .put("firms", null)
                                .put("links", null)
                                .put("resources", null)
                            : Fields.of(plan))
                .toList());
  }

  @Override
  public Fields headlines() {
    Fields headlines = new Fields();
    if (!assessment.ranking().isEmpty()) {
      headlines.put("largest loss", leading(assessment.ranking().get(0)));
    }
    Performance performance = assessment.performance();
    if (performance != null) {
      headlines.put("performance", performance.base()).put("robustness", performance.robustness());
    }
    if (assessment.criticalNeeds() != null) {
      headlines.put("critical needs", assessment.criticalNeeds().indicator());
    }
    ScenarioStatistics statistics = assessment.scenarioStatistics();
    return statistics == null
        ? headlines
        : headlines.put("mean service", statistics.service().mean());
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    StateTables.writeTables(assessment.normal(), folder);
    folder.writeTable("ranking.csv", About.link("id"), Loss.class, assessment.ranking());
    if (assessment.criticalNeeds() != null) {
      writePlans(assessment.criticalNeeds(), folder);
    }
    if (assessment.scenarioStatistics() != null) {
      writeStatistics(assessment.scenarioStatistics(), folder);
    }
  }

  static List<Plan> plans(CriticalNeeds needs) {
    return Stream.concat(Stream.of(needs.normal()), needs.scenarios().stream()).toList();
  }

  private static void writePlans(CriticalNeeds needs, ResultFolder folder) {
    try (CsvTable plans =
            folder.table(
                "critical-needs.csv",
                "id",
                "probability",
                "unmetShare",
                "cost",
                "costIncrease",
                "bottleneck");
        CsvTable flows =
            folder.table(
                "critical-needs-flows.csv",
                About.link("id"),
                "scenario",
                "kind",
                "id",
                "flow",
                "shadowPrice")) {
      for (Plan plan : plans(needs)) {
        plans.add(plan);
        writeUses(plan, "firm", plan.firms(), flows);
        writeUses(plan, "link", plan.links(), flows);
        writeUses(plan, "resource", plan.resources(), flows);
      }
    }
  }

  private static void writeUses(
      Plan plan, String kind, List<CriticalNeeds.Use> uses, CsvTable flows) {
    uses.forEach(use -> flows.row(plan.id(), kind, use.id(), use.flow(), use.shadowPrice()));
  }

  private static void writeStatistics(ScenarioStatistics statistics, ResultFolder folder) {
    try (CsvTable table =
        folder.table(
            "scenario-statistics.csv", "id", "measure", "mean", "sd", "worst", "worstScenario")) {
      table.add(spreadRow("", "service", statistics.service()));
      for (ScenarioStatistics.Owner owner : statistics.owners()) {
        table.add(spreadRow(owner.id(), "profit", owner.profit()));
        table.add(spreadRow(owner.id(), supplyMeasure(owner), owner.supply()));
        table.add(spreadRow(owner.id(), "marketShare", owner.marketShare()));
      }
      statistics
          .markets()
          .forEach(market -> table.add(spreadRow(market.id(), "price", market.price())));
    }
    try (CsvTable table =
        folder.table("scenario-values.csv", "scenario", "probability", "id", "measure", "value")) {
      for (ScenarioStatistics.Case one : statistics.scenarios()) {
        table.row(one.id(), one.probability(), "", "service", one.service());
        for (int o = 0; o < statistics.owners().size(); o++) {
          String owner = statistics.owners().get(o).id();
          table.row(one.id(), one.probability(), owner, "profit", one.profits().get(o));
          table.row(
              one.id(),
              one.probability(),
              owner,
              supplyMeasure(statistics.owners().get(o)),
              one.supplies().get(o));
          table.row(one.id(), one.probability(), owner, "marketShare", one.marketShares().get(o));
        }
        for (int k = 0; k < statistics.markets().size(); k++) {
          table.row(
              one.id(),
              one.probability(),
              statistics.markets().get(k).id(),
              "price",
              one.prices().get(k));
        }
      }
    }
  }

  private static String supplyMeasure(ScenarioStatistics.Owner owner) {
    return owner.supplyIsValue() ? "supplyValue" : "supply";
  }

  private static String supplyInWords(ScenarioStatistics.Owner owner) {
    String amount = number(owner.supply().mean());
    if (owner.supplyIsValue()) {
      return "worth " + amount;
    }
    return owner.product() == null ? amount : amount + " " + owner.product();
  }

  private static Fields spreadRow(String id, String measure, Spread spread) {
    return Fields.of(spread).put("id", id).put("measure", measure);
  }

  private @Nullable Double leading(Loss loss) {
    return assessment.owner() == null ? loss.loss() : loss.ownerLoss();
  }

  private void summarizeRanking(Summary summary) {
    String owner = assessment.owner();
    String measure = owner == null ? "surplus" : owner + "'s profit";
    assessment.ranking().stream()
        .filter(loss -> leading(loss) != null)
        .findFirst()
        .ifPresent(
            gravest ->
                summary.say(
                    Objects.requireNonNull(leading(gravest)) > 0
                        ? "The largest loss is "
                            + number(leading(gravest))
                            + " a period, without "
                            + gravest.id()
                            + ". A loss is the fall in "
                            + (owner == null
                                ? "surplus, which is buyers' benefit less all costs,"
                                : measure)
                            + " while one firm, link or resource is out and no stock is left."
                        : "Losing any one firm, link or resource does not lower "
                            + (owner == null ? "the surplus" : measure)
                            + "."));
    summary.table(
        owner == null
            ? List.of("without", "loss a period", "service", "normal flow")
            : List.of("without", "profit lost", "surplus lost", "service", "normal flow"),
        assessment.ranking(),
        loss ->
            Summary.cells(
                loss.id(),
                owner == null ? null : number(loss.ownerLoss()),
                number(loss.loss()),
                percent(loss.service()),
                number(loss.flow())),
        "ranking.csv",
        8);
  }

  @Override
  public void summarize(Summary summary) {
    if (surplus != null && surplus.dependsOnDraws()) {
      summary
          .say(
              surplus.inWords(new UnitWords(model.units()))
                  + " The losses below are at that planned demand.")
          .gap();
    }
    if (!assessment.ranking().isEmpty()) {
      summarizeRanking(summary);
    }
    Performance performance = assessment.performance();
    if (performance != null) {
      summary.say(
          "Performance (deliveries over price) is "
              + number(performance.base())
              + ", and "
              + number(performance.stressed())
              + " with random costs at their "
              + number(performance.level())
              + " quantile. Robustness is "
              + number(performance.robustness())
              + " (lower is better), and the weighted measure "
              + number(performance.weighted())
              + ".");
    }
    CriticalNeeds needs = assessment.criticalNeeds();
    if (needs != null) {
      summary
          .gap()
          .say(
              "The critical-needs indicator is "
                  + number(needs.indicator())
                  + " (lower is better), with a weight of "
                  + number(needs.weight())
                  + " on cost.");
      summary.table(
          List.of("scenario", "probability", "least cost", "increase", "unmet", "bottleneck"),
          plans(needs),
          plan ->
              List.of(
                  plan.id(),
                  number(plan.probability()),
                  number(plan.cost()),
                  Summary.change(plan.costIncrease()),
                  percent(plan.unmetShare()),
                  String.join(", ", plan.bottleneck())),
          "critical-needs.csv");
    }
    if (assessment.scenarioStatistics() != null) {
      summarize(assessment.scenarioStatistics(), summary);
    }
    summary.gap();
    assessment.notes().forEach(summary::say);
  }

  private static void summarize(ScenarioStatistics statistics, Summary summary) {
    summary
        .gap()
        .say(
            "Over "
                + count(statistics.count(), statistics.sampled() ? "sampled scenario" : "scenario")
                + ", service is "
                + percent(statistics.service().mean())
                + " on average and "
                + percent(statistics.service().worst())
                + " at worst ("
                + statistics.service().worstScenario()
                + ").");
    summary.table(
        List.of("owner or firm", "mean profit", "sd", "worst", "mean supply", "mean share"),
        statistics.owners().stream()
            .sorted(Comparator.comparingDouble(owner -> -owner.profit().mean()))
            .toList(),
        owner ->
            List.of(
                owner.id(),
                number(owner.profit().mean()),
                number(owner.profit().sd()),
                number(owner.profit().worst()),
                supplyInWords(owner),
                percent(owner.marketShare().mean())),
        "scenario-statistics.csv",
        8);
    summary.table(
        List.of("market", "mean price", "sd", "highest"),
        statistics.markets(),
        market ->
            List.of(
                market.id(),
                number(market.price().mean()),
                number(market.price().sd()),
                number(market.price().worst())),
        "scenario-statistics.csv",
        8);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(ofPlannedDemand());
    if (model.hasSeasons()) {
      warnings.add(
          "the model has seasons, but these figures are for its mean period; a failure can cost more in the peak, as exposure shows");
    }
    return warnings;
  }

  /** The ranking's losses are falls in the surplus at the planned demand. */
  private List<String> ofPlannedDemand() {
    return surplus == null
            || Math.abs(surplus.mean() - surplus.planned())
                <= Tolerance.WORTH_A_WORD * Math.abs(surplus.planned())
        ? List.of()
        : List.of(
            "the losses are at the demand that the markets plan for, where the surplus is "
                + number(surplus.planned())
                + " and not its mean of "
                + number(surplus.mean())
                + "; for a mean loss, close a part with run --down");
  }

  @Override
  public List<String> faults() {
    return assessment.failures();
  }

  @Override
  public Page page() {
    return Page.of(AssessPage.of(model, assessment), "page-assess.js").withNetwork().withSummary();
  }
}
