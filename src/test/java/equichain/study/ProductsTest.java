package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.accounts.OutcomeView;
import equichain.design.Designer;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Outcome;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ProductsTest {

  static Model bicycles(String battery) {
    return Cases.parse(
        "{'format':2,'firms':[{'id':'Frames','product':'frame','cost':{'linear':20},'capacity':120},"
            + "{'id':'Cells','product':'battery','cost':{'linear':50},"
            + battery
            + "},"
            + "{'id':'Plant','product':'bike','inputs':{'frame':1,'battery':2},'cost':{'linear':10}}],"
            + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':100,'maxPrice':500}}],"
            + "'links':[{'from':'Frames','to':'Plant'},{'from':'Cells','to':'Plant'},{'from':'Plant','to':'K'}]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mexican-steel", "shared-lanes", "two-sectors", "sawmill", "sawmill-scarce"})
  void solverAndAgentsReachTheKnownAnswers(String name) {
    Model model = Cases.model(name);
    JsonNode expected = Cases.EXPECTED_2.get(name);
    Terms terms = Terms.of(model);
    Simulation simulation = new Simulation(RunSetup.of(terms), 0);
    simulation.run();
    assertThat(simulation.isSettled()).isTrue();
    Solution newton = Solver.solve(model);
    Solution projection =
        Solver.solve(model, null, SolverSettings.of(SolverSettings.Method.PROJECTION));
    assertThat(List.of(newton, projection)).allMatch(Solution::isSolved);
    for (State state : List.of(newton.state(), projection.state(), simulation.agents().state())) {
      Outcome outcome = OutcomeView.of(terms, state);
      double cost = expected.get("cost").asDouble();
      assertThat(terms.totalCost(state)).isCloseTo(cost, within(1e-6 * cost));
      Cases.assertMatches(expected.path("prices"), id -> outcome.market(id).price());
      Cases.assertMatches(expected.path("throughputs"), id -> outcome.firm(id).throughput());
    }
    assertThat(Run.of(model).execute().isSound()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1000, 100, 130, 50", "150, 75, 500, 235", "0, 0, 500, 235"})
  void theScarcestInputLimitsThePlantAndTakesTheRent(
      double cells, double bikes, double price, double battery) {
    Model model = bicycles("'capacity':" + cells);
    for (Outcome outcome :
        List.of(Solver.solve(model).outcome(), Run.of(model).execute().opening())) {
      assertThat(outcome.firm("Frames").throughput()).isCloseTo(bikes, within(1e-5));
      assertThat(outcome.market("K").price()).isCloseTo(price, within(1e-5));
      if (bikes > 0) {
        assertThat(outcome.firm("Plant").inputValues().get("battery"))
            .isCloseTo(battery, within(1e-5));
      }
    }
    assertThat(Solver.solve(model).outcome().firm("Plant").inputValues().get("battery"))
        .isCloseTo(battery, within(1e-6));
  }

  @Test
  void anInputWithJustEnoughCapacityLeavesThePriceOpen() {
    assertThat(Solver.solve(bicycles("'capacity':201")).openPrices()).isEmpty();
    Solution solution = Solver.solve(bicycles("'capacity':200"));
    assertThat(solution.outcome().market("K").price()).isCloseTo(130, within(1e-6));
    assertThat(solution.openPrices().get(0).lowest()).isCloseTo(130, within(1e-6));
    assertThat(solution.openPrices().get(0).highest()).isCloseTo(500, within(1e-6));
    assertThat(solution.hasUniqueFlows()).isTrue();
  }

  private static Model sharedLine(String line) {
    return Cases.parse(
        "{'format':2,'resources':[{'id':'Line'"
            + line
            + "}],"
            + "'firms':[{'id':'A','product':'a','cost':{'linear':1},'uses':{'Line':2}},{'id':'B','product':'b','cost':{'linear':1},'uses':'Line'}],"
            + "'markets':[{'id':'KA','demand':{'type':'fixed','quantity':10,'maxPrice':21}},{'id':'KB','demand':{'type':'fixed','quantity':10,'maxPrice':7}}],"
            + "'links':[{'from':'A','to':'KA'},{'from':'B','to':'KB'}]}");
  }

  @ParameterizedTest
  @CsvSource({"40, 30, 0", "25, 25, 6", "10, 10, 10", "0, 0, 10"})
  void aResourceGoesToItsBestUseAndPostsThePriceOfTheNext(
      double capacity, double used, double price) {
    Model model = sharedLine(",'capacity':" + capacity);
    for (Outcome outcome :
        List.of(Solver.solve(model).outcome(), Run.of(model).execute().opening())) {
      assertThat(outcome.resource("Line").used()).isCloseTo(used, within(1e-5));
      assertThat(outcome.resource("Line").price()).isCloseTo(price, within(1e-5));
      // Its users keep the rent.
      assertThat(outcome.firms().stream().mapToDouble(Outcome.FirmOutcome::profit).sum())
          .isCloseTo(used * price, within(1e-3));
    }
  }

  @Test
  void twoProductsOnOneFullResourceHaveTiedRanges() {
    assertThat(Solver.solve(sharedLine(",'capacity':30")).openPrices())
        .extracting(
            open -> Math.round(1e6 * open.lowest()) + " " + Math.round(1e6 * open.highest()))
        .containsExactly("1000000 13000000", "1000000 7000000");
  }

  @Test
  void aResourceWithNoCapacityClosesAllItsUsers() {
    Disruption closure =
        new Disruption.Scripted(
            "closure", List.of(Effect.on("Line").withCapacity(0)), 1, RandomValue.of(1), 0);
    List<Double> delivered = new ArrayList<>();
    RunResult run =
        Run.of(
                sharedLine("").toBuilder()
                    .disruptions(List.of(closure))
                    .simulation(Settings.builder().periods(3).build())
                    .build())
            .onPeriod(totals -> delivered.add(Math.rint(1e4 * totals.delivered()) / 1e4))
            .execute();
    assertThat(delivered).containsExactly(20.0, 0.0, 20.0);
    assertThat(run.checks()).extracting(Check::verdict).containsOnly(Verdict.MATCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cold", "random"})
  void nothingGoesRoundAFreeCycle(String start) {
    Model model =
        Cases.parse(
            "{'format':2,'simulation':{'start':'"
                + start
                + "','periods':1},'firms':[{'id':'S','product':'can','cost':{'linear':1}},{'id':'A'},{'id':'B'},"
                + "{'id':'Pack','product':'case','inputs':{'can':12}},{'id':'Unpack','product':'can','inputs':{'case':0.08333333333333333}}],"
                + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':10,'maxPrice':9}}],"
                + "'links':[{'from':'S','to':'A'},{'from':'A','to':'B'},{'from':'B','to':'A'},{'from':'B','to':'K'},"
                + "{'from':'B','to':'Pack'},{'from':'Pack','to':'Unpack'},{'from':'Unpack','to':'B'}]}");
    RunResult run = Run.of(model).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsOnly(Verdict.MATCH);
    for (Outcome outcome : List.of(Solver.solve(model).outcome(), run.opening(), run.last())) {
      assertThat(outcome.links().stream().mapToDouble(Outcome.LinkOutcome::flow).toArray())
          .containsExactly(new double[] {10, 10, 0, 10, 0, 0, 0}, within(1e-5));
    }
  }

  @Test
  void aRingOfResellersNeedsASourceAndIndustriesDoNot() {
    Model ring =
        Cases.parse(
            "{'format':2,'simulation':{'periods':1},'firms':[{'id':'A'},{'id':'B'}],'markets':[{'id':'K','demand':{'type':'fixed','quantity':10,'maxPrice':9}}],"
                + "'links':[{'from':'A','to':'B'},{'from':'B','to':'A'},{'from':'B','to':'K'}]}");
    assertThat(Solver.solve(ring).outcome().market("K").delivered()).isCloseTo(0, within(1e-9));
    assertThat(Run.of(ring).execute().last().links())
        .isNotEmpty()
        .allMatch(link -> link.flow() == 0);
    assertThat(
            Run.of(Cases.model("two-sectors", "simulation.periods", "1"))
                .execute()
                .last()
                .firm("Works")
                .throughput())
        .isCloseTo(2000, within(2e-3));
  }

  @Test
  void theGradientRuleSettlesWithRecipesByproductsAndResources() {
    Model model =
        Cases.model(
            "sawmill-scarce",
            "resources",
            "[{\"id\":\"Saw\",\"capacity\":25}]",
            "firms.Sawmill.uses",
            "Saw",
            "links.*.cost.quadratic",
            "0.5",
            "simulation.rule",
            "gradient",
            "simulation.step",
            "0.02",
            "simulation.maxRounds",
            "200000");
    RunResult run = Run.of(model).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsExactly(Verdict.MATCH);
    assertThat(run.opening().resource("Saw").price()).isPositive();
  }

  @Test
  void aGeneratedChainLosesJustTheProductsThatNeedAClosedPart() {
    Model chain = Generator.of(List.of(60, 20, 12), 12).degree(3).recipes().generate();
    Network network = new Network(chain);
    String part = network.products.madeBy(0);
    String[] makers =
        IntStream.range(0, network.firmCount)
            .filter(f -> network.products.madeBy(f).equals(part))
            .mapToObj(network::id)
            .toArray(String[]::new);
    Set<String> hit = new HashSet<>(List.of(makers));
    for (int firm : network.upstreamFirst) {
      Arrays.stream(network.outgoing[firm])
          .filter(link -> hit.contains(network.id(firm)))
          .forEach(link -> hit.add(network.link(link).to()));
    }
    Disruption closure =
        new Disruption.Scripted("closure", List.of(Effect.on(makers).withCapacity(0)), 0, null, 0);
    RunResult run =
        Run.of(
                chain.toBuilder()
                    .disruptions(List.of(closure))
                    .simulation(Settings.builder().periods(1).build())
                    .build())
            .execute();
    assertThat(run.isSound()).isTrue();
    assertThat(chain.markets())
        .anyMatch(market -> hit.contains(market.id()))
        .anyMatch(market -> !hit.contains(market.id()));
    for (Market market : chain.markets()) {
      assertThat(run.last().market(market.id()).delivered() / market.demand().level().mean())
          .isCloseTo(hit.contains(market.id()) ? 0 : 1, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"sawmill, firms.Sawmill.inputs", "shared-lanes, resources", "two-sectors, cycle"})
  void designRefusesByNameWhatItCannotDescribe(String name, String named) {
    assertThatThrownBy(
            () -> Designer.singleChain(Cases.model(name, "design", "{\"type\":\"single-chain\"}")))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(named);
  }
}
