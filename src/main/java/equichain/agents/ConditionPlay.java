package equichain.agents;

import equichain.agents.Unknown.Kind;
import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Play under an {@link AgentRule}: each agent works out its own conditions and moves on them. */
final class ConditionPlay implements Play {
  private static final double FREE = Double.POSITIVE_INFINITY;

  private record Player(AgentRule rule, List<Unknown> unknowns) {}

  private final Board board;
  private final Structure structure;
  private final Function<String, AgentRule> ruleOfAgent;
  private final Map<Integer, Player> players = new HashMap<>();

  ConditionPlay(Board board, Function<String, AgentRule> ruleOfAgent) {
    this.board = board;
    this.ruleOfAgent = ruleOfAgent;
    structure = board.structure;
  }

  @Override
  public void enrol(Agent agent) {
    Network network = board.news.terms().network;
    String id = network.id(agent.object);
    List<Unknown> unknowns =
        agent instanceof FirmAgent
            ? unknownsOf(network, agent.object)
            : List.of(
                new Unknown(
                    agent instanceof MarketAgent ? Kind.PRICE : Kind.RESOURCE_PRICE,
                    network.balance(agent.object),
                    id,
                    board.scales));
    players.put(agent.object, new Player(ruleOfAgent.apply(id), unknowns));
  }

  private List<Unknown> unknownsOf(Network network, int firm) {
    String id = network.id(firm);
    List<Unknown> own = new ArrayList<>();
    for (int link : network.outgoing[firm]) {
      own.add(new Unknown(Kind.FLOW, link, network.link(link).id(), board.scales));
    }
    int work = structure.activity(firm);
    own.add(new Unknown(Kind.THROUGHPUT, work, id, board.scales));
    structure.visit(
        work,
        (balance, units) -> {
          if (structure.kind[balance] != Structure.Kind.RESOURCE) {
            Kind kind =
                balance == structure.to[work]
                    ? Kind.VALUE
                    : units < 0 ? Kind.INPUT_VALUE : Kind.BYPRODUCT_VALUE;
            own.add(new Unknown(kind, balance, id, board.scales));
          }
        });
    if (structure.stockDraw[firm] != Structure.NONE) {
      own.add(new Unknown(Kind.FROM_STOCK, structure.stockDraw[firm], id, board.scales));
    }
    return List.copyOf(own);
  }

  @Override
  public void termsChanged() {}

  @Override
  public void beginRound() {
    board.seen.copyFrom(board.state, board.part);
  }

  @Override
  public void move(Agent agent) {
    Player player = Objects.requireNonNull(players.get(agent.object));
    player.unknowns().forEach(this::observe);
    player.rule().revise(player.unknowns());
    player.unknowns().forEach(this::post);
  }

  private void observe(Unknown unknown) {
    Economy economy = board.news.economy();
    State seen = board.seen;
    int i = unknown.index;
    if (unknown.isQuantity) {
      unknown.observe(seen.flow[i], lossOnAUnit(i), 0, economy.costs.capacity[i]);
    } else if (unknown.kind() == Kind.PRICE) {
      double cutRange = structure.sellers.haveMarkupsAt(i) ? unknown.scale() : 0;
      unknown.observe(
          seen.price[i] + cutRange * seen.markupCut[i],
          seen.delivered(i) - economy.demand.at(i, seen.price),
          0,
          economy.demand.maxPrice[i] + cutRange);
    } else if (Double.isInfinite(economy.supply[i])) {
      unknown.observe(0, 0, 0, 0);
    } else {
      double lowest = structure.kind[i] == Structure.Kind.GOOD ? -FREE : 0;
      unknown.observe(seen.price[i], economy.supply[i] + seen.netSupply(i), lowest, FREE);
    }
  }

  private double lossOnAUnit(int activity) {
    Economy economy = board.news.economy();
    State seen = board.seen;
    double cost = economy.unitCost(activity, seen.flow[activity]);
    if (structure.isWork(activity)) {
      cost += economy.rivalCost(activity - structure.linkCount, seen);
    } else if (activity < structure.linkCount
        && structure.sellers.groupOf[activity] != Structure.NONE) {
      cost += economy.markup(structure.sellers.groupOf[activity], seen, seen);
    }
    return cost - structure.earnings(activity, seen.price);
  }

  private void post(Unknown unknown) {
    State state = board.state;
    int i = unknown.index;
    double value = unknown.value();
    if (unknown.kind() == Kind.PRICE) {
      state.price[i] = Math.min(value, board.news.economy().demand.maxPrice[i]);
      state.markupCut[i] = Math.min(1, (value - state.price[i]) / unknown.scale());
      for (int group : structure.sellers.groupsAt[i]) {
        state.spillover[group] =
            (state.spillover[group] + board.news.economy().spillover(group, board.seen, board.seen))
                / 2;
      }
    } else {
      (unknown.isQuantity ? state.flow : state.price)[i] = value;
    }
  }

  @Override
  public void endRound() {
    board.offerAndOrderTheFlows();
  }
}
