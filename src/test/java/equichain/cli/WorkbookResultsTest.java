package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import equichain.io.Examples;
import equichain.io.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Results as a workbook, and the columns by which their tables join. */
class WorkbookResultsTest {
  private static final String MODEL =
      """
      {format: 2, simulation: {periods: 3},
       firms: [{id: '12', product: 'tea', owner: '=1+1', tags: ['a', 'b'], cost: {linear: 2}},
               {id: 'Shop', owner: '=1+1', cost: {linear: 1}}],
       markets: [{id: 'Town', demand: {quantity: 5, price: 10}}],
       links: [{from: '12', to: 'Shop', mode: 'sea', tags: ['slow']}, {from: 'Shop', to: 'Town'}],
       disruptions: [{id: 'fire', at: 1, duration: 1, effects: [{targets: ['12'], capacity: 0}]}],
       remedies: [{id: 'cheaper', cost: 1, changes: ['firms.Shop.cost.linear=0']}]}
      """;

  @TempDir Path folder;
  private Path model;
  private Path out;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("model.json"), MODEL);
    out = folder.resolve("out");
  }

  private void run(String command, String... more) {
    Stream<Object> usual = Stream.of(command, model, "--no-report", "--force", "--out", out);
    Cli call = Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
    assertThat(call.exit()).as(call.err()).isZero();
  }

  private ReadableWorkbook book() throws IOException {
    return new ReadableWorkbook(out.resolve("results.xlsx").toFile());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "solve",
        "check",
        "assess",
        "exposure",
        "stress --replications 2",
        "protect --replications 2",
        "sweep --vary firms.Shop.capacity=1,2"
      })
  void everyTableOfACommandIsASheet(String command) throws IOException {
    List<String> words = List.of((command + " --xlsx").split(" "));
    run(words.get(0), words.subList(1, words.size()).toArray(String[]::new));
    try (ReadableWorkbook book = book();
        Stream<Path> files = Files.list(out)) {
      assertThat(book.getSheets().map(Sheet::getName)).startsWith("summary", "figures");
      for (Path table : files.filter(file -> file.toString().endsWith(".csv")).toList()) {
        String name = table.getFileName().toString().replace(".csv", "");
        assertThat(book.findSheet(name).orElseThrow().read())
            .hasSameSizeAs(Files.readAllLines(table));
      }
    }
  }

  @Test
  void textStaysTextAndNumbersAreNumbers() throws IOException {
    run("solve", "--xlsx");
    try (ReadableWorkbook book = book()) {
      List<Row> rows = book.findSheet("firm-results").orElseThrow().read();
      List<String> titles = rows.get(0).stream().map(cell -> cell.getText()).toList();
      Row firm = rows.get(1);
      assertThat(firm.getCell(titles.indexOf("id")).getValue()).isEqualTo("12");
      assertThat(firm.getCell(titles.indexOf("owner")).getType()).isEqualTo(CellType.STRING);
      assertThat(firm.getCell(titles.indexOf("owner")).getValue()).isEqualTo("=1+1");
      assertThat(firm.getCell(titles.indexOf("throughput")).asNumber().doubleValue())
          .isCloseTo(5, within(1e-6));
    }
    run("solve");
    assertThat(out.resolve("results.xlsx")).doesNotExist();
  }

  @Test
  void rowsSayWhatTheirObjectsAre() throws IOException {
    run("run", "--link-periods");
    List<String> links = Files.readAllLines(out.resolve("link-periods.csv"));
    assertThat(links.get(0)).isEqualTo("period,link,flow,price,from,to,mode,product,owner,tags");
    assertThat(links.get(1)).endsWith(",12,Shop,sea,tea,'=1+1,slow");
    assertThat(Files.readAllLines(out.resolve("firm-periods.csv")).get(1))
        .endsWith(",tea,'=1+1,\"a; b\"");
    assertThat(Files.readAllLines(out.resolve("market-results.csv")).get(1)).endsWith(",tea,");
  }

  @Test
  void solveAddsUpAnOwnersProfit() {
    run("solve", "--owner", "=1+1");
    assertThat(new JsonMapper().readTree(out.resolve("result.json")).at("/owner/profit").asDouble())
        .isCloseTo(5 * (10 - 2 - 1), within(1e-6));
    assertThat(Cli.run("solve", model, "--owner", "Shop", "--out", folder.resolve("no")).exit())
        .isEqualTo(2);
  }

  @Test
  void anExampleIsWrittenAsAWorkbookThatNoResultReplaces() throws IOException {
    assertThat(Cli.run("example", "company", "--xlsx", "--out", out).exit()).isZero();
    assertThat(Cli.run("example", "company", "--xlsx", "--out", out).exit()).isEqualTo(2);
    Path book = Files.move(out.resolve("company.xlsx"), out.resolve("results.xlsx"));
    assertThat(Cli.run("check", book, "--xlsx", "--force", "--out", out).err())
        .contains("is the model");
    assertThat(ModelFile.read(book).model())
        .isEqualTo(ModelFile.read(Examples.write("company", folder, false)).model());
  }
}
