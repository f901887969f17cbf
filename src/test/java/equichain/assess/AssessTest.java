package equichain.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.assess.CriticalNeeds.Plan;
import equichain.assess.CriticalNeeds.Use;
import equichain.economy.Terms;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.Generator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class AssessTest {
  private static Assessment assess(String name, String... changes) {
    return Assess.of(Cases.model(name, changes)).execute();
  }

  @ParameterizedTest
  @CsvSource({
    "random-costs-1, 187.7466, 0.1305, 0.1270, 0.0635",
    "random-costs-2, 188.0963, 0.1266, 0.1194, 0.0597"
  })
  void performanceIsAsSolvedAndAsPrinted(
      String name, double price, double base, double stressed, double weighted) {
    Assessment assessment = assess(name);
    Performance found = assessment.performance();
    JsonNode expected = Cases.EXPECTED.get(name).get("performance");
    assertThat(new double[] {found.base(), found.stressed(), found.robustness(), found.weighted()})
        .containsExactly(
            Stream.of("base", "stressed", "robustness", "weighted")
                .mapToDouble(field -> expected.get(field).asDouble())
                .toArray(),
            within(1e-7));
    assertThat(new double[] {found.base(), found.stressed(), found.weighted()})
        .containsExactly(new double[] {base, stressed, weighted}, within(1e-4));
    assertThat(assessment.normal().market("K1").price()).isCloseTo(price, within(0.01));
    assertThat(assessment.criticalNeeds()).isNull();
    assertThat(assessment.notes()).anyMatch(note -> note.contains("K1 responds to price"));
  }

  @Test
  void performanceLeavesAttitudesOut() {
    assertThat(assess("risk-attitudes").performance().base()).isCloseTo(0.1305284, within(1e-7));
    assertThat(assess("robust-2").performance()).isEqualTo(assess("three-tier").performance());
  }

  @ParameterizedTest
  @ValueSource(strings = {"critical-needs-1", "critical-needs-2"})
  void criticalNeedsAreAsSolvedWhateverTheMaxPrice(String name) {
    for (String maxPrice : List.of("1000", "3", "1e12")) {
      CriticalNeeds found = assess(name, "markets.*.demand.maxPrice", maxPrice).criticalNeeds();
      JsonNode expected = Cases.EXPECTED.get(name).get("criticalNeeds");
      assertThat(found.baseCost()).isCloseTo(expected.get("baseCost").asDouble(), within(1e-6));
      assertThat(found.indicator()).isCloseTo(expected.get("indicator").asDouble(), within(1e-7));
      assertThat(found.scenarios()).hasSize(3);
      for (int i = 0; i < 3; i++) {
        Plan plan = found.scenarios().get(i);
        JsonNode one = expected.get("scenarios").get(i);
        assertThat(plan.unmetShare()).isCloseTo(one.get("unmetShare").asDouble(), within(1e-12));
        if (one.has("cost")) {
          assertThat(plan.cost()).isCloseTo(one.get("cost").asDouble(), within(1e-6));
          assertThat(plan.costIncrease())
              .isCloseTo(one.get("costIncrease").asDouble(), within(1e-7));
        } else {
          assertThat(plan.cost()).isNull();
          assertThat(plan.bottleneck()).containsExactly("D1->R1", "D2->R1");
        }
        Cases.assertMatches(
            Cases.EXPECTED.get(name).get("scenarioFlows").get(plan.id()),
            id -> use(plan, id).flow());
      }
    }
  }

  private static Use use(Plan plan, String id) {
    return Stream.concat(plan.firms().stream(), plan.links().stream())
        .filter(use -> use.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void criticalNeedsAreAsPrinted() {
    CriticalNeeds found = assess("critical-needs-2").criticalNeeds();
    List<Plan> plans =
        Stream.concat(Stream.of(found.normal()), found.scenarios().stream()).toList();
    // Tables 1 to 4 of the paper: links 4 to 9 and 12 to 17, and the multipliers of links 2, 3 and
    // 8.
    double[][] flows = {
      {1.79, 1.33, 2.88, 4, 4, 1, 3.76, 2.14, 2.76, 1.24, 2.86, 2.24},
      {2.51, 2.48, 2.19, 2.81, 4, 1, 3.77, 2.15, 2.77, 1.23, 2.85, 2.23},
      {2.10, 2.04, 3.85, 4, 4, 1.01, 4, 2.97, 2.98, 2, 3.03, 2.02},
      {1.67, 1.52, 2.81, 4, 4, 1, 2, 3.29, 3.19, 2, 2.71, 1.81}
    };
    double[][] multipliers = {
      {0, 0.93, 2.70}, {9.15, 6.96, 2.58}, {0, 4.33, 2.24}, {0, 1.43, 1.98}
    };
    for (int i = 0; i < 4; i++) {
      Plan plan = plans.get(i);
      assertThat(plan.links().stream().mapToDouble(Use::flow).toArray())
          .containsExactly(flows[i], within(0.02));
      assertThat(
              Stream.of("M2", "M3", "M3->D1")
                  .mapToDouble(id -> use(plan, id).shadowPrice())
                  .toArray())
          .containsExactly(multipliers[i], within(0.05));
    }
    assertThat(plans.stream().mapToDouble(Plan::cost).toArray())
        .containsExactly(new double[] {290.43, 299.02, 361.41, 295.00}, within(0.03));
    assertThat(found.indicator()).isCloseTo(0.0177, within(5e-5));
  }

  @Test
  void aShadowPriceIsWhatAUnitMoreSaves() {
    CriticalNeeds found = assess("critical-needs-1").criticalNeeds();
    double saved =
        found.baseCost()
            - assess("critical-needs-1", "links.M3->D1.capacity", "4.0001")
                .criticalNeeds()
                .baseCost();
    assertThat(use(found.normal(), "M3->D1").shadowPrice()).isCloseTo(saved / 1e-4, within(1e-3));
    assertThat(use(found.scenarios().get(2), "D1->R1").shadowPrice()).isNull();
  }

  @Test
  void theAgentsOwnEquilibriumCostsWhatTheCentralOptimumDoes() {
    Model model = Cases.model("critical-needs-2", "simulation.periods", "0");
    Terms normal = Terms.of(model);
    CriticalNeeds optimum = Assess.of(model).execute().criticalNeeds();
    for (int i = -1; i < 3; i++) {
      Terms terms = i < 0 ? normal : normal.in(model.scenarios().get(i));
      Simulation simulation = new Simulation(RunSetup.of(terms), 0);
      simulation.run();
      assertThat(terms.totalCost(simulation.agents().state()))
          .isCloseTo(i < 0 ? optimum.baseCost() : optimum.scenarios().get(i).cost(), within(1e-4));
    }
  }

  @Test
  void thePlannerCountsWhatFirmsCostEachOther() {
    // The total cost is a² + 2b² + ab + b² for buyers, with a + b = 12: least at a = 10.
    CriticalNeeds found =
        Assess.of(
                Cases.parse(
                    "{'format':1,'firms':[{'id':'A','cost':{'quadratic':1,'rivals':{'B':1}}},{'id':'B','cost':{'quadratic':2}}],"
                        + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':12,'maxPrice':1}}],'links':[{'from':'A','to':'K'},{'from':'B','to':'K','buyerCost':{'slope':1}}]}"))
            .execute()
            .criticalNeeds();
    assertThat(found.baseCost()).isCloseTo(100 + 12 + 20, within(1e-8));
  }

  @Test
  void theRankingEqualsSolvingFromColdWithoutEachPart() {
    Model model = Generator.of(List.of(4, 8), 5).generate();
    List<Loss> ranking = Assess.of(model).execute().ranking();
    double normal = performance(Solver.solve(model).outcome());
    assertThat(ranking).hasSize(12 + 72).anyMatch(loss -> loss.flow() == 0);
    assertThat(ranking).extracting(loss -> -Math.round(1e4 * loss.loss())).isSorted();
    for (Loss loss : ranking) {
      Model without =
          model.toBuilder()
              .firms(
                  model.firms().stream()
                      .map(
                          firm ->
                              firm.id().equals(loss.id())
                                  ? firm.toBuilder().capacity(0).build()
                                  : firm)
                      .toList())
              .links(model.links().stream().filter(link -> !link.id().equals(loss.id())).toList())
              .build();
      assertThat(loss.performanceLoss())
          .isCloseTo(1 - performance(Solver.solve(without).outcome()) / normal, within(1e-8));
    }
    assertThat(assess("critical-needs-1").ranking().get(0).service())
        .isCloseTo(10 / 15.0, within(1e-9));
  }

  private static double performance(Outcome outcome) {
    return outcome.markets().stream()
        .mapToDouble(market -> market.delivered() / market.price())
        .average()
        .orElseThrow();
  }

  @Test
  void anOutageScenarioIsFoundThoughIdsHoldPlusSigns() {
    Model model =
        Cases.parse(
            "{'format':1,'firms':[{'id':'A+B','failureProbability':0.5},{'id':'A','failureProbability':0.5},{'id':'C','cost':{'linear':1}}],"
                + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':1,'maxPrice':9}}],'links':[{'from':'A+B','to':'K'},{'from':'A','to':'K'},{'from':'C','to':'K'}]}");
    assertThat(
            Solver.solve(model, "A+B+A", SolverSettings.DEFAULT).outcome().firm("C").throughput())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void scenarioStatisticsFollowTheClosedForm() {
    // F1 sells 22.5 at a margin of 22.5, unless it is the one in four times out.
    ScenarioStatistics statistics =
        assess("theocharis", "firms.F1.failureProbability", "0.25").scenarioStatistics();
    ScenarioStatistics.Owner first = statistics.owners().get(0);
    assertThat(first.profit().mean()).isCloseTo(0.75 * 22.5 * 22.5, within(1e-6));
    assertThat(first.profit().sd()).isCloseTo(Math.sqrt(0.75 * 0.25) * 22.5 * 22.5, within(1e-6));
    assertThat(first.supply().worstScenario()).isEqualTo("F1");
    assertThat(first.marketShare().mean()).isCloseTo(0.25, within(1e-9));
    assertThat(statistics.markets().get(0).price().worst()).isCloseTo(40, within(1e-7));
    assertThat(statistics.sampled()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"12, false", "13, true"})
  void scenariosAreSampledOnlyBeyond4096(int plants, boolean sampled) {
    Model reliable = Generator.of(List.of(plants), 1).generate();
    Model model =
        reliable.toBuilder()
            .firms(
                reliable.firms().stream()
                    .map(firm -> firm.toBuilder().failureProbability(0.3).build())
                    .toList())
            .build();
    Assessment assessment = Assess.of(model).withoutRanking().execute();
    List<ScenarioStatistics.Case> cases = assessment.scenarioStatistics().scenarios();
    assertThat(assessment.scenarioStatistics().sampled()).isEqualTo(sampled);
    assertThat(assessment.notes().stream().anyMatch(note -> note.contains("random draws")))
        .isEqualTo(sampled);
    assertThat(cases.stream().mapToDouble(ScenarioStatistics.Case::probability).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(
            cases.stream()
                .filter(one -> one.id().contains("M0_3"))
                .mapToDouble(ScenarioStatistics.Case::probability)
                .sum())
        .isCloseTo(0.3, within(sampled ? 0.03 : 1e-9));
  }
}
