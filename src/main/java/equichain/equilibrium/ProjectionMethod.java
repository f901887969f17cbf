package equichain.equilibrium;

import equichain.equilibrium.Program.Point;

/**
 * The modified projection (extragradient) method of Korpelevich (1976), which the papers use. They
 * fix the step below the inverse of a Lipschitz constant; here it adapts to the constant seen
 * between each point and its look-ahead (Khobotov, 1987). It converges, linearly at best, where the
 * conditions are monotone. An iteration evaluates them twice.
 */
final class ProjectionMethod {
  private static final double SAFETY = 0.9;
  private static final double GROWTH = 1.02;
  private static final int ITERATIONS_BETWEEN_TESTS = 10;

  private final Program program;

  /** By node: whether its potential has to stay above 0. */
  private final boolean[] isoelastic;

  private final Evaluated here;
  private final Evaluated ahead;

  private final class Evaluated {
    final Point point = program.start();
    final double[] condition = new double[program.arcCount()];
    final double[] balance = new double[program.nodeCount + 1];

    void evaluate() {
      program.evaluate(point, condition, balance);
    }
  }

  ProjectionMethod(Program program) {
    this.program = program;
    isoelastic = new boolean[program.nodeCount];
    program.markets.forEach(market -> isoelastic[market.node] = market.elasticity > 0);
    here = new Evaluated();
    ahead = new Evaluated();
  }

  Iterate solve(double tolerance, int mostIterations) {
    here.evaluate();
    double step = 1;
    int iteration = 0;
    for (; iteration < mostIterations && step > 0; iteration++) {
      if (iteration % ITERATIONS_BETWEEN_TESTS == 0) {
        double residual = program.residual(here.point, here.condition, here.balance);
        if (residual <= tolerance / 4 || Double.isInfinite(residual)) {
          break;
        }
      }
      project(step, here, ahead);
      double moved =
          squaredDistance(here.point.flow, ahead.point.flow)
              + squaredDistance(here.point.potential, ahead.point.potential);
      double changed =
          squaredDistance(here.condition, ahead.condition)
              + squaredDistance(here.balance, ahead.balance);
      if (step * step * changed <= SAFETY * SAFETY * moved) {
        project(step, ahead, here);
        step *= GROWTH;
      } else {
        step *= 0.7;
      }
    }
    return new Iterate(
        here.point, program.residual(here.point, here.condition, here.balance), iteration);
  }

  private void project(double step, Evaluated direction, Evaluated target) {
    for (int arc = 0; arc < direction.condition.length; arc++) {
      double flow = here.point.flow[arc] - step * direction.condition[arc];
      target.point.flow[arc] =
          flow < 0 ? 0 : flow > program.capacity[arc] ? program.capacity[arc] : flow;
    }
    for (int node = 0; node < program.nodeCount; node++) {
      double potential = here.point.potential[node];
      double moved = potential - step * direction.balance[node];
      target.point.potential[node] = isoelastic[node] ? Math.max(potential / 2, moved) : moved;
    }
    target.evaluate();
  }

  private static double squaredDistance(double[] one, double[] other) {
    double squares = 0;
    for (int i = 0; i < one.length; i++) {
      squares += (one[i] - other[i]) * (one[i] - other[i]);
    }
    return squares;
  }
}
