package equichain.economy.scale;

import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Sellers;
import equichain.economy.Structure;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** What one market, taken alone, would buy and pay if serving it cost so much a unit. */
final class MarketGuess {
  private final DemandCurves demand;
  private final Structure structure;

  MarketGuess(Economy economy) {
    demand = economy.demand;
    structure = economy.structure;
  }

  /**
   * @param leastCost gives the least cost above 0 in the chain, or 0. It stands in for a price of
   *     0, at which isoelastic demand is infinite.
   */
  double quantity(int market, double cost, DoubleSupplier leastCost) {
    double cap = demand.maxPrice[market];
    if (!(Double.isFinite(cost) && cost <= cap)) {
      return 0;
    }
    double price = Math.max(0, cost);
    if (price == 0 && demand.elasticity[market] > 0) {
      price = leastCost.getAsDouble() > 0 ? Math.min(leastCost.getAsDouble(), cap) : 1e-9 * cap;
    }
    return Math.max(0, demand.at(market, price, 0));
  }

  /** With a markup on the cost, or if goods are scarce, the price that rations them. */
  double price(int market, double cost, double quantity, boolean scarce) {
    double price = cost;
    if (scarce && demand.respondsToPrice(market)) {
      price = Math.max(price, demand.priceFor(market, quantity, 0));
    }
    Sellers sellers = structure.sellers;
    long owners =
        Arrays.stream(sellers.groupsAt[market])
            .filter(group -> sellers.links[group].length > 0)
            .count();
    if (owners > 0 && demand.slope[market] > 0) {
      price = Math.max(price, cost + quantity / demand.slope[market] / (owners + 1.0));
    }
    return Math.min(price, highestPrice(market));
  }

  /** May be infinite. */
  double highestPrice(int market) {
    double choke =
        demand.slope[market] > 0 && demand.level[market] > 0
            ? demand.priceFor(market, 0, 0)
            : Double.POSITIVE_INFINITY;
    return Math.min(choke, demand.maxPrice[market]);
  }
}
