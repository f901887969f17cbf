package equichain.stress;

import org.jspecify.annotations.Nullable;

/**
 * An alternative less the first model, replication by replication.
 *
 * @param count the replications in which both have a value
 * @param low of the mean's paired 95% interval; null, like high, with one pair of many possible
 * @param shareHigher of the pairs, those in which the alternative's value is higher beyond rounding
 * @param valueAtRisk the alternative's less the first model's, over those pairs; cvar likewise
 */
public record Difference(
    int count,
    double mean,
    @Nullable Double low,
    @Nullable Double high,
    double shareHigher,
    double shareLower,
    double valueAtRisk,
    double cvar) {

  /** Whether the interval leaves out 0. */
  public boolean isClear() {
    return low != null && high != null && (low > 0 || high < 0) && shareHigher + shareLower > 0;
  }
}
