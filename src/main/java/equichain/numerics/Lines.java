package equichain.numerics;

import java.util.Arrays;

/** The rows, or the columns, of a sparse matrix that changes. A line's entries have no order. */
final class Lines {
  private static final int[] NO_INDICES = {};
  private static final double[] NO_VALUES = {};

  final int[] length;
  final int[][] index;
  final double[][] value;

  Lines(int count) {
    length = new int[count];
    index = new int[count][];
    value = new double[count][];
    Arrays.fill(index, NO_INDICES);
    Arrays.fill(value, NO_VALUES);
  }

  void add(int line, int at, double entry) {
    int end = length[line]++;
    if (end == index[line].length) {
      index[line] = Arrays.copyOf(index[line], 2 * end + 2);
      value[line] = Arrays.copyOf(value[line], 2 * end + 2);
    }
    index[line][end] = at;
    value[line][end] = entry;
  }

  /** Takes out an entry that is there, and returns it. */
  double remove(int line, int at) {
    int[] indices = index[line];
    int last = --length[line];
    int place = last;
    while (indices[place] != at) {
      place--;
    }
    double entry = value[line][place];
    indices[place] = indices[last];
    value[line][place] = value[line][last];
    return entry;
  }

  void clear() {
    Arrays.fill(length, 0);
  }
}
