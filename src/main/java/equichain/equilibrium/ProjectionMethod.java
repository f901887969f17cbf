package equichain.equilibrium;

import equichain.equilibrium.ArcNetwork.Point;
import java.util.Arrays;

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

  private final ArcNetwork arcs;
  private final Evaluated here;
  private final Evaluated ahead;

  private final class Evaluated {
    final Point point = arcs.origin();
    final double[] condition = new double[arcs.arcCount()];
    final double[] balance = new double[arcs.nodeCount + 1];

    void evaluate() {
      arcs.evaluate(point, condition, balance);
    }
  }

  ProjectionMethod(ArcNetwork arcs) {
    this.arcs = arcs;
    here = new Evaluated();
    ahead = new Evaluated();
  }

  Iterate solve(double tolerance, int mostIterations) {
    Arrays.fill(here.point.potential, 0, arcs.nodeCount, 1);
    here.evaluate();
    double step = 1;
    int iteration = 0;
    for (; iteration < mostIterations && step > 0; iteration++) {
      if (iteration % ITERATIONS_BETWEEN_TESTS == 0) {
        double residual = arcs.residual(here.point, here.condition, here.balance);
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
    return new Iterate(here.point, iteration);
  }

  private void project(double step, Evaluated direction, Evaluated target) {
    for (int arc = 0; arc < direction.condition.length; arc++) {
      double flow = here.point.flow[arc] - step * direction.condition[arc];
      target.point.flow[arc] = flow < 0 ? 0 : flow > arcs.capacity[arc] ? arcs.capacity[arc] : flow;
    }
    for (int node = 0; node < arcs.nodeCount; node++) {
      double potential = here.point.potential[node];
      double moved = potential - step * direction.balance[node];
      int market = node - arcs.network.firmCount;
      boolean isoelastic =
          market >= 0
              && market < arcs.network.marketCount
              && arcs.terms.demand.elasticity[market] > 0;
      target.point.potential[node] = isoelastic ? Math.max(potential / 2, moved) : moved;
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
