package equichain.equilibrium;

import equichain.economy.Indices;
import equichain.equilibrium.Program.Point;
import equichain.model.Tolerance;
import equichain.numerics.SparseVector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far each potential of an equilibrium could move with all flows as they are.
 *
 * <p>An arc that could carry more bounds its head's potential from above, and one that carries
 * something bounds it from below. Without wide arcs these are difference constraints, so the room
 * at each node is its shortest path from the nodes that are pinned: the ground, and markets that
 * respond to price. With wide arcs, {@link PriceProgram} takes over.
 */
final class OpenPrices {
  private static final int MOST_SWEEPS = 50;

  /** In scales: a condition, or a distance from a bound, that is only rounding. */
  static final double NO_SLACK = Tolerance.ELIMINATION;

  private static final int MOST_SWEEPS_OF_IDLE_NODES = 30;

  /** How far a market's potential could fall and rise. */
  record Room(MarketNode market, double down, double up) {}

  private final Program program;
  private final Point point;
  private final double[] condition;

  OpenPrices(Program program, Point point) {
    this.program = program;
    this.point = point;
    condition = new double[program.arcCount()];
    program.evaluate(point, condition, new double[program.nodeCount + 1]);
  }

  /**
   * The same equilibrium with every open potential as low as it can be, short of negative. An idle
   * recipe could be kept idle by any one of its inputs, so each gets the cheapest offer for it.
   */
  Point lowest() {
    if (program.hasOnlyPlainArcs() && program.idleInputs.isEmpty()) {
      return lowerAlongPlainArcs();
    }
    Point lowest = new PriceProgram(program, point, condition, NO_SLACK).lowest();
    priceIdleNodesAtCost(lowest);
    return new OpenPrices(program, lowest).lowerAlongPlainArcs();
  }

  private Point lowerAlongPlainArcs() {
    double[] room = start(false);
    for (MarketNode market : program.markets) {
      Arrays.stream(market.cross.index).forEach(other -> room[other] = 0);
    }
    program.idleInputs.stream().forEach(node -> room[node] = 0);
    program.spillovers.forEach(spillover -> room[spillover.node()] = 0);
    Stream.concat(program.wide.keySet().stream(), program.duties.keySet().stream())
        .forEach(
            arc -> {
              SparseVector column = program.column(arc);
              for (int i = 0; i < column.index.length; i++) {
                // Only what an idle arc would give can fall without moving it.
                room[column.index[i]] *= column.value[i] > 0 && !carries(arc, NO_SLACK) ? 1 : 0;
              }
            });
    relax(room, program.tail, program.head, NO_SLACK);
    Point lowest = point.copy();
    Arrays.setAll(lowest.potential, node -> point.potential[node] - room[node]);
    return lowest;
  }

  /** Raises each node that nothing passes, until some arc is about to supply it. */
  private void priceIdleNodesAtCost(Point at) {
    boolean[] busy = new boolean[program.nodeCount];
    program.markets.forEach(market -> busy[market.node] = true);
    List<SparseVector> columns =
        IntStream.range(0, condition.length).mapToObj(program::column).toList();
    for (int arc = 0; arc < condition.length; arc++) {
      for (int node : columns.get(arc).index) {
        busy[node] |= carries(arc, NO_SLACK);
      }
    }
    double[] slack = new double[condition.length];
    double[] rise = new double[program.nodeCount + 1];
    boolean rose = true;
    for (int sweep = 0; rose && sweep < MOST_SWEEPS_OF_IDLE_NODES; sweep++) {
      program.evaluate(at, slack, rise);
      Arrays.fill(rise, Double.POSITIVE_INFINITY);
      for (int arc = 0; arc < slack.length; arc++) {
        SparseVector column = columns.get(arc);
        for (int i = 0; i < column.index.length; i++) {
          if (column.value[i] > 0) {
            // A by-product stays, or it and the product would both use up the same slack.
            double most = column.index[i] == program.head[arc] ? slack[arc] : 0;
            rise[column.index[i]] = Math.min(rise[column.index[i]], most);
          }
        }
      }
      rose = false;
      for (int node = 0; node < busy.length; node++) {
        if (!busy[node] && Double.isFinite(rise[node])) {
          at.potential[node] += rise[node];
          rose |= Math.abs(rise[node]) > NO_SLACK / 100 * program.usualPotential[node];
        }
      }
    }
  }

  /**
   * For each market that does not respond to price, if flows within a margin of a bound are at it.
   *
   * @param exact false where it is enough to know which have any room
   */
  static List<Room> rooms(Program program, Point point, double margin, boolean exact) {
    List<MarketNode> fixed =
        program.markets.stream().filter(market -> !market.respondsToPrice).toList();
    if (fixed.isEmpty()) {
      return List.of();
    }
    OpenPrices prices = new OpenPrices(program, point);
    if (!program.hasOnlyPlainArcs()) {
      return new PriceProgram(program, point, prices.condition, margin).rooms(fixed, exact);
    }
    double[] up = prices.room(true, margin);
    double[] down = prices.room(false, margin);
    return fixed.stream()
        .map(market -> new Room(market, down[market.node], up[market.node]))
        .toList();
  }

  private double[] room(boolean upward, double margin) {
    double[] room = start(upward);
    // Markets come first among the nodes, and only their prices have a floor.
    Arrays.fill(room, program.markets.size(), program.nodeCount, Double.POSITIVE_INFINITY);
    relax(room, upward ? program.head : program.tail, upward ? program.tail : program.head, margin);
    return room;
  }

  private double[] start(boolean upward) {
    double[] room = new double[program.nodeCount + 1];
    for (int node = 0; node < program.nodeCount; node++) {
      room[node] = upward ? Double.POSITIVE_INFINITY : Math.max(0, point.potential[node]);
    }
    for (MarketNode market : program.markets) {
      room[market.node] = market.respondsToPrice ? 0 : room[market.node];
    }
    return room;
  }

  private boolean carries(int arc, double margin) {
    return point.flow[arc] * program.perFlow[arc] > margin;
  }

  /** Bellman-Ford. Moving an arc's {@code leading} end makes it want more flow. */
  private void relax(double[] room, int[] leading, int[] trailing, double margin) {
    int count = condition.length;
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < count; i++) {
        int arc = sweep % 2 == 0 ? count - 1 - i : i;
        changed |= tighten(room, leading[arc], trailing[arc], arc, margin) >= 0;
      }
    }
    if (changed) {
      relaxLeastFirst(room, leading, trailing, margin);
    }
  }

  /** Dijkstra, for long chains, along which a sweep gets only one firm further. */
  private void relaxLeastFirst(double[] room, int[] leading, int[] trailing, double margin) {
    record Waiting(int node, double room) {}
    int[][] led = Indices.byKey(Arrays.copyOf(leading, condition.length), room.length);
    int[][] trailed = Indices.byKey(Arrays.copyOf(trailing, condition.length), room.length);
    Queue<Waiting> queue = new PriorityQueue<>(Comparator.comparingDouble(Waiting::room));
    IntStream.range(0, room.length).forEach(node -> queue.add(new Waiting(node, room[node])));
    while (!queue.isEmpty()) {
      Waiting next = queue.remove();
      if (next.room() > room[next.node()]) {
        continue;
      }
      for (int[] arcs : List.of(led[next.node()], trailed[next.node()])) {
        for (int arc : arcs) {
          int tightened = tighten(room, leading[arc], trailing[arc], arc, margin);
          if (tightened >= 0) {
            queue.add(new Waiting(tightened, room[tightened]));
          }
        }
      }
    }
  }

  /** Returns the end whose room an arc has lessened, or -1. */
  private int tighten(double[] room, int lead, int trail, int arc, double margin) {
    if (room[lead] > room[trail]
        && (program.capacity[arc] - point.flow[arc]) * program.perFlow[arc] > margin) {
      return limit(room, lead, room[trail], arc, 1) ? lead : -1;
    }
    return room[trail] > room[lead]
            && carries(arc, margin)
            && limit(room, trail, room[lead], arc, -1)
        ? trail
        : -1;
  }

  private boolean limit(double[] room, int node, double otherRoom, int arc, int sign) {
    double slack = sign * condition[arc];
    double most = slack * program.perPrice[arc] > NO_SLACK ? otherRoom + slack : otherRoom;
    boolean tighter = most < room[node];
    if (tighter) {
      room[node] = most;
    }
    return tighter;
  }
}
