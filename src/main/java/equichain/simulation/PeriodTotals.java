package equichain.simulation;

import equichain.model.Internal;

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
    int disruptions) {

  /** The share of wanted goods that were delivered; 1 where nothing is wanted. */
  public double service() {
    return service(served, wanted);
  }

  @Internal
  public static double service(double served, double wanted) {
    return wanted > 0 ? served / wanted : 1;
  }

  /** The service on the same draws with no disruption. */
  public double baselineService() {
    return service(baselineServed, baselineWanted);
  }

  /** What was wanted and not delivered. */
  public double unmet() {
    return wanted - served;
  }
}
