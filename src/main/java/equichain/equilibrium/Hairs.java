package equichain.equilibrium;

import equichain.equilibrium.Program.Point;
import equichain.numerics.LinearProgram;
import equichain.numerics.SparseColumns;
import equichain.numerics.SparseVector;
import java.util.Arrays;

/**
 * Where a plan's goods fall short by a hair, prices have to move a long way before anyone makes up
 * for it, and Newton's steps either creep or overshoot. The simplex method finds the cheapest small
 * moves that close such gaps, and with them how far the prices go.
 */
final class Hairs {
  /** Of the largest imbalance. Smaller ones are rounding, and would each cost a step. */
  private static final double NEGLIGIBLE = 1e-3;

  private Hairs() {}

  /** A point with the gaps closed; the same one if that fails. */
  static Point close(Program program, Point point) {
    int arcs = program.arcCount();
    double[] condition = new double[arcs];
    double[] gap = new double[program.nodeCount + 1];
    program.evaluate(point, condition, gap);
    Arrays.setAll(gap, node -> gap[node] * program.perImbalance[node]);
    double largest = Arrays.stream(gap).map(Math::abs).max().orElse(0);
    LinearProgram moves = new LinearProgram(columns(program, point));
    Arrays.fill(moves.upper, Double.POSITIVE_INFINITY);
    Arrays.fill(moves.costScale, 1);
    for (int column = 0; column < 2 * arcs; column++) {
      int arc = column / 2;
      boolean rises = column % 2 == 0;
      double room = rises ? program.capacity[arc] - point.flow[arc] : point.flow[arc];
      moves.upper[column] = room * program.perFlow[arc] / largest;
      moves.cost[column] = Math.max(0, (rises ? 1 : -1) * condition[arc]) / program.perFlow[arc];
      moves.costScale[column] = 1 / (program.perFlow[arc] * program.perPrice[arc]);
    }
    Arrays.setAll(
        moves.rightSide,
        node -> Math.abs(gap[node]) > NEGLIGIBLE * largest ? -gap[node] / largest : 0);
    if (largest == 0 || !moves.solve()) {
      return point;
    }
    Point closed = point.copy();
    for (int arc = 0; arc < arcs; arc++) {
      double move = (moves.quantity[2 * arc] - moves.quantity[2 * arc + 1]) * largest;
      closed.flow[arc] =
          Math.max(
              0, Math.min(program.capacity[arc], point.flow[arc] + move / program.perFlow[arc]));
    }
    for (int node = 0; node < program.nodeCount; node++) {
      closed.potential[node] += moves.price[node] * program.perImbalance[node];
    }
    return closed;
  }

  /** A rise and a fall of each arc, and then of each demand that answers its price. */
  private static SparseColumns columns(Program program, Point point) {
    int most = 2 * (program.arcCount() + program.markets.size());
    SparseColumns matrix = new SparseColumns(program.nodeCount, most, 3 * most);
    for (int column = 0; column < 2 * program.arcCount(); column++) {
      SparseVector entries = program.column(column / 2);
      double unit = (column % 2 == 0 ? 1 : -1) / program.perFlow[column / 2];
      for (int i = 0; i < entries.index.length; i++) {
        int node = entries.index[i];
        matrix.add(node, unit * entries.value[i] * program.perImbalance[node]);
      }
      matrix.endColumn();
    }
    for (MarketNode market : program.markets) {
      for (int sign = 1; sign >= -1 && market.response(point) > 0; sign -= 2) {
        matrix.add(market.node, sign);
        matrix.endColumn();
      }
    }
    return matrix;
  }
}
