package equichain.equilibrium;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a {@link ReducedMatrix} by the cheapest means that works, and keeps to a dearer one
 * once a cheaper has failed: Krylov steps scaled by the diagonal, Krylov steps with an approximate
 * factorisation, and for small systems a dense one.
 */
final class LinearSolver {
  private static final int ALWAYS_DENSE = 40;
  private static final int MOST_DENSE = 800;
  private static final int MOST_DIAGONAL_STEPS = 150;
  private static final int MOST_FACTORED_STEPS = 400;

  private enum Means {
    DIAGONAL,
    APPROXIMATE_FACTORS,
    DENSE
  }

  private final ReducedMatrix matrix;
  private final Krylov krylov;
  private Means means;
  private @Nullable ApproximateCholesky factors;
  private @Nullable DecompositionSolver dense;

  LinearSolver(ReducedMatrix matrix) {
    this.matrix = matrix;
    krylov = new Krylov(matrix);
    means = matrix.size <= ALWAYS_DENSE ? Means.DENSE : Means.DIAGONAL;
  }

  void matrixChanged() {
    factors = null;
    dense = null;
  }

  /** Improves {@code solution} in place; returns whether it is of any use. */
  boolean solve(double[] rightSide, double[] solution, double accuracy) {
    if (means == Means.DIAGONAL) {
      if (krylov.solve(rightSide, solution, accuracy, MOST_DIAGONAL_STEPS, this::scale)) {
        return true;
      }
      means = Means.APPROXIMATE_FACTORS;
      Arrays.fill(solution, 0);
    }
    if (means == Means.APPROXIMATE_FACTORS) {
      if (factors == null) {
        factors = new ApproximateCholesky(matrix);
      }
      if (krylov.solve(rightSide, solution, accuracy, MOST_FACTORED_STEPS, factors::solve)
          || matrix.size > MOST_DENSE) {
        return isFinite(solution);
      }
      means = Means.DENSE;
    }
    if (dense == null) {
      dense =
          new LUDecomposition(new Array2DRowRealMatrix(matrix.toDense(), false), Double.MIN_NORMAL)
              .getSolver();
    }
    if (!dense.isNonSingular()) {
      return false;
    }
    double[] exact = dense.solve(new ArrayRealVector(rightSide, 0, matrix.size)).toArray();
    System.arraycopy(exact, 0, solution, 0, exact.length);
    return isFinite(solution);
  }

  private void scale(double[] residual, double[] scaled) {
    for (int row = 0; row < matrix.size; row++) {
      scaled[row] = residual[row] / matrix.pivot[row];
    }
  }

  private static boolean isFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }
}
