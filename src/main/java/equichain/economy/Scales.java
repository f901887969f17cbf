package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A typical flow and a typical price, estimated from the undisrupted model's data. Tolerances are
 * in these units, so the user's units do not matter.
 *
 * <p>The estimate spreads a trial quantity evenly over each tier, prices each market by its
 * cheapest path that can carry its share, and bisects for the quantity that those prices call for.
 * It errs low, since too large a scale would pass wrong answers. A maxPrice enters only in a model
 * with no costs, and a prohibitive cost only where it cannot be avoided.
 */
@Internal
public record Scales(double flow, double price) {
  private static final int MOST_HALVINGS = 128;
  private static final double DWARFS = 1e3;

  public static Scales of(Terms terms) {
    Estimate estimate = new Estimate(terms);
    double[] mostDemand = estimate.demandAt(estimate.pathCosts(0, false));
    if (mean(mostDemand) == 0) {
      mostDemand = estimate.demandAt(new double[terms.network.marketCount]);
    }
    double most = mean(mostDemand);
    if (most == 0) {
      return new Scales(1, estimate.fallbackPrice(0));
    }
    int tooFew = -1;
    int enough = MOST_HALVINGS - 1;
    while (enough - tooFew > 1) {
      // Most models need few halvings, so try those first.
      int halvings = Math.min((tooFew + enough) / 2, 2 * tooFew + 3);
      double trial = Math.scalb(most, -halvings);
      if (mean(estimate.demandAt(estimate.pathCosts(trial, true))) >= 0.7 * trial) {
        enough = halvings;
      } else {
        tooFew = halvings;
      }
    }
    double demanded = enough == MOST_HALVINGS - 1 ? most : Math.scalb(most, -enough);
    double supply = estimate.mostSupply(mostDemand);
    double quantity = supply > 0 ? Math.min(supply, demanded) : demanded;
    boolean scarce =
        supply > 0
            && supply
                < 0.7 * mean(estimate.demandAt(estimate.pathCosts(Math.min(supply, most), false)));
    // Here even a narrow path counts, or a small market could be priced by a prohibitive backup.
    double[] prices = estimate.pathCosts(quantity, false);
    for (int k = 0; k < prices.length; k++) {
      prices[k] =
          mostDemand[k] == 0 || Double.isInfinite(prices[k])
              ? 0
              : estimate.price(
                  k,
                  Math.abs(prices[k]),
                  mostDemand[k] * (scarce ? supply : quantity) / most,
                  scarce);
    }
    double price = geometricMean(prices);
    // Lean toward the small markets, whose flows would otherwise drown in the tolerance.
    double lean = Math.max(1e-3, Math.min(1, geometricMean(mostDemand) / most));
    return new Scales(quantity * lean, price > 0 ? price : estimate.fallbackPrice(quantity));
  }

  /**
   * These scales, but each that dwarfs all of a state's flows, or all its prices, brought near
   * them.
   */
  public Scales fittedTo(Terms terms, State state) {
    double volume = 0;
    double dearest = 0;
    for (int k = 0; k < state.price.length; k++) {
      // Where nothing is traded, linear demand is still a difference of large terms.
      double rounding = terms.demand.elasticity[k] > 0 ? 0 : 1e-3 * Math.abs(terms.demand.level[k]);
      volume =
          Math.max(
              volume,
              Math.max(rounding, Math.max(state.delivered(k), terms.demand.at(k, state.price))));
      dearest = Math.max(dearest, state.price[k]);
    }
    if (price > DWARFS * dearest) {
      // Prices of 0 are fine if the scale can tell the costs apart.
      dearest = Math.max(dearest, new Estimate(terms).leastCost(volume));
    }
    boolean wanted = Arrays.stream(terms.demand.level).anyMatch(level -> level > 0);
    return new Scales(
        wanted && volume > 0 && flow > DWARFS * volume ? DWARFS / 2 * volume : flow,
        dearest > 1e-15 * price && price > DWARFS * dearest ? DWARFS / 2 * dearest : price);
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
    private double leastUnitCost = Double.NaN;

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
    double[] pathCosts(double quantity, boolean widePathsOnly) {
      double[] cost = new double[network.agentCount()];
      Arrays.fill(cost, Double.POSITIVE_INFINITY);
      for (int firm : network.upstreamFirst) {
        double load = quantity * network.marketCount / firmsInTier[network.tier[firm]];
        if (!carries(terms.firms.capacity[firm], widePathsOnly ? load : 0)) {
          continue;
        }
        load = Math.min(load, terms.firms.capacity[firm]);
        double value = (network.produces(firm) ? 0 : cost[firm]) + terms.firms.marginal(firm, load);
        double share = load / network.outgoing[firm].length;
        for (int link : network.outgoing[firm]) {
          double delivered =
              value + terms.links.marginal(link, share) + terms.buyerCost(link, share);
          if (delivered < cost[network.buyer[link]]
              && carries(terms.links.capacity[link], widePathsOnly ? share : 0)) {
            cost[network.buyer[link]] = delivered;
          }
        }
      }
      return Arrays.copyOfRange(cost, network.firmCount, cost.length);
    }

    private static boolean carries(double capacity, double load) {
      return capacity > 0 && capacity >= load;
    }

    /** The least marginal cost above 0 of any one firm or link; 0 with none. */
    double leastCost(double quantity) {
      DoubleStream firms =
          IntStream.range(0, network.firmCount)
              .mapToDouble(firm -> terms.firms.marginal(firm, quantity));
      DoubleStream links =
          IntStream.range(0, network.linkCount)
              .mapToDouble(
                  link -> terms.links.marginal(link, quantity) + terms.buyerCost(link, quantity));
      return DoubleStream.concat(firms, links)
          .map(Math::abs)
          .filter(cost -> cost > 0)
          .min()
          .orElse(0);
    }

    double[] demandAt(double[] costs) {
      double[] demanded = new double[costs.length];
      for (int k = 0; k < costs.length; k++) {
        if (Double.isFinite(costs[k]) && costs[k] <= demand.maxPrice[k]) {
          double price = costs[k] > 0 ? costs[k] : demand.elasticity[k] > 0 ? freePrice(k) : 0;
          demanded[k] = Math.max(0, demand.at(k, price, 0));
        }
      }
      return demanded;
    }

    /** Stands in for a price of 0, at which isoelastic demand is infinite. */
    private double freePrice(int market) {
      if (Double.isNaN(leastUnitCost)) {
        leastUnitCost = leastCost(0);
      }
      return leastUnitCost > 0
          ? Math.min(leastUnitCost, demand.maxPrice[market])
          : 1e-9 * demand.maxPrice[market];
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
      return Math.min(price, highestPrice(market));
    }

    private double highestPrice(int market) {
      double choke =
          demand.slope[market] > 0 && demand.level[market] > 0
              ? demand.priceFor(market, 0, 0)
              : Double.POSITIVE_INFINITY;
      return Math.min(choke, demand.maxPrice[market]);
    }

    double fallbackPrice(double quantity) {
      double[] highest =
          IntStream.range(0, network.marketCount).mapToDouble(this::highestPrice).toArray();
      return DoubleStream.of(leastCost(quantity), geometricMean(highest))
          .filter(price -> price > 0)
          .min()
          .orElse(1);
    }
  }
}
