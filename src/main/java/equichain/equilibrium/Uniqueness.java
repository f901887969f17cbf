package equichain.equilibrium;

import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.equilibrium.ArcNetwork.Point;
import java.util.stream.IntStream;

/**
 * A proof that an equilibrium's flows are the only ones. Under monotone conditions two equilibria
 * differ by a circulation that keeps off every arc whose cost rises, and off every arc that its
 * condition holds at a bound. So flows are unique if the other arcs form no cycle.
 */
final class Uniqueness {
  private static final double HELD_AT_BOUND = 1e-5;

  private Uniqueness() {}

  static boolean proved(ArcNetwork arcs, Point point, double leastSlope) {
    Terms terms = arcs.terms;
    Network network = arcs.network;
    if (Monotonicity.of(terms).verdict() != Monotonicity.Verdict.MONOTONE) {
      return false;
    }
    double slopeUnit = arcs.scales.flow() / arcs.scales.price();
    for (Interaction.Block block : Interaction.ofCrossPrices(terms).blocks()) {
      if (block.leastEigenvalue() / slopeUnit <= leastSlope) {
        return false;
      }
    }
    double[] slope = new double[arcs.arcCount()];
    arcs.slopes(point, slope);
    boolean[] singular = new boolean[arcs.arcCount()];
    for (Interaction.Block block : Interaction.ofRivals(terms).blocks()) {
      for (int firm : block.members()) {
        if (arcs.throughputArc[firm] != ArcNetwork.NONE) {
          singular[arcs.throughputArc[firm]] = block.leastEigenvalue() * slopeUnit <= leastSlope;
        }
      }
    }
    double[] condition = new double[arcs.arcCount()];
    arcs.evaluate(point, condition, new double[arcs.nodeCount + 1]);
    int[] parent = IntStream.rangeClosed(0, arcs.nodeCount).toArray();
    for (int k = 0; k < network.marketCount; k++) {
      double response = arcs.demandResponse(k, point);
      if (response > 0 && response <= leastSlope) {
        return false;
      }
      if (response * leastSlope >= 1) {
        parent[network.firmCount + k] = arcs.nodeCount;
      }
    }
    for (int arc = 0; arc < slope.length; arc++) {
      if (singular[arc]
          || (slope[arc] <= leastSlope
              && Math.abs(condition[arc]) <= Math.max(HELD_AT_BOUND, leastSlope))) {
        int one = root(parent, arcs.tail[arc]);
        int other = root(parent, arcs.head[arc]);
        if (one == other) {
          return false;
        }
        parent[one] = other;
      }
    }
    return true;
  }

  private static int root(int[] parent, int node) {
    int at = node;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
