package equichain.simulation;

import equichain.model.Internal;

/** The sums over a run's periods so far. */
@Internal
public final class RunTotals {
  private int periods;
  private int unsettledPeriods;
  private double wanted;
  private double served;
  private double baselineWanted;
  private double baselineServed;
  private double baselineProfit;

  public void add(PeriodTotals period) {
    periods++;
    unsettledPeriods += period.settled() ? 0 : 1;
    wanted += period.wanted();
    served += period.served();
    baselineWanted += period.baselineWanted();
    baselineServed += period.baselineServed();
    baselineProfit += period.baselineProfit();
  }

  public int periods() {
    return periods;
  }

  public int unsettledPeriods() {
    return unsettledPeriods;
  }

  public double service() {
    return PeriodTotals.service(served, wanted);
  }

  public double baselineService() {
    return PeriodTotals.service(baselineServed, baselineWanted);
  }

  public double unmet() {
    return wanted - served;
  }

  public double baselineProfit() {
    return baselineProfit;
  }
}
