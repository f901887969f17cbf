package equichain.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the simplex method stands: a basis, with quantities that meet every row, and prices at
 * which no column outside the basis would gain by moving. Only the basis' own quantities may be out
 * of their bounds. Arrays by column go on with the fillers of the rows.
 */
final class Vertex {
  /** In ordinary quantities, and in a column's ordinary cost. */
  static final double TOLERANCE = 1e-11;

  /** A guess this near a bound is at it. */
  private static final double NEAR = 1e-7;

  /** A quantity this large has no optimum, or has used up the digits. */
  static final double BOUNDLESS = 1e12;

  /**
   * In tolerances: a refresh lets a column lose this much, which the steps' shifts can add up to.
   */
  private static final double SLACKNESS = 10;

  /** Lest a solve drop a cheap good's correction as rounding. A power of 2 costs no digits. */
  private static final double MAGNIFIED = 0x1p60;

  final LinearProgram program;
  final Basis basis;
  final int columns;
  final double[] quantity;
  final boolean[] basic;

  /** A column with no upper bound that would gain by rising gets one, until it enters the basis. */
  final double[] top;

  /** The programme's, but for small shifts that break ties. */
  final double[] cost;

  final double[] rightSide;

  final double[] reducedCost;

  private final Scatter work;

  Vertex(LinearProgram program) {
    this.program = program;
    columns = program.matrix.count();
    int all = columns + program.matrix.rowCount;
    quantity = new double[all];
    basic = new boolean[all];
    top = Arrays.copyOf(program.upper, all);
    cost = program.cost.clone();
    rightSide = program.rightSide.clone();
    reducedCost = new double[columns];
    work = new Scatter(program.matrix.rowCount);
    for (int column = 0; column < columns; column++) {
      double guess = program.quantity[column];
      quantity[column] = guess < NEAR ? 0 : guess > top[column] - NEAR ? top[column] : guess;
    }
    int[] between =
        IntStream.range(0, columns).filter(j -> quantity[j] > 0 && quantity[j] < top[j]).toArray();
    basis = new Basis(program.matrix, between);
    markBasis(between);
  }

  void factorise() {
    int[] before = basis.member.clone();
    basis.factorise();
    markBasis(before);
  }

  private void markBasis(int[] candidates) {
    Arrays.fill(basic, false);
    for (int member : basis.member) {
      basic[member] = true;
    }
    for (int candidate : candidates) {
      if (!basic[candidate]) {
        quantity[candidate] = Math.max(0, Math.min(top[candidate], quantity[candidate]));
      }
    }
  }

  double costTolerance(int column) {
    return TOLERANCE * program.costScale[column];
  }

  /** By how much a member of the basis is above its upper bound, or, if negative, below 0. */
  double excess(int member) {
    double own = quantity[member];
    return own < 0 ? own : own > top[member] ? own - top[member] : 0;
  }

  /** Works out prices and quantities anew, which also clears what rounding has added up. */
  void refresh() {
    refreshPrices();
    for (int column = 0; column < columns; column++) {
      reducedCost[column] =
          basic[column] ? 0 : cost[column] - program.matrix.dot(column, program.price);
      if (reducedCost[column] > SLACKNESS * costTolerance(column)) {
        quantity[column] = 0;
      } else if (reducedCost[column] < -SLACKNESS * costTolerance(column)) {
        top[column] = Double.isInfinite(top[column]) ? quantity[column] + 1 : top[column];
        quantity[column] = top[column];
      }
    }
    refreshQuantities();
  }

  /** A filler leaves its row's price as it is, so prices move no further than they must. */
  private void refreshPrices() {
    for (int place = 0; place < basis.member.length; place++) {
      int member = basis.member[place];
      if (member < columns) {
        work.add(place, MAGNIFIED * (cost[member] - program.matrix.dot(member, program.price)));
      }
    }
    basis.solveTransposed(work);
    for (int k = 0; k < work.count; k++) {
      program.price[work.index[k]] += work.value[work.index[k]] / MAGNIFIED;
    }
    work.clear();
  }

  private void refreshQuantities() {
    for (int row = 0; row < program.rightSide.length; row++) {
      work.add(row, quantity[columns + row] - rightSide[row]);
    }
    for (int column = 0; column < columns; column++) {
      if (quantity[column] != 0) {
        program.matrix.addTo(work, column, quantity[column]);
      }
    }
    basis.solve(work);
    for (int k = 0; k < work.count; k++) {
      quantity[basis.member[work.index[k]]] -= work.value[work.index[k]];
    }
    work.clear();
  }

  /** Raises the made-up bounds that hold a column back; returns whether there were any. */
  boolean raiseTops() {
    boolean any = false;
    for (int column = 0; column < columns; column++) {
      any |= isHeldBack(column) && raiseTop(column);
    }
    return any;
  }

  /** Likewise those of the columns that could take up more of a row's violation. */
  boolean raiseTopsIn(Scatter row) {
    boolean any = false;
    for (int k = 0; k < row.count; k++) {
      any |= row.value[row.index[k]] > RatioTest.LEAST_PIVOT && raiseTop(row.index[k]);
    }
    return any;
  }

  private boolean raiseTop(int column) {
    boolean raises = top[column] < Math.min(BOUNDLESS, program.upper[column]);
    top[column] *= raises ? 10 : 1;
    return raises;
  }

  boolean isHeldBack(int column) {
    return top[column] < program.upper[column]
        && quantity[column] == top[column]
        && reducedCost[column] < -SLACKNESS * costTolerance(column);
  }

  /** Hands the quantities to the programme, with the columns that a tie could move. */
  void writeAnswer() {
    for (int column = 0; column < columns; column++) {
      double own = quantity[column];
      double upper = program.upper[column];
      program.quantity[column] =
          own < Basis.ROUNDING ? 0 : own > upper * (1 - Basis.ROUNDING) ? upper : own;
      if (!basic[column] && Math.abs(reducedCost[column]) <= SLACKNESS * costTolerance(column)) {
        program.tied[column] = true;
        // Irregular weights, so that the moves of two ties do not cancel.
        program.matrix.addTo(work, column, 2 + Math.sin(column));
      }
    }
    basis.solve(work);
    for (int k = 0; k < work.count; k++) {
      int member = basis.member[work.index[k]];
      if (member < columns && Math.abs(work.value[work.index[k]]) > TOLERANCE) {
        program.tied[member] = true;
      }
    }
    work.clear();
  }
}
