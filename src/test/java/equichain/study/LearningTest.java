package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.accounts.Costs;
import equichain.model.Cost;
import equichain.model.Model;
import equichain.model.Owner;
import equichain.model.Reserve;
import equichain.simulation.Impact;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A neutral holder with a quadratic cost holds (odds * rent - linear) / (2 * quadratic). */
class LearningTest {
  private static final String FIRE = "'effects': [{'targets': ['Cells'], 'capacity': 0}]}";

  @TempDir Path folder;

  /** A battery that is there in a fire earns 500 - 262, and Cells can spare 50 a period. */
  private static Model bikes(String moreDisruptions, double rate, String settings) {
    return Cases.model(
        "reserve-stock",
        "disruptions",
        ("[{'id': 'fire', 'rate': " + rate + ", 'duration': 4, " + FIRE + moreDisruptions + "]")
            .replace('\'', '"'),
        "reserves.batteries.cost",
        "{\"linear\": 1, \"quadratic\": 0.02}",
        "owners",
        "[{\"id\": \"Us\", \"memory\": 25}]",
        "simulation",
        ("{" + settings + "}").replace('\'', '"'));
  }

  private static Run run(Model model) {
    return Run.of(Preparation.bySolver(model).model());
  }

  /** By period. */
  private static double[] held(RunResult run, double opening) {
    double[] units = new double[run.periods()];
    Arrays.fill(units, opening);
    for (Learning.Renegotiation one : run.learning().renegotiations()) {
      assertThat(one.verdict()).isEqualTo(Check.Verdict.MATCH);
      Arrays.fill(units, Math.max(0, one.period()), units.length, one.units().get(0));
    }
    return units;
  }

  private static boolean isInForce(Impact event, int period) {
    return event.start() <= period && period < event.end();
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aShopOverbuildsAfterAFloodAndThenForgets(String engine) {
    RunResult run = run(Cases.model("forgetting", "simulation.engine", engine)).execute();
    double odds = 1 - Math.exp(-0.015 * 3);
    double opening = (40 * odds - 0.5) / 0.1;
    double[] held = held(run, opening);
    double units = opening;
    double byReserves = 0;
    for (int period = 0; period < held.length; period++) {
      units = period % 4 == 0 ? Math.max(0, Math.min(100, (40 * odds - 0.5) / 0.1)) : units;
      assertThat(held[period]).as("period " + period).isCloseTo(units, within(1e-3));
      byReserves += 0.5 * (units - opening) + 0.05 * (units * units - opening * opening);
      int now = period;
      odds += ((run.impacts().stream().anyMatch(one -> isInForce(one, now)) ? 1 : 0) - odds) / 20;
    }
    assertThat(Arrays.stream(held).summaryStatistics())
        .matches(all -> all.getMin() < 1e-3 && all.getMax() > 99);
    assertThat(run.lossByChangedReserves()).isCloseTo(byReserves, within(0.5));
    assertThat(run.money().extraCostsBy().of(Costs.Kind.RESERVES))
        .isCloseTo(byReserves, within(0.5));
    assertThat(
            run.owners().stream().mapToDouble(RunResult.Owner::loss).sum()
                + run.money().buyerLoss())
        .isCloseTo(run.loss(), within(0.01));
    assertThat(run.baselineSurplus())
        .isCloseTo(200 * (6000 - 0.5 * opening - 0.05 * opening * opening), within(0.5));
  }

  @Test
  void anEventAloneCostsWhatItDoesWithTheReservesThenHeld() {
    Model model =
        Cases.model(
            "forgetting",
            "disruptions.flood.rate",
            "0.2",
            "simulation.engine",
            "solver",
            "reserves.standby.cost.quadratic",
            "0.2",
            "simulation.warmUp",
            "10");
    RunResult run = run(model).execute();
    double[] held = held(run, Double.NaN);
    assertThat(run.impacts())
        .hasSizeGreaterThan(30)
        .anyMatch(one -> one.loss() < one.lossAlone() - 1);
    for (Impact event : run.impacts()) {
      double alone =
          IntStream.range(0, held.length)
              .filter(period -> isInForce(event, period))
              .mapToDouble(period -> 6000 - 40 * held[period])
              .sum();
      assertThat(event.lossAlone()).isCloseTo(alone, within(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void inTimeAReserveOfGoodsIsBuiltUpAndRunDown(String engine) {
    Model model =
        bikes(
            ", {'id': 'the fire', 'at': 3, 'duration': 4, " + FIRE,
            1e-9,
            "'periods': 60, 'reservesEvery': 20, 'engine': '" + engine + "'");
    List<Double> onHand = new ArrayList<>();
    RunResult run =
        run(model)
            .observe(
                new Observer() {
                  @Override
                  public void periodClosed(Simulation simulation, PeriodTotals totals) {
                    onHand.add(Arrays.stream(simulation.warehouses().goods().onHand).sum());
                  }
                })
            .execute();
    double[] held = held(run, 0);
    double high = (238 * 0.04 * Math.pow(0.96, 16) - 1) / 0.04;
    double low = (238 * 0.04 * Math.pow(0.96, 36) - 1) / 0.04;
    assertThat(held[20]).isCloseTo(high, within(0.01));
    assertThat(held[40]).isCloseTo(low, within(0.01));
    // The first further batteries take five periods to come.
    assertThat(onHand.get(24)).isCloseTo(0, within(0.01));
    assertThat(onHand.get(25)).isBetween(1.0, 50.01);
    assertThat(onHand.get(39)).isCloseTo(high, within(0.01));
    assertThat(onHand.get(40)).isCloseTo(high, within(0.01));
    assertThat(onHand.get(59)).isCloseTo(low, within(0.01));
    assertThat(run.impacts())
        .singleElement()
        .matches(fire -> Math.abs(fire.loss() - 400 * 238) < 1);
    assertThat(run.lossByChangedReserves())
        .isCloseTo(20 * (high + 0.02 * high * high + low + 0.02 * low * low), within(1.0));
  }

  @Test
  void inTimeManyEventsThatShareReplaysGetWhatEachDoesAlone() {
    Model frequent = bikes("", 0.15, "'periods': 160, 'reservesEvery': 40, 'engine': 'solver'");
    Reserve dear = frequent.reserves().get(0).toBuilder().cost(Cost.of(1, 0.2)).build();
    RunResult run = run(frequent.toBuilder().reserves(List.of(dear)).build()).execute();
    double[] held = held(run, (238 * 0.15 - 1) / 0.4);
    assertThat(run.impacts())
        .hasSizeGreaterThan(17)
        // These meet a reserve that has been built, and does not change under them.
        .filteredOn(one -> one.start() % 40 > 5 && one.start() % 40 < 28)
        .hasSizeGreaterThan(8)
        .allSatisfy(
            one ->
                assertThat(one.lossAlone())
                    .isCloseTo(238 * (400 - held[(int) one.start()]), within(1.0)));
    assertThat(run.lossByChangedReserves())
        .isCloseTo(
            Arrays.stream(held).map(units -> dear.costOf(units) - dear.costOf(held[0])).sum(),
            within(1.0));
  }

  @Test
  void aBeliefInMoreEventsCountsEvenWhereOneIsCertainInTheRun() {
    Model model =
        bikes("", 0.01, "'periods': 200").toBuilder()
            .owners(List.of(Owner.builder("Us").belief(2).build()))
            .build();
    assertThat(Preparation.bySolver(model).reserves().get(0).units())
        .isCloseTo((238 * 0.02 - 1) / 0.04, within(0.01));
  }

  @Test
  void aDrawnScenarioCountsForAsLongAsItLasts() {
    RunResult run =
        run(Cases.model(
                "reserve-neutral",
                "owners",
                "[{\"id\": \"Shop\", \"memory\": 1}]",
                "disruptions",
                "[{\"id\": \"draws\", \"fromScenarios\": true, \"every\": 2}]",
                "simulation",
                "{\"periods\": 120, \"reservesEvery\": 1, \"engine\": \"solver\"}"))
            .execute();
    double[] expected = new double[122];
    run.impacts()
        .forEach(
            one ->
                Arrays.fill(
                    expected,
                    (int) one.start() + 1,
                    (int) one.start() + 3,
                    one.detail().equals("flood") ? 100 : 40));
    expected[0] = 40;
    assertThat(expected).contains(0, 40, 100);
    assertThat(held(run, 40)).containsExactly(Arrays.copyOf(expected, 120), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "simulation.reservesEvery, null, set simulation.reservesEvery",
    "owners.Shop.memory, null, no owner learns",
    "simulation.reservesEvery, 200, the run ends before"
  })
  void learningThatCannotTellIsWarnedOf(String field, String value, String words) {
    assertThat(Cases.model("forgetting", field, value).warnings().toString()).contains(words);
  }

  @Test
  void storesThatOrderByPoliciesAreRefused() {
    assertThatThrownBy(() -> bikes("", 0.01, "'reservesEvery': 5, 'engine': 'policies'"))
        .hasMessageContaining("simulation.reservesEvery");
  }

  @Test
  void aRunWritesThePathAndTellsIt() {
    Cli done =
        Cli.run(
            "run",
            Cases.path("forgetting"),
            "--set=simulation.periods=30",
            "--owner=Shop",
            "--out",
            folder);
    assertThat(done.exit()).as(done.err()).isZero();
    assertThat(done.err()).doesNotContain("warning");
    assertThat(done.out()).contains("Holders learnt the odds");
    // The shop pays for all reserves.
    JsonNode result = Cli.JSON.readTree(folder.resolve("result.json"));
    assertThat(result.at("/learning/ownerLossByChangedReserves").asDouble())
        .isCloseTo(result.at("/extraCostsBy/reserves").asDouble(), within(0.01))
        .isNotZero();
    assertThat(Cli.table(folder.resolve("reserve-periods.csv")))
        .hasSize(30)
        .allMatch(row -> row.keySet().equals(Set.of("period", "reserve", "units")));
  }

  @ParameterizedTest
  @CsvSource({"stress, --replications=2", "run, --down=Far"})
  void whatDoesNotLearnSaysSo(String command, String option) {
    Cli done = Cli.run(command, Cases.path("forgetting"), option, "--out", folder);
    assertThat(done.err()).contains("holders do not learn here");
    assertThat(folder.resolve("reserve-periods.csv")).doesNotExist();
  }
}
