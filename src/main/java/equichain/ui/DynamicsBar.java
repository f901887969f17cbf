package equichain.ui;

import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.model.Spelling;
import equichain.study.Stability;
import equichain.ui.draw.Theme;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Status;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Font;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.BorderFactory;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.JToggleButton;

/** How the agents play, and how stable that is. A change plays the opening anew. */
@SuppressWarnings("serial")
final class DynamicsBar extends JPanel {
  private static final String BY_ID = "by id";

  final JToggleButton phasePlot = new JToggleButton("Phase plot");
  final JToggleButton holders = new JToggleButton("Holders");
  private final JPanel inputs = new JPanel(new FlowLayout(FlowLayout.LEFT, 6, 0));
  private final JComboBox<String> rule = choices("Rule", Settings.Rule.values());
  private final JComboBox<String> order = choices("Order", Settings.Order.values());
  private final JComboBox<String> start = choices("Start", Settings.Start.values());
  private final JTextField step = Theme.field("Step", "usual", this::takeStep);
  private final JTextField nudge = Theme.field("Nudge", "none", this::takeNudge);
  private final JLabel stability = Theme.label("", Font.PLAIN, Theme.MUTED);
  private final MainWindow window;
  private final Consumer<String> complain;

  /** As the window opened with them. */
  private final Settings first;

  private Model model;
  private boolean filling;

  DynamicsBar(MainWindow window, Snapshot opening, Consumer<String> complain) {
    super(new BorderLayout(12, 0));
    this.window = window;
    this.complain = complain;
    model = opening.model();
    first = model.simulation();
    if (!first.startValues().isEmpty()) {
      start.addItem(BY_ID);
    }
    step.setColumns(4);
    nudge.setColumns(4);
    Arrays.asList(rule, step, order, start, nudge).forEach(this::addInput);
    inputs.add(phasePlot);
    if (!model.reserves().isEmpty()) {
      inputs.add(holders);
    }
    stability.setName("Stability");
    add(inputs, BorderLayout.WEST);
    add(stability, BorderLayout.CENTER);
    setBorder(BorderFactory.createEmptyBorder(0, 10, 6, 16));
    fill();
    // One rule's step means nothing to another.
    rule.addActionListener(
        event ->
            change(
                settings ->
                    model.simulation().rule() == chosen(rule, Settings.Rule.values())
                        ? settings
                        : settings.rule(chosen(rule, Settings.Rule.values())).step(null)));
    order.addActionListener(
        event -> change(settings -> settings.order(chosen(order, Settings.Order.values()))));
    start.addActionListener(
        event ->
            change(
                settings ->
                    BY_ID.equals(start.getSelectedItem())
                        ? settings.startValues(first.startValues())
                        : settings.start(chosen(start, Settings.Start.values()))));
  }

  private static JComboBox<String> choices(String name, Enum<?>[] constants) {
    JComboBox<String> box =
        new JComboBox<>(Arrays.stream(constants).map(Keywords::of).toArray(String[]::new));
    box.setName(name);
    return box;
  }

  private static <T> T chosen(JComboBox<String> box, T[] constants) {
    return constants[box.getSelectedIndex()];
  }

  private void addInput(JComponent input) {
    inputs.add(Theme.label(input.getName(), Font.PLAIN, Theme.MUTED));
    inputs.add(input);
  }

  private void takeStep() {
    change(settings -> settings.step(step.getText().isBlank() ? null : numberIn(step)));
  }

  private void takeNudge() {
    change(settings -> settings.nudge(nudge.getText().isBlank() ? 0 : numberIn(nudge)));
  }

  private static double numberIn(JTextField field) {
    try {
      return Double.parseDouble(field.getText());
    } catch (NumberFormatException e) {
      throw new ModelException(
          field.getName(), Spelling.quote(field.getText()) + " is no number; write one as in 0.05");
    }
  }

  private void change(UnaryOperator<Settings.Builder> edit) {
    if (filling) {
      return;
    }
    try {
      Settings settings = edit.apply(model.simulation().toBuilder()).build();
      if (!settings.equals(model.simulation())) {
        Model changed = model.toBuilder().simulation(settings).build();
        window.change(session -> session.edit(changed));
      }
    } catch (ModelException refused) {
      fill();
      complain.accept("Nothing was changed. " + refused.problems().get(0));
    }
  }

  private void fill() {
    Settings settings = model.simulation();
    filling = true;
    rule.setSelectedItem(Keywords.of(settings.rule()));
    order.setSelectedItem(Keywords.of(settings.order()));
    start.setSelectedItem(settings.startValues().isEmpty() ? Keywords.of(settings.start()) : BY_ID);
    step.setText(settings.step() == null ? "" : Spelling.number(settings.step()));
    step.setEnabled(settings.rule() != Settings.Rule.BEST_RESPONSE);
    nudge.setText(settings.nudge() == 0 ? "" : Spelling.number(settings.nudge()));
    filling = false;
  }

  void show(Snapshot snapshot) {
    boolean changed = !snapshot.model().simulation().equals(model.simulation());
    model = snapshot.model();
    if (changed) {
      fill();
    }
    Stability found = snapshot.dynamics().stability();
    boolean unstable =
        snapshot.dynamics().leftWhenNudged()
            || (found != null && found.verdict() == Stability.Verdict.UNSTABLE);
    stability.setText(Status.stability(snapshot));
    stability.setToolTipText(snapshot.dynamics().stabilityNote());
    stability.setForeground(unstable ? Theme.VERMILION : Theme.MUTED);
  }
}
