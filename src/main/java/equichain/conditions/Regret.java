package equichain.conditions;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.Sellers;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The most that one firm could gain by changing its own quantities, each by up to one flow scale.
 * It comes from the firm's objective, and not from the conditions.
 *
 * <p>For a Cournot firm whose markets are tied to others by cross terms, there is no formula. Its
 * owner's true revenue is found by clearing all those markets anew. The slopes of that revenue give
 * a direction, and the gain is the best true one along it. It may fall short of the greatest gain,
 * but is 0 only where no small change pays.
 */
@Internal
public final class Regret {
  /** In flow scales. */
  private static final double NUDGE = 1e-5;

  private static final int MOST_CLEARING_SWEEPS = 2000;

  private final Terms terms;
  private final Scales scales;
  private final State seen;
  private final int firm;
  private final int[] links;

  /** The markets whose prices the firm can move, and for each the owner's sales and the others'. */
  private final int[] markets;

  private final double[] ownSales;
  private final double[] otherSales;
  private final double[] prices;

  private Regret(Terms terms, Scales scales, int firm, State seen, int[] cournotLinks) {
    this.terms = terms;
    this.scales = scales;
    this.firm = firm;
    this.seen = seen;
    Network network = terms.network;
    links = network.outgoing[firm];
    markets =
        Arrays.stream(cournotLinks)
            .flatMap(
                link -> Arrays.stream(network.structure.sellers.clusterOf(network.marketOf(link))))
            .distinct()
            .sorted()
            .toArray();
    ownSales = new double[markets.length];
    otherSales = new double[markets.length];
    String owner = network.firm(firm).ownerOrSelf();
    for (int i = 0; i < markets.length; i++) {
      for (int link : network.into(markets[i])) {
        Firm seller = network.firm(network.seller[link]);
        boolean owned =
            seller.conduct() == Firm.Conduct.COURNOT && seller.ownerOrSelf().equals(owner);
        (owned ? ownSales : otherSales)[i] += network.structure.arrives(link) * seen.flow[link];
      }
    }
    prices = seen.marketPrices();
  }

  public static double of(Terms terms, Scales scales, int firm, State seen) {
    Network network = terms.network;
    Sellers sellers = network.structure.sellers;
    int[] cournotLinks = Arrays.stream(network.outgoing[firm]).filter(sellers::isCournot).toArray();
    if (Arrays.stream(cournotLinks)
        .allMatch(link -> sellers.clusterOf(network.marketOf(link)).length == 1)) {
      return Math.max(0, new PlainReply(terms, scales, firm, seen, 1, market -> 0).gain());
    }
    Regret search = new Regret(terms, scales, firm, seen, cournotLinks);
    // At a price cap, revenue has one slope for selling more and another for selling less.
    return Math.max(0, Math.max(search.bestGain(NUDGE), search.bestGain(-NUDGE)));
  }

  private double bestGain(double nudge) {
    double present = revenue(ownSales);
    PlainReply reply =
        new PlainReply(terms, scales, firm, seen, 1, market -> spillover(market, nudge, present));
    return new BrentOptimizer(1e-6, 1e-9)
        .optimize(
            new MaxEval(1000),
            new UnivariateObjectiveFunction(
                share ->
                    reply.gainBesideCournotRevenue(share)
                        + revenue(salesAt(reply, share))
                        - present),
            GoalType.MAXIMIZE,
            new SearchInterval(0, 1))
        .getValue();
  }

  /**
   * What has to be added to the owner's sales for the plain markup to give revenue's true slope.
   */
  private double spillover(int market, double nudge, double present) {
    int i = Arrays.binarySearch(markets, market);
    double step = nudge * scales.flowAt(market);
    double[] nudged = ownSales.clone();
    nudged[i] += step;
    double marginalRevenue = (revenue(nudged) - present) / step;
    double price = seen.price[market];
    return (price - marginalRevenue) * terms.demand.response(market, price) - ownSales[i];
  }

  private double[] salesAt(PlainReply reply, double share) {
    double[] sales = ownSales.clone();
    for (int i = 0; i < links.length; i++) {
      int market = terms.network.marketOf(links[i]);
      if (market >= 0) {
        sales[Arrays.binarySearch(markets, market)] +=
            share * (reply.flow(i) - seen.flow[links[i]]);
      }
    }
    return sales;
  }

  /** A market that does not respond to price keeps the one that it has, and is left out. */
  private double revenue(double[] sales) {
    DemandCurves demand = terms.demand;
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MOST_CLEARING_SWEEPS; sweep++) {
      moved = false;
      for (int i = 0; i < markets.length; i++) {
        int k = markets[i];
        if (demand.respondsToPrice(k)) {
          double clearing =
              demand.priceFor(
                  k, Math.max(0, sales[i] + otherSales[i]), demand.crossShift(k, prices));
          double price = Math.max(0, Math.min(demand.maxPrice[k], clearing));
          moved |= Math.abs(price - prices[k]) > Tolerance.ARITHMETIC * (price + scales.priceAt(k));
          // Half steps later on keep markets that push each other opposite ways from circling.
          prices[k] = sweep < MOST_CLEARING_SWEEPS / 20 ? price : (price + prices[k]) / 2;
        }
      }
    }
    return IntStream.range(0, markets.length)
        .filter(i -> demand.respondsToPrice(markets[i]))
        .mapToDouble(i -> sales[i] * prices[markets[i]])
        .sum();
  }
}
