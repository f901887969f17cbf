package equichain.model;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;

/** The distribution functions of random values that are never below 0. */
@Internal
public final class Distributions {
  private Distributions() {}

  /** The mean of the lesser of a value and a limit: the sales to expect from so many goods. */
  public static double meanUpTo(RandomValue value, double limit) {
    if (!isContinuous(value)) {
      return chances(value).entrySet().stream()
          .mapToDouble(chance -> chance.getValue() * Math.min(chance.getKey(), limit))
          .sum();
    }
    double below = of(value).cumulativeProbability(limit);
    if (limit <= 0 || below == 0) {
      return limit;
    }
    return below == 1
        ? value.mean()
        : value.mean() - (1 - below) * (value.upperTailMean(below) - limit);
  }

  static boolean isContinuous(RandomValue value) {
    return !(value instanceof RandomValue.Discrete || value instanceof RandomValue.Poisson)
        && value.isRandom();
  }

  /** By value, for one that is not continuous. */
  static NavigableMap<Double, Double> chances(RandomValue value) {
    if (value instanceof RandomValue.Poisson poisson && poisson.isRandom()) {
      return likelyCounts(poisson);
    }
    if (!(value instanceof RandomValue.Discrete discrete)) {
      return new TreeMap<>(Map.of(value.mean(), 1.0));
    }
    double total = discrete.weights().stream().mapToDouble(Double::doubleValue).sum();
    NavigableMap<Double, Double> chances = new TreeMap<>();
    for (int i = 0; i < discrete.values().size(); i++) {
      if (discrete.weights().get(i) > 0) {
        chances.merge(discrete.values().get(i), discrete.weights().get(i) / total, Double::sum);
      }
    }
    return chances;
  }

  /** Leaves out tails that are lost in rounding. */
  private static NavigableMap<Double, Double> likelyCounts(RandomValue.Poisson poisson) {
    PoissonDistribution law = poisson.law();
    int last = law.inverseCumulativeProbability(1 - Tolerance.ROUNDING);
    NavigableMap<Double, Double> chances = new TreeMap<>();
    for (int count = law.inverseCumulativeProbability(Tolerance.ROUNDING); count <= last; count++) {
      chances.put((double) count, law.probability(count));
    }
    return chances;
  }

  /** Of a continuous value, from 0 up. It has no random generator, so it cannot be drawn from. */
  static RealDistribution of(RandomValue value) {
    if (value instanceof RandomValue.Uniform uniform) {
      return new UniformRealDistribution(null, uniform.min(), uniform.max());
    } else if (value instanceof RandomValue.CutNormal cut) {
      return new NormalDistribution(null, cut.uncut().mean(), cut.uncut().sd());
    } else if (value instanceof RandomValue.LogNormal logNormal) {
      return new LogNormalDistribution(null, logNormal.logMean(), logNormal.logSd());
    } else if (value instanceof RandomValue.Triangular triangular) {
      return new TriangularDistribution(
          null, triangular.min(), triangular.mode(), triangular.max());
    } else if (value instanceof RandomValue.Exponential exponential) {
      return new ExponentialDistribution(null, exponential.mean());
    }
    throw new IllegalArgumentException(value + " is not continuous, or may be below 0");
  }
}
