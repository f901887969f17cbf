package equichain.ui.inspect;

import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;

import equichain.model.Internal;
import equichain.model.Owner;
import equichain.model.Reserve;
import equichain.model.Reserves;
import equichain.results.Summary;
import equichain.study.Learning;
import equichain.study.Preparation;
import equichain.ui.draw.Theme;
import equichain.ui.inspect.TimeChart.Line;
import equichain.ui.inspect.TimeChart.Time;
import equichain.ui.playback.History;
import equichain.ui.playback.Moment;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import java.awt.Color;
import java.awt.Font;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/**
 * One holder at a time: how it sees the scenarios, how its reserves settled before the run, and how
 * they change as it learns.
 */
@SuppressWarnings("serial")
@Internal
public final class HolderView extends JPanel {
  private static final int FIRST_ROWS = 12;

  private final @Nullable Preparation preparation;
  private final JComboBox<String> holder = Theme.choices("Holder");
  private final JTextArea words = Theme.paragraph("");
  private final TextTable reserves =
      new TextTable(List.of("Reserve", "Opening", "Solver's", "Now"), 56, FIRST_ROWS);
  private final TextTable scenarios =
      new TextTable(List.of("Scenario", "Probability", "Weight", "Profit"), 56, FIRST_ROWS);
  private final TimeChart byRound;
  private final TimeChart byPeriod;
  private Snapshot snapshot;

  /** With no preparation, the model came with its reserves held. */
  public HolderView(Snapshot first, @Nullable Preparation preparation) {
    super(new GridLayout(1, 0, 12, 0));
    this.preparation = preparation;
    snapshot = first;
    first.model().reserves().stream().map(Reserve::holder).distinct().forEach(holder::addItem);
    holder.addActionListener(event -> show(snapshot));
    holder.setFont(Theme.font(Font.BOLD, 15));
    words.setName("Stance");
    JPanel body = Theme.stack(6, holder, words, reserves, scenarios);
    body.setBorder(BorderFactory.createEmptyBorder(10, 4, 0, 0));
    add(AgentInspector.scrolling(body));

    byRound = new TimeChart(false, Summary::number, first.units());
    byRound.name("Reserves as the holders negotiated", "Units", "No agents negotiated them");
    byRound.whenResized(() -> show(snapshot));
    byPeriod = new TimeChart(false, Summary::number, first.units());
    byPeriod.name(
        "Reserves as the holders learn", "Units", "No " + first.units().period() + " yet");
    JPanel charts = new JPanel(new GridLayout(0, 1));
    charts.add(byRound);
    if (first.learning() != null) {
      charts.add(byPeriod);
    }
    add(charts);
    setBackground(Color.WHITE);
  }

  public void show(Snapshot latest) {
    snapshot = latest;
    if (!isVisible()) {
      return;
    }
    String id = holder.getItemAt(holder.getSelectedIndex());
    List<Reserve> all = latest.model().reserves();
    List<Integer> own =
        IntStream.range(0, all.size())
            .filter(r -> id.equals(all.get(r).holder()))
            .boxed()
            .sorted(Comparator.comparingDouble(r -> -Objects.requireNonNull(all.get(r).held())))
            .toList();
    reserves.show(
        own.size(),
        (row, column) -> {
          Reserve reserve = all.get(own.get(row));
          return switch (column) {
            case 0 -> reserve.id();
            case 1 -> number(reserve.held());
            case 2 -> number(solversUnits(reserve));
            default -> number(heldIn(latest.now(), own.get(row)));
          };
        });
    List<Integer> drawn = own.subList(0, Math.min(own.size(), Charts.COLOURS.size()));
    words.setText(
        stance(id)
            + (drawn.size() < own.size()
                ? " The charts show its " + drawn.size() + " largest reserves."
                : ""));
    showScenarios(id);
    drawRounds(drawn.stream().map(all::get).toList());
    drawPeriods(drawn);
  }

  private static double heldIn(Reading reading, int reserve) {
    return Objects.requireNonNull(reading.terms.network.model.reserves().get(reserve).held());
  }

  /** Its place among those that were chosen; -1 if it came held. */
  private int placeOf(Reserve reserve) {
    return preparation == null
        ? -1
        : preparation.reserves().stream()
            .map(Preparation.Holding::id)
            .toList()
            .indexOf(reserve.id());
  }

  private @Nullable Double solversUnits(Reserve reserve) {
    int place = placeOf(reserve);
    return preparation == null || place < 0
        ? null
        : preparation.reserves().get(place).solversUnits();
  }

  private String stance(String id) {
    Owner owner = new Reserves(snapshot.model()).owner(id);
    String text =
        "Its attitude is " + Explanation.name(Objects.requireNonNull(owner.risk())) + ". ";
    text +=
        preparation == null
            ? "The model came with its reserves chosen."
            : "The scenarios are as it saw them before the run, with its profit over "
                + (preparation.window() % 1 == 0 ? "" : "about ")
                + snapshot.units().periods(Math.round(preparation.window()))
                + ". The "
                + Summary.word(preparation.chosenBy())
                + " chose the reserves, with the verdict "
                + Summary.word(preparation.verdict())
                + ".";
    Learning learning = snapshot.learning();
    if (learning == null) {
      return text;
    }
    String verdicts =
        learning.renegotiations().stream()
            .collect(
                Collectors.groupingBy(
                    Learning.Renegotiation::verdict, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(one -> one.getValue() + " " + Summary.word(one.getKey()))
            .collect(Collectors.joining(", "));
    return text
        + (verdicts.isEmpty() ? "" : " Later negotiations: " + verdicts + ".")
        + learning.warnings().stream()
            .map(one -> " " + Wording.capital(one) + ".")
            .collect(Collectors.joining());
  }

  /** The undisrupted one comes first, and then those that matter most to the holder. */
  private void showScenarios(String id) {
    Preparation.Stance stance =
        preparation == null
            ? null
            : preparation.holders().stream()
                .filter(one -> one.id().equals(id))
                .findAny()
                .orElse(null);
    if (preparation == null || stance == null) {
      scenarios.show(0, (row, column) -> "");
      return;
    }
    List<Preparation.Outcome> outcomes = preparation.scenarios();
    List<Double> profits = stance.profits();
    List<Integer> order =
        IntStream.range(0, profits.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    s ->
                        s == 0
                            ? Double.NEGATIVE_INFINITY
                            : -Math.abs(
                                stance.weights().get(s) * (profits.get(0) - profits.get(s)))))
            .toList();
    scenarios.show(
        order.size(),
        (row, column) -> {
          int s = order.get(row);
          return switch (column) {
            case 0 -> outcomes.get(s).id();
            case 1 -> percent(outcomes.get(s).probability());
            case 2 -> percent(stance.weights().get(s));
            default -> number(profits.get(s));
          };
        });
  }

  private void drawRounds(List<Reserve> drawn) {
    List<Preparation.Round> course = preparation == null ? List.of() : preparation.course();
    List<Line> lines = new ArrayList<>();
    List<double[]> values = course.stream().map(round -> new double[2 * drawn.size()]).toList();
    for (int i = 0; i < drawn.size(); i++) {
      int place = placeOf(drawn.get(i));
      double solved = Objects.requireNonNullElse(solversUnits(drawn.get(i)), Double.NaN);
      lines.add(new Line(drawn.get(i).id(), Charts.COLOURS.get(i), false));
      lines.add(new Line(drawn.get(i).id() + ", solver", Charts.COLOURS.get(i), true));
      for (int at = 0; at < course.size(); at++) {
        values.get(at)[2 * i] = place < 0 ? Double.NaN : course.get(at).units().get(place);
        values.get(at)[2 * i + 1] = solved;
      }
    }
    List<Moment> rounds = course.stream().map(one -> new Moment(one.round(), null, false)).toList();
    byRound.draw(lines, new Time(rounds, false, 1), values);
  }

  private void drawPeriods(List<Integer> drawn) {
    History.Kept<Reading> periods = snapshot.byPeriod().readings();
    byPeriod.draw(
        IntStream.range(0, drawn.size())
            .mapToObj(
                i ->
                    new Line(
                        snapshot.model().reserves().get(drawn.get(i)).id(),
                        Charts.COLOURS.get(i),
                        false))
            .toList(),
        new Time(
            periods.items().stream().map(reading -> reading.moment).toList(),
            true,
            periods.stride()),
        periods.items().stream()
            .map(reading -> drawn.stream().mapToDouble(r -> heldIn(reading, r)).toArray())
            .toList());
    byPeriod.mark(snapshot.isPast() ? snapshot.now().moment : null);
  }
}
