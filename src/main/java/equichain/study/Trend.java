package equichain.study;

import equichain.model.Tolerance;
import java.util.stream.IntStream;

/** The largest residual in each quarter of a stretch of rounds, and where that leads. */
final class Trend {
  private static final int WINDOWS = 4;

  /** A last fall below this share of the first is one that levels off. */
  private static final double LEVELS_OFF = 0.4;

  private static final double MARKED = 0.2;
  private static final double UNEVENNESS = 0.05;

  private final int first;
  private final double window;
  private final double[] highest = new double[WINDOWS];

  /** Over the rounds after the first, up to the last. */
  Trend(int first, int last) {
    this.first = first;
    window = (last - first) / (double) WINDOWS;
  }

  void add(int round, double residual) {
    if (round > first) {
      int at = Math.min(WINDOWS - 1, (int) ((round - first - 1) / window));
      highest[at] = Math.max(highest[at], residual);
    }
  }

  /** The logarithm of the factor by which it fell from one window to the next. */
  private double fall(int from) {
    return Math.log(highest[from] / highest[from + 1]);
  }

  double wholeFall() {
    return Math.log(highest[0] / highest[WINDOWS - 1]);
  }

  /** Whether it falls and does not level off. */
  boolean falls() {
    return Double.isFinite(wholeFall())
        && IntStream.range(0, WINDOWS - 1).allMatch(i -> fall(i) > Tolerance.SLIGHT)
        && fall(WINDOWS - 2) > LEVELS_OFF * fall(0);
  }

  /** Whether it changes by more than the heights of a lasting swing differ. */
  boolean isMarked() {
    return Math.abs(wholeFall()) > MARKED;
  }

  /** Whether it changes by one factor in each round, as near an equilibrium. */
  boolean isEven() {
    return IntStream.range(1, WINDOWS - 1)
        .allMatch(i -> Math.abs(fall(i) / fall(0) - 1) < UNEVENNESS);
  }

  double latest() {
    return highest[WINDOWS - 1];
  }

  boolean hasHalved() {
    return Double.isFinite(wholeFall()) && wholeFall() > Math.log(2);
  }

  /** The logarithm of the factor by which it rose; 0 unless it rose throughout. */
  double rise() {
    return (isMarked() || isEven())
            && IntStream.range(0, WINDOWS - 1).allMatch(i -> fall(i) < -0.01)
        ? -wholeFall()
        : 0;
  }

  /** The rounds after the stretch, if it goes on falling by the same factor in each. */
  double roundsTo(double tolerance) {
    double fall = falls() ? fall(WINDOWS - 2) : wholeFall() / (WINDOWS - 1);
    return window * (Math.log(highest[WINDOWS - 1] / tolerance) / fall - 1);
  }

  /** The same if it falls as a power of the rounds, as it does for replies to an average. */
  double roundsByPowerTo(double tolerance) {
    double latest = first + (WINDOWS - 1) * window;
    double power = wholeFall() / Math.log(latest / Math.max(1, first));
    return latest * Math.pow(highest[WINDOWS - 1] / tolerance, 1 / power) - latest - window;
  }
}
