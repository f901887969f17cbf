package equichain.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where a Cholesky factor has entries. Neighbouring columns with the same rows form a
 * <em>panel</em> (a supernode), whose arithmetic is dense and so several times as fast.
 */
final class FactorPattern {
  private static final int NONE = -1;

  /** A panel of this width still fits the processor's cache. */
  private static final int WIDEST_PANEL = 48;

  /**
   * @param rows its own columns, and then the rows below them, in order
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the innermost loops.
  record Panel(int first, int width, int[] rows) {}

  private FactorPattern() {}

  /** The panels for a matrix that is given as cliques, numbered in the order of elimination. */
  static List<Panel> of(int size, List<SparseVector> cliques) {
    int[][] incidence = SparseVector.incidence(cliques, size);
    List<Panel> panels = new ArrayList<>();
    int[][] below = new int[size][];
    int[] firstChild = new int[size];
    int[] nextChild = new int[size];
    int[] stamp = new int[size];
    int[] found = new int[size];
    Arrays.fill(firstChild, NONE);
    for (int j = 0; j < size; j++) {
      // A column has the matrix's rows, and those of the columns whose first row it is.
      int count = 0;
      for (int clique : incidence[j]) {
        count = collect(cliques.get(clique).index, j, stamp, found, count);
      }
      for (int child = firstChild[j]; child != NONE; child = nextChild[child]) {
        count = collect(below[child], j, stamp, found, count);
      }
      Panel last = j == 0 ? null : panels.get(panels.size() - 1);
      boolean continues = j > 0 && below[j - 1].length == count + 1 && below[j - 1][0] == j;
      if (continues) {
        below[j] = Arrays.copyOfRange(below[j - 1], 1, count + 1);
      } else {
        below[j] = Arrays.copyOf(found, count);
        Arrays.sort(below[j]);
      }
      if (last != null && continues && last.width() < WIDEST_PANEL) {
        panels.set(panels.size() - 1, new Panel(last.first(), last.width() + 1, last.rows()));
      } else {
        int[] rows = new int[count + 1];
        rows[0] = j;
        System.arraycopy(below[j], 0, rows, 1, count);
        panels.add(new Panel(j, 1, rows));
      }
      if (count > 0) {
        nextChild[j] = firstChild[below[j][0]];
        firstChild[below[j][0]] = j;
      }
    }
    return panels;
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
}
