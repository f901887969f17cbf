package equichain.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves a linear programme that has far more columns than rows, such as a transport problem, on a
 * few promising columns of each row. Columns that would gain at the prices found are then added,
 * until there are none. This is known as sifting.
 */
final class Shortlist {
  /** A programme with fewer columns for each row is solved whole. */
  private static final int LEAST_COLUMNS_A_ROW = 20;

  private static final int FIRST_PICKS = 8;
  private static final int LATER_PICKS = 3;
  private static final int MOST_ROUNDS = 20;

  private final LinearProgram whole;
  private final SparseColumns matrix;
  private final boolean[] listed;

  private Shortlist(LinearProgram whole) {
    this.whole = whole;
    matrix = whole.matrix;
    listed = new boolean[matrix.count()];
    for (int column = 0; column < listed.length; column++) {
      listed[column] = matrix.length(column) < 2 || whole.quantity[column] > 0;
    }
  }

  /** False if the programme is not of this kind, or if a shortlist had no optimum. */
  static boolean solves(LinearProgram whole) {
    if (whole.matrix.count() < (long) LEAST_COLUMNS_A_ROW * whole.matrix.rowCount) {
      return false;
    }
    Shortlist shortlist = new Shortlist(whole);
    shortlist.pick(FIRST_PICKS, Double.POSITIVE_INFINITY);
    for (int round = 0; round < MOST_ROUNDS && shortlist.solveListed(); round++) {
      // Those that break even are added too, since they may tie.
      if (!shortlist.pick(LATER_PICKS, Vertex.TOLERANCE)) {
        return true;
      }
    }
    return false;
  }

  /** Lists each row's best columns that lose less than a limit; returns whether there were any. */
  private boolean pick(int count, double limit) {
    double[] loss = new double[count * matrix.rowCount];
    int[] picked = new int[loss.length];
    Arrays.fill(loss, limit);
    for (int column = 0; column < listed.length; column++) {
      double own = listed[column] ? limit : whole.reducedCost(column) / whole.costScale[column];
      for (int k = matrix.first[column]; own < limit && k < matrix.first[column + 1]; k++) {
        int first = count * matrix.row[k];
        for (int at = first + count - 1; at >= first && own < loss[at]; at--) {
          if (at + 1 < first + count) {
            loss[at + 1] = loss[at];
            picked[at + 1] = picked[at];
          }
          loss[at] = own;
          picked[at] = column;
        }
      }
    }
    boolean any = false;
    for (int at = 0; at < loss.length; at++) {
      if (loss[at] < limit) {
        listed[picked[at]] = true;
        any = true;
      }
    }
    return any;
  }

  private boolean solveListed() {
    int[] columns = IntStream.range(0, listed.length).filter(column -> listed[column]).toArray();
    SparseColumns few = new SparseColumns(matrix.rowCount, columns.length, 2 * columns.length);
    for (int column : columns) {
      for (int k = matrix.first[column]; k < matrix.first[column + 1]; k++) {
        few.add(matrix.row[k], matrix.value[k]);
      }
      few.endColumn();
    }
    LinearProgram part = new LinearProgram(few);
    for (int row = 0; row < matrix.rowCount; row++) {
      part.copyRow(row, whole, row);
    }
    for (int i = 0; i < columns.length; i++) {
      part.cost[i] = whole.cost[columns[i]];
      part.costScale[i] = whole.costScale[columns[i]];
      part.upper[i] = whole.upper[columns[i]];
      part.quantity[i] = whole.quantity[columns[i]];
    }
    if (!new DualSimplex(part).solve()) {
      return false;
    }
    System.arraycopy(part.price, 0, whole.price, 0, matrix.rowCount);
    for (int i = 0; i < columns.length; i++) {
      whole.quantity[columns[i]] = part.quantity[i];
      whole.tied[columns[i]] = part.tied[i];
    }
    return true;
  }
}
