package equichain.equilibrium;

import equichain.equilibrium.Program.Point;

/**
 * The semismooth Newton method on {@code x − clamp(x − condition)}. Each step guesses which arcs
 * lie at a bound and solves for the rest, so it ends with exact zeros and exact capacities. It
 * converges in a few steps from near an equilibrium, and promises nothing from afar.
 */
final class ActiveSetNewton {
  /** Proximal terms, which keep open flows and open prices where they are. */
  private static final double LEAST_SLOPE = 1e-7;

  private static final double DAMPING = 1e-10;
  private static final int MOST_STEPS = 30;
  private static final int MOST_STEPS_WITHOUT_GAIN = 3;

  /**
   * A tiny residual that stays is a near tie, along which the proximal terms let the point only
   * creep. A lesser slope gets past nearly equal costs, and a greater one past nearly equal
   * capacities; in double precision no one value does both, so they take turns.
   */
  private static final double NEAR_TIE = 1e-6;

  private static final double[] TIE_BREAKING_SLOPES = {1e-10, 1e-3};

  /** With near ties, a wrong guess that ends this far off is not put right by further steps. */
  private static final double FAR_OFF = 1;

  private final Program program;
  private final NewtonSystem system;
  private final double[] condition;
  private final double[] balance;
  private final double[] weight;
  private final double smallestFlow;
  private final double farOff;
  private Point best;
  private double bestResidual = Double.POSITIVE_INFINITY;
  private int steps;

  ActiveSetNewton(Program program, NewtonSystem system) {
    farOff = program.hasNearTies ? FAR_OFF : Double.POSITIVE_INFINITY;
    this.program = program;
    this.system = system;
    condition = new double[program.arcCount()];
    weight = new double[program.arcCount()];
    balance = new double[program.nodeCount + 1];
    smallestFlow = program.smallestFlow();
    best = program.origin();
  }

  /** The best point of all tries so far. */
  Point best() {
    return best;
  }

  double bestResidual() {
    return bestResidual;
  }

  int steps() {
    return steps;
  }

  /** Tries from a point, which it leaves alone, to get the residual down to the goal. */
  void tryFrom(Point start, double goal) {
    Point point = start.copy();
    double record = Double.POSITIVE_INFINITY;
    int sinceRecord = 0;
    int ties = 0;
    for (int step = 0; step <= MOST_STEPS; step++) {
      program.evaluate(point, condition, balance);
      double residual = program.residual(point, condition, balance);
      // The start may meet the goal with flows just off their bounds, and sets no record.
      boolean done = residual <= goal && step > 0;
      if (residual < bestResidual || done) {
        bestResidual = residual;
        best = done ? point : point.copy();
      }
      sinceRecord = residual < 0.9 * record ? 0 : sinceRecord + 1;
      record = step == 0 ? record : Math.min(record, residual);
      boolean tied = residual < NEAR_TIE && sinceRecord > 0;
      if (done
          || residual > farOff
          || sinceRecord > (record < NEAR_TIE ? 3 : 1) * MOST_STEPS_WITHOUT_GAIN
          || (tied && bestResidual <= 10 * goal)) {
        return;
      }
      double leastSlope = tied ? TIE_BREAKING_SLOPES[ties++ % 2] : LEAST_SLOPE;
      if (!step(
          point,
          leastSlope,
          smallestFlow * Math.max(goal / 4, Math.min(0.01, residual) * residual))) {
        return;
      }
    }
  }

  private boolean step(Point point, double leastSlope, double accuracy) {
    steps++;
    double[] flow = point.flow;
    double[] drift = system.flowStep;
    program.slopes(point, weight);
    for (int arc = 0; arc < flow.length; arc++) {
      double slope = weight[arc];
      double stiffness = slope > 1 ? slope : 1;
      if (stiffness * flow[arc] < condition[arc]) {
        weight[arc] = 0;
        drift[arc] = -flow[arc];
      } else if (stiffness * (program.capacity[arc] - flow[arc]) < -condition[arc]) {
        weight[arc] = 0;
        drift[arc] = program.capacity[arc] - flow[arc];
      } else {
        weight[arc] = 1 / (slope > leastSlope ? slope : leastSlope);
        drift[arc] = -weight[arc] * condition[arc];
      }
    }
    holdCutOrUnmet(flow, drift);
    system.prepare(point, weight, DAMPING, false);
    if (!system.solve(balance, accuracy)) {
      return false;
    }
    double share = program.trustedShare(point, system.potentialStep);
    for (int arc = 0; arc < flow.length; arc++) {
      double moved = flow[arc] + share * system.flowStep[arc];
      double capacity = program.capacity[arc];
      flow[arc] =
          moved * program.perFlow[arc] < 1e-15
              ? 0
              : moved > capacity * (1 - 1e-15) ? capacity : moved;
    }
    for (int node = 0; node < program.nodeCount; node++) {
      point.potential[node] += share * system.potentialStep[node];
    }
    return true;
  }

  /**
   * A market leaves demand unmet only with its markups wholly cut, so one of the two is at a bound.
   */
  private void holdCutOrUnmet(double[] flow, double[] drift) {
    for (MarketNode market : program.markets) {
      int cut = market.cutArc;
      int unmet = market.unmetArc;
      if (cut != Program.NONE && weight[cut] > 0 && weight[unmet] > 0) {
        boolean whollyCut = flow[unmet] >= 1 - flow[cut];
        weight[whollyCut ? cut : unmet] = 0;
        drift[whollyCut ? cut : unmet] = whollyCut ? 1 - flow[cut] : -flow[unmet];
      }
    }
  }
}
