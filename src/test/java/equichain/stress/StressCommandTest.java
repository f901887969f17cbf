package equichain.stress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import equichain.Cli;
import equichain.io.ModelWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class StressCommandTest {
  @TempDir Path folder;
  private Path model;
  private Path out;

  @BeforeEach
  void writeModel() {
    model = folder.resolve("it's a $plant.json");
    out = folder.resolve("out");
    ModelWriter.write(Plants.withOutages(Plants.EXPONENTIAL, 60).model(), model);
  }

  private Cli stress(Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("stress", model, "--out", out), Stream.of(options)).toArray());
  }

  @Test
  void theFolderHoldsWhatScriptsRelyOn() {
    Cli call = stress("--replications", 45, "--json");
    assertThat(call.exit()).isZero();
    JsonNode service = call.json().at("/metrics/service");
    assertThat(service.get("mean").asDouble())
        .isStrictlyBetween(service.get("low").asDouble(), service.get("high").asDouble());
    var rows = Cli.table(out.resolve("replications.csv"));
    assertThat(rows).hasSize(45);
    assertThat(rows.get(44)).containsEntry("replication", "44").containsKey("firms.plant.profit");
    assertThat(
            rows.stream()
                .filter(row -> !row.get("checks").equals("0"))
                .map(row -> row.get("replication")))
        .containsExactly("0", "20", "40");
    assertThat(call.json().at("/checks/made").asInt())
        .isEqualTo(call.json().at("/checks/match").asInt())
        .isGreaterThan(8);
    assertThat(call.json().at("/timeToSurvive/0/periods").asInt(-1)).isZero();
    assertThat(Cli.table(out.resolve("bands.csv"))).hasSize(5 * 60);
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBytes() throws IOException {
    stress("--replications", 1150, "--threads", 1);
    var onOne = Folders.digests(out);
    stress("--replications", 1150, "--threads", 7, "--force");
    assertThat(Folders.digests(out)).containsKeys("result.json", "bands.csv").isEqualTo(onOne);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aShellReplaysTheWorstOfEveryModel() throws Exception {
    Path other = folder.resolve("other.json");
    ModelWriter.write(Plants.seeded(Plants.withOutages(Plants.LOGNORMAL, 60), 8), other);
    Cli call =
        stress(other, "--replications", 20, "--json", "--set", "firms.*.stock={\"units\": 15}");
    assertThat(call.err()).contains("takes the first model's seed");
    for (JsonNode worst :
        List.of(call.json().at("/worst/0"), call.json().at("/alternatives/0/worst/1"))) {
      String words = worst.get("replay").asString().replace("./equichain ", "printf '%s\\n' ");
      Process shell = new ProcessBuilder("sh", "-c", words).start();
      Stream<String> arguments = new String(shell.getInputStream().readAllBytes(), UTF_8).lines();
      JsonNode replayed =
          Cli.run(
                  Stream.concat(
                          arguments, Stream.of("--json", "--force", "--out", folder.resolve("run")))
                      .toArray())
              .json();
      assertThat(replayed.get("service")).isEqualTo(worst.get("service"));
      assertThat(replayed.get("events")).isEqualTo(worst.get("disruptions"));
    }
    assertThat(Cli.table(out.resolve("differences.csv")).get(0))
        .containsEntry("model", "other.json")
        .containsEntry("name", "service");
  }

  @Test
  void divergedReplicationsAreShownAndMakeTheResultsUnsound() {
    Cli call =
        Cli.run(
            "stress",
            "configs/risk-attitudes.json",
            "--out",
            out,
            "--replications",
            3,
            "--set",
            "simulation.rule=gradient",
            "--set",
            "simulation.step=1e9");
    assertThat(call.exit()).isEqualTo(3);
    assertThat(call.err()).contains("diverged in 3 replications");
    assertThat(call.out()).contains("there are no metrics", "--replication 2");
    assertThat(Cli.table(out.resolve("replications.csv")))
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(row).containsEntry("status", "diverged").containsEntry("service", ""));
  }

  @Test
  void theSummarySaysWhenRecoveryIsCensored() {
    assertThat(stress("--replications", 40).out()).contains("Times to recover are lower bounds");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--replications=0", "--threads=0", "--precision=0", "--precision=NaN", "--level=95",
        "--threshold=95", "--worst=-1", "--check-every=0", "--set=simulation.periods=0",
            "missing.json"
      })
  void badOptionsAreRefusedBeforeAnythingIsWritten(String option) {
    Cli call = stress(option);
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.err()).contains(option.replace("--set=", "").replaceAll("^--|=.*", ""));
    assertThat(out).doesNotExist();
  }

  @Test
  void aFolderThatCannotBeMadeIsRefusedBeforeAnyWork() {
    out = model.resolve("results");
    Cli call = stress("--replications", Integer.MAX_VALUE);
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.err()).contains("cannot write here");
  }

  @Test
  void aFullDiskIsAClearErrorFromWhichOneCanResume() throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full));
    Path table = Files.createDirectory(out).resolve("replications.csv");
    Files.createSymbolicLink(table, full);
    Cli call = stress("--replications", 30, "--force");
    assertThat(call.exit()).isEqualTo(1);
    assertThat(call.err()).contains("cannot write the results", "--resume").doesNotContain("\tat ");
    Files.delete(table);
    assertThat(stress("--resume").exit()).isZero();
    assertThat(Cli.table(table)).hasSize(30);
  }

  @Test
  void aSweepGivesTheSameMetricsAtEachPoint() {
    JsonNode alone = stress("--replications", 10, "--set", "simulation.seed=4", "--json").json();
    JsonNode swept =
        Cli.run(
                "sweep",
                model,
                "--of",
                "stress",
                "--replications",
                10,
                "--vary",
                "simulation.seed=3,4",
                "--json",
                "--out",
                folder.resolve("sweep"))
            .json();
    assertThat(swept.at("/points/1/result/metrics")).isEqualTo(alone.get("metrics"));
  }
}
