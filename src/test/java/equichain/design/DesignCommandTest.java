package equichain.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DesignCommandTest {
  private static final String SMAC = "configs/smac.json";
  private static final String CHAIN = "configs/single-chain.json";

  @TempDir Path folder;

  private Cli run(String out, String arguments) {
    Stream<Object> where = Stream.of("--json", "--out", folder.resolve(out));
    return Cli.run(Stream.concat(Stream.of(arguments.split(" ")), where).toArray());
  }

  private List<Map<String, String>> table(String name) {
    return Cli.table(folder.resolve(name));
  }

  @Test
  void everyKnownCommandGivesItsProfit() {
    List<String> commands =
        DesignCases.EXPECTED.get("smac").propertyNames().stream()
            .filter(name -> name.startsWith("design"))
            .toList();
    assertThat(commands).hasSize(6);
    for (String command : commands) {
      JsonNode expected = DesignCases.EXPECTED.get("smac").get(command);
      JsonNode result = run("out", command + " " + SMAC + " --force").json();
      assertThat(result.get("status").asString()).isEqualTo("optimal");
      assertThat(result.get("markets")).isEqualTo(expected.get("markets"));
      assertThat(result.get("expectedProfit").asDouble())
          .isCloseTo(expected.get("expectedProfit").asDouble(), within(1e-5));
    }
  }

  @Test
  void theTablesAddUpToEachDesignsProfit() {
    assertThat(run("out", "design " + SMAC + " --quantities nash").exit()).isZero();
    List<Map<String, String>> designs = table("out/designs.csv");
    assertThat(designs)
        .map(row -> row.get("design"))
        .containsExactly(
            "chosen",
            "ignoring-disruptions",
            "without-stock",
            "without-backup",
            "without-multi-sourcing");
    for (Map<String, String> design : designs) {
      double inMarkets =
          table("out/scenario-markets.csv").stream()
              .filter(row -> row.get("design").equals(design.get("design")))
              .mapToDouble(row -> number(row, "probability") * number(row, "profit"))
              .sum();
      assertThat(inMarkets - number(design, "fixedCost") - number(design, "capacityCost"))
          .isCloseTo(number(design, "expectedProfit"), within(1e-9))
          .isCloseTo(737.5 - number(design, "shortfall"), within(1e-9));
    }
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void theSameModelGivesTheSameBytes() throws IOException {
    run("first", "design " + SMAC);
    run("second", "design " + SMAC);
    for (String file : List.of("result.json", "network.json", "deliveries.csv")) {
      assertThat(folder.resolve("second/" + file))
          .hasBinaryContent(Files.readAllBytes(folder.resolve("first/" + file)));
    }
  }

  @ParameterizedTest
  @CsvSource({SMAC, CHAIN})
  void agentsCanRunTheNetwork(String model) {
    run("design", "design " + model);
    Cli played =
        Cli.run(
            "run",
            folder.resolve("design/network.json"),
            "--set=simulation.periods=20",
            "--json",
            "--out",
            folder.resolve("run"));
    assertThat(played.exit()).as(played.err()).isZero();
    assertThat(played.json().at("/opening/status").asString()).isEqualTo("settled");
  }

  @Test
  void givesTheChainAndItsLevels() {
    JsonNode result = run("out", "design " + CHAIN).json();
    assertThat(DesignCases.strings(result.get("chain"))).containsExactly("C1", "C4", "C7", "C12");
    assertThat(result.get("demand").asDouble()).isCloseTo(346.725, within(1e-9));
    assertThat(result.get("cost").asDouble()).isCloseTo(66121.795, within(1e-6));
    assertThat(table("out/levels.csv"))
        .map(row -> row.get("chain"))
        .containsExactly("C3; C4; C7; C12", "C1; C4; C7; C12", "C1; C4; C9; C10");
  }

  @Test
  void aSweepMapsWhichPolicyWins() {
    // Backup from S2 beats stock in market 5 above 0.0484; stock pays in market 7 below 0.0611.
    Cli sweep =
        run(
            "out",
            "sweep "
                + SMAC
                + " --of design --quantities published --no-comparison"
                + " --vary firms.*.design.holdingCost=0.01,0.055,0.1");
    assertThat(sweep.exit()).as(sweep.err()).isZero();
    assertThat(table("out/points.csv"))
        .map(row -> row.get("policy"))
        .containsExactly("stock", "stock+backup+multi-sourcing", "backup+multi-sourcing");
  }

  @ParameterizedTest
  @CsvSource({
    "configs/five-firms.json, poses no design problem",
    SMAC + " --without stok, multi-sourcing",
    SMAC + " --splits 0, splits",
    SMAC + " --time-limit -1, time-limit",
    SMAC + " --time-limit NaN, time-limit",
    SMAC + " --gap NaN, gap",
    SMAC + " --set firms.S1.cost.quadratic=1, firms.S1.cost.quadratic"
  })
  void refusesBadInput(String arguments, String message) {
    Cli refused = run("out", "design " + arguments);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void withoutItsNativeLibraryOnlyTheResilientDesignFails() throws Exception {
    Cli resilient = withoutNativeLibrary("design", SMAC);
    assertThat(resilient.exit()).isEqualTo(1);
    assertThat(resilient.err()).contains("OR-Tools", "all-platforms").doesNotContain("\tat ");
    assertThat(withoutNativeLibrary("design", CHAIN).exit()).isZero();
    assertThat(withoutNativeLibrary("solve", SMAC).exit()).isZero();
  }

  private Cli withoutNativeLibrary(String command, String model) throws Exception {
    List<String> classPath =
        new ArrayList<>(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
    assertThat(classPath.removeIf(entry -> entry.matches(".*ortools-(linux|darwin|win32).*")))
        .isTrue();
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                String.join(File.pathSeparator, classPath),
                "equichain.cli.Main",
                command,
                model,
                "--force",
                "--out",
                folder.resolve("out").toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(folder.resolve("errors").toFile())
            .start();
    return new Cli(process.waitFor(), "", Files.readString(folder.resolve("errors")));
  }
}
