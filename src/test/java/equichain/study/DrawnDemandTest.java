package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.Impact;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/**
 * A shop meets a demand of 100 ± 25 from 150 units of safety stock, and reorders over 2 periods.
 */
class DrawnDemandTest {
  private static final String STOCK = "inventories.Plant.units";

  private static Model shop(String... changes) {
    return Cases.model("safety-stock", changes);
  }

  private static String outage(String id, int at) {
    return "{'id': '%s', 'at': %d, 'duration': 4, 'effects': [{'targets': ['A'], 'capacity': 0}]}"
        .formatted(id, at)
        .replace('\'', '"');
  }

  @ParameterizedTest
  @CsvSource({"agents", "solver"})
  void safetyStockServesTheDrawsAndEachOrderReplacesOne(String engine) {
    List<Double> gaps = new ArrayList<>();
    Observer orders =
        new Observer() {
          @Override
          public void periodClosed(Simulation simulation, PeriodTotals totals) {
            gaps.add(simulation.settlement().shipped().flow[0] - totals.wanted());
          }
        };
    RunResult run = Run.of(shop("simulation.engine", engine)).observe(orders).execute();
    assertThat(run.service()).isGreaterThan(0.999);
    assertThat(run.loss()).isZero();
    assertThat(run.checks()).noneMatch(check -> check.verdict() == Check.Verdict.MISMATCH);
    assertThat(gaps).hasSize(52).allSatisfy(gap -> assertThat(gap).isCloseTo(0, within(1e-3)));
  }

  /** With certain lead times, that is a base-stock policy, which a few lines can play. */
  @ParameterizedTest
  @CsvSource({"AGENTS, 1", "SOLVER, 1", "AGENTS, 3", "SOLVER, 3"})
  void aSmallStockSellsWhatAShopkeeperWould(Settings.Engine engine, int every) {
    Model model = shop(STOCK, "20", "simulation.replanEvery", "" + every);
    PlainRun run = new PlainRun(model, engine);
    double onHand = 20;
    double[] due = new double[run.periods.size() + 2];
    due[0] = 100;
    due[1] = 100;
    for (PeriodTotals period : run.periods) {
      int now = period.period();
      double sold = Math.min(onHand + due[now], period.wanted());
      assertThat(period.delivered()).as("period " + now).isCloseTo(sold, within(1e-3));
      onHand += due[now] - sold;
      double beforeItArrives = Math.max(0, onHand + due[now + 1] - 100);
      due[now + 2] = now % every == 0 ? Math.max(0, 120 - beforeItArrives) : 100;
    }
    assertThat(run.totals.service().share()).isBetween(0.9, 0.99);
  }

  @ParameterizedTest
  @CsvSource({"1", "4"})
  void buyersWhoWaitAreAllServed(String every) {
    Model model =
        shop(STOCK, "0", "markets.Town.demand.waitingCost", "1", "simulation.replanEvery", every);
    List<PeriodTotals> periods = new PlainRun(model, Settings.Engine.SOLVER).periods;
    assertThat(periods).anyMatch(period -> period.backlog() > 10);
    assertThat(periods).allMatch(period -> period.lost() == 0);
    assertThat(periods.stream().mapToDouble(one -> one.wanted() - one.delivered()).sum())
        .isCloseTo(periods.get(51).backlog(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"agents", "solver"})
  void theBaselineIsTheSameDrawsWithNoEvent(String engine) {
    String events = "[" + outage("first", 5) + "," + outage("second", 30) + "]";
    RunResult calm = Run.of(shop("simulation.engine", engine)).execute();
    RunResult run = Run.of(shop("simulation.engine", engine, "disruptions", events)).execute();
    assertThat(run.baselineSurplus()).isCloseTo(calm.surplus(), within(0.1));
    assertThat(run.loss()).isGreaterThan(40_000);
    assertThat(run.caveats().stalledSince()).isNull();
    // The shop has recovered in between, so each costs what it costs alone.
    for (Impact impact : run.impacts()) {
      String alone = "[" + outage(impact.id(), (int) impact.start()) + "]";
      assertThat(impact.loss())
          .isCloseTo(
              new PlainRun(shop("disruptions", alone), Settings.Engine.SOLVER).loss(), within(0.1));
      assertThat(impact.timeToRecover()).isEqualTo(6);
    }
  }

  @Test
  void aRunAtMeansNeedsNoPlan() {
    assertThat(Run.of(shop()).atMeans().execute().episodes()).hasSize(1);
  }

  @Test
  void protectBuysSafetyStockOnlyWhileItPays() {
    String remedies =
        """
        [{"id": "some", "cost": 0, "changes": ["inventories.Plant.units=80"]},
         {"id": "too much", "cost": 0, "changes": ["inventories.Plant.units=3000"]}]""";
    Cli cli =
        Cli.run(
            "protect",
            Cases.path("safety-stock"),
            "--set",
            STOCK + "=0",
            "--set",
            "remedies=" + remedies,
            "--replications",
            4,
            "--json");
    JsonNode best = cli.json().get("best");
    assertThat(best.get("remedies").valueStream().map(JsonNode::asString)).containsExactly("some");
    assertThat(best.get("netBenefit").get("low").asDouble()).isPositive();
  }
}
