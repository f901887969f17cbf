package equichain.stress;

import equichain.stress.Sample.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When to stop. The precision is looked at after 50 replications, and again after each further 2%
 * or 10, whichever is more, so the stop depends on the replications' values and on nothing else.
 *
 * @param replications the number to run; with a precision, the most
 * @param precision the widest that each model's interval for service may be
 */
record StoppingRule(int replications, @Nullable Double precision) {
  private static final int FIRST_LOOK = 50;
  private static final int LEAST_STEP = 10;
  private static final int STEP_PERCENT = 2;

  boolean isMet(List<Tally> tallies) {
    int done = tallies.get(0).rows.size();
    return done >= replications
        || (precision != null
            && done >= FIRST_LOOK
            && nextLook(done - 1) == done
            // A model with no values by now will not get precise by more of the same.
            && (isPrecise(tallies) || tallies.stream().anyMatch(t -> t.serviceInterval() == null)));
  }

  boolean isPrecise(List<Tally> tallies) {
    return precision != null && widest(tallies) <= precision;
  }

  /** A guess at the number that will be run, for a progress bar. */
  int expected(List<Tally> tallies, int earlierGuess) {
    int done = tallies.get(0).rows.size();
    if (precision == null) {
      return replications;
    }
    double guess = (double) Math.max(earlierGuess, nextLook(done));
    if (done >= FIRST_LOOK && nextLook(done - 1) == done) {
      guess = Math.max((double) nextLook(done), done * Math.pow(widest(tallies) / precision, 2));
    }
    return (int) Math.min(replications, guess);
  }

  private static double widest(List<Tally> tallies) {
    double widest = 0;
    for (Tally tally : tallies) {
      Interval interval = tally.serviceInterval();
      widest =
          Math.max(
              widest,
              interval == null ? Double.POSITIVE_INFINITY : interval.high() - interval.low());
    }
    return widest;
  }

  private static long nextLook(int after) {
    long look = FIRST_LOOK;
    while (look <= after) {
      look += Math.max(LEAST_STEP, look * STEP_PERCENT / 100);
    }
    return look;
  }
}
