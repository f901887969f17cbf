package equichain.numerics;

import static equichain.numerics.Elimination.NONE;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dual simplex method. Each step takes a quantity that is out of its bounds, and moves prices
 * until another column can stand in for it. From a good guess its work grows with what has changed,
 * not with the size of the programme. It picks by the steepest edge (Forrest and Goldfarb, 1992).
 */
final class DualSimplex {
  /** In a column's ordinary cost: the shifts that keep ties from stalling the steps. */
  private static final double SHIFT = 1e-7;

  /** The share by which a right side is eased at first, so that its price ends at its lowest. */
  private static final double EASING = 1e-7;

  /** A violation that nothing can mend is rounding in the data if it is smaller than this. */
  private static final double HARMLESS = 1e-9;

  /** A weight that was guessed too low by this factor sends its row back to be compared again. */
  private static final double MISJUDGED = 4;

  /** New weights cost a whole solve, so a step that changes fewer than this only guesses them. */
  private static final int FEWEST_EXACT_WEIGHTS = 30;

  /** The factors are spoilt if a pivot's row and its column differ by this share of it. */
  private static final double DISAGREEMENT = 1e-7;

  /** It gives up after so many steps for each row and column, or so many passes. */
  private static final int MOST_STEPS_A_LINE = 5;

  private static final int MOST_ENDINGS = 60;

  private final LinearProgram program;
  private final SparseColumns rows;
  private final Vertex vertex;
  private final Basis basis;
  private final RatioTest ratioTest;

  /** By column or filler in the basis: the squared length of its row of the inverse. */
  private final double[] weight;

  private final double[] leastWeight;

  /** By place: its violation squared, over its weight. */
  private final Scoreboard urgency;

  private final Scatter inverseRow;
  private final Scatter pivotRow;
  private final Scatter pivotColumn;
  private final Scatter work;
  private long stepsLeft;

  DualSimplex(LinearProgram program) {
    this.program = program;
    rows = program.matrix.transposed();
    vertex = new Vertex(program);
    basis = vertex.basis;
    ratioTest = new RatioTest(vertex);
    leastWeight = new double[vertex.quantity.length];
    Arrays.setAll(
        leastWeight,
        member -> member < vertex.columns ? 1 / program.matrix.squaredLength(member) : 1);
    weight = leastWeight.clone();
    int size = basis.member.length;
    urgency = new Scoreboard(size);
    inverseRow = new Scatter(size);
    pivotColumn = new Scatter(size);
    work = new Scatter(size);
    pivotRow = new Scatter(vertex.columns);
    stepsLeft = 100 + (long) MOST_STEPS_A_LINE * weight.length;
  }

  boolean solve() {
    vertex.refresh();
    shiftCosts();
    easeRightSides();
    boolean solved = false;
    for (int ending = 0; ending < MOST_ENDINGS && !solved; ending++) {
      long before = stepsLeft;
      if (!mendViolations()) {
        return false;
      }
      // The shifts are gone by the second pass, which has to find nothing to do.
      solved = !vertex.raiseTops() && ending > 0 && stepsLeft == before;
      System.arraycopy(program.cost, 0, vertex.cost, 0, vertex.columns);
      System.arraycopy(program.rightSide, 0, vertex.rightSide, 0, basis.member.length);
    }
    vertex.writeAnswer();
    return solved && IntStream.range(0, vertex.columns).noneMatch(vertex::isHeldBack);
  }

  /** Makes each column at a bound a little less keen to leave it, each by another amount. */
  private void shiftCosts() {
    for (int column = 0; column < vertex.columns; column++) {
      double own = vertex.quantity[column];
      if (!vertex.basic[column] && (own == 0 || own == vertex.top[column])) {
        double irregular = 1 + ((column * 0x9E3779B9) >>> 8) * 0x1p-24;
        vertex.cost[column] += (own == 0 ? SHIFT : -SHIFT) * irregular * program.costScale[column];
      }
    }
  }

  private void easeRightSides() {
    for (int row = 0; row < basis.member.length; row++) {
      vertex.rightSide[row] -=
          program.keptLow[row] ? EASING * Math.min(1, vertex.rightSide[row]) : 0;
    }
  }

  private void refresh() {
    vertex.refresh();

    for (int place = 0; place < basis.member.length; place++) {
      review(place);
    }
  }

  private void refactorise() {
    vertex.factorise();
    refresh();
  }

  private boolean mendViolations() {
    refresh();
    for (int place = urgency.best(); place != NONE; place = urgency.best()) {
      if (stepsLeft <= 0 || !(Math.abs(vertex.excess(basis.member[place])) < Vertex.BOUNDLESS)) {
        return false;
      }
      if (step(place)) {
        if (basis.isWorn()) {
          refactorise();
        }
      } else if (Math.abs(vertex.excess(basis.member[place])) < HARMLESS) {
        urgency.set(place, 0);
      } else if (vertex.raiseTopsIn(pivotRow)) {
        stepsLeft--;
        refresh();
      } else if (basis.isFresh()) {
        return false;
      } else {
        refactorise();
      }
    }
    return true;
  }

  private void review(int place) {
    int member = basis.member[place];
    double excess = vertex.excess(member);
    urgency.set(place, Math.abs(excess) > Vertex.TOLERANCE ? excess * excess / weight[member] : 0);
  }

  /** Returns false if no column can stand in, or if the factors cannot be trusted. */
  private boolean step(int place) {
    int leaving = basis.member[place];
    double excess = vertex.excess(leaving);
    double sign = Math.signum(excess);
    inverseRow.clear();
    inverseRow.add(place, 1);
    basis.solveTransposed(inverseRow);
    double guessed = weight[leaving];
    weight[leaving] = inverseRow.squaredLength();
    if (weight[leaving] > MISJUDGED * guessed) {
      // It only seemed urgent.
      review(place);
      return true;
    }
    findPivotRow(sign);
    int entering = ratioTest.choose(pivotRow, Math.abs(excess));
    if (entering == NONE) {
      return false;
    }
    pivotColumn.clear();
    program.matrix.addTo(pivotColumn, entering, 1);
    basis.solve(pivotColumn);
    double pivot = pivotColumn.value[place];
    if (!(Math.abs(pivot - sign * pivotRow.value[entering]) < DISAGREEMENT * Math.abs(pivot))) {
      return false;
    }
    stepsLeft--;
    movePrices(entering, leaving, sign);
    updateWeights(leaving, entering, pivot);
    makeJumps();
    double bound = excess < 0 ? 0 : vertex.top[leaving];
    double move = (vertex.quantity[leaving] - bound) / pivot;
    vertex.quantity[entering] += move;
    takeFromBasis(pivotColumn, move);
    vertex.quantity[leaving] = bound;
    vertex.top[entering] = program.upper[entering];
    vertex.basic[leaving] = false;
    vertex.basic[entering] = true;
    basis.exchange(place, entering, pivotColumn);
    review(place);
    return true;
  }

  private void findPivotRow(double sign) {
    pivotRow.clear();
    boolean[] basic = vertex.basic;
    for (int i = 0; i < inverseRow.count; i++) {
      int row = inverseRow.index[i];
      double factor = sign * inverseRow.value[row];
      for (int k = rows.first[row]; k < rows.first[row + 1]; k++) {
        if (!basic[rows.row[k]]) {
          pivotRow.add(rows.row[k], factor * rows.value[k]);
        }
      }
    }
  }

  private void movePrices(int entering, int leaving, double sign) {
    double length = vertex.reducedCost[entering] / pivotRow.value[entering];
    if (length < 0) {
      // It was a little past breaking even, and prices must not go back.
      vertex.cost[entering] -= vertex.reducedCost[entering];
      length = 0;
    }
    for (int k = 0; k < pivotRow.count; k++) {
      vertex.reducedCost[pivotRow.index[k]] -= length * pivotRow.value[pivotRow.index[k]];
    }
    for (int k = 0; k < inverseRow.count; k++) {
      program.price[inverseRow.index[k]] += sign * length * inverseRow.value[inverseRow.index[k]];
    }
    vertex.reducedCost[entering] = 0;
    if (leaving < vertex.columns) {
      vertex.reducedCost[leaving] = -sign * length;
    }
  }

  private void updateWeights(int leaving, int entering, double pivot) {
    boolean exact = pivotColumn.count >= FEWEST_EXACT_WEIGHTS;
    if (exact) {
      work.copyFrom(inverseRow);
      basis.solve(work);
    }
    double own = weight[leaving];
    for (int k = 0; k < pivotColumn.count; k++) {
      int place = pivotColumn.index[k];
      int member = basis.member[place];
      double ratio = pivotColumn.value[place] / pivot;
      weight[member] =
          exact
              ? Math.max(
                  leastWeight[member],
                  weight[member] + ratio * (ratio * own - 2 * work.value[place]))
              : Math.max(weight[member], ratio * ratio * own);
    }
    weight[entering] = own / (pivot * pivot);
    work.clear();
  }

  private void makeJumps() {
    for (int k = 0; k < ratioTest.passed; k++) {
      int column = ratioTest.candidate[k];
      program.matrix.addTo(work, column, ratioTest.jump(column, pivotRow));
      vertex.quantity[column] = pivotRow.value[column] > 0 ? vertex.top[column] : 0;
    }
    if (work.count > 0) {
      basis.solve(work);
      takeFromBasis(work, 1);
      work.clear();
    }
  }

  private void takeFromBasis(Scatter amounts, double factor) {
    for (int k = 0; k < amounts.count; k++) {
      int place = amounts.index[k];
      vertex.quantity[basis.member[place]] -= factor * amounts.value[place];
      review(place);
    }
  }
}
