package equichain.stress;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Stress} test found.
 *
 * @param replications that were run for each model
 * @param level of the value at risk and the CVaR
 * @param threshold of service, for the time to survive
 * @param checkEvery one replication in so many was cross-checked
 * @param precision the width asked of the interval for service; null if none was
 * @param precisionReached null if none was asked
 * @param alternatives one for each model, in the order given
 */
public record StressResult(
    long seed,
    int periods,
    int replications,
    double level,
    double threshold,
    int checkEvery,
    @Nullable Double precision,
    @Nullable Boolean precisionReached,
    List<Alternative> alternatives) {

  public StressResult {
    alternatives = List.copyOf(alternatives);
  }

  /** The findings for the first model, which the others are compared with. */
  public Alternative first() {
    return alternatives.get(0);
  }
}
