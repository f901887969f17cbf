package equichain.model.check;

import static equichain.model.check.FlatCosts.BOUNDED;

import equichain.model.Products;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.model.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * Finds any mix of unlimited firms and links that keeps every balance and has a negative cost, such
 * as a subsidy that is lost in a cycle. That takes a linear programme, so only small connected
 * groups are searched. A mix is checked by plain sums before it is believed. {@link CheapestPaths}
 * goes first, since it names the plainest causes, and works at any size.
 *
 * <p>An activity is a firm, by its position, or a link, by its position after all firms.
 */
final class EndlessFlows {
  private static final int LARGEST_GROUP = 200;

  /** The most that the cubes of the searched groups' sizes may add up to. */
  private static final double WORK = 1e8;

  private enum Kind {
    INPUT,
    PRODUCT,
    BYPRODUCT
  }

  private record Balance(int firm, Kind kind, String product) {}

  private final Topology network;
  private final Needs needs;
  private final FlatCosts flat;
  private final int firms;
  private final boolean[] leftOut;

  private EndlessFlows(Topology network, Needs needs, FlatCosts flat) {
    this.network = network;
    this.needs = needs;
    this.flat = flat;
    firms = network.firms.size();
    leftOut = new boolean[firms + network.links.size()];
  }

  static void report(Topology network, Needs needs, Checks check) {
    FlatCosts flat = new FlatCosts(network);
    int before = check.faults();
    CheapestPaths.report(network, needs, flat, check);
    boolean pathsTellAll =
        !network.hasCycle() && network.firms.stream().allMatch(firm -> firm.byproducts().isEmpty());
    if (check.faults() == before && !pathsTellAll && flat.anyNegative()) {
      new EndlessFlows(network, needs, flat).searchGroups(check);
    }
  }

  private void searchGroups(Checks check) {
    leaveOutWhatCannotGrow();
    double work = 0;
    for (int start = 0; start < firms && work < WORK; start++) {
      List<Integer> group = takeGroup(start);
      if (group.size() <= LARGEST_GROUP && group.stream().anyMatch(each -> cost(each) < 0)) {
        work += Math.pow(group.size(), 3);
        List<Integer> mix = endlessMix(group);
        if (!mix.isEmpty()) {
          report(check, mix);
        }
      }
    }
  }

  private double cost(int activity) {
    return activity < firms ? flat.ofFirm(activity) : flat.ofLink(activity - firms);
  }

  /** A firm cannot grow without a link for each input and one for its product. */
  private void leaveOutWhatCannotGrow() {
    int[] purchases = new int[needs.count()];
    int[] sales = new int[firms];
    for (int link = 0; link < network.links.size(); link++) {
      sales[network.seller[link]] += needs.carriesByproduct(link) ? 0 : 1;
      if (network.buyer[link] >= 0) {
        purchases[needs.metBy(link)]++;
      }
    }
    Deque<Integer> pending = new ArrayDeque<>();
    for (int activity = 0; activity < leftOut.length; activity++) {
      if (cost(activity) == BOUNDED || (activity < firms && sales[activity] == 0)) {
        StarvedFirms.mark(activity, leftOut, pending);
      }
    }
    while (!pending.isEmpty()) {
      int activity = pending.remove();
      int link = activity - firms;
      if (link < 0) {
        markLinks(activity, pending);
        continue;
      }
      if (!needs.carriesByproduct(link) && --sales[network.seller[link]] == 0) {
        StarvedFirms.mark(network.seller[link], leftOut, pending);
      }
      if (network.buyer[link] >= 0 && --purchases[needs.metBy(link)] == 0) {
        StarvedFirms.mark(network.buyer[link], leftOut, pending);
      }
    }
  }

  private void markLinks(int firm, Deque<Integer> pending) {
    for (int link = network.firstSale[firm]; link >= 0; link = network.nextSale[link]) {
      StarvedFirms.mark(firms + link, leftOut, pending);
    }
    for (int link = network.firstPurchase[firm]; link >= 0; link = network.nextPurchase[link]) {
      StarvedFirms.mark(firms + link, leftOut, pending);
    }
  }

  /** The activities that are connected to a firm, which are then left out of later groups. */
  private List<Integer> takeGroup(int start) {
    List<Integer> group = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>();
    StarvedFirms.mark(start, leftOut, pending);
    while (!pending.isEmpty()) {
      int activity = pending.remove();
      group.add(activity);
      int link = activity - firms;
      if (link < 0) {
        markLinks(activity, pending);
        continue;
      }
      StarvedFirms.mark(network.seller[link], leftOut, pending);
      if (network.buyer[link] >= 0) {
        StarvedFirms.mark(network.buyer[link], leftOut, pending);
      }
    }
    return group;
  }

  /** What a unit of each activity adds to each balance. A market takes any amount for nothing. */
  private Map<Balance, double[]> balances(List<Integer> group) {
    Map<Balance, double[]> rows = new LinkedHashMap<>();
    for (int column = 0; column < group.size(); column++) {
      for (Map.Entry<Balance, Double> term : terms(group.get(column)).entrySet()) {
        rows.computeIfAbsent(term.getKey(), key -> new double[group.size()])[column] =
            term.getValue();
      }
    }
    // A by-product that no link carries is simply discarded.
    rows.values().removeIf(row -> Arrays.stream(row).allMatch(units -> units >= 0));
    return rows;
  }

  private Map<Balance, Double> terms(int activity) {
    Products products = network.products;
    Map<Balance, Double> terms = new LinkedHashMap<>();
    int link = activity - firms;
    if (link < 0) {
      terms.put(new Balance(activity, Kind.PRODUCT, products.madeBy(activity)), 1.0);
      products
          .inputsOf(activity)
          .forEach((name, units) -> terms.put(new Balance(activity, Kind.INPUT, name), -units));
      network
          .firms
          .get(activity)
          .byproducts()
          .forEach((name, units) -> terms.put(new Balance(activity, Kind.BYPRODUCT, name), units));
      return terms;
    }
    Kind sold = needs.carriesByproduct(link) ? Kind.BYPRODUCT : Kind.PRODUCT;
    terms.put(new Balance(network.seller[link], sold, products.carriedBy(link)), -1.0);
    if (network.buyer[link] >= 0) {
      terms.put(new Balance(network.buyer[link], Kind.INPUT, products.carriedBy(link)), 1.0);
    }
    return terms;
  }

  /** The activities of a mix that is proven endless; none if no such mix is found. */
  private List<Integer> endlessMix(List<Integer> group) {
    Map<Balance, double[]> rows = balances(group);
    double[] costs = group.stream().mapToDouble(this::cost).toArray();
    double[] levels = cheapestLevels(rows, costs);
    boolean proven = relativeSum(costs, levels) < -100 * Tolerance.ELIMINATION;
    for (Map.Entry<Balance, double[]> row : rows.entrySet()) {
      double surplus = relativeSum(row.getValue(), levels);
      proven &=
          surplus >= -Tolerance.ELIMINATION
              && (surplus <= Tolerance.ELIMINATION || row.getKey().kind == Kind.BYPRODUCT);
    }
    return proven
        ? IntStream.range(0, levels.length)
            .filter(i -> levels[i] > 0)
            .mapToObj(group::get)
            .sorted()
            .toList()
        : List.of();
  }

  private static double[] cheapestLevels(Map<Balance, double[]> rows, double[] costs) {
    List<LinearConstraint> constraints = new ArrayList<>();
    rows.forEach(
        (balance, row) ->
            constraints.add(
                new LinearConstraint(
                    row, balance.kind == Kind.BYPRODUCT ? Relationship.GEQ : Relationship.EQ, 0)));
    double[] ones = new double[costs.length];
    Arrays.fill(ones, 1);
    constraints.add(new LinearConstraint(ones, Relationship.LEQ, 1));
    double subsidy = -Arrays.stream(costs).min().orElseThrow();
    try {
      double[] levels =
          new SimplexSolver()
              .optimize(
                  new LinearObjectiveFunction(
                      Arrays.stream(costs).map(cost -> cost / subsidy).toArray(), 0),
                  new LinearConstraintSet(constraints),
                  new NonNegativeConstraint(true),
                  PivotSelectionRule.BLAND,
                  new MaxIter(10 * costs.length))
              .getPoint();
      return Arrays.stream(levels)
          .map(level -> level > Tolerance.ELIMINATION ? level : 0)
          .toArray();
    } catch (MathIllegalStateException e) {
      // A search that fails proves nothing, and the model passes.
      return new double[costs.length];
    }
  }

  /** A weighted sum, as a share of the sum of its terms without their signs. */
  private static double relativeSum(double[] weights, double[] levels) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < levels.length; i++) {
      sum += weights[i] * levels[i];
      size += Math.abs(weights[i] * levels[i]);
    }
    return size == 0 ? 0 : sum / size;
  }

  private String id(int activity) {
    return activity < firms
        ? network.firms.get(activity).id()
        : network.links.get(activity - firms).id();
  }

  private void report(Checks check, List<Integer> mix) {
    int paid = mix.stream().filter(activity -> cost(activity) < 0).findFirst().orElseThrow();
    check.enter(paid < firms ? "firms" : "links", paid < firms ? paid : paid - firms);
    check.fault(
        "cost",
        "the model has no finite equilibrium: this negative cost pays for "
            + Spelling.list(mix.stream().map(this::id).toList())
            + " together at any scale, so their flows would grow for ever; raise it, or give one of"
            + " them a capacity or a quadratic cost");
  }
}
