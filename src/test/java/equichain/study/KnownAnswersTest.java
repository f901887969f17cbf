package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Disruption;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Scenario;
import equichain.model.Settings;
import equichain.simulation.Episode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class KnownAnswersTest {
  private static void assertExpected(String name, Outcome outcome) {
    JsonNode expected = Cases.EXPECTED.get(name);
    Cases.assertMatches(expected.get("flows"), id -> outcome.link(id).flow());
    Cases.assertMatches(expected.path("prices"), id -> outcome.market(id).price());
  }

  @ParameterizedTest
  @MethodSource("equichain.Cases#withFlows")
  void bothMethodsReachThem(String name) {
    for (SolverSettings.Method method : SolverSettings.Method.values()) {
      Solution solution = Solver.solve(Cases.model(name), null, SolverSettings.of(method));
      assertThat(solution.status()).as(method.name()).isEqualTo(Solution.Status.SOLVED);
      assertExpected(name, solution.outcome());
    }
  }

  @ParameterizedTest
  @MethodSource("equichain.Cases#withFlows")
  void agentsReachThemFromColdInEveryOrder(String name) {
    for (String order : List.of("simultaneous", "sequential", "random")) {
      RunResult result =
          Run.of(Cases.model(name, "simulation.periods", "0", "simulation.order", order)).execute();
      assertThat(result.openingEpisode().status()).isEqualTo(Episode.Status.SETTLED);
      assertThat(result.openingEpisode().rounds()).isLessThan(1000);
      assertThat(result.checks()).extracting(Check::verdict).containsExactly(Check.Verdict.MATCH);
      assertExpected(name, result.opening());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"simultaneous", "sequential", "random"})
  void agentsSettleOnThePurelyLinearChain(String order) {
    RunResult result =
        Run.of(Cases.model("single-chain", "simulation.periods", "0", "simulation.order", order))
            .execute();
    assertThat(result.checks()).extracting(Check::verdict).containsExactly(Check.Verdict.MATCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"critical-needs-1", "critical-needs-2"})
  void solverAndAgentsReachEveryScenario(String name) {
    Model model = Cases.model(name);
    assertThat(model.scenarios()).hasSize(3);
    for (Scenario scenario : model.scenarios()) {
      JsonNode expected = Cases.EXPECTED.get(name).get("scenarioFlows").get(scenario.id());
      for (SolverSettings.Method method : SolverSettings.Method.values()) {
        Outcome solved = Solver.solve(model, scenario.id(), SolverSettings.of(method)).outcome();
        Cases.assertMatches(expected, id -> solved.link(id).flow());
      }
      Disruption lasting = new Disruption.Scripted("lasting", scenario.effects(), 0, null, 0);
      RunResult result =
          Run.of(
                  model.toBuilder()
                      .disruptions(List.of(lasting))
                      .simulation(Settings.builder().periods(1).build())
                      .build())
              .execute();
      Cases.assertMatches(expected, id -> result.last().link(id).flow());
      assertThat(result.episodes()).hasSize(2).allMatch(episode -> episode.rounds() < 1000);
      assertThat(result.checks())
          .extracting(Check::verdict)
          .containsExactly(Check.Verdict.MATCH, Check.Verdict.MATCH);
    }
  }

  @Test
  void fiveFirmsAreAsPrinted() {
    assertThat(
            Solver.solve(Cases.model("five-firms")).outcome().links().stream()
                .mapToDouble(Outcome.LinkOutcome::flow)
                .toArray())
        .containsExactly(new double[] {36.912, 41.842, 43.705, 42.665, 39.182}, within(0.03));
  }

  @Test
  void flagshipRunsThroughItsDisruptionsWithMatchingChecks() {
    RunResult result = Run.of(Cases.model("appliances")).execute();
    assertThat(result.checks())
        .hasSizeGreaterThan(3)
        .extracting(Check::verdict)
        .containsOnly(Check.Verdict.MATCH);
    assertThat(result.impacts())
        .anyMatch(impact -> impact.id().equals("wroclaw-fire") && impact.lowestService() < 0.95);
    assertThat(result.unsettledPeriods()).isPositive();
    assertThat(result.service()).isLessThan(result.baselineService());
  }
}
