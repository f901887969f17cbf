package equichain.study;

import equichain.model.Internal;
import equichain.model.Tolerance;
import equichain.study.Check.Verdict;

/**
 * Sets a loss as the agents found it against the same loss as it was first found.
 *
 * @param gap between the two, in money
 * @param loss what the gap is measured against
 * @param dust the money that the agents' tolerance alone can leave
 */
@Internal
public record LossCheck(double gap, double loss, double dust) {
  public static LossCheck of(double found, double byAgents, double dust) {
    return new LossCheck(Math.abs(found - byAgents), Math.abs(found), dust);
  }

  /** For one party's part of this loss. Money that only changes hands can make it the larger. */
  public LossCheck ofPart(double found, double byAgents) {
    return new LossCheck(Math.abs(found - byAgents), Math.max(loss, Math.abs(found)), dust);
  }

  /** Only a small gap is excused where the losses may differ, as at another equilibrium. */
  public Verdict verdict(boolean mayDiffer) {
    if (isWithin(Tolerance.SLIGHT)) {
      return Verdict.MATCH;
    }
    return mayDiffer && isWithin(Tolerance.OTHER_EQUILIBRIUM)
        ? Verdict.OTHER_EQUILIBRIUM
        : Verdict.MISMATCH;
  }

  private boolean isWithin(double share) {
    return gap <= share * loss + dust;
  }
}
