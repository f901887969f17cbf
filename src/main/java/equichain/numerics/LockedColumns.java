package equichain.numerics;

import java.util.Arrays;

/**
 * Shrinks a linear programme by merging columns that can only move together. A row with two entries
 * and nothing on its right side locks them in a ratio, as a part with one source locks that link to
 * the work that needs it. Most rows of a real chain are of this kind.
 */
final class LockedColumns {
  private static final int NONE = -1;

  /** A ratio beyond this would spoil the scaling. */
  private static final double WIDEST_RATIO = 1e3;

  final LinearProgram merged;

  private final LinearProgram whole;

  /** By column: the one that it follows, or itself, and how much it moves for a unit of that. */
  private final int[] leader;

  private final double[] ratio;

  /** By column: the next of those with the same leader. */
  private final int[] next;

  /** By row: the column that it locked, or NONE; and its number in the merged programme. */
  private final int[] follower;

  private final int[] mergedRow;

  /** By merged column: its leader, and the member whose upper bound it meets first. */
  private final int[] leaders;

  private final int[] tightest;

  LockedColumns(LinearProgram whole) {
    this.whole = whole;
    int columns = whole.matrix.count();
    leader = new int[columns];
    ratio = new double[columns];
    next = new int[columns];
    Arrays.setAll(leader, column -> column);
    Arrays.fill(ratio, 1);
    Arrays.fill(next, NONE);
    follower = new int[whole.matrix.rowCount];
    mergedRow = new int[follower.length];
    SparseColumns rows = whole.matrix.transposed();
    int kept = 0;
    for (int row = 0; row < follower.length; row++) {
      follower[row] = rows.length(row) == 2 && whole.rightSide[row] == 0 ? lock(rows, row) : NONE;
      mergedRow[row] = follower[row] == NONE ? kept++ : NONE;
    }
    leaders = new int[columns];
    int count = 0;
    for (int column = 0; column < columns; column++) {
      if (leader[column] == column) {
        leaders[count++] = column;
      }
    }
    tightest = new int[count];
    merged = new LinearProgram(mergedMatrix(kept));
    mergeNumbers();
  }

  /** Only a short column that is locked to no other yet may follow, which keeps undoing simple. */
  private int lock(SparseColumns rows, int row) {
    for (int side = 0; side < 2; side++) {
      int own = rows.first[row] + side;
      int other = rows.first[row] + 1 - side;
      int column = rows.row[own];
      int itsLeader = leader[rows.row[other]];
      double itsRatio = -rows.value[other] / rows.value[own] * ratio[rows.row[other]];
      if (leader[column] == column
          && next[column] == NONE
          && whole.matrix.length(column) <= 2
          && itsRatio > 1 / WIDEST_RATIO
          && itsRatio < WIDEST_RATIO) {
        leader[column] = itsLeader;
        ratio[column] = itsRatio;
        next[column] = next[itsLeader];
        next[itsLeader] = column;
        return column;
      }
    }
    return NONE;
  }

  private SparseColumns mergedMatrix(int rowCount) {
    SparseColumns matrix = new SparseColumns(rowCount, tightest.length, whole.matrix.row.length);
    Scatter sum = new Scatter(follower.length);
    for (int column = 0; column < tightest.length; column++) {
      for (int member = leaders[column]; member != NONE; member = next[member]) {
        whole.matrix.addTo(sum, member, ratio[member]);
      }
      for (int k = 0; k < sum.count; k++) {
        int row = sum.index[k];
        if (mergedRow[row] != NONE && Math.abs(sum.value[row]) > Basis.ROUNDING) {
          matrix.add(mergedRow[row], sum.value[row]);
        }
      }
      sum.clear();
      matrix.endColumn();
    }
    return matrix;
  }

  private void mergeNumbers() {
    for (int row = 0; row < follower.length; row++) {
      if (mergedRow[row] != NONE) {
        merged.copyRow(mergedRow[row], whole, row);
      }
    }
    for (int column = 0; column < tightest.length; column++) {
      int first = leaders[column];
      int tight = first;
      for (int member = first; member != NONE; member = next[member]) {
        merged.cost[column] += ratio[member] * whole.cost[member];
        tight = reach(member) < reach(tight) ? member : tight;
      }
      tightest[column] = tight;
      merged.upper[column] = reach(tight);
      merged.costScale[column] = whole.costScale[first];
      merged.quantity[column] = whole.quantity[first];
    }
  }

  /** How far a column's upper bound lets its leader go. */
  private double reach(int column) {
    return whole.upper[column] / ratio[column];
  }

  /** Each follower breaks even, but for one whose upper bound binds: that one earns the rent. */
  void takeAnswer() {
    double[] rent = new double[leader.length];
    for (int column = 0; column < tightest.length; column++) {
      for (int member = leaders[column]; member != NONE; member = next[member]) {
        whole.quantity[member] =
            merged.quantity[column] >= reach(member)
                ? whole.upper[member]
                : ratio[member] * merged.quantity[column];
        whole.tied[member] = merged.tied[column];
      }
      if (merged.quantity[column] >= merged.upper[column]) {
        rent[tightest[column]] = Math.max(0, -merged.reducedCost(column)) / ratio[tightest[column]];
      }
    }
    Arrays.setAll(whole.price, row -> mergedRow[row] == NONE ? 0 : merged.price[mergedRow[row]]);
    for (int row = follower.length - 1; row >= 0; row--) {
      int column = follower[row];
      if (column != NONE) {
        int entry = whole.matrix.first[column];
        entry += whole.matrix.row[entry] == row ? 0 : 1;
        whole.price[row] = (whole.reducedCost(column) + rent[column]) / whole.matrix.value[entry];
      }
    }
  }
}
