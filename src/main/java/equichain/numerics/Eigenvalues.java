package equichain.numerics;

import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/** The eigenvalues of a linear map that is known only by its products, the largest first. */
@Internal
public final class Eigenvalues {
  /** The vectors in Arnoldi's basis, and how many of them a restart keeps. */
  private static final int BASIS = 40;

  private static final int KEPT = 14;

  /**
   * An eigenvalue is known once its residual is this share of its distance from the unit circle.
   */
  private static final double SHARE_OF_MARGIN = 0.01;

  /**
   * The QR iteration stalls on many repeated eigenvalues. Errors in the entries of about these
   * sizes, which differences have anyway, split them.
   */
  private static final double[] JITTERS = {0, 1e-10, 1e-9, 1e-8, 1e-8, 1e-7};

  /** One eigenvalue, with the real or the imaginary part of its vector. */
  private record Pair(Complex value, RealVector vector, double lastShare) {}

  private Eigenvalues() {}

  /** All of them, from one product for each column. Null if the QR iteration fails. */
  public static @Nullable List<Complex> dense(UnaryOperator<double[]> times, int size) {
    if (size == 0) {
      return List.of();
    }
    RealMatrix matrix = new Array2DRowRealMatrix(size, size);
    for (int column = 0; column < size; column++) {
      double[] unit = new double[size];
      unit[column] = 1;
      matrix.setColumn(column, times.apply(unit));
    }
    List<Pair> pairs = decompose(matrix);
    return pairs == null ? null : pairs.stream().map(Pair::value).toList();
  }

  /**
   * The leading ones, by Arnoldi's method with thick restarts (Morgan, 1996). One that is repeated
   * comes once. Null if so many products do not find the largest.
   */
  public static @Nullable List<Complex> leading(
      UnaryOperator<double[]> times, int size, long mostProducts) {
    List<double[]> basis = new ArrayList<>();
    double[] first = new SplittableRandom(0).doubles(size, -1, 1).toArray();
    basis.add(scaled(first, 1 / norm(first)));
    RealMatrix projected = new Array2DRowRealMatrix(BASIS + 1, BASIS);
    for (long products = 1; products <= mostProducts; products++) {
      int count = basis.size();
      double[] next = times.apply(basis.get(count - 1));
      double length = norm(next);
      projected.setColumn(count - 1, Arrays.copyOf(orthogonalise(next, basis), BASIS + 1));
      double left = norm(next);
      boolean exhausted = left <= Tolerance.DUST * length;
      if (!exhausted) {
        projected.setEntry(count, count - 1, left);
        basis.add(scaled(next, 1 / left));
      }
      if (exhausted || count == BASIS || products == mostProducts) {
        List<Pair> pairs = decompose(projected.getSubMatrix(0, count - 1, 0, count - 1));
        if (pairs == null) {
          return null;
        }
        List<Complex> known =
            pairs.stream()
                .takeWhile(pair -> exhausted || isKnown(pair, left))
                .map(Pair::value)
                .toList();
        if (!known.isEmpty()) {
          return known;
        }
        if (count == BASIS) {
          projected = restart(basis, projected, pairs);
        }
      }
    }
    return null;
  }

  private static boolean isKnown(Pair pair, double left) {
    double margin = SHARE_OF_MARGIN * Math.abs(1 - pair.value().abs());
    return left * pair.lastShare()
        <= Math.max(Tolerance.FINE_DUST, Math.min(Tolerance.SLIGHT, margin));
  }

  /** Shrinks the basis to the span of the leading vectors, and returns the map on that. */
  private static RealMatrix restart(List<double[]> basis, RealMatrix projected, List<Pair> pairs) {
    boolean splitsPair =
        pairs.subList(0, KEPT).stream().filter(pair -> pair.value().getImaginary() != 0).count() % 2
            == 1;
    List<double[]> mixes = new ArrayList<>();
    for (Pair pair : pairs.subList(0, splitsPair ? KEPT + 1 : KEPT)) {
      double[] mix = pair.vector().toArray();
      double length = norm(mix);
      orthogonalise(mix, mixes);
      if (norm(mix) > Tolerance.SOLVER * length) {
        mixes.add(scaled(mix, 1 / norm(mix)));
      }
    }
    RealMatrix rows = new Array2DRowRealMatrix(mixes.toArray(double[][]::new));
    RealMatrix images = projected.multiply(rows.transpose());
    RealMatrix smaller = new Array2DRowRealMatrix(BASIS + 1, BASIS);
    smaller.setSubMatrix(
        rows.multiply(images.getSubMatrix(0, BASIS - 1, 0, mixes.size() - 1)).getData(), 0, 0);
    smaller.setSubMatrix(new double[][] {images.getRow(BASIS)}, mixes.size(), 0);
    List<double[]> kept = new ArrayList<>();
    for (double[] mix : mixes) {
      double[] vector = new double[basis.get(0).length];
      for (int i = 0; i < BASIS; i++) {
        add(vector, mix[i], basis.get(i));
      }
      kept.add(vector);
    }
    kept.add(basis.get(BASIS));
    basis.clear();
    basis.addAll(kept);
    return smaller;
  }

  private static @Nullable List<Pair> decompose(RealMatrix matrix) {
    int size = matrix.getRowDimension();
    SplittableRandom random = new SplittableRandom(0);
    for (double jitter : JITTERS) {
      RealMatrix shaken = matrix.copy();
      for (int i = 0; i < size * size; i++) {
        shaken.addToEntry(i / size, i % size, jitter * random.nextDouble(-1, 1));
      }
      try {
        EigenDecomposition found = new EigenDecomposition(shaken);
        return IntStream.range(0, size)
            .mapToObj(i -> pair(found, i))
            .sorted(Comparator.comparingDouble(pair -> -pair.value().abs()))
            .toList();
      } catch (MaxCountExceededException | MathArithmeticException stalled) {
        // The next jitter may do.
      }
    }
    return null;
  }

  /** Commons Math keeps a complex vector's two parts as neighbours, the real one first. */
  private static Pair pair(EigenDecomposition found, int i) {
    double imaginary = found.getImagEigenvalue(i);
    RealVector own = found.getEigenvector(i);
    RealVector other = found.getEigenvector(i + (int) Math.signum(imaginary));
    int last = own.getDimension() - 1;
    return new Pair(
        new Complex(found.getRealEigenvalue(i), imaginary),
        own,
        Math.hypot(own.getEntry(last), other.getEntry(last))
            / Math.hypot(own.getNorm(), other.getNorm()));
  }

  /** Takes the basis out of a vector, twice against rounding, and returns how much of each. */
  private static double[] orthogonalise(double[] vector, List<double[]> basis) {
    double[] amounts = new double[basis.size()];
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < amounts.length; i++) {
        double amount = dot(vector, basis.get(i));
        add(vector, -amount, basis.get(i));
        amounts[i] += amount;
      }
    }
    return amounts;
  }

  private static void add(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  private static double[] scaled(double[] vector, double factor) {
    return Arrays.stream(vector).map(entry -> factor * entry).toArray();
  }
}
