package equichain.economy;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Model;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import equichain.study.CrossCheck;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cross-check has to fail where a recipe is wrong. */
class WrongRecipeTest {

  private static Terms compiledFrom(Model wrong, Model truth) {
    Terms right = Terms.of(truth);
    Network network = new Network(truth, unused -> Terms.of(wrong).network.structure);
    return new Terms(network, right.factors, Terms.of(wrong).economy);
  }

  @ParameterizedTest
  @CsvSource({
    "sawmill-scarce, firms.Sawmill.inputs.log, 2.01",
    "sawmill-scarce, firms.Sawmill.byproducts.chip, 0.81",
    "two-sectors, firms.Works.inputs.food, 0.251",
    "mexican-steel, firms.hylsap sponge.uses.hylsap direct-red unit, 2"
  })
  void theJudgeCatchesARecipeThatAgentsAndSolverBothGotWrong(
      String name, String path, String value) {
    Model truth = Cases.model(name, "simulation.maxRounds", "3000");
    Terms miscompiled = compiledFrom(Cases.model(name, path, value), truth);
    Scales scales = Scales.of(miscompiled);
    assertThat(Solver.solve(miscompiled, scales, SolverSettings.DEFAULT, null).isSolved())
        .isFalse();
    Simulation simulation = new Simulation(RunSetup.of(miscompiled), 0);
    simulation.run();
    assertThat(simulation.isSettled()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "sawmill, firms.Board mill.inputs.chip, 1.51",
    "two-sectors, firms.Farms.inputs.goods, 0.201",
    "mexican-steel, firms.ahmsa pig-iron.inputs.coke, 0.64"
  })
  void anAgentWithAWrongRecipeIsAMismatch(String name, String path, String value) {
    Simulation believers = new Simulation(RunSetup.of(Terms.of(Cases.model(name, path, value))), 0);
    believers.run();
    assertThat(believers.isSettled()).isTrue();
    Terms truth = Terms.of(Cases.model(name));
    assertThat(
            new CrossCheck(truth, Scales.of(truth), null)
                .judge(null, true, believers.agents().state())
                .verdict())
        .isEqualTo(Verdict.MISMATCH);
  }
}
