package equichain.numerics;

import equichain.numerics.FactorPattern.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Factorises {@code diagonal + Σ weight·column·columnᵀ} as L·D·Lᵀ, again and again for the same
 * columns. Each panel of L is computed from the earlier ones that reach its rows.
 *
 * <p>A long column, such as a recipe of thirty parts, would tie all its rows to each other. It gets
 * an unknown of its own instead, with −1 on the diagonal and √weight·column beside it. That matrix
 * is quasi-definite, so it can be factorised in any order (Vanderbei, 1995).
 *
 * <p>Near an equilibrium the weights span thirty orders of magnitude, and rounding can leave a
 * pivot at 0 or with the wrong sign. Such a pivot is mended, which keeps the factor a good
 * preconditioner where a library's factorisation would stop.
 */
final class SparseCholesky {
  private static final int NONE = -1;
  private static final int LONGEST_PLAIN_COLUMN = 6;

  /** No pivot is less than this share of the diagonal entry that it came from. */
  private static final double LEAST_PIVOT = 1e-14;

  /** A row's diagonal gets this share of its long columns' weight, or it would swamp their −1. */
  private static final double STEADYING = 1e-13;

  /** The given unknowns; those of the long columns follow. */
  private final int size;

  private final int[] order;

  private final Assembly assembly;

  /** The long columns, as given. */
  private final int[] longColumns;

  /** The given weights, and then the roots of the long columns' weights. */
  private final double[] weights;

  /** By unknown, in the order of elimination: its entries in long columns, squared. */
  private final SparseColumns squares;

  private final Panel[] panels;
  private final int[] panelOf;

  /** By column of L, with the rows of its panel. */
  private final double[][] values;

  private final double[] pivot;
  private final double[] work;

  /** By row: its place in the panel at hand. */
  private final int[] place;

  /** The same, for the rows of the earlier panel at hand. */
  private final int[] places;

  private final double[] factors = new double[4];
  private final double[][] sources = new double[4][];

  SparseCholesky(int size, List<SparseVector> given) {
    this.size = size;
    longColumns =
        IntStream.range(0, given.size())
            .filter(c -> given.get(c).index.length > LONGEST_PLAIN_COLUMN)
            .toArray();
    weights = new double[given.size() + longColumns.length];
    int all = size + longColumns.length;
    // Each short column, and each entry of a long one, with the number of its weight.
    List<SparseVector> cliques = new ArrayList<>();
    IntStream.Builder numbers = IntStream.builder();
    for (int c = 0; c < given.size(); c++) {
      if (given.get(c).index.length <= LONGEST_PLAIN_COLUMN) {
        cliques.add(given.get(c));
        numbers.add(c);
      }
    }
    int plainCount = cliques.size();
    for (int k = 0; k < longColumns.length; k++) {
      SparseVector column = given.get(longColumns[k]);
      for (int i = 0; i < column.index.length; i++) {
        cliques.add(
            new SparseVector(
                new int[] {column.index[i], size + k}, new double[] {column.value[i], 1}));
        numbers.add(given.size() + k);
      }
    }
    int[] weightOf = numbers.build().toArray();
    order = MinimumDegree.order(all, cliques, SparseVector.incidence(cliques, all));
    int[] rank = new int[all];
    for (int i = 0; i < all; i++) {
      rank[order[i]] = i;
    }
    cliques.replaceAll(clique -> clique.renumbered(rank));
    int[][] incidence = SparseVector.incidence(cliques, all);
    List<Panel> pattern = FactorPattern.of(all, cliques);
    panels = pattern.toArray(Panel[]::new);
    squares = new SparseColumns(given.size(), all, 0);
    assembly =
        new Assembly(
            all,
            pattern,
            (column, terms) -> {
              for (int c : incidence[column]) {
                if (c < plainCount) {
                  listPlain(cliques.get(c), weightOf[c], column, terms);
                } else {
                  listLong(cliques.get(c), weightOf[c], column, terms);
                }
              }
              squares.endColumn();
            });
    panelOf = new int[all];
    for (int p = 0; p < panels.length; p++) {
      Arrays.fill(panelOf, panels[p].first(), panels[p].first() + panels[p].width(), p);
    }
    values = new double[all][];
    Arrays.setAll(values, j -> new double[panels[panelOf[j]].rows().length]);
    pivot = new double[all];
    work = new double[all];
    place = new int[all];
    places = new int[all];
  }

  private static void listPlain(SparseVector clique, int weight, int column, Assembly.Terms terms) {
    int at = 0;
    while (clique.index[at] != column) {
      at++;
    }
    for (int i = 0; i < clique.index.length; i++) {
      if (clique.index[i] >= column) {
        terms.add(clique.index[i], weight, clique.value[at] * clique.value[i]);
      }
    }
  }

  private void listLong(SparseVector entry, int root, int column, Assembly.Terms terms) {
    if (entry.index[0] == column) {
      int given = longColumns[root - (weights.length - longColumns.length)];
      squares.add(given, entry.value[0] * entry.value[0]);
    }
    int other = Math.max(entry.index[0], entry.index[1]);
    if (other > column) {
      terms.add(other, root, entry.value[0]);
    }
  }

  void factorise(double[] diagonal, double[] weight) {
    System.arraycopy(weight, 0, weights, 0, weight.length);
    for (int k = 0; k < longColumns.length; k++) {
      weights[weight.length + k] = Math.sqrt(weight[longColumns[k]]);
    }
    // Each finished panel waits in the list of the next panel that it reaches.
    int[] firstWaiting = new int[panels.length];
    int[] nextWaiting = new int[panels.length];
    int[] position = new int[panels.length];
    Arrays.fill(firstWaiting, NONE);
    Arrays.fill(work, 0);
    for (int p = 0; p < panels.length; p++) {
      Panel panel = panels[p];
      gather(panel, diagonal);
      for (int k = firstWaiting[p]; k != NONE; k = nextWaiting[k]) {
        position[k] = subtract(panels[k], position[k], panel);
      }
      eliminate(panel);
      position[p] = panel.width();
      nextWaiting[p] = firstWaiting[p];
      for (int k = p, following; k != NONE; k = following) {
        following = nextWaiting[k];
        if (position[k] < panels[k].rows().length) {
          int reached = panelOf[panels[k].rows()[position[k]]];
          nextWaiting[k] = firstWaiting[reached];
          firstWaiting[reached] = k;
        }
      }
    }
  }

  /** Fills a panel with the matrix's entries, and its pivots with the least that they may be. */
  private void gather(Panel panel, double[] diagonal) {
    int[] rows = panel.rows();
    for (int i = 0; i < rows.length; i++) {
      place[rows[i]] = i;
    }
    for (int j = panel.first(); j < panel.first() + panel.width(); j++) {
      double[] column = values[j];
      assembly.fill(j, weights, column);
      double own = order[j] < size ? diagonal[order[j]] + STEADYING * squares.dot(j, weights) : -1;
      column[place[j]] += own;
      pivot[j] = order[j] < size ? Math.max(own, LEAST_PIVOT * column[place[j]]) : -1;
    }
  }

  /** Takes an earlier panel's share out of a later one, and returns its first row beyond that. */
  private int subtract(Panel earlier, int from, Panel later) {
    int[] rows = earlier.rows();
    int end = later.first() + later.width();
    int beyond = from;
    while (beyond < rows.length && rows[beyond] < end) {
      beyond++;
    }
    if (earlier.width() == 1 && beyond == from + 1) {
      double[] source = values[earlier.first()];
      double[] target = values[rows[from]];
      double factor = source[from] * pivot[earlier.first()];
      for (int i = from; i < rows.length; i++) {
        target[place[rows[i]]] -= factor * source[i];
      }
      return beyond;
    }
    for (int i = from; i < rows.length; i++) {
      places[i] = place[rows[i]];
    }
    for (int at = from; at < beyond; at++) {
      subtractAtPlaces(earlier, at, values[rows[at]]);
    }
    return beyond;
  }

  /** A narrow panel goes straight into the target. A wide one is summed first, which is dense. */
  private void subtractAtPlaces(Panel earlier, int at, double[] target) {
    int first = earlier.first();
    double[] one = values[first];
    double ofOne = one[at] * pivot[first];
    if (earlier.width() == 1) {
      for (int i = at; i < one.length; i++) {
        target[places[i]] -= ofOne * one[i];
      }
    } else if (earlier.width() == 2) {
      double[] other = values[first + 1];
      double ofOther = other[at] * pivot[first + 1];
      for (int i = at; i < one.length; i++) {
        target[places[i]] -= ofOne * one[i] + ofOther * other[i];
      }
    } else if (subtractColumns(first, earlier.width(), at, work)) {
      for (int i = at; i < one.length; i++) {
        target[places[i]] += work[i];
        work[i] = 0;
      }
    }
  }

  /**
   * Takes some columns of one panel, each times its pivot and its entry at a place, out of a target
   * from that place on; returns whether there was anything. Four at a time save passes over memory.
   */
  private boolean subtractColumns(int first, int count, int at, double[] target) {
    int held = 0;
    for (int k = first; k < first + count; k++) {
      if (values[k][at] != 0) {
        sources[held % 4] = values[k];
        factors[held % 4] = values[k][at] * pivot[k];
        if (++held % 4 == 0) {
          subtractFour(at, target);
        }
      }
    }
    for (int left = 0; left < held % 4; left++) {
      subtractOne(sources[left], factors[left], at, target);
    }
    return held > 0;
  }

  private static void subtractOne(double[] source, double factor, int from, double[] target) {
    for (int i = from; i < source.length; i++) {
      target[i] -= factor * source[i];
    }
  }

  private void subtractFour(int from, double[] target) {
    double[] a = sources[0];
    double[] b = sources[1];
    double[] c = sources[2];
    double[] d = sources[3];
    double ofA = factors[0];
    double ofB = factors[1];
    double ofC = factors[2];
    double ofD = factors[3];
    for (int i = from; i < a.length; i++) {
      target[i] -= ofA * a[i] + ofB * b[i] + (ofC * c[i] + ofD * d[i]);
    }
  }

  private void eliminate(Panel panel) {
    for (int at = 0; at < panel.width(); at++) {
      int j = panel.first() + at;
      double[] column = values[j];
      subtractColumns(panel.first(), at, at, column);
      pivot[j] = Math.copySign(Math.max(Math.abs(column[at]), Math.abs(pivot[j])), pivot[j]);
      double inverse = 1 / pivot[j];
      for (int i = at + 1; i < column.length; i++) {
        column[i] *= inverse;
      }
    }
  }

  void solve(double[] rightSide, double[] solution) {
    Arrays.setAll(work, j -> order[j] < size ? rightSide[order[j]] : 0);
    for (Panel panel : panels) {
      int[] rows = panel.rows();
      for (int at = 0; at < panel.width(); at++) {
        double[] column = values[rows[at]];
        double own = work[rows[at]];
        for (int i = at + 1; i < rows.length; i++) {
          work[rows[i]] -= column[i] * own;
        }
      }
    }
    for (int j = work.length - 1; j >= 0; j--) {
      Panel panel = panels[panelOf[j]];
      int[] rows = panel.rows();
      double[] column = values[j];
      double own = work[j] / pivot[j];
      for (int i = j - panel.first() + 1; i < rows.length; i++) {
        own -= column[i] * work[rows[i]];
      }
      work[j] = own;
      if (order[j] < size) {
        solution[order[j]] = own;
      }
    }
  }
}
