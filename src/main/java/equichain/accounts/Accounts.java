package equichain.accounts;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.RandomStreams;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A run's latest period beside its baseline, which is the same period with no disruption, on the
 * same draws. It sees only what was shipped, and nothing of how that was decided.
 */
@Internal
public final class Accounts {
  private final Network network;
  private final Scales scales;
  private final Dust dust;
  private final Weights weights;
  private final UnaryOperator<Ledger> usualCharges;

  /** By market: the price at which its want is taken. */
  private final double[] wantedAt;

  private final Service[] service;
  private final Ledger opening;

  /** By market; null without time. */
  private final @Nullable List<Costs> usualUnitCosts;

  private Draws draws;
  private boolean atMeans;
  private int period;

  /** Of what was last shipped, before charges and draws. */
  private Ledger traded;

  private @Nullable Ledger usualRoutes;
  private double meanPrice;
  private Ledger expected;

  /** The same with no disruption. */
  private Ledger usual;

  private Ledger ledger;
  private Ledger baseline;

  /**
   * @param usualCharges adds the costs that a period with no disruption has beside its trade
   */
  public Accounts(
      Terms normal,
      State shipped,
      UnaryOperator<Ledger> usualCharges,
      Scales scales,
      RandomStreams streams,
      Yardstick yardstick) {
    this.scales = scales;
    this.usualCharges = usualCharges;
    network = normal.network;
    usualUnitCosts = network.isInTime() ? UsualUnitCosts.of(normal, shipped) : null;
    draws = new Draws(network, streams);
    dust = new Dust(normal, shipped, scales);
    traded = Ledger.of(normal, shipped);
    weights = new Weights(traded, scales, yardstick.productPrices());
    meanPrice = weights.meanPrice(traded);
    opening = usualCharges.apply(traded);
    expected = opening;
    usual = opening;
    ledger = opening;
    baseline = opening;
    wantedAt = new double[network.marketCount];
    Arrays.setAll(
        wantedAt,
        k -> yardstick.marketPrices().getOrDefault(network.market(k).id(), shipped.price[k]));
    service = new Service[network.marketCount];
    Arrays.fill(service, Service.NONE);
  }

  /** Draws nothing, so that costs and demand stay at their means. Call it before any period. */
  public void keepToMeans() {
    atMeans = true;
  }

  /** Takes other draws from the next period on, as after a change to the model's random values. */
  public void redraw(Network changed, RandomStreams streams) {
    draws = new Draws(changed, streams);
    draws.nextAtMeans(period);
  }

  /** Begins a period: draws its costs and demand, which {@link #close} then books. */
  public void draw(int number) {
    period = number;
    if (atMeans) {
      draws.nextAtMeans(period);
    } else {
      draws.next(period);
    }
  }

  /** How a market's random parameter has come out in this period. */
  public double drawnDemand(int market) {
    return draws.demand(market);
  }

  /**
   * Enters a period's trade, and returns its ledger at mean costs and planned demand.
   *
   * @param shipped the same object as in the last period if nothing has changed, which saves work
   * @param charges adds the period's costs beside its trade, by {@link Ledger#charged}
   */
  public Ledger enter(
      Terms terms, State shipped, @Nullable Passage passage, UnaryOperator<Ledger> charges) {
    if (shipped != traded.state()) {
      traded = Ledger.of(terms, shipped, passage);
      usualRoutes = null;
      meanPrice = weights.meanPrice(traded);
    }
    expected = charges.apply(traded);
    return expected;
  }

  /** The opening's ledger, as {@link #enter} would give it. */
  public Ledger opening() {
    return opening;
  }

  /** The ledger that was last entered. */
  public Ledger entered() {
    return expected;
  }

  /** Books the period that was last entered, on its draws, beside the same with no disruption. */
  @SuppressWarnings("ReferenceEquality") // A run that is its own baseline hands its ledger back.
  public Money close(Ledger undisrupted, boolean settled) {
    usualRoutes = undisrupted.state() == usual.state() ? usualRoutes : null;
    usual = undisrupted;
    baseline = usual.drawn(draws).without(dust);
    for (int market = 0; market < service.length; market++) {
      service[market] = service(market, draws.demand(market), Ledger::delivered);
    }
    if (usual == expected) {
      ledger = baseline;
      return Money.undisrupted(baseline);
    }
    ledger = expected.drawn(draws).without(dust, baseline);
    double buyerLoss = baseline.buyerSurplus() - ledger.buyerSurplus();
    double loss = buyerLoss + (baseline.profit() - ledger.profit());
    // Where prices alone have moved, the gains and losses cancel but for dust.
    if (loss != 0 && Math.abs(loss) < dust.ofThoseWhoDiffer(ledger, baseline)) {
      buyerLoss -= buyerLoss == 0 ? 0 : loss;
      loss = 0;
    }
    boolean salesChanged = salesChanged();
    double extraCosts =
        !salesChanged
            ? loss
            : usualUnitCosts == null ? extraCosts() : loss - lostSales(usualUnitCosts);
    Costs extraCostsBy =
        ledger.costsByKind().plus(-1, salesChanged ? usualCostsOfSales() : baseline.costsByKind());
    double duties = ledger.duties() - baseline.duties();
    return new Money(
        baseline.surplus() - loss,
        baseline.buyerSurplus() - buyerLoss,
        baseline.surplus(),
        loss,
        loss - extraCosts,
        extraCosts,
        buyerLoss,
        settled ? 0 : loss,
        Math.abs(duties) < dust.ofAllFirms() ? 0 : duties,
        ledger.costsByKind(),
        extraCostsBy.addingUpTo(extraCosts, dust.ofAllFirms()));
  }

  private boolean salesChanged() {
    for (int market = 0; market < service.length; market++) {
      if (dust.ofMarket(market, baseline.benefit(market) - ledger.benefit(market)) != 0
          || isMoreThanDust(market, baseline.delivered(market) - ledger.delivered(market))) {
        return true;
      }
    }
    return false;
  }

  private boolean isMoreThanDust(int market, double quantity) {
    return Math.abs(quantity)
        > Tolerance.FINE_DUST * Math.max(scales.flowAt(market), opening.delivered(market));
  }

  private double lostSales(List<Costs> unitCost) {
    double margin = 0;
    for (int k = 0; k < service.length; k++) {
      double saved = unitCost.get(k).total() * (baseline.delivered(k) - ledger.delivered(k));
      margin += dust.ofMarket(k, baseline.benefit(k) - ledger.benefit(k) - saved);
    }
    return margin;
  }

  /** What the period's sales would have cost with no disruption. */
  private Costs usualCostsOfSales() {
    if (usualUnitCosts == null) {
      return onUsualRoutes().costsByKind();
    }
    Costs costs = baseline.costsByKind();
    for (int k = 0; k < service.length; k++) {
      costs = costs.plus(ledger.delivered(k) - baseline.delivered(k), usualUnitCosts.get(k));
    }
    return costs;
  }

  private Ledger onUsualRoutes() {
    if (usualRoutes == null) {
      State routes = UsualRoutes.of(network, usual.state(), traded.state(), scales);
      usualRoutes = usualCharges.apply(Ledger.of(usual.terms(), routes));
    }
    return usualRoutes.drawn(draws);
  }

  private double extraCosts() {
    Ledger routes = onUsualRoutes();
    double extra = 0;
    double moved = 0;
    for (int firm = 0; firm < network.firmCount; firm++) {
      double own = dust.ofFirm(firm, ledger.costs(firm) - routes.costs(firm));
      extra += own;
      moved += Math.abs(own);
    }
    for (int market = 0; market < network.marketCount; market++) {
      extra += dust.ofMarket(market, ledger.buyerCosts(market) - routes.buyerCosts(market));
    }
    // Costs that only moved from one firm to another cancel but for dust.
    return Math.abs(extra) < Tolerance.FINE_DUST * moved ? 0 : extra;
  }

  private Service service(int market, double drawn, ToDoubleBiFunction<Ledger, Integer> goods) {
    double wanted = wantedIn(traded, market, drawn);
    double usuallyWanted = wantedIn(usual, market, drawn);
    return new Service(
        wanted,
        served(goods.applyAsDouble(traded, market), wanted),
        usuallyWanted,
        served(goods.applyAsDouble(usual, market), usuallyWanted));
  }

  private double wantedIn(Ledger of, int market, double drawn) {
    double quantity = of.terms().demand.drawn(market, drawn, wantedAt);
    return quantity < Tolerance.FINE_DUST * scales.flowAt(market) ? 0 : quantity;
  }

  private static double served(double delivered, double want) {
    return want - delivered < Tolerance.FINE_DUST * want
        ? want
        : delivered < Tolerance.FINE_DUST * want ? 0 : delivered;
  }

  /** With costs and demand as drawn. */
  public Ledger ledger() {
    return ledger;
  }

  public Ledger baseline() {
    return baseline;
  }

  /** With mean costs, and demand as planned for. */
  public Ledger expected() {
    return expected.without(dust);
  }

  /** Whether the period was expected to have the baseline's surplus, whoever gets it. */
  public boolean expectsNoLoss() {
    return Math.abs(expected.surplus() - usual.surplus()) <= dust.ofAllFirms();
  }

  public Weights weights() {
    return weights;
  }

  /** The prices that this run is measured at, for others to be measured alike. */
  public Yardstick yardstick() {
    Map<String, Double> prices = new HashMap<>();
    for (int market = 0; market < wantedAt.length; market++) {
      prices.put(network.market(market).id(), wantedAt[market]);
    }
    return new Yardstick(prices, weights.productPrices());
  }

  public double meanPrice() {
    return meanPrice;
  }

  /** The latest period's mean price with no disruption. */
  public double baselinePrice() {
    return weights.meanPrice(usual);
  }

  public double openingPrice() {
    return weights.meanPrice(opening);
  }

  public Service service(int market) {
    return service[market];
  }

  /** Over all markets, each with its weight. */
  public Service service() {
    return Service.sum(service, weights::of);
  }

  /** The same in a run that keeps to means, where a newsvendor's is the mean over its draws. */
  public Service serviceAtMeanDemand() {
    Service all = Service.NONE;
    for (int k = 0; k < service.length; k++) {
      all = all.plus(weights.of(k), service(k, draws.demand(k), Accounts::usable));
    }
    return all;
  }

  private static double usable(Ledger of, int market) {
    return of.terms().demand.usable(market, of.delivered(market));
  }

  /** Over all markets, in plain units. */
  public Service units() {
    return Service.sum(service, market -> 1);
  }

  /** The units that went unmet beyond the baseline's. */
  public double extraUnmet() {
    double extra = 0;
    for (int market = 0; market < service.length; market++) {
      double own = service[market].extraUnmet();
      extra += isMoreThanDust(market, own) ? own : 0;
    }
    return extra;
  }

  /** With costs as drawn. */
  public double profit(int firm) {
    return ledger.profit(firm);
  }

  public double wanted(int market) {
    return service[market].wanted();
  }

  public double served(int market) {
    return service[market].served();
  }
}
