package equichain.equilibrium;

import static equichain.equilibrium.Program.NONE;

import equichain.equilibrium.Program.Markup;
import equichain.equilibrium.Program.Point;
import equichain.equilibrium.Program.RivalTerm;
import equichain.numerics.LinearSolver;
import equichain.numerics.ReducedMatrix;
import equichain.numerics.SparseVector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A Newton step, reduced to the nodes. Each arc's step is {@code drift + weight·(change in the pull
 * on it)}, so arcs drop out and leave one equation a node, plus one for the rival cost of each firm
 * that has one.
 */
final class NewtonSystem {
  private final Program program;
  private final ReducedMatrix matrix;
  private final LinearSolver linearSolver;

  /** By arc; empty where no arc is wide, so that the matrix is a graph's Laplacian. */
  private final List<SparseVector> columns;

  /** By arc: the row of its rival cost, if it has one. */
  private final Map<Integer, Integer> rivalRow = new HashMap<>();

  /** By arc: its duty where the system was built. */
  private final Map<Integer, Double> duty = new HashMap<>();

  private final double[] rightSide;
  private final double[] solution;
  private double[] weight = new double[0];
  private Point point;
  private boolean lagMarkups;

  final double[] flowStep;
  final double[] potentialStep;

  NewtonSystem(Program program) {
    this.program = program;
    point = program.origin();
    program.rivals.forEach(rival -> rivalRow.put(rival.arc(), program.nodeCount + rivalRow.size()));
    int size = program.nodeCount + rivalRow.size();
    int arcs = program.arcCount();
    columns =
        program.wide.isEmpty()
            ? List.of()
            : IntStream.range(0, arcs).mapToObj(program::column).toList();
    matrix = new ReducedMatrix(size, columns.isEmpty() ? arcs : 0, columns);
    linearSolver = new LinearSolver(matrix, program.hasNearTies);
    rightSide = new double[size + 1];
    solution = new double[size];
    flowStep = new double[arcs];
    potentialStep = new double[program.nodeCount + 1];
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
    this.lagMarkups = lagMarkups;
    matrix.clear();
    duty.clear();
    if (columns.isEmpty()) {
      addEdges();
    }
    for (int arc = 0; arc < columns.size(); arc++) {
      matrix.weighColumn(arc, weights[arc]);
    }
    for (int arc : program.duties.keySet()) {
      addToColumn(
          program.tail[arc],
          column(arc),
          -weights[arc] * duty.computeIfAbsent(arc, key -> program.dutyAt(key, at)));
    }
    addMarkets();
    addMarkups();
    addSpillovers();
    addRivals();
    matrix.finish(damping);
    linearSolver.matrixChanged();
    Arrays.fill(solution, 0);
  }

  private void addEdges() {
    int ground = program.nodeCount;
    for (int arc = 0; arc < weight.length; arc++) {
      int tail = program.tail[arc];
      int head = program.head[arc];
      if (weight[arc] == 0 || tail == head) {
        continue;
      }
      if (tail == ground || head == ground) {
        matrix.addDiagonal(Math.min(tail, head), weight[arc]);
      } else {
        matrix.addEdge(tail, head, weight[arc]);
      }
    }
  }

  private void addMarkets() {
    for (MarketNode market : program.markets) {
      matrix.addDiagonal(market.node, market.response(point));
      addToRow(market.node, market.cross, -1);
      if (market.cutArc != NONE) {
        matrix.addDiagonal(market.node, weight[market.unmetArc] * weight[market.cutArc]);
      }
    }
  }

  private void addMarkups() {
    for (Markup markup : program.markups) {
      int arc = markup.arc();
      MarketNode market = markup.market();
      if (extraPull(markup) != 0) {
        addToColumn(market.node, column(arc), weight[arc] * extraPull(markup));
      }
      if (markup.spilloverNode() != program.nodeCount) {
        addToColumn(
            markup.spilloverNode(), column(arc), -weight[arc] * market.keptMarkupPerUnit(point));
      }
    }
  }

  /** How much harder than on other arcs a market's price pulls on one with a markup. */
  private double extraPull(Markup markup) {
    MarketNode market = markup.market();
    double pull = market.cutArc == NONE ? 0 : markup.full(point) * weight[market.cutArc];
    return market.elasticity > 0 && !lagMarkups
        ? pull - markup.kept(point) * (market.elasticity + 1) / point.potential[market.node]
        : pull;
  }

  /** A source's markup moves with its market's cut, with its own spillover and with its sales. */
  private void addSpillovers() {
    for (Spillover spillover : program.spillovers) {
      int row = spillover.node();
      matrix.addDiagonal(row, 1);
      for (Spillover.Source source : spillover.sources()) {
        Markup markup = source.markup();
        double perUnit = markup.market().keptMarkupPerUnit(point);
        double byMarkup = -source.weightAt(point);
        double bySales = markup.arc() == NONE ? 0 : perUnit * weight[markup.arc()];
        matrix.add(row, markup.market().node, byMarkup * (bySales - 1) * extraPull(markup));
        if (markup.spilloverNode() != program.nodeCount) {
          matrix.add(row, markup.spilloverNode(), byMarkup * (1 - bySales) * perUnit);
        }
        if (bySales != 0) {
          addToRow(row, program.priceColumn(markup.arc(), point), byMarkup * bySales);
        }
      }
    }
  }

  private void addRivals() {
    int row = program.nodeCount;
    for (RivalTerm rival : program.rivals) {
      matrix.addDiagonal(row, 1);
      addToColumn(row, column(rival.arc()), -weight[rival.arc()]);
      SparseVector weights = rival.weights();
      for (int i = 0; i < weights.index.length; i++) {
        int arc = weights.index[i];
        double response = weights.value[i] * weight[arc];
        addToRow(row, column(arc), -response);
        Integer itsRow = rivalRow.get(arc);
        if (itsRow != null) {
          matrix.add(row, itsRow, response);
        }
      }
      row++;
    }
  }

  private SparseVector column(int arc) {
    return columns.isEmpty() ? program.column(arc) : columns.get(arc);
  }

  private void addToRow(int row, SparseVector entries, double factor) {
    for (int i = 0; i < entries.index.length; i++) {
      matrix.add(row, entries.index[i], factor * entries.value[i]);
    }
  }

  private void addToColumn(int column, SparseVector entries, double factor) {
    for (int i = 0; i < entries.index.length; i++) {
      matrix.add(entries.index[i], column, factor * entries.value[i]);
    }
  }

  /**
   * Fills in the steps that restore every node's balance to within {@code accuracy}, in the 2-norm.
   * The drifts must be in {@link #flowStep}. Returns false where the system could not be solved.
   */
  boolean solve(double[] balance, double accuracy) {
    foldCutsIntoDrifts();
    int ground = program.nodeCount;
    for (int node = 0; node < ground; node++) {
      rightSide[node] = -balance[node];
    }
    for (int arc = 0; arc < flowStep.length; arc++) {
      rightSide[program.tail[arc]] += flowStep[arc];
      rightSide[program.head[arc]] -= flowStep[arc];
    }
    program.wide.forEach((arc, entries) -> entries.addTo(rightSide, -flowStep[arc]));
    for (Spillover spillover : program.spillovers) {
      for (Spillover.Source source : spillover.sources()) {
        Markup markup = source.markup();
        double drift =
            markup.market().keptMarkupPerUnit(point) * Program.flowOn(markup.arc(), flowStep)
                - markup.full(point) * Program.flowOn(markup.market().cutArc, flowStep);
        rightSide[spillover.node()] += source.weightAt(point) * drift;
      }
    }
    // This also overwrites what the loop above left in the ground's place.
    for (int i = 0; i < program.rivals.size(); i++) {
      rightSide[ground + i] = program.rivals.get(i).weights().dot(flowStep);
    }
    boolean solved = linearSolver.solve(rightSide, solution, accuracy);
    System.arraycopy(solution, 0, potentialStep, 0, ground);
    addPulls();
    return solved;
  }

  private void foldCutsIntoDrifts() {
    for (Markup markup : program.markups) {
      int cut = markup.market().cutArc;
      flowStep[markup.arc()] +=
          cut == NONE ? 0 : weight[markup.arc()] * markup.full(point) * flowStep[cut];
    }
    for (MarketNode market : program.markets) {
      if (market.cutArc != NONE) {
        flowStep[market.unmetArc] += weight[market.unmetArc] * flowStep[market.cutArc];
      }
    }
  }

  private void addPulls() {
    for (int arc = 0; arc < flowStep.length; arc++) {
      flowStep[arc] +=
          weight[arc] * (potentialStep[program.head[arc]] - potentialStep[program.tail[arc]]);
    }
    program.wide.forEach(
        (arc, entries) -> flowStep[arc] += weight[arc] * entries.dot(potentialStep));
    duty.forEach(
        (arc, share) -> flowStep[arc] -= weight[arc] * share * potentialStep[program.tail[arc]]);
    for (Markup markup : program.markups) {
      MarketNode market = markup.market();
      flowStep[markup.arc()] +=
          weight[markup.arc()]
              * (extraPull(markup) * potentialStep[market.node]
                  - market.keptMarkupPerUnit(point) * potentialStep[markup.spilloverNode()]);
    }
    for (int i = 0; i < program.rivals.size(); i++) {
      int arc = program.rivals.get(i).arc();
      flowStep[arc] -= weight[arc] * solution[program.nodeCount + i];
    }
    for (MarketNode market : program.markets) {
      if (market.cutArc != NONE) {
        double cutting = weight[market.cutArc] * potentialStep[market.node];
        flowStep[market.cutArc] += cutting;
        flowStep[market.unmetArc] += weight[market.unmetArc] * cutting;
      }
    }
  }
}
