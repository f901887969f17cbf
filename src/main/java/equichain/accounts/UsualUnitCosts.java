package equichain.accounts;

import java.util.Arrays;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;

/**
 * What a unit in each market costs on average in a steady state, from its sources on. In time, a
 * lost sale and the costs that it saves fall in different periods, so sales are valued by this.
 */
final class UsualUnitCosts {
  private static final int SWEEPS_OF_CYCLES = 500;

  private UsualUnitCosts() {}

  /** By balance, and so by market. By-products count as free. */
  static double[] of(Terms terms, State usual) {
    Network network = terms.network;
    Structure structure = network.structure;
    double[] cost = new double[structure.balanceCount];
    for (int sweep = structure.hasCycles ? SWEEPS_OF_CYCLES : 1; sweep > 0; sweep--) {
      for (int firm : network.upstreamFirst) {
        int output = structure.output(firm);
        double made = usual.throughput(firm);
        double bought = Arrays.stream(network.incoming[firm]).mapToDouble(link -> carried(terms, usual, link, cost)).sum();
        cost[output] = made > 0 ? (bought + terms.ownCost(firm, usual)) / made : 0;
      }
    }
    for (int market = 0; market < network.marketCount; market++) {
      double delivered = usual.delivered(market);
      double all = Arrays.stream(network.into(market)).mapToDouble(link -> carried(terms, usual, link, cost)).sum();
      cost[market] = delivered > 0 ? all / delivered : usual.price[market];
    }
    return cost;
  }

  private static double carried(Terms terms, State usual, int link, double[] cost) {
    double flow = usual.flow[link];
    return flow * (cost[usual.structure.from[link]] + terms.economy.buyerCost(link, flow)) + terms.costs.expected(link, flow);
  }
}
