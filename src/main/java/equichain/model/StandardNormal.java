package equichain.model;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The normal distribution of mean 0 and deviation 1, accurate far into its tails. */
final class StandardNormal {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** The library inverts 2·level − 1, which loses the digits of a level below this. */
  private static final double FAR_TAIL = 1e-6;

  /** No level that a double can hold lies below this many deviations. */
  private static final double LOWEST = -39;

  private StandardNormal() {}

  static double density(double x) {
    return NORMAL.density(x);
  }

  static double below(double x) {
    return NORMAL.cumulativeProbability(x);
  }

  static double quantile(double level) {
    if (level <= 0 || level >= FAR_TAIL) {
      return NORMAL.inverseCumulativeProbability(level);
    }
    return new BrentSolver(1e-15, 1e-14, 0)
        .solve(1000, x -> Math.cbrt(below(x)) / Math.cbrt(level) - 1, LOWEST, -4);
  }
}
