package equichain.study;

import equichain.model.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The solver's check on where the agents ended.
 *
 * @param period null for the opening
 * @param distance the largest difference from the solver in a flow or a market price that is not
 *     open, in units of the scales; null if the solver failed
 * @param regret the most that any one firm could still gain by deviating up to one flow scale, in
 *     the model's money; NaN if the agents diverged
 * @param regretFirm that firm; null if none could gain
 * @param openPrices whether other market prices would make an equilibrium too; for a plan, whether
 *     the agents found others than the solver
 * @param nashDoubt why a Cournot owner might still gain by a large change, or by one that its firms
 *     make together; null if none can
 */
public record Check(
    @Nullable Integer period,
    Verdict verdict,
    @Nullable Double distance,
    double regret,
    @Nullable String regretFirm,
    boolean openPrices,
    @Nullable String nashDoubt) {

  @Internal
  public Check {}

  /** With no doubt. */
  public Check(
      @Nullable Integer period,
      Verdict verdict,
      @Nullable Double distance,
      double regret,
      @Nullable String regretFirm,
      boolean openPrices) {
    this(period, verdict, distance, regret, regretFirm, openPrices, null);
  }

  /** What the check found. */
  public enum Verdict {
    /** The agents settled, with no regret, where the solver did. */
    MATCH,
    /** They settled with no regret elsewhere, in a model whose flows need not be unique. */
    OTHER_EQUILIBRIUM,
    /** They settled with regret, or elsewhere although flows are unique. Something is wrong. */
    MISMATCH,
    /** The agents did not settle. */
    UNSETTLED,
    /** The solver failed. */
    UNCHECKED
  }
}
