package equichain.equilibrium;

import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.scenario.Case;
import equichain.equilibrium.Program.Point;
import equichain.model.Tolerance;
import org.jspecify.annotations.Nullable;

/** Solves one scenario with some reserves. Nothing here judges an answer. */
final class CaseSolver {
  private static final SolverSettings SETTINGS = SolverSettings.DEFAULT;

  private CaseSolver() {}

  /**
   * Null if it fails. A plan starts from the usual state, which is quicker than from its last
   * answer: the reserves that the event does not reach then stay where they are.
   *
   * @param typical units that keep every pool open
   */
  static @Nullable State solve(
      Case scenario, double[] units, double[] typical, @Nullable State near) {
    scenario.hold(typical);
    Translation translation = new Translation(scenario.problem, scenario.scales);
    scenario.hold(units);
    State start = scenario.problem.startOr(near);
    State state = new State(translation.economy.structure);
    for (Part part : state.structure.parts) {
      Program program = translation.programOf(part);
      program.hasNearTies = scenario.problem.hasNearTies();
      Point point =
          solve(program, start == null ? null : translation.pointOf(part, program, start));
      if (point == null) {
        return null;
      }
      translation.write(part, program, point, state);
      translation.closures.price(part, state);
    }
    return state;
  }

  /** Ties are not shared out, since a scenario's worth does not depend on them. */
  private static @Nullable Point solve(Program program, @Nullable Point near) {
    SimplexMethod.Corner corner =
        SimplexMethod.suits(program) ? SimplexMethod.solve(program, near) : null;
    if (corner != null && program.residual(corner.point()) <= SETTINGS.tolerance()) {
      return corner.point();
    }
    Iterate found =
        NewtonMethod.solve(program, near, SETTINGS.tolerance(), SETTINGS.maxIterations());
    return found.residual() <= Tolerance.DUST
        ? new OpenPrices(program, found.point()).lowest()
        : null;
  }
}
