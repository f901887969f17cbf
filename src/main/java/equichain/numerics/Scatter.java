package equichain.numerics;

/** A dense vector that lists where it is not 0, so that work on it costs only that many steps. */
final class Scatter {
  /** Stands for a sum that has cancelled, so that its place is not listed a second time. */
  private static final double CANCELLED = 1e-100;

  final double[] value;
  final int[] index;
  int count;

  Scatter(int size) {
    value = new double[size];
    index = new int[size];
  }

  void add(int at, double amount) {
    double before = value[at];
    if (before == 0) {
      index[count++] = at;
    }
    double sum = before + amount;
    value[at] = sum == 0 ? CANCELLED : sum;
  }

  void copyFrom(Scatter other) {
    clear();
    for (int k = 0; k < other.count; k++) {
      index[k] = other.index[k];
      value[index[k]] = other.value[index[k]];
    }
    count = other.count;
  }

  double squaredLength() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += value[index[k]] * value[index[k]];
    }
    return sum;
  }

  void clear() {
    for (int k = 0; k < count; k++) {
      value[index[k]] = 0;
    }
    count = 0;
  }
}
