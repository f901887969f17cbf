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
      SimplexMethod.Corner corner = SimplexMethod.solve(program, near);
      if (corner != null && program.residual(corner.point()) <= tolerance / 2) {
        Point point = Ties.shareOut(program, corner, tolerance);
        return new Iterate(point, program.residual(point), 1, program.hasNearTies);
      }
    }
    return NewtonMethod.solve(program, near, tolerance, mostIterations);
  }
}
