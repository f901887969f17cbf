package equichain.protect;

import equichain.model.Remedy;
import equichain.stress.Measure.Tail;
import equichain.stress.Metric;
import equichain.stress.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A model's replications beside those of the model with no remedy. */
final class Comparison {
  /** Fewer replications than this say little about a mean, or about a tail. */
  static final int ENOUGH = 10;

  private final Runs before;
  private final Runs after;
  private final boolean random;

  /** The replications that both completed. */
  private final int[] pairs;

  /** A smaller sum of money is the trace of a tolerance. */
  final double dust;

  Comparison(Runs before, Runs after, boolean random, double dustShare) {
    this.before = before;
    this.after = after;
    this.random = random;
    pairs =
        IntStream.range(0, before.outcome().length)
            .filter(i -> Double.isFinite(after.outcome()[i] - before.outcome()[i]))
            .toArray();
    dust =
        dustShare
            * Arrays.stream(each(i -> Math.abs(before.outcome()[i] + before.loss()[i])))
                .max()
                .orElse(0);
  }

  boolean isEmpty() {
    return pairs.length == 0;
  }

  private double[] each(IntToDoubleFunction value) {
    return Arrays.stream(pairs).mapToDouble(value).toArray();
  }

  private double beyondDust(double money) {
    return Math.abs(money) <= dust ? 0 : money;
  }

  private double gain(int i) {
    return beyondDust(after.outcome()[i] - before.outcome()[i]);
  }

  private double lossAvoided(int i) {
    return beyondDust(before.loss()[i] - after.loss()[i]);
  }

  Metric lossWithout(double level) {
    return Samples.metric(each(i -> before.loss()[i]), random, Tail.HIGH, level);
  }

  /** In how many replications the disruptions cost something other than in the median one. */
  long unusualLosses() {
    double[] losses = each(i -> before.loss()[i]);
    Arrays.sort(losses);
    double usual = losses[losses.length / 2];
    return Arrays.stream(losses).filter(loss -> beyondDust(loss - usual) != 0).count();
  }

  Valuation value(List<Remedy> remedies, int periods, double level) {
    double cost = remedies.stream().mapToDouble(Remedy::cost).sum();
    double paid = cost * periods;
    return new Valuation(
        remedies.stream().map(Remedy::id).toList(),
        cost,
        Samples.metric(each(i -> gain(i) - paid), random, Tail.LOW, level),
        Samples.metric(each(this::lossAvoided), random, Tail.LOW, level),
        mean(i -> beyondDust(gain(i) - lossAvoided(i))),
        mean(this::gain) / periods,
        tailBenefit(paid, level),
        mean(i -> after.service()[i]));
  }

  /** Whether so few runs make the bad tail that an interval for it would often miss. */
  boolean hasThinTail(double level) {
    return random && Math.round((1 - level) * pairs.length) < ENOUGH;
  }

  private Valuation.Estimate tailBenefit(double paid, double level) {
    double[] tailBefore = tailTerms(each(i -> before.outcome()[i]), level);
    double[] tailAfter = tailTerms(each(i -> after.outcome()[i]), level);
    double[] tailGain = new double[pairs.length];
    Arrays.setAll(tailGain, i -> beyondDust(tailAfter[i] - tailBefore[i]) - paid);
    Metric gain = Samples.metric(tailGain, random, Tail.LOW, level);
    return hasThinTail(level)
        ? new Valuation.Estimate(gain.mean(), null, null)
        : Valuation.Estimate.of(gain);
  }

  private double mean(IntToDoubleFunction value) {
    return Arrays.stream(each(value)).average().orElseThrow();
  }

  /**
   * One term for each value, such that the terms' mean is the CVaR (Rockafellar and Uryasev). An
   * error in the quantile hardly moves that mean, so the terms can be treated as any other sample.
   */
  private static double[] tailTerms(double[] values, double level) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double share = 1 - level;
    double quantile = sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
    return Arrays.stream(values).map(x -> quantile - Math.max(0, quantile - x) / share).toArray();
  }
}
