package equichain.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomModels;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.study.Check;
import equichain.study.Generator;
import equichain.study.Run;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  @Test
  void anUnfinishedSolveNamesItsWorstCondition() {
    Solution solution =
        Solver.solve(
            Cases.model("five-tiers"),
            null,
            new SolverSettings(SolverSettings.Method.PROJECTION, 1e-9, 20));
    assertThat(solution.status()).isEqualTo(Solution.Status.NOT_CONVERGED);
    assertThat(solution.residual()).isGreaterThan(1e-3);
    assertThat(solution.worstCondition()).matches(".* (firm|link|market) [A-Z]\\d.*");
  }

  @Test
  void aModelWithNoEquilibriumIsNotSolved() {
    Solution solution =
        Solver.solve(
            Cases.model("rivals", "firms.A.cost.rivals.B", "-6", "firms.B.cost.rivals.A", "-6"));
    assertThat(solution.status()).isEqualTo(Solution.Status.NOT_CONVERGED);
  }

  @Test
  void openPricesAreGivenWithTheirRange() {
    Model model =
        Cases.parse(
            "{'format':1,'firms':[{'id':'A','cost':{'linear':5},'capacity':10},{'id':'B','cost':{'linear':8}}],'markets':[{'id':'K','demand':{'type':'fixed','quantity':10,'maxPrice':100}}],'links':[{'from':'A','to':'K'},{'from':'B','to':'K'}]}");
    Solution solution = Solver.solve(model);
    assertThat(solution.outcome().market("K").price()).isCloseTo(5, within(1e-9));
    assertThat(solution.openPrices())
        .singleElement()
        .satisfies(
            open ->
                assertThat(new double[] {open.lowest(), open.highest()})
                    .containsExactly(new double[] {5, 8}, within(1e-9)));
    assertThat(solution.hasUniqueFlows()).isTrue();
    assertThat(Solver.solve(Cases.model("critical-needs-1")).openPrices()).isEmpty();
    assertThat(
            Solver.solve(Cases.model("critical-needs-1"), "plants", SolverSettings.DEFAULT)
                .openPrices())
        .hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-5, -1e-7, -3e-8, -1e-9, 1e-9, 3e-8, 1e-7, 1e-5})
  void nearTiesInCapacityAndCostAreSolved(double gap) {
    Model model =
        Cases.parse(
            "{'format':1,'firms':[{'id':'A','cost':{'linear':5},'capacity':"
                + (10 + gap)
                + "},{'id':'B','cost':{'linear':8}},{'id':'C','cost':{'linear':"
                + (8 + gap)
                + "}},{'id':'R'}],"
                + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':10,'maxPrice':100}},{'id':'L','demand':{'type':'fixed','quantity':10,'maxPrice':100}}],"
                + "'links':[{'from':'A','to':'R'},{'from':'R','to':'K'},{'from':'B','to':'L'},{'from':'C','to':'L'}]}");
    assertThat(Solver.solve(model).status()).isEqualTo(Solution.Status.SOLVED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-3, -1e-5, -1e-6, -3e-7, -1e-7, 1e-7, 3e-7, 1e-6, 1e-5})
  void agentsSettleWhereSupplyMissesDemandByAHair(double gap) {
    Model model =
        Cases.model(
            "critical-needs-1",
            "firms.M1.capacity",
            String.valueOf(10 + gap),
            "simulation.periods",
            "3",
            "disruptions",
            "[{'id':'half','at':0,'effects':[{'targets':['M1','M2'],'capacity':0.5}]},{'id':'less','at':1,'duration':1,'effects':[{'targets':['M3'],'capacity':0.5}]}]"
                .replace('\'', '"'));
    assertThat(Run.of(model).execute().checks())
        .hasSize(4)
        .extracting(Check::verdict)
        .containsOnly(Check.Verdict.MATCH);
  }

  @Test
  void anUnsuppliedIsoelasticMarketIsAtItsCap() {
    Outcome outcome =
        Solver.solve(
                Cases.model(
                    "five-firms",
                    "firms.*.capacity",
                    "0",
                    "markets.K.demand.elasticity",
                    "4",
                    "markets.K.demand.maxPrice",
                    "1e9"))
            .outcome();
    assertThat(outcome.market("K").price()).isEqualTo(1e9);
  }

  @Test
  void theScalesIgnoreAHugeMaxPriceAndAProhibitiveLink() {
    Scales plain = Scales.of(Terms.of(Cases.model("critical-needs-1")));
    assertThat(
            Scales.of(
                Terms.of(
                    Cases.model(
                        "critical-needs-1",
                        "markets.*.demand.maxPrice",
                        "1e15",
                        "links.M1->D1.cost.linear",
                        "1e12"))))
        .extracting(Scales::typical)
        .isEqualTo(plain.typical());
  }

  @Test
  void aLargeLinearNetworkIsSolved() {
    Solution solution =
        Solver.solve(RandomModels.linear(Generator.of(List.of(100, 150, 200), 400).degree(4)));
    assertThat(solution.status()).isEqualTo(Solution.Status.SOLVED);
    // What markets pay is costs plus profits, and with linear costs no firm makes a loss.
    Outcome outcome = solution.outcome();
    double paid =
        outcome.markets().stream().mapToDouble(market -> market.price() * market.delivered()).sum();
    double profits = outcome.firms().stream().mapToDouble(Outcome.FirmOutcome::profit).sum();
    assertThat(paid - profits)
        .isCloseTo(solution.terms().totalCost(solution.state()), within(1e-7 * paid));
    assertThat(outcome.firms()).isNotEmpty().allMatch(firm -> firm.profit() > -1e-3);
  }

  @Test
  void aLargeUnsymmetricCournotNetworkIsSolved() {
    Model taking = Generator.of(List.of(100, 150, 200), 400).degree(4).risky().generate();
    Model model =
        taking.toBuilder()
            .firms(
                taking.firms().stream()
                    .map(
                        firm ->
                            firm.toBuilder()
                                .conduct(Firm.Conduct.COURNOT)
                                .owner(firm.tags().get(0))
                                .build())
                    .toList())
            .markets(
                taking.markets().stream()
                    .map(
                        market ->
                            market.toBuilder()
                                .demand(
                                    new Demand.Linear(market.demand().level(), 0.6, Map.of(), 200))
                                .build())
                    .toList())
            .build();
    assertThat(Solver.solve(model).status()).isEqualTo(Solution.Status.SOLVED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.01, 1.1, 1.5, 3, 8})
  void powerCostsOnEveryLinkAreSolvedAndSettled(double exponent) {
    Model curved = Generator.of(List.of(4, 8), 6).generate();
    Model model =
        curved.toBuilder()
            .links(
                curved.links().stream()
                    .map(
                        link ->
                            link.toBuilder()
                                .cost(
                                    Cost.of(link.cost().linear(), 0)
                                        .withPower(8 / Math.pow(20, exponent - 1), exponent))
                                .build())
                    .toList())
            .build();
    assertThat(Run.of(model).execute().checks())
        .extracting(Check::verdict)
        .containsExactly(Check.Verdict.MATCH);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theShortCutOnDenseNetworksAgreesWithTheProjectionMethod(int seed) {
    Model model = Generator.of(List.of(10, 20), 40).seed(seed).risky().generate();
    Terms terms = Terms.of(model);
    Program arcs =
        new Translation(terms, Scales.of(terms)).programOf(terms.network.structure.parts.get(0));
    assertThat(
            PriceNewton.suits(arcs) && new PriceNewton(arcs, new NewtonSystem(arcs)).approach(40))
        .isTrue();
    assertThat(Solver.solve(model).state().flow)
        .containsExactly(
            Solver.solve(model, null, SolverSettings.of(SolverSettings.Method.PROJECTION))
                .state()
                .flow,
            within(1e-4));
  }
}
