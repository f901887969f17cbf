package equichain.equilibrium;

import equichain.economy.Network;
import equichain.equilibrium.ArcNetwork.Point;
import java.util.Arrays;

/**
 * How far each potential of an equilibrium could move with all flows as they are.
 *
 * <p>An arc that could carry more bounds its head's potential from above, and one that carries
 * something bounds it from below. These are difference constraints, so the room at each node is its
 * shortest path from the nodes that are pinned: the ground, and markets that respond to price.
 */
final class OpenPrices {
  private static final double NO_SLACK = 1e-11;

  private final ArcNetwork arcs;
  private final Network network;
  private final Point point;
  private final double[] condition;

  OpenPrices(ArcNetwork arcs, Point point) {
    this.arcs = arcs;
    this.point = point;
    network = arcs.network;
    condition = new double[arcs.arcCount()];
    arcs.evaluate(point, condition, new double[arcs.nodeCount + 1]);
  }

  /** The same equilibrium with every open potential as low as it can be, short of negative. */
  Point lowest() {
    double[] room = start(false);
    for (int[] others : network.crossMarkets) {
      for (int other : others) {
        room[network.firmCount + other] = 0;
      }
    }
    relax(room, arcs.tail, arcs.head, NO_SLACK);
    Point lowest = point.copy();
    Arrays.setAll(lowest.potential, node -> point.potential[node] - room[node]);
    return lowest;
  }

  /**
   * By market: how far its price could rise or fall, if flows within a margin of a bound are at it.
   */
  double[] room(boolean upward, double margin) {
    double[] room = start(upward);
    for (int node = 0; node < arcs.nodeCount; node++) {
      if (node < network.firmCount || node >= network.agentCount()) {
        room[node] = Double.POSITIVE_INFINITY;
      }
    }
    relax(room, upward ? arcs.head : arcs.tail, upward ? arcs.tail : arcs.head, margin);
    return Arrays.copyOfRange(room, network.firmCount, network.agentCount());
  }

  private double[] start(boolean upward) {
    double[] room = new double[arcs.nodeCount + 1];
    for (int node = 0; node < arcs.nodeCount; node++) {
      room[node] = upward ? Double.POSITIVE_INFINITY : Math.max(0, point.potential[node]);
    }
    for (int k = 0; k < network.marketCount; k++) {
      if (arcs.terms.demand.respondsToPrice(k)) {
        room[network.firmCount + k] = 0;
      }
    }
    return room;
  }

  /** Bellman-Ford. Moving an arc's {@code leading} end makes it want more flow. */
  private void relax(double[] room, int[] leading, int[] trailing, double margin) {
    int count = condition.length;
    boolean changed = true;
    for (int sweep = 0; changed; sweep++) {
      changed = false;
      for (int i = 0; i < count; i++) {
        int arc = sweep % 2 == 0 ? count - 1 - i : i;
        int lead = leading[arc];
        int trail = trailing[arc];
        if (room[lead] > room[trail] && point.flow[arc] < arcs.capacity[arc] - margin) {
          changed |= limit(room, lead, room[trail], condition[arc]);
        } else if (room[trail] > room[lead] && point.flow[arc] > margin) {
          changed |= limit(room, trail, room[lead], -condition[arc]);
        }
      }
    }
  }

  private static boolean limit(double[] room, int node, double otherRoom, double slack) {
    double most = slack > NO_SLACK ? otherRoom + slack : otherRoom;
    boolean tighter = most < room[node];
    if (tighter) {
      room[node] = most;
    }
    return tighter;
  }
}
