package equichain.agents;

import equichain.accounts.Ledger;
import equichain.model.RandomStreams;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A user's rule for one agent, with what it may know. */
final class OwnRule implements AgentRule, Circumstances {
  private final AgentRule rule;
  private final Board board;
  private final int agent;
  private final RandomStreams streams;
  private @Nullable Surroundings surroundings;
  private @Nullable RandomGenerator random;
  private long round;
  private double profit;

  OwnRule(AgentRule rule, Board board, int agent, RandomStreams streams) {
    this.rule = rule;
    this.board = board;
    this.agent = agent;
    this.streams = streams;
  }

  boolean needsProfit() {
    return rule instanceof InformedRule && agent < board.news.network().firmCount;
  }

  /** The ledger is that of the last round; null if no rule needs a profit. */
  void beginRound(@Nullable Surroundings run, @Nullable Ledger ledger) {
    surroundings = run;
    round++;
    profit = ledger != null && needsProfit() ? ledger.profit(agent) : 0;
  }

  boolean hasDrawn() {
    return random != null;
  }

  @Override
  public void revise(List<Unknown> unknowns) {
    if (rule instanceof InformedRule informed) {
      informed.revise(unknowns, this);
    } else {
      rule.revise(unknowns);
    }
  }

  @Override
  public long round() {
    return round;
  }

  @Override
  public @Nullable Integer period() {
    return surroundings == null ? null : surroundings.period();
  }

  @Override
  public List<String> events() {
    return surroundings == null ? List.of() : surroundings.eventsInForce();
  }

  @Override
  public double profit() {
    return profit;
  }

  @Override
  public RandomGenerator random() {
    if (random == null) {
      random = streams.stream("rule", board.news.network().id(agent))::nextLong;
    }
    return random;
  }
}
