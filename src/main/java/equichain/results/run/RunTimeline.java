package equichain.results.run;

import equichain.model.Tolerance;
import equichain.results.Fields;
import equichain.results.page.Rounded;
import equichain.simulation.Impact;
import equichain.simulation.PeriodTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The whole network's totals over time. A long run is cut into equal steps, each with its mean, its
 * lowest and its highest value, so that an outage of a single period still shows.
 */
final class RunTimeline {
  private static final int MOST_STEPS = 1000;
  private static final int MOST_LANES = 12;

  private final int step;
  private final int[] counts;
  private final int[] unsettled;
  private final Series service;
  private final Series baseline;
  private final Series price;
  private int steps;
  private @Nullable PeriodTotals worst;
  private @Nullable PeriodTotals dearest;

  private final class Series {
    final double[] sum = new double[counts.length];
    final double[] low = new double[counts.length];
    final double[] high = new double[counts.length];

    void add(int at, double value) {
      sum[at] += value;
      low[at] = counts[at] == 0 ? value : Math.min(low[at], value);
      high[at] = counts[at] == 0 ? value : Math.max(high[at], value);
    }

    Fields fields() {
      double[] mean = new double[steps];
      Arrays.setAll(mean, at -> sum[at] / counts[at]);
      Fields fields = new Fields().put("y", Rounded.of(mean));
      return step == 1
          ? fields
          : fields
              .put("low", Rounded.of(low).subList(0, steps))
              .put("high", Rounded.of(high).subList(0, steps));
    }
  }

  RunTimeline(int periods) {
    step = stepFor(periods, MOST_STEPS);
    counts = new int[Math.min(periods, MOST_STEPS)];
    unsettled = new int[counts.length];
    service = new Series();
    baseline = new Series();
    price = new Series();
  }

  /** The fewest periods a step that cut a run into no more than so many steps. */
  static int stepFor(int periods, int mostSteps) {
    return Math.max(0, periods - 1) / mostSteps + 1;
  }

  void add(PeriodTotals totals) {
    int at = totals.period() / step;
    service.add(at, totals.service());
    baseline.add(at, totals.baselineService());
    price.add(at, totals.price());
    counts[at]++;
    unsettled[at] += totals.settled() ? 0 : 1;
    steps = at + 1;
    // Of periods that differ only by the tolerance, the first counts as the worst.
    if (worst == null
        || totals.service() < worst.service() - Tolerance.DUST * (1 - worst.service())) {
      worst = totals;
    }
    if (dearest == null || totals.price() > dearest.price() * (1 + Tolerance.DUST)) {
      dearest = totals;
    }
  }

  Fields fields(List<Impact> impacts, int periods) {
    return new Fields()
        .put("step", step)
        .put("service", service.fields())
        .put("baseline", baseline.fields())
        .put("price", price.fields())
        .put("unsettled", Arrays.stream(unsettled, 0, steps).boxed().toList())
        .put("worst", brief(worst, impacts))
        .put("dearest", brief(dearest, impacts))
        .put("lanes", lanes(impacts, periods));
  }

  private static @Nullable Fields brief(@Nullable PeriodTotals totals, List<Impact> impacts) {
    if (totals == null) {
      return null;
    }
    int period = totals.period();
    List<String> inForce =
        impacts.stream()
            .filter(impact -> impact.start() <= period && period < end(impact) + impact.recovery())
            .map(Impact::id)
            .distinct()
            .toList();
    return new Fields()
        .put("period", period)
        .put("service", totals.service())
        .put("baseline", totals.baselineService())
        .put("price", totals.price())
        .put("during", inForce);
  }

  private static double end(Impact impact) {
    return impact.end() == null ? Double.POSITIVE_INFINITY : impact.end();
  }

  /** One lane a disruption, the last for all that remain; events too close to tell apart merge. */
  private static List<Fields> lanes(List<Impact> impacts, int periods) {
    List<String> ids = impacts.stream().map(Impact::id).distinct().toList();
    int named = ids.size() <= MOST_LANES ? ids.size() : MOST_LANES - 1;
    Map<Integer, List<Impact>> byLane = new LinkedHashMap<>();
    for (Impact impact : impacts) {
      int lane = ids.subList(0, named).indexOf(impact.id());
      byLane.computeIfAbsent(lane, unused -> new ArrayList<>()).add(impact);
    }
    List<Fields> lanes = new ArrayList<>();
    byLane.forEach(
        (lane, events) ->
            lanes.add(
                new Fields()
                    .put("label", lane >= 0 ? ids.get(lane) : (ids.size() - named) + " others")
                    .put("inForce", spans(events, false, periods))
                    .put("recovering", spans(events, true, periods))));
    return lanes;
  }

  private static List<Rounded> spans(List<Impact> events, boolean withRecovery, int periods) {
    double least = periods / (2.0 * MOST_STEPS);
    List<double[]> spans = new ArrayList<>();
    for (Impact event : events) {
      double end = Math.min(periods, end(event) + (withRecovery ? event.recovery() : 0));
      double[] latest = spans.isEmpty() ? null : spans.get(spans.size() - 1);
      if (latest != null && event.start() <= latest[1] + least) {
        latest[1] = Math.max(latest[1], end);
      } else {
        spans.add(new double[] {event.start(), end});
      }
    }
    return spans.stream().map(Rounded::of).toList();
  }
}
