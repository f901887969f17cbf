package equichain.ui;

import equichain.model.Model;
import equichain.ui.Playback.Speed;
import equichain.ui.Session.Goal;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import org.jspecify.annotations.Nullable;
import sim.display.Console;

/**
 * MASON's Console, with the network, the inspector and the charts in place of its tabs. All of it
 * runs on Swing's thread, and touches the session only while the Console's play thread is stopped.
 */
@SuppressWarnings("serial")
final class MainWindow extends Console implements Playback.Screen {
  private static final Dimension SIZE = new Dimension(1600, 1000);

  final JPanel content = new JPanel(new BorderLayout());
  final JPanel figure = new JPanel(new BorderLayout());
  final NetworkView network;
  final Charts charts;
  private final Playback playback;
  private final Runnable whenClosed;
  private final AgentInspector inspector;
  private final Controls controls;
  private final Dialogs dialogs = new Dialogs(this);
  private final JLabel clock = Look.label("", Font.BOLD, Look.INK);
  private final JLabel agents = Look.label("", Font.PLAIN, Look.MUTED);
  private final JLabel disruptions = Look.label("", Font.BOLD, Look.VERMILION);
  private final JLabel hint = Look.label(" ", Font.PLAIN, Look.MUTED);
  private Snapshot snapshot;
  private Model saved;
  private @Nullable Integer selected;

  MainWindow(Playback playback, Runnable whenClosed) {
    super(playback);
    this.playback = playback;
    this.whenClosed = whenClosed;
    snapshot = playback.session.snapshot();
    saved = snapshot.model();
    network = new NetworkView(playback, snapshot);
    charts = new Charts(snapshot);
    inspector =
        new AgentInspector(snapshot, this::select, charts::setSubject, new EditForm(this::change));
    controls = new Controls(this, snapshot);
    network.listen(this::select, this::describe);
    ignoreStoredPreferences();
    arrange();
    playback.showOn(this);
    // From a stop, this starts the simulation and holds it before its first step.
    pressPause();
    showSession();
  }

  /** What a user has stored for other MASON programs would stop, pause or repeat a run. */
  private void ignoreStoredPreferences() {
    setShouldRepeat(false);
    setWhenShouldEnd(Long.MAX_VALUE);
    setWhenShouldPause(Long.MAX_VALUE);
    setWhenShouldEndTime(Double.POSITIVE_INFINITY);
    setWhenShouldPauseTime(Double.POSITIVE_INFINITY);
  }

  private void arrange() {
    String name = snapshot.model().name();
    setTitle(name == null ? "Equichain" : "Equichain: " + name);
    clock.setFont(Look.font(Font.BOLD, 16));
    // In a magnified picture, text comes out a little wider than Swing has measured it.
    clock.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 14));
    agents.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 24));
    disruptions.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 16));
    JPanel state = new JPanel(new BorderLayout());
    state.setOpaque(false);
    state.add(clock, BorderLayout.WEST);
    state.add(agents, BorderLayout.CENTER);
    JPanel headline = new JPanel(new BorderLayout());
    headline.setBackground(Color.WHITE);
    headline.setBorder(BorderFactory.createEmptyBorder(8, 16, 2, 0));
    headline.add(state, BorderLayout.WEST);
    disruptions.setHorizontalAlignment(JLabel.RIGHT);
    headline.add(disruptions, BorderLayout.CENTER);
    figure.add(headline, BorderLayout.NORTH);
    figure.add(network, BorderLayout.CENTER);
    figure.setMinimumSize(network.getMinimumSize());
    hint.setName("Hint");
    hint.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, Look.RULE),
            BorderFactory.createEmptyBorder(3, 16, 4, 16)));
    JSplitPane left = split(JSplitPane.VERTICAL_SPLIT, figure, charts);
    content.add(controls, BorderLayout.NORTH);
    content.add(split(JSplitPane.HORIZONTAL_SPLIT, left, inspector), BorderLayout.CENTER);
    content.add(hint, BorderLayout.SOUTH);
    setContentPane(content);
    setJMenuBar(controls.menus);
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    setSize(Math.min(SIZE.width, screen.width), Math.min(SIZE.height, screen.height));
    setMinimumSize(new Dimension(Math.min(900, screen.width), Math.min(600, screen.height)));
    setLocationRelativeTo(null);
  }

  /** The second part keeps its preferred size, and the first takes the rest. */
  private static JSplitPane split(int direction, JComponent first, JComponent second) {
    first.setPreferredSize(new Dimension(0, 0));
    JSplitPane split = new JSplitPane(direction, true, first, second);
    split.setResizeWeight(1);
    return split;
  }

  boolean isPlaying() {
    return getPlayState() == PS_PLAYING;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  void playTo(Goal goal) {
    hold();
    playback.aimFor(goal);
    pressPause();
    controls.show(snapshot, true);
  }

  void playOrPause() {
    if (isPlaying()) {
      hold();
      showSession();
    } else {
      playTo(Goal.END);
    }
  }

  /** Returns once the play thread has ended. */
  private void hold() {
    if (isPlaying()) {
      pressPause();
    }
  }

  void setSpeed(Speed speed) {
    playback.setSpeed(speed);
    setPlaySleep(speed.pauseMillis);
  }

  void restart() {
    pressStop();
    playback.replaceSimulation();
    pressPause();
    showSession();
  }

  /** Changes the session between two steps. Before the first, the opening sees the change too. */
  void change(Consumer<Session> change) {
    boolean wasPlaying = isPlaying();
    hold();
    try {
      change.accept(playback.session);
      if (playback.state.schedule.getSteps() == 0 || playback.session.needsRestart()) {
        restart();
      }
    } finally {
      showSession();
      if (wasPlaying && !playback.hasArrived()) {
        pressPause();
        controls.show(snapshot, true);
      }
    }
  }

  /** Only while the play thread is stopped. Its last frame must not arrive after this one. */
  private void showSession() {
    playback.dropQueuedFrame();
    show(playback.session.snapshot());
  }

  @Override
  public void show(Snapshot latest) {
    snapshot = latest;
    clock.setText(Status.clock(latest));
    agents.setText(Status.agents(latest));
    disruptions.setText(Status.disruptions(latest));
    hint.setText(Status.hint(latest));
    controls.show(latest, isPlaying());
    network.show(latest, selected);
    inspector.show(latest);
    charts.show(latest);
  }

  @Override
  public void arrived() {
    if (playback.hasArrived()) {
      hold();
      controls.show(snapshot, false);
    }
  }

  @Override
  public void failed(Throwable failure) {
    hold();
    if (failure instanceof OutOfMemoryError) {
      dialogs.complain("Out of memory. Save your changes, and raise it, as in JAVA_OPTS=-Xmx8g.");
    } else {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
      dialogs.complain(
          "The run has stopped on a fault in Equichain, not in your model. Please report it with"
              + " the lines in the terminal. "
              + failure);
    }
  }

  void select(@Nullable Integer object) {
    selected = object;
    inspector.select(object);
    network.show(snapshot, object);
    network.reveal();
  }

  private void describe(@Nullable Integer agent) {
    hint.setText(
        agent == null ? Status.hint(snapshot) : AgentPortrayal.description(snapshot, agent));
  }

  /** Returns whether it was saved. */
  boolean saveModel() {
    hold();
    showSession();
    Model model = Exports.model(snapshot);
    String knockOuts =
        snapshot.knockedOut().isEmpty()
            ? ""
            : " Knock-outs are in it as a disruption from period 0, which run plays and solve ignores.";
    boolean done =
        save(
            "the model",
            "model-edited",
            "json",
            file -> Exports.writeModel(model, file),
            knockOuts);
    saved = done ? model : saved;
    return done;
  }

  void savePicture(JComponent part, String name) {
    hold();
    showSession();
    save("a picture", name, "png", file -> Exports.writePicture(part, file), "");
  }

  private boolean save(String what, String name, String type, Exports.Content writer, String note) {
    Path file = dialogs.fileToSave("Save " + what, name, type);
    if (file == null) {
      return false;
    }
    try {
      writer.writeTo(file);
      hint.setText("Saved " + file.getFileName() + "." + note);
      return true;
    } catch (IOException e) {
      dialogs.complain(
          "Cannot write " + file + ": " + Exports.reason(e) + ". Choose another place.");
      return false;
    }
  }

  /** Unlike the Console's own, this leaves the JVM running. */
  @Override
  public void doClose() {
    hold();
    showSession();
    if (!Exports.model(snapshot).equals(saved)) {
      int answer = dialogs.ask("Save the changed model first?", "Save", "Discard", "Cancel");
      if (answer != 1 && !(answer == 0 && saveModel())) {
        return;
      }
    }
    pressStop();
    playback.quit();
    dispose();
    allControllers.remove(this);
    whenClosed.run();
  }
}
