package equichain.report;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Outcome;
import equichain.results.Fields;
import equichain.simulation.Simulation;

/** The agents and links of an {@link Excerpt} at one time. */
final class Snapshot {
  /** The marks of an agent or a link add up to one hexadecimal digit, as network.js reads them. */
  static final int DISRUPTED = 1;

  static final int CLOSED = 2;
  static final int FULL = 4;
  static final int DISRUPTED_NEARBY = 8;

  /** The share of a capacity, or of the flow scale, that is only tolerance. */
  private static final double DUST = 1e-6;

  /** By agent: a firm's throughput, or a market's deliveries. */
  final double[] quantity;

  /** By agent: a firm's capacity, or what a market wants. */
  final double[] limit;

  /** By agent: a firm's value of a unit, or a market's price. */
  final double[] price;

  final double[] profit;
  final double[] stock;

  /** By agent, then by link. */
  final byte[] marks;

  final double[] flow;

  private Snapshot(Excerpt excerpt, Terms terms, State state, Scales scales) {
    Network network = excerpt.network;
    int agents = excerpt.agents.length;
    quantity = new double[agents];
    limit = new double[agents];
    price = new double[agents];
    profit = new double[agents];
    stock = new double[agents];
    flow = new double[excerpt.links.length];
    marks = new byte[agents + flow.length];
    for (int i = 0; i < agents; i++) {
      int agent = excerpt.agents[i];
      int market = agent - network.firmCount;
      double dust = 0.1 * DUST * scales.flowAt(network.balance(agent));
      if (market < 0) {
        quantity[i] = dusted(state.throughput(agent), dust);
        limit[i] = terms.capacity(agent);
        price[i] = state.value(agent);
        marks[i] = mark(terms.factors.touches(agent), quantity[i], limit[i]);
      } else {
        quantity[i] = dusted(state.delivered(market), dust);
        limit[i] = Math.max(0, dusted(terms.demand.at(market, state.price), dust));
        price[i] = state.price[market];
        marks[i] = (byte) (terms.factors.touches(agent) ? DISRUPTED : 0);
      }
    }
    for (int i = 0; i < flow.length; i++) {
      int link = excerpt.links[i];
      flow[i] = dusted(state.flow[link], 0.1 * DUST * scales.flowOf(link));
      boolean disrupted = terms.factors.touches(network.agentCount() + link);
      marks[agents + i] = mark(disrupted, flow[i], terms.costs.capacity[link]);
    }
  }

  /** A state with its expected profits and full stocks. */
  static Snapshot of(Excerpt excerpt, Terms terms, State state, Scales scales) {
    Snapshot snapshot = new Snapshot(excerpt, terms, state, scales);
    Ledger ledger = Ledger.of(terms, state);
    for (int i = 0; i < excerpt.agents.length; i++) {
      int firm = excerpt.agents[i];
      if (firm < terms.network.firmCount) {
        var stock = terms.network.firm(firm).stock();
        snapshot.setProfit(i, firm, ledger.profit(firm), scales);
        snapshot.stock[i] = stock == null ? 0 : stock.units();
      }
    }
    return snapshot;
  }

  /** The period that has just closed, with its costs and demands as drawn. */
  static Snapshot of(Excerpt excerpt, Simulation simulation) {
    Accounts accounts = simulation.accounts();
    Scales scales = simulation.setup().scales();
    Snapshot snapshot =
        new Snapshot(excerpt, accounts.ledger().terms(), accounts.ledger().state(), scales);
    for (int i = 0; i < excerpt.agents.length; i++) {
      int agent = excerpt.agents[i];
      if (agent < excerpt.network.firmCount) {
        snapshot.setProfit(i, agent, accounts.profit(agent), scales);
        snapshot.stock[i] = simulation.stock(agent);
      } else {
        snapshot.limit[i] = accounts.wanted(agent - excerpt.network.firmCount);
      }
    }
    return snapshot;
  }

  /** The state that an outcome was made from, as far as a snapshot reads it. */
  static State stateOf(Network network, Outcome outcome) {
    State state = new State(network.structure);
    for (int firm = 0; firm < network.firmCount; firm++) {
      state.flow[network.activity(firm)] = outcome.firms().get(firm).throughput();
      state.price[network.balance(firm)] = outcome.firms().get(firm).value();
    }
    for (int market = 0; market < network.marketCount; market++) {
      state.price[market] = outcome.markets().get(market).price();
    }
    for (int link = 0; link < network.linkCount; link++) {
      Outcome.LinkOutcome trade = outcome.links().get(link);
      state.flow[link] = trade.flow();
      if (network.marketOf(link) < 0) {
        state.price[network.structure.to[link]] = trade.price();
      }
    }
    return state;
  }

  private void setProfit(int i, int firm, double amount, Scales scales) {
    profit[i] = dusted(amount, 0.1 * DUST * scales.moneyOf(firm));
  }

  private static double dusted(double value, double dust) {
    return Math.abs(value) < dust ? 0 : value;
  }

  static boolean isFull(double quantity, double capacity) {
    return capacity > 0 && quantity >= capacity * (1 - DUST);
  }

  private static byte mark(boolean disrupted, double quantity, double capacity) {
    return (byte)
        ((disrupted ? DISRUPTED : 0)
            | (capacity == 0 ? CLOSED : 0)
            | (isFull(quantity, capacity) ? FULL : 0));
  }

  /** How many numbers a snapshot of this excerpt holds. */
  static int size(Excerpt excerpt) {
    return 5 * excerpt.agents.length + excerpt.links.length;
  }

  Fields fields() {
    StringBuilder digits = new StringBuilder();
    for (byte mark : marks) {
      digits.append(Character.forDigit(mark, 16));
    }
    return new Fields()
        .put("quantity", Rounded.of(quantity))
        .put("limit", Rounded.of(limit))
        .put("price", Rounded.of(price))
        .put("profit", Rounded.of(profit))
        .put("stock", Rounded.of(stock))
        .put("flow", Rounded.of(flow))
        .put("marks", digits.toString());
  }
}
