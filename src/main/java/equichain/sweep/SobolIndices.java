package equichain.sweep;

import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The shares of one output's variance that are due to each input: alone, by the estimator of
 * Saltelli and others (2010), and in total, by Jansen's. The intervals come from a jackknife that
 * leaves out each of the design's independent groups in turn.
 *
 * @param samples those in which every run has the output; the others are left out whole
 * @param first for each input; empty, like {@code total}, if the output does not vary
 */
@Internal
public record SobolIndices(int samples, List<Index> first, List<Index> total) {
  private static final double UPPER_QUANTILE = 0.975;

  /** An estimate with its 95% interval, all cut to lie between 0 and 1. */
  public record Index(double value, double low, double high) {}

  /** Takes the output at each of the design's runs, with NaN where there is none. */
  static SobolIndices of(SobolDesign design, double[] outputs) {
    int width = design.runsASample();
    int[] whole =
        IntStream.range(0, design.samples())
            .filter(
                i -> Arrays.stream(outputs, i * width, (i + 1) * width).allMatch(Double::isFinite))
            .toArray();
    var spread =
        Arrays.stream(whole)
            .mapToObj(i -> Arrays.stream(outputs, i * width, i * width + 2))
            .flatMapToDouble(pair -> pair)
            .summaryStatistics();
    double centre = spread.getAverage();
    if (!(spread.getMax() - spread.getMin() > Tolerance.SAME_STATE * Math.abs(centre))) {
      return new SobolIndices(whole.length, List.of(), List.of());
    }
    int inputs = design.inputs();
    Sums all = new Sums(inputs);
    List<Sums> without =
        IntStream.range(0, SobolDesign.GROUPS).mapToObj(g -> new Sums(inputs)).toList();
    for (int sample : whole) {
      // Without centring, a large mean would drown the first-order estimate in noise.
      double[] runs =
          Arrays.stream(outputs, sample * width, (sample + 1) * width)
              .map(y -> y - centre)
              .toArray();
      all.add(runs);
      for (int group = 0; group < SobolDesign.GROUPS; group++) {
        if (group != sample % SobolDesign.GROUPS) {
          without.get(group).add(runs);
        }
      }
    }
    List<Sums> jackknife = without.stream().filter(rest -> rest.count < all.count).toList();
    double quantile =
        jackknife.size() < 2
            ? Double.NaN
            : new TDistribution(null, jackknife.size() - 1)
                .inverseCumulativeProbability(UPPER_QUANTILE);
    return new SobolIndices(
        whole.length,
        IntStream.range(0, inputs)
            .mapToObj(i -> index(sums -> sums.first(i), all, jackknife, quantile))
            .toList(),
        IntStream.range(0, inputs)
            .mapToObj(i -> index(sums -> sums.total(i), all, jackknife, quantile))
            .toList());
  }

  private static Index index(
      ToDoubleFunction<Sums> estimator, Sums all, List<Sums> jackknife, double quantile) {
    double value = estimator.applyAsDouble(all);
    double[] others = jackknife.stream().mapToDouble(estimator).toArray();
    double margin =
        quantile * Math.sqrt((others.length - 1) * StatUtils.populationVariance(others));
    return Double.isFinite(margin)
        ? new Index(cut(value), cut(value - margin), cut(value + margin))
        : new Index(cut(value), 0, 1);
  }

  private static double cut(double share) {
    return Math.max(0, Math.min(1, share));
  }

  public boolean varies() {
    return !total.isEmpty();
  }

  /** The inputs' positions, by falling total index. */
  public List<Integer> ranking() {
    return IntStream.range(0, total.size())
        .boxed()
        .sorted((a, b) -> Double.compare(total.get(b).value(), total.get(a).value()))
        .toList();
  }

  /** Whether the leading input's interval lies wholly above those of all others. */
  public boolean hasClearLeader() {
    List<Integer> ranking = ranking();
    return varies()
        && ranking.stream()
            .skip(1)
            .allMatch(i -> total.get(i).high() < total.get(ranking.get(0)).low());
  }

  /** What the estimators need of some samples. */
  private static final class Sums {
    private final double[] products;
    private final double[] steps;
    private final double[] squaredSteps;
    private int count;
    private double sum;
    private double squares;

    Sums(int inputs) {
      products = new double[inputs];
      steps = new double[inputs];
      squaredSteps = new double[inputs];
    }

    void add(double[] runs) {
      count++;
      sum += runs[0] + runs[1];
      squares += runs[0] * runs[0] + runs[1] * runs[1];
      for (int i = 0; i < steps.length; i++) {
        double step = runs[i + 2] - runs[0];
        products[i] += runs[1] * step;
        steps[i] += step;
        squaredSteps[i] += step * step;
      }
    }

    private double mean() {
      return sum / (2 * count);
    }

    private double variance() {
      return squares / (2 * count) - mean() * mean();
    }

    double first(int input) {
      return (products[input] - mean() * steps[input]) / count / variance();
    }

    double total(int input) {
      return squaredSteps[input] / (2 * count) / variance();
    }
  }
}
