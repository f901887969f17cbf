package equichain.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.simulation.PeriodTotals;
import equichain.stress.Survival.Ending;
import equichain.study.Check;
import equichain.study.Run;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class StockTest {
  private static final ModelFile WITH_BACKUP =
      Plants.parse(
          """
          {'format': 1,
           'firms': [{'id': 'plant', 'cost': {'linear': 5}, 'capacity': 20},
                     {'id': 'backup', 'cost': {'linear': 8}, 'capacity': 6},
                     {'id': 'shop', 'stock': {'units': 20}}],
           'markets': [{'id': 'town', 'demand': {'type': 'fixed', 'quantity': 10, 'maxPrice': 100}}],
           'links': [{'from': 'plant', 'to': 'shop'}, {'from': 'backup', 'to': 'shop'},
                     {'from': 'shop', 'to': 'town'}],
           'disruptions': [{'id': 'fire', 'at': 1, 'effects': [{'targets': ['plant'], 'capacity': 0}]}],
           'simulation': {'periods': 5}}
          """);

  private static void assertSeries(
      ModelFile file, ToDoubleFunction<PeriodTotals> quantity, double... expected) {
    List<PeriodTotals> periods = new ArrayList<>();
    RunResult run = Run.of(file.model()).onPeriod(periods::add).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsOnly(Check.Verdict.MATCH);
    assertThat(periods.stream().mapToDouble(quantity).toArray())
        .containsExactly(expected, within(1e-3));
  }

  @Test
  void stockBridgesAnOutageUntilItIsGone() {
    assertSeries(
        Plants.withStock(),
        PeriodTotals::delivered,
        new double[] {10, 10, 10, 10, 10, 10, 10, 10, 5, 0, 0, 0, 0, 0, 0, 10, 10, 10, 10, 10});
  }

  @Test
  void stockRefillsOnlyWhileNotExposedAndNoFurtherThanFull() {
    assertSeries(
        Plants.withStock().with("firms.shop.stock.refillRate", "8"),
        PeriodTotals::stock,
        new double[] {35, 35, 35, 35, 35, 25, 15, 5, 0, 0, 0, 0, 0, 0, 0, 8, 16, 24, 32, 35});
  }

  @Test
  void usualSupplyGoesFirstThenStockThenTheDearerBackup() {
    assertSeries(WITH_BACKUP, PeriodTotals::stock, 20, 10, 0, 0, 0);
    assertSeries(WITH_BACKUP, PeriodTotals::delivered, 10, 10, 10, 6, 6);
    assertSeries(
        WITH_BACKUP.with("disruptions.fire.effects.0.capacity", "0.35"),
        PeriodTotals::stock,
        new double[] {20, 17, 14, 11, 8});
  }

  @Test
  void profitIsChargedForWhatIsSoldAndHeld() {
    // Three units a period come from stock, which sets the price at 5.005.
    assertSeries(
        Plants.withStock()
            .with("disruptions.fire.effects.0.capacity", "0.35")
            .with("firms.shop.stock.holdingCost", "0.1")
            .with("simulation.periods", "8"),
        PeriodTotals::profit,
        new double[] {-3.5, -3.5, -3.5, -3.5, -3.5, 0.05 - 3.2, 0.05 - 2.9, 0.05 - 2.6});
  }

  @Test
  void stockThatExactlyMeetsAFixedDemandIsSaidToLeaveThePriceOpen() {
    assertThat(
            Plants.bare(Plants.withStock().model())
                .replications(1)
                .execute()
                .first()
                .hasOpenPrices())
        .isTrue();
    Model shortOfIt = Plants.withStock().with("firms.shop.stock.units", "6").model();
    assertThat(Plants.bare(shortOfIt).replications(1).execute().first().hasOpenPrices()).isFalse();
  }

  @Test
  void settledAgentsDoNotNegotiateInQuietPeriods() {
    List<PeriodTotals> periods = new ArrayList<>();
    Run.of(Plants.withStock().model()).onPeriod(periods::add).execute();
    // The plant stops, the stock runs low, it runs out, and the plant is back.
    assertThat(periods.stream().filter(totals -> totals.rounds() > 0).map(PeriodTotals::period))
        .containsExactly(5, 8, 9, 15);
  }

  @Test
  void timeToSurviveIsHowLongStockCoversTheGap() {
    assertThat(survival(Plants.withStock().model(), 0.95))
        .extracting(Survival::firm, Survival::periods)
        .containsExactlyInAnyOrder(tuple("plant", 3), tuple("shop", 3));
    assertThat(survival(Plants.withStock().model(), 0.5))
        .extracting(Survival::periods)
        .containsOnly(4);
  }

  @Test
  void survivalTellsForGoodFromBeyondTheHorizon() {
    assertThat(survival(WITH_BACKUP.model(), 0.95))
        .extracting(Survival::firm, Survival::periods, Survival::ending)
        .containsExactly(
            tuple("shop", 2, Ending.FALLS),
            tuple("plant", 2, Ending.FALLS),
            tuple("backup", null, Ending.NEVER_FALLS));
    assertThat(survival(WITH_BACKUP.with("firms.shop.stock.units", "500").model(), 0.95))
        .extracting(Survival::ending)
        .containsExactly(Ending.OUTLASTS_HORIZON, Ending.OUTLASTS_HORIZON, Ending.NEVER_FALLS);
  }

  @Test
  void noDrawOfDemandDecidesTheTimeToSurvive() {
    ModelFile noisy =
        Plants.withStock()
            .with(
                "markets.town.demand.quantity", "{\"dist\": \"uniform\", \"min\": 2, \"max\": 18}");
    for (int seed = 0; seed < 5; seed++) {
      assertThat(survival(Plants.seeded(noisy, seed), 0.95))
          .extracting(Survival::periods)
          .containsOnly(3);
    }
  }

  private static List<Survival> survival(Model model, double threshold) {
    return Stress.of(model).replications(1).threshold(threshold).execute().first().survival();
  }
}
