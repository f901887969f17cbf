package equichain.assess;

import equichain.accounts.HeldReserves;
import equichain.accounts.Ledger;
import equichain.assess.ScenarioStatistics.Case;
import equichain.assess.ScenarioStatistics.Spread;
import equichain.economy.Network;
import equichain.equilibrium.Solution;
import equichain.model.Firm;
import equichain.model.Scenario;
import equichain.study.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.jspecify.annotations.Nullable;

/** Solves every scenario, and gathers the {@link ScenarioStatistics}. */
final class ScenarioSurvey {
  private final Baseline normal;
  private final Remarks remarks;
  private final Network network;
  private final List<String> owners;
  private final int[] ownerOf;
  private final Supplies supplies;

  ScenarioSurvey(Baseline normal, Remarks remarks) {
    this.normal = normal;
    this.remarks = remarks;
    network = normal.network;
    Map<String, Integer> numbers = new LinkedHashMap<>();
    ownerOf =
        network.model.firms().stream()
            .map(Firm::ownerOrSelf)
            .mapToInt(owner -> numbers.computeIfAbsent(owner, key -> numbers.size()))
            .toArray();
    owners = List.copyOf(numbers.keySet());
    supplies = new Supplies(normal, ownerOf, owners.size());
  }

  /** Null if the solver failed on any scenario: statistics without it would mislead. */
  @Nullable ScenarioStatistics of(List<Scenario> scenarios, boolean sampled, Workers workers) {
    List<Case> cases =
        workers.map(scenarios.size(), i -> solve(scenarios.get(i))).stream()
            .flatMap(Optional::stream)
            .toList();
    if (cases.size() < scenarios.size()) {
      return null;
    }
    cases.stream()
        .filter(Case::openPrices)
        .findFirst()
        .ifPresent(
            open ->
                remarks.note(
                    "Prices are open in scenario "
                        + open.id()
                        + (cases.stream().filter(Case::openPrices).count() > 1 ? " and others" : "")
                        + "; the statistics take the lowest, with the profits that go with them."));
    List<Case> possible = cases.stream().filter(one -> one.probability() > 0).toList();
    return new ScenarioStatistics(
        cases.size(),
        sampled,
        spread(possible, Case::service, false),
        IntStream.range(0, owners.size())
            .mapToObj(
                o ->
                    new ScenarioStatistics.Owner(
                        owners.get(o),
                        spread(possible, one -> one.profits().get(o), false),
                        spread(possible, one -> one.supplies().get(o), false),
                        spread(possible, one -> one.marketShares().get(o), false),
                        supplies.product(o),
                        supplies.isValue(o)))
            .toList(),
        IntStream.range(0, network.marketCount)
            .mapToObj(
                k ->
                    new ScenarioStatistics.MarketPrice(
                        network.market(k).id(), spread(possible, one -> one.prices().get(k), true)))
            .toList(),
        cases);
  }

  private Optional<Case> solve(Scenario scenario) {
    Solution solution = normal.solve(normal.terms.in(scenario));
    if (!remarks.solved(solution, "scenario " + scenario.id())) {
      return Optional.empty();
    }
    Ledger ledger = HeldReserves.ledgerOf(solution.terms(), solution.state());
    double[] profits = new double[owners.size()];
    double[] turnovers = new double[owners.size()];
    for (int firm = 0; firm < network.firmCount; firm++) {
      profits[ownerOf[firm]] += ledger.profit(firm);
      turnovers[ownerOf[firm]] += Math.abs(ledger.revenue(firm)) + normal.scales.moneyOf(firm);
    }
    Arrays.setAll(
        profits, o -> Math.abs(profits[o]) > Baseline.DUST * turnovers[o] ? profits[o] : 0);
    double[] supplied = new double[owners.size()];
    double[] shares = new double[owners.size()];
    supplies.measure(normal, solution.state(), supplied, shares);
    return Optional.of(
        new Case(
            scenario.id(),
            scenario.probability(),
            normal.service(solution),
            !solution.openMarkets().isEmpty(),
            boxed(profits),
            boxed(supplied),
            boxed(shares),
            IntStream.range(0, network.marketCount).mapToObj(ledger::price).toList()));
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static Spread spread(List<Case> cases, ToDoubleFunction<Case> figure, boolean highIsBad) {
    double[] values = cases.stream().mapToDouble(figure).toArray();
    double[] weights = cases.stream().mapToDouble(Case::probability).toArray();
    Comparator<Case> order = Comparator.comparingDouble(figure);
    Case worst = cases.stream().min(highIsBad ? order.reversed() : order).orElseThrow();
    return new Spread(
        new Mean().evaluate(values, weights),
        Math.sqrt(Math.max(0, new Variance(false).evaluate(values, weights))),
        figure.applyAsDouble(worst),
        worst.id());
  }
}
