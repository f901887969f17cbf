package equichain.results.sweep;

import equichain.model.Assignment;
import equichain.model.Disruption;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Spelling;
import equichain.results.Fields;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.sweep.PointFigures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the results of a tornado and of samples both say about their runs. */
@Internal
public final class ExperimentRuns {
  static final String POINTS = "points.csv";
  static final int MOST_MESSAGES = 5;

  /** The inputs that a summary's first sentence names. */
  static final int LEADERS = 3;

  private ExperimentRuns() {}

  /** What is kept of the swept command's results. */
  public static PointFigures figuresOf(Results results) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    results
        .headlines()
        .asMap()
        .forEach(
            (name, value) -> {
              if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                outputs.put(name, number.doubleValue());
              }
            });
    return PointFigures.of(outputs, results.choices(), results.warnings(), results.faults());
  }

  /** The name of a choice, as an output. */
  static String chosen(String id) {
    return "chosen: " + id;
  }

  /** A run's columns in points.csv. */
  static Fields row(PointFigures run) {
    Fields row = new Fields().put("error", run.error());
    run.outputs().forEach(row::put);
    run.choices().forEach((id, chosen) -> row.put(chosen(id), chosen));
    return row;
  }

  static String text(String output, double value) {
    return output.contains("service") ? Summary.percent(value) : Summary.number(value);
  }

  static String fault(List<Assignment> changes, PointFigures run) {
    return changes.stream()
            .map(change -> change.path() + "=" + Spelling.shorten(change.value()))
            .collect(Collectors.joining(", ", "at ", ": "))
        + run.error();
  }

  /** The runs' own warnings, after one for a study that rests on a single draw. */
  static Stream<String> warnings(String of, Model model, Stream<PointFigures> runs) {
    boolean drawsEvents =
        model.effectiveDisruptions().stream()
            .anyMatch(one -> !(one instanceof Disruption.Scripted));
    Map<String, String> oneOfEachKind = new LinkedHashMap<>();
    runs.flatMap(run -> run.warnings().stream())
        .forEach(warning -> oneOfEachKind.putIfAbsent(warning.replaceAll("[\\d.,]", ""), warning));
    return Stream.concat(
        of.equals("run") && drawsEvents
            ? Stream.of(
                "a run meets one draw of the random disruptions, so their odds and lengths may matter much more, or less, than they do here; --of stress averages over many draws")
            : Stream.empty(),
        oneOfEachKind.values().stream()
            .limit(MOST_MESSAGES)
            .map(warning -> "at some points: " + warning));
  }
}
