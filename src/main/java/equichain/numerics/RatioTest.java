package equichain.numerics;

import static equichain.numerics.Elimination.NONE;

/**
 * Chooses the column that enters the basis: as prices move, the first that breaks even and can take
 * up what is left of the violation. Those before it jump to their other bound. Of columns that
 * break even within the tolerance of each other, the largest pivot wins (Harris, 1973).
 */
final class RatioTest {
  static final double LEAST_PIVOT = 1e-9;

  /**
   * A column with no upper bound gets this much room if that takes up only a part of the violation.
   * So one step can carry a scarce part's price past hundreds of small users, whose own rows are
   * then cheap to mend. Stopping at each made the largest plans eight times slower.
   */
  private static final double ROOM = 3;

  /** The first {@link #passed} of these jump. */
  final int[] candidate;

  int passed;

  private final Vertex vertex;

  /** By candidate: how fast its loss falls as prices move, and that loss. */
  private final double[] rate;

  private final double[] loss;

  RatioTest(Vertex vertex) {
    this.vertex = vertex;
    candidate = new int[vertex.columns];
    rate = new double[vertex.columns];
    loss = new double[vertex.columns];
  }

  /** NONE if nothing can take it up. The row's entries are positive where rising helps. */
  int choose(Scatter row, double violation) {
    int count = gather(row);
    double left = violation;
    passed = 0;
    while (passed < count) {
      double reach = Double.POSITIVE_INFINITY;
      for (int k = passed; k < count; k++) {
        double allowed = loss[k] + vertex.costTolerance(candidate[k]);
        reach = allowed < reach * rate[k] ? allowed / rate[k] : reach;
      }
      int end = passed;
      int best = NONE;
      double largest = 0;
      for (int k = passed; k < count; k++) {
        if (loss[k] / rate[k] <= reach) {
          int column = candidate[k];
          if (rate[k] * ROOM < violation && Double.isInfinite(jump(column, row))) {
            vertex.top[column] = vertex.quantity[column] + ROOM;
          }
          left -= rate[k] * Math.abs(jump(column, row));
          best = rate[k] > largest ? column : best;
          largest = Math.max(largest, rate[k]);
          swap(k, end++);
        }
      }
      if (!(left > Vertex.TOLERANCE) || best == NONE) {
        return best;
      }
      passed = end;
    }
    return NONE;
  }

  /** How far a column can move in the direction that helps. */
  double jump(int column, Scatter row) {
    return (row.value[column] > 0 ? vertex.top[column] : 0) - vertex.quantity[column];
  }

  private int gather(Scatter row) {
    int count = 0;
    for (int k = 0; k < row.count; k++) {
      int column = row.index[k];
      double entry = row.value[column];
      if (Math.abs(entry) > LEAST_PIVOT && jump(column, row) != 0) {
        candidate[count] = column;
        rate[count] = Math.abs(entry);
        loss[count++] = entry > 0 ? vertex.reducedCost[column] : -vertex.reducedCost[column];
      }
    }
    return count;
  }

  private void swap(int one, int other) {
    int column = candidate[one];
    double itsRate = rate[one];
    double itsLoss = loss[one];
    candidate[one] = candidate[other];
    rate[one] = rate[other];
    loss[one] = loss[other];
    candidate[other] = column;
    rate[other] = itsRate;
    loss[other] = itsLoss;
  }
}
