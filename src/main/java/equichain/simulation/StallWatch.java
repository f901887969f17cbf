package equichain.simulation;

import equichain.accounts.Costs;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Notices a run in time that keeps losing money although no disruption is left, and gets no nearer
 * to its usual goods. Plans should never do that, and both engines share their rules, so no
 * cross-check could tell.
 */
final class StallWatch {
  private static final int LEAST_PERIODS = 12;

  /** A stretch that loses more than this share of the one before has not got better. */
  private static final double NO_BETTER = 0.99;

  private final Scales scales;
  private final int stretch;
  private int periods;
  private double loss;
  private double surplus;
  private double lastLoss = Double.POSITIVE_INFINITY;
  private double lastDistance = Double.POSITIVE_INFINITY;
  private @Nullable Integer since;

  StallWatch(Terms normal, Scales scales) {
    this.scales = scales;
    stretch = LEAST_PERIODS + 2 * normal.longestLeadTime();
  }

  /** The first period of the stall; null if there has been none. */
  @Nullable Integer since() {
    return since;
  }

  /** The period has no cause left if no event is in force or to come, and its trade is settled. */
  void observe(PeriodTotals totals, boolean noCauseLeft, Warehouses warehouses) {
    if (!noCauseLeft) {
      restart(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      return;
    }
    // A surplus that nobody wants costs its holding for ever, and rightly so.
    loss += totals.money().loss() - totals.money().extraCostsBy().of(Costs.Kind.HOLDING);
    surplus += Math.abs(totals.money().baselineSurplus());
    if (++periods == stretch) {
      double distance = warehouses.distanceFromUsual(scales);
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
