package equichain.results.run;

import equichain.results.Fields;
import equichain.results.page.Rounded;
import equichain.simulation.Episode;
import equichain.study.TracePoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The trace of the opening and of the longest later episodes. */
final class Convergence {
  private static final int MOST_LATER_EPISODES = 30;

  /** The trace thins an episode's rounds itself, to some thousands at most. */
  private static final int MOST_POINTS = 1200;

  private final List<List<TracePoint>> kept = new ArrayList<>();

  void add(TracePoint point) {
    if (kept.isEmpty() || last(last(kept)).episode() != point.episode()) {
      dropShortest();
      kept.add(new ArrayList<>());
    }
    last(kept).add(point);
  }

  private void dropShortest() {
    if (kept.size() > 1 + MOST_LATER_EPISODES) {
      kept.subList(1, kept.size()).stream()
          .min(Comparator.comparingInt(points -> last(points).round()))
          .ifPresent(kept::remove);
    }
  }

  private static <T> T last(List<T> items) {
    return items.get(items.size() - 1);
  }

  List<Fields> fields(List<Episode> episodes) {
    dropShortest();
    return kept.stream().map(points -> fields(points, episodes)).toList();
  }

  private static Fields fields(List<TracePoint> all, List<Episode> episodes) {
    // An odd stride keeps both sides of a cycle of two rounds.
    int stride = RunTimeline.stepFor(all.size(), MOST_POINTS) | 1;
    List<TracePoint> points = new ArrayList<>();
    for (int i = 0; i < all.size() - 1; i += stride) {
      points.add(all.get(i));
    }
    points.add(last(all));
    Integer period = all.get(0).period();
    return new Fields()
        .put("period", period)
        .put(
            "status",
            episodes.stream()
                .filter(episode -> Objects.equals(episode.period(), period))
                .reduce((earlier, later) -> later)
                .map(Episode::status)
                .orElse(null))
        .put("round", column(points, TracePoint::round))
        .put("residual", column(points, TracePoint::residual))
        .put(
            "distance",
            column(points, point -> Objects.requireNonNullElse(point.distance(), Double.NaN)));
  }

  private static Rounded column(List<TracePoint> points, ToDoubleFunction<TracePoint> value) {
    return Rounded.of(points.stream().mapToDouble(value).toArray());
  }
}
