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
    for (int i = first; i < end; i++) {
      table.unitCost[i] = costs.linear[activityAt(i)];
      table.costSlope[i] = 2 * costs.quadratic[activityAt(i)];
      table.capacity[i] = Math.min(table.capacity[i], costs.capacity[activityAt(i)]);
      powered |= costs.powerCoefficient[activityAt(i)] > 0;
    }
  }

  @Override
  void readInertia() {
    super.readInertia();
    for (int i = first; i < first + claims.length; i++) {
      table.gain[i] = 1 / (1 / table.gain[i] + claims[i - first].costSlope());
    }
  }

  @Override
  void readChannels() {
    super.readChannels();
    for (int i = first; i < first + claims.length; i++) {
      table.intercept[i] -= table.gain[i] * claims[i - first].unitCost();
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
    for (int i = first; i < end; i++) {
      double inertia =
          board.inertia[table.channel[i]]
              + (claims.length == 0 ? 0 : claims[i - first].costSlope());
      double wanted =
          costs.quantityAt(
              activityAt(i),
              table.intercept[i] / table.gain[i] + pulled(i, pull) * pull + table.unitCost[i],
              inertia);
      table.quantity[i] = Math.min(wanted, table.capacity[i]);
      total += table.quantity[i];
      if (wanted > 0 && wanted < table.capacity[i]) {
        slope += pulled(i, pull) / (inertia + costs.curvature(activityAt(i), wanted));
      }
    }
    return total;
  }

  @Override
  void post() {
    super.post();
    for (int i = first; i < first + claims.length; i++) {
      claims[i - first].post(table.quantity[i]);
    }
  }
}
