package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.io.ModelFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ReservesCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"solve", "run", "exposure", "assess", "stress --replications 4"})
  void aCommandOpensWithTheReserves(String command) {
    Cli done =
        Cli.run(
            Stream.concat(
                    Stream.of(command.split(" ")),
                    Stream.of(Cases.path("reserve-stock"), "--out", folder, "--json"))
                .toArray());
    assertThat(done.exit()).as(done.err()).isZero();
    assertThat(done.json().at("/reserves/0/units").asDouble()).isCloseTo(600, within(0.01));
    assertThat(Cli.table(folder.resolve("reserves.csv"))).hasSize(1);
    assertThat(ModelFile.read(folder.resolve("prepared.json")).model().reserves()).isEmpty();
  }

  @Test
  void theSolversStatePaysForThem() {
    JsonNode solved =
        Cli.run("solve", Cases.path("standby"), "--owner=Shop", "--out", folder, "--json").json();
    // The shop sells 100 units at a margin of 60, and reserves 100 at 3 each.
    for (String figure : List.of("/totals/meanSurplus", "/totals/profit", "/owner/profit")) {
      assertThat(solved.at(figure).asDouble()).as(figure).isCloseTo(5700, within(0.01));
    }
  }

  @Test
  void aSweepChoosesThemAnewAtEachPoint() {
    Cli done =
        Cli.run(
            "sweep",
            Cases.path("reserve-neutral"),
            "--vary",
            "reserves.standby.cost.linear=3,30",
            "--out",
            folder);
    assertThat(done.exit()).as(done.err()).isZero();
    assertThat(done.out()).contains("preparation.burden", "420", "540");
  }

  @Test
  void thePreparedModelRunsAsTheOneWithReservesDoes() {
    JsonNode own =
        Cli.run(
                "run",
                Cases.path("reserve-mix"),
                "--set",
                "simulation.engine=solver",
                "--out",
                folder.resolve("own"),
                "--json")
            .json();
    JsonNode plain =
        Cli.run(
                "run",
                folder.resolve("own/prepared.json"),
                "--out",
                folder.resolve("plain"),
                "--json")
            .json();
    for (String figure : List.of("loss", "baselineSurplus")) {
      assertThat(plain.findValue(figure).asDouble())
          .isCloseTo(own.findValue(figure).asDouble(), within(0.01));
    }
  }

  @Test
  void policiesKeepAReserveAsTheyKeepATarget() {
    JsonNode held =
        Cli.run(
                "run",
                Cases.path("reserve-stock"),
                "--set=simulation.engine=policies",
                "--down=Cells",
                "--for=8",
                "--out",
                folder,
                "--json")
            .json();
    // Eight periods stop 800 batteries, of which the reserve replaces 600.
    assertThat(held.get("lostSales").asDouble()).isCloseTo(200 * (500 - 262), within(1.0));
  }

  @Test
  void checkReadsReservesWithoutChoosingThem() {
    assertThat(Cli.run("check", Cases.path("farmer")).exit()).isZero();
  }
}
