package equichain.equilibrium;

import equichain.numerics.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The conditions in the one shape that the methods work on: every bounded unknown is a flow on an
 * arc, and every price or value is a free potential at a node.
 *
 * <p>An arc takes a unit from its tail and gives one to its head, and a <em>wide</em> arc has
 * further entries, for a recipe, a resource or what is lost before its head. Its condition is its
 * marginal cost, less the worth of what it gives and takes. A node's condition is its supply and
 * inflow, less its outflow and demand. Production, stock and unmet demand come from a ground node
 * of potential 0, and what is left over goes to it. It is filled in once, and not changed after
 * that.
 */
final class Program {
  static final int NONE = -1;

  /** The ground is the node with this number. */
  final int nodeCount;

  final int[] tail;
  final int[] head;
  final double[] linear;
  final double[] slope;
  final double[] capacity;

  /** By arc: 1 over the flow, and over the price, that its errors are measured against. */
  final double[] perFlow;

  final double[] perPrice;

  /** By node. */
  final double[] supply;

  final double[] perImbalance;
  final double[] usualPotential;

  /** By wide arc: its entries beyond its tail and head. */
  final Map<Integer, SparseVector> wide = new LinkedHashMap<>();

  /** By arc, for those that have one: the share of its tail's potential that it pays as duty. */
  final Map<Integer, Double> duties = new LinkedHashMap<>();

  /** The nodes of the inputs that a closed recipe could still get. */
  final BitSet idleInputs = new BitSet();

  final List<MarketNode> markets = new ArrayList<>();

  /** Those that have an arc. */
  final List<Markup> markups = new ArrayList<>();

  final List<Spillover> spillovers = new ArrayList<>();

  /** By arc, for those that have one. */
  final Map<Integer, Curve> curves = new LinkedHashMap<>();

  final List<RivalTerm> rivals = new ArrayList<>();

  /** Whether many costs differ by very little, as those of a plan do between its periods. */
  boolean hasNearTies;

  private int arcCount;

  /**
   * One Cournot owner in one market.
   *
   * @param arc carries its sales into the market; NONE if it has no open link there
   * @param spilloverNode the ground, where it has no spillover
   */
  record Markup(int arc, MarketNode market, int spilloverNode) {

    /** Before any cut. */
    double full(Point point) {
      return market.markupPerUnit(point)
          * (flowOn(arc, point.flow) + point.potential[spilloverNode]);
    }

    double kept(Point point) {
      return market.markupShare(point) * full(point);
    }
  }

  /** Adds the weighted flows of other arcs to an arc's marginal cost. */
  record RivalTerm(int arc, SparseVector weights) {}

  /** Flows by arc, and potentials by node with the ground's 0 last. */
  static final class Point {
    final double[] flow;
    final double[] potential;

    private Point(double[] flow, double[] potential) {
      this.flow = flow;
      this.potential = potential;
    }

    Point copy() {
      return new Point(flow.clone(), potential.clone());
    }
  }

  Program(int nodeCount, int mostArcs) {
    this.nodeCount = nodeCount;
    tail = new int[mostArcs];
    head = new int[mostArcs];
    linear = new double[mostArcs];
    slope = new double[mostArcs];
    capacity = new double[mostArcs];
    perFlow = new double[mostArcs];
    perPrice = new double[mostArcs];
    supply = new double[nodeCount + 1];
    perImbalance = new double[nodeCount + 1];
    usualPotential = new double[nodeCount + 1];
    Arrays.fill(perImbalance, 1);
    Arrays.fill(usualPotential, 0, nodeCount, 1);
  }

  /** The same program with each duty as a fixed cost, at some potentials. */
  Program withDutiesAt(double[] potential) {
    Program fixed = new Program(nodeCount, arcCount);
    fixed.arcCount = arcCount;
    fixed.hasNearTies = hasNearTies;
    System.arraycopy(tail, 0, fixed.tail, 0, arcCount);
    System.arraycopy(head, 0, fixed.head, 0, arcCount);
    List<double[]> copies = fixed.numbers();
    for (int i = 0; i < copies.size(); i++) {
      System.arraycopy(numbers().get(i), 0, copies.get(i), 0, copies.get(i).length);
    }
    fixed.wide.putAll(wide);
    fixed.idleInputs.or(idleInputs);
    fixed.markets.addAll(markets);
    fixed.markups.addAll(markups);
    fixed.spillovers.addAll(spillovers);
    fixed.curves.putAll(curves);
    fixed.rivals.addAll(rivals);
    duties.forEach((arc, duty) -> fixed.linear[arc] += duty * Math.max(0, potential[tail[arc]]));
    return fixed;
  }

  private List<double[]> numbers() {
    return List.of(
        linear, slope, capacity, perFlow, perPrice, supply, perImbalance, usualPotential);
  }

  /** Adds an arc with a linear cost and no limit, and returns its number. */
  int addArc(int from, int to, double unitCost) {
    tail[arcCount] = from;
    head[arcCount] = to;
    linear[arcCount] = unitCost;
    capacity[arcCount] = Double.POSITIVE_INFINITY;
    perFlow[arcCount] = 1;
    perPrice[arcCount] = 1;
    return arcCount++;
  }

  int arcCount() {
    return arcCount;
  }

  Point origin() {
    return new Point(new double[arcCount], new double[nodeCount + 1]);
  }

  /** No flow, and every potential at its usual size. */
  Point start() {
    return new Point(new double[arcCount], usualPotential.clone());
  }

  /** All that a unit on an arc gives to nodes other than the ground; negative where it takes. */
  SparseVector column(int arc) {
    SparseVector further = wide.get(arc);
    int onHead = entryOnHead(arc);
    int count = further == null ? 0 : further.index.length;
    int ends =
        (tail[arc] == nodeCount ? 0 : 1) + (head[arc] == nodeCount || onHead != NONE ? 0 : 1);
    int[] nodes = further == null ? new int[ends] : Arrays.copyOf(further.index, count + ends);
    double[] units =
        further == null ? new double[ends] : Arrays.copyOf(further.value, count + ends);
    if (tail[arc] != nodeCount) {
      nodes[count] = tail[arc];
      units[count++] = -1;
    }
    if (onHead != NONE) {
      units[onHead] += 1;
    } else if (head[arc] != nodeCount) {
      nodes[count] = head[arc];
      units[count] = 1;
    }
    return new SparseVector(nodes, units);
  }

  /** The position of the entry by which an arc loses goods on its way, or NONE. It comes last. */
  int entryOnHead(int arc) {
    SparseVector further = wide.get(arc);
    int last = further == null ? NONE : further.index.length - 1;
    return further != null && last >= 0 && further.index[last] == head[arc] ? last : NONE;
  }

  /** The share of its tail's potential that an arc pays at a point: none of a negative one. */
  double dutyAt(int arc, Point at) {
    return duties.isEmpty() || at.potential[tail[arc]] < 0 ? 0 : duties.getOrDefault(arc, 0.0);
  }

  /** How an arc's earnings move with the potentials: its column, and its duty. */
  SparseVector priceColumn(int arc, Point at) {
    SparseVector column = column(arc);
    double duty = dutyAt(arc, at);
    for (int i = 0; duty > 0 && i < column.index.length; i++) {
      column.value[i] -= column.index[i] == tail[arc] ? duty : 0;
    }
    return column;
  }

  /** Whether every arc's condition goes by the plain difference of its two potentials. */
  boolean hasOnlyPlainArcs() {
    return wide.isEmpty() && duties.isEmpty();
  }

  /** Whether every condition is linear in the unknowns. */
  boolean isLinear() {
    return curves.isEmpty()
        && markets.stream().allMatch(market -> market.elasticity == 0 && market.cutArc == NONE);
  }

  /** Fills in every arc's condition and every node's balance. */
  void evaluate(Point point, double[] condition, double[] balance) {
    double[] flow = point.flow;
    double[] potential = point.potential;
    System.arraycopy(supply, 0, balance, 0, supply.length);
    for (int arc = 0; arc < arcCount; arc++) {
      condition[arc] =
          linear[arc] + slope[arc] * flow[arc] + (potential[tail[arc]] - potential[head[arc]]);
      balance[tail[arc]] -= flow[arc];
      balance[head[arc]] += flow[arc];
    }
    wide.forEach(
        (arc, entries) -> {
          condition[arc] -= entries.dot(potential);
          entries.addTo(balance, flow[arc]);
        });
    duties.forEach((arc, duty) -> condition[arc] += duty * Math.max(0, potential[tail[arc]]));
    takeOutDemand(point, balance);
    curves.forEach((arc, curve) -> condition[arc] += curve.at(flow[arc]));
    for (RivalTerm rival : rivals) {
      condition[rival.arc()] += rival.weights().dot(flow);
    }
    for (Markup markup : markups) {
      condition[markup.arc()] += markup.kept(point);
    }
    for (Spillover spillover : spillovers) {
      balance[spillover.node()] = spillover.condition(point);
    }
    for (MarketNode market : markets) {
      if (market.cutArc != NONE) {
        // Markups go first: demand is left unmet only once all of them are cut.
        condition[market.cutArc] -= potential[market.node];
        condition[market.unmetArc] += market.markupShare(point);
      }
    }
  }

  /** Turns the nodes' net inflows into their balances. */
  void takeOutDemand(Point point, double[] balance) {
    balance[nodeCount] = 0;
    for (MarketNode market : markets) {
      balance[market.node] -= market.demand(point);
    }
  }

  /** Fills in the derivative of every arc's condition in its own flow. */
  void slopes(Point point, double[] slopes) {
    System.arraycopy(slope, 0, slopes, 0, arcCount);
    curves.forEach((arc, curve) -> slopes[arc] += curve.slope(point.flow[arc]));
    for (Markup markup : markups) {
      slopes[markup.arc()] += markup.market().keptMarkupPerUnit(point);
    }
  }

  /** The largest violation, given what {@link #evaluate} filled in. */
  double residual(Point point, double[] condition, double[] balance) {
    double largest = 0;
    for (int arc = 0; arc < arcCount; arc++) {
      double excess = condition[arc] * perPrice[arc];
      if (excess > largest) {
        largest = Math.max(largest, Math.min(excess, point.flow[arc] * perFlow[arc]));
      } else if (!(-excess <= largest)) {
        largest =
            Math.max(largest, Math.min(-excess, (capacity[arc] - point.flow[arc]) * perFlow[arc]));
      }
    }
    for (int node = 0; node < nodeCount; node++) {
      largest = Math.max(largest, Math.abs(balance[node]) * perImbalance[node]);
    }
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  double residual(Point point) {
    double[] condition = new double[arcCount];
    double[] balance = new double[nodeCount + 1];
    evaluate(point, condition, balance);
    return residual(point, condition, balance);
  }

  /** The least flow that any node's errors are measured against. */
  double smallestFlow() {
    return 1 / Arrays.stream(perImbalance).max().orElse(1);
  }

  /** The share of a step that changes no isoelastic price by more than a factor of 3. */
  double trustedShare(Point point, double[] potentialStep) {
    double share = 1;
    for (MarketNode market : markets) {
      if (market.elasticity > 0 && !market.starved) {
        double change = potentialStep[market.node] / point.potential[market.node];
        share = Math.min(share, (change < 0 ? 2.0 / 3 : 2) / Math.abs(change));
      }
    }
    return share;
  }

  static double flowOn(int arc, double[] flow) {
    return arc == NONE ? 0 : flow[arc];
  }
}
