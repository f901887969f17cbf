package equichain.stress;

import equichain.model.Model;
import equichain.model.Tolerance;
import equichain.stress.Sample.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One model's replications so far, which arrive in order, and the statistics of them. */
final class Tally {
  /** Fewer replications that stand out than this say little about how bad one can be. */
  private static final int ENOUGH_STANDING_OUT = 10;

  final Model model;
  final RowLayout layout;
  final Bands bands;
  final List<Replication> rows = new ArrayList<>();
  private final boolean random;

  Tally(Model model, RowLayout layout) {
    this.model = model;
    this.layout = layout;
    bands = new Bands(model.periods());
    random = Randomness.inAnything(model);
  }

  void add(Played played) {
    rows.add(played.row());
    bands.add(played);
  }

  private double[] column(Measure measure) {
    int column = layout.column(measure);
    return rows.stream().mapToDouble(row -> row.values()[column]).toArray();
  }

  /**
   * Replications that are nearly all alike do not show that service is certain: a disaster may just
   * not have come yet. Then the interval also allows for one that leaves any service from 0 to 1.
   */
  @Nullable Interval serviceInterval() {
    double[] service = column(Measure.SERVICE);
    Sample sample = new Sample(service);
    Interval seen = interval(sample, random);
    if (seen == null) {
      return null;
    }
    boolean mayHideDisaster =
        (Randomness.inDisruptions(model)
                && isNearlyConstant(new Sample(less(service, column(Measure.BASELINE_SERVICE)))))
            || ((Randomness.inDisruptions(model) || Randomness.inDemand(model))
                && isNearlyConstant(sample));
    double unseen = mayHideDisaster ? sample.unseenChance() : 0;
    double mean = sample.mean();
    return new Interval(
            Math.min(seen.low(), mean - unseen * mean),
            Math.max(seen.high(), mean + unseen * (1 - mean)))
        .within(0, 1);
  }

  private static boolean isNearlyConstant(Sample shares) {
    double median = shares.quantile(0.5);
    long standingOut =
        shares.countAbove(median + Tolerance.DUST) + shares.countBelow(median - Tolerance.DUST);
    return standingOut < Math.min(ENOUGH_STANDING_OUT, shares.size() / 2);
  }

  static @Nullable Interval interval(Sample sample, boolean random) {
    return random || sample.size() == 0
        ? sample.interval()
        : new Interval(sample.mean(), sample.mean());
  }

  private @Nullable Interval interval(Measure measure, Sample sample) {
    if (measure.equals(Measure.SERVICE)) {
      return serviceInterval();
    }
    Interval interval = interval(sample, random);
    if (interval == null) {
      return null;
    }
    return switch (measure.name()) {
      case "unmet", "price", "highestPrice", "timeToRecover" ->
          interval.within(Math.min(0, sample.quantile(0)), Double.POSITIVE_INFINITY);
      case "service", "baselineService", "lowestService" -> interval.within(0, 1);
      // Goods that are lost on the way can take a supplier's share beyond 1.
      case "marketShare" -> interval.within(0, Math.max(1, sample.quantile(1)));
      default -> interval;
    };
  }

  Map<Measure, Metric> metrics(double level) {
    Map<Measure, Metric> metrics = new LinkedHashMap<>();
    for (Measure measure : layout.measures) {
      Sample sample = new Sample(column(measure));
      if (sample.size() > 0) {
        metrics.put(measure, sample.metric(interval(measure, sample), measure.badTail(), level));
      }
    }
    return metrics;
  }

  Map<Measure, Difference> differencesFrom(Tally first, double level) {
    Map<Measure, Difference> differences = new LinkedHashMap<>();
    for (Measure measure : layout.measures) {
      if (first.layout.column(measure) < 0) {
        continue;
      }
      double[] own = column(measure);
      double[] other = first.column(measure);
      double[] gaps = less(own, other);
      Sample gap = new Sample(gaps);
      if (gap.size() > 0) {
        Sample after = paired(own, gaps);
        Sample before = paired(other, gaps);
        Interval interval = interval(gap, random || first.random);
        double dust =
            Tolerance.DUST * Math.max(Math.abs(before.quantile(0)), Math.abs(before.quantile(1)));
        Measure.Tail tail = measure.badTail();
        differences.put(
            measure,
            new Difference(
                gap.size(),
                gap.mean(),
                interval == null ? null : interval.low(),
                interval == null ? null : interval.high(),
                (double) gap.countAbove(dust) / gap.size(),
                (double) gap.countBelow(-dust) / gap.size(),
                after.valueAtRisk(tail, level) - before.valueAtRisk(tail, level),
                after.cvar(tail, level) - before.cvar(tail, level)));
      }
    }
    return differences;
  }

  private static double[] less(double[] these, double[] those) {
    double[] gaps = new double[these.length];
    Arrays.setAll(gaps, i -> these[i] - those[i]);
    return gaps;
  }

  private static Sample paired(double[] values, double[] gaps) {
    double[] kept = new double[values.length];
    Arrays.setAll(kept, i -> Double.isFinite(gaps[i]) ? values[i] : Double.NaN);
    return new Sample(kept);
  }

  /** The complete replications from the highest loss down, or from an owner's highest loss. */
  List<Replication> byLoss(@Nullable String owner) {
    return ranked(owner == null ? Measure.LOSS : layout.lossOf(owner));
  }

  /** The complete replications, from a measure's bad tail. Loss, service and surplus break ties. */
  List<Replication> ranked(Measure leading) {
    return rows.stream()
        .filter(row -> row.course().status().isComplete())
        .sorted(
            worstFirst(leading)
                .thenComparing(worstFirst(Measure.LOSS))
                .thenComparing(worstFirst(Measure.SERVICE))
                .thenComparing(worstFirst(Measure.SURPLUS)))
        .toList();
  }

  private Comparator<Replication> worstFirst(Measure measure) {
    int column = layout.column(measure);
    int sign = measure.badTail() == Measure.Tail.LOW ? 1 : -1;
    // Adding 0 makes -0 and 0 a tie.
    return Comparator.comparingDouble(row -> sign * row.values()[column] + 0.0);
  }

  /** The disruptions, first those of which the bad tail holds the most beyond the usual. */
  List<Alternative.Cause> causes(List<Replication> ranked, double level) {
    List<Alternative.Cause> causes = new ArrayList<>();
    for (int i = 0; i < layout.disruptions.size() && !ranked.isEmpty(); i++) {
      causes.add(
          new Alternative.Cause(
              layout.disruptions.get(i),
              tailMean(ranked, layout.eventsColumn(i), 0),
              tailMean(ranked, layout.eventsColumn(i), level),
              tailMean(ranked, layout.periodsColumn(i), 0),
              tailMean(ranked, layout.periodsColumn(i), level)));
    }
    causes.sort(Comparator.comparingDouble(cause -> cause.periods() - cause.periodsInTail()));
    return causes;
  }

  private static double tailMean(List<Replication> ranked, int column, double level) {
    double first = ranked.get(0).values()[column];
    double offset = 0;
    for (int rank = 0; rank < ranked.size(); rank++) {
      offset +=
          Sample.tailWeight(rank, ranked.size(), level)
              * (ranked.get(rank).values()[column] - first);
    }
    return Math.max(0, first + offset);
  }
}
