package equichain.numerics;

import equichain.numerics.FactorPattern.Panel;
import java.util.Arrays;
import java.util.List;

/**
 * Where each weight adds to the lower triangle of a matrix, in the layout of its factor. It is
 * worked out once, and then used for every factorisation.
 */
final class Assembly {
  /** By column of the matrix: for each term, which weight it has and how many times. */
  private final SparseColumns terms;

  /** By term: its row's place in the column's panel. */
  private int[] place = new int[16];

  /** Takes one term of a column. */
  interface Terms {
    void add(int row, int weight, double times);
  }

  /** Lists a column's terms. */
  interface Source {
    void list(int column, Terms terms);
  }

  Assembly(int size, List<Panel> panels, Source source) {
    terms = new SparseColumns(size, size, 4 * size);
    int[] placeOfRow = new int[size];
    int[] count = {0};
    Terms note =
        (row, weight, times) -> {
          place = count[0] < place.length ? place : Arrays.copyOf(place, 2 * count[0]);
          place[count[0]++] = placeOfRow[row];
          terms.add(weight, times);
        };
    for (Panel panel : panels) {
      for (int i = 0; i < panel.rows().length; i++) {
        placeOfRow[panel.rows()[i]] = i;
      }
      for (int column = panel.first(); column < panel.first() + panel.width(); column++) {
        source.list(column, note);
        terms.endColumn();
      }
    }
  }

  /** Overwrites a column's entries. */
  void fill(int column, double[] weights, double[] entries) {
    Arrays.fill(entries, 0);
    for (int k = terms.first[column]; k < terms.first[column + 1]; k++) {
      entries[place[k]] += weights[terms.row[k]] * terms.value[k];
    }
  }
}
