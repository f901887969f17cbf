package equichain.model.check;

import static equichain.model.check.FlatCosts.BOUNDED;

import equichain.model.Demand;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The quick filter before {@link EndlessFlows}: Bellman and Ford's passes find the cheapest
 * unlimited way to make each product, in a network of any size. Stopping early can miss a long
 * cycle, but never refuses a sound model.
 *
 * <p>Along a path with no capacity, the equilibrium conditions add up to: marginal cost ≥ market
 * price ≥ 0. If nothing on the path makes marginal cost rise, a negative unit cost contradicts
 * that. So does a cost of 0 toward isoelastic demand, which is infinite at that price.
 */
final class CheapestPaths {
  /** The share of the sum of a cost's terms, without their signs, that may be a rounding error. */
  private static final double ROUNDING = Tolerance.ROUNDING;

  private static final int PASSES = 20;

  /** A search for cycles takes up to so many, while its visits to firms and links allow. */
  private static final int MOST_PASSES = 1_000;

  private static final int VISITS = 20_000_000;

  private final Topology network;
  private final Needs needs;
  private final FlatCosts flat;

  /** By firm: the least cost of a unit of its product, and the size of that cost's terms. */
  private final double[] cost;

  private final double[] size;

  /** By firm: the link that brings the input that adds least to that cost. */
  private final int[] cheapestLink;

  /** By need: the link that meets it at the least cost. */
  private final int[] source;

  private CheapestPaths(Topology network, Needs needs, FlatCosts flat, double firstCost) {
    this.network = network;
    this.needs = needs;
    this.flat = flat;
    cost = new double[network.firms.size()];
    Arrays.fill(cost, firstCost);
    size = new double[cost.length];
    cheapestLink = Topology.filled(cost.length);
    source = Topology.filled(needs.count());
  }

  static void report(Topology network, Needs needs, FlatCosts flat, Checks check) {
    int before = check.faults();
    if (network.hasCycle() && flat.anyNegative()) {
      // A cycle needs no source, so here every firm starts with its goods for nothing.
      new CheapestPaths(network, needs, flat, 0).reportCycles(check);
    }
    if (check.faults() == before) {
      new CheapestPaths(network, needs, flat, BOUNDED).reportPaths(check);
    }
  }

  /** One pass over some firms, which says whether any cost fell. */
  private boolean lowerCosts(IntPredicate firms) {
    boolean changed = false;
    for (int firm : network.downstream) {
      changed |= firms.test(firm) && lowerCost(firm);
    }
    return changed;
  }

  /** The passes only propose cycles of firms with one input. Each is then added up by itself. */
  private void reportCycles(Checks check) {
    int affordable = VISITS / (cost.length + network.links.size());
    int passes = Math.max(PASSES, Math.min(MOST_PASSES, affordable));
    int before = check.faults();
    IntPredicate hasOneInput = firm -> needs.end(firm) - needs.first(firm) == 1;
    for (int pass = 0;
        pass < passes && check.faults() == before && lowerCosts(hasOneInput);
        pass++) {
      network.cyclesAmong(cheapestLink).forEach(cycle -> reportIfEndless(cycle, check));
    }
  }

  private void reportIfEndless(List<Integer> cycle, Checks check) {
    double taken = 1;
    double total = 0;
    double terms = 0;
    for (int link : cycle) {
      int firm = network.buyer[link];
      double units = needs.units(needs.first(firm));
      taken *= units;
      total = flat.ofFirm(firm) + units * (total + flat.ofLink(link));
      terms = Math.abs(flat.ofFirm(firm)) + units * (terms + Math.abs(flat.ofLink(link)));
    }
    if (Math.abs(taken - 1) <= ROUNDING && total < -ROUNDING * terms) {
      int last = Collections.max(cycle);
      check.enter("links", last);
      check.fault(
          "",
          "the model has no finite equilibrium: the cycle "
              + network.route(cycle)
              + " costs "
              + Spelling.number(total)
              + " a unit however much it carries, so goods would go round it for ever; raise that"
              + " cost, or give the cycle a capacity or a quadratic cost");
    }
  }

  private void reportPaths(Checks check) {
    int passes = network.hasCycle() ? PASSES : 1;
    while (passes > 0 && lowerCosts(firm -> true)) {
      passes--;
    }
    int[] cheapestSale = Topology.filled(network.markets.size());
    for (int link = 0; link < network.links.size(); link++) {
      if (network.market[link] >= 0) {
        keepCheaper(link, cheapestSale, network.market[link]);
      }
    }
    for (int link : cheapestSale) {
      if (link == Topology.NONE) {
        continue;
      }
      Demand demand = network.markets.get(network.market[link]).demand();
      if (delivered(link) < -ROUNDING * deliveredSize(link)
          || (delivered(link) <= 0
              && demand instanceof Demand.Isoelastic
              && demand.effectiveLevel().mean() > 0)) {
        report(check, link, "");
      } else if (demand.minPrice() > 0
          && delivered(link) <= demand.minPrice() + ROUNDING * deliveredSize(link)) {
        report(check, link, ", and the salvage is " + Spelling.number(demand.minPrice()));
      }
    }
  }

  /** The cost of a unit at a link's end. A by-product has none of its own. */
  private double delivered(int link) {
    double made = cost[network.seller[link]];
    return made == BOUNDED || needs.carriesByproduct(link) ? BOUNDED : made + flat.ofLink(link);
  }

  private double deliveredSize(int link) {
    return size[network.seller[link]] + Math.abs(flat.ofLink(link));
  }

  private void keepCheaper(int link, int[] cheapest, int buyer) {
    if (delivered(link) < (cheapest[buyer] < 0 ? BOUNDED : delivered(cheapest[buyer]))) {
      cheapest[buyer] = link;
    }
  }

  private boolean lowerCost(int firm) {
    double total = flat.ofFirm(firm);
    if (total == BOUNDED) {
      return false;
    }
    for (int link = network.firstPurchase[firm]; link >= 0; link = network.nextPurchase[link]) {
      keepCheaper(link, source, needs.metBy(link));
    }
    double terms = Math.abs(total);
    double least = BOUNDED;
    int leastLink = Topology.NONE;
    for (int need = needs.first(firm); need < needs.end(firm); need++) {
      if (source[need] == Topology.NONE) {
        return false;
      }
      double term = needs.units(need) * delivered(source[need]);
      total += term;
      terms += needs.units(need) * deliveredSize(source[need]);
      if (term < least) {
        least = term;
        leastLink = source[need];
      }
    }
    if (!(total + ROUNDING * terms < cost[firm])) {
      return false;
    }
    cost[firm] = total;
    size[firm] = terms;
    cheapestLink[firm] = leastLink;
    return true;
  }

  private void report(Checks check, int last, String reward) {
    List<Integer> path = new ArrayList<>();
    boolean[] passed = new boolean[cost.length];
    for (int link = last; link >= 0; link = cheapestLink[network.seller[link]]) {
      path.add(link);
      if (passed[network.seller[link]]) {
        break;
      }
      passed[network.seller[link]] = true;
    }
    Collections.reverse(path);
    check.enter("links", last);
    check.fault(
        "",
        "the model has no finite equilibrium: the path "
            + network.route(path)
            + " costs "
            + Spelling.number(delivered(last))
            + " a unit however much it carries"
            + reward
            + ", so its flow would grow for ever; raise that cost,"
            + " or give the path a capacity or a quadratic cost");
  }
}
