package equichain.ui;

import equichain.model.Model;
import equichain.simulation.Episode;
import equichain.simulation.Event;
import equichain.simulation.PeriodTotals;
import equichain.study.Check;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the window shows. The play thread hands one to Swing, which never reads the simulation.
 *
 * @param model with the user's changes
 * @param pending whether the agents have yet to hear of a change
 * @param restarted whether this opening is played because a change needed other agents
 * @param rounds played under the terms in force
 * @param status null while the agents negotiate
 * @param verdict null until they have settled
 */
record Snapshot(
    Model model,
    Set<Integer> knockedOut,
    boolean pending,
    boolean restarted,
    Reading now,
    boolean periodOpen,
    int rounds,
    Episode.@Nullable Status status,
    Check.@Nullable Verdict verdict,
    List<Event> events,
    Series byRound,
    Series byPeriod) {

  /**
   * The few numbers of a moment that the live charts draw.
   *
   * @param prices of each market, or of many markets the highest, the median and the lowest. Where
   *     markets buy different products, each is a share of its opening price.
   * @param totals null within a period
   */
  record Sample(
      Moment moment,
      List<Double> prices,
      @Nullable Double distance,
      @Nullable PeriodTotals totals) {
    static final int MOST_NAMED_MARKETS = 4;
  }

  /** Samples are small, so more of them are kept than of whole readings. */
  record Series(History.Kept<Sample> samples, History.Kept<Reading> readings) {}

  /** Whether a disruption or a knock-out acts on an object. */
  boolean isDisrupted(int object) {
    return knockedOut.contains(object) || now.terms.factors.touches(object);
  }

  /** Whether one of them has shut it altogether. */
  boolean isClosed(int object) {
    return knockedOut.contains(object) || now.terms.factors.capacity(object) == 0;
  }
}
