package equichain.equilibrium;

import equichain.equilibrium.Program.Point;
import equichain.numerics.LinearProgram;
import equichain.numerics.SparseColumns;
import equichain.numerics.SparseVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program whose costs are all linear and whose demand is all fixed. Its equilibria are the
 * optima of a linear programme, and the simplex method gets from a steady state to a plan in steps
 * that touch only what the news reaches.
 */
final class SimplexMethod {
  private final Program program;
  private final LinearProgram linear;

  private SimplexMethod(Program program, @Nullable Point near) {
    this.program = program;
    linear = new LinearProgram(matrix());
    double[] balance = program.supply.clone();
    program.takeOutDemand(program.origin(), balance);
    for (int node = 0; node < program.nodeCount; node++) {
      linear.rightSide[node] = -balance[node] * program.perImbalance[node];

      linear.price[node] = near == null ? 0 : near.potential[node] / program.perImbalance[node];
    }
    for (MarketNode market : program.markets) {
      linear.keptLow[market.node] = program.hasNearTies && balance[market.node] < 0;
    }
    for (int arc = 0; arc < program.arcCount(); arc++) {
      double perFlow = program.perFlow[arc];
      linear.cost[arc] = program.linear[arc] / perFlow;
      linear.costScale[arc] = 1 / (perFlow * program.perPrice[arc]);
      linear.upper[arc] = program.capacity[arc] * perFlow;
      linear.quantity[arc] = near == null ? 0 : near.flow[arc] * perFlow;
    }
  }

  static boolean suits(Program program) {
    return program.curves.isEmpty()
        && program.rivals.isEmpty()
        && program.markups.isEmpty()
        && program.spillovers.isEmpty()
        && program.markets.stream().allMatch(MarketNode::isFixed)
        && Arrays.stream(program.slope).allMatch(slope -> slope == 0);
  }

  /** A corner of the equilibria, and by arc whether another equilibrium may differ there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Corner(Point point, boolean[] tied) {}

  /** Null if it fails. */
  static @Nullable Corner solve(Program program, @Nullable Point near) {
    SimplexMethod method = new SimplexMethod(program, near);
    return method.linear.solve() ? new Corner(method.answer(), method.linear.tied) : null;
  }

  private SparseColumns matrix() {
    int ground = program.nodeCount;
    SparseColumns matrix = new SparseColumns(ground, program.arcCount(), 3 * program.arcCount());
    for (int arc = 0; arc < program.arcCount(); arc++) {
      double flowUnit = 1 / program.perFlow[arc];
      int tail = program.tail[arc];
      int head = program.head[arc];
      if (tail != ground) {
        matrix.add(tail, -flowUnit * program.perImbalance[tail]);
      }
      SparseVector entries = program.wide.get(arc);
      int onHead = program.entryOnHead(arc);
      if (head != ground && onHead == Program.NONE) {
        matrix.add(head, flowUnit * program.perImbalance[head]);
      }
      for (int i = 0; entries != null && i < entries.index.length; i++) {
        int node = entries.index[i];
        matrix.add(
            node,
            (entries.value[i] + (i == onHead ? 1 : 0)) * flowUnit * program.perImbalance[node]);
      }
      matrix.endColumn();
    }
    return matrix;
  }

  private Point answer() {
    Point point = program.origin();
    Arrays.setAll(
        point.flow,
        arc ->
            linear.quantity[arc] >= linear.upper[arc]
                ? program.capacity[arc]
                : linear.quantity[arc] / program.perFlow[arc]);
    for (int node = 0; node < program.nodeCount; node++) {
      point.potential[node] = linear.price[node] * program.perImbalance[node];
    }
    return point;
  }
}
