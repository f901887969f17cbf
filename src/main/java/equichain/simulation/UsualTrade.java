package equichain.simulation;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.model.Tolerance;
import equichain.policy.UsualPeriod;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The opening's flows and prices, period by period of its cycle, as policies keep to them. */
final class UsualTrade {
  final Rest rest;
  final List<UsualPeriod> periods;

  /** By link: what a unit costs its buyer in the mean period. */
  final double[] unitCost;

  private final Network network;
  private final Scales scales;
  private final List<double[]> linkPrices;

  UsualTrade(Rest rest, Scales scales) {
    this.rest = rest;
    this.scales = scales;
    network = rest.normal.network;
    periods = IntStream.range(0, rest.outlook.length()).mapToObj(this::periodOf).toList();
    linkPrices = IntStream.range(0, periods.size()).mapToObj(this::pricesIn).toList();
    unitCost = new double[network.linkCount];
    Arrays.setAll(unitCost, link -> landedCost(link, rest.outlook.terms, rest.outlook.value));
  }

  private UsualPeriod periodOf(int period) {
    Settlement shipped = rest.shipped(period);
    Goods before = rest.goods(period);
    Goods after = rest.goods(period + 1);
    double[] sold = new double[network.marketCount];
    Arrays.setAll(sold, k -> shipped.delivered(k) + after.backlog[k] - before.backlog[k]);
    return new UsualPeriod(shipped.terms(), shipped.shipped(), after.onHand, sold);
  }

  /** What a link's first unit costs its buyer, if its seller asks no more than its own value. */
  private double landedCost(int link, Terms terms, double[] value) {
    double sellers = value[network.structure.from[link]];
    double spotDuty = network.contracts.covers(link) ? 0 : terms.duty(link, sellers);
    return sellers + terms.economy.firstUnitCost(link) + spotDuty;
  }

  private double[] pricesIn(int period) {
    return IntStream.range(0, network.linkCount).mapToDouble(link -> price(link, period)).toArray();
  }

  /** A source that is too dear for the opening sells at its cost, unless its price is fixed. */
  private double price(int link, int period) {
    Settlement shipped = rest.shipped(period);
    Terms terms = shipped.terms();
    int market = network.marketOf(link);
    if (shipped.shipped().flow[link] > Tolerance.FINE_DUST * scales.flowOf(link)
        || (market >= 0 && terms.demand.listed[market])) {
      return shipped.linkPrice(link);
    }
    double[] value = rest.outlook.at(period).price();
    double bid = landedCost(link, terms, value) - terms.economy.buyerCost(link, 0);
    return Math.max(shipped.linkPrice(link), terms.paid(link, bid, good -> value[good]));
  }

  /** By link. Callers must leave them alone. */
  double[] linkPrices(int period) {
    return linkPrices.get(Math.floorMod(period, linkPrices.size()));
  }

  /** A period's usual prices, with other flows of its links and works. */
  State with(double[] flows, int period) {
    State state = rest.shipped(period).shipped().copy();
    System.arraycopy(flows, 0, state.flow, 0, flows.length);
    return state;
  }
}
