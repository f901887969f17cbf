package equichain.equilibrium;

import equichain.conditions.Conditions;
import equichain.economy.Network;
import equichain.economy.OutcomeView;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.ArcNetwork.Point;
import equichain.model.Internal;
import equichain.model.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the {@link Solver} found. */
public final class Solution {
  private static final double NEAR_A_BOUND = 1e-8;
  private static final double NARROWEST_RANGE = 1e-7;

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

  private final ArcNetwork arcs;
  private final Point point;
  private final State state;
  private final double residual;
  private final int iterations;
  private final @Nullable String worstCondition;

  Solution(ArcNetwork arcs, Point point, int iterations, double tolerance) {
    this.arcs = arcs;
    this.point = point;
    this.iterations = iterations;
    state = new StateMapping(arcs).toState(point);
    // The verdict comes from the conditions themselves, not from the method's picture of them.
    Conditions conditions = new Conditions(arcs.terms, arcs.scales);
    residual = conditions.residual(state);
    worstCondition = residual <= tolerance ? null : conditions.worst(state);
  }

  /** Solved only if the residual, recomputed from the conditions, is within the tolerance. */
  public Status status() {
    return worstCondition == null ? Status.SOLVED : Status.NOT_CONVERGED;
  }

  /** Whether the status is solved. */
  public boolean isSolved() {
    return status() == Status.SOLVED;
  }

  /** The largest violation of a condition, in units of the model's flow and price scales. */
  public double residual() {
    return residual;
  }

  /** The method's iterations. */
  public int iterations() {
    return iterations;
  }

  /** The condition that is furthest from holding, by its firm, link or market; null if solved. */
  public @Nullable String worstCondition() {
    return worstCondition;
  }

  /** The flows, prices and profits; of the best point found, if not solved. */
  public Outcome outcome() {
    return OutcomeView.of(arcs.terms, state);
  }

  /** The markets whose prices could be otherwise with the same flows. */
  public List<OpenPrice> openPrices() {
    return openPrices(NEAR_A_BOUND);
  }

  /** The open prices, counting flows within a margin of a bound, in flow scales, as at it. */
  @Internal
  public List<OpenPrice> openPrices(double margin) {
    Network network = arcs.network;
    if (!isSolved()
        || IntStream.range(0, network.marketCount).allMatch(arcs.terms.demand::respondsToPrice)) {
      return List.of();
    }
    OpenPrices prices = new OpenPrices(arcs, point);
    double[] up = prices.room(true, margin);
    double[] down = prices.room(false, margin);
    List<OpenPrice> open = new ArrayList<>();
    double unit = arcs.scales.price();
    for (int k = 0; k < network.marketCount; k++) {
      if (up[k] + down[k] > NARROWEST_RANGE) {
        open.add(
            new OpenPrice(
                network.market(k).id(),
                Math.max(0, state.price[k] - unit * down[k]),
                Math.min(arcs.terms.demand.maxPrice[k], state.price[k] + unit * up[k])));
      }
    }
    return open;
  }

  /** Whether no other equilibrium has other flows. False means unproved, not disproved. */
  public boolean hasUniqueFlows() {
    return hasUniqueFlows(1e-9);
  }

  /** The same, where a slope in units of the scales counts only above {@code leastSlope}. */
  @Internal
  public boolean hasUniqueFlows(double leastSlope) {
    return isSolved() && Uniqueness.proved(arcs, point, leastSlope);
  }

  /** The state itself, which callers must leave alone. */
  @Internal
  public State state() {
    return state;
  }

  @Internal
  public Terms terms() {
    return arcs.terms;
  }

  @Internal
  public Scales scales() {
    return arcs.scales;
  }
}
