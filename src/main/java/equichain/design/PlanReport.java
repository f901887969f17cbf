package equichain.design;

import equichain.design.Plan.Delivery;
import equichain.design.Plan.MarketOutcome;
import equichain.design.Plan.MarketStatistics;
import equichain.design.Plan.ScenarioOutcome;
import equichain.design.Plan.Statistics;
import equichain.design.Sourcing.Share;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns commitments and each scenario's choices into a {@link Plan}. */
final class PlanReport {
  private final Facilities facilities;
  private final Commitments commitments;
  private final double[] fullHoldingCosts;
  private final double costsInAdvance;
  private final List<SupplyPath> paths;
  private final List<ScenarioOutcome> outcomes;

  PlanReport(OwnerNetwork network, Commitments commitments, List<Choices> choices) {
    this.commitments = commitments;
    facilities = network.facilities();
    fullHoldingCosts = commitments.fullHoldingCosts();
    costsInAdvance = commitments.fixedCost() + commitments.capacityCost();
    // Paths that only fresh scenarios use are not among the commitments' own.
    paths =
        Stream.concat(
                commitments.paths().stream(),
                choices.stream().flatMap(each -> each.shares().stream()).map(Share::path))
            .distinct()
            .sorted(Comparator.comparingInt(SupplyPath::number))
            .toList();
    outcomes = choices.stream().map(this::outcome).toList();
  }

  double expectedProfit() {
    return mean(ScenarioOutcome::profit);
  }

  Plan plan(DesignResult.Status status, double gap) {
    return new Plan(
        status,
        gap,
        paths.stream().map(path -> marketId(path.market())).distinct().toList(),
        facilities.firmIds(commitments.open()),
        facilities.linkIds(commitments.open()),
        byFirm(firm -> facilities.get(firm).reserves(), commitments::capacity),
        byFirm(firm -> commitments.stockAt(firm) > 0, commitments::stockAt),
        paths.stream().map(this::described).toList(),
        commitments.policies(),
        commitments.fixedCost(),
        commitments.capacityCost(),
        statistics(ScenarioOutcome::profit, false),
        statistics(ScenarioOutcome::supply, false),
        statistics(ScenarioOutcome::marketShare, false),
        IntStream.range(0, fullHoldingCosts.length).mapToObj(this::marketStatistics).toList(),
        outcomes);
  }

  private Map<String, Double> byFirm(IntPredicate wanted, IntToDoubleFunction value) {
    Map<String, Double> values = new LinkedHashMap<>();
    commitments
        .open()
        .filter(facilities::isFirm)
        .filter(wanted)
        .forEach(firm -> values.put(facilities.get(firm).id(), value.applyAsDouble(firm)));
    return Collections.unmodifiableMap(values);
  }

  private Plan.Path described(SupplyPath path) {
    return new Plan.Path(
        path.number(),
        marketId(path.market()),
        facilities.firmIds(path.stream()),
        facilities.linkIds(path.stream()),
        path.stream().mapToDouble(i -> facilities.get(i).meanCost()).sum(),
        commitments.stock(path));
  }

  private ScenarioOutcome outcome(Choices choices) {
    List<MarketOutcome> markets = new ArrayList<>();
    for (Sourcing sourcing : choices.byMarket()) {
      markets.add(outcome(markets.size(), sourcing));
    }
    double profit = sum(markets, MarketOutcome::profit);
    double margin = sum(markets, MarketOutcome::margin);
    double supply = sum(markets, MarketOutcome::supply);
    return new ScenarioOutcome(
        choices.situation().scenario().id(),
        choices.probability(),
        profit - costsInAdvance,
        margin,
        margin - profit,
        supply,
        share(supply, sum(markets, MarketOutcome::rivalSupply)),
        List.copyOf(markets),
        choices.situation().scenario().effects());
  }

  private MarketOutcome outcome(int market, Sourcing sourcing) {
    double holdingCost = Math.max(0, fullHoldingCosts[market] - sourcing.holdingSaved());
    return new MarketOutcome(
        marketId(market),
        sourcing.margin() - holdingCost,
        sourcing.margin(),
        sourcing.supply(),
        sourcing.rivalSupply(),
        sourcing.price(),
        share(sourcing.supply(), sourcing.rivalSupply()),
        sourcing.shares().stream().map(PlanReport::delivery).toList());
  }

  private static Delivery delivery(Share share) {
    return new Delivery(share.path().number(), share.quantity(), share.source().fromStock());
  }

  private MarketStatistics marketStatistics(int market) {
    return new MarketStatistics(
        marketId(market),
        statistics(outcome -> outcome.markets().get(market).profit(), false),
        statistics(outcome -> outcome.markets().get(market).supply(), false),
        statistics(outcome -> outcome.markets().get(market).price(), true),
        statistics(outcome -> outcome.markets().get(market).marketShare(), false));
  }

  private Statistics statistics(ToDoubleFunction<ScenarioOutcome> figure, boolean highIsBad) {
    DoubleSummaryStatistics range =
        outcomes.stream()
            .filter(outcome -> outcome.probability() > 0)
            .mapToDouble(figure)
            .summaryStatistics();
    // The probabilities sum to 1 only up to rounding, which must not make a constant vary.
    double mean = Math.max(range.getMin(), Math.min(range.getMax(), mean(figure)));
    double variance = mean(outcome -> Math.pow(figure.applyAsDouble(outcome) - mean, 2));
    return new Statistics(mean, Math.sqrt(variance), highIsBad ? range.getMax() : range.getMin());
  }

  private double mean(ToDoubleFunction<ScenarioOutcome> figure) {
    return sum(outcomes, outcome -> outcome.probability() * figure.applyAsDouble(outcome));
  }

  private String marketId(int market) {
    return facilities.model().markets().get(market).id();
  }

  private static double share(double supply, double rivalSupply) {
    return supply > 0 ? supply / (supply + rivalSupply) : 0;
  }

  private static <T> double sum(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).sum();
  }
}
