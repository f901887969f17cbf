package equichain.study;

import static equichain.study.Linearisation.difference;
import static equichain.study.Linearisation.largest;

import equichain.agents.RoundMap;
import equichain.conditions.Conditions;
import equichain.model.Tolerance;
import equichain.study.LongRun.Behaviour;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Plays on from where unsettled agents stopped, beside a second path that is kept a hair away
 * (Benettin and others, 1980). How fast the two part is the largest Lyapunov exponent.
 */
final class LookAhead {
  /** In scales. */
  private static final double GAP = Tolerance.FINE_DUST;

  private static final double DIVERGED = 1e12;

  /** Paths that part or meet by less than this factor in all show no exponent but 0. */
  private static final double TELLING = Math.log(1000);

  /** A residual at which a round is nearly linear. */
  private static final double NEAR = 0.01;

  /** The share of a trend that beats are sure to leave in sight. */
  private static final double BEATS = 0.3;

  /** A cycle this short is recognised before it has been reached exactly. */
  private static final int SHORT_CYCLE = 16;

  private final RoundMap map;
  private final Conditions conditions;
  private final SplittableRandom random = new SplittableRandom(0);
  private double[] path;
  private double[] beside;

  LookAhead(RoundMap map, double[] start, Conditions conditions) {
    this.map = map;
    this.conditions = conditions;
    path = start;
    beside = start;
  }

  /** The first quarter of the rounds is left for the start to wear off. */
  LongRun classify(int rounds, double tolerance, @Nullable Stability stability) {
    int unmeasured = rounds / 4;
    Trend trend = new Trend(unmeasured, rounds);
    double parting = 0;
    double residual = 0;
    separate();
    for (int round = 1; round <= rounds; round++) {
      beside = map.apply(beside);
      path = map.apply(path);
      residual = conditions.residual(map.state());
      if (residual <= tolerance) {
        return LongRun.slow(round);
      }
      if (!(largest(path) <= DIVERGED)) {
        return LongRun.of(Behaviour.DIVERGES);
      }
      trend.add(round, residual);
      double growth = separate();
      parting += round > unmeasured ? growth : 0;
    }
    boolean repels = stability != null && stability.verdict() == Stability.Verdict.UNSTABLE;
    if (repels
        ? trend.falls() && trend.isMarked() && trend.isEven()
        : trend.falls() && parting < TELLING && (trend.isMarked() || trend.isEven())) {
      return LongRun.slow(rounds + trend.roundsTo(tolerance));
    }
    if (stability != null
        && trend.latest() < NEAR
        && stability.verdict() != Stability.Verdict.NEUTRAL) {
      // Here beats can hide a trend as slight as the radius foretells.
      double rate = -Math.log(stability.radius());
      double foretold = rate * (rounds - unmeasured);
      if (!repels && trend.wholeFall() > BEATS * (foretold - 1)) {
        return LongRun.slow(rounds + Math.log(trend.latest() / tolerance) / rate);
      }
      if (repels && -foretold < TELLING) {
        return LongRun.of(null);
      }
    }
    double exponent = parting / (rounds - unmeasured);
    int length = returnsAfter(unmeasured, Math.min(1, residual), parting);
    // Paths that are still leaving the equilibrium part too, but only as fast as they leave it.
    boolean leaves = trend.rise() > 0 && parting < 2 * trend.rise() + TELLING;
    boolean stillFalls =
        length == 0 && trend.falls() && trend.isMarked() && Math.abs(parting) < TELLING;
    if (length == 1 || leaves || stillFalls) {
      return LongRun.of(null);
    }
    Behaviour behaviour =
        length > 0 || parting < -TELLING
            ? Behaviour.CYCLE
            : parting > TELLING ? Behaviour.CHAOTIC : Behaviour.QUASI_PERIODIC;
    return new LongRun(behaviour, null, exponent, length > 0 ? length : null, List.of());
  }

  /**
   * Brings the second path back to its distance, and returns the logarithm of how that had grown.
   */
  private double separate() {
    double[] gap = difference(beside, path);
    double size = largest(gap);
    // Bounds can bring both paths to the very same point.
    double[] direction = size > 0 ? gap : random.doubles(gap.length, -1, 1).toArray();
    double factor = GAP / largest(direction);
    beside = new double[gap.length];
    for (int i = 0; i < gap.length; i++) {
      beside[i] = Math.max(map.lower(i), Math.min(map.upper(i), path[i] + factor * direction[i]));
    }
    return Math.log(Math.max(size, Tolerance.LAST_BITS) / GAP);
  }

  /** The rounds until the path is back, within a share of the residual; 0 if it does not return. */
  private int returnsAfter(int most, double residual, double parting) {
    double[] later = path;
    for (int round = 1; round <= most && parting < TELLING; round++) {
      later = map.apply(later);
      boolean lenient = round <= SHORT_CYCLE || parting < -TELLING;
      if (largest(difference(later, path))
          <= residual * (lenient ? Tolerance.WORTH_A_WORD : Tolerance.FINE_DUST)) {
        return round;
      }
    }
    return 0;
  }
}
