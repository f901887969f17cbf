package equichain.simulation;

import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays some events that start together, at mean costs and demand, one period at a time and for as
 * long as they leave a trace.
 */
@Internal
public final class Aftermath implements Observer {
  private static final int LEAST_STILL_PERIODS = 12;

  /** How it has ended. */
  public enum End {
    /** The network is as it opened, or, after a change for good, in its new usual state. */
    AT_REST,
    /** Nothing changes any more, but what was used up is not put back. */
    STUCK,
    /** The solver failed, or the agents cycled, diverged or ran out of rounds. */
    FAILED
  }

  private final Simulation simulation;
  private final Deque<PeriodTotals> closed = new ArrayDeque<>();
  private final boolean forGood;
  private final int stillPeriodsNeeded;
  private double @Nullable [] stillGoods;
  private int stillPeriods;
  private int restingPeriods;
  private @Nullable End end;

  /**
   * Plays the periods before the events. The setup has no warm-up, and its model no disruptions of
   * its own.
   */
  public Aftermath(RunSetup setup, List<Event> events) {
    forGood = events.stream().allMatch(event -> Double.isInfinite(event.end()));
    stillPeriodsNeeded =
        LEAST_STILL_PERIODS
            + 2 * setup.normal().longestLeadTime()
            + setup.normal().network.cycleLength()
            - 1;
    simulation = new Simulation(setup, 0);
    simulation.keepToMeans();
    simulation.observe(this);
    simulation.start();
    int start = events.stream().mapToInt(Event::knownPeriod).min().orElse(0);
    while (closed.size() < start && end == null && !simulation.isFinished()) {
      simulation.schedule.step(simulation);
    }
    closed.clear();
    events.forEach(simulation::strike);
  }

  public Simulation simulation() {
    return simulation;
  }

  /** Null while it goes on. */
  public @Nullable End end() {
    return end;
  }

  /** How many of the latest periods have changed nothing, once the events were over. */
  public int stillPeriods() {
    return stillPeriods;
  }

  /** Plays a period. Null if it failed, or if the setup has no more. */
  public @Nullable PeriodTotals next() {
    while (closed.isEmpty() && end == null && !simulation.isFinished()) {
      simulation.schedule.step(simulation);
    }
    PeriodTotals totals = closed.poll();
    if (totals == null || end != null) {
      return null;
    }
    if (forGood ? simulation.isSettled() && !simulation.drawsOnStock() : simulation.isAsOpened()) {
      // A new cycle may fall short only in its peak.
      end =
          !forGood || ++restingPeriods >= simulation.terms().network.cycleLength()
              ? End.AT_REST
              : null;
    } else if ((forGood || simulation.hasNoEvents()) && staysStill()) {
      end = End.STUCK;
    }
    return totals;
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals totals) {
    closed.add(totals);
  }

  @Override
  public void episodeEnded(Simulation unused, Episode episode) {
    if (episode.status() != Episode.Status.SETTLED
        && episode.status() != Episode.Status.INTERRUPTED) {
      end = End.FAILED;
    }
  }

  private boolean staysStill() {
    double[] goods = goods();
    double[] before = stillGoods;
    boolean still =
        before != null
            && simulation.isSettled()
            && IntStream.range(0, goods.length)
                .allMatch(i -> Math.abs(goods[i] - before[i]) <= Tolerance.SAME_STATE);
    stillPeriods = still ? stillPeriods + 1 : 0;
    stillGoods = still ? before : goods;
    return stillPeriods >= stillPeriodsNeeded;
  }

  /** All that one period hands on to the next beyond the baseline, in flow scales. */
  private double[] goods() {
    Scales scales = simulation.setup().scales();
    Warehouses warehouses = simulation.warehouses();
    if (warehouses == null) {
      return IntStream.range(0, simulation.terms().network.firmCount)
          .mapToDouble(
              firm ->
                  simulation.stock(firm) / scales.flowAt(simulation.terms().network.balance(firm)))
          .toArray();
    }
    Goods goods = warehouses.goods();
    Goods usual = simulation.baselineGoods();
    double[] all = new double[2 * goods.onHand.length];
    for (int balance = 0; balance < goods.onHand.length; balance++) {
      all[2 * balance] =
          (goods.position(balance) - usual.position(balance)) / scales.flowAt(balance);
      all[2 * balance + 1] =
          (goods.onTheWay(balance) - usual.onTheWay(balance)) / scales.flowAt(balance);
    }
    return all;
  }
}
