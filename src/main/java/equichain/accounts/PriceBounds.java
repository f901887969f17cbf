package equichain.accounts;

import static equichain.economy.Structure.NONE;

import equichain.economy.Closures;
import equichain.economy.Clusters;
import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Indices;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far an equilibrium's prices could move with all its flows as they are. An activity that
 * carries something must not lose, and one that has room must not gain. Most prices are pinned by
 * that; the rest fall into groups that no bound joins. Changes are in price scales.
 */
final class PriceBounds {
  /** Flows this many tolerances from a bound count as at it, since errors add up along a chain. */
  private static final double TOLERANCES = 1e3;

  private static final int[] NO_ENDS = {};

  /**
   * The changes of a group's prices, times the units, are at most the slack.
   *
   * @param isFirm false for one that holds only if the activity's charge is left out
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Bound(int[] rows, double[] units, double slack, boolean isFirm) {}

  /**
   * @param isIdle whether its prices matter to nobody, as nothing passes there
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Group(int[] balances, List<Bound> bounds, boolean isIdle) {
    boolean allows(double[] change) {
      for (Bound bound : bounds) {
        double sum = 0;
        for (int i = 0; i < bound.rows().length; i++) {
          sum += bound.units()[i] * change[bound.rows()[i]];
        }
        if (sum > bound.slack() + Tolerance.FINE_DUST) {
          return false;
        }
      }
      return true;
    }
  }

  private final Problem problem;
  private final Economy economy;
  private final Structure structure;
  private final Scales scales;
  private final State agreed;
  private final Closures closures;
  private final double nearBound;
  private final boolean[] pinned;
  private final List<Group> groups = new ArrayList<>();

  PriceBounds(Problem problem, Scales scales, State agreed, BitSet kept) {
    this.problem = problem;
    this.scales = scales;
    this.agreed = agreed;
    economy = problem.economy;
    structure = economy.structure;
    closures = new Closures(economy);
    nearBound =
        Math.min(
            Tolerance.WORTH_A_WORD,
            TOLERANCES
                * Math.max(Tolerance.AGENTS, problem.network.model.simulation().tolerance()));
    pinned = new boolean[structure.balanceCount];
    for (int balance = 0; balance < pinned.length; balance++) {
      pinned[balance] =
          kept.get(balance) || closures.isCutOff(balance) || lowest(balance) == highest(balance);
    }
    Arrays.stream(structure.crossMarkets)
        .flatMapToInt(Arrays::stream)
        .forEach(k -> pinned[k] = true);
    passPinsOn();
    formGroups();
  }

  List<Group> groups() {
    return groups;
  }

  /** From the agreed price of a balance to another. */
  double change(int balance, double price) {
    return (price - agreed.price[balance]) / scales.priceAt(balance);
  }

  /** Takes rounding off the limits of prices, and prices what cannot be had. */
  void tidy(State state) {
    for (Group group : groups) {
      for (int balance : group.balances()) {
        state.price[balance] =
            Math.max(lowest(balance), Math.min(highest(balance), state.price[balance]));
      }
    }
    structure.parts.forEach(part -> closures.price(part, state));
  }

  /** Whether some activity would want to move at these prices, but for its charge. */
  boolean needCharges(State state) {
    for (int activity = 0; activity < structure.activityCount; activity++) {
      if (problem.charge(activity) != 0 && !closures.isClosed(activity)) {
        double gain =
            (economy.margin(activity, state) + problem.charge(activity)) / scales.priceOf(activity);
        if (Math.abs(gain) > Tolerance.DUST && (gain > 0 ? hasRoom(activity) : carries(activity))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean carries(int activity) {
    return agreed.flow[activity] > nearBound * scales.flowOf(activity);
  }

  private boolean hasRoom(int activity) {
    return economy.costs.capacity[activity] - agreed.flow[activity]
        > nearBound * scales.flowOf(activity);
  }

  private double spare(int balance) {
    return economy.supply[balance] + agreed.netSupply(balance);
  }

  private double lowest(int balance) {
    return limit(balance, 1);
  }

  private double highest(int balance) {
    return limit(balance, -1);
  }

  /** The price at which a balance would take a little more than it gets, or a little less. */
  private double limit(int balance, int more) {
    double price = agreed.price[balance];
    double hair = nearBound * scales.flowAt(balance);
    double limit =
        switch (structure.kind[balance]) {
          case GOOD -> -more * Double.POSITIVE_INFINITY;
          case SINK -> price;
          case BYPRODUCT, RESOURCE ->
              more > 0 || spare(balance) > hair ? 0 : Double.POSITIVE_INFINITY;
          case MARKET -> marketPrice(balance, spare(balance) + more * hair, more * hair);
        };
    return more > 0 ? Math.min(price, limit) : Math.max(price, limit);
  }

  private double marketPrice(int market, double quantity, double hair) {
    DemandCurves demand = economy.demand;
    if (demand.respondsToPrice(market)) {
      return agreed.price[market];
    }
    if (!demand.hasBids(market)) {
      return quantity < demand.level[market] ? demand.maxPrice[market] : 0;
    }
    // Bids that fall smoothly leave no room, but a step between two of them does.
    double other = demand.bidPrice(market, Math.max(0, quantity - 2 * hair));
    double own = quantity < 0 ? demand.maxPrice[market] : demand.bidPrice(market, quantity);
    return Math.abs(own - other) > Tolerance.WORTH_A_WORD * scales.priceAt(market)
        ? own
        : agreed.price[market];
  }

  /** An activity between its bounds breaks even, which pins the last of its prices. */
  private void passPinsOn() {
    int[] loose = new int[structure.activityCount];
    int[] ready = new int[structure.activityCount];
    int count = 0;
    for (int activity = 0; activity < loose.length; activity++) {
      if (problem.charge(activity) == 0 && carries(activity) && hasRoom(activity)) {
        loose[activity] = looseEnds(activity).length;
        ready[count] = activity;
        count += loose[activity] == 1 ? 1 : 0;
      }
    }
    for (int done = 0; done < count; done++) {
      for (int balance : looseEnds(ready[done])) {
        pinned[balance] = true;
        for (int[] users :
            List.of(
                structure.linksIn[balance],
                structure.linksOut[balance],
                structure.othersAt[balance])) {
          for (int user : users) {
            if (--loose[user] == 1) {
              ready[count++] = user;
            }
          }
        }
      }
    }
  }

  private int[] looseEnds(int activity) {
    int from = structure.from[activity];
    if (pinned[structure.to[activity]]
        && (from == NONE || pinned[from])
        && !structure.hasEntries(activity)) {
      return NO_ENDS;
    }
    IntStream.Builder ends = IntStream.builder();
    structure.visit(
        activity,
        (balance, units) -> {
          if (!pinned[balance]) {
            ends.add(balance);
          }
        });
    return ends.build().toArray();
  }

  private void formGroups() {
    Clusters joined = new Clusters(pinned.length);
    int[] firstEnd = new int[structure.activityCount];
    for (int activity = 0; activity < firstEnd.length; activity++) {
      int[] ends = closures.isClosed(activity) ? NO_ENDS : looseEnds(activity);
      firstEnd[activity] = ends.length == 0 ? NONE : ends[0];
      for (int end : ends) {
        joined.join(ends[0], end);
      }
    }
    int[] groupOf = joined.numbered();
    int count = Indices.countOf(groupOf);
    Arrays.setAll(
        firstEnd, activity -> firstEnd[activity] == NONE ? NONE : groupOf[firstEnd[activity]]);
    int[][] activities = Indices.byKey(firstEnd, count);
    int[][] balances = Indices.byKey(groupOf, count);
    for (int group = 0; group < count; group++) {
      if (!pinned[balances[group][0]]) {
        groups.add(groupOf(balances[group], activities[group]));
      }
    }
  }

  private Group groupOf(int[] balances, int[] activities) {
    List<Bound> bounds = new ArrayList<>();
    boolean isIdle = true;
    for (int activity : activities) {
      isIdle &= !carries(activity) && problem.charge(activity) == 0;
      if (hasRoom(activity)) {
        addBounds(bounds, balances, activity, 1);
      }
      if (carries(activity)) {
        addBounds(bounds, balances, activity, -1);
      }
    }
    for (int row = 0; row < balances.length; row++) {
      for (int sign : new int[] {1, -1}) {
        double slack = sign * change(balances[row], limit(balances[row], -sign));
        if (Double.isFinite(slack)) {
          bounds.add(new Bound(new int[] {row}, new double[] {sign}, slack, true));
        }
      }
    }
    return new Group(balances, bounds, isIdle);
  }

  /** With a sign of 1, that an activity must not gain; with -1, that it must not lose. */
  private void addBounds(List<Bound> bounds, int[] balances, int activity, int sign) {
    int[] ends = looseEnds(activity);
    int[] rows = new int[ends.length];
    double[] units = new double[ends.length];
    double perPrice = sign / scales.priceOf(activity);
    for (int i = 0; i < ends.length; i++) {
      rows[i] = Arrays.binarySearch(balances, ends[i]);
      units[i] =
          (agreed.price[ends[i]] < 0
                  ? structure.units(activity, ends[i])
                  : economy.earningsRate(activity, ends[i]))
              * scales.priceAt(ends[i])
              * perPrice;
    }
    double slack = Math.max(0, -economy.margin(activity, agreed) * perPrice);
    double uncharged = slack - problem.charge(activity) * perPrice;
    bounds.add(new Bound(rows, units, Math.max(slack, uncharged), true));
    if (uncharged < slack) {
      bounds.add(new Bound(rows, units, uncharged, false));
    }
  }
}
