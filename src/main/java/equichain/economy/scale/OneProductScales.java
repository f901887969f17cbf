package equichain.economy.scale;

import equichain.economy.CostCurves;
import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Estimates the scales of chains with one product. Their many routes can stand in for each other,
 * so all share one flow scale and one price scale. Only what is far smaller than the rest gets a
 * flow scale of its own.
 *
 * <p>The estimate spreads a trial quantity evenly over each tier, prices each market by its
 * cheapest path that can carry its share, and bisects for the quantity that those prices call for.
 * A maxPrice enters only in a chain with no costs, and a prohibitive cost only where it cannot be
 * avoided.
 */
final class OneProductScales {
  private static final int MOST_HALVINGS = 128;

  /** A trial quantity is small enough if the markets want this share of it. */
  static final double NEARLY_ALL = 0.7;

  /** No flow scale is more than this many times what can pass there. */
  private static final double MOST_EXCESS = 10;

  private final Economy economy;
  private final Network network;
  private final Structure structure;
  private final Scales scales;
  private final MarketGuess guess;
  private final double[] supplyReach;

  /** By balance, and of use only within the chain at hand. */
  private final double[] cost;

  private final double[] demandReach;

  OneProductScales(Terms terms, Scales scales, double[] supplyReach) {
    this.scales = scales;
    this.supplyReach = supplyReach;
    economy = terms.economy;
    network = terms.network;
    structure = network.structure;
    guess = new MarketGuess(economy);
    cost = new double[structure.balanceCount];
    demandReach = new double[structure.balanceCount];
  }

  void estimate(Chain chain) {
    new Estimate(chain).run();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** Arrays go by the position of a market in the chain. */
  private final class Estimate {
    private final int[] firms;
    private final int[] markets;
    private final int[] firmsInTier;
    private double leastUnitCost = Double.NaN;

    Estimate(Chain chain) {
      firms = chain.firms;
      markets = chain.markets;
      firmsInTier = new int[firms.length];
      for (int firm : firms) {
        firmsInTier[network.tier[firm]]++;
      }
    }

    void run() {
      double[] mostDemand = demandAt(pathCosts(0, false));
      if (mean(mostDemand) == 0) {
        mostDemand = demandAt(new double[markets.length]);
      }
      double most = mean(mostDemand);
      if (most == 0) {
        apply(1, fallbackPrice(0), mostDemand);
        return;
      }
      double demanded = quantityWanted(most);
      double supply = mostSupply(mostDemand);
      double quantity = supply > 0 ? Math.min(supply, demanded) : demanded;
      boolean scarce =
          supply > 0
              && supply < NEARLY_ALL * mean(demandAt(pathCosts(Math.min(supply, most), false)));
      // Here even a narrow path counts, or a small market could be priced by a prohibitive backup.
      double[] prices = pathCosts(quantity, false);
      for (int i = 0; i < prices.length; i++) {
        double own = mostDemand[i] * (scarce ? supply : quantity) / most;
        prices[i] =
            mostDemand[i] == 0 || Double.isInfinite(prices[i])
                ? 0
                : guess.price(markets[i], Math.abs(prices[i]), own, scarce);
      }
      double price = Scales.geometricMean(prices);
      // Lean toward the small markets, whose flows would otherwise drown in the tolerance.
      double lean = Math.max(1e-3, Math.min(1, Scales.geometricMean(mostDemand) / most));
      apply(quantity * lean, price > 0 ? price : fallbackPrice(quantity), mostDemand);
    }

    private double quantityWanted(double most) {
      int tooFew = -1;
      int enough = MOST_HALVINGS - 1;
      while (enough - tooFew > 1) {
        // Most models need few halvings, so try those first.
        int halvings = Math.min((tooFew + enough) / 2, 2 * tooFew + 3);
        double trial = Math.scalb(most, -halvings);
        if (mean(demandAt(pathCosts(trial, true))) >= NEARLY_ALL * trial) {
          enough = halvings;
        } else {
          tooFew = halvings;
        }
      }
      return enough == MOST_HALVINGS - 1 ? most : Math.scalb(most, -enough);
    }

    private void apply(double flow, double price, double[] mostDemand) {
      for (int i = 0; i < markets.length; i++) {
        demandReach[markets[i]] = mostDemand[i];
        scales.set(markets[i], lowered(flow, mostDemand[i]), price);
      }
      for (int i = firms.length - 1; i >= 0; i--) {
        double wanted = 0;
        for (int link : network.outgoing[firms[i]]) {
          wanted += network.leadsBack(link) ? flow : demandReach[structure.to[link]];
        }
        int output = structure.output(firms[i]);
        double own = lowered(lowered(flow, wanted), supplyReach[output]);
        scales.set(output, own, price);
        if (!network.produces(firms[i])) {
          demandReach[input(firms[i])] = wanted;
          scales.set(input(firms[i]), own, price);
        }
      }
    }

    private static double lowered(double flow, double reach) {
      return reach > 0 ? Math.min(flow, MOST_EXCESS * reach) : flow;
    }

    private int input(int firm) {
      return network.numbering.input(firm, 0);
    }

    /** The least marginal cost of serving each market when each gets a quantity. */
    private double[] pathCosts(double quantity, boolean widePathsOnly) {
      Arrays.stream(markets).forEach(market -> cost[market] = Double.POSITIVE_INFINITY);
      for (int firm : firms) {
        if (!network.produces(firm)) {
          cost[input(firm)] = Double.POSITIVE_INFINITY;
        }
      }
      // Bellman-Ford, up and down in turn, since a cheap path may run against the firms' order.
      boolean fell = true;
      for (int sweep = 0; fell && (sweep == 0 || structure.hasCycles); sweep++) {
        fell = false;
        for (int i = 0; i < firms.length; i++) {
          int firm = firms[sweep % 2 == 0 ? i : firms.length - 1 - i];
          double load = quantity * markets.length / firmsInTier[network.tier[firm]];
          fell |= offer(firm, load, widePathsOnly);
        }
      }
      return Arrays.stream(markets).mapToDouble(market -> cost[market]).toArray();
    }

    /** Returns whether the firm undercut any other. */
    private boolean offer(int firm, double wholeLoad, boolean widePathsOnly) {
      CostCurves costs = economy.costs;
      int work = structure.activity(firm);
      if (!carries(costs.capacity[work], widePathsOnly ? wholeLoad : 0)) {
        return false;
      }
      double load = Math.min(wholeLoad, costs.capacity[work]);
      double value = (network.produces(firm) ? 0 : cost[input(firm)]) + costs.marginal(work, load);
      double share = load / network.outgoing[firm].length;
      boolean undercut = false;
      for (int link : network.outgoing[firm]) {
        double delivered = value + costs.marginal(link, share) + economy.buyerCost(link, share);
        if (structure.hasCycles && isOnCycle(link)) {
          // A subsidy would lower the cost again on every lap.
          delivered = Math.max(delivered, cost[input(firm)]);
        }
        if (delivered < cost[structure.to[link]]
            && carries(costs.capacity[link], widePathsOnly ? share : 0)) {
          cost[structure.to[link]] = delivered;
          undercut = true;
        }
      }
      return undercut;
    }

    private boolean isOnCycle(int link) {
      return network.marketOf(link) < 0
          && network.ring[network.buyer[link]] == network.ring[network.seller[link]];
    }

    private static boolean carries(double capacity, double load) {
      return capacity > 0 && capacity >= load;
    }

    /** The least marginal cost above 0 of any one firm or link; 0 with none. */
    private double leastCost(double quantity) {
      return Arrays.stream(firms)
          .flatMap(
              firm ->
                  IntStream.concat(
                      IntStream.of(structure.activity(firm)),
                      Arrays.stream(network.outgoing[firm])))
          .mapToDouble(activity -> Math.abs(economy.unitCost(activity, quantity)))
          .filter(unitCost -> unitCost > 0)
          .min()
          .orElse(0);
    }

    private double leastUnitCost() {
      if (Double.isNaN(leastUnitCost)) {
        leastUnitCost = leastCost(0);
      }
      return leastUnitCost;
    }

    private double[] demandAt(double[] costs) {
      double[] demanded = new double[costs.length];
      Arrays.setAll(demanded, i -> guess.quantity(markets[i], costs[i], this::leastUnitCost));
      return demanded;
    }

    /** A bound on the mean delivery that capacities allow. */
    private double mostSupply(double[] mostDemand) {
      double production = 0;
      for (int firm : firms) {
        production += network.produces(firm) ? supplyReach[structure.output(firm)] : 0;
      }
      double deliveries = 0;
      for (int i = 0; i < markets.length; i++) {
        deliveries += Math.min(mostDemand[i], supplyReach[markets[i]]);
      }
      return Math.min(production, deliveries) / markets.length;
    }

    private double fallbackPrice(double quantity) {
      double[] highest = Arrays.stream(markets).mapToDouble(guess::highestPrice).toArray();
      return DoubleStream.of(leastCost(quantity), Scales.geometricMean(highest))
          .filter(price -> price > 0)
          .min()
          .orElse(1);
    }
  }
}
