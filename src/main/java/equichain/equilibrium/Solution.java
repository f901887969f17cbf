package equichain.equilibrium;

import equichain.accounts.OutcomeView;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the {@link Solver} found. */
public final class Solution {
  /** Whether the conditions hold. */
  public enum Status {
    SOLVED,
    NOT_CONVERGED
  }

  /**
   * A market whose price the equilibrium leaves open. The outcome shows one price of the range: the
   * lowest, unless another market's demand depends on it.
   *
   * @param highest may be infinite
   */
  public record OpenPrice(String market, double lowest, double highest) {}

  private final Terms terms;
  private final Equilibrium found;

  @Internal
  public Solution(Terms terms, Equilibrium found) {
    this.terms = terms;
    this.found = found;
  }

  /** Solved only if the residual, recomputed from the conditions, is within the tolerance. */
  public Status status() {
    return found.isSolved() ? Status.SOLVED : Status.NOT_CONVERGED;
  }

  /** Whether the status is solved. */
  public boolean isSolved() {
    return status() == Status.SOLVED;
  }

  /** The largest violation of a condition, in units of the model's flow and price scales. */
  public double residual() {
    return found.residual();
  }

  /** The method's iterations; of unconnected parts, the most that one took. */
  public int iterations() {
    return found.parts.stream().mapToInt(SolvedPart::iterations).max().orElse(0);
  }

  /**
   * The condition that is furthest from holding, by its firm, link, market or resource; null if
   * solved.
   */
  public @Nullable String worstCondition() {
    return found.worstCondition();
  }

  /** The flows, prices and profits; of the best point found, if not solved. */
  public Outcome outcome() {
    return OutcomeView.of(terms, state(), scales());
  }

  /** The markets whose prices could be otherwise with the same flows. No list price could. */
  public List<OpenPrice> openPrices() {
    List<OpenPrice> open = new ArrayList<>();
    for (OpenPrices.Room room : found.rooms(Tolerance.AGENTS, true)) {
      int market = room.market().market;
      if (terms.demand.listed[market]) {
        continue;
      }
      double unit = found.translation.units.price(market);
      open.add(
          new OpenPrice(
              terms.network.market(market).id(),
              Math.max(0, state().price[market] - unit * room.down()),
              Math.min(terms.demand.maxPrice[market], state().price[market] + unit * room.up())));
    }
    return open;
  }

  /** The markets with open prices, counting flows within so many scales of a bound as at it. */
  @Internal
  public BitSet openMarkets(double margin) {
    return found.openMarkets(margin);
  }

  @Internal
  public BitSet openMarkets() {
    return openMarkets(Tolerance.AGENTS);
  }

  /** Whether no other equilibrium has other flows. False means unproved, not disproved. */
  public boolean hasUniqueFlows() {
    return found.hasUniqueFlows(terms.network.structure.parts, Tolerance.SOLVER);
  }

  /** The state itself, which callers must leave alone. */
  @Internal
  public State state() {
    return found.state();
  }

  @Internal
  public Terms terms() {
    return terms;
  }

  @Internal
  public Scales scales() {
    return found.scales();
  }
}
