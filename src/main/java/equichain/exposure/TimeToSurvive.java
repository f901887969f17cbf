package equichain.exposure;

import equichain.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A time to survive: a closure of so many periods leaves service within 1% of its baseline, and one
 * of a period more does not.
 *
 * @param periods null if no closure is too long, or if it is not sound
 * @param atLeast whether the search stopped at its limit, so that the true time is longer
 * @param sound whether every run of the search was
 */
record TimeToSurvive(@Nullable Integer periods, boolean atLeast, boolean sound) {
  private static final TimeToSurvive FOR_GOOD = new TimeToSurvive(null, false, true);
  private static final TimeToSurvive UNSOUND = new TimeToSurvive(null, false, false);

  /** Steps of one period from the first guess, before the search halves what is left. */
  private static final int SMALL_STEPS = 3;

  /** The shortest over the starts, given the closure that was played from the costliest. */
  static TimeToSurvive of(Trials trials, Target target, Trial own) {
    TimeToSurvive shortest = from(trials, target, own);
    for (int start : trials.starts.spaced()) {
      if (start != own.start() && shortest.sound()) {
        shortest = shortest.orShorterFrom(start, trials, target);
      }
    }
    return shortest;
  }

  private TimeToSurvive orShorterFrom(int start, Trials trials, Target target) {
    if (periods == null) {
      return from(trials, target, trials.playFrom(start, List.of(target), 0));
    }
    if (periods == 0) {
      return this;
    }
    Trial trial = trials.probe(start, target, periods, true);
    return !trial.sound()
        ? UNSOUND
        : trial.dips() == 0 ? this : between(trials, start, target, 0, periods, periods - 1);
  }

  /** Searches from a closure that was played for the target's own periods. */
  private static TimeToSurvive from(Trials trials, Target target, Trial own) {
    if (!own.sound()) {
      return UNSOUND;
    }
    Model model = trials.network.model;
    boolean looksAhead = model.isInTime() || model.simulation().roundsPerPeriod() != null;
    if (own.dips() > 0) {
      // With no plans and no lag, a period is the same however long the closure lasts after it.
      return !looksAhead && own.firstDip() < target.periods()
          ? new TimeToSurvive(own.firstDip(), false, true)
          : between(
              trials, own.start(), target, 0, target.periods(), target.periods() - own.dips());
    }
    int longest = Math.max(target.periods(), trials.longestClosure());
    Trial lasting = trials.probeForGood(own.start(), target, longest);
    if (!lasting.sound()) {
      return UNSOUND;
    }
    if (lasting.dips() == 0) {
      return lasting.recovered() || lasting.periods() < longest
          ? FOR_GOOD
          : new TimeToSurvive(longest, true, true);
    }
    return looksAhead
        ? above(trials, own.start(), target, lasting.firstDip() + 1, longest)
        : new TimeToSurvive(lasting.firstDip(), false, true);
  }

  /** The target's own periods are survived, and a closure for good is not. */
  private static TimeToSurvive above(
      Trials trials, int start, Target target, int guess, int longest) {
    int survived = target.periods();
    int tried = Math.min(longest, Math.max(guess, survived + 1));
    while (survived < longest) {
      Trial trial = trials.probe(start, target, tried, false);
      if (!trial.sound()) {
        return UNSOUND;
      }
      if (trial.dips() > 0) {
        return between(trials, start, target, survived, tried, tried - trial.dips());
      }
      survived = tried;
      tried = Math.min(longest, 2 * tried);
    }
    return new TimeToSurvive(survived, true, true);
  }

  /** Each period too many tends to bring one dip, which is where the guess comes from. */
  private static TimeToSurvive between(
      Trials trials, int start, Target target, int low, int high, int guess) {
    int survived = low;
    int tooLong = high;
    int next = guess;
    for (int step = 0; tooLong - survived > 1; step++) {
      int tried =
          step < SMALL_STEPS
              ? Math.max(survived + 1, Math.min(tooLong - 1, next))
              : (survived + tooLong) / 2;
      Trial trial = trials.probe(start, target, tried, true);
      if (!trial.sound()) {
        return UNSOUND;
      }
      if (trial.dips() > 0) {
        tooLong = tried;
      } else {
        survived = tried;
      }
      next = tried;
    }
    return new TimeToSurvive(survived, false, true);
  }
}
