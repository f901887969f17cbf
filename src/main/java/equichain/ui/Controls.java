package equichain.ui;

import com.formdev.flatlaf.FlatClientProperties;
import equichain.simulation.Episode;
import equichain.ui.draw.Theme;
import equichain.ui.playback.Playback.Speed;
import equichain.ui.playback.Session;
import equichain.ui.playback.Session.Goal;
import equichain.ui.playback.Snapshot;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.Toolkit;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.List;
import javax.swing.AbstractAction;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.KeyStroke;

/** The buttons and menus. They take the place of the Console's, many of which cannot work here. */
@SuppressWarnings("serial")
final class Controls extends JPanel {
  final JMenuBar menus = new JMenuBar();
  private final Action play;
  private final List<Action> steps = new ArrayList<>();

  Controls(MainWindow window, Snapshot first) {
    super(new FlowLayout(FlowLayout.LEFT, 6, 6));
    play = action("Play", key(KeyEvent.VK_F5), window::playOrPause);
    steps.add(play);
    steps.add(action("Step round", key(KeyEvent.VK_F6), () -> window.playTo(Goal.ROUND)));
    steps.add(action("Step period", key(KeyEvent.VK_F7), () -> window.playTo(Goal.PERIOD)));
    if (!first.model().effectiveDisruptions().isEmpty()) {
      steps.add(
          action("Next disruption", key(KeyEvent.VK_F9), () -> window.playTo(Goal.DISRUPTION)));
    }
    Action restart = action("Restart", shortcut(KeyEvent.VK_R), window::restart);
    JMenu run = new JMenu("Run");
    for (Action step : steps) {
      run.add(step);
      add(new JButton(step));
    }
    run.addSeparator();
    run.add(restart);
    run.add(action("Undo all changes", () -> window.change(Session::undoChanges)));
    add(new JButton(restart));
    JButton main = (JButton) getComponent(0);
    main.putClientProperty(
        FlatClientProperties.STYLE,
        "background: #0072B2; foreground: #FFFFFF; focusedBackground: #0072B2; minimumWidth: 84;"
            + "hoverBackground: #00639B; pressedBackground: #005584; borderColor: #0072B2");
    addChoices(window, first);
    menus.add(fileMenu(window));
    menus.add(run);
    menus.add(viewMenu(window));
    setBorder(BorderFactory.createEmptyBorder(0, 8, 0, 0));
  }

  private void addChoices(MainWindow window, Snapshot first) {
    JComboBox<Speed> speed = new JComboBox<>(Speed.values());
    speed.setName("Speed");
    speed.addActionListener(event -> window.setSpeed(speed.getItemAt(speed.getSelectedIndex())));
    speed.setSelectedItem(Speed.MEDIUM);
    add(Theme.label("   Speed", Font.PLAIN, Theme.MUTED));
    add(speed);
    JComboBox<String> axis =
        new JComboBox<>(new String[] {"By " + first.units().period(), "By round"});
    axis.setRenderer(Theme.plain(new DefaultListCellRenderer()));
    axis.setToolTipText("The time axis of the prices and of the selection");
    axis.addActionListener(event -> window.charts.setByRound(axis.getSelectedIndex() == 1));
    axis.setSelectedIndex(first.model().periods() == 0 ? 1 : 0);
    add(Theme.label("   Charts", Font.PLAIN, Theme.MUTED));
    add(axis);
  }

  private static JMenu fileMenu(MainWindow window) {
    JMenu file = new JMenu("File");
    file.add(action("Open…", shortcut(KeyEvent.VK_O), window.files::open));
    file.add(action("Save model as…", shortcut(KeyEvent.VK_S), window.files::saveModel));
    file.addSeparator();
    file.add(
        action("Save network as PNG…", () -> window.files.savePicture(window.figure, "network")));
    file.add(
        action("Save charts as PNG…", () -> window.files.savePicture(window.charts, "charts")));
    file.add(
        action("Save window as PNG…", () -> window.files.savePicture(window.content, "window")));
    file.addSeparator();
    file.add(action("Quit", shortcut(KeyEvent.VK_Q), window::doClose));
    return file;
  }

  private static JMenu viewMenu(MainWindow window) {
    JMenu view = new JMenu("View");
    view.add(action("Zoom in", shortcut(KeyEvent.VK_EQUALS), () -> window.network.zoom(2)));
    view.add(action("Zoom out", shortcut(KeyEvent.VK_MINUS), () -> window.network.zoom(0.5)));
    view.add(action("Fit the network", shortcut(KeyEvent.VK_0), () -> window.network.zoom(0)));
    view.addSeparator();
    view.add(action("Find…", shortcut(KeyEvent.VK_F), () -> window.network.bar.startSearch()));
    return view;
  }

  void show(Snapshot snapshot, boolean playing) {
    play.putValue(Action.NAME, playing ? "Pause" : "Play");
    steps.forEach(step -> step.setEnabled(snapshot.status() != Episode.Status.DIVERGED));
  }

  private static KeyStroke key(int code) {
    return KeyStroke.getKeyStroke(code, 0);
  }

  private static KeyStroke shortcut(int code) {
    return KeyStroke.getKeyStroke(code, Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx());
  }

  private static Action action(String name, KeyStroke key, Runnable work) {
    Action action = action(name, work);
    action.putValue(Action.ACCELERATOR_KEY, key);
    return action;
  }

  private static Action action(String name, Runnable work) {
    return new AbstractAction(name) {
      @Override
      public void actionPerformed(ActionEvent event) {
        work.run();
      }
    };
  }
}
