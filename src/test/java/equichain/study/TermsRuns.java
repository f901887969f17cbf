package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Model;
import equichain.model.Settings.Engine;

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

  static double ownersLoss(RunResult run) {
    return run.owners().stream()
        .filter(owner -> owner.id().equals("Us"))
        .findAny()
        .orElseThrow()
        .loss();
  }
}
