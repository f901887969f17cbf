package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.accounts.Costs;
import equichain.equilibrium.Solver;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings.Engine;
import equichain.results.LossWords;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Contracts, duties on them, surcharges and fixed costs, against answers worked out by hand. */
class ContractsTest {
  private static final String TOWN =
      "'markets': [{'id': 'Town', 'demand': {'type': 'fixed', 'quantity': 100, 'price': 200}}]";

  @ByBothEngines
  void aSmallShortfallCostsOnlyItsLostMargin(Engine engine) {
    RunResult run =
        TermsRuns.run(
            Cases.model("contract", "disruptions.outage.effects[0].capacity", "0.99"), engine);
    assertThat(TermsRuns.ownersLoss(run)).isCloseTo(6 * 120, within(0.01));
    assertThat(run.caveats().ownerLossByPrices()).isZero();
    assertThat(run.caveats().ownerLossRange().highest()).isCloseTo(720, within(0.01));
  }

  @ByBothEngines
  void withoutAContractMostOfTheLossIsChangedPrices(Engine engine) {
    Model model =
        Cases.parse(
            "{'format': 3, 'firms': [{'id': 'A', 'cost': {'linear': 80}, 'capacity': 110}, {'id': 'B', 'cost': {'linear': 90}, 'capacity': 44}, {'id': 'Plant', 'owner': 'Us'}],"
                + TOWN
                + ", 'links': [{'from': 'A', 'to': 'Plant'}, {'from': 'B', 'to': 'Plant'}, {'from': 'Plant', 'to': 'Town'}],"
                + "'disruptions': [{'id': 'cut', 'at': 1, 'duration': 1, 'effects': [{'targets': ['A'], 'capacity': 0.5}]}],"
                + "'simulation': {'periods': 3}}");
    RunResult run = TermsRuns.run(model, engine);
    assertThat(TermsRuns.ownersLoss(run)).isCloseTo(12_000, within(0.1));
    // B was always dearer by 10, which is no change of price.
    assertThat(run.caveats().ownerLossByPrices()).isCloseTo(55 * 120 + 44 * 110, within(0.1));
  }

  @Test
  void aSecondSourcePays(@TempDir Path out) {
    assertThat(
            Cli.run("protect", Cases.path("contract"), "--owner", "Us", "--out", out)
                .out()
                .replace('\n', ' '))
        .contains("gains Us 34,400");
  }

  /** What a supplier earns on the batteries that refill a reserve is no loss. */
  @Test
  void aMarkupLeavesTheBurdenOfAReserveAsItIs() {
    Preparation atCost = Preparation.bySolver(Cases.model("reserve-stock"));
    Preparation marked =
        Preparation.bySolver(Cases.model("reserve-stock", "links.Cells->Plant:sea.price", "160"));
    assertThat(marked.reserves().get(0).units())
        .isPositive()
        .isCloseTo(atCost.reserves().get(0).units(), within(1e-3));
    assertThat(marked.prospect().burden()).isCloseTo(atCost.prospect().burden(), within(1e-3));
  }

  @Test
  void onlyAnOwnerAtSpotPricesIsPointedToContracts() {
    assertThat(LossWords.ofSpotPrices(Cases.model("contract"), "Us")).isEmpty();
    assertThat(LossWords.ofSpotPrices(Cases.model("spoilage"), "Us").orElseThrow())
        .contains("spot prices on 1 link");
  }

  @Test
  void designRefusesTermsByName(@TempDir Path out) {
    Cli design =
        Cli.run(
            "design",
            Cases.path("single-chain"),
            "--set",
            "format=3",
            "--set",
            "firms[0].price=9",
            "--out",
            out);
    assertThat(design.err()).contains(".price: design cannot describe this field");
  }

  @Test
  void aWholesalePriceGivesTheDoubleMargin() {
    Model model = Cases.model("wholesale");
    for (Outcome found :
        new Outcome[] {Solver.solve(model).outcome(), Run.of(model).execute().opening()}) {
      assertThat(found.market("Town").delivered()).isCloseTo(22.5, within(1e-5));
      assertThat(found.firm("Maker").profit()).isCloseTo(1012.5, within(1e-3));
      assertThat(found.firm("Shop").profit()).isCloseTo(506.25, within(1e-3));
    }
    for (String other : new String[] {"54", "56"}) {
      Outcome found =
          Solver.solve(Cases.model("wholesale", "links.Maker->Shop.price", other)).outcome();
      assertThat(found.firm("Maker").profit()).isCloseTo(1012, within(1e-5));
    }
  }

  @ByBothEngines
  void aDutyMovesOrdersHomeAndIsGivenApart(Engine engine) {
    RunResult run = TermsRuns.run(Cases.model("duty"), engine);
    assertThat(run.money().loss()).isCloseTo(75_600, within(0.1));
    assertThat(run.money().duties()).isCloseTo(50_400, within(0.1));
    assertThat(run.money().extraCostsBy().of(Costs.Kind.DUTIES)).isCloseTo(50_400, within(0.1));
    assertThat(TermsRuns.ownersLoss(run)).isCloseTo(75_600, within(0.1));
  }

  /** B asks only 10 more, so a buyer that felt A's costs would switch. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, cost, 4, 240",
    "0, 0, surcharge, 30, 30",
    "2, 0, cost, 4, 240",
    "2, 3, surcharge, 30, 30",
    "2, 3, cost, 0.5, -40"
  })
  void theSellerBearsItsOwnCosts(
      int leadTime, int notice, String effect, double size, double aUnit) {
    Model model =
        Cases.parse(
            "{'format': 3, 'firms': [{'id': 'A', 'price': 80, 'leadTime': %d}, {'id': 'B', 'price': 90}, {'id': 'Plant', 'owner': 'Us'}],"
                    .formatted(leadTime)
                + TOWN
                + ", 'links': [{'from': 'A', 'to': 'Plant'}, {'from': 'B', 'to': 'Plant'}, {'from': 'Plant', 'to': 'Town'}],"
                + "'disruptions': [{'id': 'dear', 'at': 4, 'duration': 3, 'notice': %d, 'effects': [{'targets': ['A'], '%s': %s}]}],"
                    .formatted(notice, effect, size)
                + "'simulation': {'periods': 14}}");
    for (Engine engine : new Engine[] {Engine.AGENTS, Engine.SOLVER}) {
      RunResult run = TermsRuns.run(model, engine);
      assertThat(TermsRuns.ownersLoss(run)).isCloseTo(0, within(0.1));
      assertThat(run.money().loss()).isCloseTo(300 * aUnit, within(0.1));
    }
  }

  @ByBothEngines
  void aSellerBearsADutyOnItsOwnPurchases(Engine engine) {
    Model model =
        Cases.parse(
            "{'format': 3, 'firms': [{'id': 'Mine', 'price': 40}, {'id': 'A', 'price': 80}, {'id': 'B', 'price': 90}, {'id': 'Plant', 'owner': 'Us'}],"
                + TOWN
                + ", 'links': [{'from': 'Mine', 'to': 'A', 'leadTime': 1}, {'from': 'A', 'to': 'Plant'}, {'from': 'B', 'to': 'Plant'}, {'from': 'Plant', 'to': 'Town'}],"
                + "'disruptions': [{'id': 'tariff', 'at': 2, 'effects': [{'targets': ['Mine->A'], 'duty': 0.5}]}],"
                + "'simulation': {'periods': 8}}");
    RunResult run = TermsRuns.run(model, engine);
    assertThat(TermsRuns.ownersLoss(run)).isCloseTo(0, within(0.1));
    assertThat(run.money().duties()).isCloseTo(6 * 100 * 20, within(0.1));
  }

  @Test
  void theBuyerPaysFreightAndAFixedCostDecidesNothing() {
    Outcome found =
        Solver.solve(
                Cases.parse(
                    "{'format': 3, 'firms': [{'id': 'A', 'cost': {'linear': 10}, 'price': 80}, {'id': 'B', 'cost': {'linear': 70}, 'price': 75}, {'id': 'Plant', 'fixedCost': 50000}],"
                        + TOWN
                        + ", 'links': [{'from': 'A', 'to': 'Plant'}, {'from': 'B', 'to': 'Plant', 'cost': {'linear': 3}}, {'from': 'Plant', 'to': 'Town'}]}"))
            .outcome();
    assertThat(found.link("B->Plant").flow()).isCloseTo(100, within(1e-6));
    assertThat(found.link("B->Plant").price()).isEqualTo(75);
    assertThat(found.firm("B").profit()).isCloseTo(500, within(1e-4));
    assertThat(found.firm("Plant").profit()).isCloseTo(100 * (200 - 78) - 50_000, within(1e-4));
  }

  @Test
  void termsThatDoNotFitAreRefusedByName() {
    assertThatThrownBy(() -> Cases.model("duty", "links.Plant->Town.price", "9"))
        .hasMessageContainingAll("Plant->Town", "price", "list price");
    assertThatThrownBy(
            () -> Cases.model("duty", "disruptions.tariff.effects[0].targets", "[\"Abroad\"]"))
        .hasMessageContainingAll("duty", "only links have one");
  }
}
