package equichain.ui.inspect;

import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.ui.draw.Theme;
import equichain.ui.inspect.TimeChart.Line;
import equichain.ui.playback.Moment;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/** The selection's plan for the coming periods beside the solver's, as a chart or as numbers. */
@SuppressWarnings("serial")
final class PlanPanel extends JPanel {
  private static final int CHART_HEIGHT = 165;

  private final JComboBox<PlanLine> lines = Theme.choices("Planned");
  private final JCheckBox asNumbers = new JCheckBox("Numbers");
  private final JTextArea none = Theme.paragraph("");
  private final TimeChart chart;
  private final TextTable table;
  private final UnitWords units;
  private Snapshot snapshot;

  PlanPanel(Snapshot first) {
    super(new BorderLayout(0, 2));
    snapshot = first;
    units = first.units();
    chart = new TimeChart(false, Summary::number, units);
    chart.setPreferredSize(new Dimension(0, CHART_HEIGHT));
    chart.whenResized(() -> show(snapshot));
    table = new TextTable(List.of(Wording.capital(units.period()), "Agent", "Solver"), 84, 12);
    lines.addActionListener(event -> show(snapshot));
    asNumbers.addActionListener(event -> show(snapshot));
    asNumbers.setOpaque(false);
    none.setName("No plan");
    none.setForeground(Theme.MUTED);
    JPanel heading = new JPanel(new BorderLayout(8, 0));
    heading.setOpaque(false);
    heading.add(Theme.label("Its plan", Font.BOLD, Theme.INK), BorderLayout.WEST);
    heading.add(lines, BorderLayout.CENTER);
    heading.add(asNumbers, BorderLayout.EAST);
    add(heading, BorderLayout.NORTH);
    add(Theme.stack(0, none, chart, table), BorderLayout.CENTER);
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder(10, 0, 0, 0));
  }

  void select(@Nullable Integer object) {
    List<PlanLine> all =
        object == null || !snapshot.now().hasStoresAndPlans()
            ? List.of()
            : PlanLine.of(snapshot.now().network, object);
    lines.setModel(new DefaultComboBoxModel<>(all.toArray(PlanLine[]::new)));
    show(snapshot);
  }

  void show(Snapshot latest) {
    snapshot = latest;
    Snapshot.Plans plans = latest.still().plans();
    PlanLine line = lines.getItemAt(lines.getSelectedIndex());
    setVisible(line != null);
    none.setVisible(plans == null);
    chart.setVisible(plans != null && !asNumbers.isSelected());
    if (plans == null || line == null) {
      none.setText(
          latest.now().isByPolicies()
              ? "Under order policies nobody plans."
              : latest.status() == null
                  ? "The agents first negotiate a steady state, which is the same in every "
                      + units.period()
                      + "."
                  : "In a steady state it does the same in every "
                      + units.period()
                      + ". Agents plan on news, such as a knock-out.");
      table.show(0, (row, column) -> "");
      return;
    }
    Reading now = latest.now();
    int first = Objects.requireNonNull(now.moment.period());
    List<double[]> values =
        IntStream.range(first, plans.index().end())
            .mapToObj(period -> valuesOf(line, plans, now, period))
            .toList();
    table.show(
        asNumbers.isSelected() ? values.size() : 0,
        (row, column) ->
            column == 0 ? Summary.number(first + row) : Wording.number(values.get(row)[column], 0));
    draw(line, plans, first, values);
  }

  /** The bound, the agents' number and the solver's: the order in which they are drawn. */
  private static double[] valuesOf(PlanLine line, Snapshot.Plans plans, Reading now, int period) {
    PlanLine.Bound bound = line.bound();
    return new double[] {
      bound == null ? Double.NaN : bound.level().in(plans.index(), now, period),
      line.at(plans, plans.agents(), now.dust, period),
      line.at(plans, plans.solved(), now.dust, period)
    };
  }

  private void draw(PlanLine line, Snapshot.Plans plans, int first, List<double[]> values) {
    PlanLine.Bound bound = line.bound();
    List<Line> drawn =
        new ArrayList<>(
            List.of(new Line("Agent", Theme.BLUE, false), new Line("Solver", Theme.INK, true)));
    List<double[]> shown = values.stream().map(all -> new double[] {all[1], all[2]}).toList();
    if (bound != null && values.stream().anyMatch(all -> Double.isFinite(all[0]))) {
      drawn.add(0, new Line(bound.label(), Theme.ORANGE, false));
      shown = values;
    }
    List<Moment> periods =
        IntStream.range(first, plans.index().end())
            .mapToObj(period -> new Moment(0, period, plans.index().expectsDisruptionIn(period)))
            .toList();
    chart.name("", line.unit().axis(units), "");
    chart.draw(drawn, new TimeChart.Time(periods, true, 1), shown);
  }
}
