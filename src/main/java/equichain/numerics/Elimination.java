package equichain.numerics;

import java.util.Arrays;

/**
 * Gaussian elimination on some columns of a sparse matrix, which need not be independent. It takes
 * a column or a row with a single entry while there is one, since those cause no fill, and else the
 * shortest column and a short row of it. A supply chain's bases are nearly triangular, so {@link
 * Peeling} does most of the work.
 */
final class Elimination {
  static final int NONE = -1;

  /** A pivot is at least this share of the largest entry in its column. */
  private static final double THRESHOLD = 0.1;

  /** A column with no larger entry left depends on the earlier ones. */
  static final double LEAST_PIVOT = 1e-9;

  /** Longer columns count as equally long. */
  private static final int LONGEST = 40;

  /** Takes each step. Columns go by their place among the chosen ones. */
  interface Steps {
    void pivot(int row, int column, double value);

    /** So much of the pivot's row is taken from another row. */
    void multiplier(int pivotRow, int row, double value);

    /** The pivot's row has this entry in a later column. */
    void entry(int pivotRow, int column, double value);
  }

  private final SparseColumns matrix;
  private final Peeling peeling;
  private final Lines columns;

  /** Lists finished columns too, so {@link #rowLength} counts the others. */
  private final Lines rows;

  private final int[] rowLength;
  private final boolean[] finished;

  /** Stacks of columns by length, and last of the rows with one entry. Their items may be stale. */
  private final Lines waiting = new Lines(LONGEST + 2);

  /** By row: 1 more than its place in the column at hand, or 0. */
  private final int[] place;

  private int shortest;

  Elimination(SparseColumns matrix, int mostColumns) {
    this.matrix = matrix;
    int rowCount = matrix.rowCount;
    peeling = new Peeling(matrix, mostColumns);
    columns = new Lines(mostColumns);
    rows = new Lines(rowCount);
    rowLength = new int[rowCount];
    place = new int[rowCount];
    finished = new boolean[mostColumns];
  }

  /** Rows that are taken already, and columns that depend on others, get no pivot. */
  void run(int[] chosen, boolean[] taken, Steps steps) {
    Arrays.fill(finished, false);
    peeling.run(chosen, taken, finished, steps);
    load(chosen, taken, steps);
    while (shortest <= LONGEST) {
      if (shortest > 1 && waiting.length[LONGEST + 1] > 0) {
        pivotOnSingleEntry(pop(LONGEST + 1), steps);
      } else if (waiting.length[shortest] == 0) {
        shortest++;
      } else {
        int column = pop(shortest);
        if (!finished[column] && Math.min(LONGEST, columns.length[column]) == shortest) {
          pivot(bestRow(column), column, steps);
        }
      }
    }
  }

  private void load(int[] chosen, boolean[] taken, Steps steps) {
    columns.clear();
    rows.clear();
    waiting.clear();
    shortest = 0;
    for (int column = 0; column < chosen.length; column++) {
      if (finished[column]) {
        continue;
      }
      for (int k = matrix.first[chosen[column]]; k < matrix.first[chosen[column] + 1]; k++) {
        if (taken[matrix.row[k]]) {
          steps.entry(matrix.row[k], column, matrix.value[k]);
        } else {
          columns.add(column, matrix.row[k], matrix.value[k]);
          rows.add(matrix.row[k], column, 0);
        }
      }
      queue(column);
    }
    for (int row = 0; row < rowLength.length; row++) {
      rowLength[row] = rows.length[row] + 1;
      shorten(row);
    }
  }

  private int pop(int stack) {
    return waiting.index[stack][--waiting.length[stack]];
  }

  private void queue(int column) {
    int length = Math.min(LONGEST, columns.length[column]);
    waiting.add(length, column, 0);
    shortest = Math.min(shortest, length);
  }

  private void shorten(int row) {
    if (--rowLength[row] == 1) {
      waiting.add(LONGEST + 1, row, 0);
    }
  }

  private void pivotOnSingleEntry(int row, Steps steps) {
    for (int k = 0; rowLength[row] == 1 && k < rows.length[row]; k++) {
      int column = rows.index[row][k];
      for (int i = 0; !finished[column] && i < columns.length[column]; i++) {
        if (columns.index[column][i] == row && Math.abs(columns.value[column][i]) > LEAST_PIVOT) {
          pivot(row, column, steps);
        }
      }
    }
  }

  private int bestRow(int column) {
    double largest = 0;
    for (int k = 0; k < columns.length[column]; k++) {
      largest = Math.max(largest, Math.abs(columns.value[column][k]));
    }
    int best = NONE;
    for (int k = 0; largest > LEAST_PIVOT && k < columns.length[column]; k++) {
      int row = columns.index[column][k];
      if (Math.abs(columns.value[column][k]) >= THRESHOLD * largest
          && (best == NONE || rowLength[row] < rowLength[best])) {
        best = row;
      }
    }
    return best;
  }

  private void pivot(int row, int column, Steps steps) {
    finished[column] = true;
    if (row != NONE) {
      double pivot = columns.remove(column, row);
      steps.pivot(row, column, pivot);
      for (int k = 0; k < columns.length[column]; k++) {
        columns.value[column][k] /= pivot;
        steps.multiplier(row, columns.index[column][k], columns.value[column][k]);
      }
      rowLength[row] = 0;
      for (int k = 0; k < rows.length[row]; k++) {
        int other = rows.index[row][k];
        if (!finished[other]) {
          double entry = columns.remove(other, row);
          steps.entry(row, other, entry);
          subtract(column, entry, other);
          queue(other);
        }
      }
    }
    for (int k = 0; k < columns.length[column]; k++) {
      shorten(columns.index[column][k]);
    }
  }

  private void subtract(int multipliers, double factor, int target) {
    int before = columns.length[multipliers] == 0 ? 0 : columns.length[target];
    for (int k = 0; k < before; k++) {
      place[columns.index[target][k]] = k + 1;
    }
    for (int k = 0; k < columns.length[multipliers]; k++) {
      int row = columns.index[multipliers][k];
      double change = -factor * columns.value[multipliers][k];
      if (place[row] > 0) {
        columns.value[target][place[row] - 1] += change;
      } else {
        columns.add(target, row, change);
        rows.add(row, target, 0);
        rowLength[row]++;
      }
    }
    for (int k = 0; k < before; k++) {
      place[columns.index[target][k]] = 0;
    }
  }
}
