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

/**
 * Finds paths on which flow would grow for ever.
 *
 * <p>Along a path with no capacity, the equilibrium conditions add up to: marginal cost ≥ market
 * price ≥ 0. If nothing on the path makes marginal cost rise, a negative unit cost contradicts
 * that. So does a cost of 0 toward isoelastic demand, which is infinite at that price. One pass
 * over the firms finds the cheapest such way to make each product from all of its inputs. Cycles
 * take further passes, and every pass gives true costs, so stopping early is safe.
 */
final class EndlessFlows {
  /** The share of the sum of a cost's terms, without their signs, that may be a rounding error. */
  static final double ROUNDING = Tolerance.ROUNDING;

  private static final int PASSES = 20;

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

  EndlessFlows(Topology network, Needs needs, FlatCosts flat) {
    this.network = network;
    this.needs = needs;
    this.flat = flat;
    cost = new double[network.firms.size()];
    Arrays.fill(cost, BOUNDED);
    size = new double[cost.length];
    cheapestLink = Topology.filled(cost.length);
    source = Topology.filled(needs.count());
  }

  void report(Checks check) {
    boolean changed = true;
    for (int pass = 0; changed && pass < (network.hasCycle() ? PASSES : 1); pass++) {
      changed = false;
      for (int firm : network.downstream) {
        changed |= lowerCost(firm);
      }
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
