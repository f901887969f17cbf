package equichain.ui.playback;

import equichain.model.Internal;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.Episode;
import equichain.simulation.Event;
import equichain.study.Check;
import equichain.study.Dynamics;
import equichain.study.LongRun;
import equichain.study.Stability;
import java.util.ArrayList;
import java.util.List;

/** Says in words where a run stands. */
@Internal
public final class Status {
  private Status() {}

  /** Periods count from 0, as in the result files. */
  public static String clock(Snapshot snapshot) {
    Integer period = snapshot.now().moment.period();
    if (period == null) {
      return "Opening";
    }
    String when = snapshot.units().period(period);
    if (period < 0) {
      return "Warm-up, " + when;
    }
    return Wording.capital(when) + (period < snapshot.model().periods() ? "" : " (extra)");
  }

  public static String agentsUnderTheirRule(Snapshot snapshot) {
    String rule =
        snapshot.hasOwnRule()
            ? "your own rule"
            : Summary.word(snapshot.model().simulation().rule());
    String state = agents(snapshot);
    return "Under "
        + rule
        + (snapshot.model().hasOwnPlay() ? " and own play, " : ", ")
        + Character.toLowerCase(state.charAt(0))
        + state.substring(1);
  }

  /** Of the opening's equilibrium, with what play does there once that is known. */
  public static String stability(Snapshot snapshot) {
    Dynamics dynamics = snapshot.dynamics();
    Stability found = dynamics.stability();
    LongRun.Behaviour behaviour = dynamics.longRun().behaviour();
    String longRun =
        behaviour == null || behaviour == LongRun.Behaviour.SETTLES
            ? ""
            : ". In the long run: " + Summary.word(behaviour);
    if (found == null) {
      return (dynamics.leftWhenNudged()
              ? "The opening's equilibrium is unstable: agents leave it when nudged"
              : "No stability verdict")
          + longRun;
    }
    return "The opening's equilibrium is "
        + Summary.word(found.verdict())
        + (Double.isFinite(found.radius())
            ? ", radius " + Summary.number(found.radius())
            : ": a reply jumps")
        + (found.oneSided() ? " (one-sided)" : "")
        + longRun;
  }

  public static String agents(Snapshot snapshot) {
    String rounds = Summary.count(snapshot.still().rounds(), "round");
    Episode.Status status = snapshot.status();
    Check.Verdict verdict = snapshot.verdict();
    if (snapshot.now().isByPolicies()) {
      return "Stores order by their policies, at the opening's prices";
    }
    if (verdict != null) {
      return (snapshot.now().isPlanned() ? "Plan settled in " : "Settled in ")
          + rounds
          + switch (verdict) {
            case MATCH -> ", at the solver's equilibrium";
            case OTHER_EQUILIBRIUM -> ", at another equilibrium than the solver's";
            case MISMATCH -> ", but the cross-check finds a mismatch";
            case UNCHECKED, UNSETTLED -> "; the solver failed, so this is unchecked";
          };
    }
    if (status == null) {
      return (snapshot.now().isPlanned() ? "Negotiating a plan: " : "Negotiating: ")
          + rounds
          + " so far";
    }
    return switch (status) {
      case CYCLE -> "In a cycle after " + rounds;
      case DIVERGED -> "Diverged after " + rounds;
      default -> "Not settled after " + rounds;
    };
  }

  /** Empty if there are none. */
  public static String disruptions(Snapshot snapshot) {
    Reading now = snapshot.now();
    Integer period = now.moment.period();
    List<String> names = new ArrayList<>();
    for (Event event : snapshot.events()) {
      names.add(
          event.id()
              + (event.detail() == null ? "" : " (" + event.detail() + ")")
              + (period != null && period >= event.end() ? " recovering" : ""));
    }
    snapshot.knockOuts().forEach(out -> names.add(now.network.id(out.object()) + " knocked out"));
    List<String> coming =
        snapshot.still().announced().stream()
            .map(event -> event.id() + " from " + snapshot.units().period(Math.ceil(event.start())))
            .toList();
    return ((names.isEmpty() ? "" : "Disrupted: " + Wording.few(names))
            + (coming.isEmpty() ? "" : "   Announced: " + Wording.few(coming)))
        .strip();
  }

  /** What the user may do next. */
  public static String hint(Snapshot snapshot) {
    Integer period = snapshot.now().moment.period();
    UnitWords units = snapshot.units();
    if (snapshot.isPast()) {
      return "You are looking back. Playing, stepping or a change goes on from the present.";
    }
    if (snapshot.status() == Episode.Status.DIVERGED) {
      return "Flows or prices have left all bounds, so this run is over. Restart to play again.";
    }
    if (snapshot.restarted() && !snapshot.pending()) {
      return "Your change needs a new opening, so the run has started again with it.";
    }
    if (snapshot.pending()) {
      String idle = snapshot.byHand().idleFrom(snapshot.nextPeriod());
      String from = " acts from " + units.period(snapshot.nextPeriod()) + ".";
      return idle == null
          ? "Your change" + from + " Play or step to see what it does."
          : idle + " Any other change" + from;
    }
    if (period != null && period < 0) {
      return "The warm-up is played before " + units.period(0) + ", and counts for nothing.";
    }
    int closed = period == null ? 0 : period + 1;
    if (!snapshot.still().periodOpen() && closed == snapshot.model().periods()) {
      return "The model's run ends here. Change something, or play on into extra periods.";
    }
    if (closed > snapshot.model().periods()) {
      return "The model's own run is over, and extra periods go on for as long as you play.";
    }
    if (snapshot.now().isPlanned()) {
      return "The agents follow a plan. Links show what is sent now, and dots what is on its way.";
    }
    return "The model runs for "
        + units.periods(snapshot.model().periods())
        + " after its opening. Shading in the charts marks disruptions.";
  }
}
