package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.accounts.Costs;
import equichain.exposure.Closure;
import equichain.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Order policies against published answers. Random ones hold to four standard errors. */
class PolicyCasesTest {
  private static final int BATCHES = 20;
  private static final int PERIODS = 20_000;

  private static Model byPolicies(String name) {
    return Cases.model(name, "simulation.engine", "policies");
  }

  private static Model shortened(String name) {
    return Cases.model(name, "simulation.periods", String.valueOf(PERIODS));
  }

  /** Long batches are as good as independent, so their spread gives the standard error. */
  private static void assertMean(double[] byBatch, double expected, double mostError) {
    DescriptiveStatistics batches = new DescriptiveStatistics(byBatch);
    double error = batches.getStandardDeviation() / Math.sqrt(BATCHES);
    assertThat(error).isLessThan(mostError);
    assertThat(batches.getMean()).isCloseTo(expected, within(4 * error));
  }

  private static double[] costsByBatch(String name, ToDoubleFunction<Costs> counted) {
    double[] means = new double[BATCHES];
    RunResult run =
        Run.of(shortened(name))
            .onPeriod(
                one ->
                    means[one.period() * BATCHES / PERIODS] +=
                        counted.applyAsDouble(one.money().costs()) * BATCHES / PERIODS)
            .execute();
    assertThat(run.isSound()).isTrue();
    return means;
  }

  @Test
  void threeStagesInALineCostWhatSnyderAndShenPrint() {
    assertMean(
        costsByBatch("serial", costs -> costs.total() - costs.of(Costs.Kind.INVENTORY)),
        47.66,
        0.25);
  }

  @Test
  void minMaxCostsWhatZhengAndFedergruenFind() {
    assertMean(costsByBatch("min-max", Costs::total), 35.022, 0.1);
  }

  @Test
  void aMovingAverageMakesTheBullwhipOfChenAndOthers() {
    Model model = Cases.model("bullwhip", "simulation.periods", String.valueOf(PERIODS / BATCHES));
    double[] ratios = new double[BATCHES];
    for (int i = 0; i < BATCHES; i++) {
      ratios[i] = Run.of(model).replication(i).execute().bullwhip().get(0).ratio();
    }
    assertMean(ratios, 2.12, 0.015);
  }

  @Test
  void theBeerGameOrdersAsAnIndependentProgramDoes() {
    JsonNode expected =
        Cli.JSON
            .readTree(Path.of("src/test/resources/cases/expected-3.json"))
            .at("/beer-game/orders");
    PolicyRun run = new PolicyRun(Cases.model("beer-game"));
    List<String> stages = List.of("Retailer", "Wholesaler", "Distributor", "Factory");
    for (int i = 0; i < stages.size(); i++) {
      assertThat(run.ordered(stages.get(i)))
          .containsExactly(
              expected.get("S" + (i + 1)).valueStream().mapToDouble(JsonNode::asDouble).toArray(),
              within(1e-6));
    }
  }

  @Test
  void safetyStockServesNearlyAllAndOrdersVaryAsDemandDoes() {
    RunResult run =
        Run.of(
                Cases.model(
                    "safety-stock", "simulation.engine", "policies", "simulation.periods", "5000"))
            .execute();
    assertThat(run.service()).isGreaterThan(0.999);
    assertThat(run.bullwhip())
        .hasSize(2)
        .allSatisfy(store -> assertThat(store.ratio()).isCloseTo(1, within(0.01)));
    assertThat(run.plannedLoss()).isNull();
  }

  @Test
  void withAmpleStockPlansAndBaseStockOrderTheSame() {
    List<double[]> sent = new ArrayList<>();
    for (String engine : List.of("policies", "solver")) {
      Model model =
          Cases.model(
              "safety-stock",
              "simulation.engine",
              engine,
              "inventories.Plant.units",
              "1000",
              "simulation.periods",
              "20");
      sent.add(new PolicyRun(model).sent("A->Plant"));
    }
    assertThat(new DescriptiveStatistics(sent.get(0)).getStandardDeviation()).isGreaterThan(10);
    assertThat(sent.get(0)).containsExactly(sent.get(1), within(1e-4));
  }

  @Test
  void aSeasonIsMetByBuildingAheadAndIsNoLoss() {
    PolicyRun run = new PolicyRun(byPolicies("season"));
    assertThat(run.loss()).isZero();
    assertThat(run.totals.unmet()).isCloseTo(0, within(1e-3));
    assertThat(run.sent("Plant"))
        .containsExactly(
            new PolicyRun(Cases.model("season", "simulation.engine", "solver")).sent("Plant"),
            within(0.01));
    Model closed = Closure.of("Cells").lasting(8).at(0).applyTo(byPolicies("season"));
    RunResult struck = Run.of(closed).execute();
    assertThat(struck.plannedLoss()).isCloseTo(119_000, within(1.0));
    assertThat(struck.loss()).isGreaterThan(119_000 - 1.0);
    assertThat(struck.isSound()).isTrue();
  }

  @Test
  void nobodyThinksToFly() {
    RunResult sea = Run.of(byPolicies("time-outage")).execute();
    RunResult air = Run.of(byPolicies("time-air")).execute();
    assertThat(sea.loss()).isCloseTo(119_000, within(0.1));
    assertThat(sea.plannedLoss()).isCloseTo(119_000, within(0.1));
    assertThat(air.loss()).isCloseTo(119_000, within(0.1));
    assertThat(air.plannedLoss()).isCloseTo(57_400, within(0.1));
    assertThat(air.isSound()).isTrue();
  }
}
