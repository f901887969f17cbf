package equichain.numerics;

import static equichain.numerics.Elimination.NONE;

import java.util.Arrays;

/**
 * The part of an {@link Elimination} that needs no arithmetic: it takes columns and rows with a
 * single entry left, for as long as there are any. Of a supply chain's basis, little remains.
 *
 * <p>Rows whose entry is negative come last. A guess has fewer columns than rows, and this seats a
 * column on what it makes, not on one of its parts. The other way round, the goods at hand of every
 * part would steer all products, and large plans took five times as long.
 */
final class Peeling {
  private final SparseColumns matrix;

  /** By row: its chosen columns, as stretches of one array, and how many are not finished. */
  private final int[] first;

  private final int[] columnsOfRows;
  private final int[] rowLength;

  /** By chosen column: its rows that are not taken. */
  private final int[] columnLength;

  private final int[] singleColumns;
  private final int[] singleRows;
  private final int[] putOff;
  private int columnsWaiting;
  private int rowsWaiting;
  private int rowsPutOff;

  Peeling(SparseColumns matrix, int mostColumns) {
    this.matrix = matrix;
    first = new int[matrix.rowCount + 1];
    columnsOfRows = new int[matrix.row.length];
    rowLength = new int[matrix.rowCount];
    columnLength = new int[mostColumns];
    singleColumns = new int[mostColumns];
    singleRows = new int[matrix.rowCount];
    putOff = new int[matrix.rowCount];
  }

  /** Marks the rows that it takes and the columns that it finishes. */
  void run(int[] chosen, boolean[] taken, boolean[] finished, Elimination.Steps steps) {
    list(chosen, taken);
    while (columnsWaiting + rowsWaiting + rowsPutOff > 0) {
      int row = NONE;
      boolean mayPutOff = columnsWaiting == 0 && rowsWaiting > 0;
      if (columnsWaiting == 0) {
        row = mayPutOff ? singleRows[--rowsWaiting] : putOff[--rowsPutOff];
      }
      int column =
          row == NONE ? singleColumns[--columnsWaiting] : lastColumnOf(row, taken, finished);
      int entry = column == NONE || finished[column] ? NONE : find(chosen[column], row, taken);
      if (entry == NONE || Math.abs(matrix.value[entry]) <= Elimination.LEAST_PIVOT) {
        continue;
      }
      if (mayPutOff && matrix.value[entry] < 0) {
        putOff[rowsPutOff++] = row;
      } else {
        finished[column] = true;
        pivot(column, chosen[column], entry, taken, steps);
        take(matrix.row[entry], taken, finished);
      }
    }
  }

  private int lastColumnOf(int row, boolean[] taken, boolean[] finished) {
    for (int k = first[row]; !taken[row] && k < first[row + 1]; k++) {
      if (!finished[columnsOfRows[k]]) {
        return columnsOfRows[k];
      }
    }
    return NONE;
  }

  private void list(int[] chosen, boolean[] taken) {
    Arrays.fill(rowLength, 0);
    for (int column = 0; column < chosen.length; column++) {
      int length = 0;
      for (int k = matrix.first[chosen[column]]; k < matrix.first[chosen[column] + 1]; k++) {
        rowLength[matrix.row[k]]++;
        length += taken[matrix.row[k]] ? 0 : 1;
      }
      columnLength[column] = length;
      if (length == 1) {
        singleColumns[columnsWaiting++] = column;
      }
    }
    int end = 0;
    for (int row = 0; row < rowLength.length; row++) {
      end += rowLength[row];
      first[row] = end;
      if (rowLength[row] == 1) {
        singleRows[rowsWaiting++] = row;
      }
    }
    first[rowLength.length] = end;
    for (int column = 0; column < chosen.length; column++) {
      for (int k = matrix.first[chosen[column]]; k < matrix.first[chosen[column] + 1]; k++) {
        columnsOfRows[--first[matrix.row[k]]] = column;
      }
    }
  }

  /** A column's entry in a row, or for NONE in any row that is not taken. */
  private int find(int column, int row, boolean[] taken) {
    for (int k = matrix.first[column]; k < matrix.first[column + 1]; k++) {
      if (row == NONE ? !taken[matrix.row[k]] : matrix.row[k] == row) {
        return k;
      }
    }
    return NONE;
  }

  private void pivot(int place, int column, int entry, boolean[] taken, Elimination.Steps steps) {
    int pivotRow = matrix.row[entry];
    steps.pivot(pivotRow, place, matrix.value[entry]);
    for (int k = matrix.first[column]; k < matrix.first[column + 1]; k++) {
      int row = matrix.row[k];
      if (taken[row]) {
        steps.entry(row, place, matrix.value[k]);
      } else if (k != entry) {
        steps.multiplier(pivotRow, row, matrix.value[k] / matrix.value[entry]);
        if (--rowLength[row] == 1) {
          singleRows[rowsWaiting++] = row;
        }
      }
    }
  }

  private void take(int row, boolean[] taken, boolean[] finished) {
    taken[row] = true;
    for (int k = first[row]; k < first[row + 1]; k++) {
      int column = columnsOfRows[k];
      if (!finished[column] && --columnLength[column] == 1) {
        singleColumns[columnsWaiting++] = column;
      }
    }
  }
}
