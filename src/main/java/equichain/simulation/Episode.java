package equichain.simulation;

import org.jspecify.annotations.Nullable;

/**
 * The agents' negotiation under one set of conditions.
 *
 * @param period when the conditions came into force; null for the opening
 * @param lastPeriod when the episode ended; null for the opening
 * @param rounds played under these conditions
 * @param residual at the end
 * @param rate if settled: the factor by which the residual shrank a round, over the later rounds
 * @param cycleLength in rounds, if a cycle
 * @param overshoot if settled, after the opening: the furthest that a price passed its new level
 */
public record Episode(
    @Nullable Integer period,
    @Nullable Integer lastPeriod,
    Status status,
    int rounds,
    double residual,
    @Nullable Double rate,
    @Nullable Integer cycleLength,
    @Nullable Overshoot overshoot) {

  /** How an episode ended. */
  public enum Status {
    /** The residual came within the tolerance. */
    SETTLED,
    /** The agents came back to the same state again and again. */
    CYCLE,
    /** A flow or price left all bounds. The run stops there. */
    DIVERGED,
    /** The rounds ran out. */
    UNSETTLED,
    /**
     * Agents with few rounds a period were still adjusting when conditions changed or time ended.
     */
    INTERRUPTED
  }

  /**
   * How far a market's price went beyond its new level.
   *
   * @param amount in the model's units
   * @param newPrice the level that it settled at
   */
  public record Overshoot(String market, double amount, double newPrice) {}
}
