package equichain.equilibrium;

import equichain.economy.Closures;
import equichain.economy.CostCurves;
import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.Terms;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The conditions in the one shape that the solvers work on, in units of the scales: every bounded
 * unknown is a flow on an arc, and every price or value is a free potential at a node.
 *
 * <p>An arc's condition is its marginal cost plus its tail's potential less its head's; a node's is
 * its inflow less its outflow and demand. A throughput is an arc from a firm's input to its output.
 * Production, stock and unmet demand come from a ground node of potential 0, and a market's surplus
 * goes to it. An owner's several Cournot links into a market meet in a node, so that one arc
 * carries their markup. What is closed has no arc.
 */
final class ArcNetwork {
  static final int NONE = -1;

  final Terms terms;
  final Network network;
  final Scales scales;

  /** The ground is the node with this number. Firms' outputs and markets keep their numbers. */
  final int nodeCount;

  final int[] tail;
  final int[] head;
  final double[] capacity;
  final int[] throughputArc;
  final int[] unmetArc;

  /** By market: the arc, with no ends, whose flow is the share of markups that the cap cuts. */
  final int[] cutArc;

  /** The arcs that carry a markup; each leads into its market. */
  final int[] markupArcs;

  /** The open firms with rival terms. */
  final int[] firmsWithRivals;

  final Closures closures;

  /**
   * By market: isoelastic and unsupplied. Its demand only fades, so its price is put at its cap.
   */
  final boolean[] starved;

  final double[] linear;
  final double[] slope;
  final int[] linkArc;
  final int[] stockArc;
  final int[] surplusArc;
  final int[] groupArc;
  final int[] inputNode;
  private final int[] poweredLinks;
  private final int[] poweredFirms;
  private final double slopeUnit;
  private int arcCount;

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

  ArcNetwork(Terms terms, Scales scales) {
    this.terms = terms;
    this.scales = scales;
    network = terms.network;
    slopeUnit = scales.flow() / scales.price();
    closures = new Closures(terms);
    starved = new boolean[network.marketCount];
    int nodes = network.agentCount();
    inputNode = new int[network.firmCount];
    for (int firm = 0; firm < network.firmCount; firm++) {
      inputNode[firm] = network.produces(firm) ? NONE : nodes++;
    }
    int[] groupNode = new int[network.groupLinks.length];
    for (int group = 0; group < groupNode.length; group++) {
      groupNode[group] = network.groupLinks[group].length > 1 ? nodes++ : NONE;
    }
    nodeCount = nodes;
    int most =
        network.linkCount + 2 * network.firmCount + 3 * network.marketCount + groupNode.length;
    tail = new int[most];
    head = new int[most];
    capacity = new double[most];
    linear = new double[most];
    slope = new double[most];
    linkArc = new int[network.linkCount];
    throughputArc = new int[network.firmCount];
    stockArc = new int[network.firmCount];
    unmetArc = new int[network.marketCount];
    surplusArc = new int[network.marketCount];
    cutArc = new int[network.marketCount];
    groupArc = new int[groupNode.length];
    addLinks(groupNode);
    addFirms();
    addPriceBounds();
    markupArcs = Arrays.stream(groupArc).filter(arc -> arc != NONE).toArray();
    poweredLinks = powered(terms.links, linkArc);
    poweredFirms = powered(terms.firms, throughputArc);
    firmsWithRivals =
        IntStream.range(0, network.firmCount)
            .filter(f -> throughputArc[f] != NONE && network.rivals[f].length > 0)
            .toArray();
  }

  private void addLinks(int[] groupNode) {
    CostCurves links = terms.links;
    for (int l = 0; l < network.linkCount; l++) {
      int to = network.buyer[l];
      int group = network.saleGroup[l];
      if (to < network.firmCount) {
        to = inputNode[to];
      } else if (group != Network.NO_GROUP && groupNode[group] != NONE) {
        to = groupNode[group];
      }
      linkArc[l] =
          add(
              network.seller[l],
              to,
              links.linear[l] + terms.buyerBase[l],
              2 * links.quadratic[l] + terms.buyerSlope[l],
              closures.isClosed(l) ? 0 : links.capacity[l]);
    }
    for (int group = 0; group < groupNode.length; group++) {
      int first = network.groupLinks[group][0];
      groupArc[group] =
          groupNode[group] == NONE
              ? linkArc[first]
              : add(
                  groupNode[group],
                  network.buyer[first],
                  0,
                  0,
                  closures.allClosed(network.groupLinks[group]) ? 0 : Double.POSITIVE_INFINITY);
    }
  }

  private void addFirms() {
    CostCurves firms = terms.firms;
    for (int f = 0; f < network.firmCount; f++) {
      int from = inputNode[f] == NONE ? nodeCount : inputNode[f];
      throughputArc[f] =
          add(
              from,
              f,
              firms.linear[f],
              2 * firms.quadratic[f],
              closures.isCutOff(f) ? 0 : firms.capacity[f]);
      stockArc[f] = add(nodeCount, f, terms.stockValue[f], 0, terms.stockLimit[f]);
    }
  }

  private void addPriceBounds() {
    DemandCurves demand = terms.demand;
    // Where no price can fall below 0 anyway, leaving the floor out keeps free goods from being
    // dumped.
    boolean subsidised =
        Arrays.stream(terms.rivalWeights)
            .flatMapToDouble(Arrays::stream)
            .anyMatch(weight -> weight < 0);
    for (int arc = 0; arc < arcCount; arc++) {
      subsidised |= linear[arc] < 0;
    }
    for (int k = 0; k < network.marketCount; k++) {
      int node = network.firmCount + k;
      double cap = demand.maxPrice[k];
      starved[k] = demand.elasticity[k] > 0 && closures.allClosed(network.into(k));
      boolean capped = Double.isFinite(cap) && !starved[k];
      boolean floored =
          demand.elasticity[k] == 0
              && (subsidised || demand.level[k] <= 0 || demand.crossWeights[k].length > 0);
      unmetArc[k] = capped ? add(nodeCount, node, cap, 0, Double.POSITIVE_INFINITY) : NONE;
      surplusArc[k] = floored ? add(node, nodeCount, 0, 0, Double.POSITIVE_INFINITY) : NONE;
      cutArc[k] =
          capped && network.cournotOwners[k] > 0
              ? add(nodeCount, nodeCount, cap, 0, scales.flow())
              : NONE;
      if (cutArc[k] != NONE) {
        capacity[cutArc[k]] = 1;
      }
    }
  }

  private int add(int from, int to, double unitCost, double costSlope, double limit) {
    if (limit == 0) {
      return NONE;
    }
    tail[arcCount] = from;
    head[arcCount] = to;
    linear[arcCount] = unitCost / scales.price();
    slope[arcCount] = costSlope * slopeUnit;
    capacity[arcCount] = limit / scales.flow();
    return arcCount++;
  }

  private static int[] powered(CostCurves curves, int[] arcs) {
    return IntStream.range(0, arcs.length)
        .filter(i -> curves.powerCoefficient[i] > 0 && arcs[i] != NONE)
        .toArray();
  }

  int arcCount() {
    return arcCount;
  }

  Point origin() {
    return new Point(new double[arcCount], new double[nodeCount + 1]);
  }

  /** Whether every condition is linear in the unknowns. */
  boolean isLinear() {
    return poweredLinks.length + poweredFirms.length == 0
        && Arrays.stream(terms.demand.elasticity).allMatch(elasticity -> elasticity == 0)
        && Arrays.stream(cutArc).allMatch(arc -> arc == NONE);
  }

  /** Fills in every arc's condition and every node's balance. */
  void evaluate(Point point, double[] condition, double[] balance) {
    double[] flow = point.flow;
    double[] potential = point.potential;
    Arrays.fill(balance, 0);
    for (int arc = 0; arc < arcCount; arc++) {
      condition[arc] =
          linear[arc] + slope[arc] * flow[arc] + (potential[tail[arc]] - potential[head[arc]]);
      balance[tail[arc]] -= flow[arc];
      balance[head[arc]] += flow[arc];
    }
    takeOutDemand(point, balance);
    addPowerTerms(terms.links, poweredLinks, linkArc, flow, condition);
    addPowerTerms(terms.firms, poweredFirms, throughputArc, flow, condition);
    for (int firm : firmsWithRivals) {
      condition[throughputArc[firm]] += rivalCost(firm, point);
    }
    for (int arc : markupArcs) {
      condition[arc] +=
          markupShare(marketOf(arc), point) * markupPerUnit(marketOf(arc), point) * flow[arc];
    }
    for (int k = 0; k < network.marketCount; k++) {
      if (cutArc[k] != NONE) {
        // Markups go first: demand is left unmet only once all of them are cut.
        condition[cutArc[k]] -= potential[network.firmCount + k];
        condition[unmetArc[k]] += markupShare(k, point);
      }
    }
  }

  /** Turns the nodes' net inflows into their balances. */
  void takeOutDemand(Point point, double[] balance) {
    balance[nodeCount] = 0;
    for (int k = 0; k < network.marketCount; k++) {
      int node = network.firmCount + k;
      double shift = 0;
      for (int i = 0; i < network.crossMarkets[k].length; i++) {
        shift += terms.demand.crossWeights[k][i] * price(network.crossMarkets[k][i], point);
      }
      balance[node] -=
          starved[k]
              ? 1 - price(k, point) / terms.demand.maxPrice[k]
              : terms.demand.at(k, price(k, point), shift) / scales.flow();
    }
  }

  double rivalCost(int firm, Point point) {
    double cost = 0;
    for (int i = 0; i < network.rivals[firm].length; i++) {
      cost += rivalWeight(firm, i) * flowOn(throughputArc[network.rivals[firm][i]], point.flow);
    }
    return cost;
  }

  private void addPowerTerms(
      CostCurves curves, int[] powered, int[] arcs, double[] flow, double[] condition) {
    for (int i : powered) {
      double x = flow[arcs[i]] * scales.flow();
      condition[arcs[i]] +=
          curves.powerCoefficient[i]
              * curves.powerExponent[i]
              * Math.pow(x, curves.powerExponent[i] - 1)
              / scales.price();
    }
  }

  /** Fills in the derivative of every arc's condition in its own flow. */
  void slopes(Point point, double[] slopes) {
    System.arraycopy(slope, 0, slopes, 0, arcCount);
    addPowerSlopes(terms.links, poweredLinks, linkArc, point.flow, slopes);
    addPowerSlopes(terms.firms, poweredFirms, throughputArc, point.flow, slopes);
    for (int arc : markupArcs) {
      slopes[arc] += markupShare(marketOf(arc), point) * markupPerUnit(marketOf(arc), point);
    }
  }

  private void addPowerSlopes(
      CostCurves curves, int[] powered, int[] arcs, double[] flow, double[] slopes) {
    for (int i : powered) {
      // An exponent below 2 has an infinite slope at 0.
      double x = Math.max(flow[arcs[i]], 1e-13) * scales.flow();
      slopes[arcs[i]] += (curves.curvature(i, x) - 2 * curves.quadratic[i]) * slopeUnit;
    }
  }

  /** The largest violation, given what {@link #evaluate} filled in. */
  double residual(Point point, double[] condition, double[] balance) {
    double largest = 0;
    for (int arc = 0; arc < arcCount; arc++) {
      double excess = condition[arc];
      if (excess > largest) {
        largest = Math.max(largest, Math.min(excess, point.flow[arc]));
      } else if (!(-excess <= largest)) {
        largest = Math.max(largest, Math.min(-excess, capacity[arc] - point.flow[arc]));
      }
    }
    for (double imbalance : balance) {
      largest = Math.max(largest, Math.abs(imbalance));
    }
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  /** The share of a step that changes no isoelastic price by more than a factor of 3. */
  double trustedShare(Point point, double[] potentialStep) {
    double share = 1;
    for (int k = 0; k < network.marketCount; k++) {
      if (terms.demand.elasticity[k] > 0 && !starved[k]) {
        double change =
            potentialStep[network.firmCount + k] / point.potential[network.firmCount + k];
        share = Math.min(share, (change < 0 ? 2.0 / 3 : 2) / Math.abs(change));
      }
    }
    return share;
  }

  int marketOf(int markupArc) {
    return head[markupArc] - network.firmCount;
  }

  double markupShare(int market, Point point) {
    return 1 - flowOn(cutArc[market], point.flow);
  }

  double markupPerUnit(int market, Point point) {
    return terms.demand.markupPerUnit(market, price(market, point)) * slopeUnit;
  }

  double demandResponse(int market, Point point) {
    return starved[market]
        ? scales.price() / terms.demand.maxPrice[market]
        : terms.demand.response(market, price(market, point)) / slopeUnit;
  }

  double crossWeight(int market, int i) {
    return terms.demand.crossWeights[market][i] / slopeUnit;
  }

  double rivalWeight(int firm, int i) {
    return terms.rivalWeights[firm][i] * slopeUnit;
  }

  double price(int market, Point point) {
    return point.potential[network.firmCount + market] * scales.price();
  }

  static double flowOn(int arc, double[] flow) {
    return arc == NONE ? 0 : flow[arc];
  }
}
