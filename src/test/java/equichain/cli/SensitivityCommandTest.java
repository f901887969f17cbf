package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import equichain.sweep.SweepJournal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The model loses 20 a unit on 100 units for 5 periods, unless a spare is bought for 9,000. */
class SensitivityCommandTest {
  private static final Path STORED = Path.of("src/test/resources/sweep-format-1");
  private static final String DEMAND = "markets.Town.demand.quantity";
  private static final String TWO_RANGES =
      "--vary " + DEMAND + "=50..150 --vary firms.Plant.cost.linear=5..15";

  @TempDir Path folder;

  private Cli sweep(String out, String options) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "sweep",
                    STORED.resolve("model.json"),
                    "--no-report",
                    "--out",
                    folder.resolve(out)),
                Arrays.stream(options.split(" ")))
            .toArray());
  }

  private JsonNode result(String out) {
    return Cli.JSON.readTree(folder.resolve(out).resolve("result.json"));
  }

  private static JsonNode row(JsonNode rows, String input, String output) {
    return rows.valueStream()
        .filter(
            row ->
                row.get("input").asString().equals(input)
                    && row.get("output").asString().equals(output))
        .findAny()
        .orElseThrow();
  }

  private static String words(Cli call) {
    return (call.out() + call.err()).replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource({
    "--tornado 20%, loss, disruptions.fire.duration",
    "--tornado 20% --of exposure, largest loss, firms.Plant.timeToRecover"
  })
  void aTornadoRanksByTheLoss(String options, String loss, String length) {
    Cli call = sweep("out", options);
    assertThat(call.exit()).as(call.err()).isZero();
    assertThat(words(call)).contains("The figure '" + loss + "' is 10,000, and depends most on");
    JsonNode bars = result("out").get("tornado");
    assertThat(bars.at("/0/swing").asDouble()).isCloseTo(4000, within(0.1));
    for (String input : new String[] {DEMAND, length}) {
      assertThat(row(bars, input, loss).get("atLow").asDouble()).isCloseTo(8000, within(0.1));
      assertThat(row(bars, input, loss).get("atHigh").asDouble()).isCloseTo(12_000, within(0.1));
    }
    assertThat(row(bars, "firms.Plant.capacity", loss).get("swing").asDouble()).isZero();
  }

  @Test
  void aTornadoMovesWhatIsNamedAndSaysWhatChangesTheChoice() {
    Cli call =
        sweep(
            "out",
            "--of protect --tornado 20% --vary remedies.*.cost --vary " + DEMAND + "=-5..110");
    assertThat(call.exit()).as(call.err()).isZero();
    assertThat(words(call))
        .contains("the choice is spare", "there is no valid model at " + DEMAND + "=-5");
    assertThat(result("out").get("runs").asInt()).isEqualTo(7);
    assertThat(result("out").get("switches").toString())
        .isEqualTo(
            "[{\"id\":\"spare\",\"chosen\":false,\"input\":\"remedies.spare.cost\",\"value\":1080}]");
  }

  @Test
  void aLossThatFallsWithTheSurplusIsNoImprovement() {
    assertThat(words(sweep("out", "--tornado 20% --vary " + DEMAND)))
        .contains("less to lose: with " + DEMAND + " at 80, the surplus falls too.");
  }

  @Test
  void allPointsMeetTheSameDraws() {
    Cli call =
        sweep(
            "out",
            "--of stress --replications 20 --tornado 20% --set disruptions.fire.at=null --set disruptions.fire.rate=0.2 --vary firms.Plant.capacity --vary "
                + DEMAND);
    assertThat(call.exit()).as(call.err()).isZero();
    JsonNode demand = row(result("out").get("tornado"), DEMAND, "loss");
    assertThat(demand.get("atHigh").asDouble() / demand.get("base").asDouble())
        .isCloseTo(1.2, within(1e-5));
    assertThat(
            row(result("out").get("tornado"), "firms.Plant.capacity", "loss")
                .get("swing")
                .asDouble())
        .isZero();
  }

  @Test
  void aGridRepeatsProtect() {
    Cli call = sweep("out", "--of protect --vary remedies.spare.cost=900,1100");
    assertThat(call.exit()).as(call.err()).isZero();
    assertThat(result("out").at("/points/0/result/best/remedies").toString())
        .isEqualTo("[\"spare\"]");
    assertThat(result("out").at("/points/1/result/best/remedies")).isEmpty();
  }

  /** The loss is a product of two factors whose squared relative spreads are 1/12 and 1/48. */
  @Test
  void theIndicesOfAProductAreFound() {
    Cli call = sweep("out", "--of run --samples 256 " + TWO_RANGES);
    assertThat(call.exit()).as(call.err()).isZero();
    assertThat(words(call))
        .contains("The figure 'loss' depends most on " + DEMAND, "None failed")
        .doesNotContain("too few");
    JsonNode demand = row(result("out").get("sensitivity"), DEMAND, "loss");
    assertThat(48.0 / 61)
        .isBetween(demand.get("firstLow").asDouble(), demand.get("firstHigh").asDouble());
    assertThat(49.0 / 61)
        .isBetween(demand.get("totalLow").asDouble(), demand.get("totalHigh").asDouble());
  }

  /** The spare pays from a demand of 90. */
  @Test
  void samplesSayHowOftenARemedyIsChosenAndWhatDecidesThat() {
    Cli call =
        sweep(
            "out",
            "--of protect --samples 32 --vary firms.Plant.capacity=200..300 --vary "
                + DEMAND
                + "=50..150");
    assertThat(call.exit()).as(call.err()).isZero();
    JsonNode spare = result("out").at("/choices/0");
    assertThat(spare.get("share").asDouble()).isCloseTo(0.6, within(0.12));
    assertThat(spare.get("decidedBy").asString()).isEqualTo(DEMAND);
    assertThat(spare.get("shareWhenHigh").asDouble()).isEqualTo(1);
    assertThat(result("out").at("/choices/1/share").asDouble()).isZero();
    assertThat(words(call)).contains("the samples are too few");
  }

  @Test
  void failedRunsAreCountedAndTheirTreatmentIsTold() {
    Cli call = sweep("out", "--samples 32 --vary " + DEMAND + "=-50..150");
    assertThat(call.exit()).isEqualTo(3);
    assertThat(words(call)).contains("A sample with such a run is left out whole");
    assertThat(result("out").get("failed").asInt())
        .isEqualTo(
            Cli.table(folder.resolve("out/points.csv")).stream()
                .filter(run -> run.get(DEMAND).startsWith("-"))
                .count())
        .isPositive();
    assertThat(result("out").get("samplesUsed").asInt()).isBetween(1, 31);
  }

  @Test
  void aTornJournalIsResumedAndExtendedToTheSameBytes() throws IOException {
    sweep("whole", "--samples 20 --threads 1 " + TWO_RANGES);
    sweep("parts", "--samples 9 --threads 3 " + TWO_RANGES);
    Path journal = folder.resolve("parts").resolve(SweepJournal.FILE);
    byte[] bytes = Files.readAllBytes(journal);
    Files.write(journal, Arrays.copyOf(bytes, bytes.length - 7));
    assertThat(sweep("parts", "--samples 20 --resume " + TWO_RANGES).exit()).isZero();
    for (String name : new String[] {"result.json", "points.csv", SweepJournal.FILE}) {
      assertThat(folder.resolve("parts").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
    }
  }

  @Test
  void aStoredJournalOfFormatOneIsTakenUpAndNoOtherSetupTouchesIt() throws IOException {
    Path stored = STORED.resolve(SweepJournal.FILE);
    Path journal =
        Files.copy(stored, Files.createDirectory(folder.resolve("out")).resolve(SweepJournal.FILE));
    String options = "--of protect --budget 1000 --samples 4 --resume " + TWO_RANGES;
    assertThat(sweep("out", options.replace("1000", "5")).err())
        .contains("cannot resume", "--budget=1000");
    assertThat(sweep("out", options + " --set simulation.seed=9").err()).contains("another model");
    assertThat(sweep("out", options).exit()).isZero();
    assertThat(journal).as("nothing was run again").hasSameBinaryContentAs(stored);
    assertThat(Cli.table(folder.resolve("out/points.csv")))
        .hasSize(16)
        .allSatisfy(
            run ->
                assertThat(Double.parseDouble(run.get("loss")))
                    .isCloseTo(
                        5
                            * Double.parseDouble(run.get(DEMAND))
                            * (30 - Double.parseDouble(run.get("firms.Plant.cost.linear"))),
                        within(0.01)));
    Files.writeString(journal, "equichain sweep journal, format 2\n");
    assertThat(sweep("out", options).err()).contains("a newer Equichain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--samples 99999999999 --vary firms.Plant.capacity=1..2 | take at most 33333 samples",
        "--samples 1 --vary firms.Plant.capacity=1..2 | at least 2",
        "--samples 8 | PATH=LOW..HIGH",
        "--samples 8 --vary firms.Plant.capacity=1,2 | is no range",
        "--samples 8 --vary firms.Plant.capacity=2..1 | the lower one first",
        "--samples 8 --vary firms.Plant.capacity=-2..-1 | no sample could be run",
        "--samples 8 --vary firms.Plan.capacity=1..2 | matches nothing",
        "--samples 8 --vary firms.Plant.capacity=1..2 --vary firms.*.capacity=1..2 | overlaps",
        "--samples 8 --vary simulation.periods=1.5..3 | must be whole",
        "--vary firms.Plant.capacity=1..2 | add --samples",
        "--vary firms.Plant.capacity=1,2 --resume | keeps no journal",
        "--of run | --vary: is missing",
        "--tornado 0.2 | as in 20%",
        "--tornado 20% --samples 8 | one of the two",
        "--tornado 20% --threads 0 | at least 1",
        "--tornado 20% --owner Nobody | no sound result to start from",
        "--tornado 20% --vary firms.Spare.capacity | it is 0",
        "--tornado 20% --vary firms.Plant --vary firms.*.capacity | named twice"
      })
  void badInputIsRefusedAndLeavesNothing(String options, String message) {
    Cli call = sweep("out", options);
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.err()).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
