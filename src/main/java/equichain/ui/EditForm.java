package equichain.ui;

import com.formdev.flatlaf.FlatClientProperties;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.ui.Edits.Field;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridLayout;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;

/** Changes the selected object's numbers, or knocks it out. */
@SuppressWarnings("serial")
final class EditForm extends JPanel {
  private final Consumer<Consumer<Session>> changeSession;
  private final JPanel grid = new JPanel(new GridLayout(0, 3, 8, 4));
  private final Map<Field, JTextField> inputs = new EnumMap<>(Field.class);
  private final JComboBox<String> attitude = new JComboBox<>();
  private final JButton knockOut = new JButton();
  private final JTextArea problem = Look.paragraph("");
  private Map<Field, String> shown = Map.of();
  private @Nullable Model model;
  private int object;
  private boolean knockedOut;

  EditForm(Consumer<Consumer<Session>> changeSession) {
    super(new BorderLayout(0, 8));
    this.changeSession = changeSession;
    for (Field field : Field.values()) {
      JTextField input = new JTextField();
      input.setName(field.label);
      input.addActionListener(event -> apply());
      if (field == Field.CAPACITY || field == Field.MAX_PRICE) {
        input.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "no limit");
      } else if (field == Field.UNIT_COST || field == Field.DEMAND) {
        input.setToolTipText("For a random value, its mean: the whole distribution is scaled.");
      }
      inputs.put(field, input);
    }
    attitude.setName("Attitudes");
    attitude.putClientProperty(FlatClientProperties.STYLE, "padding: 2,4,2,0; font: -1");
    attitude.addActionListener(event -> suggestStrength());
    JButton apply = new JButton("Apply");
    apply.addActionListener(event -> apply());
    knockOut.addActionListener(
        event -> changeSession.accept(session -> session.knockOut(object, !knockedOut)));
    problem.setName("Problem");
    problem.setForeground(Look.VERMILION.darker());
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, 6, 0));
    buttons.add(knockOut);
    buttons.add(apply);
    JPanel heading = new JPanel(new BorderLayout());
    heading.add(Look.label("Change it", Font.BOLD, Look.INK), BorderLayout.WEST);
    heading.add(buttons, BorderLayout.EAST);
    add(heading, BorderLayout.NORTH);
    add(grid, BorderLayout.CENTER);
    add(problem, BorderLayout.SOUTH);
    setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, Look.RULE),
            BorderFactory.createEmptyBorder(8, 12, 10, 12)));
  }

  /** What the user is typing stays, until the object or the model is another. */
  @SuppressWarnings("ReferenceEquality") // Comparing whole models in every frame would be slow.
  void show(Snapshot snapshot, int selected) {
    knockedOut = snapshot.knockedOut().contains(selected);
    knockOut.setText(knockedOut ? "Bring back" : "Knock out");
    if (snapshot.model() == model && selected == object) {
      return;
    }
    model = snapshot.model();
    object = selected;
    shown = Edits.read(model, object);
    attitude.removeAllItems();
    attitude.addItem(Edits.NEUTRAL);
    if (object < model.firms().size()) {
      attitude.addItem(Edits.MEAN_VARIANCE);
    }
    attitude.addItem(Edits.CVAR);
    attitude.addItem(Edits.WORST_CASE);
    attitude.setSelectedItem(shown.getOrDefault(Field.ATTITUDE, Edits.NEUTRAL));
    grid.removeAll();
    shown.forEach(this::addField);
    explain("");
  }

  private void addField(Field field, String value) {
    input(field).setText(value);
    JPanel cell = new JPanel(new BorderLayout(0, 1));
    cell.add(Look.label(field.label, Font.PLAIN, Look.MUTED), BorderLayout.NORTH);
    cell.add(field == Field.ATTITUDE ? attitude : input(field), BorderLayout.CENTER);
    grid.add(cell);
  }

  private JTextField input(Field field) {
    return Objects.requireNonNull(inputs.get(field));
  }

  /** A level is not a weight, so a new attitude does not inherit the old one's number. */
  private void suggestStrength() {
    String chosen = String.valueOf(attitude.getSelectedItem());
    boolean hasLevel = chosen.equals(Edits.CVAR) || chosen.equals(Edits.WORST_CASE);
    input(Field.ATTITUDE).setText(chosen);
    input(Field.STRENGTH).setEnabled(!chosen.equals(Edits.NEUTRAL));
    input(Field.STRENGTH)
        .setText(
            chosen.equals(shown.get(Field.ATTITUDE))
                ? shown.getOrDefault(Field.STRENGTH, "")
                : hasLevel ? "0.95" : "");
  }

  private void apply() {
    if (model == null) {
      return;
    }
    Map<Field, String> typed = new EnumMap<>(Field.class);
    shown.keySet().forEach(field -> typed.put(field, input(field).getText()));
    try {
      Model changed = Edits.apply(model, object, typed);
      if (!changed.equals(model)) {
        changeSession.accept(session -> session.edit(changed));
      }
      explain("");
    } catch (ModelException bad) {
      int more = bad.problems().size() - 1;
      explain(
          "Nothing was changed. "
              + bad.problems().get(0)
              + (more > 0 ? " (and " + more + " more)" : ""));
    }
  }

  private void explain(String text) {
    // Wrapped text takes its height from its width, and a hidden field has not been given one.
    problem.setSize(getWidth() - getInsets().left - getInsets().right, Short.MAX_VALUE);
    problem.setText(text);
    problem.setVisible(!text.isEmpty());
    revalidate();
    repaint();
  }
}
