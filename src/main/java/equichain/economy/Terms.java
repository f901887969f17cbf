package equichain.economy;

import equichain.model.BuyerCost;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.Robust;
import equichain.model.Scenario;
import equichain.model.Seasons;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model under the conditions of one time, and the economy that this makes. Immutable. */
@Internal
public final class Terms extends Problem {
  public final Factors factors;

  /** The economy's. */
  public final CostCurves costs;

  public final DemandCurves demand;

  /** Of the firms and links themselves, with no {@link CountedCosts}. */
  private final CostCurves ownCosts;

  private final CountedCosts counted;

  Terms(Network network, Factors factors, Economy economy) {
    this(network, factors, economy, economy.costs, new CountedCosts(economy.costs));
  }

  private Terms(
      Network network,
      Factors factors,
      Economy economy,
      CostCurves ownCosts,
      CountedCosts counted) {
    super(network, economy);
    this.counted = counted;
    this.ownCosts = ownCosts;
    this.factors = factors;
    costs = economy.costs;
    demand = economy.demand;
  }

  /** The undisrupted terms of a model; with seasons, those of its mean period. */
  public static Terms of(Model model) {
    if (model.hasOpenReserves()) {
      throw new ModelException(
          "reserves",
          "they have to be chosen first; pass Preparation.bySolver(model).model() in place of the model");
    }
    Network network = new Network(model);
    CostCurves costs = costsIn(network, Seasons.MEAN);
    return withCosts(network, new Factors(network), costs, costs);
  }

  private static CostCurves costsIn(Network network, int period) {
    CostCurves costs = new CostCurves(network.structure.activityCount);
    for (int l = 0; l < network.linkCount; l++) {
      Link link = network.link(l);
      costs.weigh(
          l,
          link.cost().inPeriod(period),
          network.firm(network.contracts.payer(l)).risk(),
          0,
          Seasons.valueIn(link.capacities(), period));
    }
    for (int f = 0; f < network.firmCount; f++) {
      Firm firm = network.firm(f);
      Robust robust = firm.robust();
      double charge = robust == null ? 0 : robust.unitCharge(firm.cost());
      costs.weigh(
          network.structure.activity(f),
          network.costOf(f).inPeriod(period),
          firm.risk(),
          charge,
          Seasons.valueIn(firm.capacities(), period));
    }
    return costs;
  }

  private static Terms withCosts(
      Network network, Factors factors, CostCurves own, CostCurves usual) {
    double[][] rivalWeights = new double[network.firmCount][];
    for (int f = 0; f < network.firmCount; f++) {
      rivalWeights[f] = scaled(network.firm(f).cost().rivals(), factors.cost(f));
    }
    double[] buyerBase = new double[network.linkCount];
    double[] buyerSlope = new double[network.linkCount];
    double[] spotDuty = new double[network.linkCount];
    for (int l = 0; l < network.linkCount; l++) {
      BuyerCost buyerCost = network.link(l).buyerCost();
      double factor = factors.cost(network.agentCount() + l);
      buyerBase[l] = factor * buyerCost.base();
      buyerSlope[l] = factor * buyerCost.slope();
      spotDuty[l] = network.contracts.covers(l) ? 0 : factors.duty(l);
    }
    double[] supply = new double[network.structure.balanceCount];
    for (int r = 0; r < network.resourceCount; r++) {
      supply[network.numbering.resource(r)] =
          factors.capacityOf(
              network.resourceObject(r),
              Seasons.valueIn(network.resource(r).capacities(), factors.season));
    }
    DemandCurves demand = new DemandCurves(network, factors, null);
    Economy plain =
        new Economy(
            network.structure, own, demand, supply, rivalWeights, buyerBase, buyerSlope, spotDuty);
    CountedCosts counted = CountedCosts.of(new Terms(network, factors, plain), usual);
    return new Terms(
        network, factors, Upkeep.takenFrom(plain.with(counted.costs), network), own, counted);
  }

  /** These terms with other costs, and nothing counted beside them. */
  Terms with(CostCurves others) {
    return new Terms(network, factors, economy.with(others));
  }

  static double[] scaled(Map<String, Double> weights, double factor) {
    double[] scaled = new double[weights.size()];
    int i = 0;
    for (double weight : weights.values()) {
      scaled[i++] = factor * weight;
    }
    return scaled;
  }

  /** These terms, which must be undisrupted ones, under some factors. */
  public Terms under(Factors disruption) {
    CostCurves changed =
        disruption.season == Seasons.MEAN ? ownCosts.copy() : costsIn(network, disruption.season);
    for (int link = 0; link < network.linkCount; link++) {
      changed.apply(link, disruption, network.agentCount() + link);
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      changed.apply(network.structure.activity(firm), disruption, firm);
    }
    return withCosts(network, disruption, changed, ownCosts);
  }

  /** The same in a period of a run, with that period's values of the model's lists. */
  public Terms under(Factors disruption, int period) {
    return under(disruption.inPeriod(period));
  }

  /** These terms, which must be undisrupted ones, in a scenario. */
  public Terms in(Scenario scenario) {
    return under(Factors.of(network, scenario.effects()));
  }

  /** These terms with stock on offer: by firm, the most that it may sell, and what it asks. */
  public Terms withStock(double[] limits, double[] values) {
    CostCurves changed = costs.copy();
    for (int firm = 0; firm < network.firmCount; firm++) {
      int draw = network.structure.stockDraw[firm];
      if (draw != Structure.NONE) {
        changed.capacity[draw] = limits[firm];
        changed.linear[draw] = limits[firm] > 0 ? values[firm] : 0;
      }
    }
    return new Terms(network, factors, economy.with(changed), ownCosts, counted);
  }

  /** These terms once demand has been drawn: by market, how its random parameter came out. */
  public Terms withDrawnDemand(IntToDoubleFunction parameter) {
    return new Terms(
        network,
        factors,
        economy.with(new DemandCurves(network, factors, parameter)),
        ownCosts,
        counted);
  }

  /** The capacity of a firm, link or resource. */
  public double capacity(int object) {
    if (network.isResource(object)) {
      return economy.supply[network.numbering.resource(object - network.resourceObject(0))];
    }
    return costs.capacity[network.activity(object)];
  }

  /** The periods until a link's or a work's goods arrive, if it starts under these terms. */
  public int leadTime(int activity) {
    int firm = activity - network.linkCount;
    if (firm >= network.firmCount) {
      return 0;
    }
    RandomValue usual =
        firm < 0 ? network.link(activity).leadTime() : network.firm(firm).leadTime();
    double delay = factors.delay(firm < 0 ? network.agentCount() + activity : firm);
    return (int) (Math.round(usual.mean()) + Math.round(delay));
  }

  /** Of all paths to a market that go round no cycle. */
  public int longestLeadTime() {
    int[] longest = new int[network.agentCount()];
    for (int firm : network.upstreamFirst) {
      int ready = longest[firm] + leadTime(network.activity(firm));
      for (int link : network.outgoing[firm]) {
        if (!network.leadsBack(link)) {
          longest[network.buyer[link]] =
              Math.max(longest[network.buyer[link]], ready + leadTime(link));
        }
      }
    }
    return Arrays.stream(longest, network.firmCount, longest.length).max().orElse(0);
  }

  @Override
  public List<Terms> copies() {
    return List.of(this);
  }

  @Override
  public int activityIn(int copy, int own) {
    return own;
  }

  @Override
  public int balanceIn(int copy, int own) {
    return own;
  }

  @Override
  public int arrival(int copy, int leadTime) {
    return copy;
  }

  @Override
  public boolean isOwn(int balance) {
    return true;
  }

  @Override
  public Terms asTerms() {
    return this;
  }

  @Override
  public @Nullable State ownStart() {
    return null;
  }

  @Override
  public double charge(int activity) {
    return 0;
  }

  @Override
  public boolean hasNearTies() {
    return false;
  }

  @Override
  public boolean underliesPlans() {
    return network.isInTime();
  }

  @Override
  public int keeperOf(int balance) {
    return network.keeperOf(balance);
  }

  @Override
  public String describeActivity(int activity) {
    if (network.structure.isMix(activity)) {
      return "the sourcing shares of " + network.id(deciderOf(activity));
    }
    return activity < network.linkCount
        ? "the flow on link " + network.link(activity).id()
        : "the throughput of firm " + network.id(deciderOf(activity));
  }

  @Override
  public String describeBalance(int balance) {
    int keeper = keeperOf(balance);
    if (network.shares.keep(balance)) {
      return "the sourcing shares of " + network.id(keeper);
    }
    String what =
        keeper < network.firmCount
            ? "the balance of goods at firm "
            : network.isResource(keeper) ? "the price of resource " : "the price of market ";
    return what + network.id(keeper);
  }

  /** The most that a firm may sell from stock. */
  public double stockLimit(int firm) {
    int draw = network.structure.stockDraw[firm];
    return draw == Structure.NONE ? 0 : costs.capacity[draw];
  }

  /** What a firm holds a unit of stock to be worth. */
  public double stockValue(int firm) {
    int draw = network.structure.stockDraw[firm];
    return draw == Structure.NONE ? 0 : costs.linear[draw];
  }

  /** What a firm's throughput is expected to cost, with no risk charge. */
  public double ownCost(int firm, State state) {
    double throughput = state.throughput(firm);
    return costs.expected(network.structure.activity(firm), throughput)
        + throughput * economy.rivalCost(firm, state);
  }

  /** What a firm's attitude and robustness add to the expected costs that it pays. */
  public double riskCharge(int firm, State state) {
    double charge = costs.riskCharge(network.structure.activity(firm), state.throughput(firm));
    for (int link : network.outgoing[firm]) {
      charge += network.contracts.covers(link) ? 0 : costs.riskCharge(link, state.flow[link]);
    }
    for (int link : network.incoming[firm]) {
      charge += network.contracts.covers(link) ? costs.riskCharge(link, state.flow[link]) : 0;
    }
    return charge;
  }

  /** The duty on a unit sent on a link, if its seller values the unit at so much. */
  public double duty(int link, double sellersValue) {
    return factors.duty(link)
        * (network.contracts.covers(link)
            ? network.contracts.price(link)
            : Math.max(0, sellersValue));
  }

  /** All the duty that a link's flow pays in a state. */
  public double duties(int link, State state) {
    return state.flow[link] * duty(link, state.price[network.structure.from[link]]);
  }

  /**
   * What a link's seller is paid for a unit sent.
   *
   * @param bid what the unit is worth to its buyer, less any buyer cost
   * @param price by balance, in the period of dispatch
   */
  public double paid(int link, double bid, IntToDoubleFunction price) {
    if (network.contracts.covers(link)) {
      return network.contracts.price(link);
    }
    double paid = bid - duty(link, price.applyAsDouble(network.structure.from[link]));
    if (network.marketOf(link) >= 0 && demand.listed[network.marketOf(link)]) {
      return paid;
    }
    // A buyer values the mix as a whole, but pays each source its own price.
    int quota = network.shares.quotaOf(link);
    return paid
        - counted.levelling(link)
        + (quota == Structure.NONE ? 0 : price.applyAsDouble(quota));
  }

  /** By link: what its seller would ask for a first unit, if nothing were scarce. */
  public IntToDoubleFunction askingPrices() {
    SupplyCosts supply = SupplyCosts.of(with(ownCosts));
    return link -> {
      double goods = supply.exWorks(link);
      return SupplyCosts.isKnown(goods)
          ? goods + (network.contracts.covers(link) ? 0 : ownCosts.linear[link])
          : 0;
    };
  }

  /** What each good's first unit costs from its cheapest source. */
  public SupplyCosts cheapestSupply() {
    return SupplyCosts.of(with(ownCosts)).withoutShares();
  }

  /** A contract's price less what the seller's first unit costs it, as its buyer counts it. */
  public double markup(int link) {
    return counted.markup(link);
  }

  /** All expected costs of firms, links and buyers, with no risk charge, duty or fixed cost. */
  public double totalCost(State state) {
    double cost = 0;
    for (int firm = 0; firm < network.firmCount; firm++) {
      cost += ownCost(firm, state);
    }
    for (int link = 0; link < network.linkCount; link++) {
      double flow = state.flow[link];
      cost += costs.expected(link, flow) + flow * economy.buyerCost(link, flow);
    }
    return cost;
  }

  /** Whether no effect is in force. */
  public boolean isUndisrupted() {
    return IntStream.range(0, network.objectCount()).noneMatch(factors::touches);
  }
}
