package equichain.policy;

/** Orders that wait, by the period in which they came. */
final class OrderQueue {
  /** Beyond so many ages, the two oldest count as one, so that memory has a bound. */
  private final int mostAges;

  /** Rings, whose length is a power of 2. */
  private int[] periods = new int[2];

  private double[] amounts = new double[2];
  private int first;
  private int size;
  private double total;

  OrderQueue(int mostAges) {
    this.mostAges = mostAges;
  }

  double total() {
    return total;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int oldestPeriod() {
    return periods[first];
  }

  double oldestAmount() {
    return amounts[first];
  }

  private int slot(int position) {
    return (first + position) & (periods.length - 1);
  }

  void add(int period, double amount) {
    total += amount;
    if (size > 0 && periods[slot(size - 1)] == period) {
      amounts[slot(size - 1)] += amount;
      return;
    }
    if (size == mostAges) {
      amounts[slot(1)] += amounts[first];
      first = slot(1);
      size--;
    } else if (size == periods.length) {
      grow();
    }
    periods[slot(size)] = period;
    amounts[slot(size++)] = amount;
  }

  private void grow() {
    int[] morePeriods = new int[2 * size];
    double[] moreAmounts = new double[2 * size];
    for (int i = 0; i < size; i++) {
      morePeriods[i] = periods[slot(i)];
      moreAmounts[i] = amounts[slot(i)];
    }
    periods = morePeriods;
    amounts = moreAmounts;
    first = 0;
  }

  void takeOldest(double amount) {
    take(amount, true);
  }

  void takeNewest(double amount) {
    take(amount, false);
  }

  private void take(double amount, boolean oldest) {
    if (amount >= total) {
      size = 0;
      total = 0;
      return;
    }
    double left = amount;
    while (size > 0 && left > 0) {
      int slot = oldest ? first : slot(size - 1);
      if (left < amounts[slot]) {
        amounts[slot] -= left;
        break;
      }
      left -= amounts[slot];
      first = oldest ? slot(1) : first;
      size--;
    }
    total = size == 0 ? 0 : total - amount;
  }

  void copyFrom(OrderQueue other) {
    periods = other.periods.clone();
    amounts = other.amounts.clone();
    first = other.first;
    size = other.size;
    total = other.total;
  }
}
