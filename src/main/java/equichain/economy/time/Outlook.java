package equichain.economy.time;

import equichain.economy.Closures;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The usual state that lasting conditions lead to: a cycle, with its flows and the values of goods
 * in each {@link Season}, and the inventories' targets. A steady state is the cycle of length 1. A
 * plan ends in it.
 */
@Internal
public final class Outlook {
  /** Enough for an idle loop that gives back 97% of what it takes. */
  private static final int MOST_SWEEPS = 1000;

  /** Of the mean period, as are the two fields that follow. */
  public final Terms terms;

  /** What is shipped, and at which prices. */
  public final State steady;

  /** By balance. */
  public final double[] value;

  public final double[] target;

  final double[] openingValue;
  final Stakes stakes;

  private final Structure structure;
  private final boolean[] idle;

  /** From a period whose number is a multiple of their count. */
  private final List<Season> seasons;

  /** By balance: what the cycle counted for carrying a unit on a period, beyond the real cost. */
  private final double[] carryingCharge;

  /**
   * A steady state.
   *
   * @param opening null for the opening itself
   */
  public Outlook(
      Terms terms,
      State steady,
      Inventories inventories,
      Scales scales,
      @Nullable Outlook opening) {
    this(
        terms,
        steady,
        inventories,
        scales,
        opening,
        opening,
        List.of(),
        new double[steady.price.length]);
  }

  /**
   * The cycle that has been agreed on the basis of this steady state of the mean period.
   *
   * @param paid its flows, at the prices that are paid
   * @param counted by its balances: prices that fit those flows with all charges counted
   * @param opening null for the opening's own cycle
   */
  public Outlook inCycle(
      Plan cycle,
      State paid,
      double[] counted,
      Inventories inventories,
      Scales scales,
      @Nullable Outlook opening) {
    int length = cycle.forecast.horizon();
    State mean = steady.copy();
    Arrays.fill(mean.flow, 0);
    System.arraycopy(value, 0, mean.price, 0, value.length);
    List<Season> agreed = new ArrayList<>();
    double[] charges = new double[value.length];
    for (int period = 0; period < length; period++) {
      State state = cycle.slice(paid, period);
      Arrays.setAll(mean.flow, activity -> mean.flow[activity] + state.flow[activity] / length);
      double[] ownCounted = new double[value.length];
      double[] carried = new double[value.length];
      double[] drawn = new double[value.length];
      for (int good = 0; good < value.length; good++) {
        ownCounted[good] = counted[cycle.balance(good, period)];
        int link = cycle.activity(Plan.Role.SEASONAL, good, period);
        if (link != Structure.NONE) {
          charges[good] = cycle.charge(link);
          carried[good] =
              paid.flow[link] < Tolerance.FINE_DUST * scales.flowAt(good) ? 0 : paid.flow[link];
        }
        int owed = cycle.activity(Plan.Role.TARGET, good, period);
        if (owed != Structure.NONE && paid.flow[owed] > Tolerance.DUST * scales.flowAt(good)) {
          drawn[good] = paid.flow[owed] * paid.structure.arrives(owed);
        }
      }
      agreed.add(new Season(cycle.termsIn(period), state, state.price, ownCounted, carried, drawn));
    }
    return new Outlook(terms, mean, inventories, scales, opening, this, agreed, charges);
  }

  /**
   * @param valued the one from which goods take their opening values; null if they are its own
   * @param cycle empty for a steady state
   */
  private Outlook(
      Terms terms,
      State steady,
      Inventories inventories,
      Scales scales,
      @Nullable Outlook opening,
      @Nullable Outlook valued,
      List<Season> cycle,
      double[] carryingCharge) {
    this.terms = terms;
    this.steady = steady;
    this.carryingCharge = carryingCharge;
    structure = steady.structure;
    value = steady.price.clone();
    openingValue = valued == null ? value : valued.openingValue;
    target = new double[value.length];
    idle = new boolean[value.length];
    for (int firm = 0; firm < structure.workCount; firm++) {
      int work = structure.activity(firm);
      boolean rests = steady.flow[work] < Tolerance.DUST * scales.flowOf(work);
      structure.visit(
          work,
          (balance, units) -> {
            idle[balance] = rests && structure.kind[balance] != Structure.Kind.RESOURCE;
            // What a change for good has made useless is sold off, whatever its target was.
            boolean useless = rests && opening != null && !opening.idle[balance];
            // Goods that spoil are kept just where the steady state makes up for that.
            useless =
                inventories.spoilage(balance) > 0 ? terms.economy.supply[balance] == 0 : useless;
            target[balance] =
                useless
                    ? 0
                    : inventories.target(balance, rests ? 0 : Math.abs(units) * steady.flow[work]);
          });
    }
    valueIdleGoodsAtCost(scales);
    double[] none = new double[value.length];
    seasons =
        cycle.isEmpty() ? List.of(new Season(terms, steady, value, value, none, none)) : cycle;
    double[] dearest = new double[structure.marketCount];
    for (Season season : seasons) {
      Arrays.setAll(dearest, market -> Math.max(dearest[market], season.price()[market]));
    }
    stakes = new Stakes(terms, steady, value, dearest, scales);
  }

  /** The periods in its cycle. */
  public int length() {
    return seasons.size();
  }

  /** In any period of a run. */
  public Season at(int period) {
    return seasons.get(Math.floorMod(period, seasons.size()));
  }

  /**
   * What a unit for a target costs in a period. Many prices fit a good that is not used then, and
   * the engines stop at different ones, so it counts at no less than its usual value.
   */
  double refillCost(int good, int period, Scales scales) {
    State state = at(period).state();
    double used = state.sum(structure.linksOut[good]);
    for (int i = 0; i < structure.othersAt[good].length; i++) {
      used +=
          Math.max(0, -structure.othersUnits[good][i]) * state.flow[structure.othersAt[good][i]];
    }
    double counted = at(period).counted()[good];
    boolean isPinned = used + at(period).carried()[good] > Tolerance.DUST * scales.flowAt(good);
    return isPinned ? counted : Math.max(counted, value[good]);
  }

  /** A target as a period ends, less what the cycle has drawn from it. */
  public double targetAfter(int good, int period) {
    return Math.max(0, target[good] - at(period).drawn()[good]);
  }

  double carryingCharge(int balance) {
    return carryingCharge[balance];
  }

  /** Whether any period of the cycle hands some of a good on, beyond its target. */
  boolean carries(int balance) {
    return seasons.stream().anyMatch(season -> season.carried()[balance] > 0);
  }

  /** How many periods after this one the cycle first carries the least that it ever does. */
  public int periodsToLeanest(int period, Scales scales) {
    double[] carried = new double[length()];
    for (int ahead = 0; ahead < carried.length; ahead++) {
      double[] own = at(period + ahead).carried();
      carried[ahead] =
          IntStream.range(0, own.length).mapToDouble(b -> own[b] / scales.flowAt(b)).sum();
    }
    double least = Arrays.stream(carried).min().orElseThrow() + Tolerance.WORTH_A_WORD;
    return IntStream.range(0, carried.length)
        .filter(ahead -> carried[ahead] <= least)
        .findFirst()
        .orElse(0);
  }

  /** What reaches a market in a period. */
  public double delivered(int market, int period) {
    double delivered = 0;
    for (int link : terms.network.into(market)) {
      delivered += structure.arrives(link) * at(period - terms.leadTime(link)).state().flow[link];
    }
    return delivered;
  }

  /**
   * Many values fit an idle firm's goods. Plans take the highest: what it costs to replace them.
   * Its by-products count at the lowest: the best bid for them.
   */
  private void valueIdleGoodsAtCost(Scales scales) {
    Closures closures = new Closures(terms.economy);
    for (int balance = 0; balance < value.length; balance++) {
      if (idle[balance] && structure.kind[balance] == Structure.Kind.BYPRODUCT) {
        value[balance] =
            Math.max(0, value[balance] - leastLoss(balance, structure.linksOut[balance], closures));
      }
    }
    boolean rose = true;
    for (int sweep = structure.hasCycles ? MOST_SWEEPS : 1; sweep > 0 && rose; sweep--) {
      double[] before = value.clone();
      for (int firm : terms.network.upstreamFirst) {
        int work = structure.activity(firm);
        if (idle[structure.to[work]]) {
          structure.visit(
              work,
              (balance, units) -> raiseToCheapest(balance, structure.linksIn[balance], closures));
          raiseToCheapest(structure.to[work], new int[] {work}, closures);
        }
      }
      rose =
          IntStream.range(0, value.length)
              .anyMatch(b -> value[b] - before[b] > Tolerance.SOLVER * scales.priceAt(b));
    }
    // What cannot be replaced is worth what it earns beside the others at those values, no more,
    // or firms would hoard it.
    State valued = steady.copy();
    System.arraycopy(value, 0, valued.price, 0, value.length);
    structure.parts.forEach(part -> closures.price(part, valued));
    System.arraycopy(valued.price, 0, value, 0, value.length);
  }

  private void raiseToCheapest(int balance, int[] sources, Closures closures) {
    double loss = leastLoss(balance, sources, closures);
    value[balance] += Double.isFinite(loss) ? loss : 0;
  }

  /** On a first unit of a good by any of some activities; infinite if all are closed. */
  private double leastLoss(int good, int[] sources, Closures closures) {
    double loss = Double.POSITIVE_INFINITY;
    for (int source : sources) {
      if (!closures.isClosed(source)) {
        loss =
            Math.min(
                loss,
                (terms.economy.firstUnitCost(source)
                        + rivalCost(source)
                        - terms.economy.earnings(source, value))
                    / Math.abs(terms.economy.earningsRate(source, good)));
      }
    }
    return Math.max(0, loss);
  }

  /** What one more unit at the end of an activity is worth to the firm that starts it. */
  double worthOf(int activity, int start, int end) {
    Season season = at(start);
    return at(end).counted()[structure.to[activity]]
        - season.terms().economy.discount(activity, season.state()) / structure.arrives(activity);
  }

  /** Whether it makes no use of a good. */
  boolean isIdle(int balance) {
    return idle[balance];
  }

  private double rivalCost(int activity) {
    return structure.isWork(activity)
        ? terms.economy.rivalCost(activity - structure.linkCount, steady)
        : 0;
  }

  /** Its goods as period 0 begins, which for a steady state are those of any period. */
  public Goods goods() {
    return goods(0);
  }

  /** As a period begins: every target, what has been built ahead, and every pipeline full. */
  public Goods goods(int period) {
    Goods goods = new Goods(structure);
    double[] carried = at(period - 1).carried();
    Arrays.setAll(
        goods.onHand,
        good -> good < structure.marketCount ? 0 : targetAfter(good, period - 1) + carried[good]);
    System.arraycopy(carried, 0, goods.backlog, 0, structure.marketCount);
    for (int activity = 0; activity < structure.activity(structure.workCount); activity++) {
      int leadTime = terms.leadTime(activity);
      for (int ahead = 0; ahead < leadTime; ahead++) {
        goods.expect(activity, at(period + ahead - leadTime).state().flow[activity], ahead);
      }
    }
    return goods;
  }
}
