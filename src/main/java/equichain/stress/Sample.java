package equichain.stress;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/**
 * Independent values of one quantity, sorted once in O(n log n).
 *
 * <p>The mean's interval is Student's, which misses too often on the side of a long tail: a sample
 * that lacks the rare large losses has both too good a mean and too small a spread. So that side is
 * lengthened by the first Cornish-Fisher term of the t statistic, {@code |skewness|·(2t² + 1) /
 * (6√n)} standard errors. The other side is not shortened, as skewness is itself badly estimated.
 */
final class Sample {
  private static final double MISS_A_SIDE = 0.025;

  private final double[] sorted;
  private final Percentile percentile =
      new Percentile().withEstimationType(Percentile.EstimationType.R_7);

  /** A 95% interval. */
  record Interval(double low, double high) {
    Interval within(double least, double most) {
      return new Interval(Math.max(least, low), Math.min(most, high));
    }
  }

  /** Leaves out what is not finite. */
  Sample(double[] values) {
    sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    percentile.setData(sorted);
  }

  int size() {
    return sorted.length;
  }

  double mean() {
    return Math.max(quantile(0), Math.min(quantile(1), StatUtils.mean(sorted)));
  }

  double sd() {
    return Math.sqrt(Math.max(0, StatUtils.variance(sorted, mean())));
  }

  /** Linear between the order statistics, as in R, NumPy and spreadsheets; NaN of nothing. */
  double quantile(double level) {
    if (size() == 0) {
      return Double.NaN;
    }
    // Commons Math refuses level 0.
    return level == 0 ? sorted[0] : percentile.evaluate(100 * level);
  }

  double valueAtRisk(Measure.Tail tail, double level) {
    return quantile(tail == Measure.Tail.HIGH ? level : 1 - level);
  }

  /** The mean of the worst {@code 1 - level} share, with the value on its boundary split. */
  double cvar(Measure.Tail tail, double level) {
    double worst = quantile(tail == Measure.Tail.HIGH ? 1 : 0);
    double offset = 0;
    for (int rank = 0; rank < size(); rank++) {
      double value = sorted[tail == Measure.Tail.HIGH ? size() - 1 - rank : rank];
      offset += tailWeight(rank, size(), level) * (value - worst);
    }
    return worst + offset;
  }

  /** The weight in the bad tail's mean of the value of this rank, counted from the worst. */
  static double tailWeight(int rank, int size, double level) {
    double tail = (1 - level) * size;
    return Math.max(0, Math.min(1, tail - rank)) / tail;
  }

  Metric metric(@Nullable Interval interval, Measure.Tail badTail, double level) {
    return new Metric(
        size(),
        mean(),
        interval == null ? null : interval.low(),
        interval == null ? null : interval.high(),
        interval == null ? null : sd(),
        quantile(0),
        quantile(0.01),
        quantile(0.05),
        quantile(0.25),
        quantile(0.5),
        quantile(0.75),
        quantile(0.95),
        quantile(0.99),
        quantile(1),
        valueAtRisk(badTail, level),
        cvar(badTail, level));
  }

  long countAbove(double bound) {
    return Arrays.stream(sorted).filter(value -> value > bound).count();
  }

  long countBelow(double bound) {
    return Arrays.stream(sorted).filter(value -> value < bound).count();
  }

  /** Null for fewer than two values. */
  @Nullable Interval interval() {
    int n = size();
    if (n < 2) {
      return null;
    }
    double mean = mean();
    double sd = sd();
    if (sd == 0) {
      return new Interval(mean, mean);
    }
    // Standard scores keep the cubes of huge or tiny values in range.
    double[] scores = Arrays.stream(sorted).map(value -> (value - mean) / sd).toArray();
    double skewness = n < 3 || Double.isInfinite(sd) ? 0 : new Skewness().evaluate(scores);
    double t = new TDistribution(null, n - 1).inverseCumulativeProbability(1 - MISS_A_SIDE);
    double shift = skewness * (2 * t * t + 1) / (6 * Math.sqrt(n));
    double error = sd / Math.sqrt(n);
    return new Interval(
        mean - error * (t - Math.min(0, shift)), mean + error * (t + Math.max(0, shift)));
  }

  /** The highest chance that an outcome may have which none of these values shows: about 3.7/n. */
  double unseenChance() {
    return 1 - StrictMath.pow(MISS_A_SIDE, 1.0 / size());
  }
}
