package equichain.simulation;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import equichain.accounts.Money;
import equichain.accounts.Service;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * One period, over the whole network.
 *
 * @param wanted demand as disrupted and drawn, at the opening prices
 * @param served the part of it that was delivered, market by market
 * @param baselineWanted the same with no disruption, on the same draws
 * @param price the markets' mean price, weighted by their opening deliveries
 * @param profit of all firms, with costs as drawn
 * @param stock all units left in stock
 * @param rounds played in this period
 * @param settled whether the agents had settled when goods were shipped
 * @param disruptions events in force or recovering
 * @param service the share of wanted goods that were delivered, each product weighed by its opening
 *     price; 1 where nothing is wanted
 * @param baselineService the same on the same draws with no disruption
 * @param backlog the planned demand that waits for a later period, when this one ends
 * @param lost the planned demand at this period's prices that was neither served nor kept waiting
 */
public record PeriodTotals(
    int period,
    double delivered,
    double wanted,
    double served,
    double baselineWanted,
    double baselineServed,
    double price,
    double profit,
    double baselineProfit,
    double stock,
    int rounds,
    boolean settled,
    int disruptions,
    double service,
    double baselineService,
    Money money,
    double backlog,
    double lost) {
  @Internal
  public PeriodTotals {}

  /** Of one product, and with no account of the surplus. */
  public PeriodTotals(
      int period,
      double delivered,
      double wanted,
      double served,
      double baselineWanted,
      double baselineServed,
      double price,
      double profit,
      double baselineProfit,
      double stock,
      int rounds,
      boolean settled,
      int disruptions) {
    this(
        period,
        delivered,
        wanted,
        served,
        baselineWanted,
        baselineServed,
        price,
        profit,
        baselineProfit,
        stock,
        rounds,
        settled,
        disruptions,
        Service.share(served, wanted),
        Service.share(baselineServed, baselineWanted),
        Money.NONE,
        0,
        wanted - served);
  }

  static PeriodTotals of(
      int period,
      Accounts accounts,
      Money money,
      double stock,
      int rounds,
      boolean settled,
      int disruptions,
      @Nullable Warehouses warehouses,
      Scales scales) {
    Service units = accounts.units();
    Service weighed = accounts.service();
    Ledger ledger = accounts.ledger();
    double delivered = 0;
    double backlog = 0;
    double lost = 0;
    for (int market = 0; market < ledger.terms().network.marketCount; market++) {
      delivered += ledger.delivered(market);
      double waiting = warehouses == null ? 0 : warehouses.goods().backlog[market];
      double gone =
          warehouses == null
              ? ledger.terms().demand.at(market, ledger.state().price) - ledger.delivered(market)
              : warehouses.lost(market);
      double dust = Tolerance.DUST * scales.flowAt(market);
      backlog += waiting > dust ? waiting : 0;
      lost += gone > dust ? gone : 0;
    }
    return new PeriodTotals(
        period,
        delivered,
        units.wanted(),
        units.served(),
        units.baselineWanted(),
        units.baselineServed(),
        accounts.meanPrice(),
        ledger.profit(),
        accounts.baseline().profit(),
        stock,
        rounds,
        settled,
        disruptions,
        weighed.share(),
        weighed.baselineShare(),
        money,
        backlog,
        lost);
  }

  @Internal
  public static double service(double served, double wanted) {
    return Service.share(served, wanted);
  }

  /** What was wanted and not delivered. */
  public double unmet() {
    return wanted - served;
  }
}
