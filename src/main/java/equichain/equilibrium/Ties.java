package equichain.equilibrium;

import static equichain.equilibrium.Program.NONE;

import equichain.equilibrium.Program.Point;
import equichain.numerics.SparseVector;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The simplex method ends in a corner: of two like markets, it may serve one and starve the other.
 * That is an equilibrium, but a misleading one. So the interior-point method shares the flows out
 * among the arcs that tie, which are mostly few.
 */
final class Ties {
  private static final int MOST_ITERATIONS = 100;

  private Ties() {}

  /** An equilibrium at the same prices; the corner itself if that fails. */
  static Point shareOut(Program program, SimplexMethod.Corner corner, double tolerance) {
    int[] arcs = IntStream.range(0, program.arcCount()).filter(arc -> corner.tied()[arc]).toArray();
    if (arcs.length == 0) {
      return corner.point();
    }
    Iterate found =
        NewtonMethod.solve(among(arcs, program, corner.point()), null, tolerance, MOST_ITERATIONS);
    Point shared = corner.point().copy();
    for (int i = 0; i < arcs.length; i++) {
      shared.flow[arcs[i]] = found.point().flow[i];
    }
    return program.residual(shared) <= tolerance / 2 ? shared : corner.point();
  }

  /** Some arcs, free of cost, which have to give each node what they give it at a point. */
  private static Program among(int[] arcs, Program program, Point point) {
    int[] nodeOf = new int[program.nodeCount + 1];
    Arrays.fill(nodeOf, NONE);
    int count = 0;
    for (int arc : arcs) {
      for (int node : program.column(arc).index) {
        nodeOf[node] = nodeOf[node] == NONE ? count++ : nodeOf[node];
      }
    }
    Program tied = new Program(count, arcs.length);
    for (int node = 0; node < program.nodeCount; node++) {
      if (nodeOf[node] != NONE) {
        tied.perImbalance[nodeOf[node]] = program.perImbalance[node];
        tied.usualPotential[nodeOf[node]] = program.usualPotential[node];
      }
    }
    nodeOf[program.nodeCount] = count;
    for (int arc : arcs) {
      int own = tied.addArc(nodeOf[program.tail[arc]], nodeOf[program.head[arc]], 0);
      tied.capacity[own] = program.capacity[arc];
      tied.perFlow[own] = program.perFlow[arc];
      tied.perPrice[own] = program.perPrice[arc];
      SparseVector entries = program.wide.get(arc);
      if (entries != null) {
        tied.wide.put(own, entries.renumbered(nodeOf));
      }
      tied.column(own).addTo(tied.supply, -point.flow[arc]);
    }
    return tied;
  }
}
