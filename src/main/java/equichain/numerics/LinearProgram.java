package equichain.numerics;

import equichain.model.Internal;
import java.util.Arrays;

/**
 * Minimise {@code cost·x} where {@code matrix·x = rightSide} and {@code 0 ≤ x ≤ upper}. Rows and
 * columns must be scaled so that 1 is an ordinary quantity. Costs may differ by many orders of
 * magnitude, so each column says what an ordinary cost is for it.
 */
@Internal
public final class LinearProgram {
  public final SparseColumns matrix;
  public final double[] rightSide;

  /** By row with a right side above 0: whether its price should be as low as the optimum allows. */
  public final boolean[] keptLow;

  /** By column. */
  public final double[] cost;

  public final double[] upper;
  public final double[] costScale;

  /** Quantities by column and prices by row: first a guess, which may be all 0, then the answer. */
  public final double[] quantity;

  public final double[] price;

  /** By column, once solved: whether another optimum may have another quantity there. */
  public final boolean[] tied;

  public LinearProgram(SparseColumns matrix) {
    this.matrix = matrix;
    rightSide = new double[matrix.rowCount];
    price = new double[matrix.rowCount];

    keptLow = new boolean[matrix.rowCount];
    cost = new double[matrix.count()];
    upper = new double[matrix.count()];
    costScale = new double[matrix.count()];
    quantity = new double[matrix.count()];
    tied = new boolean[matrix.count()];
  }

  /** Improves the guess to an optimum, and returns whether it got there. */
  public boolean solve() {
    if (solveFromGuess()) {
      return true;
    }
    // Where goods go round a loop with a loss, a guess can make a basis that runs the loop backward
    // through time, and magnifies rounding in every period.
    boolean guessed = Arrays.stream(quantity).anyMatch(guess -> guess > 0);
    Arrays.fill(quantity, 0);
    return guessed && solveFromGuess();
  }

  private boolean solveFromGuess() {
    LockedColumns locked = new LockedColumns(this);
    boolean solved = Shortlist.solves(locked.merged) || new DualSimplex(locked.merged).solve();
    if (solved) {
      locked.takeAnswer();
    }
    return solved;
  }

  void copyRow(int row, LinearProgram other, int itsRow) {
    rightSide[row] = other.rightSide[itsRow];
    price[row] = other.price[itsRow];
    keptLow[row] = other.keptLow[itsRow];
  }

  double reducedCost(int column) {
    return cost[column] - matrix.dot(column, price);
  }
}
