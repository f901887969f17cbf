package equichain.numerics;

import equichain.numerics.FactorPattern.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** Each short column, and each entry of a long one, numbered in the order of elimination. */
  private final List<SparseVector> cliques = new ArrayList<>();

  /** By clique: its column, as given. */
  private final int[] columnOf;

  private final int plainCount;
  private final int[][] incidence;
  private final Panel[] panels;
  private final int[] panelOf;

  /** By column of L, with the rows of its panel. */
  private final double[][] values;

  private final double[] pivot;
  private final double[] work;

  /** By row: its place in the panel at hand. */
  private final int[] place;

  private final double[] factors = new double[4];
  private final double[][] sources = new double[4][];

  SparseCholesky(int size, List<SparseVector> given) {
    this.size = size;
    List<Integer> owners = new ArrayList<>();
    for (int c = 0; c < given.size(); c++) {
      if (given.get(c).index.length <= LONGEST_PLAIN_COLUMN) {
        cliques.add(given.get(c));
        owners.add(c);
      }
    }
    plainCount = cliques.size();
    int all = size;
    for (int c = 0; c < given.size(); c++) {
      SparseVector column = given.get(c);
      if (column.index.length > LONGEST_PLAIN_COLUMN) {
        for (int i = 0; i < column.index.length; i++) {
          cliques.add(
              new SparseVector(
                  new int[] {column.index[i], all}, new double[] {column.value[i], 1}));
          owners.add(c);
        }
        all++;
      }
    }
    columnOf = owners.stream().mapToInt(Integer::intValue).toArray();
    order = MinimumDegree.order(all, cliques, SparseVector.incidence(cliques, all));
    int[] rank = new int[all];
    for (int i = 0; i < all; i++) {
      rank[order[i]] = i;
    }
    cliques.replaceAll(
        clique -> {
          int[] ranks = new int[clique.index.length];
          Arrays.setAll(ranks, i -> rank[clique.index[i]]);
          return new SparseVector(ranks, clique.value);
        });
    incidence = SparseVector.incidence(cliques, all);
    panels = FactorPattern.of(all, cliques).toArray(Panel[]::new);
    panelOf = new int[all];
    for (int p = 0; p < panels.length; p++) {
      Arrays.fill(panelOf, panels[p].first(), panels[p].first() + panels[p].width(), p);
    }
    values = new double[all][];
    Arrays.setAll(values, j -> new double[panels[panelOf[j]].rows().length]);
    pivot = new double[all];
    work = new double[all];
    place = new int[all];
  }

  void factorise(double[] diagonal, double[] weight) {
    // Each finished panel waits in the list of the next panel that it reaches.
    int[] firstWaiting = new int[panels.length];
    int[] nextWaiting = new int[panels.length];
    int[] position = new int[panels.length];
    Arrays.fill(firstWaiting, NONE);
    Arrays.fill(work, 0);
    for (int p = 0; p < panels.length; p++) {
      Panel panel = panels[p];
      gather(panel, diagonal, weight);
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
  private void gather(Panel panel, double[] diagonal, double[] weight) {
    int[] rows = panel.rows();
    for (int i = 0; i < rows.length; i++) {
      place[rows[i]] = i;
    }
    for (int j = panel.first(); j < panel.first() + panel.width(); j++) {
      double[] column = values[j];
      Arrays.fill(column, 0);
      double own = order[j] < size ? diagonal[order[j]] : -1;
      for (int c : incidence[j]) {
        double itsWeight = weight[columnOf[c]];
        if (itsWeight == 0) {
          continue;
        }
        int[] index = cliques.get(c).index;
        double[] value = cliques.get(c).value;
        if (c < plainCount) {
          int at = 0;
          while (index[at] != j) {
            at++;
          }
          for (int i = 0; i < index.length; i++) {
            if (index[i] >= j) {
              column[place[index[i]]] += itsWeight * value[at] * value[i];
            }
          }
        } else {
          own += index[0] == j ? STEADYING * itsWeight * value[0] * value[0] : 0;
          int other = Math.max(index[0], index[1]);
          if (other > j) {
            column[place[other]] += Math.sqrt(itsWeight) * value[0];
          }
        }
      }
      column[place[j]] += own;
      pivot[j] = order[j] < size ? Math.max(own, LEAST_PIVOT * column[place[j]]) : -1;
    }
  }

  /** Takes an earlier panel's share out of a later one, and returns its first row beyond that. */
  private int subtract(Panel earlier, int from, Panel later) {
    int[] rows = earlier.rows();
    int end = later.first() + later.width();
    int at = from;
    for (; at < rows.length && rows[at] < end; at++) {
      double[] target = values[rows[at]];
      if (earlier.width() == 1) {
        double[] source = values[earlier.first()];
        double factor = source[at] * pivot[earlier.first()];
        for (int i = at; factor != 0 && i < rows.length; i++) {
          target[place[rows[i]]] -= factor * source[i];
        }
      } else if (subtractColumns(earlier.first(), earlier.width(), at, work)) {
        for (int i = at; i < rows.length; i++) {
          target[place[rows[i]]] += work[i];
          work[i] = 0;
        }
      }
    }
    return at;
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
