package equichain.accounts;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Demand;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who gains what from one state: a plain function of its flows and prices, and immutable. Payments
 * cancel, so the surplus is the markets' benefit less all real costs, whatever the prices are. Risk
 * charges steer decisions and are no part of it.
 *
 * <p>{@link #drawn} puts a period's draws in the place of what was planned for. Anything that the
 * state does not show, such as the cost of holding goods, comes in through {@link #charged}.
 */
@Internal
public final class Ledger {
  /** A fixed demand that is missed by less than this share is met: a high maxPrice magnifies it. */
  private static final double MET = Tolerance.FINE_DUST;

  /** All that no draw changes. Payments are as if buyers took all that they were sent. */
  private static final class Trade {
    final Terms terms;
    final State state;
    final List<CrossedMarkets> crossed;
    final double[] delivered;
    final double[] buyerCosts;

    /** By link: what its seller is paid for a unit. */
    final double[] price;

    final double[] revenue;
    final double[] purchases;
    final double[] costs;
    final Costs byKind;

    /** By market: its buyers' payments with their buyer costs. Null if that is just its price. */
    final double @Nullable [] outlay;

    final double[] waited;

    /** By link: the flows by which sellers share what a market leaves. */
    final double[] sent;

    Trade(Terms terms, State state, @Nullable Passage passage) {
      this.terms = terms;
      this.state = state;
      Network network = terms.network;
      crossed = CrossedMarkets.allIn(terms.demand, state);
      delivered = new double[network.marketCount];
      buyerCosts = new double[network.marketCount];
      revenue = new double[network.firmCount];
      purchases = new double[network.firmCount];
      costs = new double[network.firmCount];
      price = new double[network.linkCount];
      double duties = 0;
      double[] spent = new double[network.marketCount];
      outlay = passage == null && network.shares.mixes.isEmpty() ? null : spent;
      sent = passage == null ? state.flow : passage.lastSent();
      waited = passage == null ? new double[network.marketCount] : passage.waited();
      for (int link = 0; link < network.linkCount; link++) {
        double flow = state.flow[link];
        boolean listed = network.marketOf(link) >= 0 && terms.demand.listed[network.marketOf(link)];
        price[link] =
            passage == null || listed
                ? Ledger.linkPrice(terms, state, link)
                : passage.linkPrice()[link];
        double payment = flow * price[link];
        double duty = terms.duties(link, state);
        duties += duty;
        revenue[network.seller[link]] += payment;
        costs[network.contracts.payer(link)] += terms.costs.expected(link, flow);
        int market = network.marketOf(link);
        if (market < 0) {
          purchases[network.buyer[link]] += payment;
          costs[network.buyer[link]] += duty;
        } else {
          delivered[market] += network.structure.arrives(link) * flow;
          double besides = flow * terms.economy.buyerCost(link, flow) + duty;
          buyerCosts[market] += besides;
          spent[market] += payment + besides;
        }
      }
      double freight = sum(costs) + sum(buyerCosts) - duties;
      double making = 0;
      for (int firm = 0; firm < network.firmCount; firm++) {
        double own = terms.ownCost(firm, state) + network.firm(firm).fixedCost();
        costs[firm] += own;
        making += own;
      }
      byKind =
          Costs.NONE
              .plus(Costs.Kind.MAKING, making)
              .plus(Costs.Kind.FREIGHT, freight)
              .plus(Costs.Kind.DUTIES, duties);
      for (int market = 0; market < delivered.length; market++) {
        delivered[market] = passage == null ? delivered[market] : passage.arrived()[market];
        double planned = terms.demand.level[market];
        if (!terms.demand.respondsToPrice(market)
            && Math.abs(delivered[market] - planned) < MET * planned) {
          delivered[market] = planned;
        }
      }
    }
  }

  private final Trade trade;
  private final Costs byKind;

  /** By market. */
  private final double[] level;

  private final double[] benefit;

  /** By market: what its buyers bear beside payments and buyer costs. */
  private final double[] marketCharges;

  /** By firm. */
  private final double[] revenue;

  private final double[] costs;

  /** By market: what its buyers pay, with their buyer costs. */
  private final double[] outlay;

  /** By firm and by market, without dust. Null in a ledger that still has its dust. */
  private final double @Nullable [] cleanProfit;

  private final double @Nullable [] cleanBuyerSurplus;

  private Ledger(
      Trade trade,
      double[] level,
      boolean drawn,
      double[] costs,
      double[] marketCharges,
      Costs byKind) {
    this.trade = trade;
    this.byKind = byKind;
    this.level = level;
    this.costs = costs;
    this.marketCharges = marketCharges;
    DemandCurves demand = trade.terms.demand;
    benefit = new double[level.length];
    outlay = new double[level.length];
    revenue = trade.revenue.clone();
    for (int market = 0; market < level.length; market++) {
      if (!demand.hasBids(market)) {
        benefit[market] =
            InverseDemand.of(demand, market, level[market] + trade.waited[market])
                .areaUpTo(trade.delivered[market]);
      } else {
        benefit[market] =
            drawn
                ? worthOnceDrawn(market, level[market])
                : demand.bidWorth(market, trade.delivered[market]);
      }
      double refund = refund(market);
      outlay[market] =
          trade.outlay == null ? price(market) * paidFor(market) : trade.outlay[market] - refund;
      if (refund > 0) {
        double unpaid = refund / sentTo(market);
        for (int link : trade.terms.network.into(market)) {
          revenue[trade.terms.network.seller[link]] -= unpaid * trade.sent[link];
        }
      }
    }
    for (CrossedMarkets group : trade.crossed) {
      group.fill(benefit, level, trade.delivered);
    }
    cleanProfit = null;
    cleanBuyerSurplus = null;
  }

  private Ledger(Ledger earlier, double[] costs, double[] marketCharges, Costs byKind) {
    this(earlier, costs, marketCharges, byKind, null, null);
  }

  private Ledger(
      Ledger earlier,
      double[] costs,
      double[] marketCharges,
      Costs byKind,
      double @Nullable [] cleanProfit,
      double @Nullable [] cleanBuyerSurplus) {
    this.byKind = byKind;
    trade = earlier.trade;
    level = earlier.level;
    benefit = earlier.benefit;
    outlay = earlier.outlay;
    revenue = earlier.revenue;
    this.costs = costs;
    this.marketCharges = marketCharges;
    this.cleanProfit = cleanProfit;
    this.cleanBuyerSurplus = cleanBuyerSurplus;
  }

  /**
   * What buyers at a list price do not pay, for goods that they leave. Its latest sellers bear it.
   */
  private double refund(int market) {
    double leftOver = trade.delivered[market] - paidFor(market);
    return leftOver > 0 && sentTo(market) > 0 ? trade.terms.demand.maxPrice[market] * leftOver : 0;
  }

  private double sentTo(int market) {
    double sent = 0;
    for (int link : trade.terms.network.into(market)) {
      sent += trade.sent[link];
    }
    return sent;
  }

  /** With mean costs, and demand as planned for. Callers must leave the state alone from now on. */
  public static Ledger of(Terms terms, State state) {
    return of(terms, state, null);
  }

  /** The same for a period in which goods take time, if a passage is given. */
  public static Ledger of(Terms terms, State state, @Nullable Passage passage) {
    Trade trade = new Trade(terms, state, passage);
    return new Ledger(
        trade,
        terms.demand.level,
        false,
        trade.costs,
        new double[trade.delivered.length],
        trade.byKind);
  }

  /** This ledger, which must be at mean costs, with costs and demand as they came out. */
  public Ledger drawn(Draws draws) {
    Terms terms = trade.terms;
    double[] drawnCosts = draws.surprise.length == 0 ? costs : costs.clone();
    double[] ofFirmsAndLinks = new double[2];
    for (int i = 0; i < draws.surprise.length; i++) {
      Draws.RandomCost cost = draws.costs.get(i);
      double surprise =
          draws.surprise[i]
              * terms.factors.cost(cost.object())
              * trade.state.flow[terms.network.activity(cost.object())];
      drawnCosts[cost.payer()] += surprise;
      ofFirmsAndLinks[terms.network.isLink(cost.object()) ? 1 : 0] += surprise;
    }
    Costs kinds =
        byKind
            .plus(Costs.Kind.MAKING, ofFirmsAndLinks[0])
            .plus(Costs.Kind.FREIGHT, ofFirmsAndLinks[1]);
    double[] drawnLevel = new double[level.length];
    boolean asPlanned = true;
    for (int market = 0; market < level.length; market++) {
      drawnLevel[market] = terms.demand.levelFor(market, draws.demand[market]);
      asPlanned = asPlanned && drawnLevel[market] == level[market] && !terms.demand.hasBids(market);
    }
    return asPlanned
        ? new Ledger(this, drawnCosts, marketCharges, kinds)
        : new Ledger(trade, drawnLevel, true, drawnCosts, marketCharges, kinds);
  }

  /**
   * This ledger with further real costs, which each firm and each market's buyers bear.
   *
   * @param amounts by firm and then by market; may end after the firms
   */
  public Ledger charged(Costs.Kind kind, double[] amounts) {
    double[] ofMarkets =
        amounts.length > costs.length ? plus(marketCharges, amounts, costs.length) : marketCharges;
    return new Ledger(this, plus(costs, amounts, 0), ofMarkets, byKind.plus(kind, sum(amounts)));
  }

  private static double[] plus(double[] values, double[] more, int first) {
    double[] sums = new double[values.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = values[i] + more[first + i];
    }
    return sums;
  }

  /** This ledger with 0 for each profit and buyers' surplus that is only dust. */
  public Ledger without(Dust dust) {
    return without(dust, null);
  }

  /** The same, and with any baseline's figure for each party that differs from it by dust. */
  public Ledger without(Dust dust, @Nullable Ledger baseline) {
    double[] profit = new double[costs.length];
    for (int firm = 0; firm < profit.length; firm++) {
      profit[firm] =
          baseline != null && dust.ofFirm(firm, profit(firm) - baseline.profit(firm)) == 0
              ? baseline.profit(firm)
              : dust.ofFirm(firm, profit(firm));
    }
    double[] surplus = new double[level.length];
    for (int k = 0; k < surplus.length; k++) {
      surplus[k] =
          baseline != null && dust.ofMarket(k, buyerSurplus(k) - baseline.buyerSurplus(k)) == 0
              ? baseline.buyerSurplus(k)
              : dust.ofMarket(k, buyerSurplus(k));
    }
    return new Ledger(this, costs, marketCharges, byKind, profit, surplus);
  }

  /** What a market's buyers pay for a unit, buyer costs included. */
  public static double price(Terms terms, State state, int market) {
    return terms.demand.listed[market] ? terms.demand.maxPrice[market] : state.price[market];
  }

  /** What a link's seller is paid for a unit that is taken. */
  public static double linkPrice(Terms terms, State state, int link) {
    int market = terms.network.marketOf(link);
    double bid =
        market < 0
            ? terms.economy.linkPrice(link, state)
            : terms.network.structure.arrives(link) * price(terms, state, market)
                - terms.economy.buyerCost(link, state.flow[link]);
    return terms.paid(link, bid, balance -> state.price[balance]);
  }

  /** What a link's seller was paid for a unit. */
  public double linkPrice(int link) {
    return trade.price[link];
  }

  public double duties() {
    return byKind.of(Costs.Kind.DUTIES);
  }

  public Terms terms() {
    return trade.terms;
  }

  /** The state itself, which callers must leave alone. */
  public State state() {
    return trade.state;
  }

  public double price(int market) {
    return price(trade.terms, trade.state, market);
  }

  public double delivered(int market) {
    return trade.delivered[market];
  }

  /** A demand factor multiplies each quantity that a market bids for. */
  double worthOnceDrawn(int market, double drawnLevel) {
    Demand demand = trade.terms.network.market(market).demand();
    double factor = trade.terms.demand.levelFor(market, 1);
    double delivered = trade.delivered[market];
    return factor == 0
        ? demand.minPrice() * delivered
        : factor * demand.worthOnceDrawn(drawnLevel / factor, delivered / factor);
  }

  private double paidFor(int market) {
    return trade.terms.demand.listed[market]
        ? Math.min(trade.delivered[market], Math.max(0, level[market]) + trade.waited[market])
        : trade.delivered[market];
  }

  /** The area under a market's inverse demand, capped at maxPrice, up to what was delivered. */
  public double benefit(int market) {
    return benefit[market];
  }

  public double benefit() {
    return sum(benefit);
  }

  /** A market's benefit, less what its buyers pay and bear. */
  public double buyerSurplus(int market) {
    return cleanBuyerSurplus != null
        ? cleanBuyerSurplus[market]
        : benefit[market] + (-outlay[market] - marketCharges[market]);
  }

  public double buyerSurplus() {
    double sum = 0;
    for (int market = 0; market < level.length; market++) {
      sum += buyerSurplus(market);
    }
    return sum;
  }

  /** A market's buyer costs, duties and charges. */
  public double buyerCosts(int market) {
    return trade.buyerCosts[market] + marketCharges[market];
  }

  public double revenue(int firm) {
    return revenue[firm];
  }

  public double purchases(int firm) {
    return trade.purchases[firm];
  }

  /** Of a firm's throughput and the links that it pays for, with its duties and charges. */
  public double costs(int firm) {
    return costs[firm];
  }

  /** All real costs, of firms and of buyers. */
  public double costs() {
    return sum(costs) + sum(trade.buyerCosts) + sum(marketCharges);
  }

  public Costs costsByKind() {
    return byKind;
  }

  public double profit(int firm) {
    return cleanProfit != null
        ? cleanProfit[firm]
        : revenue[firm] + (-trade.purchases[firm] - costs[firm]);
  }

  /** Of all firms. */
  public double profit() {
    double sum = 0;
    for (int firm = 0; firm < costs.length; firm++) {
      sum += profit(firm);
    }
    return sum;
  }

  /** The buyers' surplus and all firms' profit. */
  public double surplus() {
    return buyerSurplus() + profit();
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
