package equichain.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a run would have been with only some of its events. It reads nothing but the periods'
 * accounts, so it does not matter how a period is decided.
 *
 * <p>Each of a few trials gets a run to itself. Many share runs: the next trial starts once the
 * network has recovered, so there are about as many runs as trials that cover one period. If that
 * takes too long, as where stock is never refilled, a trial ends with its events, and the stock is
 * put back for the next.
 */
final class Replays {
  private static final int MOST_RUNS_OF_THEIR_OWN = 16;

  /** The periods that may be played before trials are cut short: so many runs, and some more. */
  private static final int PATIENT_RUNS = 10;

  private static final long PATIENT_PERIODS = 200_000;

  /** Some events, in order of time, and the harm that they do. */
  static final class Trial {
    private final List<Event> events;
    private final @Nullable ObjIntConsumer<Harm> byPeriod;

    /** The harm of each period up to the last one played, until it is handed on. */
    private List<Harm> course = new ArrayList<>();

    private @Nullable Harm harm;
    private boolean cutShort;
    private int until;
    private int feltUntil;

    /**
     * Unless the agents diverge, {@code byPeriod} gets each period's harm, on the caller's thread.
     */
    Trial(List<Event> events, @Nullable ObjIntConsumer<Harm> byPeriod) {
      this.events = events.stream().sorted(Comparator.comparingInt(Event::knownPeriod)).toList();
      this.byPeriod = byPeriod;
    }

    /** Null if the agents diverged. */
    @Nullable Harm harm() {
      return harm;
    }

    /** Whether it was played until the network had recovered, or the run had ended. */
    boolean isComplete() {
      return harm != null && !cutShort;
    }

    /** The period after the last one played. */
    int until() {
      return until;
    }

    /** The same, less a last period that only showed it to be over. */
    int feltUntil() {
      return feltUntil;
    }

    private void handOn() {
      for (int i = 0; i < course.size() && byPeriod != null && harm != null; i++) {
        byPeriod.accept(course.get(i), until - course.size() + i);
      }
      course = List.of();
    }
  }

  private record Waiting(int firstPeriod, int number) {}

  private final Simulation original;
  private final @Nullable Engine engine;
  private final int[] ownersFirms;

  Replays(Simulation original, @Nullable Engine engine, int[] ownersFirms) {
    this.engine = engine;
    this.original = original;
    this.ownersFirms = ownersFirms;
  }

  /**
   * How many trials of one stretch of the run are affordable, since each needs a run of its own.
   */
  long affordableRuns() {
    return patience() / runLength();
  }

  private long patience() {
    return PATIENT_RUNS * runLength() + PATIENT_PERIODS;
  }

  private long runLength() {
    return Math.max(1L, (long) original.setup().periods() + original.setup().warmUp());
  }

  void play(List<Trial> trials) {
    play(trials, Long.MAX_VALUE);
  }

  void playOrCutShort(List<Trial> trials) {
    play(trials, patience());
  }

  private void play(List<Trial> trials, long periods) {
    if (trials.size() <= MOST_RUNS_OF_THEIR_OWN) {
      // Plans take long, and these runs share nothing.
      boolean onThreads = original.terms().network.isInTime() && original.setup().mayUseThreads();
      (onThreads ? trials.parallelStream() : trials.stream()).forEach(this::playByItself);
      trials.forEach(Trial::handOn);
      return;
    }
    long patience = periods;
    TreeSet<Waiting> waiting =
        new TreeSet<>(
            Comparator.comparingInt(Waiting::firstPeriod).thenComparingInt(Waiting::number));
    for (int i = 0; i < trials.size(); i++) {
      waiting.add(new Waiting(trials.get(i).events.get(0).knownPeriod(), i));
    }
    while (!waiting.isEmpty()) {
      Pass pass = new Pass(patience);
      Waiting next = waiting.first();
      while (next != null) {
        waiting.remove(next);
        Trial trial = trials.get(next.number());
        boolean goesOn = pass.play(trial);
        trial.handOn();
        next = goesOn ? waiting.ceiling(new Waiting(pass.nextPeriod, 0)) : null;
      }
      pass.simulation.finish();
      patience = pass.patience;
    }
  }

  private void playByItself(Trial trial) {
    Pass pass = new Pass(Long.MAX_VALUE);
    pass.play(trial);
    pass.simulation.finish();
  }

  /** One run, played period by period. */
  private final class Pass implements Observer {
    private final Simulation simulation = original.withoutEvents(engine);
    private final List<PeriodTotals> closed = new ArrayList<>();
    private int nextPeriod = -original.setup().warmUp();

    /** The periods that are left before trials are cut short. */
    private long patience;

    Pass(long patience) {
      this.patience = patience;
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
      int struck = 0;
      while (nextPeriod < simulation.setup().periods()) {
        while (struck < trial.events.size()
            && trial.events.get(struck).knownPeriod() <= nextPeriod) {
          simulation.strike(trial.events.get(struck++));
        }
        PeriodTotals totals = playPeriod();
        trial.until = nextPeriod;
        trial.feltUntil = nextPeriod;
        if (totals == null) {
          return false;
        }
        if (struck > 0) {
          trial.course.add(simulation.harm(ownersFirms));
        }
        if (struck == trial.events.size()
            && simulation.hasNoEvents()
            && (patience < 0 || simulation.isAsOpened())) {
          trial.feltUntil--;
          trial.cutShort = !simulation.isAsOpened();
          simulation.restock();
          break;
        }
      }
      trial.harm = trial.course.stream().reduce(Harm.NONE, Harm::plus);
      return !simulation.isFinished();
    }

    /** Null if the agents diverged. */
    private @Nullable PeriodTotals playPeriod() {
      while (closed.isEmpty() && !simulation.isFinished()) {
        simulation.schedule.step(simulation);
      }
      nextPeriod++;
      patience--;
      return closed.isEmpty() ? null : closed.remove(0);
    }
  }
}
