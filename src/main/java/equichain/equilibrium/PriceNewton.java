package equichain.equilibrium;

import equichain.equilibrium.ArcNetwork.Point;
import java.util.Arrays;

/**
 * A short cut to the neighbourhood of the equilibrium, for dense networks whose costs are curved.
 * Flows then follow from the potentials, so damped Newton steps on the potentials alone will do,
 * and idle arcs drop out of their linear systems. Without rival and cross terms this minimises a
 * convex dual function. With them it is a good guess, and if it fails the interior-point method is
 * next.
 */
final class PriceNewton {
  private static final int LEAST_ARCS = 500;

  /** On sparser networks the interior-point method is quicker. */
  private static final int LEAST_ARCS_A_NODE = 8;

  private static final double FIRST_POTENTIAL = 0.7;
  private static final double LEAST_SLOPE = 1e-4;
  private static final double MOST_FLAT_SHARE = 0.1;
  private static final double DAMPING_PER_IMBALANCE = 0.5;
  private static final double NEAR = 1e-2;
  private static final int MOST_STEPS = 40;
  private static final int MOST_TRIALS = 6;

  private final ArcNetwork arcs;
  private final NewtonSystem system;
  private final Point point;
  private final double[] start;
  private final double[] compliance;
  private final double[] unitCost;
  private final double[] weight;
  private final double[] balance;
  private int steps;

  PriceNewton(ArcNetwork arcs, NewtonSystem system) {
    this.arcs = arcs;
    this.system = system;
    point = arcs.origin();
    start = new double[arcs.nodeCount + 1];
    balance = new double[arcs.nodeCount + 1];
    compliance = new double[arcs.arcCount()];
    weight = new double[arcs.arcCount()];
    unitCost = arcs.linear.clone();
    for (int arc = 0; arc < compliance.length; arc++) {
      compliance[arc] = 1 / (arcs.slope[arc] > LEAST_SLOPE ? arcs.slope[arc] : LEAST_SLOPE);
    }
  }

  static boolean suits(ArcNetwork arcs) {
    int flat = 0;
    for (int arc = 0; arc < arcs.arcCount(); arc++) {
      flat += arcs.slope[arc] < LEAST_SLOPE ? 1 : 0;
    }
    return arcs.arcCount() >= Math.max(LEAST_ARCS, (long) LEAST_ARCS_A_NODE * arcs.nodeCount)
        && flat <= MOST_FLAT_SHARE * arcs.arcCount()
        && arcs.markupArcs.length == 0
        && arcs.isLinear();
  }

  Point point() {
    return point;
  }

  int steps() {
    return steps;
  }

  /** Returns whether it got near, in no more steps than allowed. */
  boolean approach(int mostSteps) {
    Arrays.fill(point.potential, 0, arcs.nodeCount, FIRST_POTENTIAL);
    for (; steps < Math.min(mostSteps, MOST_STEPS); steps++) {
      for (int firm : arcs.firmsWithRivals) {
        int arc = arcs.throughputArc[firm];
        unitCost[arc] = arcs.linear[arc] + arcs.rivalCost(firm, point);
      }
      if (steps == 0 || arcs.firmsWithRivals.length > 0) {
        respond();
      }
      double imbalance = Math.sqrt(dot(balance, balance) / arcs.nodeCount);
      if (imbalance < NEAR) {
        return true;
      }
      system.prepare(point, weight, DAMPING_PER_IMBALANCE * imbalance, false);
      Arrays.fill(system.flowStep, 0);
      if (!system.solve(balance, 0.1 * imbalance * Math.sqrt(arcs.nodeCount))) {
        return false;
      }
      searchLine(system.potentialStep);
    }
    return false;
  }

  /** Goes the whole step, or back to about where the dual function stops falling. */
  private void searchLine(double[] direction) {
    System.arraycopy(point.potential, 0, start, 0, start.length);
    double descent = dot(balance, direction);
    double length = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      for (int node = 0; node < arcs.nodeCount; node++) {
        point.potential[node] = start[node] + length * direction[node];
      }
      respond();
      double ascent = dot(balance, direction);
      if (!(ascent > -0.5 * descent && descent < 0)) {
        return;
      }
      length *= Math.max(0.2, descent / (descent - ascent));
    }
  }

  /** Sets the flows that the potentials call for, with their weights and the balances. */
  private void respond() {
    double[] potential = point.potential;
    Arrays.fill(balance, 0);
    for (int arc = 0; arc < weight.length; arc++) {
      int tail = arcs.tail[arc];
      int head = arcs.head[arc];
      double flow = compliance[arc] * (potential[head] - potential[tail] - unitCost[arc]);
      if (flow <= 0) {
        point.flow[arc] = 0;
        weight[arc] = 0;
        continue;
      }
      boolean full = flow >= arcs.capacity[arc];
      point.flow[arc] = full ? arcs.capacity[arc] : flow;
      weight[arc] = full ? 0 : compliance[arc];
      balance[tail] -= point.flow[arc];
      balance[head] += point.flow[arc];
    }
    arcs.takeOutDemand(point, balance);
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
