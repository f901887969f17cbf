package equichain.equilibrium;

import equichain.equilibrium.ArcNetwork.Point;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Scales;
import equichain.model.Scenarios;
import equichain.model.State;
import equichain.model.Terms;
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

  /** The equilibrium under any terms, starting from the solver's own earlier one if given. */
  @Internal
  public static Solution solve(Terms terms, Scales scales, SolverSettings settings, @Nullable Solution near) {
    ArcNetwork arcs = new ArcNetwork(terms, scales);
    Iterate found =
        switch (settings.method()) {
          case NEWTON -> NewtonMethod.solve(arcs, near == null ? null : arcs.toPoint(near.state()), settings.tolerance(), settings.maxIterations());
          case PROJECTION -> new ProjectionMethod(arcs).solve(settings.tolerance(), settings.maxIterations());
        };
    // The verdict comes from the conditions themselves, not from the method's picture of them.
    Conditions conditions = new Conditions(terms, scales);
    Point point = new OpenPrices(arcs, found.point()).lowest();
    State state = arcs.toState(point);
    double residual = conditions.residual(state);
    if (residual > settings.tolerance()) {
      // Coming down from a huge open price can cost more digits than the tolerance allows.
      State unlowered = arcs.toState(found.point());
      double unloweredResidual = conditions.residual(unlowered);
      if (unloweredResidual < residual) {
        point = found.point();
        state = unlowered;
        residual = unloweredResidual;
      }
    }
    String fault = residual <= settings.tolerance() ? null : conditions.worst(state);
    return new Solution(arcs, point, state, residual, found.iterations(), fault);
  }
}
