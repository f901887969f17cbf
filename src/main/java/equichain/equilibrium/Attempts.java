package equichain.equilibrium;

import equichain.conditions.Conditions;
import equichain.economy.Circulation;
import equichain.economy.Part;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Program.Point;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves the parts of an economy one by one, and keeps the points that the judge likes best. */
final class Attempts {
  private static final double NEARLY_SOLVED = Tolerance.SLIGHT;

  private final Problem problem;
  private final SolverSettings settings;
  private final Translation translation;

  /** The verdict comes from the conditions themselves, not from a method's picture of them. */
  private final Conditions conditions;

  private final State state;

  private record Judged(SolvedPart solved, double residual) {}

  Attempts(Problem problem, Scales scales, SolverSettings settings) {
    this.problem = problem;
    this.settings = settings;
    translation = new Translation(problem, scales);
    conditions = new Conditions(problem, scales);
    state = new State(problem.economy.structure);
  }

  Equilibrium solve(@Nullable State near) {
    List<SolvedPart> parts = new ArrayList<>();
    double residual = 0;
    for (Part part : state.structure.parts) {
      Judged best = solve(part, near);
      parts.add(best.solved());
      residual = Math.max(residual, best.residual());
    }
    String worst = residual <= settings.tolerance() ? null : conditions.worst(state);
    return new Equilibrium(translation, parts, state, residual, worst);
  }

  private Judged solve(Part part, @Nullable State near) {
    Program program = translation.programOf(part);
    program.hasNearTies = problem.hasNearTies();
    boolean newton = settings.method() == SolverSettings.Method.NEWTON;
    Iterate found =
        newton
            ? DefaultMethod.solve(
                program,
                near == null ? null : translation.pointOf(part, program, near),
                settings.tolerance(),
                settings.maxIterations())
            : new ProjectionMethod(program).solve(settings.tolerance(), settings.maxIterations());
    Judged best = lowestOrAsFound(part, program, found);
    if (best.residual() <= settings.tolerance()) {
      return best;
    }
    // A steep markup can magnify what little imbalance the method leaves.
    if (newton
        && best.residual() < NEARLY_SOLVED
        && found.iterations() < settings.maxIterations()) {
      program.hasNearTies = false;
      best = better(best, lowestOrAsFound(part, program, NewtonMethod.refine(program, found)));
    }
    // The earlier equilibrium may have held idle prices that are far off for this one.
    return near == null || program.hasNearTies || best.residual() <= settings.tolerance()
        ? best
        : better(best, solve(part, null));
  }

  private Judged lowestOrAsFound(Part part, Program program, Iterate found) {
    if (found.hasLowestPrices()
        || !(found.residual() < NEARLY_SOLVED || found.residual() <= settings.tolerance())) {
      return adopt(new SolvedPart(part, program, found.point(), found.iterations()));
    }
    Point lowest = new OpenPrices(program, found.point()).lowest();
    Judged judged = adopt(new SolvedPart(part, program, lowest, found.iterations()));
    // Coming down from a huge open price can cost more digits than the tolerance allows.
    return judged.residual() <= settings.tolerance()
        ? judged
        : better(judged, adopt(new SolvedPart(part, program, found.point(), found.iterations())));
  }

  /** Leaves the better of the two in the state. */
  private Judged better(Judged one, Judged other) {
    return adopt(other.residual() < one.residual() ? other.solved() : one.solved());
  }

  private Judged adopt(SolvedPart solved) {
    translation.write(solved.part(), solved.program(), solved.point(), state);
    translation.closures.price(solved.part(), state);
    Circulation.remove(problem.economy, solved.part(), state);
    return new Judged(solved, conditions.residual(state, solved.part()));
  }
}
