package equichain.results.run;

import equichain.economy.time.Goods;
import equichain.model.Tolerance;
import equichain.simulation.Event;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Watches how a run in time ends, to say what its loss leaves out and whether more periods help.
 */
final class RunEnding {
  /** Beyond the lead times: a plan may put a refill off for some periods. */
  private static final int STILL_PERIODS = 12;

  private double lastEnd = Double.NEGATIVE_INFINITY;
  private boolean anyForGood;
  private double[] goods = {};
  private int stillPeriods;
  private int period;
  private boolean serviceIsBack;
  private @Nullable Boolean rests;

  void add(Event event) {
    anyForGood |= Double.isInfinite(event.end());
    lastEnd =
        Math.max(
            lastEnd,
            Double.isInfinite(event.end()) ? event.start() : event.end() + event.recovery());
  }

  void add(Simulation simulation, PeriodTotals totals) {
    period = totals.period();
    rests = simulation.hasRecovered();
    serviceIsBack = totals.service() >= (1 - Chapter.FELT) * totals.baselineService();
    double[] before = goods;
    goods = rests ? new double[0] : goodsInScales(simulation);
    boolean still =
        period >= lastEnd
            && before.length == goods.length
            && IntStream.range(0, goods.length)
                .allMatch(i -> Math.abs(goods[i] - before[i]) <= Tolerance.SAME_STATE);
    stillPeriods = still ? stillPeriods + 1 : 0;
  }

  private static double[] goodsInScales(Simulation simulation) {
    Goods held = Objects.requireNonNull(simulation.warehouses()).goods();
    Goods usual = simulation.baselineGoods();
    return IntStream.range(0, held.onHand.length)
        .mapToDouble(
            i -> (held.position(i) - usual.position(i)) / simulation.setup().scales().flowAt(i))
        .toArray();
  }

  /** Whether the latest period was one of a steady state; null for a model without time. */
  @Nullable Boolean rests() {
    return rests;
  }

  /**
   * Empty if the run ended in a steady state.
   *
   * @param canLengthen whether simulation.periods sets the run's length
   */
  String inWords(int longestLeadTime, boolean canLengthen) {
    if (!Boolean.FALSE.equals(rests)) {
      return "";
    }
    if (stillPeriods >= STILL_PERIODS + 2 * longestLeadTime) {
      return (serviceIsBack ? "Service is at its usual level when the run ends, but the" : "The")
          + " network has stopped recovering: its inventories or backlogs stay as they are, and more periods would not change that.";
    }
    String advice = canLengthen ? " Raise simulation.periods to see more." : "";
    if (period < lastEnd + longestLeadTime) {
      return "The run ends before its last disruption has run its course, so the loss leaves out what is still to come."
          + advice;
    }
    if (anyForGood) {
      return "The run ends while the network is still adjusting to a disruption that lasts for good, so the loss covers only these periods.";
    }
    return (serviceIsBack
            ? "Service is at its usual level when the run ends, but inventories or backlogs are not. The loss leaves out what it takes to restore them."
            : "The run ends before service has recovered, so the loss leaves out what is still to come.")
        + advice;
  }
}
