package equichain.results.sweep;

import equichain.results.Attractor;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.ResultFolder;
import equichain.results.page.Rounded;
import equichain.results.sweep.SweepResults.Found;
import equichain.study.LongRun;
import equichain.study.Orbit;
import equichain.study.Stability;
import equichain.sweep.Sweep;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The data of a sweep's bifurcation diagram and stability map. Points at which the agents did not
 * settle are what these are about, so they are in it.
 */
record SweepDynamics(SweepResults sweep) {

  private static Optional<Attractor> at(Sweep.Point<Found> point) {
    return Optional.ofNullable(point.result()).map(Found::attractor);
  }

  /** Whether any point has more to show than that a rule with no radius settled. */
  boolean isTelling() {
    return sweep.points().stream()
        .flatMap(point -> at(point).stream())
        .anyMatch(
            one ->
                one.stability() != null
                    || (one.behaviour() != null && one.behaviour() != LongRun.Behaviour.SETTLES));
  }

  @Nullable Fields fields() {
    if (!isTelling()) {
      return null;
    }
    return new Fields()
        .put("verdicts", List.of(Stability.Verdict.values()))
        .put("behaviours", List.of(LongRun.Behaviour.values()))
        .put("verdict", column(one -> one.map(Attractor::stability).map(found -> found.verdict())))
        .put("behaviour", column(one -> one.map(Attractor::behaviour)))
        .put("radius", column(one -> one.map(Attractor::stability).map(Stability::radius)))
        .put(
            "series",
            sweep.axes().size() > 1 ? null : column(one -> one.map(SweepDynamics::series)));
  }

  private List<@Nullable Object> column(Function<Optional<Attractor>, Optional<?>> value) {
    return sweep.points().stream()
        .<@Nullable Object>map(point -> value.apply(at(point)).orElse(null))
        .toList();
  }

  private static List<Fields> series(Attractor attractor) {
    return attractor.series().stream()
        .map(one -> Fields.of(one).without("chosen").put("values", Rounded.of(one.values())))
        .toList();
  }

  /** The dots of the bifurcation diagram, if there is one. */
  void writeOrbits(ResultFolder folder) {
    if (sweep.axes().size() > 1 || !isTelling()) {
      return;
    }
    try (CsvTable table =
        folder.table(
            "orbits.csv", "point", sweep.axes().get(0).path(), "behaviour", "measure", "value")) {
      for (int i = 0; i < sweep.points().size(); i++) {
        Sweep.Point<Found> point = sweep.points().get(i);
        for (Orbit.Series series : at(point).map(Attractor::series).orElse(List.of())) {
          for (double value : series.values()) {
            table.row(
                i,
                SweepResults.typed(point.values().get(0)),
                at(point).map(Attractor::behaviour).orElse(null),
                series.name(),
                value);
          }
        }
      }
    }
  }
}
