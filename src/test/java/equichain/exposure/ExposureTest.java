package equichain.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.exposure.ExposureResult.Entry;
import equichain.exposure.ExposureResult.Kind;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.study.Check.Verdict;
import equichain.study.Run;
import equichain.study.RunResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ExposureTest {
  /** Its names hold a comma, begin like an option, and serve as both a tag and an id. */
  private static final Path AWKWARD = Path.of("src/test/resources/format-2-recovery/model.json");

  @TempDir Path folder;

  private static Path path(String name) {
    return name.equals("awkward") ? AWKWARD : Cases.path(name);
  }

  private Cli call(List<String> words) {
    List<Object> all = new ArrayList<>(words);
    all.addAll(List.of("--json", "--no-report", "--force", "--out", folder.resolve("out")));
    return Cli.run(all.toArray());
  }

  private Cli call(String command, String model, String options) {
    List<String> words = new ArrayList<>(List.of(command, path(model).toString()));
    words.addAll(wordsOf(options));
    return call(words);
  }

  private static List<String> wordsOf(String line) {
    return Pattern.compile("'([^']*)'|\\S+")
        .matcher(line)
        .results()
        .map(word -> word.group(1) == null ? word.group() : word.group(1))
        .toList();
  }

  private static Entry entry(ExposureResult result, String id) {
    return result.exposures().stream().filter(one -> one.id().equals(id)).findFirst().orElseThrow();
  }

  private static void assertIs(Entry entry, double loss, @Nullable Integer timeToSurvive) {
    assertThat(entry.loss()).as(entry.id()).isCloseTo(loss, within(0.01));
    assertThat(entry.timeToSurvive()).as(entry.id()).isEqualTo(timeToSurvive);
  }

  @Test
  void givesTheFiguresThatWereWorkedOutByHand() {
    ExposureResult result = Exposure.of(Cases.model("time-backup")).execute();
    assertThat(result.exposures())
        .extracting(Entry::id)
        .containsExactly("Wheels", "Plant", "Cells", "Backup");
    assertIs(entry(result, "Cells"), 28_000, 57);
    assertIs(entry(result, "Wheels"), 238_000, 0);
    assertIs(entry(result, "Plant"), 238_000, 0);
    assertIs(entry(result, "Backup"), 0, null);
    assertThat(entry(result, "Wheels").unmet()).isCloseTo(1000, within(1e-3));
    assertThat(entry(result, "Wheels").spend()).isCloseTo(200 * 31, within(1e-3));
    assertThat(result.engine()).isEqualTo(Settings.Engine.SOLVER);
    assertThat(result.checks()).hasSize(4).allMatch(check -> check.verdict() == Verdict.MATCH);
    assertIs(
        TimeToSurviveTest.only(Exposure.of(Cases.model("time-quiet")).only("Cells")), 166_600, 3);
  }

  @Test
  void eachClosesForItsOwnTimeToRecoverInWholePeriods() {
    Model model = ModelFile.read(AWKWARD).model();
    assertThat(ModelFile.of(model).with("name", "copy").model().toBuilder().name(null).build())
        .isEqualTo(model);
    ExposureResult result = Exposure.of(model).lasting(7).withLinks().withTags().execute();
    // Without Acme, 40 are lost at a margin of 40, and 60 cost 10 more.
    assertIs(entry(result, "Acme, Inc"), 4 * 2200, 0);
    assertIs(entry(result, "Port"), 3 * 2200, 0);
    assertIs(entry(result, "Acme, Inc->Town"), 2200, 0);
    assertIs(entry(result, "tag:Port"), 7 * 4000, 0);
    assertIs(entry(result, "east"), 0, null);
    assertThat(result.exposures()).filteredOn(one -> one.kind() == Kind.TAG).hasSize(2);
  }

  @Test
  void anOwnerWhoGainsByARivalsClosureRanksItLast() {
    ExposureResult result = Exposure.of(ModelFile.read(AWKWARD).model()).owner("-B").execute();
    assertThat(result.exposures()).extracting(Entry::id).containsExactly("-B", "Port", "Acme, Inc");
    assertThat(entry(result, "Acme, Inc").ownerLoss()).isCloseTo(-4 * 60 * 30, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "awkward, --links --tags --worst 2",
    "time-backup, --worst 2",
    "time-backlog, --only Cells --owner Plant",
    "risk-attitudes, --for 3 --set simulation.warmUp=5",
    "five-firms, --only F1 --set simulation.engine=agents",
    "sawmill-scarce, --for 2"
  })
  void eachLossIsThatOfTheRunThatItPrints(String model, String options) {
    Cli call = call("exposure", model, options + " --checks 0");
    assertThat(call.exit()).as(call.err()).isZero();
    List<JsonNode> closures = new ArrayList<>(call.json().get("exposures").valueStream().toList());
    if (call.json().hasNonNull("worst")) {
      closures.add(call.json().get("worst"));
    }
    for (JsonNode closure : closures) {
      List<String> words = wordsOf(closure.get("replay").asString());
      JsonNode run = call(words.subList(1, words.size())).json();
      double loss = closure.get("loss").asDouble();
      assertThat(run.get("loss").doubleValue())
          .as("%s", words)
          .isCloseTo(loss, within(1e-9 * Math.abs(loss)));
      if (closure.hasNonNull("ownerLoss")) {
        assertThat(run.at("/owner/loss").doubleValue())
            .isCloseTo(closure.get("ownerLoss").asDouble(), within(1e-6));
      }
    }
  }

  @Test
  void theBytesAreTheSameOnAnyNumberOfThreads() {
    String options = "--links --worst 2 --checks 1 --for 3 --threads ";
    assertThat(call("exposure", "time-quiet", options + 3).out())
        .contains("Wheels")
        .isEqualTo(call("exposure", "time-quiet", options + 1).out());
    assertThat(Cli.table(folder.resolve("out/exposures.csv"))).hasSize(6);
  }

  @Test
  void aClosureReplacesTheFilesDisruptionsAndRunsUntilTheNetworkHasRecovered() {
    Model outage = Cases.model("time-outage", "simulation.engine", "solver");
    Model closed = Closure.of("Cells").lasting(8).at(4).applyTo(outage);
    RunResult run = Run.of(closed).execute();
    assertThat(run.loss()).isCloseTo(500 * 238, within(0.1));
    assertThat(run.impacts()).singleElement().matches(event -> event.start() == 4);
    // 300 batteries are rebuilt at 50 a period, and then spend 5 at sea.
    assertThat(run.periods()).isBetween(4 + 8 + 6 + 5, 4 + 8 + 6 + 5 + 2);
  }

  @Test
  void aShareOfTheCapacityCanBeLeft() {
    JsonNode run = call("run", "awkward", "--down 'Acme, Inc' --capacity 0.5 --for 2").json();
    assertThat(run.get("loss").doubleValue()).isCloseTo(2 * 50 * 10, within(0.01));
  }

  @Test
  void stockIsFollowedUntilItIsFullOrPlainlyNeverWillBe() {
    Entry refilled =
        TimeToSurviveTest.only(Exposure.of(TimeToSurviveTest.withStock(400, 50)).only("Mill"));
    assertThat(refilled.recovered()).isTrue();
    // 600 are lost at a margin of 40, less what the missing stock would have cost to hold.
    double unheld = 100 + 200 + 300 + 7 * 400;
    assertThat(refilled.loss()).isCloseTo(24_000 - 0.1 * (unheld + 1400), within(0.01));
    Model never = TimeToSurviveTest.withStock(400, 0);
    Entry spent = TimeToSurviveTest.only(Exposure.of(never).only("Mill"));
    assertThat(spent.recovered()).isFalse();
    assertThat(spent.loss()).isCloseTo(24_000 - 0.1 * (unheld + 400), within(0.01));
    assertThat(Run.of(Closure.of("Mill").applyTo(never)).execute().loss())
        .isCloseTo(spent.loss(), within(0.01));
  }

  @Test
  void aGainFromEmptyShelvesComesWithAWarning() {
    Cli call =
        call(
            "exposure",
            "time-quiet",
            "--only Cells --for 2 --checks 0 --set inventories.*.holdingCost=1");
    assertThat(call.json().at("/exposures/0/loss").asDouble()).isNegative();
    assertThat(call.err()).contains("shows a gain");
  }

  @Test
  void anInventoryThatNoSpareCapacityRebuildsEndsTheRunAllTheSame() {
    Model tight = Cases.model("time-quiet", "firms.Cells.capacity", "100");
    Entry entry = TimeToSurviveTest.only(Exposure.of(tight).only("Cells"));
    assertThat(entry.recovered()).isFalse();
    assertThat(entry.unmet()).isCloseTo(700, within(0.01));
  }

  @Test
  void closuresOnWhichTheAgentsFailAreNotRanked() {
    Cli call =
        call(
            "exposure",
            "five-firms",
            "--set simulation.engine=agents --set simulation.maxRounds=2 --worst 2");
    assertThat(call.exit()).isEqualTo(3);
    assertThat(call.err()).contains("the agents did not settle");
    assertThat(call.json().get("exposures").valueStream())
        .hasSize(5)
        .allMatch(one -> one.get("loss").isNull() && !one.get("sound").asBoolean());
    assertThat(call.json().at("/worst/exact").asBoolean()).isFalse();
  }

  @Test
  void aCheckInWhichTheAgentsDoNotSettleIsNoMatch() {
    Cli call = call("exposure", "five-firms", "--set simulation.maxRounds=2");
    assertThat(call.json().at("/checks/0/verdict").asString()).isEqualTo("unsettled");
    assertThat(call.err()).contains("confirm nothing");
  }

  @Test
  void theCheckFailsOnAWrongLoss() {
    Model model = Cases.model("five-firms");
    List<Target> first = new Targets(model, 2).named("only", List.of("F1"));
    Trials trials = new Trials(model, Settings.Engine.SOLVER, null, null);
    Trial right = trials.play(first, 0);
    double loss = 1.01 * right.loss();
    Trial wrong =
        new Trial(0, right.periods(), loss, loss, 0, loss, 0, 0, 0, true, true, List.of());
    assertThat(AgentCheck.of(trials, null, first, right).verdict()).isEqualTo(Verdict.MATCH);
    assertThat(AgentCheck.of(trials, null, first, wrong).verdict()).isEqualTo(Verdict.MISMATCH);
  }

  /** In time prices count as open, which may move an owner's loss by 1% of the whole. */
  @ParameterizedTest
  @CsvSource({"0.005, OTHER_EQUILIBRIUM", "0.02, MISMATCH"})
  void openPricesExcuseOnlyASmallGapInAnOwnersLoss(double share, Verdict verdict) {
    Model model = Cases.fault("owner-split");
    List<Target> supplier = new Targets(model, 6).named("only", List.of("A"));
    Trials trials = new Trials(model, Settings.Engine.SOLVER, "Us", null);
    Trial right = trials.play(supplier, 0);
    double gap = share * right.loss();
    Trial wrong =
        new Trial(
            0,
            right.periods(),
            right.loss(),
            0,
            0,
            right.harm() + gap,
            0,
            0,
            0,
            true,
            true,
            List.of());
    ExposureResult.Replay replay = AgentCheck.of(trials, "Us", supplier, wrong);
    assertThat(replay.verdict()).isEqualTo(verdict);
    assertThat(replay.lossGap()).isCloseTo(gap, within(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "run | --down Prot | --down | did you mean \"Port\"",
        "run | --down towns | --down | only markets",
        "run | --down Port,Port | --down | twice",
        "run | --for 3 | --for | --down",
        "run | --down Port --for 0 | --for | from 1",
        "run | --down Port --for 1,2 | --for | one for each",
        "run | --down Port --at -1 | --at | from 0",
        "run | --down Port --capacity 50 | --capacity | share",
        "run | --down Port --capacity 0.5 | --capacity | no capacity",
        "exposure | --worst 4 | --worst | only 3",
        "exposure | --only Port --links | --only | just what it names",
        "exposure | --threads 0 | --threads | 1 or more"
      })
  void badOptionsAreNamed(String command, String options, String place, String cause) {
    Cli call = call(command, "awkward", options);
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.json().at("/faults/0/place").asString()).isEqualTo(place);
    assertThat(call.json().at("/faults/0/message").asString()).contains(cause);
  }

  @Test
  void aTimeToRecoverIsPositive() {
    assertThatThrownBy(() -> Cases.model("time-quiet", "firms.Cells.timeToRecover", "0"))
        .hasMessageContaining("timeToRecover")
        .hasMessageContaining("more than 0");
  }
}
