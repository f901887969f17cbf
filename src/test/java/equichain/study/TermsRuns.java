package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.model.Settings.Engine;
import java.util.List;

/** Runs for the tests of a company's terms, in which the company is the owner Us. */
final class TermsRuns {
  private TermsRuns() {}

  /** A run in which every period settles, and no cross-check fails. */
  static RunResult run(Model model, Engine engine) {
    Run run =
        Run.of(
            model.toBuilder()
                .simulation(model.simulation().toBuilder().engine(engine).build())
                .build());
    boolean owned = model.firms().stream().anyMatch(firm -> firm.ownerOrSelf().equals("Us"));
    RunResult result = (owned ? run.owner("Us") : run).execute();
    assertThat(result.unsettledPeriods()).as("unsettled periods").isZero();
    assertThat(result.checks())
        .extracting(Check::verdict)
        .isSubsetOf(Check.Verdict.MATCH, Check.Verdict.OTHER_EQUILIBRIUM);
    return result;
  }

  /** The opening by the solver, by best responses and by the gradient rule. */
  static List<Outcome> openings(Model model) {
    Solution solution = Solver.solve(model);
    assertThat(solution.isSolved()).isTrue();
    Model quiet = model.toBuilder().disruptions(List.of()).build();
    // Only in time does that rule damp itself, as linear costs need.
    Model byGradient =
        quiet.toBuilder()
            .links(
                quiet.links().stream().map(link -> link.toBuilder().leadTime(1).build()).toList())
            .simulation(quiet.simulation().toBuilder().rule(Settings.Rule.GRADIENT).build())
            .build();
    return List.of(
        solution.outcome(),
        run(quiet, Engine.AGENTS).opening(),
        run(byGradient, Engine.AGENTS).opening());
  }

  static double ownersLoss(RunResult run) {
    return run.owners().stream()
        .filter(owner -> owner.id().equals("Us"))
        .findAny()
        .orElseThrow()
        .loss();
  }
}
