package equichain.study;

import equichain.model.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What play does in the long run.
 *
 * @param behaviour null where the rounds that were played do not show it
 * @param roundsNeeded if slow: about how many more it would take to settle
 * @param lyapunov the largest Lyapunov exponent, by round; null where it was not measured
 * @param cycleLength if a cycle of known length
 * @param fluctuations if noisy: of each firm's throughput and each market's price
 */
public record LongRun(
    @Nullable Behaviour behaviour,
    @Nullable Double roundsNeeded,
    @Nullable Double lyapunov,
    @Nullable Integer cycleLength,
    List<Fluctuation> fluctuations) {

  @Internal
  public LongRun {
    fluctuations = List.copyOf(fluctuations);
  }

  static LongRun of(@Nullable Behaviour behaviour) {
    return new LongRun(behaviour, null, null, null, List.of());
  }

  static LongRun slow(double roundsNeeded) {
    return new LongRun(Behaviour.SLOW, Math.ceil(Math.max(1, roundsNeeded)), null, null, List.of());
  }

  /** The kinds of motion. */
  public enum Behaviour {
    SETTLES,
    /** It would settle, given more rounds. */
    SLOW,
    CYCLE,
    /** It circles for ever without repeating, and nearby paths keep their distance. */
    QUASI_PERIODIC,
    /** It stays bounded, and nearby paths part. */
    CHAOTIC,
    /** Chance keeps it moving. */
    NOISY,
    DIVERGES
  }

  /**
   * A firm's throughput or a market's price over the later half of the opening's rounds.
   *
   * @param equilibrium the solver's; null if that failed
   * @param spread the standard deviation
   */
  public record Fluctuation(String id, @Nullable Double equilibrium, double mean, double spread) {
    @Internal
    public Fluctuation {}
  }
}
