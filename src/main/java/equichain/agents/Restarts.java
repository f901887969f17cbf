package equichain.agents;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Cuts oscillations short. Where costs are linear nothing damps prices and quantities, and they
 * circle the equilibrium for many thousands of rounds. So each keeps its recent average. When their
 * net movement is small beside the distance that they have travelled, they all return to their
 * averages. These are the restarts of Applegate, Hinder, Lu and Lubin (2023). Play that heads
 * straight on is left alone.
 */
final class Restarts {
  private static final int ROUNDS_BETWEEN_LOOKS = 5;

  /** They oscillate if their net movement is below this share of the distance travelled. */
  private static final double OSCILLATING = 0.3;

  /** An average is begun anew once it spans this share of all rounds under the present terms. */
  private static final double STALE = 0.3;

  /** Or once they move this much less than when it was begun. */
  private static final double CALMED = 0.2;

  private static final int LEAST_STALE_ROUNDS = 50;

  /** Some numbers, which are changed in place, and what each one's squared movement weighs. */
  static final class Series {
    private final double[] values;
    private final IntToDoubleFunction weight;
    private final double[] first;
    private final double[] sum;

    Series(double[] values, IntToDoubleFunction weight) {
      this.values = values;
      this.weight = weight;
      first = new double[values.length];
      sum = new double[values.length];
    }

    private void forget() {
      System.arraycopy(values, 0, first, 0, first.length);
      Arrays.fill(sum, 0);
    }

    /** Returns the squared net movement. */
    private double look() {
      double squares = 0;
      for (int i = 0; i < values.length; i++) {
        double moved = values[i] - first[i];
        sum[i] += moved;
        squares += moved * moved * weight.applyAsDouble(i);
      }
      return squares;
    }

    /** By the trapezoid rule, which counts the first and the last look half. */
    private void returnToAverage(double looks) {
      for (int i = 0; i < values.length; i++) {
        values[i] = first[i] + (sum[i] - (values[i] - first[i]) / 2) / looks;
      }
    }
  }

  private final Series[] all;
  private int roundsUnderTerms;
  private int rounds;
  private int looks;
  private double firstStep;

  Restarts(Series... all) {
    this.all = all;
  }

  /** Of the channels' prices and anchors. */
  static Restarts ofChannels(Board board) {
    return new Restarts(
        new Series(board.price, channel -> 1 / board.inertia[channel]),
        new Series(board.anchor, channel -> board.inertia[channel]));
  }

  void termsChanged() {
    roundsUnderTerms = 0;
    forget();
  }

  /** Begins the averages anew. */
  void forget() {
    for (Series series : all) {
      series.forget();
    }
    rounds = 0;
    looks = 0;
  }

  /** Takes the weighted length of some rounds' mean step; returns whether it began anew. */
  boolean observe(double step, int played) {
    firstStep = rounds == 0 ? step : firstStep;
    rounds += played;
    roundsUnderTerms += played;
    if (rounds % ROUNDS_BETWEEN_LOOKS != 0) {
      return false;
    }
    looks++;
    double squaredWay = 0;
    for (Series series : all) {
      squaredWay += series.look();
    }
    if (Math.sqrt(squaredWay) < OSCILLATING * rounds * step) {
      for (Series series : all) {
        series.returnToAverage(looks);
      }
      forget();
    } else if (step < CALMED * firstStep
        || (rounds > LEAST_STALE_ROUNDS && rounds > STALE * roundsUnderTerms)) {
      forget();
    }
    return rounds == 0;
  }
}
