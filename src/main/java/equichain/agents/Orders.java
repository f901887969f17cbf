package equichain.agents;

import equichain.economy.Economy;
import equichain.economy.Structure;

/**
 * A market's orders from all its price takers, or from one Cournot owner.
 *
 * <p>An owner is bid its marginal revenue: the price less its markup on all that is ordered from
 * it, and on its spillover. Its firms then best-respond to that as to any link price. Had each firm
 * worked its markup out from the last round, sister firms and price caps could keep one another
 * swinging for ever.
 */
final class Orders extends Side {
  private final int group;
  private final boolean cournot;
  private double marketPrice;
  private double markupPerUnit;
  private double total;

  /** In flow, as the tolerance is. */
  private final RisingFunction overbid =
      new RisingFunction() {
        @Override
        double at(double marginalRevenue) {
          total = totalAt(marginalRevenue);
          slope = Orders.this.slope + 1 / markupPerUnit;
          return total
              + board.state.spillover[group]
              - (marketPrice - marginalRevenue) / markupPerUnit;
        }
      };

  private double bid;

  Orders(Board board, int market, int[] links) {
    super(board, market, links);
    group = board.structure.sellers.groupOf[links[0]];
    cournot = group != Structure.NONE;
  }

  @Override
  void readNews() {
    super.readNews();
    Economy economy = board.news.economy();
    for (int i = first; i < end; i++) {
      table.unitCost[i] = economy.buyerBase[activityAt(i)];
      table.costSlope[i] = economy.countedBuyerSlope(activityAt(i));
    }
  }

  /** Sets the orders at a market price, and returns their total. */
  double order(double price, double markup, double tolerance) {
    marketPrice = price;
    markupPerUnit = cournot ? markup : 0;
    if (markupPerUnit > 0) {
      bid = overbid.root(bid, tolerance / 4, stiffness());
    } else {
      total = totalAt(price);
    }
    return total;
  }

  /** How fast the total changes as the price and the markup for each unit change at these rates. */
  double slopeAlong(double priceRate, double markupRate) {
    return cournot
        ? slope
            * (priceRate - (total + board.state.spillover[group]) * markupRate)
            / (1 + markupPerUnit * slope)
        : slope * priceRate;
  }
}
