package equichain.assess;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Resource;
import equichain.model.Risk;
import equichain.model.Settings;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A scenario of fixed demands as a central planner sees it: models whose equilibria are optima,
 * because all firms are neutral price takers who bear what they cost the others, with no contract,
 * share or duty between them. They are changed copies, so they keep every field that is not named
 * here, and the numbers of all objects.
 */
final class PlannedEconomy {
  /** A demand that is missed by less than this share is met. */
  private static final double MET = 10 * Baseline.DUST;

  private final Baseline normal;
  private final Terms terms;
  private final Network network;

  /** By part: its highest price scale for a unit of weight 1. */
  private final double[] dearest;

  PlannedEconomy(Baseline normal, Terms terms) {
    this.normal = normal;
    this.terms = terms;
    network = terms.network;
    dearest = new double[network.structure.parts.size()];
    for (int market = 0; market < network.marketCount; market++) {
      int part = network.structure.partOf[market];
      if (normal.weight(market) > 0) {
        dearest[part] =
            Math.max(dearest[part], normal.scales.priceAt(market) / normal.weight(market));
      }
    }
  }

  /** The plan of least expected cost, where an unmet unit costs so many price scales. */
  Solution cheapest(double penalty) {
    List<Map<String, Double>> mutual = list(network.firmCount, firm -> new TreeMap<>());
    for (int firm = 0; firm < network.firmCount; firm++) {
      int[] rivals = network.structure.rivals[firm];
      for (int i = 0; i < rivals.length; i++) {
        double weight = terms.economy.rivalWeights[firm][i];
        mutual.get(firm).merge(network.id(rivals[i]), weight, Double::sum);
        mutual.get(rivals[i]).merge(network.id(firm), weight, Double::sum);
      }
    }
    return Solver.solve(
        model(
            object ->
                object < network.firmCount
                    ? expected(network.costOf(object), object).withRivals(mutual.get(object))
                    : expected(network.link(object - network.agentCount()).cost(), object),
            link ->
                new BuyerCost(terms.economy.buyerBase[link], 2 * terms.economy.buyerSlope[link]),
            terms::capacity,
            penalty));
  }

  /** The plan that delivers most, by weight and at any cost, with these capacities by object. */
  Solution fullest(IntToDoubleFunction capacity) {
    Model free = model(object -> Cost.NONE, link -> BuyerCost.NONE, capacity, 1);
    // Price scales are estimated from costs, so a model with none borrows the normal ones.
    return Solver.solveInScales(Terms.of(free), normal.scales);
  }

  /** The weighted share of all demand that a solution of one of these models leaves unmet. */
  double unmetShare(Solution solution) {
    double wanted = 0;
    double unmet = 0;
    for (int market = 0; market < network.marketCount; market++) {
      double want = wanted(market);
      double missing = want - solution.state().delivered(market);
      wanted += normal.weight(market) * want;
      unmet += missing > MET * want ? normal.weight(market) * missing : 0;
    }
    return wanted > 0 ? Math.min(1, unmet / wanted) : 0;
  }

  /** What one more unit of a firm's, link's or resource's capacity is worth in such a solution. */
  static double margin(Solution solution, int object) {
    Terms own = solution.terms();
    State state = solution.state();
    if (own.network.isResource(object)) {
      return state.price[own.network.balance(object)];
    }
    int activity = own.network.activity(object);
    return own.economy.earnings(activity, state.price)
        - own.economy.unitCost(activity, state.flow[activity])
        - (object < own.network.firmCount ? own.economy.rivalCost(object, state) : 0);
  }

  private double wanted(int market) {
    return normal.weight(market) > 0 ? Math.max(0, terms.demand.level[market]) : 0;
  }

  private Cost expected(Cost cost, int object) {
    double factor = terms.factors.cost(object);
    Cost scaled =
        Cost.of(
            factor * cost.linear().mean() + terms.factors.surcharge(object),
            factor * cost.quadratic());
    Cost.Power power = cost.power();
    return power == null
        ? scaled
        : scaled.withPower(factor * power.coefficient(), power.exponent());
  }

  private Model model(
      IntFunction<Cost> cost,
      IntFunction<BuyerCost> buyerCost,
      IntToDoubleFunction capacity,
      double penalty) {
    int firstLink = network.agentCount();
    IntFunction<Firm> firm =
        f ->
            network.firm(f).toBuilder()
                .cost(cost.apply(f))
                .capacity(capacity.applyAsDouble(f))
                .risk(new Risk.Neutral())
                .robust(null)
                .price(null)
                .conduct(Firm.Conduct.PRICE_TAKING)
                .build();
    IntFunction<Link> link =
        l ->
            network.link(l).toBuilder()
                .cost(cost.apply(firstLink + l))
                .buyerCost(buyerCost.apply(l))
                .price(null)
                .duty(0)
                .share(null)
                .capacity(capacity.applyAsDouble(firstLink + l))
                .build();
    IntFunction<Resource> resource =
        r ->
            network.resource(r).toBuilder()
                .capacity(capacity.applyAsDouble(network.resourceObject(r)))
                .build();
    IntFunction<Market> market =
        k ->
            network.market(k).toBuilder()
                .demand(
                    Demand.fixed(
                        wanted(k),
                        normal.weight(k) > 0
                            ? penalty * dearest[network.structure.partOf[k]] * normal.weight(k)
                            : normal.scales.priceAt(k)))
                .risk(new Risk.Neutral())
                .build();
    return network.model.toBuilder()
        .firms(list(network.firmCount, firm))
        .links(list(network.linkCount, link))
        .resources(list(network.resourceCount, resource))
        .markets(list(network.marketCount, market))
        .scenarios(List.of())
        .disruptions(List.of())
        .simulation(Settings.DEFAULT)
        .design(null)
        .build();
  }

  private static <T> List<T> list(int size, IntFunction<T> item) {
    return IntStream.range(0, size).mapToObj(item).toList();
  }
}
