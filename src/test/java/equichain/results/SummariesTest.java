package equichain.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the summaries say where a true figure could mislead. */
class SummariesTest {
  private static final String FAULTS = "src/test/resources/faults/";
  private static final String OUTAGE = "src/test/resources/cases/time-outage.json";
  private static final String SOLVER = "--set=simulation.engine=solver";

  @TempDir Path out;

  private Cli call(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("--out", out, "--force")).toArray());
  }

  private String words(Object... arguments) {
    Cli call = call(arguments);
    return (call.out() + call.err()).replace('\n', ' ');
  }

  @Test
  void aShortageWithFullShelvesIsExplained() {
    String model = FAULTS + "early-rationing.json";
    assertThat(words("run", model, SOLVER))
        .contains("the inventory of goods at Store was still full", "goods at Store ran out");
    assertThat(words("run", model, "--set=simulation.engine=policies"))
        .contains("goods at Store ran out")
        .doesNotContain("still full");
    assertThat(words("run", model, SOLVER, "--set=markets.Outlet.demand.quantity=1"))
        .contains("goods at Store ran out")
        .doesNotContain("still full");
  }

  @Test
  void theMeanSurplusLeadsWhereDemandIsRandom() {
    String model = FAULTS + "cautious-market.json";
    assertThat(words("solve", model))
        .containsSubsequence("The mean surplus is 4,015", "9,800")
        .doesNotContain("residual");
    assertThat(words("assess", model)).containsSubsequence("The mean surplus is 4,015", "9,800");
    assertThat(words("sweep", model, "--vary", "firms.F.cost.linear=10,20"))
        .contains("'meanSurplus' lies between", "and 4,015")
        .doesNotContain("9,800");
    assertThat(call("solve", model, "--json").json().at("/totals/meanSurplus").asDouble())
        .isCloseTo(4015, within(1e-3));
  }

  @Test
  void aScarceResourceOfCournotOwnersCanBeSplitInOtherWays() {
    String model = FAULTS + "shared-road.json";
    String caveat = "the one at which all face the same price for it";
    assertThat(words("solve", model)).contains(caveat).doesNotContain("flows are unique");
    assertThat(
            words(
                "run",
                model,
                "--set=resources.Road.capacity=80",
                "--set=disruptions=[{id:'works',at:1,duration:1,effects:[{targets:['Road'],capacity:0.5}]}]"))
        .contains(caveat);
    for (String change :
        List.of(
            "resources.Road.capacity=80", "firms.*.owner=One", "firms.*.conduct=price-taking")) {
      assertThat(words("solve", model, "--set", change))
          .contains("Solved in")
          .doesNotContain("Nash");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "check", "run"})
  void severalRandomCostsUnderCvarAreWarnedOf(String command) {
    String model = FAULTS + "cvar-undiversified.json";
    String warning = "firms.F.risk: the firm has several random costs";
    assertThat(call(command, model).err()).contains(warning);
    assertThat(out.resolve("report.html")).content().contains(warning);
    assertThat(call(command, model, "--set=links[0].cost.linear=50").err()).isEmpty();
  }

  /** The outage loses 500 sales at a margin of 238, and the remedy costs 6,000 in the run. */
  @Test
  void aScriptedEventIsNoAverage() {
    assertThat(
            words(
                "protect",
                OUTAGE,
                "--set=remedies=[{id:'more',cost:100,changes:['inventories.Plant/battery.cover=8']}]"))
        .contains(
            "If it strikes, buy \"more\"",
            "113,000",
            "It pays if the chance of \"outage\" in that time is above 5.0%")
        .doesNotContain("on average");
  }

  @Test
  void dustIsNoGain() {
    Cli call =
        call(
            "exposure",
            OUTAGE,
            "--only=Cells",
            "--for=2",
            "--checks=0",
            "--set=simulation.tolerance=1e-15",
            "--set=inventories.Plant/battery.holdingCost=1e-8",
            "--json");
    assertThat(call.json().at("/exposures/0/loss").asDouble()).isZero();
    assertThat(call.err()).doesNotContain("shows a gain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--for", "--", "-h", "--json=true", "-5", "it's $HOME, `x` *", "help"})
  @DisabledOnOs(OS.WINDOWS)
  void aReplayWorksWhateverItsNames(String name, @TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("my model.json"),
            """
        {"format": 2, "firms": [{"id": "NAME", "owner": "--owner", "cost": {"linear": 10}}],
         "markets": [{"id": "K", "demand": {"type": "fixed", "quantity": 100, "price": 50}}],
         "links": [{"from": "NAME", "to": "K"}]}
        """
                .replace("NAME", name));
    String replay =
        call("exposure", model, "--owner=--owner", "--json")
            .json()
            .at("/exposures/0/replay")
            .asString();
    byte[] printed =
        new ProcessBuilder("sh", "-c", "printf '%s\\n' " + replay)
            .start()
            .getInputStream()
            .readAllBytes();
    Stream<String> arguments = new String(printed, StandardCharsets.UTF_8).lines().skip(1);
    Cli again = call(Stream.concat(arguments, Stream.of("--json")).toArray());
    assertThat(again.exit()).as(again.err()).isZero();
    assertThat(again.json().at("/owner/loss").asDouble()).isCloseTo(40_000, within(0.01));
  }

  @Test
  void aSweepDoesNotSpeakForItsUnsoundPoints() throws IOException {
    String words =
        words("sweep", "configs/cobweb.json", "--of=run", "--vary=simulation.maxRounds=2,1000");
    assertThat(words).contains("'opening' changes, between unsettled and settled");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains(
            "changes, between unsettled and settled", "at the 1 of 2 points with a sound value")
        .doesNotContain("is always settled");
  }

  @Test
  void eachTailOfAStressTestIsNamedByItsMeasure() {
    assertThat(words("stress", "configs/remedies.json", "--replications=4", "--no-survival"))
        .contains("the 5% of runs with the highest loss", "the 5% of runs with the lowest service")
        .doesNotContainIgnoringCase("in the worst 5%");
  }

  @Test
  void aDipThatAnotherEventCausedHasNoTimeToRecover() {
    assertThat(
            words(
                "run",
                FAULTS + "owner-split.json",
                SOLVER,
                "--set=disruptions.peak.effects=[{\"targets\": [\"Plant\"], \"cost\": 1.5}]"))
        .containsPattern("peak +20 +32[-\\d,.% ]+not its dip");
  }

  @Test
  void anAttitudeToRandomCostsIsNotTakenForOneToDisruptions() {
    assertThat(words("run", FAULTS + "blind-retailer.json", SOLVER))
        .contains("and not these disruptions");
  }

  @Test
  void moreTimeIsAdvisedOnlyWhereItHelps() {
    String advice = "Raise simulation.periods";
    String outage = "--set=disruptions.outage.duration=2";
    assertThat(
            words(
                "run",
                OUTAGE,
                SOLVER,
                outage,
                "--set=firms.Cells.capacity=105",
                "--set=simulation.periods=30"))
        .contains("Service is at its usual level when the run ends", advice);
    assertThat(words("run", OUTAGE, SOLVER, outage, "--set=firms.Cells.capacity=100"))
        .contains("has stopped recovering")
        .doesNotContain(advice);
    assertThat(
            words(
                "run", OUTAGE, SOLVER, "--down=Cells", "--for=2", "--set=firms.Cells.capacity=100"))
        .contains("Over ")
        .doesNotContain(advice);
    assertThat(words("run", OUTAGE, SOLVER, "--set=disruptions.outage.duration=null"))
        .contains("closed Cells for good")
        .doesNotContain(advice, "not yet");
  }

  @Test
  void theStorySaysWhyAStruckFirmGains() {
    assertThat(
            words(
                "run",
                OUTAGE,
                SOLVER,
                "--set=disruptions.outage.effects=[{targets:['Cells'],capacity:0.4}]",
                "--set=disruptions.outage.duration=20"))
        .contains(
            "'outage' cut the capacity of Cells by 60% for 20 periods",
            "Cells was struck, and still gained", "because its goods were scarce");
  }
}
