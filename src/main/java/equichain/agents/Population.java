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

  /**
   * Agents at their start.
   *
   * @param start for a plan, where to start; null for the start of the model's settings
   * @param ownRule makes each agent's rule from its id; null for the rule of the model's settings
   * @param mayUseThreads whether a large network may use all cores; the numbers stay the same
   */
  public Population(
      Problem problem,
      Scales scales,
      @Nullable State start,
      RandomStreams streams,
      @Nullable Function<String, AgentRule> ownRule,
      boolean mayUseThreads) {
    Structure structure = problem.economy.structure;
    Settings settings = problem.network.model.simulation();
    if (ownRule == null) {
      requireFit(problem.network.model);
    }
    state = start == null ? new State(structure) : start;
    channels = new Channels(problem.economy);
    State seen = settings.order() == Settings.Order.SIMULTANEOUS ? new State(structure) : state;
    State beliefs = settings.rule() == Settings.Rule.FICTITIOUS_PLAY ? new State(structure) : seen;
    News news = News.of(problem);
    for (Part part : structure.parts) {
      Board board = new Board(part, news, scales, state, seen, channels);
      communities.add(
          new Community(board, streams, ownRule, mayUseThreads, beliefs, start != null));
    }
  }

  /** Refuses a model whose rule does not fit its network. */
  public static void requireFit(Model model) {
    Settings.Rule rule = model.simulation().rule();
    if (rule == Settings.Rule.MYOPIC || rule == Settings.Rule.FICTITIOUS_PLAY) {
      ReplyPlay.requireFit(new Network(model));
    }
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
