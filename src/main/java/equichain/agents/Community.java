package equichain.agents;

import equichain.economy.Circulation;
import equichain.economy.Economy;
import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Internal;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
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
  private static final int LINKS_A_TEAM = 4096;

  final Board board;
  private final Play play;
  private final Agent[] agents;

  /** One for each firm, market and resource. */
  private final Steppable[] players;

  private final Sequence inTurn;
  private final List<Sequence> teams = new ArrayList<>();
  private final @Nullable UniformRandomProvider shuffles;

  Community(
      Board board,
      RandomStreams streams,
      @Nullable Function<String, AgentRule> ownRule,
      boolean mayUseThreads,
      State beliefs,
      boolean hasStart) {
    this.board = board;
    Settings settings = board.news.network().model.simulation();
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
    players = gatherPeriods();
    inTurn = new Sequence(players.clone());
    shuffles = settings.order() == Settings.Order.RANDOM ? streams.stream("order") : null;
    if (parallel) {
      formTeams();
    }
    if (hasStart) {
      postState();
    } else if (settings.start() == Settings.Start.RANDOM) {
      startAtRandom(streams.stream("start"));
    }
    hear(board.news);
  }

  private Play playOf(Settings settings, boolean parallel, State beliefs) {
    Double step = settings.step();
    return switch (settings.rule()) {
      case BEST_RESPONSE -> new BestResponsePlay(board, settings, parallel);
      case GRADIENT ->
          step == null && board.news.network().isInTime()
              ? new DampedGradientPlay(board)
              : new ConditionPlay(board, id -> new GradientRule(step));
      case MYOPIC, FICTITIOUS_PLAY -> new ReplyPlay(board, step == null ? 1 : step, beliefs);
    };
  }

  private Agent[] createAgents() {
    Structure structure = board.structure;
    List<Integer> keptBalances = new ArrayList<>();
    Map<Integer, Integer> workAt = new HashMap<>();
    for (int work : board.part.works) {
      keptBalances.add(structure.output(work));
      workAt.put(structure.output(work), work);
    }
    for (int balance : board.part.balances) {
      if (structure.kind[balance] == Structure.Kind.MARKET
          || structure.kind[balance] == Structure.Kind.RESOURCE
          || structure.othersAt[balance].length == 0) {
        keptBalances.add(balance);
      }
    }
    // In the order of play, so that a round walks through memory.
    keptBalances.sort(Comparator.comparingInt(board.news.problem()::keeperOf));
    return keptBalances.stream()
        .map(balance -> createAgent(balance, workAt.get(balance)))
        .toArray(Agent[]::new);
  }

  private Agent createAgent(int balance, @Nullable Integer work) {
    if (work != null) {
      return resells(board.structure.activity(work))
          ? new RetailerAgent(board, work, play)
          : new ManufacturerAgent(board, work, play);
    }
    return switch (board.structure.kind[balance]) {
      case MARKET -> new MarketAgent(board, balance, play);
      case RESOURCE -> new ResourceAgent(board, balance, play);
      case GOOD, BYPRODUCT, SINK -> new StoreAgent(board, balance, play);
    };
  }

  private boolean resells(int work) {
    Structure structure = board.structure;
    return structure.from[work] != Structure.NONE
        && Desk.onlyOrders(board, structure.from[work])
        && IntStream.range(structure.firstEntry[work], structure.firstEntry[work + 1])
            .allMatch(entry -> structure.entryUnits[entry] < 0);
  }

  private Steppable[] gatherPeriods() {
    Map<Integer, List<Agent>> byKeeper = new TreeMap<>();
    for (Agent agent : agents) {
      byKeeper
          .computeIfAbsent(board.news.problem().keeperOf(agent.balance), key -> new ArrayList<>())
          .add(agent);
    }
    // A Sequence that MASON makes from a collection, rather than an array, steps nothing.
    return byKeeper.values().stream()
        .map(periods -> periods.toArray(Steppable[]::new))
        .map(periods -> periods.length == 1 ? periods[0] : new Sequence(periods))
        .toArray(Steppable[]::new);
  }

  private void formTeams() {
    int size = (int) Math.max(1, (long) players.length * LINKS_A_TEAM / board.part.linkCount);
    for (int first = 0; first < players.length; first += size) {
      teams.add(
          new Sequence(Arrays.copyOfRange(players, first, Math.min(players.length, first + size))));
    }
  }

  /** Opens every channel at the state's quantity, and at what its buyer would then pay. */
  private void postState() {
    Structure structure = board.structure;
    Economy economy = board.news.economy();
    State state = board.state;
    for (int activity : board.part.activities) {
      if (activity < structure.linkCount) {
        int channel = board.channels.ofLink(activity);
        int group = structure.sellers.groupOf[activity];
        double power =
            group == Structure.NONE
                ? 0
                : economy.markup(group, state, state)
                    + economy.buyerSlope[activity] * state.flow[activity];
        open(channel, state.flow[activity], economy.linkPrice(activity, state) - power);
      }
      for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
        if (board.channels.ofEntry(e) != Structure.NONE) {
          open(
              board.channels.ofEntry(e),
              -structure.entryUnits[e] * state.flow[activity],
              state.price[structure.entryBalance[e]]);
        }
      }
    }
  }

  private void open(int channel, double quantity, double price) {
    board.price[channel] = price;
    board.anchor[channel] = quantity;
    board.offer[channel] = quantity;
    board.order[channel] = quantity;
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
      for (Steppable player : ArraySampler.shuffle(shuffles, players)) {
        player.step(simulation);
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
    return board.agreeWithin(tolerance);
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
