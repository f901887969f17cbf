package equichain.assess;

import equichain.economy.State;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Cost;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Risk;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The measures of Qiang, Nagurney and Dong (2009). Performance is the mean over markets of
 * deliveries over price, with all agents neutral and none robust.
 *
 * @param stressed with every random cost fixed at its quantile {@code level}
 * @param robustness base less stressed: the smaller, the more robust
 * @param weighted {@code (1 − weight)·base − weight·robustness}
 */
public record Performance(
    double base, double stressed, double robustness, double weighted, double level, double weight) {

  static @Nullable Performance of(Baseline normal, double level, double weight, Remarks remarks) {
    if (normal.sellsSeveralProducts()) {
      remarks.note(
          "No performance measure: it adds up deliveries over prices, which for several products would depend on their units.");
      return null;
    }
    Model model = normal.network.model;
    var costs =
        Stream.concat(
                model.firms().stream().map(firm -> firm.cost().linear()),
                model.links().stream().map(link -> link.cost().linear()))
            .filter(RandomValue::isRandom)
            .toList();
    if (costs.stream().anyMatch(cost -> !Double.isFinite(cost.quantile(level)))) {
      remarks.note(
          "No performance measure: a random cost has no upper bound, so the level must be below 1.");
      return null;
    }
    Double base = measure(neutral(model, cost -> cost), "the base state", remarks);
    Double stressed =
        base == null || costs.isEmpty()
            ? base
            : measure(
                neutral(
                    model, cost -> cost.withLinear(RandomValue.of(cost.linear().quantile(level)))),
                "the stressed state",
                remarks);
    if (base == null || stressed == null) {
      return null;
    }
    if (costs.isEmpty()) {
      remarks.note("No cost is random, so the stressed performance is the base one.");
    }
    return new Performance(
        base,
        stressed,
        base - stressed,
        (1 - weight) * base - weight * (base - stressed),
        level,
        weight);
  }

  private static @Nullable Double measure(Model model, String what, Remarks remarks) {
    Solution solution = Solver.solve(model);
    if (!remarks.solved(solution, what)) {
      return null;
    }
    Double measure = at(solution);
    if (measure == null || restsOnOpenPrices(solution)) {
      remarks.note(
          "No performance measure: it divides by prices, and in "
              + what
              + " one is "
              + (measure == null ? "0." : "open."));
      return null;
    }
    return measure;
  }

  /** Null where goods are delivered for nothing. */
  static @Nullable Double at(Solution solution) {
    State state = solution.state();
    double sum = 0;
    for (int market = 0; market < state.structure.marketCount; market++) {
      if (delivers(solution, market)) {
        if (state.price[market] <= Baseline.DUST * solution.scales().priceAt(market)) {
          return null;
        }
        sum += state.delivered(market) / state.price[market];
      }
    }
    return sum / state.structure.marketCount;
  }

  static boolean restsOnOpenPrices(Solution solution) {
    return solution.openMarkets().stream().anyMatch(market -> delivers(solution, market));
  }

  private static boolean delivers(Solution solution, int market) {
    return solution.state().delivered(market) > Baseline.DUST * solution.scales().flowAt(market);
  }

  private static Model neutral(Model model, UnaryOperator<Cost> costs) {
    Risk neutral = new Risk.Neutral();
    return model.toBuilder()
        .firms(
            model.firms().stream()
                .map(
                    firm ->
                        firm.toBuilder()
                            .risk(neutral)
                            .robust(null)
                            .cost(costs.apply(firm.cost()))
                            .build())
                .toList())
        .links(
            model.links().stream()
                .map(link -> link.toBuilder().cost(costs.apply(link.cost())).build())
                .toList())
        .markets(
            model.markets().stream()
                .map(market -> market.toBuilder().risk(neutral).build())
                .toList())
        .build();
  }
}
