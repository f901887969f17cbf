package equichain.agents;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.model.FirmPlay;
import equichain.model.Keywords;
import equichain.model.ModelException;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who follows which rule in one part, and the round that they share. */
final class Lineup {
  private final Board board;
  private final Network network;
  private final Settings settings;

  /** By object. */
  private final Map<Integer, OwnRule> own = new TreeMap<>();

  private final boolean allOwn;

  Lineup(
      Board board, @Nullable Function<String, @Nullable AgentRule> ownRule, RandomStreams streams) {
    this.board = board;
    network = board.news.network();
    settings = network.model.simulation();
    if (ownRule == null) {
      allOwn = false;
      return;
    }
    int[] agents =
        Arrays.stream(board.part.balances).map(network::keeperOf).distinct().sorted().toArray();
    for (int agent : agents) {
      AgentRule rule = ownRule.apply(network.id(agent));
      if (rule != null) {
        own.put(agent, new OwnRule(rule, board, agent, streams));
      }
    }
    allOwn = own.size() == agents.length;
    if (!allOwn) {
      Population.requireFit(network);
      own.keySet().forEach(this::requireRoomFor);
    }
  }

  private void requireRoomFor(int agent) {
    Settings.Rule shared = settings.rule();
    if (shared == Settings.Rule.GRADIENT || (clears() && agent < network.firmCount)) {
      return;
    }
    throw new ModelException(
        "simulation.rule",
        "your own rule for "
            + network.id(agent)
            + " cannot share a round of "
            + Keywords.of(shared)
            + "; give it to all agents, or let the others play gradient. Firms may also have one"
            + " among myopic or fictitious-play");
  }

  Collection<OwnRule> own() {
    return own.values();
  }

  /** The rule whose round is played. Users' rules play that of the gradient. */
  Settings.Rule round() {
    return allOwn ? Settings.Rule.GRADIENT : settings.rule();
  }

  /** Whether markets clear at once. */
  boolean clears() {
    return round().clearsAtOnce();
  }

  /** Of any agent. */
  FirmPlay playOf(int agent) {
    return agent < network.firmCount ? network.firm(agent).play() : FirmPlay.USUAL;
  }

  /** Null for the default of the agent's rule. */
  @Nullable Double stepOf(int agent) {
    return playOf(agent).stepUnder(settings);
  }

  /** Whether a firm replies to the average of all rounds. */
  boolean averages(int firm) {
    return !own.containsKey(firm)
        && clears()
        && playOf(firm).ruleUnder(settings) == Settings.Rule.FICTITIOUS_PLAY;
  }

  /** Whether an agent moves on its conditions, and does not work out a best reply. */
  boolean goesByConditions(int agent) {
    return own.containsKey(agent) || playOf(agent).ruleUnder(settings) == Settings.Rule.GRADIENT;
  }

  /** The user's rule for an agent, or else steps against its conditions. */
  AgentRule onConditions(int agent) {
    AgentRule rule = own.get(agent);
    return rule == null ? new GradientRule(stepOf(agent)) : rule;
  }

  /** The beliefs are a state in which to keep the average of all rounds. */
  Play play(boolean parallel, State beliefs) {
    return switch (round()) {
      case BEST_RESPONSE -> new BestResponsePlay(board, settings, parallel);
      case GRADIENT ->
          settings.step() == null && network.isInTime()
              ? new DampedGradientPlay(board)
              : new ConditionPlay(board, this::onConditions);
      case MYOPIC, FICTITIOUS_PLAY -> new ReplyPlay(board, this, beliefs);
      case TATONNEMENT -> new TatonnementPlay(board, this);
    };
  }
}
