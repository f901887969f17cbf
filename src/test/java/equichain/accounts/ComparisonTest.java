package equichain.accounts;

import static equichain.accounts.MoneyCases.model;
import static equichain.accounts.MoneyCases.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.simulation.Impact;
import equichain.stress.Alternative;
import equichain.stress.Measure;
import equichain.stress.Stress;
import equichain.study.Run;
import equichain.study.RunResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static Alternative stress(Model model, int replications) {
    return Stress.of(model).replications(replications).worst(1).threads(1).execute().first();
  }

  @Test
  void alternativesAreMeasuredByTheFirstModel() {
    Alternative shrunk =
        Stress.of(model("compare-today"))
            .against(model("compare-shrunk"))
            .replications(2)
            .execute()
            .alternatives()
            .get(1);
    assertThat(shrunk.differences().get(Measure.SERVICE).mean()).isCloseTo(-0.46875, within(1e-6));
    assertThat(shrunk.worst().get(0).replication().value(Measure.SERVICE))
        .isCloseTo(0.34375, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "stress"})
  void soAreThePointsOfASweep(String command, @TempDir Path folder) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "sweep",
                path("compare-today"),
                "--of",
                command,
                "--vary",
                "firms.A.capacity=0,10,60",
                "--out",
                folder,
                "--json"));
    words.addAll(command.equals("run") ? List.of() : List.of("--replications", 1));
    String field = command.equals("run") ? "/result/service" : "/result/metrics/service/mean";
    assertThat(
            Cli.run(words.toArray())
                .json()
                .get("points")
                .valueStream()
                .mapToDouble(point -> point.at(field).asDouble())
                .toArray())
        .containsExactly(new double[] {0.25, 0.34375, 0.8125}, within(1e-6));
  }

  @Test
  void aHarmlessEventIsNotBlamedForTheRecovery() {
    assertThat(stress(model("recovery-blamed"), 1).metrics().get(Measure.TIME_TO_RECOVER).mean())
        .isEqualTo(2);
    Model stocked =
        model(
            "recovery-blamed", "firms.P.stock", "{'units': 100}", "disruptions.fee.duration", "90");
    assertThat(stress(stocked, 1).metrics().get(Measure.TIME_TO_RECOVER).mean()).isEqualTo(2);
    assertThat(Run.of(stocked).execute().impacts())
        .extracting(Impact::timeToRecover)
        .containsExactly(0.0, 2.0);
  }

  @Test
  void survivalIsJudgedAgainstTheBaselineAndOfResourcesToo() {
    assertThat(stress(model("survival-baseline"), 1).survival())
        .extracting(one -> one.firm() + " " + one.ending())
        .containsExactly("P FALLS", "U NEVER_FALLS");
    Alternative products = stress(model("two-products"), 1);
    assertThat(products.survival())
        .filteredOn(one -> one.firm().equals("Line"))
        .singleElement()
        .satisfies(line -> assertThat(line.service()).isCloseTo(0.25, within(1e-6)));
    assertThat(products.metrics().get(Measure.productService("engine")).mean())
        .isCloseTo(0.5, within(1e-6));
    assertThat(products.metrics().get(Measure.marketShare(Measure.Scope.FIRMS, "Screws")).mean())
        .isCloseTo(0.4, within(1e-6));
  }

  /** A period's surplus is 3,000 or −2,000, evenly. */
  @Test
  void theSurplusShowsTheRiskOfUnwantedGoods() {
    var surplus = stress(model("paid-for-unwanted"), 400).metrics().get(Measure.SURPLUS);
    assertThat(surplus.mean()).isCloseTo(50 * 500, within(3000.0));
    assertThat(surplus.sd()).isCloseTo(2500 * Math.sqrt(50), within(2000.0));
  }

  @Test
  void aWarmUpGivesTheLongRunShareOfOutages(@TempDir Path folder) {
    Model warm = model("startup", "simulation.warmUp", "365");
    assertThat(ModelFile.parse(ModelWriter.toJson(warm)).model()).isEqualTo(warm);
    // The standard error is 0.005, and with no warm-up service is 0.83.
    assertThat(stress(warm, 2500).metrics().get(Measure.SERVICE).mean())
        .isCloseTo(Math.exp(-180.0 / 730), within(0.015));
    assertThat(
            Cli.run("stress", path("startup"), "--replications", 2, "--out", folder.resolve("a"))
                .err())
        .contains("simulation.warmUp=180");
    assertThat(
            Cli.run(
                    "stress",
                    path("startup"),
                    "--replications",
                    2,
                    "--out",
                    folder.resolve("b"),
                    "--set",
                    "simulation.warmUp=180")
                .err())
        .doesNotContain("warmUp");
  }

  @Test
  void aWarmUpLeavesScriptedEventsAtTheirTimes() {
    RunResult run = Run.of(model("overlap", "simulation.warmUp", "7")).execute();
    assertThat(run.periods()).isEqualTo(10);
    assertThat(run.loss()).isCloseTo(5600, within(1e-2));
    assertThat(run.impacts().get(0).lossAlone()).isCloseTo(3200, within(1e-2));
  }

  @Test
  void anOwnersProfitRanksTheReplications() {
    Model model =
        model(
            "two-plants",
            "firms.A.capacity",
            "200",
            "disruptions",
            "[{'id': 'o', 'rate': 0.1, 'duration': 2, 'effects': [{'targets': ['A'], 'capacity': 0}]}]");
    Alternative found = Stress.of(model).owner("B").replications(30).execute().first();
    Measure profit = Measure.profit(Measure.Scope.FIRMS, "B");
    assertThat(found.worst().get(0).replication().value(profit))
        .isEqualTo(found.metrics().get(profit).min())
        .isLessThan(found.metrics().get(profit).max());
  }
}
