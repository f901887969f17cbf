package equichain.design;

import equichain.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An owner's most profitable network, and the designs that it is compared with.
 *
 * @param splits a market's supply was split between paths in steps of {@code 1 / splits}, and with
 *     flexible quantities also between those steps, unless the options set them
 * @param sampling null where the design was made on every scenario
 * @param ignoringDisruptions the best design for the normal state alone, valued on the same
 *     scenarios; null where no comparison was asked for
 * @param policyValues what each allowed policy adds; empty where no comparison was asked for
 */
public record ResilientDesign(
    String owner,
    Quantities quantities,
    int splits,
    @Nullable Sampling sampling,
    Plan plan,
    @Nullable Plan ignoringDisruptions,
    List<PolicyValue> policyValues,
    @Nullable Model network,
    List<String> notes)
    implements DesignResult {

  /**
   * How too many scenarios were sampled.
   *
   * @param scenarios how many the model has
   * @param draws the draws on which the design was made
   * @param freshDraws the other draws on which it was valued; 0 where that was on every scenario
   * @param sampleProfit the expected profit on the design's own draws, which flatter it
   * @param standardError of the expected profit on the fresh draws
   */
  public record Sampling(
      double scenarios, int draws, int freshDraws, double sampleProfit, double standardError) {}

  /**
   * The worth of one policy, given the others.
   *
   * @param adds the expected profit that is lost without it
   * @param without the best design without it
   */
  public record PolicyValue(Policy policy, double adds, Plan without) {}

  @Override
  public Status status() {
    return plan.status();
  }

  /** The expected profit of the chosen plan, after all costs. */
  public double expectedProfit() {
    return plan.profit().mean();
  }
}
