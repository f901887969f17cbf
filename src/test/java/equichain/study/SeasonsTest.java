package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.exposure.Closure;
import equichain.exposure.Exposure;
import equichain.exposure.ExposureResult;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.PeriodTotals;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Seasons in models whose answers are known. */
class SeasonsTest {
  /** A maker of at most 100 a period, at 10 each, for buyers who pay up to 50. */
  private static Model maker(String quantity, String more) {
    return Cases.parse(
        """
        {'format': 3, 'firms': [{'id': 'Maker', 'cost': {'linear': 10}, 'capacity': 100}],
         'markets': [{'id': 'Town', 'demand': {'type': 'fixed', 'maxPrice': 50, 'quantity': %s}}],
         'links': [{'from': 'Maker', 'to': 'Town'}]%s}"""
            .formatted(quantity, more));
  }

  private static String holding(double units, double cost) {
    return ", 'inventories': [{'firm': 'Maker', 'units': %s, 'holdingCost': %s}]"
        .formatted(units, cost);
  }

  @ParameterizedTest
  @CsvSource({"AGENTS", "SOLVER"})
  void aQuietRunServesThePeakAndLosesNothing(Settings.Engine engine) {
    PlainRun run = new PlainRun(Cases.model("season"), engine);
    for (PeriodTotals period : run.periods) {
      double wanted = period.period() % 26 / 4 == 4 ? 180 : 100;
      assertThat(period.delivered()).isCloseTo(wanted, within(1e-4));
      assertThat(period.money().surplus()).isCloseTo(238 * wanted, within(0.01));
      assertThat(period.money().loss()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"agents, 0, 119000", "solver, 0, 119000", "agents, 7, 195160", "solver, 34, 195160"})
  void aClosureCostsMoreBeforeThePeak(String engine, int at, double loss) {
    Model model = Cases.model("season", "simulation.engine", engine);
    RunResult run = Run.of(Closure.of("Cells").lasting(8).at(at).applyTo(model)).execute();
    assertThat(run.loss()).isCloseTo(loss, within(0.1));
    assertThat(run.checks()).noneMatch(check -> check.verdict() == Check.Verdict.MISMATCH);
  }

  @Test
  void exposureFindsTheWorstStartUnlessItIsGivenOne() {
    Exposure exposure = Exposure.of(Cases.model("season")).only("Cells").lasting(8).checks(0);
    ExposureResult.Entry worst = exposure.execute().exposures().get(0);
    assertThat(worst.at()).isEqualTo(7);
    assertThat(worst.loss()).isCloseTo(195_160, within(0.1));
    // 300 batteries on hand bridge three periods at 100, but only two while 150 are used.
    assertThat(worst.timeToSurvive()).isEqualTo(2);
    ExposureResult.Entry early = exposure.at(0).execute().exposures().get(0);
    assertThat(early.loss()).isCloseTo(119_000, within(0.1));
    assertThat(early.timeToSurvive()).isEqualTo(3);
  }

  @Test
  void solveGivesTheCycleAndSaysWhatIsOnlyItsMean(@TempDir Path folder) {
    Cli cli = Cli.run("solve", Cases.path("season"), "--json", "--out", folder.resolve("out"));
    JsonNode cycle = cli.json().get("cycle");
    assertThat(cycle).hasSize(26);
    assertThat(cycle.get(15).get("builtAhead").asDouble()).isCloseTo(120, within(1e-6));
    assertThat(cli.err()).contains("mean period");
  }

  /** 40 are short in the peak. The last 20 of them would be held for two periods. */
  @ParameterizedTest
  @CsvSource({"AGENTS, 1, 11940", "SOLVER, 1, 11940", "AGENTS, 25, 10700", "SOLVER, 25, 10700"})
  void firmsBuildAheadWhileTheMarginPaysForHolding(Settings.Engine engine, int cost, int surplus) {
    PlainRun run = new PlainRun(maker("[80, 80, 140]", holding(0, cost)), engine);
    assertThat(run.periods).hasSize(3);
    assertThat(run.totals.money().surplus()).isCloseTo(surplus, within(0.01));
  }

  /** Drawing on the 60 in each peak would save holding costs, and make any news a gain. */
  @ParameterizedTest
  @CsvSource({"AGENTS", "SOLVER"})
  void safetyStockIsKeptForSurprises(Settings.Engine engine) {
    String news =
        ", 'disruptions': [{'id': 'spare', 'at': 1, 'duration': 1, 'effects': [{'targets': ['Maker'], 'capacity': 0.999}]}], 'simulation': {'periods': 30}";
    PlainRun run = new PlainRun(maker("[140, 20, 20, 80, 80]", holding(60, 1) + news), engine);
    assertThat(run.longestPlan).isGreaterThan(5);
    assertThat(run.savedOnTargets).isCloseTo(0, within(1e-3));
    assertThat(run.loss()).isCloseTo(0, within(1e-3));
  }

  /**
   * A limit leaves room for 30 beside the target, which gives the other 10. Where a fifth spoils,
   * 50 are made for the 40 that the peak lacks, or 55 with the 4 a period that the target loses.
   */
  @ParameterizedTest
  @CsvSource({
    "AGENTS, limit, 50, 7120",
    "SOLVER, limit, 50, 7120",
    "AGENTS, spoilage, 0.2, 6930",
    "SOLVER, spoilage, 0.2, 6930"
  })
  void theCycleKeepsToAShelfsTermsAndNewsChangesNothing(
      Settings.Engine engine, String field, double value, double surplus) {
    String more =
        """
        , 'inventories': [{'firm': 'Maker', 'units': 20, 'holdingCost': 0, '%s': %s}],
        'disruptions': [{'id': 'spare', 'at': 0, 'duration': 1, 'effects': [{'targets': ['Maker'], 'capacity': 0.999}]}],
        'simulation': {'periods': 20}"""
            .formatted(field, value);
    PlainRun run = new PlainRun(maker("[38, 140]", more), engine);
    assertThat(run.totals.money().baselineSurplus()).isCloseTo(10 * surplus, within(0.1));
    assertThat(run.loss()).isCloseTo(0, within(0.01));
    assertThat(run.simulation.rests()).isTrue();
  }

  /**
   * The peak lacks 40, and the target is 60. A backup at 45 leaves a margin of 5, and still comes
   * first. Holding a unit for 50 costs more than its sale earns.
   */
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "0, 'limit': 60, 0, 20, 140",
        "0, 'limit': 70, 0, 30, 140",
        "0, 'limit': 60, 10, 50, 140",
        "0, 'limit': 60, 40, 60, 140",
        "0, 'limit': 100, 0, 60, 140",
        "50, 'spoilage': 0, 0, 20, 140",
        "0, 'limit': 60; 'spoilage': 0.25, 0, 5, 140",
        "0, 'limit': 60; 'spoilage': 0.5, 0, 0, 130"
      })
  void theCycleDrawsOnSafetyStockOnlyToSaveSales(
      double holding, String shelf, double backup, double left, double sold) {
    Model model =
        Cases.parse(
            """
            {'format': 3,
             'firms': [{'id': 'Maker', 'cost': {'linear': 10}, 'capacity': 100},
                       {'id': 'Backup', 'cost': {'linear': 45}, 'capacity': %s}],
             'markets': [{'id': 'Town', 'demand': {'type': 'fixed', 'maxPrice': 50, 'quantity': [10, 10, 140]}}],
             'links': [{'from': 'Maker', 'to': 'Town', 'capacity': 200}, {'from': 'Backup', 'to': 'Town'}],
             'inventories': [{'firm': 'Maker', 'units': 60, 'holdingCost': %s, %s}],
             'disruptions': [{'id': 'spare', 'at': 4, 'duration': 1, 'effects': [{'targets': ['Maker->Town'], 'capacity': 0.5}]}],
             'simulation': {'periods': 24}}"""
                .formatted(backup, holding, shelf.replace(';', ',')));
    for (Settings.Engine engine : List.of(Settings.Engine.AGENTS, Settings.Engine.SOLVER)) {
      PlainRun run = new PlainRun(model, engine);
      assertThat(run.periods.get(2).delivered()).isCloseTo(sold, within(1e-3));
      assertThat(run.simulation.warehouses().goods().onHand[1]).isCloseTo(left, within(1e-3));
      assertThat(run.longestPlan).isGreaterThan(5);
      assertThat(run.periods).allMatch(period -> Math.abs(period.money().loss()) < 0.05);
      assertThat(run.simulation.rests()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"AGENTS", "SOLVER"})
  void buyersWaitAcrossTheCyclesEndWhereThatIsCheaper(Settings.Engine engine) {
    String outage =
        ", 'disruptions': [{'id': 'out', 'at': 7, 'duration': 1, 'effects': [{'targets': ['Maker'], 'capacity': 0}]}], 'simulation': {'periods': 24}";
    PlainRun run =
        new PlainRun(maker("[40, 20, 130], 'waitingCost': 1", holding(0, 5) + outage), engine);
    assertThat(run.periods.subList(0, 6).stream().map(one -> Math.round(one.backlog())))
        .containsExactly(0L, 0L, 30L, 0L, 0L, 30L);
    assertThat(run.totals.money().baselineSurplus()).isCloseTo(8 * (190 * 40 - 30), within(0.01));
    // 20 more wait through the closure and through the peak that follows it.
    assertThat(run.loss()).isCloseTo(40, within(0.01));
    assertThat(run.simulation.rests()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"AGENTS", "SOLVER"})
  void aChangeForGoodLeadsToANewCycle(Settings.Engine engine) {
    String cut =
        ", 'disruptions': [{'id': 'cut', 'at': 3, 'effects': [{'targets': ['Maker'], 'capacity': 0.7}]}], 'simulation': {'periods': 30}";
    PlainRun run = new PlainRun(maker("[50, 50, 140]", holding(0, 1) + cut), engine);
    assertThat(run.simulation.rests()).isTrue();
    assertThat(run.periods.subList(27, 30).stream().map(one -> Math.round(one.delivered())))
        .containsExactly(50L, 50L, 110L);
  }

  @Test
  void drawsFollowTheirSeasonsMeanAndMeetWhatWasBuiltAhead() {
    String demand = "{'dist': 'normal', 'mean': [50, 50, 140], 'sd': 5}";
    Model model = maker(demand, holding(30, 0.1) + ", 'simulation': {'periods': 90}");
    PlainRun run = new PlainRun(model, Settings.Engine.SOLVER);
    List<PeriodTotals> peaks =
        IntStream.range(0, 30).mapToObj(turn -> run.periods.get(3 * turn + 2)).toList();
    assertThat(peaks.stream().mapToDouble(PeriodTotals::wanted).average().orElseThrow())
        .isCloseTo(140, within(3.0));
    assertThat(peaks.stream().map(PeriodTotals::wanted).distinct()).hasSize(30);
    assertThat(run.totals.service().share()).isEqualTo(1);
  }
}
