package equichain.economy.time;

import equichain.economy.Closures;
import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Structure.Kind;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lowers the values of a steady state as far as its flows allow. Where a capacity just meets a
 * fixed demand, any price from cost to maxPrice fits. Goods are booked at these values, so the loss
 * would otherwise depend on where the agents happened to stop.
 *
 * <p>Every value first falls to 0. Falls are then taken back wherever an activity would want to do
 * less, or more, than it does. No fall at all always fits, so this ends between the two.
 */
final class LowestValues {
  private static final int MOST_SWEEPS = 500;

  private final Economy economy;
  private final Structure structure;
  private final State steady;
  private final Scales scales;

  /** The open activities, from the sources on, and by activity what one more unit earns. */
  private final int[] activities;

  private final double[] margin;

  /** By balance. */
  private final double[] fall;

  LowestValues(Terms terms, State steady, Scales scales, IntToDoubleFunction marginOf) {
    this.steady = steady;
    this.scales = scales;
    economy = terms.economy;
    structure = economy.structure;
    Closures closures = new Closures(economy);
    activities =
        Arrays.stream(terms.network.upstreamFirst)
            .flatMap(
                firm ->
                    IntStream.concat(
                        IntStream.of(structure.activity(firm)),
                        Arrays.stream(terms.network.outgoing[firm])))
            .filter(activity -> !closures.isClosed(activity))
            .toArray();
    margin = new double[structure.activityCount];
    Arrays.stream(activities)
        .forEach(activity -> margin[activity] = marginOf.applyAsDouble(activity));
    fall = new double[structure.balanceCount];
    Arrays.setAll(
        fall,
        balance ->
            mayFall(balance) && !closures.isCutOff(balance)
                ? Math.max(0, steady.price[balance])
                : 0);
    Arrays.stream(structure.crossMarkets)
        .flatMapToInt(Arrays::stream)
        .forEach(named -> fall[named] = 0);
  }

  private boolean mayFall(int balance) {
    if (structure.kind[balance] != Kind.MARKET) {
      return structure.kind[balance] != Kind.BYPRODUCT;
    }
    DemandCurves demand = economy.demand;
    return !demand.respondsToPrice(balance)
        && !demand.hasBids(balance)
        && steady.delivered(balance)
            > demand.level[balance] - Tolerance.DUST * scales.flowAt(balance);
  }

  /** By balance; the steady state's own where none can fall, or if the sweeps do not settle. */
  double[] find() {
    double[] values = steady.price.clone();
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      // Inputs share a step back among them, so each must first have fallen no more than it may.
      if (!keepWorking() && !keepFromGrowing()) {
        if (IntStream.range(0, fall.length)
            .anyMatch(b -> fall[b] > Tolerance.SLIGHT * scales.priceAt(b) && isSupplied(b))) {
          Arrays.setAll(values, balance -> values[balance] - fall[balance]);
        }
        break;
      }
    }
    return values;
  }

  private boolean isSupplied(int balance) {
    return Arrays.stream(structure.linksIn[balance]).anyMatch(this::works)
        || Arrays.stream(structure.linksOut[balance]).anyMatch(this::works);
  }

  private boolean works(int activity) {
    return steady.flow[activity] > Tolerance.DUST * scales.flowOf(activity);
  }

  private boolean isFull(int activity) {
    return steady.flow[activity]
        > economy.costs.capacity[activity] - Tolerance.DUST * scales.flowOf(activity);
  }

  /** What is made may fall only by what its inputs do, and by any rent of a full capacity. */
  private boolean keepWorking() {
    boolean changed = false;
    for (int activity : activities) {
      int to = structure.to[activity];
      double rent = isFull(activity) ? Math.max(0, margin[activity]) : 0;
      double excess = structure.earnings(activity, fall) - rent;
      if (works(activity) && excess > Tolerance.SOLVER * scales.priceAt(to)) {
        fall[to] -= excess;
        changed = true;
      }
    }
    return changed;
  }

  /** Where there is room for more, the inputs may not become so cheap that more would pay. */
  private boolean keepFromGrowing() {
    boolean changed = false;
    for (int i = activities.length - 1; i >= 0; i--) {
      int activity = activities[i];
      int to = structure.to[activity];
      double ofInputs = fall[to] - structure.earnings(activity, fall);
      double allowed = fall[to] + (works(activity) ? 0 : Math.max(0, -margin[activity]));
      if (!isFull(activity) && ofInputs > allowed + Tolerance.SOLVER * scales.priceAt(to)) {
        structure.visit(
            activity, (balance, units) -> fall[balance] *= units < 0 ? allowed / ofInputs : 1);
        changed = true;
      }
    }
    return changed;
  }
}
