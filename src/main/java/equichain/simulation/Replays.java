package equichain.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a run would have been with only some of its events. It reads nothing but the periods'
 * accounts, so it does not matter how a period is decided.
 *
 * <p>Each of a few trials gets a run to itself. Many share runs: the next trial starts once the
 * network is again as it opened, so there are about as many runs as events in force at once. If
 * that takes too long, as where stock is never refilled, a trial ends with its events, and the
 * stock is put back for the next.
 */
final class Replays {
  private static final int MOST_RUNS_OF_THEIR_OWN = 16;

  /** The periods that may be played before trials are cut short: so many runs, and some more. */
  private static final int PATIENT_RUNS = 10;

  private static final long PATIENT_PERIODS = 200_000;

  /** Some events, in order of time, and the harm that they do. */
  static final class Trial {
    private final List<Event> events;
    private @Nullable Harm harm = Harm.NONE;

    Trial(List<Event> events) {
      this.events = events.stream().sorted(Comparator.comparingInt(Event::knownPeriod)).toList();
    }

    /** Null if the agents diverged. */
    @Nullable Harm harm() {
      return harm;
    }
  }

  private record Waiting(int firstPeriod, int number) {}

  private final Simulation original;
  private final @Nullable Engine engine;
  private final int[] ownersFirms;
  private long periodsPlayed;

  Replays(Simulation original, @Nullable Engine engine, int[] ownersFirms) {
    this.engine = engine;
    this.original = original;
    this.ownersFirms = ownersFirms;
  }

  void play(List<Trial> trials) {
    if (trials.size() <= MOST_RUNS_OF_THEIR_OWN
        && original.terms().network.isInTime()
        && trials.size() > 1) {
      // Plans take long, and these runs share nothing.
      (original.setup().mayUseThreads() ? trials.parallelStream() : trials.stream())
          .forEach(trial -> new Replays(original, engine, ownersFirms).play(List.of(trial)));
      return;
    }
    TreeSet<Waiting> waiting =
        new TreeSet<>(
            Comparator.comparingInt(Waiting::firstPeriod).thenComparingInt(Waiting::number));
    for (int i = 0; i < trials.size(); i++) {
      waiting.add(new Waiting(trials.get(i).events.get(0).knownPeriod(), i));
    }
    while (!waiting.isEmpty()) {
      Pass pass = new Pass();
      Waiting next = waiting.first();
      while (next != null) {
        waiting.remove(next);
        boolean goesOn =
            pass.play(trials.get(next.number())) && trials.size() > MOST_RUNS_OF_THEIR_OWN;
        next = goesOn ? waiting.ceiling(new Waiting(pass.nextPeriod, 0)) : null;
      }
      pass.simulation.finish();
    }
  }

  private boolean isHurried() {
    long run = (long) original.setup().periods() + original.setup().warmUp();
    return periodsPlayed > PATIENT_RUNS * run + PATIENT_PERIODS;
  }

  /** One run, played period by period. */
  private final class Pass implements Observer {
    private final Simulation simulation = original.withoutEvents(engine);
    private final List<PeriodTotals> closed = new ArrayList<>();
    private int nextPeriod = -original.setup().warmUp();

    Pass() {
      simulation.observe(this);
      simulation.start();
    }

    @Override
    public void periodClosed(Simulation unused, PeriodTotals totals) {
      closed.add(totals);
    }

    @Override
    public void warmUpClosed(Simulation unused, PeriodTotals totals) {
      closed.add(totals);
    }

    /** Returns whether the run can go on to another trial. */
    boolean play(Trial trial) {
      Harm harm = Harm.NONE;
      int struck = 0;
      while (nextPeriod < simulation.setup().periods()) {
        while (struck < trial.events.size()
            && trial.events.get(struck).knownPeriod() <= nextPeriod) {
          simulation.strike(trial.events.get(struck++));
        }
        PeriodTotals totals = playPeriod();
        if (totals == null) {
          trial.harm = null;
          return false;
        }
        harm = struck == 0 ? harm : harm.plus(Harm.of(simulation.accounts(), totals, ownersFirms));
        if (struck == trial.events.size()
            && simulation.hasNoEvents()
            && (isHurried() || simulation.isAsOpened())) {
          simulation.restock();
          break;
        }
      }
      trial.harm = harm;
      return !simulation.isFinished();
    }

    /** Null if the agents diverged. */
    private @Nullable PeriodTotals playPeriod() {
      while (closed.isEmpty() && !simulation.isFinished()) {
        simulation.schedule.step(simulation);
      }
      nextPeriod++;
      periodsPlayed++;
      return closed.isEmpty() ? null : closed.remove(0);
    }
  }
}
