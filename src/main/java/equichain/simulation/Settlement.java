package equichain.simulation;

import equichain.agents.Population;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;

/**
 * What is shipped and paid in a period, whether or not the agents have settled. A link ships no
 * more than is both offered and ordered, than any capacity, than its seller has, or than its market
 * demands at its price; cuts are pro rata. A producer makes only what it ships. What a reseller
 * receives and cannot sell is lost.
 */
@Internal
public final class Settlement {
  private final Terms terms;
  private final Network network;
  private final State shipped;
  private final double[] delivered;
  private final double[] revenue;
  private final double[] purchases;
  private final double[] costs;

  Settlement(Terms terms, Population agents) {
    this.terms = terms;
    network = terms.network;
    shipped = agents.state().copy();
    for (int link = 0; link < network.linkCount; link++) {
      shipped.flow[link] =
          Math.min(terms.links.capacity[link], Math.min(agents.offer(link), agents.order(link)));
    }
    for (int firm : network.upstreamFirst) {
      double has =
          network.produces(firm) ? shipped.throughput[firm] : shipped.sum(network.incoming[firm]);
      shipped.throughput[firm] = Math.min(has, terms.firms.capacity[firm]);
      shipped.fromStock[firm] = Math.min(shipped.fromStock[firm], terms.stockLimit[firm]);
      cut(network.outgoing[firm], shipped.throughput[firm] + shipped.fromStock[firm]);
    }
    delivered = new double[network.marketCount];
    for (int market = 0; market < network.marketCount; market++) {
      cut(network.into(market), Math.max(0, terms.demand.at(market, shipped.price)));
      delivered[market] = shipped.delivered(market);
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      double sales = shipped.sum(network.outgoing[firm]);
      shipped.throughput[firm] = Math.min(shipped.throughput[firm], sales);
      shipped.fromStock[firm] = Math.min(shipped.fromStock[firm], sales - shipped.throughput[firm]);
    }
    revenue = new double[network.firmCount];
    purchases = new double[network.firmCount];
    costs = new double[network.firmCount];
    keepAccounts();
  }

  private void cut(int[] links, double most) {
    double total = shipped.sum(links);
    if (total > most) {
      for (int link : links) {
        shipped.flow[link] *= most / total;
      }
    }
  }

  private void keepAccounts() {
    for (int link = 0; link < network.linkCount; link++) {
      double payment = shipped.flow[link] * terms.linkPrice(link, shipped);
      revenue[network.seller[link]] += payment;
      costs[network.seller[link]] += terms.links.expected(link, shipped.flow[link]);
      if (network.marketOf(link) < 0) {
        purchases[network.buyer[link]] += payment;
      }
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      double throughput = shipped.throughput[firm];
      costs[firm] +=
          terms.firms.expected(firm, throughput)
              + throughput * terms.rivalCost(firm, shipped.throughput);
    }
  }

  public Terms terms() {
    return terms;
  }

  /** The quantities shipped and the prices paid, which callers must leave alone. */
  public State shipped() {
    return shipped;
  }

  public double delivered(int market) {
    return delivered[market];
  }

  public double revenue(int firm) {
    return revenue[firm];
  }

  public double purchases(int firm) {
    return purchases[firm];
  }

  /** What a reseller received and could not sell. */
  public double lost(int firm) {
    return network.produces(firm)
        ? 0
        : Math.max(0, shipped.sum(network.incoming[firm]) - shipped.throughput[firm]);
  }

  double expectedMargin(int firm) {
    return revenue[firm] - purchases[firm] - costs[firm];
  }
}
