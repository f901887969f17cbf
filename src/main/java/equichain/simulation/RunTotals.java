package equichain.simulation;

import equichain.accounts.Accounts;
import equichain.accounts.Money;
import equichain.accounts.Service;
import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;

/** The sums over a run's periods so far. */
@Internal
public final class RunTotals {
  private final double[] profit;
  private final double[] loss;

  /** By firm, and then of the run's money: the same sums with every term counted as positive. */
  private final double[] grossLoss;

  private double grossLostSales;
  private double grossLossOfAll;
  private double usualRevenue;
  private double grossBuyerLoss;
  private final Service[] markets;
  private int periods;
  private int unsettledPeriods;
  private Service weighed = Service.NONE;
  private Money money = Money.NONE;
  private double baselineProfit;

  public RunTotals(Network network) {
    profit = new double[network.firmCount];
    loss = new double[network.firmCount];
    grossLoss = new double[network.firmCount];
    markets = new Service[network.marketCount];
    Arrays.fill(markets, Service.NONE);
  }

  public void add(PeriodTotals period, Accounts accounts) {
    periods++;
    unsettledPeriods += period.settled() ? 0 : 1;
    weighed = weighed.plus(1, accounts.service());
    money = money.plus(period.money());
    grossLossOfAll += Math.abs(period.money().loss());
    grossLostSales += Math.abs(period.money().lostSales());
    grossBuyerLoss += Math.abs(period.money().buyerLoss());
    baselineProfit += period.baselineProfit();
    for (int firm = 0; firm < profit.length; firm++) {
      profit[firm] += accounts.profit(firm);
      double own = accounts.baseline().profit(firm) - accounts.profit(firm);
      loss[firm] += own;
      usualRevenue += Math.abs(accounts.baseline().revenue(firm));
      grossLoss[firm] += Math.abs(own);
    }
    Arrays.setAll(markets, market -> markets[market].plus(1, accounts.service(market)));
  }

  public int periods() {
    return periods;
  }

  public int unsettledPeriods() {
    return unsettledPeriods;
  }

  /** Over all markets, each with its weight. */
  public Service service() {
    return weighed;
  }

  /** Over some markets, in plain units. */
  public Service service(int[] some) {
    Service all = Service.NONE;
    for (int market : some) {
      all = all.plus(1, markets[market]);
    }
    return all;
  }

  public double unmet() {
    return Arrays.stream(markets).mapToDouble(Service::unmet).sum();
  }

  public Money money() {
    double lostSales = unlessCancelled(money.lostSales(), grossLostSales);
    double whole =
        Math.abs(money.loss()) < Tolerance.SOLVER_DUST * usualRevenue
            ? 0
            : unlessCancelled(money.loss(), grossLossOfAll);
    double extraCosts =
        lostSales == 0
            ? whole
            : Math.abs(money.extraCosts()) < Tolerance.SOLVER * Math.abs(whole)
                ? 0
                : money.extraCosts();
    return new Money(
        money.surplus(),
        money.buyerSurplus(),
        money.baselineSurplus(),
        whole,
        lostSales,
        extraCosts,
        unlessCancelled(money.buyerLoss(), grossBuyerLoss),
        money.unsettledLoss(),
        money.duties(),
        money.costs(),
        money
            .extraCostsBy()
            .addingUpTo(extraCosts, Tolerance.FINE_DUST * Math.abs(money.costs().total())));
  }

  private static double unlessCancelled(double sum, double gross) {
    return Math.abs(sum) < Tolerance.FINE_DUST * gross ? 0 : sum;
  }

  public double profit() {
    return Arrays.stream(profit).sum();
  }

  public double profit(int[] firms) {
    return Arrays.stream(firms).mapToDouble(firm -> profit[firm]).sum();
  }

  /** What some firms earned less than with no disruption. */
  public double loss(int[] firms) {
    return unlessCancelled(
        Arrays.stream(firms).mapToDouble(firm -> loss[firm]).sum(),
        Arrays.stream(firms).mapToDouble(firm -> grossLoss[firm]).sum());
  }

  public double baselineProfit() {
    return baselineProfit;
  }
}
