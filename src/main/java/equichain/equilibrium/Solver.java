package equichain.equilibrium;

import equichain.economy.Scales;
import equichain.economy.Terms;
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
  private static final double NEARLY_SOLVED = 1e-4;

  private static final int MOST_RESCALINGS = 8;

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

  /** The equilibrium under any terms, starting from the solver's own earlier one if given. */
  @Internal
  public static Solution solve(
      Terms terms, Scales scales, SolverSettings settings, @Nullable Solution near) {
    Solution solution = solveIn(terms, scales, settings, near);
    // The scales are only estimates, and a residual in far too large ones proves nothing.
    for (int again = 0; again < MOST_RESCALINGS && solution.isSolved(); again++) {
      Scales fitting = solution.scales().fittedTo(terms, solution.state());
      if (fitting.equals(solution.scales())) {
        break;
      }
      solution = solveIn(terms, fitting, settings, null);
    }
    return solution;
  }

  private static Solution solveIn(
      Terms terms, Scales scales, SolverSettings settings, @Nullable Solution near) {
    ArcNetwork arcs = new ArcNetwork(terms, scales);
    Iterate found =
        switch (settings.method()) {
          case NEWTON ->
              NewtonMethod.solve(
                  arcs,
                  near == null ? null : new StateMapping(arcs).toPoint(near.state()),
                  settings.tolerance(),
                  settings.maxIterations());
          case PROJECTION ->
              new ProjectionMethod(arcs).solve(settings.tolerance(), settings.maxIterations());
        };
    Solution solution = judged(arcs, found, settings.tolerance());
    // A steep markup can magnify what little imbalance the method leaves.
    boolean worthRefining =
        settings.method() == SolverSettings.Method.NEWTON
            && !solution.isSolved()
            && solution.residual() < NEARLY_SOLVED
            && found.iterations() < settings.maxIterations();
    return worthRefining
        ? better(solution, judged(arcs, NewtonMethod.refine(arcs, found), settings.tolerance()))
        : solution;
  }

  private static Solution judged(ArcNetwork arcs, Iterate found, double tolerance) {
    Solution lowest =
        new Solution(
            arcs, new OpenPrices(arcs, found.point()).lowest(), found.iterations(), tolerance);
    // Coming down from a huge open price can cost more digits than the tolerance allows.
    return lowest.isSolved()
        ? lowest
        : better(lowest, new Solution(arcs, found.point(), found.iterations(), tolerance));
  }

  private static Solution better(Solution one, Solution other) {
    return other.residual() < one.residual() ? other : one;
  }
}
