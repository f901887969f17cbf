package equichain.equilibrium;

import equichain.equilibrium.Program.Point;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program with duties on spot values by a method that knows only fixed costs. Each round
 * fixes the duties at some values, and moves those toward the ones that it finds.
 *
 * <p>A value that comes from costs needs a full step. One that comes from scarcity falls by the
 * duty on it, and needs a shorter step. The two take turns.
 */
final class DutyRounds {
  private static final int MOST_ROUNDS = 60;

  private DutyRounds() {}

  /**
   * The last round's answer, which may miss the tolerance; null if the method fails.
   *
   * @param method solves a program from a point, if there is one
   */
  static <T> @Nullable T solve(
      Program program,
      @Nullable Point near,
      double tolerance,
      BiFunction<Program, @Nullable Point, @Nullable T> method,
      Function<T, Point> pointOf) {
    if (program.duties.isEmpty()) {
      return method.apply(program, near);
    }
    double[] assumed = (near == null ? program.origin() : near).potential.clone();
    T answer = method.apply(program.withDutiesAt(assumed), near);
    for (int round = 0; answer != null && round < MOST_ROUNDS; round++) {
      Point found = pointOf.apply(answer);
      if (program.residual(found) <= tolerance) {
        break;
      }
      double[] paid = new double[assumed.length];
      program.duties.forEach(
          (arc, duty) -> {
            int tail = program.tail[arc];
            paid[tail] = Math.max(paid[tail], found.flow[arc] > 0 ? duty : 0);
          });
      for (int node = 0; node < paid.length; node++) {
        assumed[node] += (found.potential[node] - assumed[node]) / (1 + (round % 2) * paid[node]);
      }
      answer = method.apply(program.withDutiesAt(assumed), found);
    }
    return answer;
  }
}
