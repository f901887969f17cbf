package equichain.numerics;

import static equichain.numerics.Elimination.NONE;

import java.util.Arrays;

/**
 * A sparse matrix that is triangular once its lines are put in order. Solving with it visits only
 * the lines that the right side reaches, which in a plan are a few of very many.
 */
final class Triangle {
  /** By line: its place in the order, or NONE if it has only a 1 on the diagonal. */
  private final int[] rank;

  /** By rank, so that a solve walks through memory. */
  private final int[] lineAt;

  private final double[] perDiagonal;
  private final SparseColumns columns;
  private final SparseColumns rows;
  private final double[] sum;
  private final boolean lower;

  /** A bit for each rank that a solve has yet to visit. */
  private final long[] pending;

  /** Entries off the diagonal, in any order. */
  static final class Entries {
    private int[] row = new int[16];
    private int[] column = new int[16];
    private double[] value = new double[16];
    private int count;

    void add(int itsRow, int itsColumn, double itsValue) {
      if (count == row.length) {
        row = Arrays.copyOf(row, 2 * count);
        column = Arrays.copyOf(column, 2 * count);
        value = Arrays.copyOf(value, 2 * count);
      }
      row[count] = itsRow;
      column[count] = itsColumn;
      value[count++] = itsValue;
    }

    /** Drops those whose new column is NONE. */
    void renumberColumns(int[] number) {
      int before = count;
      count = 0;
      for (int k = 0; k < before; k++) {
        if (number[column[k]] != NONE && Math.abs(value[k]) > Basis.ROUNDING) {
          add(row[k], number[column[k]], value[k]);
        }
      }
    }

    void clear() {
      count = 0;
    }
  }

  /** The diagonal is by line. */
  Triangle(boolean lower, int[] order, double[] diagonal, Entries entries) {
    this.lower = lower;
    boolean[] hasEntries = new boolean[order.length];
    for (int k = 0; k < entries.count; k++) {
      hasEntries[entries.row[k]] = true;
      hasEntries[entries.column[k]] = true;
    }
    rank = new int[order.length];
    lineAt = new int[order.length];
    int size = 0;
    for (int line : order) {
      lineAt[size] = line;
      rank[line] = hasEntries[line] || diagonal[line] != 1 ? size++ : NONE;
    }
    perDiagonal = new double[size];
    Arrays.setAll(perDiagonal, at -> 1 / diagonal[lineAt[at]]);
    int[] rowRanks = new int[entries.count];
    int[] columnRanks = new int[entries.count];
    for (int k = 0; k < entries.count; k++) {
      rowRanks[k] = rank[entries.row[k]];
      columnRanks[k] = rank[entries.column[k]];
    }
    columns = SparseColumns.of(size, size, rowRanks, columnRanks, entries.value);
    rows = SparseColumns.of(size, size, columnRanks, rowRanks, entries.value);
    sum = new double[size];
    pending = new long[size / Long.SIZE + 1];
  }

  void solve(Scatter vector) {
    solve(columns, lower, vector);
  }

  void solveTransposed(Scatter vector) {
    solve(rows, !lower, vector);
  }

  private void solve(SparseColumns lines, boolean upward, Scatter vector) {
    int kept = 0;
    int skipped = pending.length;
    for (int k = 0; k < vector.count; k++) {
      int line = vector.index[k];
      int at = rank[line];
      if (at == NONE) {
        vector.index[kept++] = line;
      } else {
        sum[at] = vector.value[line];
        vector.value[line] = 0;
        pending[at >> 6] |= 1L << at;
        skipped = Math.min(skipped, upward ? at >> 6 : pending.length - 1 - (at >> 6));
      }
    }
    vector.count = kept;
    for (int i = skipped; i < pending.length; i++) {
      int word = upward ? i : pending.length - 1 - i;
      for (long bits = pending[word]; bits != 0; bits = pending[word]) {
        int bit = upward ? Long.numberOfTrailingZeros(bits) : 63 - Long.numberOfLeadingZeros(bits);
        pending[word] = bits & ~(1L << bit);
        visit(word * Long.SIZE + bit, lines, vector);
      }
    }
  }

  private void visit(int at, SparseColumns lines, Scatter vector) {
    double own = sum[at] * perDiagonal[at];
    sum[at] = 0;
    if (Math.abs(own) > Basis.ROUNDING) {
      vector.value[lineAt[at]] = own;
      vector.index[vector.count++] = lineAt[at];
      int[] others = lines.row;
      double[] entries = lines.value;
      for (int k = lines.first[at], end = lines.first[at + 1]; k < end; k++) {
        int other = others[k];
        sum[other] -= own * entries[k];
        pending[other >> 6] |= 1L << other;
      }
    }
  }
}
