package equichain.simulation;

import equichain.accounts.Clearing;
import equichain.accounts.Passage;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.economy.time.Season;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A usual state that a run can rest in, and what it ships and holds in each period of its cycle.
 */
final class Rest {
  /** The undisrupted terms that it was found under. */
  final Terms normal;

  final Outlook outlook;

  /** Whether the agents had settled on it. */
  final boolean settled;

  /** The steady state of its mean period. */
  final Settlement mean;

  private final List<Settlement> shipped;
  private final @Nullable Goods[] goods;

  /** A steady state. */
  Rest(Terms normal, Outlook outlook, Settlement shipped, boolean settled) {
    this(normal, outlook, shipped, List.of(shipped), settled);
  }

  private Rest(
      Terms normal, Outlook outlook, Settlement mean, List<Settlement> shipped, boolean settled) {
    this.normal = normal;
    this.outlook = outlook;
    this.mean = mean;
    this.shipped = shipped;
    this.settled = settled;
    goods = new Goods[shipped.size()];
  }

  /** The cycle to negotiate on the basis of this steady state. */
  Plan cycleFrom(int period, Inventories inventories, Scales scales) {
    List<Terms> seasons =
        IntStream.range(period, period + normal.network.cycleLength())
            .mapToObj(then -> normal.under(outlook.terms.factors, then))
            .toList();
    return Plan.cycle(period, seasons, outlook, inventories, scales);
  }

  /**
   * The cycle that has been negotiated on the basis of this steady state.
   *
   * @param opening null for the opening's own cycle
   */
  Rest inCycle(
      Plan cycle,
      Negotiation agreed,
      Inventories inventories,
      Scales scales,
      @Nullable Rest opening) {
    State paid = agreed.cleared(cycle.usualPrices()).copy();
    State counted =
        agreed.isSettled()
            ? new Clearing(cycle.withChargesAsCosts(), cycle.scales, agreed.state(), paid.price)
                .state()
            : paid;
    for (int link = 0; link < paid.structure.linkCount; link++) {
      paid.flow[link] = agreed.quantity(link);
    }
    Outlook cyclic =
        outlook.inCycle(
            cycle,
            paid,
            counted.price,
            inventories,
            scales,
            opening == null ? null : opening.outlook);
    Network network = normal.network;
    double[] lastSent = new double[network.linkCount];
    List<Settlement> periods = new ArrayList<>();
    // A first turn only finds who sent goods last.
    for (int period = -cyclic.length(); period < cyclic.length(); period++) {
      Season season = cyclic.at(period);
      double[] sent = Warehouses.noteSenders(network, season.state(), scales, lastSent);
      if (period >= 0) {
        int now = period;
        Passage passage =
            new Passage(
                new double[network.linkCount],
                new double[network.marketCount],
                Arrays.copyOf(cyclic.at(now - 1).carried(), network.marketCount),
                sent);
        Arrays.setAll(passage.linkPrice(), link -> cycle.linkPrice(link, now, paid));
        Arrays.setAll(passage.arrived(), market -> cyclic.delivered(market, now));
        periods.add(new Settlement(season.terms(), season.state(), passage, null));
      }
    }
    return new Rest(normal, cyclic, mean, periods, agreed.isSettled());
  }

  boolean isCycle() {
    return shipped.size() > 1;
  }

  Settlement shipped(int period) {
    return shipped.get(Math.floorMod(period, shipped.size()));
  }

  /** As a period begins. Callers must leave them alone. */
  Goods goods(int period) {
    int phase = Math.floorMod(period, goods.length);
    Goods known = goods[phase];
    if (known == null) {
      known = outlook.goods(period);
      goods[phase] = known;
    }
    return known;
  }

  /** The demand that a period neither serves nor keeps waiting. */
  double lost(int market, int period) {
    Settlement own = shipped(period);
    double forItself = own.delivered(market) - goods(period).backlog[market];
    double unserved = PlannedMoves.unserved(own.terms(), own.shipped(), market, forItself);
    return Math.max(0, unserved - goods(period + 1).backlog[market]);
  }
}
