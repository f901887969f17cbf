package equichain.results.stress;

import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.ResultFolder;
import equichain.simulation.Impact;
import equichain.stress.Alternative;
import equichain.stress.Band;
import equichain.stress.Difference;
import equichain.stress.Measure;
import equichain.stress.Metric;
import equichain.stress.Survival;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The tables of a stress test that are written at its end. Each row names its model. */
record StressTables(StressResults results, ResultFolder folder) {
  private static final List<String> MEASURE = List.of("scope", "id", "name", "badTail");

  static List<String> names(boolean withAlternatives, boolean withSurvival) {
    List<String> names =
        new ArrayList<>(
            List.of("metrics.csv", "bands.csv", "worst.csv", "worst-events.csv", "causes.csv"));
    if (withAlternatives) {
      names.add("differences.csv");
    }
    if (withSurvival) {
      names.add("survival.csv");
    }
    return names;
  }

  void write() {
    table("metrics.csv", MEASURE, Metric.class, i -> byMeasure(found(i).metrics()));
    if (results.sources().size() > 1) {
      table("differences.csv", MEASURE, Difference.class, i -> byMeasure(found(i).differences()));
    }
    table(
        "bands.csv",
        List.of("name"),
        Band.Point.class,
        i ->
            found(i).bands().stream()
                .flatMap(
                    band ->
                        band.points().stream()
                            .map(point -> Fields.of(point).put("name", band.name()))));
    table(
        "worst.csv",
        List.of(
            "replication",
            "service",
            "unmet",
            "profit",
            "timeToRecover",
            "events",
            "replay",
            "loss",
            "surplus",
            "agentsLoss"),
        i -> found(i).worst().stream().map(worst -> results.row(i, worst.replication())));
    table(
        "worst-events.csv",
        List.of("replication"),
        Impact.class,
        i -> found(i).worst().stream().flatMap(StressTables::events));
    table(
        "causes.csv",
        List.of(),
        Alternative.Cause.class,
        i -> found(i).causes().stream().map(Fields::of));
    if (!found(0).survival().isEmpty()) {
      table(
          "survival.csv",
          List.of(),
          Survival.class,
          i -> found(i).survival().stream().map(Fields::of));
    }
  }

  private Alternative found(int index) {
    return results.stress().alternatives().get(index);
  }

  private static Stream<Fields> byMeasure(Map<Measure, ?> values) {
    return values.entrySet().stream().map(one -> Fields.of(one.getKey()).putAll(one.getValue()));
  }

  private static Stream<Fields> events(Alternative.Worst worst) {
    return worst.events().stream()
        .map(event -> Fields.of(event).put("replication", worst.replication().number()));
  }

  private void table(
      String name,
      List<String> first,
      Class<? extends Record> type,
      IntFunction<Stream<Fields>> rowsOfModel) {
    table(name, List.of(CsvTable.columnsOf(first, type)), rowsOfModel);
  }

  private void table(String name, List<String> columns, IntFunction<Stream<Fields>> rowsOfModel) {
    List<String> all = new ArrayList<>(columns);
    all.add(0, "model");
    try (CsvTable table = folder.table(name, all.toArray(String[]::new))) {
      for (int i = 0; i < results.sources().size(); i++) {
        String model = results.sources().get(i).name();
        rowsOfModel.apply(i).forEachOrdered(row -> table.add(row.put("model", model)));
      }
    }
  }
}
