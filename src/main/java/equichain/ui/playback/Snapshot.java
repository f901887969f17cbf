package equichain.ui.playback;

import equichain.economy.State;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.results.UnitWords;
import equichain.simulation.Episode;
import equichain.simulation.Event;
import equichain.simulation.PeriodTotals;
import equichain.study.Check;
import equichain.study.Dynamics;
import equichain.study.Learning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the window shows. The play thread hands one to Swing, which never reads the simulation.
 *
 * @param nextPeriod the first that a change would act in
 * @param periodsPlayed those closed, without the warm-up
 * @param pending whether the agents have yet to hear of a change
 * @param restarted whether this opening is played because a change needed a new run
 * @param still the moment on show
 * @param isPast whether the run has gone on since that moment
 * @param past the end of the opening, and of the periods that are kept
 * @param dynamics until the opening has ended, only the stability at the solver's equilibrium
 * @param learning null unless holders learn
 */
@Internal
public record Snapshot(
    ManualChanges byHand,
    int nextPeriod,
    int periodsPlayed,
    boolean pending,
    boolean restarted,
    Still still,
    boolean isPast,
    List<Still> past,
    Series byRound,
    Series byPeriod,
    Dynamics dynamics,
    boolean hasOwnRule,
    @Nullable Learning learning) {

  /**
   * One moment of a run.
   *
   * @param rounds played under the terms in force
   * @param status null while the agents negotiate
   * @param verdict null until they have settled
   * @param events in force or recovering
   * @param announced known to come
   * @param plans null unless the agents negotiate or follow one
   */
  public record Still(
      Reading now,
      boolean periodOpen,
      int rounds,
      Episode.@Nullable Status status,
      Check.@Nullable Verdict verdict,
      List<Event> events,
      List<Event> announced,
      @Nullable Plans plans) {

    /** Its period, or −1 for all that comes before period 0. */
    public int position() {
      Integer period = now.moment.period();
      return period == null ? -1 : Math.max(-1, period);
    }
  }

  /** The agents' plan as it stands, and the solver's, which is null if it found none. */
  public record Plans(PlanIndex index, State agents, @Nullable State solved) {}

  /**
   * The few numbers of a moment that the live charts draw.
   *
   * @param prices of each market, or of many markets the highest, the median and the lowest. Where
   *     markets buy different products, each is a share of its opening price.
   * @param totals null within a period
   */
  public record Sample(
      Moment moment,
      List<Double> prices,
      @Nullable Double distance,
      @Nullable PeriodTotals totals) {
    public static final int MOST_NAMED_MARKETS = 4;
  }

  /** Samples are small, so more of them are kept than of whole readings. */
  public record Series(History.Kept<Sample> samples, History.Kept<Reading> readings) {}

  /** This run at the latest kept moment up to a position; itself from its own position on. */
  public Snapshot at(int position) {
    if (position >= still.position()) {
      return this;
    }
    Still then =
        past.stream()
            .filter(kept -> kept.position() <= position)
            .reduce(still, (earlier, later) -> later);
    return new Snapshot(
        byHand,
        nextPeriod,
        periodsPlayed,
        pending,
        restarted,
        then,
        true,
        past,
        byRound,
        byPeriod,
        dynamics,
        hasOwnRule,
        learning);
  }

  /** With the user's changes. */
  public Model model() {
    return byHand.model();
  }

  public UnitWords units() {
    return new UnitWords(model().units());
  }

  public Reading now() {
    return still.now();
  }

  public Episode.@Nullable Status status() {
    return still.status();
  }

  public Check.@Nullable Verdict verdict() {
    return still.verdict();
  }

  public List<Event> events() {
    return still.events();
  }

  /** Those that hold in the period on show, or have just been ordered. */
  public List<KnockOut> knockOuts() {
    return byHand.knockOuts().stream().filter(this::shows).toList();
  }

  private boolean shows(KnockOut knockOut) {
    return knockOut.holdsIn(still.position())
        || (pending && !isPast && knockOut.at() == nextPeriod);
  }

  public boolean isKnockedOut(int object) {
    for (KnockOut knockOut : byHand.knockOuts()) {
      if (knockOut.object() == object && shows(knockOut)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a disruption or a knock-out acts on an object. */
  public boolean isDisrupted(int object) {
    return isKnockedOut(object) || now().terms.factors.touches(object);
  }

  /** Whether one of them has shut it altogether. */
  public boolean isClosed(int object) {
    return isKnockedOut(object) || now().terms.factors.capacity(object) == 0;
  }
}
