package equichain.exposure;

import equichain.exposure.ExposureResult.Replay;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.study.Check;
import equichain.study.Check.Verdict;
import equichain.study.LossCheck;
import equichain.study.Run;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has the agents play a closure as any run, with the solver's check, and compares the loss. */
final class AgentCheck {
  /**
   * With a looser tolerance, so many times that tolerance takes the place of {@link
   * Tolerance#DUST}.
   */
  private static final double DUST_PER_TOLERANCE = 100;

  private static final List<Verdict> WORST_FIRST =
      List.of(Verdict.MISMATCH, Verdict.UNSETTLED, Verdict.UNCHECKED, Verdict.OTHER_EQUILIBRIUM);

  private AgentCheck() {}

  static Replay of(Trials trials, @Nullable String owner, List<Target> targets, Trial trial) {
    Model model = trials.closed(targets, trial.start(), 0, trial.periods());
    // Under policies the agents negotiate the opening, and there is nothing else to check.
    Settings.Engine engine = model.ordersByPolicies() ? trials.engine() : Settings.Engine.AGENTS;
    Settings byAgents = model.simulation().toBuilder().engine(engine).build();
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
    LossCheck total = LossCheck.of(trial.loss(), run.loss(), dust);
    LossCheck leading = total.ofPart(trial.harm(), harm);
    List<Verdict> verdicts = new ArrayList<>(run.checks().stream().map(Check::verdict).toList());
    boolean elsewhere = verdicts.contains(Verdict.OTHER_EQUILIBRIUM);
    verdicts.removeIf(Verdict.OTHER_EQUILIBRIUM::equals);
    if (!verdicts.contains(Verdict.UNSETTLED) && !verdicts.contains(Verdict.UNCHECKED)) {
      // Open prices move money between parties, and value goods that are never replaced. A plan
      // tells only of the wider ones.
      boolean openPrices = model.isInTime() || run.checks().stream().anyMatch(Check::openPrices);
      verdicts.add(total.verdict(elsewhere || (model.isInTime() && !trial.recovered())));
      verdicts.add(leading.verdict(elsewhere || openPrices));
    }
    return new Replay(
        targets.stream().map(Target::name).toList(),
        trial.harm(),
        harm,
        WORST_FIRST.stream().filter(verdicts::contains).findFirst().orElse(Verdict.MATCH),
        Math.max(total.gap(), leading.gap()));
  }
}
