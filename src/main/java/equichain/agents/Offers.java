package equichain.agents;

import equichain.economy.CostCurves;

/** A firm's offers on its links out. The pull on them is the negative of the firm's value. */
final class Offers extends Side {
  private final Board board;

  private final double[] unitCost;
  private final double[] costSlope;
  private boolean powered;

  Offers(Board board, int firm) {
    super(board.network.outgoing[firm]);
    this.board = board;
    unitCost = new double[links.length];
    costSlope = new double[links.length];
  }

  void readTerms() {
    CostCurves costs = board.terms.links;
    powered = false;
    for (int i = 0; i < links.length; i++) {
      unitCost[i] = costs.linear[links[i]];
      costSlope[i] = 2 * costs.quadratic[links[i]];
      capacity[i] = board.closures.isClosed(links[i]) ? 0 : costs.capacity[links[i]];
      powered |= costs.powerCoefficient[links[i]] > 0;
    }
  }

  void readLinks() {
    double inertia = board.inertia;
    double[] price = board.linkPrice;
    double[] agreed = board.anchor;
    for (int i = 0; i < links.length; i++) {
      gain[i] = 1 / (inertia + costSlope[i]);
      intercept[i] = gain[i] * (price[links[i]] + inertia * agreed[links[i]] - unitCost[i]);
    }
  }

  @Override
  double totalAt(double pull) {
    return powered ? poweredTotalAt(pull) : super.totalAt(pull);
  }

  private double poweredTotalAt(double pull) {
    CostCurves costs = board.terms.links;
    double total = 0;
    slope = 0;
    for (int i = 0; i < links.length; i++) {
      double wanted =
          costs.quantityAt(links[i], intercept[i] / gain[i] + pull + unitCost[i], board.inertia);
      quantity[i] = Math.min(wanted, capacity[i]);
      total += quantity[i];
      if (wanted > 0 && wanted < capacity[i]) {
        slope += 1 / (board.inertia + costs.curvature(links[i], wanted));
      }
    }
    return total;
  }
}
