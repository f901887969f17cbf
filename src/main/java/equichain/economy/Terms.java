package equichain.economy;

import equichain.model.BuyerCost;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.Robust;
import equichain.model.Scenario;
import java.util.Arrays;

/** The numbers under which trade takes place at one time, as the agents weigh them. Immutable. */
@Internal
public final class Terms {
  public final Network network;
  public final Factors factors;
  public final CostCurves firms;
  public final CostCurves links;
  public final DemandCurves demand;

  /** By firm, in the order of {@link Network#rivals}. */
  public final double[][] rivalWeights;

  public final double[] buyerBase;
  public final double[] buyerSlope;

  /** By firm: the most that it may sell from stock. */
  public final double[] stockLimit;

  /** By firm: what it holds a unit of stock to be worth. */
  public final double[] stockValue;

  /** The undisrupted terms of a model. */
  public static Terms of(Model model) {
    Network network = new Network(model);
    CostCurves firms = new CostCurves(network.firmCount);
    for (int f = 0; f < network.firmCount; f++) {
      Firm firm = network.firm(f);
      Robust robust = firm.robust();
      double charge = robust == null ? 0 : robust.unitCharge(firm.cost());
      firms.weigh(f, firm.cost(), firm.risk(), charge, firm.capacity());
    }
    CostCurves links = new CostCurves(network.linkCount);
    for (int l = 0; l < network.linkCount; l++) {
      Link link = network.link(l);
      links.weigh(l, link.cost(), network.firm(network.seller[l]).risk(), 0, link.capacity());
    }
    return new Terms(network, new Factors(network), firms, links);
  }

  private Terms(Network network, Factors factors, CostCurves firms, CostCurves links) {
    this.network = network;
    this.factors = factors;
    this.firms = firms;
    this.links = links;
    demand = new DemandCurves(network, factors);
    rivalWeights = new double[network.firmCount][];
    Arrays.setAll(
        rivalWeights,
        f ->
            network.firm(f).cost().rivals().values().stream()
                .mapToDouble(weight -> factors.cost[f] * weight)
                .toArray());
    buyerBase = new double[network.linkCount];
    buyerSlope = new double[network.linkCount];
    for (int l = 0; l < network.linkCount; l++) {
      BuyerCost buyerCost = network.link(l).buyerCost();
      double factor = factors.cost[network.agentCount() + l];
      buyerBase[l] = factor * buyerCost.base();
      buyerSlope[l] = factor * buyerCost.slope();
    }
    stockLimit = new double[network.firmCount];
    stockValue = new double[network.firmCount];
  }

  private Terms(Terms base, double[] stockLimit, double[] stockValue) {
    network = base.network;
    factors = base.factors;
    firms = base.firms;
    links = base.links;
    demand = base.demand;
    rivalWeights = base.rivalWeights;
    buyerBase = base.buyerBase;
    buyerSlope = base.buyerSlope;
    this.stockLimit = stockLimit;
    this.stockValue = stockValue;
  }

  /** These terms, which must be undisrupted ones, under some factors. */
  public Terms under(Factors disruption) {
    return new Terms(
        network,
        disruption,
        firms.under(disruption, 0),
        links.under(disruption, network.agentCount()));
  }

  /** These terms, which must be undisrupted ones, in a scenario. */
  public Terms in(Scenario scenario) {
    return under(Factors.of(network, scenario.effects()));
  }

  /** These terms with stock as one more capped source. */
  public Terms withStock(double[] limits, double[] values) {
    return new Terms(this, limits.clone(), values.clone());
  }

  /** What rivals' throughputs add to a firm's unit cost. */
  public double rivalCost(int firm, double[] throughputs) {
    double cost = 0;
    int[] rivals = network.rivals[firm];
    for (int i = 0; i < rivals.length; i++) {
      cost += rivalWeights[firm][i] * throughputs[rivals[i]];
    }
    return cost;
  }

  /** What consumers pay a unit on a link, beside the market's price. */
  public double buyerCost(int link, double flow) {
    return buyerBase[link] + buyerSlope[link] * flow;
  }

  /** What a link's seller gets for a unit: the buyer's input value, or price less buyer cost. */
  public double linkPrice(int link, State state) {
    int market = network.marketOf(link);
    return market < 0
        ? state.inputValue[network.buyer[link]]
        : state.price[market] - buyerCost(link, state.flow[link]);
  }

  /** A firm's expected revenue less its purchases and costs, with no risk charge. */
  public double profit(int firm, State state) {
    double throughput = state.throughput[firm];
    double profit =
        -firms.expected(firm, throughput) - throughput * rivalCost(firm, state.throughput);
    for (int link : network.outgoing[firm]) {
      double flow = state.flow[link];
      profit += flow * linkPrice(link, state) - links.expected(link, flow);
    }
    return profit - state.inputValue[firm] * state.sum(network.incoming[firm]);
  }

  /** What a firm's attitude and robustness add to its own and its links' expected costs. */
  public double riskCharge(int firm, State state) {
    double charge = firms.riskCharge(firm, state.throughput[firm]);
    for (int link : network.outgoing[firm]) {
      charge += links.riskCharge(link, state.flow[link]);
    }
    return charge;
  }

  /** All expected costs of firms, links and buyers, with no risk charge. */
  public double totalCost(State state) {
    double cost = 0;
    for (int firm = 0; firm < network.firmCount; firm++) {
      cost +=
          firms.expected(firm, state.throughput[firm])
              + state.throughput[firm] * rivalCost(firm, state.throughput);
    }
    for (int link = 0; link < network.linkCount; link++) {
      cost +=
          links.expected(link, state.flow[link])
              + state.flow[link] * buyerCost(link, state.flow[link]);
    }
    return cost;
  }
}
