package equichain.agents;

import equichain.agents.Unknown.Kind;
import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Play under an {@link AgentRule}: each agent works out its own conditions and moves on them. */
final class ConditionPlay implements Play {
  private static final double FREE = Double.POSITIVE_INFINITY;

  private record Player(AgentRule rule, List<Unknown> unknowns) {}

  private final Board board;
  private final Structure structure;

  /** By object. */
  private final IntFunction<AgentRule> ruleOfAgent;

  private final Map<Integer, Player> players = new HashMap<>();

  ConditionPlay(Board board, IntFunction<AgentRule> ruleOfAgent) {
    this.board = board;
    this.ruleOfAgent = ruleOfAgent;
    structure = board.structure;
  }

  @Override
  public void enrol(Agent agent) {
    Problem problem = board.news.problem();
    String id = problem.network.id(problem.keeperOf(agent.balance));
    List<Integer> balances = new ArrayList<>(List.of(agent.balance));
    if (agent instanceof FirmAgent firm) {
      structure.visit(
          firm.activity,
          (balance, units) -> {
            if (balance != agent.balance && structure.kind[balance] != Structure.Kind.RESOURCE) {
              balances.add(balance);
            }
          });
    }
    List<Unknown> own = new ArrayList<>();
    if (agent instanceof MixAgent mix) {
      Arrays.stream(mix.quotas).forEach(balances::add);
      own.add(new Unknown(Kind.THROUGHPUT, mix.activity, id, board.scales));
    }
    balances.stream()
        .flatMapToInt(balance -> Arrays.stream(structure.linksOut[balance]))
        .sorted()
        .forEach(
            link ->
                own.add(
                    new Unknown(
                        Kind.FLOW,
                        link,
                        problem.asTerms() != null ? problem.network.link(link).id() : id,
                        board.scales)));
    if (agent instanceof FirmAgent firm) {
      own.add(new Unknown(Kind.THROUGHPUT, firm.activity, id, board.scales));
    }
    balances.forEach(
        balance -> own.add(new Unknown(kindOf(balance, agent), balance, id, board.scales)));
    if (agent instanceof FirmAgent firm && structure.stockDraw[firm.work] != Structure.NONE) {
      own.add(new Unknown(Kind.FROM_STOCK, structure.stockDraw[firm.work], id, board.scales));
    }
    players.put(
        agent.balance,
        new Player(ruleOfAgent.apply(problem.keeperOf(agent.balance)), List.copyOf(own)));
  }

  List<Unknown> unknownsOf(Agent agent) {
    return Objects.requireNonNull(players.get(agent.balance)).unknowns();
  }

  private Kind kindOf(int balance, Agent agent) {
    return switch (structure.kind[balance]) {
      case MARKET -> Kind.PRICE;
      case RESOURCE -> Kind.RESOURCE_PRICE;
      case BYPRODUCT -> Kind.BYPRODUCT_VALUE;
      case GOOD, SINK -> balance == agent.balance ? Kind.VALUE : Kind.INPUT_VALUE;
    };
  }

  @Override
  public void termsChanged() {}

  @Override
  public void beginRound() {
    board.seen.copyFrom(board.state, board.part);
  }

  @Override
  public void move(Agent agent) {
    Player player = Objects.requireNonNull(players.get(agent.balance));
    player.unknowns().forEach(this::observe);
    player.rule().revise(player.unknowns());
    player.unknowns().forEach(this::post);
  }

  void observe(Unknown unknown) {
    Economy economy = board.news.economy();
    State seen = board.seen;
    int i = unknown.index;
    if (unknown.isQuantity) {
      unknown.observe(seen.flow[i], lossOnAUnit(i), 0, economy.costs.capacity[i]);
    } else if (unknown.kind() == Kind.PRICE) {
      double cutRange = structure.sellers.haveMarkupsAt(i) ? unknown.scale() : 0;
      unknown.observe(
          seen.price[i] + cutRange * seen.markupCut[i],
          economy.demand.excess(
              i,
              economy.supply[i] + seen.netSupply(i),
              seen.price[i],
              economy.demand.crossShift(i, seen.price)),
          economy.demand.minPrice[i],
          economy.demand.maxPrice[i] + cutRange);
    } else if (Double.isInfinite(economy.supply[i]) || structure.kind[i] == Structure.Kind.SINK) {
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
    return cost - economy.earnings(activity, seen.price);
  }

  /** Isoelastic demand is infinite at a price of 0, so such a market has to start above that. */
  void liftOffZero(int market) {
    DemandCurves demand = board.news.economy().demand;
    if (demand.elasticity[market] > 0 && board.state.price[market] <= 0) {
      board.state.price[market] = Math.min(board.scales.priceAt(market), demand.maxPrice[market]);
    }
  }

  /** For the same reason, the price of isoelastic demand at most halves in one move. */
  void moveClearOfZero(Unknown unknown, double target) {
    boolean isoelastic =
        unknown.kind() == Kind.PRICE && board.news.economy().demand.elasticity[unknown.index] > 0;
    unknown.moveTo(isoelastic ? Math.max(target, unknown.value() / 2) : target);
  }

  void post(Unknown unknown) {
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
