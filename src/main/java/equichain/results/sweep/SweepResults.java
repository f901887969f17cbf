package equichain.results.sweep;

import static equichain.results.Summary.count;

import equichain.model.Internal;
import equichain.results.About;
import equichain.results.Attractor;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.ResultValue;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.sweep.Axis;
import equichain.sweep.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of {@code sweep}. */
@Internal
public record SweepResults(String of, List<Axis> axes, List<Sweep.Point<Found>> points)
    implements Results {
  private static final int MOST_HEADLINES = 5;

  /** Of a bifurcation diagram: the dots at one point, and at all. */
  private static final int MOST_ROUNDS = 250;

  private static final int MOST_DOTS = 150_000;

  /** How many of its last rounds each point keeps. */
  public static int roundsToKeep(List<Axis> axes) {
    return axes.size() > 1 ? 0 : Math.min(MOST_ROUNDS, MOST_DOTS / axes.get(0).values().size());
  }

  /** What the swept command found at one point. */
  public record Found(
      Fields fields,
      Fields headlines,
      List<String> faults,
      List<String> warnings,
      @Nullable Attractor attractor) {
    /** It keeps so many rounds for a bifurcation diagram. */
    public static Found in(Results results, int rounds) {
      return new Found(
          results.fields(),
          results.headlines(),
          results.faults(),
          results.warnings(),
          results.attractor(rounds));
    }
  }

  /** Why a point is unsound or has no result; null if it is fine. */
  static @Nullable String error(Sweep.Point<Found> point) {
    Found found = point.result();
    return found == null
        ? point.error()
        : found.faults().isEmpty() ? null : String.join("; ", found.faults());
  }

  /** A value as a number where it is one. */
  static Object typed(String value) {
    if (value.matches("-?(0|[1-9]\\d{0,17})")) {
      return Long.valueOf(value);
    }
    return value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? (Object) Double.valueOf(value)
        : value;
  }

  /** Each axis with its path and its values. */
  List<Fields> typedAxes() {
    return axes.stream()
        .map(
            axis ->
                new Fields()
                    .put("path", axis.path())
                    .put("values", axis.values().stream().map(SweepResults::typed).toList()))
        .toList();
  }

  private Fields values(Sweep.Point<Found> point) {
    Fields values = new Fields();
    IntStream.range(0, axes.size())
        .forEach(i -> values.put(axes.get(i).path(), typed(point.values().get(i))));
    return values;
  }

  private long failed() {
    return points.stream().map(SweepResults::error).filter(Objects::nonNull).count();
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("of", of)
        .put("axes", typedAxes())
        .put("failed", failed())
        .put(
            "points",
            points.stream()
                .map(
                    point ->
                        new Fields()
                            .put("values", values(point))
                            .put("error", error(point))
                            .put(
                                "result",
                                point.result() == null
                                    ? null
                                    : ResultFolder.result(of, point.result().fields())))
                .toList());
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    List<String> place = Stream.concat(Stream.of("point"), axes.stream().map(Axis::path)).toList();
    List<Fields> rows = new ArrayList<>();

    try (CsvTable table =
        folder.table(
            "sweep.csv",
            Stream.concat(place.stream(), Stream.of("section", "id", "measure", "value", "sound"))
                .toArray(String[]::new))) {
      for (Sweep.Point<Found> point : points) {
        Fields row =
            new Fields().put("point", rows.size()).putAll(values(point)).put("error", error(point));
        for (ResultValue measure :
            point.result() == null
                ? List.<ResultValue>of()
                : ResultValue.allOf(point.result().fields())) {
          if (measure.value() instanceof Number) {
            table.add(
                new Fields()
                    .put("point", rows.size())
                    .putAll(values(point))
                    .putAll(measure)
                    .put("measure", measure.name())
                    .put("sound", error(point) == null));
          }
          if (measure.isHeadline()) {
            row.put(measure.name(), measure.value());
          }
        }

        rows.add(row);
      }
    }
    folder.writeTable("points.csv", About.NOTHING, rows);
    new SweepDynamics(this).writeOrbits(folder);
  }

  @Override
  public void summarize(Summary summary) {

    List<String> headlines =
        points.stream()
            .map(Sweep.Point::result)
            .filter(Objects::nonNull)
            .flatMap(found -> found.headlines().asMap().keySet().stream())
            .distinct()
            .limit(MOST_HEADLINES)
            .toList();
    String course = headlines.isEmpty() ? null : new SweepWords(this).course(headlines.get(0));
    summary.say(
        (course == null ? "" : "The figure '" + headlines.get(0) + "' " + course + " ")
            + "The "
            + of
            + " command was repeated at "
            + count(points.size(), "point")
            + (failed() == 0 ? "." : "; " + failed() + " failed."));
    summary.table(
        Stream.concat(
                axes.stream().map(Axis::path), Stream.concat(headlines.stream(), Stream.of("")))
            .toList(),
        points,
        point ->
            Stream.concat(
                    point.values().stream(),
                    Stream.concat(
                        headlines.stream().map(name -> SweepWords.cell(point, name)),
                        Stream.of(error(point) == null ? "" : "failed")))
                .toList(),
        "points.csv",
        25);
    if (headlines.contains("loss") && headlines.contains("surplus")) {
      summary.say(
          "Compare points by their surplus: a network with little to lose has a small loss. Service is measured at the opening prices of the model before any axis changes it.");
    }
    summary.say("sweep.csv has every figure of every point.");
  }

  @Override
  public List<String> faults() {
    return points.stream()
        .filter(point -> error(point) != null)
        .limit(5)
        .map(point -> "at " + values(point).asMap() + ": " + error(point))
        .toList();
  }

  @Override
  public List<String> warnings() {
    return points.stream()
        .map(Sweep.Point::result)
        .filter(Objects::nonNull)
        .flatMap(found -> found.warnings().stream())
        .distinct()
        .limit(5)
        .map(warning -> "at some points: " + warning)
        .toList();
  }

  @Override
  public Page page() {
    return Page.of(
        SweepPage.of(this),
        "heat-map.js",
        "scatter.js",
        "sweep-grid.js",
        "sweep-dynamics.js",
        "page-sweep.js");
  }
}
