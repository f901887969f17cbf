package equichain.ui.inspect;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.PeriodTotals;
import equichain.ui.draw.Theme;
import equichain.ui.inspect.TimeChart.Line;
import equichain.ui.inspect.TimeChart.Time;
import equichain.ui.playback.History;
import equichain.ui.playback.Moment;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Snapshot.Sample;
import equichain.view.ProductClasses;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** The live charts: prices, service, the distance to equilibrium, and the selected quantity. */
@SuppressWarnings("serial")
@Internal
public final class Charts extends JPanel {
  public static final int HEIGHT = 230;

  static final List<Color> COLOURS = List.of(Theme.BLUE, Theme.ORANGE, Theme.GREEN, Theme.PURPLE);

  /** Doubles cannot tell smaller distances apart, and 0 has no logarithm. */
  private static final double LEAST_DISTANCE = 1e-16;

  final TimeChart prices;
  final TimeChart service;
  final TimeChart distance;
  public final TimeChart selection;
  private final List<Line> priceLines;
  private @Nullable Subject subject;
  private Snapshot snapshot;
  private boolean byRound;

  public Charts(Snapshot first) {
    super(new GridLayout(1, 0));
    snapshot = first;
    priceLines = priceLines(first.now().network);
    boolean indexed = new ProductClasses(first.now().network).differByMarket();
    UnitWords units = first.units();
    prices = new TimeChart(false, indexed ? Charts::percent : Summary::number, units);
    service = new TimeChart(false, Charts::percent, units);
    distance = new TimeChart(true, Charts::powerOfTen, units);
    selection = new TimeChart(false, Summary::number, units);
    prices.name(
        "Market prices",
        indexed ? "Of the opening price" : Quantity.Unit.PRICE.axis(units),
        "No round yet");
    service.name("Service", "Wanted goods delivered", "No " + units.period() + " yet");
    distance.name("Distance to equilibrium", "Largest scaled difference", "No round yet");
    List.of(prices, service, distance, selection).forEach(this::add);
    selection.whenResized(() -> show(snapshot));
    setBackground(Color.WHITE);
    setPreferredSize(new Dimension(0, HEIGHT));
    setMinimumSize(new Dimension(0, 150));
  }

  private static List<Line> priceLines(Network network) {
    if (network.marketCount > Sample.MOST_NAMED_MARKETS) {
      return List.of(
          new Line("Highest", Theme.ORANGE, false),
          new Line("Median", Theme.BLUE, false),
          new Line("Lowest", Theme.SKY, false));
    }
    return IntStream.range(0, network.marketCount)
        .mapToObj(k -> new Line(network.market(k).id(), COLOURS.get(k), false))
        .toList();
  }

  private static String percent(double share) {
    return Summary.number(100 * share) + "%";
  }

  private static String powerOfTen(double exponent) {
    return Math.round(exponent) == 0 ? "1" : "1e" + Math.round(exponent);
  }

  /** Sets the axis of the prices and of the selection. Until a period has closed, it is rounds. */
  public void setByRound(boolean value) {
    byRound = value;
    show(snapshot);
  }

  public void setSubject(@Nullable Subject value) {
    subject = value;
    drawSelection();
  }

  public void show(Snapshot latest) {
    snapshot = latest;
    draw(
        prices,
        priceLines,
        isByPeriod(),
        sample -> sample.prices().stream().mapToDouble(Double::doubleValue).toArray());
    draw(
        service,
        List.of(
            new Line("Service", Theme.GREEN, false), new Line("No disruption", Theme.INK, true)),
        true,
        sample -> {
          PeriodTotals totals = Objects.requireNonNull(sample.totals());
          return new double[] {totals.service(), totals.baselineService()};
        });
    draw(
        distance,
        List.of(new Line("Agents from the solver", Theme.PURPLE, false)),
        false,
        sample -> {
          double value = Objects.requireNonNullElse(sample.distance(), Double.NaN);
          return new double[] {Math.log10(Math.max(LEAST_DISTANCE, value))};
        });
    drawSelection();
    Moment past = latest.isPast() ? latest.now().moment : null;
    List.of(prices, service, distance, selection).forEach(chart -> chart.mark(past));
  }

  private boolean isByPeriod() {
    return !byRound && !snapshot.byPeriod().samples().items().isEmpty();
  }

  private Snapshot.Series series(boolean byPeriod) {
    return byPeriod ? snapshot.byPeriod() : snapshot.byRound();
  }

  private void draw(
      TimeChart chart, List<Line> lines, boolean byPeriod, Function<Sample, double[]> values) {
    History.Kept<Sample> samples = series(byPeriod).samples();
    List<Moment> moments = samples.items().stream().map(Sample::moment).toList();
    chart.draw(
        lines,
        new Time(moments, byPeriod, samples.stride()),
        samples.items().stream().map(values).toList());
  }

  private void drawSelection() {
    Subject shown = subject;
    if (shown == null) {
      selection.name("Selection", "", "Click an agent");
      selection.draw(List.of(), new Time(List.of(), isByPeriod(), 1), List.of());
      return;
    }
    History.Kept<Reading> readings = series(isByPeriod()).readings();
    int solver = shown.names.size() - 1;
    List<Line> lines =
        IntStream.rangeClosed(0, solver)
            .mapToObj(
                i ->
                    new Line(
                        shown.names.get(i), i == solver ? Theme.INK : COLOURS.get(i), i == solver))
            .toList();
    List<Moment> moments = readings.items().stream().map(reading -> reading.moment).toList();
    selection.name(shown.title, shown.unit.axis(snapshot.units()), "No round yet");
    selection.draw(
        lines, new Time(moments, isByPeriod(), readings.stride()), shown.values(readings.items()));
  }
}
