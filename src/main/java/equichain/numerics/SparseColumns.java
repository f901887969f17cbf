package equichain.numerics;

import equichain.model.Internal;
import java.util.Arrays;

/** A sparse matrix that is written once, column after column. */
@Internal
public final class SparseColumns {
  final int rowCount;

  /** By column, and one more: where its entries start in the two arrays that follow. */
  final int[] first;

  int[] row;
  double[] value;
  private int count;

  public SparseColumns(int rowCount, int mostColumns, int expectedEntries) {
    this.rowCount = rowCount;
    first = new int[mostColumns + 2];
    row = new int[expectedEntries + 1];
    value = new double[expectedEntries + 1];
  }

  /** From entries in any order, as many as there are rows given. */
  static SparseColumns of(int rowCount, int count, int[] rows, int[] columns, double[] values) {
    SparseColumns matrix = new SparseColumns(rowCount, count, rows.length);
    matrix.count = count;
    int[] first = matrix.first;
    for (int column : columns) {
      first[column + 2]++;
    }
    for (int i = 2; i < first.length; i++) {
      first[i] += first[i - 1];
    }
    for (int k = 0; k < rows.length; k++) {
      int place = first[columns[k] + 1]++;
      matrix.row[place] = rows[k];
      matrix.value[place] = values[k];
    }
    return matrix;
  }

  /** Adds an entry to the column that is being written, which has none in that row yet. */
  public void add(int at, double entry) {
    int end = first[count + 1]++;
    if (end == row.length) {
      row = Arrays.copyOf(row, 2 * end);
      value = Arrays.copyOf(value, 2 * end);
    }
    row[end] = at;
    value[end] = entry;
  }

  public void endColumn() {
    count++;
    first[count + 1] = first[count];
  }

  void clear() {
    count = 0;
    first[1] = 0;
  }

  int count() {
    return count;
  }

  int length(int column) {
    return first[column + 1] - first[column];
  }

  double squaredLength(int column) {
    double sum = 0;
    for (int k = first[column]; k < first[column + 1]; k++) {
      sum += value[k] * value[k];
    }
    return sum;
  }

  double dot(int column, double[] dense) {
    double sum = 0;
    for (int k = first[column]; k < first[column + 1]; k++) {
      sum += value[k] * dense[row[k]];
    }
    return sum;
  }

  void addTo(double[] dense, int column, double factor) {
    for (int k = first[column]; k < first[column + 1]; k++) {
      dense[row[k]] += factor * value[k];
    }
  }

  void addTo(Scatter sum, int column, double factor) {
    for (int k = first[column]; k < first[column + 1]; k++) {
      sum.add(row[k], factor * value[k]);
    }
  }

  SparseColumns transposed() {
    int[] columns = new int[first[count]];
    for (int column = 0; column < count; column++) {
      Arrays.fill(columns, first[column], first[column + 1], column);
    }
    return of(count, rowCount, columns, Arrays.copyOf(row, columns.length), value);
  }
}
