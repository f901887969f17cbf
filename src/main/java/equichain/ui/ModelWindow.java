package equichain.ui;

import equichain.agents.AgentRule;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.study.Preparation;
import equichain.ui.draw.Theme;
import equichain.ui.playback.Session;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sim.display.Display2D;

/**
 * The MASON window, in which a user plays a model, looks inside its agents and changes them. A run
 * that is only watched gives the same numbers as {@link equichain.study.Run}.
 *
 * <pre>{@code
 * ModelWindow.show(model, 0);
 * }</pre>
 */
public final class ModelWindow {
  /** MASON reads Java's preferences, which announce that they have made their folder. */
  private static final Logger PREFERENCES = Logger.getLogger("java.util.prefs");

  private ModelWindow() {}

  /**
   * Opens the window, plays the opening, and returns when the user has closed it. It sets Swing's
   * look and feel, and must not be called on Swing's thread.
   *
   * @param replication whose random draws to take, counted from 0 as in a stress test
   * @throws ModelException if there is no display, or the model's rule does not fit its network
   */
  public static void show(Model model, long replication) throws InterruptedException {
    show(replication, () -> new Session(model, replication));
  }

  /** The same under a rule of your own, as for {@link equichain.study.Run#rule}. */
  public static void show(
      Model model, long replication, Function<String, @Nullable AgentRule> ruleOfAgent)
      throws InterruptedException {
    show(replication, () -> new Session(model, replication, ruleOfAgent));
  }

  /** The same for a model whose reserves are chosen first, once the window is known to open. */
  @Internal
  public static void showPrepared(Supplier<Preparation> chosen, long replication)
      throws InterruptedException {
    show(replication, () -> new Session(chosen.get(), replication));
  }

  private static void show(long replication, Supplier<Session> sessions)
      throws InterruptedException {
    if (replication < 0) {
      throw new ModelException("replication", "counts from 0, but is " + replication);
    }
    requireDisplay();
    Session session = sessions.get();
    CountDownLatch closed = new CountDownLatch(1);
    try {
      SwingUtilities.invokeAndWait(() -> open(session, closed::countDown));
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("the window did not open", e);
    }
    closed.await();
  }

  private static void open(Session session, Runnable whenClosed) {
    PREFERENCES.setLevel(Level.SEVERE);
    // Loading MASON's display sets the system's look and feel, so that has to come first.
    boolean unused = Display2D.isMacOSX;
    Theme.install();
    MainWindow.open(session, whenClosed);
  }

  private static void requireDisplay() {
    String cause;
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
      return;
    } catch (HeadlessException e) {
      cause = "there is no display, or this Java is a headless one";
    } catch (AWTError e) {
      cause = "the display " + System.getenv("DISPLAY") + " cannot be reached";
    } catch (LinkageError e) {
      cause = "this Java is headless, or lacks the libraries for a display";
    }
    throw new ModelException(
        "",
        "cannot open the window: "
            + cause
            + ". Use `equichain run MODEL` and open the report.html that it writes, which replays"
            + " the run in a browser");
  }
}
