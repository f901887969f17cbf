package equichain.model;

import java.util.Arrays;

/**
 * A typical flow and a typical price, estimated from the undisrupted model's data. Tolerances are
 * in these units, so the user's units do not matter.
 *
 * <p>The estimate spreads a trial quantity evenly over each tier, prices each market by its
 * cheapest path, and bisects for the quantity that those prices call for. A maxPrice enters only
 * where nothing else gives a price, and a prohibitive cost only where it cannot be avoided.
 */
@Internal
public record Scales(double flow, double price) {
  private static final int MOST_HALVINGS = 128;

  public static Scales of(Terms terms) {
    Estimate estimate = new Estimate(terms);
    double[] mostDemand = estimate.demandAt(estimate.pathCosts(0));
    if (mean(mostDemand) == 0) {
      mostDemand = estimate.demandAt(new double[terms.network.marketCount]);
    }
    double most = mean(mostDemand);
    if (most == 0) {
      return new Scales(1, estimate.fallbackPrice());
    }
    int tooFew = -1;
    int enough = MOST_HALVINGS - 1;
    while (enough - tooFew > 1) {
      // Most models need few halvings, so try those first.
      int halvings = Math.min((tooFew + enough) / 2, 2 * tooFew + 3);
      double trial = Math.scalb(most, -halvings);
      if (mean(estimate.demandAt(estimate.pathCosts(trial))) >= 0.7 * trial) {
        enough = halvings;
      } else {
        tooFew = halvings;
      }
    }
    double demanded = enough == MOST_HALVINGS - 1 ? most : Math.scalb(most, -enough);
    double supply = estimate.mostSupply(mostDemand);
    boolean scarce = supply > 0 && supply < 0.7 * demanded;
    double quantity = scarce ? supply : demanded;
    double[] prices = estimate.pathCosts(quantity);
    for (int k = 0; k < prices.length; k++) {
      prices[k] =
          mostDemand[k] == 0
              ? 0
              : estimate.price(k, Math.abs(prices[k]), mostDemand[k] * quantity / most, scarce);
    }
    double price = geometricMean(prices);
    // Lean toward the small markets, whose flows would otherwise drown in the tolerance.
    double lean = Math.max(1e-3, Math.min(1, geometricMean(mostDemand) / most));
    return new Scales(quantity * lean, price > 0 ? price : estimate.fallbackPrice());
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** Of the positive, finite values; 0 with none. */
  private static double geometricMean(double[] values) {
    var logarithms = Arrays.stream(values).filter(v -> v > 0 && Double.isFinite(v)).map(Math::log);
    return Math.exp(logarithms.average().orElse(Double.NEGATIVE_INFINITY));
  }

  private static final class Estimate {
    private final Terms terms;
    private final Network network;
    private final DemandCurves demand;
    private final int[] firmsInTier;

    Estimate(Terms terms) {
      this.terms = terms;
      network = terms.network;
      demand = terms.demand;
      firmsInTier = new int[network.firmCount];
      for (int tier : network.tier) {
        firmsInTier[tier]++;
      }
    }

    /** By market, the least marginal cost of serving it when each market gets a quantity. */
    double[] pathCosts(double quantity) {
      double[] cost = new double[network.agentCount()];
      Arrays.fill(cost, Double.POSITIVE_INFINITY);
      for (int firm : network.upstreamFirst) {
        if (terms.firms.capacity[firm] == 0) {
          continue;
        }
        double load =
            Math.min(
                terms.firms.capacity[firm],
                quantity * network.marketCount / firmsInTier[network.tier[firm]]);
        double value = (network.produces(firm) ? 0 : cost[firm]) + terms.firms.marginal(firm, load);
        double share = load / network.outgoing[firm].length;
        for (int link : network.outgoing[firm]) {
          double delivered =
              value + terms.links.marginal(link, share) + terms.buyerCost(link, share);
          if (delivered < cost[network.buyer[link]] && terms.links.capacity[link] > 0) {
            cost[network.buyer[link]] = delivered;
          }
        }
      }
      return Arrays.copyOfRange(cost, network.firmCount, cost.length);
    }

    double[] demandAt(double[] costs) {
      double[] demanded = new double[costs.length];
      for (int k = 0; k < costs.length; k++) {
        if (Double.isFinite(costs[k]) && costs[k] <= demand.maxPrice[k]) {
          double floor = demand.elasticity[k] > 0 ? 1e-9 * demand.maxPrice[k] : 0;
          demanded[k] = Math.max(0, demand.at(k, costs[k] > 0 ? costs[k] : floor, 0));
        }
      }
      return demanded;
    }

    /** A bound on the mean delivery that capacities allow. */
    double mostSupply(double[] mostDemand) {
      double[] reach = new double[network.agentCount()];
      double production = 0;
      for (int firm : network.upstreamFirst) {
        double most =
            Math.min(
                terms.firms.capacity[firm],
                network.produces(firm) ? Double.POSITIVE_INFINITY : reach[firm]);
        production += network.produces(firm) ? most : 0;
        for (int link : network.outgoing[firm]) {
          double capacity = terms.links.capacity[link];
          reach[network.buyer[link]] += capacity < most ? capacity : most;
        }
      }
      double deliveries = 0;
      for (int k = 0; k < mostDemand.length; k++) {
        deliveries += Math.min(mostDemand[k], reach[network.firmCount + k]);
      }
      return Math.min(production, deliveries) / mostDemand.length;
    }

    double price(int market, double cost, double quantity, boolean scarce) {
      double price = cost;
      if (scarce && demand.respondsToPrice(market)) {
        price = Math.max(price, demand.priceFor(market, quantity, 0));
      }
      int owners = network.cournotOwners[market];
      if (owners > 0 && demand.slope[market] > 0) {
        price = Math.max(price, cost + quantity / demand.slope[market] / (owners + 1));
      }
      return Math.min(price, demand.maxPrice[market]);
    }

    double fallbackPrice() {
      double[] highest = demand.maxPrice.clone();
      for (int k = 0; k < highest.length; k++) {
        if (demand.slope[k] > 0) {
          highest[k] = Math.min(highest[k], demand.priceFor(k, 0, 0));
        }
      }
      double price = geometricMean(highest);
      return price > 0 ? price : 1;
    }
  }
}
