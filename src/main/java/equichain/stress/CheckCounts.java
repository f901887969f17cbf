package equichain.stress;

import equichain.model.Internal;
import equichain.study.Check.Verdict;

/** How many cross-checks ended in each verdict. */
public record CheckCounts(
    long match, long otherEquilibrium, long mismatch, long unsettled, long unchecked) {
  static final CheckCounts NONE = new CheckCounts(0, 0, 0, 0, 0);

  /** All of them. */
  public long made() {
    return match + otherEquilibrium + mismatch + unsettled + unchecked;
  }

  CheckCounts plus(Verdict verdict) {
    return plus(
        switch (verdict) {
          case MATCH -> new CheckCounts(1, 0, 0, 0, 0);
          case OTHER_EQUILIBRIUM -> new CheckCounts(0, 1, 0, 0, 0);
          case MISMATCH -> new CheckCounts(0, 0, 1, 0, 0);
          case UNSETTLED -> new CheckCounts(0, 0, 0, 1, 0);
          case UNCHECKED -> new CheckCounts(0, 0, 0, 0, 1);
        });
  }

  @Internal
  public CheckCounts plus(CheckCounts other) {
    return new CheckCounts(
        match + other.match,
        otherEquilibrium + other.otherEquilibrium,
        mismatch + other.mismatch,
        unsettled + other.unsettled,
        unchecked + other.unchecked);
  }
}
