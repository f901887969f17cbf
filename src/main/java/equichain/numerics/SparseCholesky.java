package equichain.numerics;

import java.util.Arrays;
import java.util.List;

/**
 * Factorises {@code diagonal + Σ weight·column·columnᵀ} as L·D·Lᵀ, again and again for the same
 * columns. Each column of L is computed from the earlier ones that reach its row.
 *
 * <p>Near an equilibrium the weights span thirty orders of magnitude, and rounding can leave a
 * pivot at or below 0. Such a pivot is raised, which keeps the factor a good preconditioner where a
 * library's factorisation would stop.
 */
final class SparseCholesky {
  private static final int NONE = -1;

  /** No pivot is less than this share of the diagonal entry that it came from. */
  private static final double LEAST_PIVOT = 1e-14;

  private final int size;
  private final int[] order;

  /** With indices in the order of elimination, as all that follows. */
  private final List<SparseVector> columns;

  private final int[][] incidence;

  /** By column of L: its rows below the diagonal, in order, and their values. */
  private final int[][] rows;

  private final double[][] values;
  private final double[] pivot;
  private final double[] work;

  SparseCholesky(int size, List<SparseVector> given) {
    this.size = size;
    order = MinimumDegree.order(size, given, SparseVector.incidence(given, size));
    int[] rank = new int[size];
    for (int i = 0; i < size; i++) {
      rank[order[i]] = i;
    }
    columns =
        given.stream()
            .map(c -> new SparseVector(Arrays.stream(c.index).map(i -> rank[i]).toArray(), c.value))
            .toList();
    incidence = SparseVector.incidence(columns, size);
    rows = new int[size][];
    findPattern();
    values = Arrays.stream(rows).map(list -> new double[list.length]).toArray(double[][]::new);
    pivot = new double[size];
    work = new double[size];
  }

  /** A column has the matrix's rows, and those of the columns whose first row it is. */
  private void findPattern() {
    int[] firstChild = new int[size];
    int[] nextChild = new int[size];
    int[] stamp = new int[size];
    int[] found = new int[size];
    Arrays.fill(firstChild, NONE);
    for (int j = 0; j < size; j++) {
      int count = 0;
      for (int column : incidence[j]) {
        count = collect(columns.get(column).index, j, stamp, found, count);
      }
      for (int child = firstChild[j]; child != NONE; child = nextChild[child]) {
        count = collect(rows[child], j, stamp, found, count);
      }
      rows[j] = Arrays.copyOf(found, count);
      Arrays.sort(rows[j]);
      if (count > 0) {
        nextChild[j] = firstChild[rows[j][0]];
        firstChild[rows[j][0]] = j;
      }
    }
  }

  private static int collect(int[] candidates, int j, int[] stamp, int[] found, int before) {
    int count = before;
    for (int row : candidates) {
      if (row > j && stamp[row] != j + 1) {
        stamp[row] = j + 1;
        found[count++] = row;
      }
    }
    return count;
  }

  void factorise(double[] diagonal, double[] weight) {
    // Each finished column waits in the list of the next row that it reaches.
    int[] firstWaiting = new int[size];
    int[] nextWaiting = new int[size];
    int[] position = new int[size];
    Arrays.fill(firstWaiting, NONE);
    Arrays.fill(work, 0);
    for (int j = 0; j < size; j++) {
      double own = diagonal[order[j]] + gatherColumn(j, weight);
      double left = own;
      for (int k = firstWaiting[j], following; k != NONE; k = following) {
        following = nextWaiting[k];
        left -= subtract(k, position[k]++);
        if (position[k] < rows[k].length) {
          nextWaiting[k] = firstWaiting[rows[k][position[k]]];
          firstWaiting[rows[k][position[k]]] = k;
        }
      }
      pivot[j] = Math.max(Math.abs(left), Math.max(diagonal[order[j]], LEAST_PIVOT * own));
      for (int i = 0; i < rows[j].length; i++) {
        values[j][i] = work[rows[j][i]] / pivot[j];
        work[rows[j][i]] = 0;
      }
      if (rows[j].length > 0) {
        nextWaiting[j] = firstWaiting[rows[j][0]];
        firstWaiting[rows[j][0]] = j;
      }
    }
  }

  /** Puts the matrix's entries below the diagonal into the work array, and returns the diagonal. */
  private double gatherColumn(int j, double[] weight) {
    double own = 0;
    for (int c : incidence[j]) {
      if (weight[c] != 0) {
        SparseVector column = columns.get(c);
        int at = 0;
        while (column.index[at] != j) {
          at++;
        }
        double factor = weight[c] * column.value[at];
        own += factor * column.value[at];
        for (int i = 0; i < column.index.length; i++) {
          if (column.index[i] > j) {
            work[column.index[i]] += factor * column.value[i];
          }
        }
      }
    }
    return own;
  }

  /** Takes column k's share out of the work array, and returns its share of the diagonal. */
  private double subtract(int k, int at) {
    int[] itsRows = rows[k];
    double[] itsValues = values[k];
    double factor = itsValues[at] * pivot[k];
    if (factor != 0) {
      for (int i = at + 1; i < itsRows.length; i++) {
        work[itsRows[i]] -= factor * itsValues[i];
      }
    }
    return factor * itsValues[at];
  }

  void solve(double[] rightSide, double[] solution) {
    Arrays.setAll(work, j -> rightSide[order[j]]);
    for (int j = 0; j < size; j++) {
      int[] itsRows = rows[j];
      double[] itsValues = values[j];
      double own = work[j];
      for (int i = 0; i < itsRows.length; i++) {
        work[itsRows[i]] -= itsValues[i] * own;
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      int[] itsRows = rows[j];
      double[] itsValues = values[j];
      double own = work[j] / pivot[j];
      for (int i = 0; i < itsRows.length; i++) {
        own -= itsValues[i] * work[itsRows[i]];
      }
      work[j] = own;
      solution[order[j]] = own;
    }
  }
}
