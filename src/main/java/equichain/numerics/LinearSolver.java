package equichain.numerics;

import equichain.model.Internal;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a {@link ReducedMatrix} by the cheapest means that works, and keeps to a dearer one
 * once a cheaper has failed: Krylov steps scaled by the diagonal, Krylov steps with a sparse
 * factorisation of the symmetric part, and for small systems a dense one of the whole. The sparse
 * one is approximate for a Laplacian, and exact otherwise.
 */
@Internal
public final class LinearSolver {
  private static final int ALWAYS_DENSE = 40;
  private static final int MOST_DENSE = 800;
  private static final int MOST_DIAGONAL_STEPS = 150;
  private static final int MOST_FACTORED_STEPS = 400;

  private enum Means {
    DIAGONAL,
    SPARSE_FACTORS,
    DENSE
  }

  private final ReducedMatrix matrix;
  private final Krylov krylov;
  private final int mostDense;
  private Means means;
  private Krylov.@Nullable Preconditioner factors;
  private @Nullable SparseCholesky exactFactors;
  private @Nullable DecompositionSolver dense;

  /** A matrix that is known to be hard, as a plan's is, keeps to the sparse factors unless tiny. */
  public LinearSolver(ReducedMatrix matrix, boolean hard) {
    this.matrix = matrix;
    krylov = new Krylov(matrix);
    mostDense = hard ? ALWAYS_DENSE : MOST_DENSE;
    means =
        matrix.size > 0 && matrix.size <= ALWAYS_DENSE
            ? Means.DENSE
            : hard ? Means.SPARSE_FACTORS : Means.DIAGONAL;
  }

  public void matrixChanged() {
    factors = null;
    dense = null;
  }

  /** Improves {@code solution} in place; returns whether it is of any use. */
  public boolean solve(double[] rightSide, double[] solution, double accuracy) {
    if (means == Means.DIAGONAL) {
      if (krylov.solve(rightSide, solution, accuracy, MOST_DIAGONAL_STEPS, this::scale)) {
        return true;
      }
      means = Means.SPARSE_FACTORS;
      Arrays.fill(solution, 0);
    }
    if (means == Means.SPARSE_FACTORS) {
      if (factors == null) {
        factors = factorise();
      }
      if (krylov.solve(rightSide, solution, accuracy, MOST_FACTORED_STEPS, factors)
          || matrix.size > mostDense) {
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

  private Krylov.Preconditioner factorise() {
    if (matrix.columns.isEmpty()) {
      return new ApproximateCholesky(matrix)::solve;
    }
    if (exactFactors == null) {
      exactFactors = new SparseCholesky(matrix.size, matrix.columns);
    }
    double[] diagonal = new double[matrix.size];
    Arrays.setAll(diagonal, row -> matrix.grounding[row] + matrix.extraGrounding[row]);
    exactFactors.factorise(diagonal, matrix.columnWeight);
    return exactFactors::solve;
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
