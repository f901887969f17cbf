package equichain.agents;

import equichain.economy.Network;
import equichain.economy.Part;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All agents of a model, as one {@link Community} for each of its connected parts. */
@Internal
public final class Population {
  private final State state;
  private final Channels channels;
  private final List<Community> communities = new ArrayList<>();

  /** What the agents are handed to start from. */
  enum Given {
    NOTHING,
    EXACT_START,
    START_TO_NUDGE
  }

  /**
   * Agents at their start.
   *
   * @param start exactly where to start, as for a plan; null for the start of the model's settings
   * @param ownRule makes each agent's rule from its id, or gives null for the model's
   * @param mayUseThreads whether a large network may use all cores; the numbers stay the same
   */
  public Population(
      Problem problem,
      Scales scales,
      @Nullable State start,
      RandomStreams streams,
      @Nullable Function<String, @Nullable AgentRule> ownRule,
      boolean mayUseThreads) {
    this(
        problem,
        scales,
        start,
        start == null ? Given.NOTHING : Given.EXACT_START,
        streams,
        ownRule,
        mayUseThreads,
        TurnPlay.suits(problem));
  }

  /** Agents near a state, which the model's nudge moves them away from. */
  public static Population near(
      State start,
      Problem problem,
      Scales scales,
      RandomStreams streams,
      @Nullable Function<String, @Nullable AgentRule> ownRule,
      boolean mayUseThreads) {
    return new Population(
        problem,
        scales,
        start.copy(),
        Given.START_TO_NUDGE,
        streams,
        ownRule,
        mayUseThreads,
        false);
  }

  /**
   * Agents whose supplies {@link #resupply change} in every round, so that none may sit one out.
   */
  static Population resupplied(Problem problem, Scales scales, RandomStreams streams) {
    State start = problem.ownStart();
    Given given = start == null ? Given.NOTHING : Given.EXACT_START;
    return new Population(problem, scales, start, given, streams, null, false, false);
  }

  private Population(
      Problem problem,
      Scales scales,
      @Nullable State start,
      Given given,
      RandomStreams streams,
      @Nullable Function<String, @Nullable AgentRule> ownRule,
      boolean mayUseThreads,
      boolean takesTurns) {
    Structure structure = problem.economy.structure;
    Settings settings = problem.network.model.simulation();
    if (ownRule == null) {
      requireFit(problem.network);
    }
    state = start == null ? new State(structure) : start;
    channels = new Channels(problem.economy);
    State seen =
        settings.order() == Settings.Order.SIMULTANEOUS && !takesTurns
            ? new State(structure)
            : state;
    State beliefs = settings.rule().clearsAtOnce() ? new State(structure) : seen;
    News news = News.of(problem);
    for (Part part : structure.parts) {
      Board board = new Board(part, news, scales, state, seen, channels);
      communities.add(
          new Community(board, streams, ownRule, mayUseThreads, beliefs, given, takesTurns));
    }
  }

  /** Refuses a model whose rule does not fit its network. */
  public static void requireFit(Model model) {
    Settings.Rule rule = model.simulation().rule();
    if (rule.clearsAtOnce() || rule == Settings.Rule.TATONNEMENT) {
      requireFit(new Network(model));
    }
  }

  static void requireFit(Network network) {
    Settings.Rule rule = network.model.simulation().rule();
    if (rule.clearsAtOnce()) {
      ReplyPlay.requireFit(network);
    } else if (rule == Settings.Rule.TATONNEMENT) {
      TatonnementPlay.requireFit(network);
    }
  }

  /** Whether the order of play, or any agent so far, has drawn by chance. */
  public boolean drawsByChance() {
    return communities.stream().anyMatch(Community::drawsByChance);
  }

  /** Whether a built-in rule changes as it is played, so that no two rounds are the same map. */
  public boolean adapts() {
    return communities.stream().anyMatch(Community::adapts);
  }

  List<Remembered> memory() {
    return communities.stream().flatMap(community -> community.memory().stream()).toList();
  }

  /** In the order of the parts. */
  public List<Community> communities() {
    return communities;
  }

  /** Tells new terms to the parts that they change, and returns the numbers of those. */
  public BitSet adopt(Problem problem) {
    News news = News.of(problem);
    BitSet changed = new BitSet();
    for (Community community : communities) {
      if (!problem.economy.sameIn(community.part(), community.board.news.economy())) {
        community.hear(news);
        changed.set(community.part().number);
      }
    }
    return changed;
  }

  /**
   * Tells the keeper of a balance that its supply has changed, and returns how fast its price can
   * fall with a unit more.
   */
  public double resupply(int balance) {
    return communities.get(state.structure.partOf[balance]).resupply(balance);
  }

  /** The live state, which callers must leave alone. */
  public State state() {
    return state;
  }

  public double offer(int link) {
    return boardOf(link).offer[channels.ofLink(link)];
  }

  public double order(int link) {
    return boardOf(link).order[channels.ofLink(link)];
  }

  private Board boardOf(int link) {
    return communities.get(state.structure.partOf[state.structure.to[link]]).board;
  }
}
