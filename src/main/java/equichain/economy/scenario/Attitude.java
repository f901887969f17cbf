package equichain.economy.scenario;

import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Risk;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * An owner's attitude to its profit over the scenarios, as one function from profits and
 * probabilities to weights. A holder reserves until a unit's cost equals its weighted rent.
 *
 * @param tailShare the share of the probability, from the lowest profit up, that makes the tail; 0
 *     for the worst scenario alone
 * @param tailWeight the rest is on the mean
 */
@Internal
public record Attitude(double tailShare, double tailWeight, double varianceWeight) {
  public static final Attitude NEUTRAL = new Attitude(1, 0, 0);

  public static Attitude of(Risk risk) {
    if (risk instanceof Risk.Cvar cvar) {
      return ofTail(cvar.level(), cvar.tailWeight());
    }
    if (risk instanceof Risk.WorstCase worst) {
      return ofTail(worst.level(), worst.tailWeight());
    }
    if (risk instanceof Risk.MeanVariance variance) {
      return new Attitude(1, 0, variance.weight());
    }
    if (risk instanceof Risk.Neutral) {
      return NEUTRAL;
    }
    throw new ModelException("owners", "a holder of reserves cannot have the attitude " + risk);
  }

  private static Attitude ofTail(double level, double weight) {
    return level == 0 || weight == 0 ? NEUTRAL : new Attitude(1 - level, weight, 0);
  }

  /** The most of the tail that a scenario can make up. */
  public double mostOfTail(double probability) {
    return probability == 0 ? 0 : Math.min(1, probability / tailShare);
  }

  /** Of scenarios with equal profits, the first go into the tail first. */
  public double[] weights(double[] profits, double[] probabilities) {
    double mean = MathArrays.linearCombination(profits, probabilities);
    double[] weights = new double[profits.length];
    Arrays.setAll(
        weights,
        s -> probabilities[s] * (1 - tailWeight - 2 * varianceWeight * (profits[s] - mean)));
    double left = 1;
    for (int s :
        IntStream.range(0, tailWeight == 0 ? 0 : profits.length)
            .boxed()
            .sorted(Comparator.comparingDouble(one -> profits[one]))
            .toList()) {
      double share = Math.min(left, mostOfTail(probabilities[s]));
      weights[s] += tailWeight * share;
      left -= share;
    }
    return weights;
  }
}
