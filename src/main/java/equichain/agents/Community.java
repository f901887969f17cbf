package equichain.agents;

import equichain.accounts.Ledger;
import equichain.economy.Circulation;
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
import java.util.Objects;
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
  private final List<OwnRule> ownRules;
  private final Agent[] agents;

  /** By balance, for those whose supply changes while they negotiate. */
  private final Map<Integer, Agent> keepers = new HashMap<>();

  /** One for each firm, market and resource. */
  private final Steppable[] players;

  private final Sequence inTurn;
  private final List<Sequence> teams = new ArrayList<>();
  private final @Nullable UniformRandomProvider shuffles;

  Community(
      Board board,
      RandomStreams streams,
      @Nullable Function<String, @Nullable AgentRule> ownRule,
      boolean mayUseThreads,
      State beliefs,
      Population.Given given,
      boolean takesTurns) {
    this.board = board;
    Settings settings = board.news.network().model.simulation();
    boolean parallel =
        mayUseThreads
            && board.isSimultaneous()
            && ownRule == null
            && settings.rule() == Settings.Rule.BEST_RESPONSE
            && board.part.linkCount >= LEAST_LINKS_FOR_THREADS
            && !board.news.network().model.hasOwnPlay();
    Lineup lineup = new Lineup(board, ownRule, streams);
    ownRules = List.copyOf(lineup.own());
    play =
        takesTurns
            ? new TurnPlay(board, settings)
            : HabitPlay.around(lineup.play(parallel, beliefs), board, lineup, streams);
    agents = createAgents();
    Arrays.stream(agents).forEach(play::enrol);
    players = gatherPeriods();
    inTurn = new Sequence(players.clone());
    shuffles = settings.order() == Settings.Order.RANDOM ? streams.stream("order") : null;
    if (parallel) {
      formTeams();
    }
    if (given == Population.Given.EXACT_START) {
      new StartingPoint(board).openChannels();
    } else {
      new StartingPoint(board).take(settings, streams, given == Population.Given.START_TO_NUDGE);
    }
    hear(board.news);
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
      boolean isOfMix = MixAgent.covers(structure, balance);
      if (structure.kind[balance] == Structure.Kind.MARKET
          || structure.kind[balance] == (isOfMix ? Structure.Kind.SINK : Structure.Kind.RESOURCE)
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
    if (MixAgent.covers(board.structure, balance)) {
      return new MixAgent(board, balance, play);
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
    return byKeeper.values().stream()
        .map(periods -> play.playerOf(periods.toArray(Agent[]::new)))
        .toArray(Steppable[]::new);
  }

  private void formTeams() {
    int size = (int) Math.max(1, (long) players.length * LINKS_A_TEAM / board.part.linkCount);
    for (int first = 0; first < players.length; first += size) {
      teams.add(
          new Sequence(Arrays.copyOfRange(players, first, Math.min(players.length, first + size))));
    }
  }

  double resupply(int balance) {
    if (board.structure.kind[balance] == Structure.Kind.RESOURCE) {
      // A resource reads its capacity in every round. Any of its users may be the only one to
      // answer.
      return board.channels.claimsOn(balance).stream()
          .mapToDouble(claim -> board.inertia[claim.channel()])
          .max()
          .orElse(board.scales.priceAt(balance) / board.scales.flowAt(balance));
    }
    keepers
        .computeIfAbsent(
            balance,
            key ->
                Arrays.stream(agents)
                    .filter(agent -> agent.balance == balance)
                    .findAny()
                    .orElseThrow())
        .readNews();
    return Arrays.stream(board.structure.linksOut[balance])
        .mapToDouble(link -> board.inertia[board.channels.ofLink(link)])
        .max()
        .orElseThrow();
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
    if (!ownRules.isEmpty()) {
      informOwnRules(simulation instanceof Surroundings run ? run : null);
    }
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

  /** Users' rules never play a plan. */
  private void informOwnRules(@Nullable Surroundings run) {
    Ledger ledger =
        ownRules.stream().anyMatch(OwnRule::needsProfit)
            ? Ledger.of(Objects.requireNonNull(board.news.problem().asTerms()), board.state)
            : null;
    ownRules.forEach(rule -> rule.beginRound(run, ledger));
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
          lowerTo(
              board.channels.ofEntry(e),
              Math.abs(board.structure.entryUnits[e]) * state.flow[activity]);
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
    board.postDraw(channel);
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

  /**
   * Whether nothing that the firms have yet to learn, and no error of theirs, will move them on.
   */
  public boolean mayRest(double tolerance) {
    return play.mayRest(tolerance);
  }

  boolean drawsByChance() {
    return shuffles != null
        || play.drawsByChance()
        || ownRules.stream().anyMatch(OwnRule::hasDrawn);
  }

  boolean adapts() {
    return play.adapts();
  }
}
