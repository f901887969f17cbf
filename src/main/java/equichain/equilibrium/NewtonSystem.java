package equichain.equilibrium;

import equichain.economy.Network;
import equichain.equilibrium.ArcNetwork.Point;
import java.util.Arrays;

/**
 * A Newton step, reduced to the agents. Each arc's step is {@code drift + weight·(change in the
 * pull on it)}, so arcs drop out and leave one equation a node, plus one for the rival cost of each
 * firm that has one.
 */
final class NewtonSystem {
  private final ArcNetwork arcs;
  private final Network network;
  private final ReducedMatrix matrix;
  private final LinearSolver linearSolver;

  /** By firm: the row of its rival cost, if it has one. */
  private final int[] rivalRowOfFirm;

  /** By markup arc: how much harder than on other arcs its market's price pulls. */
  private final double[] extraPull;

  private final double[] rightSide;
  private final double[] solution;
  private double[] weight = new double[0];
  private Point point;

  final double[] flowStep;
  final double[] potentialStep;

  NewtonSystem(ArcNetwork arcs) {
    this.arcs = arcs;
    network = arcs.network;
    point = arcs.origin();
    rivalRowOfFirm = new int[network.firmCount];
    Arrays.fill(rivalRowOfFirm, ArcNetwork.NONE);
    int size = arcs.nodeCount;
    for (int firm : arcs.firmsWithRivals) {
      rivalRowOfFirm[firm] = size++;
    }
    matrix = new ReducedMatrix(size, arcs.arcCount());
    linearSolver = new LinearSolver(matrix);
    extraPull = new double[arcs.markupArcs.length];
    rightSide = new double[size + 1];
    solution = new double[size];
    flowStep = new double[arcs.arcCount()];
    potentialStep = new double[arcs.nodeCount + 1];
  }

  /**
   * Builds the system at a point. An arc of weight 0 keeps to its drift.
   *
   * @param lagMarkups leaves out that an isoelastic markup grows with the price. A seller with most
   *     of such a market would otherwise seem to sell less as the price rises, and lead Newton away
   *     from an equilibrium at the cap.
   */
  void prepare(Point at, double[] weights, double damping, boolean lagMarkups) {
    point = at;
    weight = weights;
    matrix.clear();
    for (int arc = 0; arc < weights.length; arc++) {
      int tail = arcs.tail[arc];
      int head = arcs.head[arc];
      if (weights[arc] == 0 || tail == head) {
        continue;
      }
      if (tail == arcs.nodeCount || head == arcs.nodeCount) {
        matrix.addDiagonal(Math.min(tail, head), weights[arc]);
      } else {
        matrix.addEdge(tail, head, weights[arc]);
      }
    }
    addMarkets(lagMarkups);
    addRivals();
    matrix.finish(damping);
    linearSolver.matrixChanged();
    Arrays.fill(solution, 0);
  }

  private void addMarkets(boolean lagMarkups) {
    for (int k = 0; k < network.marketCount; k++) {
      int node = network.firmCount + k;
      matrix.addDiagonal(node, arcs.demandResponse(k, point));
      for (int i = 0; i < network.crossMarkets[k].length; i++) {
        matrix.add(node, network.firmCount + network.crossMarkets[k][i], -arcs.crossWeight(k, i));
      }
      if (arcs.cutArc[k] != ArcNetwork.NONE) {
        matrix.addDiagonal(node, weight[arcs.unmetArc[k]] * weight[arcs.cutArc[k]]);
      }
    }
    for (int i = 0; i < extraPull.length; i++) {
      int arc = arcs.markupArcs[i];
      int market = arcs.marketOf(arc);
      double markup = fullMarkup(arc);
      double elasticity = arcs.terms.demand.elasticity[market];
      extraPull[i] =
          arcs.cutArc[market] == ArcNetwork.NONE ? 0 : markup * weight[arcs.cutArc[market]];
      if (elasticity > 0 && !lagMarkups) {
        extraPull[i] -=
            arcs.markupShare(market, point)
                * markup
                * (elasticity + 1)
                / point.potential[arcs.head[arc]];
      }
      matrix.add(arcs.head[arc], arcs.head[arc], weight[arc] * extraPull[i]);
      matrix.add(arcs.tail[arc], arcs.head[arc], -weight[arc] * extraPull[i]);
    }
  }

  private void addRivals() {
    for (int firm : arcs.firmsWithRivals) {
      int row = rivalRowOfFirm[firm];
      int own = arcs.throughputArc[firm];
      matrix.addDiagonal(row, 1);
      matrix.add(firm, row, -weight[own]);
      if (arcs.tail[own] != arcs.nodeCount) {
        matrix.add(arcs.tail[own], row, weight[own]);
      }
      for (int i = 0; i < network.rivals[firm].length; i++) {
        int rival = network.rivals[firm][i];
        int arc = arcs.throughputArc[rival];
        if (arc == ArcNetwork.NONE) {
          continue;
        }
        double response = arcs.rivalWeight(firm, i) * weight[arc];
        matrix.add(row, rival, -response);
        if (arcs.tail[arc] != arcs.nodeCount) {
          matrix.add(row, arcs.tail[arc], response);
        }
        if (rivalRowOfFirm[rival] != ArcNetwork.NONE) {
          matrix.add(row, rivalRowOfFirm[rival], response);
        }
      }
    }
  }

  private double fullMarkup(int arc) {
    return arcs.markupPerUnit(arcs.marketOf(arc), point) * point.flow[arc];
  }

  /**
   * Fills in the steps that restore every node's balance to within {@code accuracy}, in the 2-norm.
   * The drifts must be in {@link #flowStep}. Returns false where the system could not be solved.
   */
  boolean solve(double[] balance, double accuracy) {
    foldCutsIntoDrifts();
    int ground = arcs.nodeCount;
    for (int node = 0; node < ground; node++) {
      rightSide[node] = -balance[node];
    }
    for (int arc = 0; arc < flowStep.length; arc++) {
      rightSide[arcs.tail[arc]] += flowStep[arc];
      rightSide[arcs.head[arc]] -= flowStep[arc];
    }
    // This also overwrites what the loop above left in the ground's place.
    for (int firm : arcs.firmsWithRivals) {
      double drift = 0;
      for (int i = 0; i < network.rivals[firm].length; i++) {
        int arc = arcs.throughputArc[network.rivals[firm][i]];
        drift += arc == ArcNetwork.NONE ? 0 : arcs.rivalWeight(firm, i) * flowStep[arc];
      }
      rightSide[rivalRowOfFirm[firm]] = drift;
    }
    boolean solved = linearSolver.solve(rightSide, solution, accuracy);
    System.arraycopy(solution, 0, potentialStep, 0, ground);
    addPulls();
    return solved;
  }

  private void foldCutsIntoDrifts() {
    for (int arc : arcs.markupArcs) {
      int cut = arcs.cutArc[arcs.marketOf(arc)];
      flowStep[arc] += cut == ArcNetwork.NONE ? 0 : weight[arc] * fullMarkup(arc) * flowStep[cut];
    }
    for (int k = 0; k < network.marketCount; k++) {
      if (arcs.cutArc[k] != ArcNetwork.NONE) {
        flowStep[arcs.unmetArc[k]] += weight[arcs.unmetArc[k]] * flowStep[arcs.cutArc[k]];
      }
    }
  }

  private void addPulls() {
    for (int arc = 0; arc < flowStep.length; arc++) {
      flowStep[arc] +=
          weight[arc] * (potentialStep[arcs.head[arc]] - potentialStep[arcs.tail[arc]]);
    }
    for (int i = 0; i < extraPull.length; i++) {
      int arc = arcs.markupArcs[i];
      flowStep[arc] += weight[arc] * extraPull[i] * potentialStep[arcs.head[arc]];
    }
    for (int firm : arcs.firmsWithRivals) {
      flowStep[arcs.throughputArc[firm]] -=
          weight[arcs.throughputArc[firm]] * solution[rivalRowOfFirm[firm]];
    }
    for (int k = 0; k < network.marketCount; k++) {
      if (arcs.cutArc[k] != ArcNetwork.NONE) {
        double cutting = weight[arcs.cutArc[k]] * potentialStep[network.firmCount + k];
        flowStep[arcs.cutArc[k]] += cutting;
        flowStep[arcs.unmetArc[k]] += weight[arcs.unmetArc[k]] * cutting;
      }
    }
  }
}
