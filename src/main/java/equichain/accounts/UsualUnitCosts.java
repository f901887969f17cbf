package equichain.accounts;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a unit in each market costs on average in a steady state, from its sources on. In time, a
 * lost sale and the costs that it saves fall in different periods, so sales are valued by this.
 */
final class UsualUnitCosts {
  /** Enough for a cycle that gives back 99.9% of what it takes. */
  private static final int MOST_SWEEPS = 30_000;

  private UsualUnitCosts() {}

  /** By market. By-products count as free. */
  static List<Costs> of(Terms terms, State usual) {
    double[] making = perUnit(terms, usual, firm -> terms.ownCost(firm, usual), link -> 0);
    double[] freight =
        perUnit(
            terms,
            usual,
            firm -> 0,
            link ->
                terms.costs.expected(link, usual.flow[link])
                    + usual.flow[link] * terms.economy.buyerCost(link, usual.flow[link]));
    double[] duties = perUnit(terms, usual, firm -> 0, link -> terms.duties(link, usual));
    return IntStream.range(0, terms.network.marketCount)
        .mapToObj(
            k ->
                Costs.NONE
                    .plus(Costs.Kind.MAKING, usual.delivered(k) > 0 ? making[k] : usual.price[k])
                    .plus(Costs.Kind.FREIGHT, freight[k])
                    .plus(Costs.Kind.DUTIES, duties[k]))
        .toList();
  }

  /** By balance: what a unit there bears of some costs of firms and links. */
  private static double[] perUnit(
      Terms terms, State usual, IntToDoubleFunction ofFirm, IntToDoubleFunction ofLink) {
    Network network = terms.network;
    Structure structure = network.structure;
    double[] cost = new double[structure.balanceCount];
    IntToDoubleFunction carried =
        link -> usual.flow[link] * cost[structure.from[link]] + ofLink.applyAsDouble(link);
    boolean moved = true;
    for (int sweep = structure.hasCycles ? MOST_SWEEPS : 1; sweep > 0 && moved; sweep--) {
      moved = false;
      for (int firm : network.upstreamFirst) {
        double made = usual.throughput(firm);
        double bought = Arrays.stream(network.incoming[firm]).mapToDouble(carried).sum();
        double own = made > 0 ? (bought + ofFirm.applyAsDouble(firm)) / made : 0;
        moved |= Math.abs(own - cost[structure.output(firm)]) > Tolerance.ROUNDING * Math.abs(own);
        cost[structure.output(firm)] = own;
      }
    }
    for (int market = 0; market < network.marketCount; market++) {
      double delivered = usual.delivered(market);
      cost[market] =
          delivered > 0
              ? Arrays.stream(network.into(market)).mapToDouble(carried).sum() / delivered
              : 0;
    }
    return cost;
  }
}
