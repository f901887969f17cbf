package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solver;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossCheckTest {
  /** Lets agents settle on what they believe, and judges them by the truth. */
  private static Check judge(Model believed, Model truth) {
    Simulation simulation = new Simulation(RunSetup.of(Terms.of(believed)), 0);
    simulation.run();
    assertThat(simulation.isSettled()).isTrue();
    return check(truth).judge(null, true, simulation.agents().state());
  }

  private static CrossCheck check(Model model) {
    Terms terms = Terms.of(model);
    return new CrossCheck(terms, Scales.of(terms), null);
  }

  private static Model single(String firm, String demand) {
    return Cases.parse(
        "{'format':1,'firms':[{'id':'M',"
            + firm
            + "}],'markets':[{'id':'K','demand':"
            + demand
            + "}],'links':[{'from':'M','to':'K'}]}");
  }

  @ParameterizedTest
  @CsvSource({
    "three-tier, firms.M1.cost.linear, 2.1",
    "three-tier, firms.R2.cost.quadratic, 0.501",
    "five-firms, firms.F3.cost.linear, 6.1",
    "five-firms, firms.F3.conduct, price-taking",
    "smac, links.S3->R4.cost.linear, 1.51",
    "single-chain, firms.C1.cost.linear, 60",
    "robust-1, firms.M1.robust.radius, 4.9"
  })
  void anAgentWithAWrongCostIsAMismatch(String name, String path, String value) {
    Check check =
        judge(Cases.model(name, "simulation.periods", "0", path, value), Cases.model(name));
    assertThat(check.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(check.distance()).isGreaterThan(1e-5);
  }

  @Test
  void regretIsTheGainFromTheObjective() {
    // At a price of 50 the firm sells 50, though its true marginal cost, 10 + x, calls for 40.
    String demand = "{'type':'linear','intercept':100,'slope':1}";
    Check taker =
        judge(
            single("'cost':{'quadratic':0.5}", demand),
            single("'cost':{'linear':10,'quadratic':0.5}", demand));
    assertThat(taker.regret()).isCloseTo(50, within(1e-4));
    assertThat(taker.regretFirm()).isEqualTo("M");
    // A monopolist with cost 10 that sells 40 in place of 45 forgoes 5².
    assertThat(
            judge(
                    single("'conduct':'cournot','cost':{'linear':20}", demand),
                    single("'conduct':'cournot','cost':{'linear':10}", demand))
                .regret())
        .isCloseTo(25, within(1e-4));
  }

  @Test
  void aWrongDemandIsAMismatchWithNoRegret() {
    Check check =
        judge(
            Cases.model("three-tier", "markets.K1.demand.intercept", "1001"),
            Cases.model("three-tier"));
    assertThat(check.regret())
        .isLessThan(
            1e-7 * check(Cases.model("three-tier")).solution().outcome().firm("M1").profit());
    assertThat(check.verdict()).isEqualTo(Verdict.MISMATCH);
  }

  @Test
  void openFlowsAreAnotherEquilibrium() {
    CrossCheck check =
        check(
            Cases.parse(
                "{'format':1,'firms':[{'id':'A','cost':{'linear':10}},{'id':'B','cost':{'linear':10}}],'markets':[{'id':'K','demand':{'type':'linear','intercept':100,'slope':1}}],'links':[{'from':'A','to':'K'},{'from':'B','to':'K'}]}"));
    State state = check.solution().state().copy();
    state.flow[0] = 80;
    state.flow[state.structure.activity(0)] = 80;
    state.flow[1] = 10;
    state.flow[state.structure.activity(1)] = 10;
    assertThat(check.judge(null, true, state).verdict()).isEqualTo(Verdict.OTHER_EQUILIBRIUM);
    assertThat(check.judge(null, false, state).verdict()).isEqualTo(Verdict.UNSETTLED);
  }

  @ParameterizedTest
  @CsvSource({
    "30, 1000, 70, 30",
    "60, 1000, 45, 55",
    "55, 1000, 45, 55",
    "30, 50, 50, 30",
    "5, 1000, 0, 5"
  })
  void aCapTakesAMonopolistsPowerAway(double cap, double capacity, double sold, double price) {
    Model model =
        single(
            "'conduct':'cournot','cost':{'linear':10},'capacity':" + capacity,
            "{'type':'linear','intercept':100,'slope':1,'maxPrice':" + cap + "}");
    RunResult run = Run.of(model).execute();
    RunResult myopic =
        Run.of(
                model.toBuilder()
                    .simulation(
                        model.simulation().toBuilder().rule(Settings.Rule.MYOPIC).step(0.5).build())
                    .build())
            .execute();
    for (Outcome outcome :
        List.of(Solver.solve(model).outcome(), run.opening(), myopic.opening())) {
      assertThat(outcome.market("K").delivered()).isCloseTo(sold, within(1e-5));
      assertThat(outcome.market("K").price()).isCloseTo(price, within(1e-5));
    }
    assertThat(List.of(run.checks().get(0), myopic.checks().get(0)))
        .extracting(Check::verdict)
        .containsOnly(Verdict.MATCH);
  }

  @ParameterizedTest
  @CsvSource({"2, 20", "1.1, 110", "1, 500", "0.5, 500"})
  void anIsoelasticMonopolistChargesItsMarkupOrTheCap(double elasticity, double price) {
    Model model =
        single(
            "'conduct':'cournot','cost':{'linear':10}",
            "{'type':'isoelastic','scale':1000,'elasticity':" + elasticity + ",'maxPrice':500}");
    assertThat(Solver.solve(model).outcome().market("K").price()).isCloseTo(price, within(1e-6));
    assertThat(Run.of(model).execute().checks())
        .extracting(Check::verdict)
        .containsExactly(Verdict.MATCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000", "1e6", "1e9", "1e12"})
  void aBlackoutAndItsRecoveryRaiseNoAlarm(String maxPrice) {
    Model model =
        Cases.model(
            "critical-needs-1",
            "markets.*.demand.maxPrice",
            maxPrice,
            "simulation.periods",
            "6",
            "disruptions",
            "[{\"id\":\"blackout\",\"at\":1,\"duration\":2,\"effects\":[{\"targets\":[\"M1\",\"M2\",\"M3\"],\"capacity\":0}]}]");
    List<Double> service = new ArrayList<>();
    RunResult result = Run.of(model).onPeriod(totals -> service.add(totals.service())).execute();
    assertThat(result.checks())
        .extracting(Check::verdict)
        .containsExactly(Verdict.MATCH, Verdict.MATCH, Verdict.MATCH);
    assertThat(service).containsExactly(1.0, 0.0, 0.0, 1.0, 1.0, 1.0);
    Cases.assertMatches(
        Cases.EXPECTED.get("critical-needs-1").get("flows"), id -> result.last().link(id).flow());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000", "1e6", "1e9"})
  void shortagesAtAHugeMaxPriceRaiseNoAlarm(String maxPrice) {
    Model model =
        Cases.model(
            "critical-needs-1", "markets.*.demand.maxPrice", maxPrice, "simulation.periods", "900");
    RunResult result = Run.of(model).execute();
    assertThat(result.impacts())
        .extracting(impact -> impact.detail())
        .contains("plants", "storage", "roads");
    assertThat(result.checks()).extracting(Check::verdict).containsOnly(Verdict.MATCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"three-tier", "five-firms", "smac", "mixed"})
  void aBlackoutOfEveryProducerRaisesNoAlarm(String name) {
    Model model = Cases.model(name);
    String[] producers =
        model.firms().stream()
            .map(firm -> firm.id())
            .filter(id -> model.links().stream().noneMatch(link -> link.to().equals(id)))
            .toArray(String[]::new);
    var blackout =
        new Disruption.Scripted(
            "blackout", List.of(Effect.on(producers).withCapacity(0)), 1, RandomValue.of(1), 0);
    List<Double> service = new ArrayList<>();
    RunResult result =
        Run.of(
                model.toBuilder()
                    .disruptions(List.of(blackout))
                    .simulation(model.simulation().toBuilder().periods(3).build())
                    .build())
            .onPeriod(totals -> service.add(totals.service()))
            .execute();
    assertThat(result.checks())
        .extracting(Check::verdict)
        .containsExactly(Verdict.MATCH, Verdict.MATCH, Verdict.MATCH);
    assertThat(service.get(1)).isZero();
    assertThat(service.get(2)).isCloseTo(1, within(1e-6));
  }

  @Test
  void aLooserToleranceStillMatches() {
    RunResult result = Run.of(Cases.model("five-tiers", "simulation.tolerance", "1e-4")).execute();
    assertThat(result.checks().get(0).verdict()).isEqualTo(Verdict.MATCH);
    assertThat(result.checks().get(0).distance()).isGreaterThan(1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'capacity':1 | 10 | 'isoelastic','scale':1000,'elasticity':2,'maxPrice':100 | 10 | 9",
        "'capacity':1,'cost':{'linear':0.1} | 10 | 'isoelastic','scale':1e6,'elasticity':5,'maxPrice':100 | 10 | 9",
        "'capacity':4 | 3 | 'fixed','quantity':10,'maxPrice':1e12 | 3 | 6",
        "'capacity':9 | 3 | 'fixed','quantity':10,'maxPrice':1e12 | 3 | 1",
        "'capacity':9,'cost':{'linear':0.001} | 3 | 'linear','intercept':10,'slope':1e-9 | 3 | 1"
      })
  void aCheapSmallSourceDoesNotUpsetTheScales(
      String cheap, double cost, String demand, double price, double bought) {
    Model model =
        Cases.parse(
            "{'format':1,'firms':[{'id':'A',"
                + cheap
                + "},{'id':'B','cost':{'linear':"
                + cost
                + "}}],'markets':[{'id':'K','demand':{'type':"
                + demand
                + "}}],'links':[{'from':'A','to':'K'},{'from':'B','to':'K'}]}");
    RunResult run = Run.of(model).execute();
    assertThat(run.checks()).extracting(Check::verdict).containsExactly(Verdict.MATCH);
    for (Outcome outcome : List.of(Solver.solve(model).outcome(), run.opening())) {
      assertThat(outcome.market("K").price()).isCloseTo(price, within(1e-5));
      assertThat(outcome.firm("B").throughput()).isCloseTo(bought, within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e12, 1", "1, 1e12", "1e10, 1e10"})
  void scalesThatAreFarTooLargeFoolNeitherSolverNorCheck(double flowFactor, double priceFactor) {
    Terms terms = Terms.of(Cases.model("three-tier"));
    Scales wrong = Scales.of(terms).times(flowFactor, priceFactor);
    CrossCheck check = new CrossCheck(terms, wrong, null);
    Cases.assertMatches(
        Cases.EXPECTED.get("three-tier").get("flows"),
        id -> check.solution().outcome().link(id).flow());
    State sloppy = check.solution().state().copy();
    sloppy.flow[0] += 1;
    sloppy.price[0] += 10;
    assertThat(check.judge(null, true, sloppy).verdict()).isEqualTo(Verdict.MISMATCH);
  }
}
