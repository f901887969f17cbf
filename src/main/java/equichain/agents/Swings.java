package equichain.agents;

import java.util.Arrays;

/**
 * Cuts swings short. Where costs are linear nothing damps the channels, and their prices and
 * anchors circle the equilibrium for many thousands of rounds. So each channel keeps its recent
 * average. When the channels' net movement is small beside the distance that they have travelled,
 * they all return to their averages. These are the restarts of Applegate, Hinder, Lu and Lubin
 * (2023). Play that heads straight on is left alone.
 */
final class Swings {
  private static final int ROUNDS_BETWEEN_LOOKS = 5;

  /** Channels swing if their net movement is below this share of the distance travelled. */
  private static final double SWINGING = 0.3;

  /** An average is begun anew once it spans this share of all rounds under the present terms. */
  private static final double STALE = 0.3;

  /** Or once the channels move this much less than when it was begun. */
  private static final double CALMED = 0.2;

  private static final int LEAST_STALE_ROUNDS = 50;

  private final Board board;
  private final double[] firstPrice;
  private final double[] firstAnchor;
  private final double[] priceSum;
  private final double[] anchorSum;
  private int roundsUnderTerms;
  private int rounds;
  private double firstStep;

  Swings(Board board) {
    this.board = board;
    firstPrice = new double[board.price.length];
    firstAnchor = new double[firstPrice.length];
    priceSum = new double[firstPrice.length];
    anchorSum = new double[firstPrice.length];
  }

  void termsChanged() {
    roundsUnderTerms = 0;
    forget();
  }

  /** Begins the averages anew. */
  void forget() {
    System.arraycopy(board.price, 0, firstPrice, 0, firstPrice.length);
    System.arraycopy(board.anchor, 0, firstAnchor, 0, firstAnchor.length);
    Arrays.fill(priceSum, 0);
    Arrays.fill(anchorSum, 0);
    rounds = 0;
  }

  /** Takes the length of a round's step, in the norm that the inertia gives. */
  void observe(double step) {
    roundsUnderTerms++;
    firstStep = ++rounds == 1 ? step : firstStep;
    if (rounds % ROUNDS_BETWEEN_LOOKS != 0) {
      return;
    }
    double squaredWay = 0;
    for (int channel = 0; channel < firstPrice.length; channel++) {
      double price = board.price[channel] - firstPrice[channel];
      double anchor = board.anchor[channel] - firstAnchor[channel];
      priceSum[channel] += price;
      anchorSum[channel] += anchor;
      squaredWay +=
          price * price / board.inertia[channel] + anchor * anchor * board.inertia[channel];
    }
    if (Math.sqrt(squaredWay) < SWINGING * rounds * step) {
      returnToAverage();
      forget();

    } else if (step < CALMED * firstStep
        || (rounds > LEAST_STALE_ROUNDS && rounds > STALE * roundsUnderTerms)) {
      forget();
    }
  }

  /** By the trapezoid rule, which counts the first and the last look half. */
  private void returnToAverage() {
    double looks = (double) rounds / ROUNDS_BETWEEN_LOOKS;
    for (int channel = 0; channel < firstPrice.length; channel++) {
      board.price[channel] =
          firstPrice[channel]
              + (priceSum[channel] - (board.price[channel] - firstPrice[channel]) / 2) / looks;
      board.anchor[channel] =
          firstAnchor[channel]
              + (anchorSum[channel] - (board.anchor[channel] - firstAnchor[channel]) / 2) / looks;
    }
  }
}
