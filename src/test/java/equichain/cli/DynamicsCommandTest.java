package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class DynamicsCommandTest {
  @TempDir Path folder;

  /** The options are separated by spaces. */
  private Cli call(String command, String model, String out, String options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, Cases.path(model), "--out", folder.resolve(out), "--no-report"),
                Stream.of(options.split(" ")))
            .toArray());
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void aSaddleIsWarnedOf() {
    Cli run = call("run", "saddle", "out", "--set simulation.step=0.1 --json");
    JsonNode opening = run.json().get("opening");
    assertThat(opening.get("status").asString()).isEqualTo("settled");
    assertThat(opening.get("stability").get("radius").asDouble()).isCloseTo(1.2, within(1e-6));
    assertThat(run.err()).contains("unstable equilibrium");
  }

  @Test
  void playThatLandsOnTheEquilibriumAtOnceHasNoRate() {
    String radiusOfZero =
        "--set firms.Farm.cost.quadratic=0.5 --set firms.Farm.play.expectation=0.5";
    JsonNode opening = call("run", "cobweb", "out", radiusOfZero + " --json").json().get("opening");
    assertThat(opening.get("status").asString()).isEqualTo("settled");
    assertThat(opening.get("rate").isNull()).isTrue();
  }

  @Test
  void aSweepGivesCostsByKindAndTheBullwhipByStore() {
    call("sweep", "beer-game", "out", "--of run --vary inventories.*.policy.supplyLine=0.34,1");
    assertThat(Cli.table(folder.resolve("out/points.csv")))
        .allSatisfy(point -> assertThat(number(point, "costs.holding")).isPositive());
    assertThat(Cli.table(folder.resolve("out/sweep.csv")))
        .filteredOn(row -> row.get("section").equals("bullwhip"))
        .extracting(row -> row.get("id"))
        .contains("Retailer", "Factory");
  }

  @Test
  void aCycleIsAResultOnlyIfAllowed() {
    assertThat(call("run", "theocharis", "refused", "--json").exit()).isEqualTo(Main.UNSOUND);
    Cli allowed = call("run", "theocharis", "allowed", "--json --allow-unsettled");
    assertThat(allowed.exit()).isZero();
    assertThat(allowed.json().get("opening").get("behaviour").asString()).isEqualTo("cycle");
  }

  @Test
  void thePathOfACobwebFromAGivenPrice() {
    call("run", "cobweb", "out", "--follow K,Farm --set simulation.start.K=70");
    List<Map<String, String>> market =
        Cli.table(folder.resolve("out/path.csv")).stream()
            .filter(row -> row.get("id").equals("K"))
            .toList();
    for (int round = 0; round < 20; round++) {
      assertThat(number(market.get(round), "price"))
          .isCloseTo(60 + 10 * Math.pow(-0.8, round), within(1e-6));
    }
    assertThat(call("run", "cobweb", "bad", "--follow Frm").err()).contains("--follow Frm");
  }

  @Test
  void theRivalThatStartsAheadWins() {
    JsonNode equilibria =
        call("run", "saddle", "out", "--set simulation.step=0.1 --starts 40 --json")
            .json()
            .get("equilibria");
    assertThat(Cli.table(folder.resolve("out/starts.csv")))
        .hasSize(40)
        .allSatisfy(
            row -> {
              JsonNode firms =
                  equilibria.get(Integer.parseInt(row.get("equilibrium")) - 1).get("firms");
              int ahead = number(row, "throughput of A") > number(row, "throughput of B") ? 0 : 1;
              assertThat(firms.get(ahead).get("throughput").asDouble())
                  .isCloseTo(100.0 / 3, within(1e-4));
            });
  }

  @Test
  void aMixedPopulationRepeatsForItsSeed() throws IOException {
    for (String name : List.of("1a", "1b", "2a")) {
      assertThat(
              call(
                      "run",
                      "habits",
                      name,
                      "--allow-unsettled --follow Noisy,Late --set simulation.seed="
                          + name.charAt(0))
                  .exit())
          .isZero();
    }
    for (String file : List.of("result.json", "path.csv")) {
      assertThat(Files.readString(folder.resolve("1a").resolve(file)))
          .isEqualTo(Files.readString(folder.resolve("1b").resolve(file)))
          .isNotEqualTo(Files.readString(folder.resolve("2a").resolve(file)));
    }
  }

  @Test
  void aSweepWritesItsBifurcationDiagram() {
    call(
        "sweep",
        "puu",
        "out",
        "--of run --allow-unsettled --follow A --vary firms.B.cost.linear=5,6,6.24");
    Map<String, Long> dots =
        Cli.table(folder.resolve("out/orbits.csv")).stream()
            .collect(Collectors.groupingBy(row -> row.get("behaviour"), Collectors.counting()));
    assertThat(dots).isEqualTo(Map.of("settles", 1L, "cycle", 4L, "chaotic", 250L));
  }

  @Test
  void everyCommandThatPlaysCanStartAtTheEquilibrium() {
    String start =
        "--set simulation.start=equilibrium --set simulation.engine=agents --set simulation.periods=5";
    assertThat(call("run", "three-tier", "run", start).err())
        .contains("does not show that they would find it");
    assertThat(call("stress", "appliances", "stress", start + " --replications 2").exit()).isZero();
    assertThat(call("exposure", "three-tier", "exposure", start + " --for 2").exit()).isZero();
    assertThat(
            call("sweep", "three-tier", "sweep", start + " --of run --vary simulation.nudge=0,0.1")
                .exit())
        .isZero();
  }
}
