package equichain.assess;

import equichain.accounts.HeldReserves;
import equichain.accounts.Ledger;
import equichain.accounts.Weights;
import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** The normal equilibrium, against which every other state is measured. */
final class Baseline {
  /** In the scale of the thing concerned: less than this is what the solver's tolerance leaves. */
  static final double DUST = Tolerance.SOLVER;

  final Solution solution;
  final Terms terms;
  final Network network;
  final Scales scales;
  final Ledger ledger;
  final Map<String, int[]> marketsByProduct;

  /** By market: what a unit counts for in service and unmet shares. */
  private final double[] weight;

  Baseline(Solution solution) {
    this.solution = solution;
    terms = solution.terms();
    network = terms.network;
    scales = solution.scales();
    ledger = HeldReserves.ledgerOf(terms, solution.state());
    marketsByProduct = Weights.marketsByProduct(network);
    weight = new double[network.marketCount];
    Arrays.setAll(weight, new Weights(ledger, scales)::of);
    if (!marketsByProduct.values().stream().allMatch(this::areFree)) {
      marketsByProduct.values().stream()
          .filter(this::areFree)
          .flatMapToInt(Arrays::stream)
          .forEach(market -> weight[market] = 0);
    }
  }

  private boolean areFree(int[] markets) {
    return Arrays.stream(markets).allMatch(k -> ledger.price(k) <= DUST * scales.priceAt(k));
  }

  double weight(int market) {
    return weight[market];
  }

  boolean sellsSeveralProducts() {
    return marketsByProduct.size() > 1;
  }

  Solution solve(Terms disrupted) {
    return Solver.solve(disrupted, scales, SolverSettings.DEFAULT, solution);
  }

  /** The weighted share that is delivered, of what the markets plan for at the normal prices. */
  double service(Solution other) {
    double wanted = 0;
    double served = 0;
    for (int market = 0; market < network.marketCount; market++) {
      double want = other.terms().demand.wanted(market, solution.state().price);
      if (want > DUST * other.scales().flowAt(market)) {
        double delivered = other.terms().demand.usable(market, other.state().delivered(market));
        wanted += weight[market] * want;
        served += weight[market] * (delivered > want * (1 - DUST) ? want : delivered);
      }
    }
    return wanted > 0 ? served / wanted : 1;
  }

  /** What a firm, link or resource carries in a solution. */
  static double flow(Solution solution, int object) {
    Network network = solution.terms().network;
    return network.isResource(object)
        ? 0 - solution.state().netSupply(network.balance(object))
        : solution.state().flow[network.activity(object)];
  }

  /** The firms, links and resources, in that order. */
  static int[] facilities(Network network) {
    return IntStream.range(0, network.objectCount())
        .filter(object -> object < network.firmCount || object >= network.agentCount())
        .toArray();
  }
}
