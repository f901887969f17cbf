package equichain.numerics;

/**
 * Preconditioned conjugate gradients, or BiCGSTAB (van der Vorst, 1992) where the matrix is not
 * symmetric. Commons Math has no unsymmetric method, and its vectors allocate at every step.
 */
final class Krylov {
  /** A right side cannot be met more closely than its own rounding. */
  private static final double RELATIVE_FLOOR = 1e-14;

  /** An approximate inverse. */
  interface Preconditioner {
    void apply(double[] residual, double[] correction);
  }

  private final ReducedMatrix matrix;
  private final int size;
  private final double[] residual;
  private final double[] direction;
  private final double[] correction;
  private final double[] image;
  private final double[] shadow;
  private final double[] secondImage;

  Krylov(ReducedMatrix matrix) {
    this.matrix = matrix;
    size = matrix.size;
    residual = new double[size];
    direction = new double[size];
    correction = new double[size];
    image = new double[size];
    shadow = new double[size];
    secondImage = new double[size];
  }

  /** Returns whether the residual's 2-norm came within the accuracy in so many products. */
  boolean solve(
      double[] rightSide,
      double[] solution,
      double accuracy,
      int mostSteps,
      Preconditioner preconditioner) {
    matrix.multiply(solution, image);
    for (int i = 0; i < size; i++) {
      residual[i] = rightSide[i] - image[i];
    }
    double goal =
        Math.max(accuracy * accuracy, RELATIVE_FLOOR * RELATIVE_FLOOR * dot(rightSide, rightSide));
    if (dot(residual, residual) <= goal) {
      return true;
    }
    return matrix.isSymmetric()
        ? conjugateGradients(solution, goal, mostSteps, preconditioner)
        : stabilisedBiconjugateGradients(solution, goal, mostSteps, preconditioner);
  }

  private boolean conjugateGradients(
      double[] solution, double goal, int mostSteps, Preconditioner preconditioner) {
    preconditioner.apply(residual, direction);
    double energy = dot(residual, direction);
    for (int step = 0; step < mostSteps && energy > 0; step++) {
      matrix.multiply(direction, image);
      if (advance(solution, energy / dot(direction, image), direction, image) <= goal) {
        return true;
      }
      preconditioner.apply(residual, correction);
      double next = dot(residual, correction);
      double kept = next / energy;
      for (int i = 0; i < size; i++) {
        direction[i] = correction[i] + kept * direction[i];
      }
      energy = next;
    }
    return false;
  }

  private boolean stabilisedBiconjugateGradients(
      double[] solution, double goal, int mostSteps, Preconditioner preconditioner) {
    // With the shadow residual preconditioned, a nearly symmetric system converges as it would
    // under conjugate gradients.
    preconditioner.apply(residual, shadow);
    System.arraycopy(residual, 0, direction, 0, size);
    double overlap = dot(shadow, residual);
    for (int step = 0; step < mostSteps && Math.abs(overlap) > 0; step += 2) {
      preconditioner.apply(direction, correction);
      matrix.multiply(correction, image);
      double length = overlap / dot(shadow, image);
      if (advance(solution, length, correction, image) <= goal) {
        return true;
      }
      preconditioner.apply(residual, correction);
      matrix.multiply(correction, secondImage);
      double smoothing = dot(secondImage, residual) / dot(secondImage, secondImage);
      if (advance(solution, smoothing, correction, secondImage) <= goal) {
        return true;
      }
      double next = dot(shadow, residual);
      double kept = next / overlap * length / smoothing;
      for (int i = 0; i < size; i++) {
        direction[i] = residual[i] + kept * (direction[i] - smoothing * image[i]);
      }
      overlap = next;
    }
    return false;
  }

  /** Returns the new residual's squared norm. */
  private double advance(double[] solution, double length, double[] along, double[] itsImage) {
    double squares = 0;
    for (int i = 0; i < size; i++) {
      solution[i] += length * along[i];
      residual[i] -= length * itsImage[i];
      squares += residual[i] * residual[i];
    }
    return squares;
  }

  private double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
