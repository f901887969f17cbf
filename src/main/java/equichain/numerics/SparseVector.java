package equichain.numerics;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;

/** The entries of a vector that are not 0, each index once. Nobody changes its arrays. */
@Internal
public final class SparseVector {
  public final int[] index;
  public final double[] value;

  public SparseVector(int[] index, double[] value) {
    this.index = index;
    this.value = value;
  }

  /** Those of its entries whose new index is not negative. */
  public SparseVector renumbered(int[] newIndex) {
    int[] indices = new int[index.length];
    double[] values = new double[index.length];
    int kept = 0;
    for (int i = 0; i < index.length; i++) {
      if (newIndex[index[i]] >= 0) {
        indices[kept] = newIndex[index[i]];
        values[kept++] = value[i];
      }
    }
    return new SparseVector(Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int i = 0; i < index.length; i++) {
      sum += value[i] * dense[index[i]];
    }
    return sum;
  }

  /** Adds a multiple of this vector to a dense one. */
  public void addTo(double[] dense, double factor) {
    for (int i = 0; i < index.length; i++) {
      dense[index[i]] += factor * value[i];
    }
  }

  /** By index: the positions of the vectors that have an entry there. */
  static int[][] incidence(List<SparseVector> vectors, int size) {
    int[] count = new int[size];
    for (SparseVector vector : vectors) {
      for (int i : vector.index) {
        count[i]++;
      }
    }
    int[][] incidence = new int[size][];
    Arrays.setAll(incidence, i -> new int[count[i]]);
    for (int v = vectors.size() - 1; v >= 0; v--) {
      for (int i : vectors.get(v).index) {
        incidence[i][--count[i]] = v;
      }
    }
    return incidence;
  }
}
