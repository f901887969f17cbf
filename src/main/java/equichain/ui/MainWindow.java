package equichain.ui;

import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.ui.draw.NetworkView;
import equichain.ui.draw.Pointer;
import equichain.ui.draw.Theme;
import equichain.ui.inspect.AgentInspector;
import equichain.ui.inspect.Charts;
import equichain.ui.inspect.EditForm;
import equichain.ui.inspect.HolderView;
import equichain.ui.inspect.PhasePlot;
import equichain.ui.playback.Playback;
import equichain.ui.playback.Playback.Speed;
import equichain.ui.playback.Session;
import equichain.ui.playback.Session.Goal;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Status;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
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
  final FileActions files;
  private final Playback playback;
  private final Runnable whenClosed;
  private final AgentInspector inspector;
  private final Controls controls;
  private final DynamicsBar dynamics;
  private final PhasePlot phasePlot;
  private final @Nullable HolderView holders;
  private final Timeline timeline;
  private final JSplitPane left;
  private final Dialogs dialogs = new Dialogs(this);
  private final Headline headline = new Headline();
  private final JLabel hint = Theme.label(" ", Font.PLAIN, Theme.MUTED);
  private Snapshot present;

  /** The present, or an earlier moment that the user looks back at. */
  private Snapshot snapshot;

  private @Nullable Integer selected;

  private MainWindow(Session session, Runnable whenClosed) {
    super(new Playback(session));
    playback = (Playback) getSimulation();
    this.whenClosed = whenClosed;
    present = session.snapshot();
    snapshot = present;
    files = new FileActions(this, dialogs, snapshot, session.replication);
    Pointer pointer = new Pointer(this::select, this::describe);
    network = new NetworkView(playback, snapshot, pointer, this::hideCharts);
    charts = new Charts(snapshot);
    EditForm form = new EditForm(snapshot.units(), this::change);
    inspector = new AgentInspector(snapshot, this::select, charts::setSubject, form);
    timeline = new Timeline(snapshot, this::lookAt, this::playThrough);
    dynamics = new DynamicsBar(this, snapshot, dialogs::complain);
    phasePlot = new PhasePlot(snapshot);
    holders =
        snapshot.model().reserves().isEmpty()
            ? null
            : new HolderView(snapshot, session.preparation);
    left = split(JSplitPane.VERTICAL_SPLIT, besidePhasePlot(), charts);
    controls = new Controls(this, snapshot);
    ignoreStoredPreferences();
    arrange();
    playback.showOn(this);
    // From a stop, this starts the simulation and holds it before its first step.
    pressPause();
    showSession();
  }

  /** Shows a window on a session, and plays its opening. */
  static MainWindow open(Session session, Runnable whenClosed) {
    MainWindow window = new MainWindow(session, whenClosed);
    window.setVisible(true);
    window.playTo(Goal.PERIOD);
    return window;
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
    figure.add(headline, BorderLayout.NORTH);
    figure.add(networkOrHolders(), BorderLayout.CENTER);
    figure.setMinimumSize(network.getMinimumSize());
    hint.setName("Hint");
    hint.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.RULE),
            BorderFactory.createEmptyBorder(3, 16, 4, 16)));
    JPanel top = new JPanel(new BorderLayout());
    top.add(controls, BorderLayout.WEST);
    top.add(timeline, BorderLayout.CENTER);
    top.add(dynamics, BorderLayout.SOUTH);
    top.setBorder(BorderFactory.createMatteBorder(0, 0, 1, 0, Theme.RULE));
    content.add(top, BorderLayout.NORTH);
    content.add(split(JSplitPane.HORIZONTAL_SPLIT, left, inspector), BorderLayout.CENTER);
    content.add(hint, BorderLayout.SOUTH);
    setContentPane(content);
    setJMenuBar(controls.menus);
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    setSize(Math.min(SIZE.width, screen.width), Math.min(SIZE.height, screen.height));
    setMinimumSize(new Dimension(Math.min(1100, screen.width), Math.min(600, screen.height)));
    setLocationRelativeTo(null);
  }

  private JComponent networkOrHolders() {
    if (holders == null) {
      return network;
    }
    CardLayout cards = new CardLayout();
    JPanel either = new JPanel(cards);
    either.add(network, "network");
    either.add(holders, "holders");
    dynamics.holders.addActionListener(
        event -> {
          cards.next(either);
          display(snapshot);
        });
    return either;
  }

  /** The plot is on show from the start under the rules that are for studying dynamics. */
  private JPanel besidePhasePlot() {
    JPanel both = new JPanel(new BorderLayout());
    both.add(figure, BorderLayout.CENTER);
    both.add(phasePlot, BorderLayout.EAST);
    phasePlot.setVisible(
        snapshot.hasOwnRule()
            || snapshot.model().simulation().rule() != Settings.Rule.BEST_RESPONSE);
    dynamics.phasePlot.setSelected(phasePlot.isVisible());
    dynamics.phasePlot.addActionListener(
        event -> {
          phasePlot.setVisible(dynamics.phasePlot.isSelected());
          phasePlot.show(snapshot);
        });
    return both;
  }

  /** The second part keeps its preferred size, and the first takes the rest. */
  private static JSplitPane split(int direction, JComponent first, JComponent second) {
    first.setPreferredSize(new Dimension(0, 0));
    JSplitPane split = new JSplitPane(direction, true, first, second);
    split.setResizeWeight(1);
    return split;
  }

  private void hideCharts(boolean hidden) {
    charts.setVisible(!hidden);
    left.setDividerLocation(left.getHeight() - (hidden ? 0 : Charts.HEIGHT));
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

  private void playThrough(int period) {
    hold();
    playback.session.aimAt(period);
    playTo(Goal.CHOSEN_PERIOD);
  }

  private void lookAt(int position) {
    if (isPlaying()) {
      pause();
    }
    display(present.at(position));
    if (position >= present.periodsPlayed()) {
      say("Let go to play to the end of " + present.units().period(position) + ".");
    }
  }

  /** Stops playing, and returns the present. A look at the past stays as it is. */
  Snapshot pause() {
    if (isPlaying()) {
      hold();
      showSession();
    }
    say(Status.hint(snapshot));
    return present;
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
        if (!wasPlaying && playback.session.snapshot().restarted()) {
          playTo(Goal.PERIOD);
        }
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
    present = latest;
    display(latest);
  }

  private void display(Snapshot latest) {
    snapshot = latest;
    headline.show(latest);
    say(Status.hint(latest));
    timeline.show(latest, latest.still().position());
    controls.show(present, isPlaying());
    network.show(latest, selected);
    inspector.show(latest);
    charts.show(latest);
    dynamics.show(latest);
    phasePlot.show(latest);
    if (holders != null) {
      holders.show(latest);
    }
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
    controls.show(present, false);
    if (failure instanceof ModelException bad) {
      dialogs.complain("The run cannot go on. " + bad.problems().get(0));
    } else if (failure instanceof OutOfMemoryError) {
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
    network.tiers.reveal();
  }

  private void describe(@Nullable String pointedAt) {
    say(pointedAt == null ? Status.hint(snapshot) : pointedAt);
  }

  void say(String text) {
    hint.setText(text);
  }

  /** Closes this window for one on another model, in the same place. */
  void giveWayTo(Session other) {
    MainWindow next = open(other, whenClosed);
    next.setBounds(getBounds());
    next.dialogs.startIn(dialogs);
    shut();
  }

  /** Unlike the Console's own, this leaves the JVM running. */
  @Override
  public void doClose() {
    if (files.mayLeave()) {
      shut();
      whenClosed.run();
    }
  }

  private void shut() {
    pressStop();
    playback.quit();
    dispose();
    allControllers.remove(this);
  }
}
