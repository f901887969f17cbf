package equichain.ui.inspect;

import com.formdev.flatlaf.FlatClientProperties;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Internal;
import equichain.model.Kinds;
import equichain.model.Limits;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.results.UnitWords;
import equichain.ui.draw.Theme;
import equichain.ui.playback.Edits;
import equichain.ui.playback.Edits.Editable;
import equichain.ui.playback.KnockOut;
import equichain.ui.playback.Session;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridLayout;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;

/** Changes the selected object's numbers or inventories, or knocks it out. */
@SuppressWarnings("serial")
@Internal
public final class EditForm extends JPanel {
  public static final String DURATION = "Duration";

  private final Consumer<Consumer<Session>> changeSession;
  private final UnitWords units;
  private final JTabbedPane tabs = new JTabbedPane();
  private final InventoryForm inventory;
  private final JTextField duration = Theme.field(DURATION, "all", this::knockOutOrBack);
  private final JPanel grid = new JPanel(new GridLayout(0, 3, 8, 4));
  private final Map<Editable, JTextField> inputs = new EnumMap<>(Editable.class);
  private final JComboBox<String> attitude = new JComboBox<>();
  private final JButton knockOut = new JButton();
  private final JTextArea problem = Theme.paragraph("");
  private Map<Editable, String> shown = Map.of();
  private @Nullable Model model;
  private int object;
  private boolean knockedOut;

  public EditForm(UnitWords units, Consumer<Consumer<Session>> changeSession) {
    super(new BorderLayout(0, 6));
    this.units = units;
    inventory = new InventoryForm(units, this::apply);
    this.changeSession = changeSession;
    for (Editable field : Editable.values()) {
      JTextField input = new JTextField();
      input.setName(field.label);
      input.addActionListener(event -> apply());
      if (field == Editable.CAPACITY || field == Editable.MAX_PRICE) {
        input.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "no limit");
      } else if (field == Editable.UNIT_COST || field == Editable.DEMAND) {
        input.setToolTipText("For a random value, its mean: the whole distribution is scaled.");
      }
      inputs.put(field, input);
    }
    attitude.setName("Attitudes");
    attitude.putClientProperty(FlatClientProperties.STYLE, "padding: 2,4,2,0; font: -1");
    attitude.addActionListener(event -> suggestStrength());
    knockOut.addActionListener(event -> knockOutOrBack());
    problem.setName("Problem");
    problem.setForeground(Theme.VERMILION.darker());
    arrange();
  }

  private void arrange() {
    JButton apply = new JButton("Apply");
    apply.addActionListener(event -> apply());
    JPanel corner = new JPanel(new FlowLayout(FlowLayout.RIGHT, 0, 1));
    corner.add(apply);
    tabs.setName("Editor");
    tabs.putClientProperty(FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, corner);
    tabs.putClientProperty(FlatClientProperties.STYLE, "tabHeight: 30");
    tabs.addTab("Numbers", Theme.stack(0, grid));
    grid.setBorder(BorderFactory.createEmptyBorder(4, 0, 0, 0));
    inventory.setBorder(grid.getBorder());
    duration.setColumns(4);
    duration.setToolTipText("Leave it empty for a knock-out that lasts until you bring it back.");
    JPanel closing = new JPanel(new FlowLayout(FlowLayout.RIGHT, 5, 0));
    closing.add(knockOut);
    closing.add(Theme.label("for", Font.PLAIN, Theme.MUTED));
    closing.add(duration);
    closing.add(Theme.label(Wording.plural(units), Font.PLAIN, Theme.MUTED));
    JPanel heading = new JPanel(new BorderLayout());
    heading.add(Theme.label("Change it", Font.BOLD, Theme.INK), BorderLayout.WEST);
    heading.add(closing, BorderLayout.EAST);
    add(heading, BorderLayout.NORTH);
    add(tabs, BorderLayout.CENTER);
    add(problem, BorderLayout.SOUTH);
    setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.RULE),
            BorderFactory.createEmptyBorder(8, 12, 10, 12)));
  }

  /** What the user is typing stays, until the object or the model is another. */
  @SuppressWarnings("ReferenceEquality") // Comparing whole models in every frame would be slow.
  void show(Snapshot snapshot, int selected) {
    KnockOut standing = snapshot.byHand().standing(selected, snapshot.nextPeriod());
    knockedOut = standing != null;
    knockOut.setText(
        standing == null
            ? "Knock out"
            : standing.at() > snapshot.nextPeriod()
                ? "Call off " + units.period(standing.at())
                : "Bring back");
    duration.setEnabled(!knockedOut);
    if (snapshot.model() == model && selected == object) {
      return;
    }
    model = snapshot.model();
    object = selected;
    shown = Edits.read(model, object);
    attitude.removeAllItems();
    for (FieldTable<?> kind : Kinds.ATTITUDES.tables()) {
      if (object < model.firms().size() || !kind.isForCostsOnly()) {
        attitude.addItem(kind.keyword());
      }
    }
    attitude.setSelectedItem(shown.getOrDefault(Editable.ATTITUDE, attitude.getItemAt(0)));
    grid.removeAll();
    shown.forEach(this::addField);
    if (object < model.firms().size()) {
      inventory.show(model, snapshot.now().network, object);
      if (tabs.getTabCount() == 1) {
        tabs.addTab("Inventory", inventory);
      }
    } else {
      tabs.remove(inventory);
    }
    explain("");
  }

  private void addField(Editable field, String value) {
    input(field).setText(value);
    String unit =
        switch (field) {
          case CAPACITY -> Quantity.Unit.FLOW.suffix(units);
          case UNIT_COST, MAX_PRICE -> Quantity.Unit.PRICE.suffix(units);
          default -> "";
        };
    String label = field.label + (unit.isEmpty() ? "" : unit.startsWith("/") ? unit : ", " + unit);
    grid.add(Theme.labelled(label, field == Editable.ATTITUDE ? attitude : input(field)));
  }

  private JTextField input(Editable field) {
    return Objects.requireNonNull(inputs.get(field));
  }

  /** A level is not a weight, so a new attitude does not inherit the old one's number. */
  private void suggestStrength() {
    if (!(attitude.getSelectedItem() instanceof String chosen)) {
      return;
    }
    List<Field> numbers = Kinds.ATTITUDES.named(chosen).fields();
    input(Editable.ATTITUDE).setText(chosen);
    input(Editable.STRENGTH).setEnabled(!numbers.isEmpty());
    input(Editable.STRENGTH)
        .setText(
            chosen.equals(shown.get(Editable.ATTITUDE))
                ? shown.getOrDefault(Editable.STRENGTH, "")
                : numbers.isEmpty() ? "" : suggestion(numbers.get(0)));
  }

  /** A worst case's usual level of 1 would be refused for most distributions. */
  private static String suggestion(Field number) {
    return number.name().equals("level")
        ? "0.95"
        : number.usual() instanceof Double usual ? Edits.text(usual) : "";
  }

  private void knockOutOrBack() {
    attempt(
        () -> {
          if (knockedOut) {
            changeSession.accept(session -> session.bringBack(object));
          } else {
            Integer periods = periodsOf(duration.getText().strip());
            changeSession.accept(session -> session.knockOut(object, periods));
          }
        });
  }

  /** Null for an empty text. */
  public static @Nullable Integer periodsOf(String text) {
    if (text.isEmpty()) {
      return null;
    }
    int periods = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    if (periods < 1 || periods > Limits.CLOSURE) {
      throw new ModelException(
          DURATION,
          "write a whole number from 1 to "
              + Limits.CLOSURE
              + ", or nothing for a knock-out that lasts");
    }
    return periods;
  }

  /** Takes what is typed on both tabs. */
  private void apply() {
    Model before = model;
    if (before == null) {
      return;
    }
    Map<Editable, String> typed = new EnumMap<>(Editable.class);
    shown.keySet().forEach(field -> typed.put(field, input(field).getText()));
    attempt(
        () -> {
          Model numbers = Edits.apply(before, object, typed);
          Model changed = tabs.getTabCount() > 1 ? inventory.appliedTo(numbers) : numbers;
          if (!changed.equals(before)) {
            changeSession.accept(session -> session.edit(changed));
          }
        });
  }

  private void attempt(Runnable change) {
    try {
      change.run();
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
