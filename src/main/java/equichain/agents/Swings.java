package equichain.agents;

import java.util.Arrays;

/**
 * Cuts swings short. Where costs are linear nothing damps the links, and their prices and anchors
 * circle the equilibrium for many thousands of rounds. So each link keeps its recent average, and
 * when all have gone far less far than they have moved, they return to it. These are the restarts
 * of Applegate, Hinder, Lu and Lubin (2023). Play that heads straight on is left alone.
 */
final class Swings {
  private static final int ROUNDS_BETWEEN_LOOKS = 5;

  /** The share of their way that the links may have got ahead, and still count as swinging. */
  private static final double SWINGING = 0.3;

  /** An average is begun anew once it spans this share of all rounds under the present terms. */
  private static final double STALE = 0.3;

  /** Or once the links move this much less than when it was begun. */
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
    firstPrice = new double[board.linkPrice.length];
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
    System.arraycopy(board.linkPrice, 0, firstPrice, 0, firstPrice.length);
    System.arraycopy(board.anchor, 0, firstAnchor, 0, firstAnchor.length);
    Arrays.fill(priceSum, 0);
    Arrays.fill(anchorSum, 0);
    rounds = 0;
  }

  /** Takes the length of a round's step, in flow, with prices divided by the inertia. */
  void observe(double step) {
    roundsUnderTerms++;
    firstStep = ++rounds == 1 ? step : firstStep;
    if (rounds % ROUNDS_BETWEEN_LOOKS != 0) {
      return;
    }
    double priceWay = 0;
    double anchorWay = 0;
    for (int link = 0; link < firstPrice.length; link++) {
      double price = board.linkPrice[link] - firstPrice[link];
      double anchor = board.anchor[link] - firstAnchor[link];
      priceSum[link] += price;
      anchorSum[link] += anchor;
      priceWay += price * price;
      anchorWay += anchor * anchor;
    }
    double way = Math.sqrt(priceWay / (board.inertia * board.inertia) + anchorWay);
    if (way < SWINGING * rounds * step) {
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
    for (int link = 0; link < firstPrice.length; link++) {
      board.linkPrice[link] =
          firstPrice[link]
              + (priceSum[link] - (board.linkPrice[link] - firstPrice[link]) / 2) / looks;
      board.anchor[link] =
          firstAnchor[link]
              + (anchorSum[link] - (board.anchor[link] - firstAnchor[link]) / 2) / looks;
    }
  }
}
