package equichain.equilibrium;

import equichain.equilibrium.Program.Point;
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

  private final Program program;
  private final NewtonSystem system;
  private final Point point;
  private final double[] start;
  private final double[] compliance;
  private final double[] unitCost;
  private final double[] weight;
  private final double[] balance;
  private int steps;

  PriceNewton(Program program, NewtonSystem system) {
    this.program = program;
    this.system = system;
    point = program.origin();
    start = new double[program.nodeCount + 1];
    balance = new double[program.nodeCount + 1];
    compliance = new double[program.arcCount()];
    weight = new double[program.arcCount()];
    unitCost = program.linear.clone();
    for (int arc = 0; arc < compliance.length; arc++) {
      compliance[arc] = 1 / (program.slope[arc] > LEAST_SLOPE ? program.slope[arc] : LEAST_SLOPE);
    }
  }

  static boolean suits(Program program) {
    int flat = 0;
    for (int arc = 0; arc < program.arcCount(); arc++) {
      flat += program.slope[arc] < LEAST_SLOPE ? 1 : 0;
    }
    return program.arcCount() >= Math.max(LEAST_ARCS, (long) LEAST_ARCS_A_NODE * program.nodeCount)
        && flat <= MOST_FLAT_SHARE * program.arcCount()
        && program.markups.isEmpty()
        && program.spillovers.isEmpty()
        && program.hasOnlyPlainArcs()
        && program.isLinear();
  }

  Point point() {
    return point;
  }

  int steps() {
    return steps;
  }

  /** Returns whether it got near, in no more steps than allowed. */
  boolean approach(int mostSteps) {
    Arrays.fill(point.potential, 0, program.nodeCount, FIRST_POTENTIAL);
    for (; steps < Math.min(mostSteps, MOST_STEPS); steps++) {
      for (Program.RivalTerm rival : program.rivals) {
        unitCost[rival.arc()] = program.linear[rival.arc()] + rival.weights().dot(point.flow);
      }
      if (steps == 0 || !program.rivals.isEmpty()) {
        respond();
      }
      double imbalance = Math.sqrt(dot(balance, balance) / program.nodeCount);
      if (imbalance < NEAR) {
        return true;
      }
      system.prepare(point, weight, DAMPING_PER_IMBALANCE * imbalance, false);
      Arrays.fill(system.flowStep, 0);
      if (!system.solve(balance, 0.1 * imbalance * Math.sqrt(program.nodeCount))) {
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
      for (int node = 0; node < program.nodeCount; node++) {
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
    System.arraycopy(program.supply, 0, balance, 0, balance.length);
    for (int arc = 0; arc < weight.length; arc++) {
      int tail = program.tail[arc];
      int head = program.head[arc];
      double flow = compliance[arc] * (potential[head] - potential[tail] - unitCost[arc]);
      if (flow <= 0) {
        point.flow[arc] = 0;
        weight[arc] = 0;
        continue;
      }
      boolean full = flow >= program.capacity[arc];
      point.flow[arc] = full ? program.capacity[arc] : flow;
      weight[arc] = full ? 0 : compliance[arc];
      balance[tail] -= point.flow[arc];
      balance[head] += point.flow[arc];
    }
    program.takeOutDemand(point, balance);
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
