package equichain.equilibrium;

import equichain.equilibrium.Program.Point;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mehrotra's predictor-corrector method, from a start that need not be feasible. It takes about the
 * same number of steps at any size, and does not mind linear costs. Its points are never exactly at
 * a bound, so {@link ActiveSetNewton} finishes its work.
 */
final class InteriorPoint {
  private static final double TO_BOUNDARY = 0.99;

  /** Stakes count with this power. On real chains, 1 took a fifth more steps, and 0 never ended. */
  private static final double STAKE_POWER = 0.75;

  /** In scales: how far inside its bounds a guess is put, and the multiplier that it gets there. */
  private static final double ROOM = 0.3;

  private static final double FIRST_PRICE = 1;

  private static final double BOLD_CENTERING = 0.2;
  private static final double DAMPING = 1e-15;
  private static final int MOST_BACKTRACKS = 12;
  private static final int MOST_CORRECTIONS = 2;
  private static final double LONG_ENOUGH = 0.9;

  /**
   * Where to start, and how boldly to go.
   *
   * @param price the starting multipliers, which should not be far below the final prices
   * @param leastCentering the least share of the gap that a step aims to keep; 0 for the boldest
   *     steps
   * @param leastSlope a proximal term on flows, which steadies the steps where costs are linear
   * @param lagMarkups see {@link NewtonSystem#prepare}
   * @param plain leaves out the predictor's second-order term, which can lead round in circles
   */
  record Attempt(
      double flow,
      double price,
      double leastCentering,
      double leastSlope,
      boolean lagMarkups,
      boolean plain) {}

  private final Program program;
  private final NewtonSystem system;
  private final Attempt attempt;
  private final int arcCount;
  private final boolean linear;
  private final double smallestFlow;
  private final int[] capped;

  private Point point;
  private Point trial;
  private final double[] lowerPrice;

  /** By capped arc. It is an unknown of its own: capacity less flow would round to 0. */
  private final double[] slack;

  private final double[] upperPrice;
  private final double[] lowerStep;
  private final double[] upperStep;
  private final double[] lowerAim;
  private final double[] upperAim;
  private final double[] condition;
  private final double[] balance;
  private final double[] weight;

  /**
   * By arc: its typical flow times its typical price. Each arc's gap is kept in proportion to it,
   * or a cheap part would find its bounds only after all else had used up the digits.
   */
  private final double[] stake;

  private double gap;
  private double infeasibility;

  InteriorPoint(Program program, NewtonSystem system, Attempt attempt) {
    this.program = program;
    this.system = system;
    this.attempt = attempt;
    arcCount = program.arcCount();
    linear = program.isLinear();
    smallestFlow = Math.pow(program.smallestFlow(), STAKE_POWER);
    capped =
        IntStream.range(0, arcCount)
            .filter(arc -> Double.isFinite(program.capacity[arc]))
            .toArray();
    point = program.start();
    trial = program.origin();
    lowerPrice = new double[arcCount];
    lowerStep = new double[arcCount];
    lowerAim = new double[arcCount];
    condition = new double[arcCount];
    weight = new double[arcCount];
    slack = new double[capped.length];
    upperPrice = new double[capped.length];
    upperStep = new double[capped.length];
    upperAim = new double[capped.length];
    balance = new double[program.nodeCount + 1];
    stake = new double[arcCount];
    Arrays.setAll(
        stake, arc -> Math.pow(program.perFlow[arc] * program.perPrice[arc], -STAKE_POWER));
    start();
  }

  private void start() {
    program.evaluate(point, condition, balance);
    double product = attempt.flow() * attempt.price();
    for (int arc = 0; arc < arcCount; arc++) {
      // An arc with a prohibitive cost starts nearly empty.
      point.flow[arc] =
          Math.min(
              program.capacity[arc] / 2,
              stake[arc]
                  * product
                  / Math.max(
                      attempt.price() * Math.pow(program.perPrice[arc], -STAKE_POWER),
                      condition[arc]));
      lowerPrice[arc] = stake[arc] * product / point.flow[arc];
    }
    for (int i = 0; i < capped.length; i++) {
      slack[i] = program.capacity[capped[i]] - point.flow[capped[i]];
      upperPrice[i] = stake[capped[i]] * product / slack[i];
    }
    gap = product;
    program.evaluate(point, condition, balance);
    infeasibility = infeasibility(0);
  }

  /** Moves the start to just inside the bounds beside a point that is mostly right. */
  void startBeside(Point near) {
    double product = ROOM * FIRST_PRICE;
    point = near.copy();
    program.evaluate(point, condition, balance);
    for (int arc = 0; arc < arcCount; arc++) {
      double inside =
          Math.min(program.capacity[arc] / 2, ROOM * Math.pow(program.perFlow[arc], -STAKE_POWER));
      double least = Math.min(inside, stake[arc] * product / Math.max(0, condition[arc]));
      point.flow[arc] = Math.max(least, Math.min(program.capacity[arc] - inside, near.flow[arc]));
      lowerPrice[arc] = stake[arc] * product / point.flow[arc];
    }
    for (int i = 0; i < capped.length; i++) {
      slack[i] = program.capacity[capped[i]] - point.flow[capped[i]];
      upperPrice[i] = stake[capped[i]] * product / slack[i];
    }
    gap = product;
    program.evaluate(point, condition, balance);
    infeasibility = infeasibility(0);
  }

  Point point() {
    return point;
  }

  /** The mean product of a distance to a bound and its multiplier. */
  double gap() {
    return gap;
  }

  /** The root mean square of all that is not yet balanced. */
  double infeasibility() {
    return infeasibility;
  }

  /** Takes one step; returns false where it cannot. */
  boolean step() {
    program.slopes(point, weight);
    for (int i = 0; i < capped.length; i++) {
      weight[capped[i]] += upperPrice[i] / slack[i];
    }
    for (int arc = 0; arc < arcCount; arc++) {
      weight[arc] =
          point.flow[arc]
              / ((weight[arc] + attempt.leastSlope()) * point.flow[arc] + lowerPrice[arc]);
    }
    system.prepare(point, weight, DAMPING, attempt.lagMarkups());
    Arrays.fill(lowerAim, 0);
    Arrays.fill(upperAim, 0);
    double accuracy =
        0.1 * smallestFlow * Math.max(norm(balance), 10 * gap * Math.sqrt(program.nodeCount));
    if (!findDirection(3 * accuracy)) {
      return false;
    }
    double reach = Math.min(1, longestStep());
    double centering = Math.max(attempt.leastCentering(), Math.pow(gapAfter(reach) / gap, 3));
    boolean bold = attempt.leastCentering() == 0;
    double aim = Math.min(bold ? BOLD_CENTERING : 1, centering) * gap;
    aimAt(aim, attempt.plain() ? 0 : bold ? 1 : reach);
    if (!findDirection(0.3 * accuracy)) {
      return false;
    }
    double length = bold && program.hasNearTies ? lengthen(aim, 0.3 * accuracy) : longestStep();
    advance(Math.min(TO_BOUNDARY * length, program.trustedShare(point, system.potentialStep)));
    return gap > 0 && Double.isFinite(gap + infeasibility);
  }

  /** Corrects for a share of the predictor's second-order error. */
  private void aimAt(double product, double reach) {
    double[] flowStep = system.flowStep;
    for (int arc = 0; arc < arcCount; arc++) {
      lowerAim[arc] =
          (stake[arc] * product - reach * flowStep[arc] * lowerStep[arc]) / point.flow[arc];
    }
    for (int i = 0; i < capped.length; i++) {
      upperAim[i] =
          (stake[capped[i]] * product + reach * flowStep[capped[i]] * upperStep[i]) / slack[i];
    }
  }

  /**
   * Gondzio's corrections (1996), which pay where a direction costs far less than its matrix's
   * factors. They turn it away from the bounds that cut it short. Returns its longest step.
   */
  private double lengthen(double aim, double accuracy) {
    double length = longestStep();
    for (int made = 0; made < MOST_CORRECTIONS && length < LONG_ENOUGH; made++) {
      List<double[]> direction =
          List.of(system.flowStep, system.potentialStep, lowerStep, upperStep);
      List<double[]> before = direction.stream().map(double[]::clone).toList();
      // It tries for a step that is half as long again, and a little more.
      correctAims(aim, Math.min(1, 1.5 * length + 0.1));
      double corrected = findDirection(accuracy) ? longestStep() : 0;
      if (!(corrected >= length)) {
        for (int i = 0; i < before.size(); i++) {
          System.arraycopy(before.get(i), 0, direction.get(i), 0, before.get(i).length);
        }
        break;
      }
      length = corrected;
    }
    return length;
  }

  private void correctAims(double aim, double length) {
    double[] flowStep = system.flowStep;
    for (int arc = 0; arc < arcCount; arc++) {
      double product =
          (point.flow[arc] + length * flowStep[arc]) * (lowerPrice[arc] + length * lowerStep[arc]);
      lowerAim[arc] += toward(stake[arc] * aim, product) / point.flow[arc];
    }
    for (int i = 0; i < capped.length; i++) {
      double product =
          (slack[i] - length * flowStep[capped[i]]) * (upperPrice[i] + length * upperStep[i]);
      upperAim[i] += toward(stake[capped[i]] * aim, product) / slack[i];
    }
  }

  /** The change that brings a product within a factor of 10 of its aim; a fall is kept small. */
  private static double toward(double aim, double product) {
    return product < aim / 10
        ? aim / 10 - product
        : product > 10 * aim ? Math.max(-10 * aim, 10 * aim - product) : 0;
  }

  private boolean findDirection(double accuracy) {
    double[] flowStep = system.flowStep;
    for (int arc = 0; arc < arcCount; arc++) {
      flowStep[arc] = weight[arc] * (lowerAim[arc] - condition[arc]);
    }
    for (int i = 0; i < capped.length; i++) {
      flowStep[capped[i]] -= weight[capped[i]] * upperAim[i];
    }
    if (!system.solve(balance, accuracy)) {
      return false;
    }
    for (int arc = 0; arc < arcCount; arc++) {
      lowerStep[arc] = lowerAim[arc] - lowerPrice[arc] * (1 + flowStep[arc] / point.flow[arc]);
    }
    for (int i = 0; i < capped.length; i++) {
      upperStep[i] = upperAim[i] - upperPrice[i] * (1 - flowStep[capped[i]] / slack[i]);
    }
    return true;
  }

  private double longestStep() {
    double[] flowStep = system.flowStep;
    double length = 2;
    for (int arc = 0; arc < arcCount; arc++) {
      length = shortened(length, point.flow[arc], flowStep[arc]);
      length = shortened(length, lowerPrice[arc], lowerStep[arc]);
    }
    for (int i = 0; i < capped.length; i++) {
      length = shortened(length, slack[i], -flowStep[capped[i]]);
      length = shortened(length, upperPrice[i], upperStep[i]);
    }
    return length;
  }

  private static double shortened(double length, double value, double step) {
    return value + length * step < 0 ? -value / step : length;
  }

  private double gapAfter(double length) {
    double[] flowStep = system.flowStep;
    double sum = 0;
    for (int arc = 0; arc < arcCount; arc++) {
      sum +=
          (point.flow[arc] + length * flowStep[arc])
              * (lowerPrice[arc] + length * lowerStep[arc])
              / stake[arc];
    }
    for (int i = 0; i < capped.length; i++) {
      sum +=
          (slack[i] - length * flowStep[capped[i]])
              * (upperPrice[i] + length * upperStep[i])
              / stake[capped[i]];
    }
    return sum / (arcCount + capped.length);
  }

  /** Steps back while curvature in the conditions undoes more than the step gains. */
  private void advance(double longest) {
    double length = longest;
    double reached = tryStep(length);
    for (int back = 0;
        !linear && back < MOST_BACKTRACKS && !(reached <= 3 * infeasibility + Math.sqrt(gap));
        back++) {
      length /= 2;
      reached = tryStep(length);
    }
    infeasibility = reached;
    gap = gapAfter(length);
    for (int arc = 0; arc < arcCount; arc++) {
      lowerPrice[arc] += length * lowerStep[arc];
    }
    for (int i = 0; i < capped.length; i++) {
      slack[i] -= length * system.flowStep[capped[i]];
      upperPrice[i] += length * upperStep[i];
    }
    Point left = point;
    point = trial;
    trial = left;
  }

  private double tryStep(double length) {
    for (int arc = 0; arc < arcCount; arc++) {
      trial.flow[arc] = point.flow[arc] + length * system.flowStep[arc];
    }
    for (int node = 0; node < program.nodeCount; node++) {
      trial.potential[node] = point.potential[node] + length * system.potentialStep[node];
    }
    program.evaluate(trial, condition, balance);
    return infeasibility(length);
  }

  private double infeasibility(double length) {
    // The weights are spent by now, so their array is free.
    double[] unpriced = weight;
    for (int arc = 0; arc < arcCount; arc++) {
      unpriced[arc] = condition[arc] - (lowerPrice[arc] + length * lowerStep[arc]);
    }
    for (int i = 0; i < capped.length; i++) {
      unpriced[capped[i]] += upperPrice[i] + length * upperStep[i];
    }
    return Math.hypot(norm(unpriced), norm(balance)) / Math.sqrt(arcCount + program.nodeCount);
  }

  private static double norm(double[] values) {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    return Math.sqrt(squares);
  }
}
