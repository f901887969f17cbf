package equichain.simulation;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The latest period's profits and service, once its random costs and demands are drawn. Every
 * random value is drawn in every period, used or not, so that compared models meet the same draws.
 */
@Internal
public final class Accounts {
  /** A shortfall below this share of a market's want is the agents' tolerance, not a shortage. */
  private static final double DUST = 1e-7;

  /** A random unit cost of a firm or link. */
  private record RandomCost(int object, int payer, double mean, DoubleSupplier draws) {}

  private final Network network;
  private final Scales scales;
  private final Settlement opening;
  private final Stocks stocks;
  private final List<RandomCost> randomCosts = new ArrayList<>();
  private final DoubleSupplier[] demands;
  private final double[] priceWeight;
  private final double openingProfit;
  private final double[] profit;
  private final double[] wanted;
  private Settlement settlement;

  Accounts(
      Network network, Scales scales, RandomStreams streams, Settlement opening, Stocks stocks) {
    this.network = network;
    this.scales = scales;
    this.opening = opening;
    this.stocks = stocks;
    settlement = opening;
    double margins = 0;
    for (int firm = 0; firm < network.firmCount; firm++) {
      addCost(firm, firm, network.firm(firm).cost().linear(), streams);
      margins += opening.expectedMargin(firm);
    }
    for (int link = 0; link < network.linkCount; link++) {
      addCost(
          network.agentCount() + link,
          network.seller[link],
          network.link(link).cost().linear(),
          streams);
    }
    openingProfit = margins - stocks.fullHoldingCost();
    demands =
        network.model.markets().stream()
            .map(market -> streams.draws(market.demand().level(), "demand", market.id()))
            .toArray(DoubleSupplier[]::new);
    priceWeight = new double[network.marketCount];
    Arrays.setAll(priceWeight, opening::delivered);
    double total = Arrays.stream(priceWeight).sum();
    boolean traded =
        IntStream.range(0, priceWeight.length)
            .anyMatch(k -> priceWeight[k] > DUST * scales.flowAt(k));
    Arrays.setAll(priceWeight, k -> traded ? priceWeight[k] / total : 1.0 / priceWeight.length);
    profit = new double[network.firmCount];
    wanted = new double[network.marketCount];
  }

  private void addCost(int object, int payer, RandomValue cost, RandomStreams streams) {
    if (cost.isRandom()) {
      randomCosts.add(
          new RandomCost(
              object, payer, cost.mean(), streams.draws(cost, "cost", network.id(object))));
    }
  }

  PeriodTotals close(int period, Settlement latest, int rounds, boolean settled, int disruptions) {
    settlement = latest;
    stocks.turnOver(latest.shipped());
    double stock = 0;
    for (int firm = 0; firm < profit.length; firm++) {
      profit[firm] = expectedProfit(firm);
      stock += stocks.level(firm);
    }
    double baselineProfit = openingProfit;
    for (RandomCost cost : randomCosts) {
      double surprise = cost.draws().getAsDouble() - cost.mean();
      profit[cost.payer()] -=
          surprise * latest.terms().factors.cost(cost.object()) * quantity(latest, cost.object());
      baselineProfit -= surprise * quantity(opening, cost.object());
    }
    double delivered = 0;
    double allWanted = 0;
    double served = 0;
    double baselineWanted = 0;
    double baselineServed = 0;
    for (int k = 0; k < wanted.length; k++) {
      double drawn = demands[k].getAsDouble();
      wanted[k] = wantedUnder(latest.terms(), k, drawn);
      delivered += latest.delivered(k);
      allWanted += wanted[k];
      served += served(latest.delivered(k), wanted[k]);
      double undisrupted = wantedUnder(opening.terms(), k, drawn);
      baselineWanted += undisrupted;
      baselineServed += served(opening.delivered(k), undisrupted);
    }
    double allProfit = 0;
    for (double own : profit) {
      allProfit += own;
    }
    return new PeriodTotals(
        period,
        delivered,
        allWanted,
        served,
        baselineWanted,
        baselineServed,
        meanPrice(latest),
        allProfit,
        baselineProfit,
        stock,
        rounds,
        settled,
        disruptions);
  }

  private double quantity(Settlement of, int object) {
    return of.shipped().flow[network.activity(object)];
  }

  private double wantedUnder(Terms terms, int market, double drawn) {
    double quantity = terms.demand.drawn(market, drawn, opening.shipped().price);
    return quantity < DUST * scales.flowAt(market) ? 0 : quantity;
  }

  private double served(double delivered, double want) {
    return want - delivered < DUST * want ? want : delivered < DUST * want ? 0 : delivered;
  }

  /** A market that is shut has no price worth counting, unless all are. */
  private double meanPrice(Settlement of) {
    DemandCurves demand = of.terms().demand;
    double all = 0;
    double open = 0;
    double openWeight = 0;
    for (int k = 0; k < priceWeight.length; k++) {
      double weighted = priceWeight[k] * of.shipped().price[k];
      all += weighted;
      if (demand.respondsToPrice(k) || demand.level[k] > 0) {
        open += weighted;
        openWeight += priceWeight[k];
      }
    }
    return openWeight > 0 ? open / openWeight : all;
  }

  /** The markets' mean price at the opening, weighted as in every period. */
  public double openingPrice() {
    return meanPrice(opening);
  }

  public Settlement settlement() {
    return settlement;
  }

  /** With costs as drawn. */
  public double profit(int firm) {
    return profit[firm];
  }

  /** With every random cost at its mean. */
  public double expectedProfit(int firm) {
    return settlement.expectedMargin(firm) - stocks.charge(firm, settlement.shipped());
  }

  public double wanted(int market) {
    return wanted[market];
  }

  public double served(int market) {
    return served(settlement.delivered(market), wanted[market]);
  }
}
