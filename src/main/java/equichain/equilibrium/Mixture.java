package equichain.equilibrium;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Shares that add up to 1 and go to the lowest of some values, each up to a cap, as an
 * interior-point method sees them. A Newton step moves share i by {@code drift[i] −
 * give[i]·(Δvalue[i] − mean)}, where the mean of the values' changes is weighed by the gives.
 */
final class Mixture {
  final double[] share;
  final double[] give;
  final double[] drift;

  /** Where the shares stand while the barrier is high. */
  private final double[] centre;

  /** Infinite where the sum is limit enough. */
  private final double[] cap;

  /** The multipliers of the bounds at 0 and at the cap. */
  private final double[] above;

  private final double[] below;
  private final double[] move;
  private double barrier;
  private double totalGive;

  /** A share whose centre is 0 stays there. */
  Mixture(double[] centre, double[] cap, double barrier) {
    this.centre = centre;
    this.cap = cap;
    share = centre.clone();
    give = new double[share.length];
    drift = new double[share.length];
    move = new double[share.length];
    above = new double[share.length];
    below = new double[share.length];
    Arrays.fill(above, barrier);
    Arrays.setAll(below, i -> Double.isInfinite(cap[i]) ? 0 : barrier);
  }

  private boolean isCapped(int i) {
    return Double.isFinite(cap[i]);
  }

  /** Works out the gives and the drifts at some values, which only their differences matter in. */
  void linearise(double[] values, double nextBarrier) {
    barrier = nextBarrier;
    totalGive = 0;
    int freest = 0;
    for (int i = 0; i < share.length; i++) {
      if (centre[i] > 0) {
        give[i] = 1 / (above[i] / share[i] + (isCapped(i) ? below[i] / (cap[i] - share[i]) : 0));
        totalGive += give[i];
        freest = give[i] > give[freest] ? i : freest;
      }
    }
    double mean = 0;
    for (int i = 0; i < share.length; i++) {
      if (centre[i] > 0) {
        // From the freest value, whose give would otherwise magnify rounding.
        drift[i] =
            values[i]
                - values[freest]
                - barrier
                    * (centre[i] / share[i]
                        - (isCapped(i) ? (cap[i] - centre[i]) / (cap[i] - share[i]) : 0));
        mean += give[i] / totalGive * drift[i];
      }
    }
    for (int i = 0; i < share.length; i++) {
      drift[i] = -give[i] * (drift[i] - mean);
    }
  }

  double meanByGive(IntToDoubleFunction values) {
    double mean = 0;
    for (int i = 0; i < share.length; i++) {
      mean += give[i] == 0 ? 0 : give[i] / totalGive * values.applyAsDouble(i);
    }
    return mean;
  }

  /** Sets the step for some changes of the values, and returns how much of it stays inside. */
  double aim(double[] changes) {
    double mean = meanByGive(i -> changes[i]);
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < share.length; i++) {
      if (centre[i] > 0) {
        move[i] = drift[i] - give[i] * (changes[i] - mean);
        longest =
            Math.min(longest, Math.min(room(share[i], move[i]), room(above[i], moveAbove(i))));
        if (isCapped(i)) {
          longest =
              Math.min(
                  longest,
                  Math.min(room(cap[i] - share[i], -move[i]), room(below[i], moveBelow(i))));
        }
      }
    }
    return longest;
  }

  static double room(double value, double move) {
    return move < 0 ? value / -move : Double.POSITIVE_INFINITY;
  }

  private double moveAbove(int i) {
    return (barrier * centre[i] - above[i] * move[i]) / share[i] - above[i];
  }

  private double moveBelow(int i) {
    return (barrier * (cap[i] - centre[i]) + below[i] * move[i]) / (cap[i] - share[i]) - below[i];
  }

  void step(double length) {
    for (int i = 0; i < share.length; i++) {
      if (centre[i] > 0) {
        above[i] += length * moveAbove(i);
        below[i] += isCapped(i) ? length * moveBelow(i) : 0;
        share[i] += length * move[i];
      }
    }
  }
}
