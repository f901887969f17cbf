package equichain.results.page;

import equichain.model.Internal;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.ResultFolder;
import equichain.study.Basins;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each random start with the equilibrium that it reached, as a table and for the page. */
@Internal
public record BasinResults(Basins basins) {
  private static final int MOST_DRAWN = 10_000;

  public void write(ResultFolder folder, String file) {
    String[] columns =
        Stream.concat(
                Stream.of("start", "equilibrium", "status", "rounds"),
                basins.coordinates().stream())
            .toArray(String[]::new);
    try (CsvTable table = folder.table(file, columns)) {
      for (int i = 0; i < basins.starts().size(); i++) {
        Basins.Origin origin = basins.starts().get(i);
        Fields row = Fields.of(origin).without("at").put("start", i);
        for (int j = 0; j < origin.at().size(); j++) {
          row.put(basins.coordinates().get(j), origin.at().get(j));
        }
        table.add(row);
      }
    }
  }

  public Fields page() {
    List<Basins.Origin> drawn = basins.starts().stream().limit(MOST_DRAWN).toList();
    return new Fields()
        .put("reached", drawn.stream().map(Basins.Origin::equilibrium).toList())
        .put(
            "coordinates",
            IntStream.range(0, basins.coordinates().size())
                .mapToObj(
                    i ->
                        new Fields()
                            .put("name", basins.coordinates().get(i))
                            .put(
                                "values",
                                Rounded.of(
                                    drawn.stream().map(origin -> origin.at().get(i)).toList()))
                            .put(
                                "equilibria",
                                basins.equilibria().stream().map(point -> point.get(i)).toList()))
                .toList());
  }
}
