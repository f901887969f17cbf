package equichain.simulation;

import equichain.accounts.Costs;
import equichain.economy.Terms;
import equichain.model.Tolerance;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Notices a run in time that keeps losing money although no disruption is left, and gets no nearer
 * to its baseline's goods. Plans should never do that, and both engines share their rules, so no
 * cross-check could tell.
 */
final class StallWatch {
  private static final int LEAST_PERIODS = 12;

  /** A stretch that loses more than this share of the one before has not got better. */
  private static final double NO_BETTER = 0.99;

  private final int stretch;
  private int periods;
  private double loss;
  private double surplus;
  private double lastLoss = Double.POSITIVE_INFINITY;
  private double lastDistance = Double.POSITIVE_INFINITY;
  private @Nullable Integer since;

  StallWatch(Terms normal) {
    // Stretches are compared, so each has to have the same seasons.
    int cycle = normal.network.cycleLength();
    stretch = cycle * ((LEAST_PERIODS + 2 * normal.longestLeadTime() + cycle - 1) / cycle);
  }

  /** The first period of the stall; null if there has been none. */
  @Nullable Integer since() {
    return since;
  }

  /**
   * @param noCauseLeft whether no event is in force or to come, and the period's trade is settled
   * @param away how far the goods are from the baseline's, in flow scales
   */
  void observe(PeriodTotals totals, boolean noCauseLeft, DoubleSupplier away) {
    if (!noCauseLeft) {
      restart(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      return;
    }
    // A surplus that nobody wants costs its holding for ever, and rightly so.
    loss += totals.money().loss() - totals.money().extraCostsBy().of(Costs.Kind.HOLDING);
    surplus += Math.abs(totals.money().baselineSurplus());
    if (++periods == stretch) {
      double distance = away.getAsDouble();
      boolean stalled =
          loss > Tolerance.SLIGHT * surplus
              && loss > NO_BETTER * lastLoss
              && distance > lastDistance - Tolerance.SAME_STATE;
      since = stalled && since == null ? Integer.valueOf(totals.period() - 2 * stretch + 1) : since;
      restart(loss, distance);
    }
  }

  private void restart(double itsLoss, double itsDistance) {
    lastLoss = itsLoss;
    lastDistance = itsDistance;
    periods = 0;
    loss = 0;
    surplus = 0;
  }
}
