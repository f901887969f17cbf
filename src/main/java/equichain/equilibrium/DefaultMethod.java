package equichain.equilibrium;

import equichain.equilibrium.Program.Point;
import org.jspecify.annotations.Nullable;

/** The simplex method where a program is linear, and Newton's where it is not or if that fails. */
final class DefaultMethod {
  /** Below this, and without near ties, Newton's method is quick enough. */
  static final int LEAST_ARCS = 1000;

  private DefaultMethod() {}

  /** The simplex method counts as one iteration. */
  static Iterate solve(
      Program program, @Nullable Point near, double tolerance, int mostIterations) {
    if ((program.hasNearTies || program.arcCount() >= LEAST_ARCS) && SimplexMethod.suits(program)) {
      SimplexMethod.Corner corner =
          DutyRounds.solve(
              program, near, tolerance / 10, SimplexMethod::solve, SimplexMethod.Corner::point);
      if (corner != null && program.residual(corner.point()) <= tolerance / 2) {
        Point point = Ties.shareOut(program, corner, tolerance);
        return new Iterate(point, program.residual(point), 1, program.hasNearTies);
      }
    }
    Iterate found = NewtonMethod.solve(program, near, tolerance, mostIterations);
    if (found.residual() <= tolerance || program.duties.isEmpty()) {
      return found;
    }
    // Duties on values can make the conditions lead Newton's method astray.
    Iterate inRounds =
        DutyRounds.solve(
            program,
            null,
            tolerance / 10,
            (fixed, start) -> solveAtLowestValues(fixed, start, tolerance, mostIterations),
            Iterate::point);
    return inRounds != null && program.residual(inRounds.point()) < found.residual()
        ? new Iterate(
            inRounds.point(),
            program.residual(inRounds.point()),
            found.iterations() + inRounds.iterations())
        : found;
  }

  /** Open values would otherwise differ from round to round. Null if it fails. */
  private static @Nullable Iterate solveAtLowestValues(
      Program program, @Nullable Point near, double tolerance, int mostIterations) {
    Iterate found = NewtonMethod.solve(program, near, tolerance, mostIterations);
    return found.residual() > tolerance
        ? null
        : new Iterate(
            new OpenPrices(program, found.point()).lowest(), found.residual(), found.iterations());
  }
}
