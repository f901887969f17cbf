package equichain.agents;

import equichain.economy.CostCurves;
import java.util.Arrays;

/** A firm's offers of one product on its links out, with the resources that these need. */
final class Offers extends Side {
  private static final Claims[] NO_CLAIMS = {};

  /** By link; empty if no link uses a resource. */
  private final Claims[] claims;

  private boolean powered;

  Offers(Board board, int balance) {
    super(
        board,
        balance,
        board.structure.linksOut[balance],
        channelsOf(board, board.structure.linksOut[balance]),
        true);
    boolean anyClaims = Arrays.stream(activities).anyMatch(board.structure::hasEntries);
    claims = anyClaims ? new Claims[activities.length] : NO_CLAIMS;
    Arrays.setAll(claims, i -> new Claims(board, activities[i]));
  }

  @Override
  void readNews() {
    super.readNews();
    CostCurves costs = board.news.economy().costs;
    powered = false;
    for (int i = 0; i < activities.length; i++) {
      unitCost[i] = costs.linear[activities[i]];
      costSlope[i] = 2 * costs.quadratic[activities[i]];
      capacity[i] = Math.min(capacity[i], costs.capacity[activities[i]]);
      powered |= costs.powerCoefficient[activities[i]] > 0;
    }
  }

  @Override
  void readInertia() {
    super.readInertia();
    for (int i = 0; i < claims.length; i++) {
      gain[i] = 1 / (1 / gain[i] + claims[i].costSlope());
    }
  }

  @Override
  void readChannels() {
    super.readChannels();
    for (int i = 0; i < claims.length; i++) {
      intercept[i] -= gain[i] * claims[i].unitCost();
    }
  }

  @Override
  double totalAt(double pull) {
    return powered ? poweredTotalAt(pull) : super.totalAt(pull);
  }

  private double poweredTotalAt(double pull) {
    CostCurves costs = board.news.economy().costs;
    double total = 0;
    slope = 0;
    for (int i = 0; i < activities.length; i++) {
      double inertia =
          board.inertia[channels[i]] + (claims.length == 0 ? 0 : claims[i].costSlope());
      double wanted =
          costs.quantityAt(activities[i], intercept[i] / gain[i] + pull + unitCost[i], inertia);
      quantity[i] = Math.min(wanted, capacity[i]);
      total += quantity[i];
      if (wanted > 0 && wanted < capacity[i]) {
        slope += 1 / (inertia + costs.curvature(activities[i], wanted));
      }
    }
    return total;
  }

  @Override
  void post() {
    super.post();
    for (int i = 0; i < claims.length; i++) {
      claims[i].post(quantity[i]);
    }
  }
}
