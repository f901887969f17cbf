package equichain.accounts;

import static equichain.accounts.MoneyCases.closure;
import static equichain.accounts.MoneyCases.list;
import static equichain.accounts.MoneyCases.model;
import static equichain.accounts.MoneyCases.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.simulation.Impact;
import equichain.simulation.PeriodTotals;
import equichain.study.Run;
import equichain.study.RunResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class LossTest {
  private static RunResult run(String name, String... changes) {
    return Run.of(model(name, changes)).execute();
  }

  private static double[] of(RunResult run, ToDoubleFunction<Impact> figure) {
    return run.impacts().stream().mapToDouble(figure).toArray();
  }

  /** A's capacity just meets demand, so the opening price is anywhere from 12 to 27. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theLossIsTheMarginOnLostSalesAndExtraCostsWhateverOpenPricesDo(int seed) {
    RunResult run = run("two-plants", "simulation.start", "random", "simulation.seed", "" + seed);
    assertThat(run.checks().get(0).openPrices()).isTrue();
    assertThat(run.money().lostSales()).isCloseTo(3 * 60 * (50 - 12), within(1e-2));
    assertThat(run.money().extraCosts()).isCloseTo(3 * 40 * (25 - 10), within(1e-2));
    assertThat(run.loss()).isCloseTo(8640, within(1e-2));
  }

  /**
   * The shop's throughput stays as it was: what T no longer gets from it goes to U, in B's place.
   */
  @Test
  void salesThatAreLostByDiversionSaveTheirUsualCost() {
    RunResult run =
        run(
            "two-plants",
            "firms.A.capacity",
            "60",
            "markets",
            "[{'id': 'T', 'demand': {'type': 'fixed', 'quantity': 60, 'maxPrice': 50}}, {'id': 'U', 'demand': {'type': 'fixed', 'quantity': 30, 'maxPrice': 90}}]",
            "links",
            "[{'from': 'A', 'to': 'Shop'}, {'from': 'Shop', 'to': 'T'}, {'from': 'Shop', 'to': 'U', 'cost': {'linear': 20}}, {'from': 'B', 'to': 'U'}]",
            "disruptions",
            list(closure("b", "B", 2, 1)));
    assertThat(run.money().lostSales()).isCloseTo(30 * (50 - 12), within(1e-2));
    assertThat(run.money().extraCosts()).isCloseTo(30 * (32 - 25), within(1e-2));
  }

  @Test
  void overlappingEventsShareTheHarmAndAHarmlessOneGetsNone() {
    RunResult run = run("overlap");
    assertThat(of(run, Impact::extraUnmet)).containsExactly(new double[] {70, 70, 0}, within(1e-4));
    assertThat(of(run, Impact::loss)).containsExactly(new double[] {2800, 2800, 0}, within(1e-2));
    assertThat(of(run, Impact::lossAlone))
        .containsExactly(new double[] {3200, 3200, 0}, within(1e-2));
    assertThat(run.impacts().get(2).profitChange()).isZero();
    assertThat(run.impacts().get(2).timeToRecover()).isZero();
  }

  @Test
  void eventsThatHarmOnlyTogetherShareEvenly() {
    String idle =
        "{'id': 'noop', 'at': 2, 'duration': 2, 'effects': [{'targets': ['Shop'], 'cost': 1}]}";
    RunResult run =
        run(
            "two-plants",
            "firms.B.capacity",
            "100",
            "firms.B.cost.linear",
            "10",
            "disruptions",
            list(closure("a", "A", 2, 2), closure("b", "B", 2, 2), idle));
    assertThat(of(run, Impact::lossAlone)).containsOnly(0);
    assertThat(of(run, Impact::loss)).containsExactly(new double[] {3800, 3800, 0}, within(1e-2));
  }

  @Test
  void anEventThatMeetsEmptiedStockOverlapsTheOneThatEmptiedIt() {
    RunResult run =
        run(
            "stock-never-sold",
            "firms.W.stock",
            "{'units': 200}",
            "disruptions",
            list(closure("a", "P", 1, 2), closure("b", "P", 6, 2)));
    assertThat(of(run, Impact::lossAlone)).containsExactly(new double[] {200, 200}, within(1e-2));
    assertThat(of(run, Impact::extraUnmet)).containsExactly(new double[] {100, 100}, within(1e-3));
  }

  /** Each event alone costs 40·15 + 60·38 in each of its periods. */
  @Test
  void thousandsOfEventsShareAFewReplays() {
    RunResult run =
        run(
            "two-plants",
            "simulation.periods",
            "4000",
            "disruptions",
            "[{'id': 'o', 'rate': 0.5, 'duration': 2, 'effects': [{'targets': ['A'], 'capacity': 0}]}]");
    assertThat(run.impacts()).hasSizeGreaterThan(1800);
    assertThat(run.impacts())
        .filteredOn(event -> event.start() < 3998)
        .isNotEmpty()
        .allSatisfy(event -> assertThat(event.lossAlone()).isCloseTo(2 * 2880, within(0.1)));
    assertThat(run.impacts().stream().mapToDouble(Impact::loss).sum())
        .isCloseTo(run.loss(), within(1e-3));
  }

  @Test
  void aListPriceLeavesSellersTheDemandRiskAndNoGainFromAShortage() {
    Model listed =
        model(
            "paid-for-unwanted",
            "markets.T.demand",
            "{'type': 'fixed', 'price': 50, 'quantity': {'dist': 'discrete', 'values': [0, 200]}}");
    List<PeriodTotals> periods = new ArrayList<>();
    RunResult run = Run.of(listed).onPeriod(periods::add).execute();
    assertThat(run.opening().market("T").price()).isEqualTo(50);
    assertThat(
            Solver.solve(
                    Cases.parse(
                        "{'format':2,'firms':[{'id':'A','capacity':10}],'links':[{'from':'A','to':'T'}],'markets':[{'id':'T','demand':{'type':'fixed','quantity':10,'price':5}}]}"))
                .openPrices())
        .isEmpty();
    assertThat(run.buyerSurplus()).isZero();
    assertThat(periods)
        .anyMatch(period -> period.wanted() == 0)
        .allSatisfy(
            period ->
                assertThat(period.profit())
                    .isCloseTo(period.wanted() == 0 ? -2000 : 3000, within(1e-3)));
    String json = ModelWriter.toJson(listed);
    assertThat(Cli.JSON.readTree(json).get("format").asInt()).isEqualTo(2);
    assertThat(ModelFile.parse(json).model()).isEqualTo(listed);

    RunResult shortage =
        run("overlap", "markets.T.demand", "{'type': 'fixed', 'quantity': 100, 'price': 50}");
    assertThat(shortage.baselineProfit() - shortage.profit()).isCloseTo(5600, within(1e-2));
    assertThat(shortage.money().buyerLoss()).isZero();
    assertThatThrownBy(() -> model("overlap", "markets.T.demand.price", "40"))
        .hasMessageContaining("in place of maxPrice");
  }

  @Test
  void standbyStockIsSold() {
    RunResult idle = run("stock-never-sold");
    assertThat(idle.service()).isEqualTo(1);
    assertThat(idle.money().lostSales()).isZero();
    // 300 units at 11 in place of 10, less the holding cost of what is gone.
    assertThat(idle.loss()).isCloseTo(300 - 0.1 * (100 + 200 + 6 * 300), within(1e-2));
    assertThat(
            run(
                    "stock-never-sold",
                    "firms.W.cost",
                    "{'quadratic': 0.05}",
                    "links",
                    "[{'from': 'P', 'to': 'T', 'cost': {'linear': 0.5}}, {'from': 'P', 'to': 'W'}, {'from': 'W', 'to': 'T'}]")
                .service())
        .as("a depot that usually passes on 5")
        .isEqualTo(1);
    assertThat(
            run(
                    "stock-never-sold",
                    "firms.W.capacity",
                    "0",
                    "links",
                    "[{'from': 'P', 'to': 'T'}, {'from': 'W', 'to': 'T'}]")
                .service())
        .as("a store with no supplier")
        .isEqualTo(1);
  }

  @Test
  void aSmallStockBesideLargeFlowsIsSold() {
    List<PeriodTotals> periods = new ArrayList<>();
    RunResult run = Run.of(model("small-stock")).onPeriod(periods::add).execute();
    assertThat(run.unmet()).isZero();
    assertThat(periods.get(9).stock()).isCloseTo(5, within(1e-5));
  }

  @Test
  void theMeanPriceIsThatOfTheMarketsThatAreOpen() {
    List<PeriodTotals> periods = new ArrayList<>();
    Run.of(model("idle-market-price")).onPeriod(periods::add).execute();
    assertThat(periods.get(3).price()).isCloseTo(10, within(1e-5));
  }

  /** Engines are 30,000 of a period's 40,000 at opening prices. */
  @Test
  void productsAreWeighedByTheirPrices() {
    RunResult run = run("two-products");
    assertThat(run.service()).isCloseTo(1 - 0.5 * 0.75, within(1e-6));
    assertThat(run.unmet()).isCloseTo(50, within(1e-4));
    assertThat(run.products()).extracting(RunResult.Product::service).containsExactly(1.0, 0.5);
    assertThat(run.loss()).isCloseTo(50 * 2000, within(0.1));
  }

  @Test
  void noiseIsNotMoney() {
    RunResult run = run("startup", "disruptions", list(closure("x", "P", 1, 1)));
    assertThat(run.baselineProfit()).isZero();
    assertThat(run.profit()).isZero();
    assertThat(run.opening().firm("P").profit()).isZero();
    assertThat(run.money().extraCosts()).isZero();
  }

  @Test
  void theSummaryLeadsWithTheLossOrWithAnOwner(@TempDir Path folder) {
    assertThat(
            Cli.run(
                    "run",
                    path("two-plants"),
                    "--out",
                    folder.resolve("a"),
                    "--set",
                    "firms.A.capacity=200")
                .out())
        .contains("Over 10 periods, the disruptions cost 8,640");
    JsonNode result =
        Cli.run(
                "run",
                path("two-plants"),
                "--out",
                folder.resolve("b"),
                "--set",
                "firms.A.capacity=200",
                "--owner",
                "B",
                "--json")
            .json();
    assertThat(result.at("/owner/loss").asDouble()).isCloseTo(-3 * 40 * 23, within(1e-2));
    assertThat(result.at("/events/0/ownerLoss").asDouble()).isCloseTo(-3 * 40 * 23, within(1e-2));
    Cli refused = Cli.run("run", path("two-plants"), "--out", folder.resolve("c"), "--owner", "A");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("Group");
  }

  @Test
  void theLossOfUnsettledPeriodsIsToldApart(@TempDir Path folder) {
    Cli call =
        Cli.run(
            "run",
            "configs/appliances.json",
            "--out",
            folder,
            "--no-trace",
            "--no-report",
            "--set",
            "simulation.roundsPerPeriod=10",
            "--set",
            "simulation.periods=130");
    double unsettled =
        Cli.table(folder.resolve("periods.csv")).stream()
            .filter(row -> row.get("settled").equals("false"))
            .mapToDouble(row -> Double.parseDouble(row.get("loss")))
            .sum();
    assertThat(Cli.JSON.readTree(folder.resolve("result.json")).get("unsettledLoss").asDouble())
        .isPositive()
        .isCloseTo(unsettled, within(1e-3));
    assertThat(call.out().replace('\n', ' '))
        .contains("fell in periods in which the agents had not settled");
  }
}
