package equichain.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.LinearNetworks;
import equichain.LinearPeers;
import equichain.economy.time.Plan;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.study.Run;
import equichain.study.RunResult;
import equichain.study.SolverEngine;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simplex method against OR-Tools. It counts as one iteration, which shows that it ran. */
class LinearNetworksTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.3})
  void aTransportProblemCostsWhatMinCostFlowFinds(double spare) {
    Model model = LinearNetworks.transport(30, 120, spare, 1);
    Solution solution = Solver.solve(model);
    assertThat(solution.isSolved()).isTrue();
    assertThat(solution.iterations()).isEqualTo(1);
    assertThat(
            IntStream.range(0, model.links().size())
                .mapToDouble(
                    link ->
                        solution.state().flow[link]
                            * model.links().get(link).cost().linear().mean())
                .sum())
        .isCloseTo((double) LinearPeers.leastTransportCost(model), withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 12})
  void aPlanCostsWhatGlopFinds(int outage) {
    Plan plan = LinearPeers.firstPlan(LinearNetworks.assembly(16, 5, outage, outage));
    Equilibrium found = Equilibrium.of(plan, plan.scales, SolverSettings.DEFAULT, null);
    assertThat(found.isSolved()).isTrue();
    assertThat(found.parts).isNotEmpty().allMatch(part -> part.iterations() == 1);
    assertThat(LinearPeers.netCost(plan.economy, found.state()))
        .isCloseTo(LinearPeers.optimum(LinearPeers.forGlop(plan.economy)), withinPercentage(1e-7));
  }

  @Test
  void aRememberedPlanIsExactlyTheOneThatSolvingGives() {
    Plan plan = LinearPeers.firstPlan(LinearNetworks.assembly(16, 5, 6, 1));
    assertThat(new SolverEngine().solve(plan, plan.scales, null).state().arrays())
        .containsExactlyElementsOf(
            Equilibrium.of(plan, plan.scales, SolverSettings.DEFAULT, null).state().arrays());
  }

  @Test
  void likeMarketsShareAShortageEvenly() {
    Model model =
        ModelFile.parse(
                """
                {"format": 2,
                 "firms": [{"id": "Plant", "cost": {"linear": 10}, "capacity": 200, "leadTime": 1}],
                 "markets": [
                   {"id": "East", "demand": {"type": "fixed", "quantity": 60, "maxPrice": 30}},
                   {"id": "West", "demand": {"type": "fixed", "quantity": 60, "maxPrice": 30}}],
                 "links": [{"from": "Plant", "to": "East"}, {"from": "Plant", "to": "West"}],
                 "disruptions": [{"id": "cut", "at": 0, "duration": 4,
                                  "effects": [{"targets": ["Plant"], "capacity": 0.25}]}],
                 "simulation": {"periods": 3, "engine": "solver"}}
                """)
            .model();
    RunResult run = Run.of(model).execute();
    assertThat(run.last().link("Plant->East").flow()).isCloseTo(25, withinPercentage(1e-6));
    assertThat(run.last().link("Plant->West").flow()).isCloseTo(25, withinPercentage(1e-6));
  }
}
