package equichain.study;

import equichain.model.Internal;
import equichain.model.Model;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import equichain.economy.Problem;
import equichain.economy.Scales;
import equichain.model.Settings;
import equichain.economy.State;

import equichain.equilibrium.Equilibrium;
import equichain.equilibrium.SolverSettings;
import equichain.simulation.Engine;

/** Lets the solver decide a run's periods and plans. */
@Internal
public final class SolverEngine implements Engine {

  /** The engine that a model asks for, or else the one that is usual for a job; null for agents. */
  public static @Nullable Engine chosenBy(Model model, Settings.Engine usual) {
    Settings settings = model.simulation();
    boolean fits = settings.roundsPerPeriod() == null && settings.rule() == Settings.Rule.BEST_RESPONSE;
    Settings.Engine chosen = Objects.requireNonNullElse(settings.engine(), fits ? usual : Settings.Engine.AGENTS);
    return chosen == Settings.Engine.SOLVER ? new SolverEngine() : null;
  }

  @Override
  public Found solve(Problem problem, Scales scales, @Nullable State near) {
    Equilibrium found = Equilibrium.of(problem, scales, SolverSettings.DEFAULT, near);
    return new Found(found.state(), found.isSolved());
  }
}
