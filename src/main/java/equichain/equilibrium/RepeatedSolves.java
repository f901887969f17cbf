package equichain.equilibrium;

import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scenario.Case;
import equichain.equilibrium.Program.Point;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves one scenario again and again as its supplies change, each time from the last answer. A
 * linear one is written out only once. Nothing here judges an answer; the last ones are judged
 * later.
 */
final class RepeatedSolves {
  private static final SolverSettings SETTINGS = SolverSettings.DEFAULT;

  private final Case scenario;
  private final Translation translation;
  private final List<Program> programs = new ArrayList<>();
  private final List<@Nullable Point> points = new ArrayList<>();
  private final BitSet solved = new BitSet();
  private final State state;

  /** The typical units keep every pool open. */
  RepeatedSolves(Case scenario, double[] typicalUnits) {
    this.scenario = scenario;
    scenario.hold(typicalUnits);
    translation = new Translation(scenario.problem, scenario.scales);
    Structure structure = scenario.problem.economy.structure;
    State start = scenario.problem.ownStart();
    state = new State(structure);
    for (Part part : structure.parts) {
      Program program = translation.programOf(part);
      program.hasNearTies = scenario.problem.hasNearTies();
      programs.add(program);
      points.add(start == null ? null : translation.pointOf(part, program, start));
    }
  }

  /** A new state; null if the solver fails. */
  @Nullable State solve(double[] units) {
    scenario.hold(units);
    for (Part part : state.structure.parts) {
      Program program = programs.get(part.number);
      boolean changed = false;
      for (Case.Grant grant : scenario.grants) {
        changed |=
            state.structure.partOf[grant.balance()] == part.number
                && translation.resupply(program, grant.balance());
      }
      if (changed || !solved.get(part.number)) {
        Point point = solve(program, points.get(part.number));
        if (point == null) {
          return null;
        }
        solved.set(part.number);
        points.set(part.number, point);
        translation.write(part, program, point, state);
        translation.closures.price(part, state);
      }
    }
    return state.copy();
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
    return found.residual() <= Tolerance.FINE_DUST
        ? new OpenPrices(program, found.point()).lowest()
        : null;
  }
}
