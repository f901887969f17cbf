package equichain.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import equichain.assess.Assess;
import equichain.design.DesignOptions;
import equichain.design.Designer;
import equichain.equilibrium.SolverSettings;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.results.page.NetworkSnapshot;
import equichain.results.page.Rounded;
import equichain.stress.Stress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What a report holds, without a browser. */
class ReportDataTest {
  private static final long MOST_BYTES = 20_000_000;

  private Reports reports;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    reports = new Reports(folder);
  }

  /** So many firms, each selling to as many markets. The last sells least, and has an outage. */
  static String wide(int size) {
    return """
        {"format": 1, "firms": [$firms], "markets": [$markets], "links": [$links],
         "disruptions": [{"id": "fire", "at": 100, "duration": 1, "effects": [{"targets": ["F$last"], "capacity": 0}]}]}
        """
        .replace("$last", Integer.toString(size - 1))
        .replace(
            "$firms",
            IntStream.range(0, size)
                .mapToObj(
                    f ->
                        "{\"id\": \"F" + f + "\", \"cost\": {\"linear\": " + (10 + 0.01 * f) + "}}")
                .collect(joining(",")))
        .replace(
            "$markets",
            IntStream.range(0, size)
                .mapToObj(
                    k ->
                        "{\"id\": \"K"
                            + k
                            + "\", \"demand\": {\"type\": \"linear\", \"intercept\": "
                            + (100 + k)
                            + ", \"slope\": 1}}")
                .collect(joining(",")))
        .replace(
            "$links",
            IntStream.range(0, size * size)
                .mapToObj(
                    l ->
                        "{\"from\": \"F"
                            + l / size
                            + "\", \"to\": \"K"
                            + l % size
                            + "\", \"cost\": {\"quadratic\": 5}}")
                .collect(joining(",")));
  }

  @Test
  void framesHoldWhatTheTablesHold() throws IOException {
    Path report = reports.of(0, "run", "configs/appliances.json", "--set", "simulation.periods=80");
    JsonNode data = Reports.data(report);
    List<String> ids =
        data.at("/network/agents").valueStream().map(agent -> agent.get("id").asString()).toList();
    Map<String, Map<String, String>> columns =
        Map.of(
            "firm",
                Map.of(
                    "throughput",
                    "quantity",
                    "value",
                    "price",
                    "profit",
                    "profit",
                    "stock",
                    "stock"),
            "market", Map.of("delivered", "quantity", "price", "price", "wanted", "limit"));
    columns.forEach(
        (kind, fields) ->
            assertThat(Cli.table(report.resolveSibling(kind + "-periods.csv")))
                .isNotEmpty()
                .allSatisfy(
                    row ->
                        fields.forEach(
                            (column, field) -> {
                              double exact = Double.parseDouble(row.get(column));
                              JsonNode shown =
                                  data.at(
                                      "/frames/"
                                          + row.get("period")
                                          + "/"
                                          + field
                                          + "/"
                                          + ids.indexOf(row.get(kind)));
                              assertThat(shown.asDouble())
                                  .isCloseTo(exact, within(0.02 + 1e-5 * Math.abs(exact)));
                            })));
  }

  @Test
  void thinningAHundredThousandPeriodsHidesNoOutage() throws IOException {
    // In the step of the first outage, the other plant loses a little for one period too.
    String dip =
        ", {\"id\": \"dip\", \"at\": 50, \"duration\": 1, \"effects\": [{\"targets\": [\"Other\"], \"capacity\": 0.5}]}";
    Path report = reports.of(0, "run", reports.model(Reports.plants(100_000, dip)));
    assertThat(Files.size(report)).isLessThan(MOST_BYTES);
    JsonNode data = Reports.data(report);
    assertThat(data.get("frames")).hasSize(1000);
    assertThat(data.at("/timeline/service/low/0").asDouble()).isEqualTo(0.6);
    assertThat(data.at("/timeline/service/y/0").asDouble()).isEqualTo(1 - (0.4 + 0.1) / 100);
    assertThat(data.at("/timeline/service/low/1").asDouble()).isEqualTo(1);
    JsonNode frame = data.at("/frames/0");
    assertThat(frame.get("period").asInt()).isEqualTo(5);
    assertThat(frame.at("/low/quantity/1").asDouble()).isEqualTo(30);
    assertThat(Character.digit(frame.get("marks").asString().charAt(1), 16))
        .isEqualTo(NetworkSnapshot.FULL | NetworkSnapshot.DISRUPTED_NEARBY);
    assertThat(data.at("/timeline/lanes")).hasSize(2);
  }

  @Test
  void thinningAHundredThousandLinksKeepsWhatIsDisrupted() throws IOException {
    Path report =
        reports.of(
            0,
            "run",
            reports.model(wide(317)),
            "--set",
            "simulation.roundsPerPeriod=1",
            "--set",
            "simulation.periods=400",
            "--set",
            "simulation.tolerance=1e-3",
            "--no-trace");
    assertThat(Files.size(report)).isLessThan(MOST_BYTES);
    JsonNode data = Reports.data(report);
    assertThat(data.at("/network/linkCount").asInt()).isEqualTo(317 * 317);
    List<String> ids =
        data.at("/network/agents").valueStream().map(agent -> agent.get("id").asString()).toList();
    assertThat(ids).contains("F316", "F0", "K316").doesNotContain("F315", "K0");
    assertThat(
            data.get("frames")
                .valueStream()
                .map(frame -> frame.get("marks").asString().charAt(ids.indexOf("F316"))))
        .containsOnlyOnce('3');
  }

  @Test
  void aHistogramHoldsEveryReplication() throws IOException {
    Path report =
        reports.of(
            0, "stress", "configs/critical-needs-1.json", "--replications", 25, "--no-survival");
    JsonNode histogram = Reports.data(report).at("/histograms/service");
    List<Double> shares = histogram.at("/shares/0").valueStream().map(JsonNode::asDouble).toList();
    double[] services =
        Cli.table(report.resolveSibling("replications.csv")).stream()
            .mapToDouble(row -> Double.parseDouble(row.get("service")))
            .sorted()
            .toArray();
    double firstEdge = services[0] + (services[24] - services[0]) / shares.size();
    assertThat(shares).hasSizeGreaterThan(1);
    assertThat(shares.stream().mapToDouble(Double::doubleValue).sum()).isCloseTo(1, within(1e-5));
    assertThat(shares.get(0))
        .isCloseTo(
            IntStream.range(0, 25).filter(i -> services[i] < firstEdge).count() / 25.0,
            within(1e-5));
  }

  @Test
  void theSameRunGivesTheSameBytesWhereverItIsWritten() throws IOException {
    String model = Reports.plants(20, "");
    assertThat(reports.of(0, "run", reports.model(model)))
        .hasSameBinaryContentAs(reports.of(0, "run", reports.model(model)));
  }

  @Test
  void javaUsersGetTheCommandsPages() throws IOException {
    Path file = reports.model(Reports.plants(20, ""));
    Model model = ModelFile.read(file).model();
    assertThat(written(Report.ofRun(model, 0))).hasSameBinaryContentAs(reports.of(0, "run", file));
    assertThat(written(Report.ofSolve(model, null, SolverSettings.DEFAULT)))
        .hasSameBinaryContentAs(reports.of(0, "solve", file));
    assertThat(written(Report.of(model, Assess.of(model).execute())))
        .hasSameBinaryContentAs(reports.of(0, "assess", file));
    assertThat(
            Reports.data(written(Report.of(Stress.of(model).replications(2).execute())))
                .at("/models/0/metrics/service/mean")
                .asDouble())
        .isCloseTo(0.98, within(1e-6));
    Path chain = Path.of("configs/single-chain.json");
    Model candidates = ModelFile.read(chain).model();
    assertThat(written(Report.of(candidates, Designer.design(candidates, DesignOptions.DEFAULT))))
        .hasSameBinaryContentAs(reports.of(0, "design", chain));
  }

  private Path written(Report report) throws IOException {
    Path file = reports.folder().resolve("own.html");
    report.write(file);
    return file;
  }

  @Test
  void noReportSkipsItAndChangesNoResult() throws IOException {
    Path model = reports.model(Reports.plants(20, ""));
    Path skipped = reports.of(0, "run", model, "--no-report");
    assertThat(skipped).doesNotExist();
    assertThat(Reports.result(skipped)).isEqualTo(Reports.result(reports.of(0, "run", model)));
  }

  @Test
  void roundingKeepsSixDigitsInAnyUnits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-40, 40));
      assertThat(Rounded.of(new double[] {value}).get(0))
          .isCloseTo(value, within(5.1e-6 * Math.abs(value)));
    }
    assertThat(Rounded.of(new double[] {0, 1.23456789, Double.NaN, Double.POSITIVE_INFINITY}))
        .containsExactly(0.0, 1.23457, Double.NaN, Double.POSITIVE_INFINITY);
  }
}
