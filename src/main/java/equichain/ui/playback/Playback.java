package equichain.ui.playback;

import equichain.model.Internal;
import equichain.ui.playback.Session.Goal;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sim.display.GUIState;

/**
 * MASON's handle on a session. One step of it is one frame: some steps of the schedule on the
 * Console's play thread, and then a snapshot for Swing.
 */
@Internal
public final class Playback extends GUIState {
  private static final long USUAL_FRAME = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long LONGEST_FRAME = TimeUnit.MILLISECONDS.toNanos(500);

  /** The rounds in a usual frame, which ends with its period, and the pause after it. */
  public enum Speed {
    SLOW("Slow", 1, 120),
    MEDIUM("Medium", 10, 30),
    FAST("Fast", 200, 10),
    FASTEST("Fastest", Integer.MAX_VALUE, 0);

    private final String label;
    final int rounds;
    public final int pauseMillis;

    Speed(String label, int rounds, int pauseMillis) {
      this.label = label;
      this.rounds = rounds;
      this.pauseMillis = pauseMillis;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /** Hears of each frame, on Swing's thread. */
  public interface Screen {
    void show(Snapshot snapshot);

    /** The goal is reached, and further steps do nothing. */
    void arrived();

    void failed(Throwable failure);
  }

  public final Session session;
  private final AtomicReference<@Nullable Snapshot> queued = new AtomicReference<>();
  private volatile @Nullable Screen screen;
  private volatile @Nullable Goal goal;
  private volatile Speed speed = Speed.MEDIUM;
  private volatile long lastFrameEnded;

  public Playback(Session session) {
    super(session.simulation());
    this.session = session;
  }

  public void showOn(Screen value) {
    screen = value;
  }

  public void setSpeed(Speed value) {
    speed = value;
  }

  /** Only while the play thread is stopped. */
  public void aimFor(Goal value) {
    goal = value;
    lastFrameEnded = System.nanoTime();
  }

  public boolean hasArrived() {
    return goal == null;
  }

  /** A simulation starts only once, so the next start needs a new one. */
  public void replaceSimulation() {
    session.restart();
    state = session.simulation();
  }

  /** Always true: the Console would otherwise stop, and the run could not go on after a change. */
  @Override
  public boolean step() {
    Goal aim = goal;
    Screen to = screen;
    if (aim == null || to == null || !awaitPainting()) {
      return true;
    }
    try {
      if (playFrame(aim)) {
        goal = null;
      }
      queued.set(session.snapshot());
      SwingUtilities.invokeLater(() -> showQueuedFrame(to));
    } catch (RuntimeException | OutOfMemoryError failure) {
      goal = null;
      SwingUtilities.invokeLater(() -> to.failed(failure));
    }
    if (goal == null) {
      SwingUtilities.invokeLater(to::arrived);
    }
    return true;
  }

  /**
   * MASON paints under the schedule's lock, so the last frame's painting would use up this one's
   * time. Returns false if the Console stops the play thread meanwhile.
   */
  private static boolean awaitPainting() {
    try {
      SwingUtilities.invokeAndWait(() -> {});
      return true;
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e);
    }
  }

  private void showQueuedFrame(Screen to) {
    Snapshot frame = queued.getAndSet(null);
    if (frame != null) {
      to.show(frame);
    }
  }

  public void dropQueuedFrame() {
    queued.set(null);
  }

  private boolean playFrame(Goal aim) {
    Speed pace = aim == Goal.DISRUPTION || aim == Goal.CHOSEN_PERIOD ? Speed.FASTEST : speed;
    long began = System.nanoTime();
    // Where painting is slow, frames hold more, so that the run keeps its pace.
    long shortest = aim == Goal.CHOSEN_PERIOD ? LONGEST_FRAME / 2 : USUAL_FRAME;
    long waited = Math.max(shortest, Math.min(LONGEST_FRAME, began - lastFrameEnded));
    long rounds = pace == Speed.SLOW ? 1 : pace.rounds * (waited / USUAL_FRAME);
    boolean arrived;
    do {
      arrived = session.step(aim, super::step);
      boolean closed = !session.simulation().isPeriodOpen();
      rounds -= closed && pace != Speed.FASTEST ? pace.rounds : 1;
      lastFrameEnded = System.nanoTime();
    } while (!arrived && rounds > 0 && lastFrameEnded - began < waited);
    return arrived;
  }
}
