package equichain.agents;

import equichain.economy.Closures;
import java.util.Arrays;

/**
 * One agent's quantities on its links in, or on its links out, as they rise with one pull: {@code
 * clamp(intercept + gain·pull, 0, capacity)} each.
 */
class Side {
  final int[] links;
  final double[] intercept;
  final double[] gain;
  final double[] capacity;
  final double[] quantity;

  /** The slope of the total in the pull, where it was last taken. */
  double slope;

  Side(int[] links) {
    this.links = links;
    intercept = new double[links.length];
    gain = new double[links.length];
    capacity = new double[links.length];
    quantity = new double[links.length];
  }

  /** Sets the quantities for a pull, and returns their total. */
  double totalAt(double pull) {
    double total = 0;
    double rise = 0;
    for (int i = 0; i < quantity.length; i++) {
      double wanted = intercept[i] + gain[i] * pull;
      if (wanted <= 0) {
        quantity[i] = 0;
      } else if (wanted >= capacity[i]) {
        quantity[i] = capacity[i];
        total += capacity[i];
      } else {
        quantity[i] = wanted;
        total += wanted;
        rise += gain[i];
      }
    }
    slope = rise;
    return total;
  }

  /** For a buyer: orders nothing on closed links, and any amount on the others. */
  final void heedClosures(Closures closures) {
    Arrays.setAll(capacity, i -> closures.isClosed(links[i]) ? 0 : Double.POSITIVE_INFINITY);
  }

  final void post(double[] byLink) {
    for (int i = 0; i < links.length; i++) {
      byLink[links[i]] = quantity[i];
    }
  }
}
