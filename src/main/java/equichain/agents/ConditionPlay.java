package equichain.agents;

import equichain.agents.Unknown.Kind;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Play under an {@link AgentRule}: each agent works out its own conditions and moves on them. */
final class ConditionPlay implements Play {
  private static final double FREE = Double.POSITIVE_INFINITY;

  private final Board board;
  private final Network network;
  private final List<AgentRule> rules = new ArrayList<>();
  private final List<List<Unknown>> unknowns = new ArrayList<>();

  ConditionPlay(Board board, Function<String, AgentRule> ruleOfAgent) {
    this.board = board;
    network = board.network;
    for (int agent = 0; agent < network.agentCount(); agent++) {
      rules.add(ruleOfAgent.apply(network.id(agent)));
      unknowns.add(List.copyOf(unknownsOf(agent)));
    }
  }

  private List<Unknown> unknownsOf(int agent) {
    String id = network.id(agent);
    if (agent >= network.firmCount) {
      return List.of(new Unknown(Kind.PRICE, agent - network.firmCount, id, board.scales));
    }
    List<Unknown> own = new ArrayList<>();
    for (int link : network.outgoing[agent]) {
      own.add(new Unknown(Kind.FLOW, link, network.link(link).id(), board.scales));
    }
    own.add(new Unknown(Kind.THROUGHPUT, agent, id, board.scales));
    own.add(new Unknown(Kind.VALUE, agent, id, board.scales));
    if (!network.produces(agent)) {
      own.add(new Unknown(Kind.INPUT_VALUE, agent, id, board.scales));
    }
    if (network.firm(agent).stock() != null) {
      own.add(new Unknown(Kind.FROM_STOCK, agent, id, board.scales));
    }
    return own;
  }

  @Override
  public void termsChanged() {}

  @Override
  public void beginRound() {
    board.seen.copyFrom(board.state);
  }

  @Override
  public void move(Agent agent) {
    List<Unknown> own = unknowns.get(agent.number);
    own.forEach(this::observe);
    rules.get(agent.number).revise(own);
    own.forEach(this::post);
  }

  private void observe(Unknown unknown) {
    Terms terms = board.terms;
    State seen = board.seen;
    int i = unknown.index;
    switch (unknown.kind()) {
      case FLOW -> unknown.observe(seen.flow[i], linkCondition(i), 0, terms.links.capacity[i]);
      case THROUGHPUT -> {
        double cost =
            terms.firms.marginal(i, seen.throughput[i]) + terms.rivalCost(i, seen.throughput);
        unknown.observe(
            seen.throughput[i],
            seen.inputValue[i] + cost - seen.value[i],
            0,
            terms.firms.capacity[i]);
      }
      case FROM_STOCK ->
          unknown.observe(
              seen.fromStock[i], terms.stockValue[i] - seen.value[i], 0, terms.stockLimit[i]);
      case VALUE ->
          unknown.observe(
              seen.value[i],
              seen.throughput[i] + seen.fromStock[i] - seen.sum(network.outgoing[i]),
              -FREE,
              FREE);
      case INPUT_VALUE ->
          unknown.observe(
              seen.inputValue[i], seen.sum(network.incoming[i]) - seen.throughput[i], -FREE, FREE);
      case PRICE -> {
        double cutRange = network.cournotOwners[i] > 0 ? board.scales.price() : 0;
        unknown.observe(
            seen.price[i] + cutRange * seen.markupCut[i],
            seen.delivered(i) - terms.demand.at(i, seen.price),
            0,
            terms.demand.maxPrice[i] + cutRange);
      }
    }
  }

  private double linkCondition(int link) {
    Terms terms = board.terms;
    State seen = board.seen;
    double cost = seen.value[network.seller[link]] + terms.links.marginal(link, seen.flow[link]);
    if (network.saleGroup[link] != Network.NO_GROUP) {
      int market = network.marketOf(link);
      double sales = seen.sum(network.groupLinks[network.saleGroup[link]]);
      cost +=
          (1 - seen.markupCut[market])
              * sales
              * terms.demand.markupPerUnit(market, seen.price[market]);
    }
    return cost - terms.linkPrice(link, seen);
  }

  private void post(Unknown unknown) {
    State state = board.state;
    int i = unknown.index;
    double value = unknown.value();
    switch (unknown.kind()) {
      case FLOW -> state.flow[i] = value;
      case THROUGHPUT -> state.throughput[i] = value;
      case FROM_STOCK -> state.fromStock[i] = value;
      case VALUE -> state.value[i] = value;
      case INPUT_VALUE -> state.inputValue[i] = value;
      case PRICE -> {
        state.price[i] = Math.min(value, board.terms.demand.maxPrice[i]);
        state.markupCut[i] = Math.min(1, (value - state.price[i]) / board.scales.price());
      }
    }
  }

  @Override
  public void endRound() {
    board.offerAndOrderTheFlows();
  }

  @Override
  public Population.Memory memory() {
    return new Population.Memory(List.of(), List.of());
  }
}
