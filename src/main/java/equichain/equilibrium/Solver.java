package equichain.equilibrium;

import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Scenarios;
import org.jspecify.annotations.Nullable;

/**
 * Finds a model's equilibrium as the solution of a variational inequality, with no help from the
 * agents. Not converging is a result, not an exception. Where there are several equilibria, it
 * finds one, and the same one each time.
 */
public final class Solver {

  private Solver() {}

  /** The undisrupted equilibrium, by the default method. */
  public static Solution solve(Model model) {
    return solve(model, null, SolverSettings.DEFAULT);
  }

  /** The equilibrium in the scenario with this id, or the undisrupted one for null. */
  public static Solution solve(Model model, @Nullable String scenario, SolverSettings settings) {
    Terms normal = Terms.of(model);
    Terms terms = scenario == null ? normal : normal.in(new Scenarios(model).named(scenario));
    return solve(terms, Scales.of(normal), settings, null);
  }

  /** The equilibrium in scales that are known to fit, even where its prices are all 0. */
  @Internal
  public static Solution solveInScales(Terms terms, Scales scales) {
    return new Solution(terms, new Attempts(terms, scales, SolverSettings.DEFAULT).solve(null));
  }

  /** The equilibrium under any terms, starting from the solver's own earlier one if given. */
  @Internal
  public static Solution solve(
      Terms terms, Scales scales, SolverSettings settings, @Nullable Solution near) {
    return new Solution(
        terms, Equilibrium.of(terms, scales, settings, near == null ? null : near.state()));
  }
}
