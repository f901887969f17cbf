package equichain.economy;

import equichain.economy.SourcingShares.Mix;
import equichain.model.Tolerance;
import java.util.Arrays;

/**
 * A rough estimate of the flows if every sourcing share is kept, by successive averages. Where
 * costs rise with quantity, it tells how far apart the sources' costs will lie. No flow comes from
 * it: it only sizes the charges that keep the shares.
 */
final class AgreedFlows {
  /** These take long steps, since a demand's level can be far from what it takes. */
  private static final int ROUGH_ROUNDS = 60;

  private static final int ROUNDS = 200;
  private static final int PASSES_ROUND_CYCLES = 30;

  private final Terms own;
  private final Network network;
  private final Structure structure;
  private final State load;

  /** By link: its part of what arrives at its end. */
  private final double[] part;

  /** By market. */
  private final double[] wanted;

  private AgreedFlows(Terms own) {
    this.own = own;
    network = own.network;
    structure = network.structure;
    load = new State(structure);
    part = new double[network.linkCount];
    wanted = new double[network.marketCount];
    Arrays.setAll(wanted, market -> Math.max(0, own.demand.level[market]));
  }

  /** The costs at those flows; the first units' themselves where no cost or markup rises. */
  static SupplyCosts costs(Terms own, SupplyCosts first) {
    if (own.network.structure.sellers.count() == 0
        && own.network.structure.parts.stream().allMatch(own.economy::hasFlatCostsIn)) {
      return first;
    }
    AgreedFlows flows = new AgreedFlows(own);
    SupplyCosts costs = first;
    for (int round = 0; round < ROUNDS; round++) {
      int fine = Math.max(0, round - ROUGH_ROUNDS);
      flows.chooseSources(costs, round == 0 ? 1 : 1.0 / (fine + 4));
      flows.followDemand(costs, 4.0 / (fine + 4));
      flows.passUpstream();
      costs = first.at(flows.load);
    }
    return costs;
  }

  private void chooseSources(SupplyCosts costs, double step) {
    for (int good = 0; good < structure.balanceCount; good++) {
      int cheapest = costs.cheapestInto(good);
      for (int link : structure.linksIn[good]) {
        part[link] += step * ((link == cheapest ? 1 : 0) - part[link]);
      }
    }
    for (Mix mix : network.shares.mixes) {
      int[] links = mix.links();
      double arrived = 0;
      for (int i = 0; i < links.length; i++) {
        part[links[i]] = mix.shares()[i] * structure.arrives(links[i]);
        arrived += part[links[i]];
      }
      for (int link : links) {
        part[link] /= arrived;
      }
    }
  }

  /** By a bounded factor, since demand can be endless at the cost of a first unit. */
  private void followDemand(SupplyCosts costs, double step) {
    DemandCurves demand = own.demand;
    double[] prices = new double[wanted.length];
    Arrays.setAll(
        prices, market -> Math.max(0, Math.min(demand.maxPrice[market], costs.cost[market])));
    for (int market = 0; market < wanted.length; market++) {
      double ratio =
          costs.cost[market] > demand.maxPrice[market]
              ? 0
              : demand.at(market, prices) / wanted[market];
      wanted[market] *= Double.isNaN(ratio) ? 1 : Math.pow(Math.max(0.5, Math.min(2, ratio)), step);
    }
  }

  private void passUpstream() {
    for (int market = 0; market < wanted.length; market++) {
      order(market, wanted[market]);
      if (own.demand.respondsToPrice(market)) {
        double price =
            own.demand.priceFor(market, wanted[market], own.demand.crossShift(market, load.price));
        load.price[market] = Math.max(0, Math.min(own.demand.maxPrice[market], price));
      }
    }
    boolean moved = true;
    for (int pass = structure.hasCycles ? PASSES_ROUND_CYCLES : 1; pass > 0 && moved; pass--) {
      moved = false;
      for (int i = network.firmCount - 1; i >= 0; i--) {
        int work = structure.activity(network.upstreamFirst[i]);
        double made =
            Math.min(own.costs.capacity[work], load.sum(structure.linksOut[structure.to[work]]));
        moved |= Math.abs(made - load.flow[work]) > Tolerance.SLIGHT * made;
        load.flow[work] = made;
        structure.visit(work, (good, units) -> order(good, -units * made));
      }
    }
  }

  private void order(int good, double units) {
    for (int link : structure.linksIn[good]) {
      load.flow[link] =
          Math.min(own.costs.capacity[link], part[link] * units / structure.arrives(link));
    }
  }
}
