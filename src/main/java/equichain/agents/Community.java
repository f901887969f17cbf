package equichain.agents;

import equichain.economy.Circulation;
import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Internal;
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
 * The agents of one connected part of a model. Each step of it is one round, in which each of them
 * moves once. MASON would shuffle agents that are scheduled together, so the order of play is set
 * here. Nothing that they do depends on any other part.
 */
@Internal
@SuppressWarnings("serial")
public final class Community implements Steppable {
  private static final int LEAST_LINKS_FOR_THREADS = 20_000;
  private static final int LINK_ENDS_A_TEAM = 8192;

  final Board board;
  private final Play play;
  private final Agent[] agents;
  private final Sequence inTurn;
  private final List<Sequence> teams = new ArrayList<>();
  private final @Nullable UniformRandomProvider shuffles;

  Community(
      Board board,
      RandomStreams streams,
      @Nullable Function<String, AgentRule> ownRule,
      boolean mayUseThreads,
      State beliefs) {
    this.board = board;
    Settings settings = board.news.terms().network.model.simulation();
    boolean parallel =
        mayUseThreads
            && board.isSimultaneous()
            && ownRule == null
            && settings.rule() == Settings.Rule.BEST_RESPONSE
            && board.part.linkCount >= LEAST_LINKS_FOR_THREADS;
    play =
        ownRule == null ? playOf(settings, parallel, beliefs) : new ConditionPlay(board, ownRule);
    agents = createAgents();
    Arrays.stream(agents).forEach(play::enrol);
    inTurn = new Sequence(agents.clone());
    shuffles = settings.order() == Settings.Order.RANDOM ? streams.stream("order") : null;
    if (parallel) {
      formTeams();
    }
    if (settings.start() == Settings.Start.RANDOM) {
      startAtRandom(streams.stream("start"));
    }
    hear(board.news);
  }

  private Play playOf(Settings settings, boolean parallel, State beliefs) {
    Double step = settings.step();
    return switch (settings.rule()) {
      case BEST_RESPONSE -> new BestResponsePlay(board, settings, parallel);
      case GRADIENT -> new ConditionPlay(board, id -> new GradientRule(step));
      case MYOPIC, FICTITIOUS_PLAY -> new ReplyPlay(board, step == null ? 1 : step, beliefs);
    };
  }

  private Agent[] createAgents() {
    Structure structure = board.structure;
    Network network = board.news.terms().network;
    List<Agent> created = new ArrayList<>();
    for (int firm : board.part.works) {
      int work = structure.activity(firm);
      created.add(
          structure.from[work] != Structure.NONE && network.firm(firm).byproducts().isEmpty()
              ? new RetailerAgent(board, firm, play)
              : new ManufacturerAgent(board, firm, play));
    }
    for (int market : board.part.markets) {
      created.add(new MarketAgent(board, market, play));
    }
    for (int balance : board.part.balances) {
      if (structure.kind[balance] == Structure.Kind.RESOURCE) {
        int object = network.resourceObject(balance - network.numbering.resource(0));
        created.add(new ResourceAgent(board, object, balance, play));
      }
    }
    return created.toArray(Agent[]::new);
  }

  private void formTeams() {
    Network network = board.news.terms().network;
    int first = 0;
    int linkEnds = 0;
    for (int i = 0; i < agents.length; i++) {
      int object = agents[i].object;
      linkEnds += object < network.agentCount() ? network.incoming[object].length : 0;
      linkEnds += object < network.firmCount ? network.outgoing[object].length : 0;
      if (linkEnds >= LINK_ENDS_A_TEAM || i == agents.length - 1) {
        teams.add(new Sequence(Arrays.copyOfRange(agents, first, i + 1)));
        first = i + 1;
        linkEnds = 0;
      }
    }
  }

  /** Draws each buyer's purchases, and each price and value, from up to twice its scale. */
  private void startAtRandom(UniformRandomProvider random) {
    Structure structure = board.structure;
    Economy economy = board.news.economy();
    double[] capacity = economy.costs.capacity;
    State state = board.state;
    int[] links = Arrays.copyOf(board.part.activities, board.part.linkCount);
    for (int link : links) {
      double share = 2 * board.scales.flowOf(link) / structure.linksIn[structure.to[link]].length;
      state.flow[link] = random.nextDouble() * Math.min(capacity[link], share);
    }
    for (int firm : board.part.works) {
      int work = structure.activity(firm);
      state.flow[work] =
          Math.min(capacity[work], state.sum(structure.linksOut[structure.to[work]]));
    }
    for (int balance : board.part.balances) {
      if (balance >= structure.marketCount && structure.kind[balance] != Structure.Kind.RESOURCE) {
        state.price[balance] = random.nextDouble() * (2 * board.scales.priceAt(balance));
      }
    }
    for (int k : board.part.markets) {
      state.price[k] =
          random.nextDouble() * Math.min(economy.demand.maxPrice[k], 2 * board.scales.priceAt(k));
    }
    for (int channel = 0; channel < links.length; channel++) {
      board.price[channel] = economy.linkPrice(links[channel], state);
      board.anchor[channel] = state.flow[links[channel]];
    }
    board.offerAndOrderTheFlows();
  }

  /** Lets the agents go on, from where they are, under other terms. */
  void hear(News news) {
    board.news = news;
    board.edition++;
    for (Agent agent : agents) {
      agent.readNews();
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

  public Part part() {
    return board.part;
  }

  /** Whether every offer is within so many flow scales of the mean of itself and its order. */
  public boolean agreeWithin(double tolerance) {
    for (int channel = 0; channel < board.offer.length; channel++) {
      if (Math.abs(board.offer[channel] - board.order[channel])
          > 2 * tolerance * board.flowScale[channel]) {
        return false;
      }
    }
    return true;
  }

  /** Calls off what would only go round a cycle for nothing; returns whether there was any. */
  public boolean dropCirculation() {
    State state = board.state;
    if (!Circulation.remove(board.news.economy(), board.part, state)) {
      return false;
    }
    for (int activity : board.part.activities) {
      if (activity < board.structure.linkCount) {
        lowerTo(board.channels.ofLink(activity), state.flow[activity]);
      }
      for (int e = board.structure.firstEntry[activity];
          e < board.structure.firstEntry[activity + 1];
          e++) {
        if (board.channels.ofEntry(e) != Structure.NONE) {
          lowerTo(board.channels.ofEntry(e), -board.structure.entryUnits[e] * state.flow[activity]);
        }
      }
    }
    return true;
  }

  private void lowerTo(int channel, double agreed) {
    double cut = Math.max(0, (board.offer[channel] + board.order[channel]) / 2 - agreed);
    board.offer[channel] = Math.max(0, board.offer[channel] - cut);
    board.order[channel] = Math.max(0, board.order[channel] - cut);
    board.anchor[channel] -= cut;
  }

  /** The state of the part, and all that the rule remembers beyond it. */
  public List<Remembered> memory() {
    List<Remembered> all = new ArrayList<>(Remembered.of(board.state, board.part, board.scales));
    all.addAll(play.memory());
    return all;
  }

  /** Whether a return to the same memory would repeat for ever. */
  public boolean canCycle() {
    return play.isStationary();
  }
}
