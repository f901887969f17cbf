package equichain.agents;

import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * All agents of a model. Each step of it is one round, in which every agent moves once. MASON would
 * shuffle agents that are scheduled together, so the order of play is set here.
 */
@Internal
@SuppressWarnings("serial")
public final class Population implements Steppable {
  private static final int LEAST_LINKS_FOR_THREADS = 20_000;
  private static final int LINK_ENDS_A_TEAM = 8192;

  /** Arrays of prices and of flows that a rule keeps beside the state. */
  public record Memory(List<double[]> prices, List<double[]> flows) {}

  private final Board board;
  private final Play play;
  private final Agent[] agents;
  private final Sequence inTurn;
  private final List<Sequence> teams = new ArrayList<>();
  private final @Nullable UniformRandomProvider shuffles;

  /**
   * Agents at their start.
   *
   * @param ownRule makes each agent's rule from its id; null for the rule of the model's settings
   * @param mayUseThreads whether a large network may use all cores; the numbers stay the same
   */
  public Population(
      Terms terms,
      Scales scales,
      RandomStreams streams,
      @Nullable Function<String, AgentRule> ownRule,
      boolean mayUseThreads) {
    Network network = terms.network;
    Settings settings = network.model.simulation();
    board = new Board(terms, scales, settings.order() == Settings.Order.SIMULTANEOUS);
    boolean parallel =
        mayUseThreads
            && board.isSimultaneous()
            && ownRule == null
            && settings.rule() == Settings.Rule.BEST_RESPONSE
            && network.linkCount >= LEAST_LINKS_FOR_THREADS;
    play = ownRule == null ? playOf(board, settings, parallel) : new ConditionPlay(board, ownRule);
    agents = new Agent[network.agentCount()];
    for (int firm = 0; firm < network.firmCount; firm++) {
      agents[firm] =
          network.produces(firm)
              ? new ManufacturerAgent(board, firm, play)
              : new RetailerAgent(board, firm, play);
    }
    for (int market = 0; market < network.marketCount; market++) {
      agents[network.firmCount + market] = new MarketAgent(board, market, play);
    }
    inTurn = new Sequence(agents.clone());
    shuffles = settings.order() == Settings.Order.RANDOM ? streams.stream("order") : null;
    if (parallel) {
      formTeams();
    }
    if (settings.start() == Settings.Start.RANDOM) {
      startAtRandom(streams.stream("start"));
    }
    adopt(terms);
  }

  /** Refuses a model whose rule does not fit its network. */
  public static void requireFit(Model model) {
    Settings.Rule rule = model.simulation().rule();
    if (rule == Settings.Rule.MYOPIC || rule == Settings.Rule.FICTITIOUS_PLAY) {
      ReplyPlay.requireFit(new Network(model));
    }
  }

  private static Play playOf(Board board, Settings settings, boolean parallel) {
    requireFit(board.network.model);
    Double step = settings.step();
    return switch (settings.rule()) {
      case BEST_RESPONSE -> new BestResponsePlay(board, settings, parallel);
      case GRADIENT -> new ConditionPlay(board, id -> new GradientRule(step));
      case MYOPIC -> new ReplyPlay(board, step == null ? 1 : step, false);
      case FICTITIOUS_PLAY -> new ReplyPlay(board, step == null ? 1 : step, true);
    };
  }

  private void formTeams() {
    Network network = board.network;
    int first = 0;
    int linkEnds = 0;
    for (int agent = 0; agent < agents.length; agent++) {
      linkEnds +=
          network.incoming[agent].length
              + (agent < network.firmCount ? network.outgoing[agent].length : 0);
      if (linkEnds >= LINK_ENDS_A_TEAM || agent == agents.length - 1) {
        teams.add(new Sequence(Arrays.copyOfRange(agents, first, agent + 1)));
        first = agent + 1;
        linkEnds = 0;
      }
    }
  }

  /** Draws each buyer's purchases, and each price and value, from up to twice its scale. */
  private void startAtRandom(UniformRandomProvider random) {
    Network network = board.network;
    Terms terms = board.terms;
    State state = board.state;
    double flows = 2 * board.scales.flow();
    double prices = 2 * board.scales.price();
    Arrays.setAll(
        state.flow,
        l ->
            random.nextDouble()
                * Math.min(
                    terms.links.capacity[l], flows / network.incoming[network.buyer[l]].length));
    Arrays.setAll(
        state.throughput, f -> Math.min(terms.firms.capacity[f], state.sum(network.outgoing[f])));
    Arrays.setAll(state.value, f -> random.nextDouble() * prices);
    Arrays.setAll(state.inputValue, f -> network.produces(f) ? 0 : random.nextDouble() * prices);
    Arrays.setAll(
        state.price, k -> random.nextDouble() * Math.min(terms.demand.maxPrice[k], prices));
    Arrays.setAll(board.linkPrice, l -> terms.linkPrice(l, state));
    board.offerAndOrderTheFlows();
    System.arraycopy(state.flow, 0, board.anchor, 0, state.flow.length);
  }

  /** Lets the agents go on, from where they are, under other terms. */
  public void adopt(Terms terms) {
    board.terms = terms;
    board.closures = new Closures(terms);
    for (Agent agent : agents) {
      agent.readTerms();
    }
    play.termsChanged();
  }

  @Override
  public void step(SimState simulation) {
    play.beginRound();
    if (shuffles != null) {
      for (Agent agent : ArraySampler.shuffle(shuffles, agents)) {
        agent.step(simulation);
      }
    } else if (teams.isEmpty()) {
      inTurn.step(simulation);
    } else {
      teams.parallelStream().forEach(team -> team.step(simulation));
    }
    play.endRound();
  }

  /** The live state, which callers must leave alone. */
  public State state() {
    return board.state;
  }

  public double offer(int link) {
    return board.offer[link];
  }

  public double order(int link) {
    return board.order[link];
  }

  /** Whether every offer is within so many flow scales of the quantity agreed. */
  public boolean agreeWithin(double tolerance) {
    for (int link = 0; link < board.offer.length; link++) {
      if (Math.abs(board.offer[link] - board.state.flow[link]) > tolerance * board.scales.flow()) {
        return false;
      }
    }
    return true;
  }

  public Memory memory() {
    return play.memory();
  }

  /** Whether a return to the same state and memory would repeat for ever. */
  public boolean canCycle() {
    return play.isStationary();
  }
}
