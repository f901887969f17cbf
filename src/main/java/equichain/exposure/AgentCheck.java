package equichain.exposure;

import equichain.equilibrium.Solver;
import equichain.exposure.ExposureResult.Replay;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.study.Check;
import equichain.study.Check.Verdict;
import equichain.study.Run;
import equichain.study.RunResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has the agents play a closure as any run, with the solver's check, and compares the loss. */
final class AgentCheck {
  /**
   * With a looser tolerance, so many times that tolerance takes the place of {@link
   * Tolerance#DUST}.
   */
  private static final double DUST_PER_TOLERANCE = 100;

  /** Two losses match if they differ by no more than this share. */
  private static final double MATCHING_SHARE = Tolerance.WORTH_A_WORD;

  private AgentCheck() {}

  static Replay of(Trials trials, @Nullable String owner, List<Target> targets, Trial trial) {
    Model model = trials.closed(targets, 0, 0, trial.periods());
    Settings byAgents = model.simulation().toBuilder().engine(Settings.Engine.AGENTS).build();
    Model closed = model.toBuilder().simulation(byAgents).build();
    RunResult run = Run.of(closed).atMeans().onOneThread().execute();
    double harm =
        owner == null
            ? run.loss()
            : run.owners().stream()
                .filter(one -> one.id().equals(owner))
                .mapToDouble(RunResult.Owner::loss)
                .sum();
    double dust =
        Math.max(Tolerance.DUST, DUST_PER_TOLERANCE * byAgents.tolerance())
            * Math.abs(run.baselineSurplus());
    Verdict verdict =
        verdict(
            run,
            isNear(trial.loss(), run.loss(), dust),
            isNear(trial.harm(), harm, dust),
            closed,
            trial.recovered());
    return new Replay(targets.stream().map(Target::name).toList(), trial.harm(), harm, verdict);
  }

  private static boolean isNear(double found, double again, double dust) {
    return Math.abs(found - again) <= MATCHING_SHARE * Math.abs(found) + dust;
  }

  private static Verdict verdict(
      RunResult run, boolean sameLoss, boolean sameHarm, Model model, boolean recovered) {
    List<Verdict> steps = run.checks().stream().map(Check::verdict).toList();
    for (Verdict failure : List.of(Verdict.MISMATCH, Verdict.UNSETTLED, Verdict.UNCHECKED)) {
      if (steps.contains(failure)) {
        return failure;
      }
    }
    if (sameLoss && sameHarm) {
      return Verdict.MATCH;
    }
    // Open prices only move money between parties. A plan tells only of the wider ones.
    boolean openPrices = model.isInTime() || run.checks().stream().anyMatch(Check::openPrices);
    return steps.contains(Verdict.OTHER_EQUILIBRIUM)
            || (sameLoss && openPrices)
            || (model.isInTime() && !recovered && valuesGoodsOtherwise(run, model))
        ? Verdict.OTHER_EQUILIBRIUM
        : Verdict.MISMATCH;
  }

  /**
   * Capacities that bind together can share their rent in many ways, and so value a good that is
   * never replaced.
   */
  private static boolean valuesGoodsOtherwise(RunResult run, Model model) {
    Outcome solved = Solver.solve(model).outcome();
    return run.opening().firms().stream()
        .filter(firm -> firm.throughput() > 0)
        .anyMatch(firm -> !isNear(firm.value(), solved.firm(firm.id()).value(), 0));
  }
}
