package equichain.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Finds paths on which flow would grow for ever.
 *
 * <p>Along a path with no capacity, the equilibrium conditions add up to: marginal cost ≥ market
 * price ≥ 0. If nothing on the path makes marginal cost rise, a negative unit cost contradicts
 * that. So does a cost of 0 toward isoelastic demand, which is infinite at that price. One pass of
 * shortest paths over the links finds the cheapest such path to each market.
 */
final class EndlessFlows {
  private static final double BOUNDED = Double.POSITIVE_INFINITY;

  /** The share of a path's largest term that may be a rounding error. */
  private static final double ROUNDING = 1e-12;

  private final Topology network;

  EndlessFlows(Topology network) {
    this.network = network;
  }

  void report(Checks check) {
    int firms = network.firms.size();
    double[] ownCost = new double[firms];
    double[] inputCost = new double[firms + network.markets.size()];
    int[] cheapestLink = Topology.filled(inputCost.length);
    Arrays.fill(inputCost, BOUNDED);
    for (int i = 0; i < firms; i++) {
      ownCost[i] = unitCost(network.firms.get(i));
      inputCost[i] = network.isProducer(i) ? 0 : BOUNDED;
    }
    for (int link : network.downstream) {
      int seller = network.seller[link];
      int buyer = network.buyer[link] >= 0 ? network.buyer[link] : firms + network.market[link];
      double cost = inputCost[seller] + ownCost[seller];
      cost += cost == BOUNDED ? 0 : unitCost(link);
      if (cost < inputCost[buyer]) {
        inputCost[buyer] = cost;
        cheapestLink[buyer] = link;
      }
    }
    for (int i = 0; i < network.markets.size(); i++) {
      if (inputCost[firms + i] <= 0) {
        List<Integer> path = new ArrayList<>();
        double largestTerm = 0;
        for (int link = cheapestLink[firms + i];
            link >= 0;
            link = cheapestLink[network.seller[link]]) {
          path.add(link);
          largestTerm = Math.max(largestTerm, Math.abs(ownCost[network.seller[link]]));
          largestTerm = Math.max(largestTerm, Math.abs(unitCost(link)));
        }
        Collections.reverse(path);
        Demand demand = network.markets.get(i).demand();
        if (inputCost[firms + i] < -ROUNDING * largestTerm
            || (demand instanceof Demand.Isoelastic && demand.level().mean() > 0)) {
          report(check, path, inputCost[firms + i]);
        }
      }
    }
  }

  private void report(Checks check, List<Integer> path, double cost) {
    int last = path.get(path.size() - 1);
    check.enter("links", last, network.links.get(last).id());
    check.fault(
        "",
        "the model has no finite equilibrium: the path "
            + network.route(path)
            + " costs "
            + Checks.show(cost)
            + " a unit however much it carries, so its flow would grow for ever; raise that cost,"
            + " or give the path a capacity or a quadratic cost");
  }

  /** An upper bound on a firm's marginal cost at any throughput, where it has one. */
  private static double unitCost(Firm firm) {
    for (double weight : firm.cost().rivals().values()) {
      if (weight > 0) {
        return BOUNDED;
      }
    }
    double robustCharge = firm.robust() == null ? 0 : firm.robust().unitCharge(firm.cost());
    return unitCost(firm.cost(), firm.risk(), firm.capacity()) + robustCharge;
  }

  private double unitCost(int position) {
    Link link = network.links.get(position);
    Firm seller = network.firms.get(network.seller[position]);
    boolean markedUp = network.market[position] >= 0 && seller.conduct() == Firm.Conduct.COURNOT;
    return markedUp || link.buyerCost().slope() > 0
        ? BOUNDED
        : unitCost(link.cost(), seller.risk(), link.capacity()) + link.buyerCost().base();
  }

  private static double unitCost(Cost cost, Risk risk, double capacity) {
    Cost.Power power = cost.power();
    if (Double.isFinite(capacity)
        || cost.quadratic() > 0
        || risk.quadraticCharge(cost.linear()) > 0
        || (power != null && power.exponent() > 1 && power.coefficient() > 0)) {
      return BOUNDED;
    }
    return risk.plannedValue(cost.linear()) + (power == null ? 0 : power.coefficient());
  }
}
