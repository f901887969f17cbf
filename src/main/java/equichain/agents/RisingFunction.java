package equichain.agents;

/** A function that never falls, whose root an agent looks for in every round without allocating. */
abstract class RisingFunction {
  private static final int MOST_STEPS = 200;
  private static final int NEWTON_STEPS = 12;

  /** The slope where the function was last taken. */
  double slope;

  abstract double at(double x);

  /**
   * Newton steps inside a bracket. Returns the root, or the bound that it lies beyond; either way
   * the function was last taken there.
   *
   * @param flatGain how far to go for each unit of the function where it is flat
   */
  final double root(
      double guess, double lowest, double highest, double tolerance, double flatGain) {
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double reach = flatGain;
    double x = Math.max(lowest, Math.min(highest, guess));
    for (int step = 0; ; step++) {
      double y = at(x);
      if (!(Math.abs(y) > tolerance) || step == MOST_STEPS) {
        return x;
      }
      if (y < 0) {
        below = x;
      } else {
        above = x;
      }
      double next;
      if (slope > 0 && slope < Double.POSITIVE_INFINITY) {
        next = x - y / slope;
      } else {
        next = x - Math.copySign(Math.max(Math.abs(y) * reach, Math.ulp(x) * reach / flatGain), y);
        reach *= 8;
      }
      next = next < lowest ? lowest : next > highest ? highest : next;
      if (next == x) {
        return x;
      }
      boolean bracketed = above - below < Double.POSITIVE_INFINITY;
      if (bracketed && (next <= below || next >= above || (step > NEWTON_STEPS && step % 2 == 0))) {
        next = below + (above - below) / 2;
        if (next <= below || next >= above) {
          return x;
        }
      }
      x = next;
    }
  }

  final double root(double guess, double tolerance, double flatGain) {
    return root(guess, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, tolerance, flatGain);
  }
}
