package equichain.equilibrium;

import static equichain.equilibrium.OpenPrices.NO_SLACK;
import static equichain.equilibrium.Program.NONE;

import equichain.equilibrium.OpenPrices.Room;
import equichain.equilibrium.Program.Point;
import equichain.model.Tolerance;
import equichain.numerics.Span;
import equichain.numerics.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The changes of potentials that keep an equilibrium's flows, where recipes or resources tie more
 * than two of them together.
 *
 * <p>An arc between its bounds fixes a sum of potentials, and mostly these equations pin all that
 * matter. The rest form a polyhedron. Its far corners are the potentials of a linear {@link
 * Program} with an arc for each bound.
 */
final class PriceProgram {
  private static final int MOST_ITERATIONS = 600;
  private static final int MOST_SWEEPS = 30;

  /** Among points with equally low market prices, this weight favours low values upstream. */
  private static final double WEIGHT_OF_A_VALUE = 1e-3;

  /** In price scales: less room than this is none. */
  static final double NARROWEST_RANGE = Tolerance.FINE_DUST;

  /** The change of potentials, times the column, is at most the slack. */
  private record Bound(SparseVector column, double slack) {}

  private final Program program;
  private final Point point;
  private final double[] condition;
  private final double margin;

  /** By node: its number among those that the equations leave free, or NONE. */
  private final int[] free;

  private final boolean[] busy;
  private final Span equations;
  private int freeCount;

  PriceProgram(Program program, Point point, double[] condition, double margin) {
    this.program = program;
    this.point = point;
    this.condition = condition;
    this.margin = margin;
    busy = new boolean[program.nodeCount];
    List<SparseVector> fixedSums = new ArrayList<>();
    for (int arc = 0; arc < condition.length; arc++) {
      if (carries(arc)) {
        SparseVector column = program.priceColumn(arc, point);
        Arrays.stream(column.index).forEach(node -> busy[node] = true);
        if (hasRoom(arc)) {
          fixedSums.add(column);
        }
      }
    }
    for (MarketNode market : program.markets) {
      busy[market.node] = true;
      if (market.respondsToPrice) {
        fixedSums.add(axis(market.node, 1));
      }
    }
    program.spillovers.forEach(spillover -> fixedSums.add(axis(spillover.node(), 1)));
    equations = new Span(program.nodeCount, fixedSums);
    free = new int[program.nodeCount];
    Arrays.setAll(free, node -> equations.containsAxis(node) ? NONE : freeCount++);
  }

  private boolean carries(int arc) {
    return point.flow[arc] * program.perFlow[arc] > margin;
  }

  private boolean hasRoom(int arc) {
    return (program.capacity[arc] - point.flow[arc]) * program.perFlow[arc] > margin;
  }

  private static SparseVector axis(int node, double length) {
    return new SparseVector(new int[] {node}, new double[] {length});
  }

  /** The point with the lowest prices wherever goods pass; the given one if that fails. */
  Point lowest() {
    Point lowest = point.copy();
    double[] wish = new double[freeCount];
    List<Bound> floors = new ArrayList<>();
    for (int node = 0; node < free.length; node++) {
      if (free[node] != NONE) {
        floors.add(floor(node));
        double weight = node < program.markets.size() ? 1 : WEIGHT_OF_A_VALUE;
        wish[free[node]] = busy[node] ? -weight : 0;
      }
    }
    if (Arrays.stream(wish).allMatch(weight -> weight == 0)) {
      return lowest;
    }
    for (MarketNode market : program.markets) {
      for (int other : market.cross.index) {
        if (free[other] != NONE) {
          floors.add(new Bound(axis(free[other], -1), 0));
          floors.add(new Bound(axis(free[other], 1), 0));
        }
      }
    }
    double[] change = furthest(bounds(floors), wish);
    for (int node = 0; change != null && node < free.length; node++) {
      lowest.potential[node] += free[node] == NONE ? 0 : change[free[node]];
    }
    return lowest;
  }

  private Bound floor(int node) {
    return new Bound(axis(free[node], -1), Math.max(0, point.potential[node]));
  }

  /** Where the search for a range fails, it gives one that is too wide rather than too narrow. */
  List<Room> rooms(List<MarketNode> markets, boolean exact) {
    List<MarketNode> open = markets.stream().filter(market -> free[market.node] != NONE).toList();
    if (open.isEmpty()) {
      return List.of();
    }
    List<Bound> bounds = bounds(open.stream().map(market -> floor(market.node)).toList());
    double[][] limits = limitsOf(bounds);
    double[] down = reach(bounds, open, -1, limits[0], exact);
    double[] up = reach(bounds, open, 1, limits[1], exact);
    return IntStream.range(0, open.size())
        .mapToObj(i -> new Room(open.get(i), down[i], up[i]))
        .toList();
  }

  /** Moves all markets at once, and then singly those that might get further alone. */
  private double[] reach(
      List<Bound> bounds, List<MarketNode> open, int sign, double[] limit, boolean exact) {
    double[] wish = new double[freeCount];
    open.forEach(market -> wish[free[market.node]] = sign);
    double[] together = furthest(bounds, wish);
    double[] reach = new double[open.size()];
    for (int i = 0; i < reach.length; i++) {
      int node = free[open.get(i).node];
      double narrow = NARROWEST_RANGE * program.usualPotential[open.get(i).node];
      reach[i] = together == null ? 0 : Math.max(0, sign * together[node]);
      if (limit[node] - reach[i] > narrow / 10 && (exact || reach[i] <= narrow)) {
        Arrays.fill(wish, 0);
        wish[node] = sign;
        double[] alone = furthest(bounds, wish);
        reach[i] = alone == null ? limit[node] : Math.max(0, sign * alone[node]);
      }
    }
    return reach;
  }

  private List<Bound> bounds(List<Bound> floors) {
    List<Bound> bounds = new ArrayList<>(floors);
    for (int arc = 0; arc < condition.length; arc++) {
      SparseVector column = program.priceColumn(arc, point).renumbered(free);
      if (column.index.length == 0) {
        continue;
      }
      double slack =
          Math.abs(condition[arc]) * program.perPrice[arc] > NO_SLACK ? condition[arc] : 0;
      if (hasRoom(arc)) {
        bounds.add(new Bound(column, Math.max(0, slack)));
      }
      if (carries(arc)) {
        double[] negated = Arrays.stream(column.value).map(units -> -units).toArray();
        bounds.add(new Bound(new SparseVector(column.index, negated), Math.max(0, -slack)));
      }
    }
    return bounds;
  }

  /** By free node: how far it can fall at most, and how far rise, taking one bound at a time. */
  private double[][] limitsOf(List<Bound> bounds) {
    double[][] limits = new double[2][freeCount];
    Arrays.stream(limits).forEach(side -> Arrays.fill(side, Double.POSITIVE_INFINITY));
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (Bound bound : bounds) {
        changed |= tighten(bound, limits);
      }
    }
    return limits;
  }

  /** One term of a bound can grow by the slack, and by all that the other terms can shrink. */
  private static boolean tighten(Bound bound, double[][] limits) {
    int[] nodes = bound.column().index;
    double[] units = bound.column().value;
    double[] shrink = new double[nodes.length];
    Arrays.setAll(shrink, i -> Math.abs(units[i]) * limits[units[i] > 0 ? 0 : 1][nodes[i]]);
    double[] later = new double[nodes.length + 1];
    for (int i = nodes.length - 1; i >= 0; i--) {
      later[i] = later[i + 1] + shrink[i];
    }
    boolean changed = false;
    double earlier = bound.slack();
    for (int i = 0; i < nodes.length; i++) {
      double[] side = limits[units[i] > 0 ? 1 : 0];
      double most = (earlier + later[i + 1]) / Math.abs(units[i]);
      changed |= most < side[nodes[i]];
      side[nodes[i]] = Math.min(side[nodes[i]], most);
      earlier += shrink[i];
    }
    return changed;
  }

  /** The change within the bounds that goes furthest in the direction wished; null on failure. */
  private double @Nullable [] furthest(List<Bound> bounds, double[] wish) {
    Program dual = new Program(freeCount, bounds.size());
    for (int node = 0; node < free.length; node++) {
      if (free[node] != NONE) {
        dual.supply[free[node]] = -wish[free[node]];
        dual.usualPotential[free[node]] = program.usualPotential[node];
      }
    }
    for (Bound bound : bounds) {
      int arc = dual.addArc(freeCount, freeCount, bound.slack());
      dual.wide.put(arc, bound.column());
      double size = 0;
      for (int i = 0; i < bound.column().index.length; i++) {
        size += Math.abs(bound.column().value[i]) * dual.usualPotential[bound.column().index[i]];
      }
      dual.perPrice[arc] = 1 / Math.max(size, 1e-4 * bound.slack());
    }
    dual.hasNearTies = program.hasNearTies;
    if (program.hasNearTies || bounds.size() >= DefaultMethod.LEAST_ARCS) {
      SimplexMethod.Corner corner = SimplexMethod.solve(dual, null);
      if (corner != null && dual.residual(corner.point()) <= 10 * Tolerance.SOLVER_DUST) {
        return corner.point().potential;
      }
    }
    Iterate found = NewtonMethod.solve(dual, null, Tolerance.SOLVER_DUST, MOST_ITERATIONS);
    return found.residual() <= 100 * Tolerance.SOLVER_DUST ? found.point().potential : null;
  }
}
