package equichain.simulation;

import equichain.simulation.Episode.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays a run's negotiations round by round, and tells the observers as each begins and ends. */
final class Episodes {

  private final Simulation run;
  private final Trading trading;
  private final List<Observer> observers;

  private Negotiation latest;
  private @Nullable Status reported;
  private int roundsThisPeriod;

  /** Of those, the ones that count toward the limit on a period's rounds. */
  private int limitedRounds;

  Episodes(Simulation run, Trading trading, Negotiation opening, List<Observer> observers) {
    this.run = run;
    this.trading = trading;
    this.observers = observers;
    latest = opening;
  }

  Negotiation latest() {
    return latest;
  }

  boolean haveDiverged() {
    return latest.status() == Status.DIVERGED;
  }

  int roundsThisPeriod() {
    return roundsThisPeriod;
  }

  void openPeriod() {
    roundsThisPeriod = 0;
    limitedRounds = 0;
  }

  /** The latest episode, if it has not come to an end of its own; otherwise null. */
  @Nullable Episode unfinished(int lastPeriod) {
    return latest.status() == null && !trading.rests() ? latest.episode(lastPeriod) : null;
  }

  void end(@Nullable Episode episode) {
    if (episode != null) {
      observers.forEach(observer -> observer.episodeEnded(run, episode));
    }
  }

  void begin(Negotiation next) {
    latest = next;
    reported = null;
    observers.forEach(observer -> observer.episodeBegan(run));
  }

  /** Plays at most one round, and returns whether the period has more to play. */
  boolean play(int period) {
    if (wantsRound()) {
      latest.playRound(run, takesItsTime(), limitedRounds);
      roundsThisPeriod++;
      limitedRounds += takesItsTime() ? 0 : 1;
      for (Observer observer : observers) {
        observer.roundPlayed(run);
      }
    }
    if (latest.status() != reported) {
      reported = latest.status();
      end(latest.episode(run.period()));
    }
    if (wantsRound()) {
      return true;
    }
    Negotiation next = haveDiverged() ? null : trading.followUp(period);
    if (next != null) {
      begin(next);
    }
    return next != null;
  }

  private boolean takesItsTime() {
    return !run.hasOpened() || trading.takesItsTime();
  }

  private boolean wantsRound() {
    return !trading.rests() && latest.wantsRound(takesItsTime(), limitedRounds);
  }
}
