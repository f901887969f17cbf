package equichain.ui.inspect;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.model.Internal;
import equichain.results.Summary;
import equichain.study.Followed;
import equichain.ui.draw.Theme;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Trade;
import equichain.ui.playback.Wording;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/** Two chosen quantities against each other, over the latest rounds. */
@SuppressWarnings("serial")
@Internal
public final class PhasePlot extends JPanel {
  private static final int WIDTH = 400;
  private static final int MOST_AGENTS = 500;

  /** So many of the latest rounds are joined by a line. */
  private static final int TRAIL = 12;

  private record Measure(Followed agent, boolean isQuantity) {
    String name() {
      return Wording.capital(isQuantity ? agent.quantityName() : agent.priceName());
    }

    double in(Reading reading, State state) {
      return isQuantity ? agent.quantity(reading.terms, state) : agent.price(reading.terms, state);
    }
  }

  private final List<Measure> measures = new ArrayList<>();
  private final JComboBox<String> across = Theme.choices("Across");
  private final JComboBox<String> up = Theme.choices("Up");
  private final XYPlot plot;
  private Snapshot snapshot;

  public PhasePlot(Snapshot first) {
    super(new BorderLayout());
    snapshot = first;
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    plot = new XYPlot(new DefaultXYDataset(), axis(), axis(), renderer);
    style(renderer);
    JPanel menus = new JPanel(new GridLayout(1, 0, 8, 0));
    menus.setOpaque(false);
    menus.add(Theme.labelled("Across", across));
    menus.add(Theme.labelled("Up", up));
    menus.setBorder(BorderFactory.createEmptyBorder(8, 12, 0, 12));
    add(menus, BorderLayout.NORTH);
    ChartPanel panel = new ChartPanel(null, false, false, false, false, false);
    TimeChart.dress(panel, new JFreeChart("", Theme.font(Font.BOLD, 13), plot, true));
    add(panel, BorderLayout.CENTER);
    setBackground(Color.WHITE);
    setBorder(BorderFactory.createMatteBorder(0, 1, 0, 0, Theme.RULE));
    setPreferredSize(new Dimension(WIDTH, 0));
    list(first.now().network);
    across.addActionListener(event -> show(snapshot));
    up.addActionListener(event -> show(snapshot));
  }

  private static NumberAxis axis() {
    NumberAxis axis = new NumberAxis();
    axis.setAutoRangeIncludesZero(false);
    TimeChart.style(axis, Summary::number);
    return axis;
  }

  private static void style(XYLineAndShapeRenderer renderer) {
    List<Color> colours = List.of(Theme.SKY, Theme.VERMILION, Theme.INK);
    List<Integer> sizes = List.of(3, 5, 12);
    for (int i = 0; i < colours.size(); i++) {
      double size = sizes.get(i);
      renderer.setSeriesPaint(i, colours.get(i));
      renderer.setSeriesShape(i, new Ellipse2D.Double(-size / 2, -size / 2, size, size));
    }
    renderer.setSeriesLinesVisible(1, true);
    renderer.setSeriesShapesFilled(2, false);
  }

  /** It opens at the first two firms' throughputs, or with one firm at that and the price. */
  private void list(Network network) {
    for (int agent = 0; agent < network.agentCount(); agent++) {
      if (agent < MOST_AGENTS
          || (network.isMarket(agent) && agent < network.firmCount + MOST_AGENTS)) {
        Followed followed = new Followed(network, agent);
        measures.add(new Measure(followed, followed.setsQuantity()));
        measures.add(new Measure(followed, !followed.setsQuantity()));
      }
    }
    for (Measure measure : measures) {
      across.addItem(measure.name());
      up.addItem(measure.name());
    }
    up.setSelectedIndex(2);
  }

  public void show(Snapshot latest) {
    snapshot = latest;
    if (!isVisible()) {
      return;
    }
    List<Reading> rounds = latest.byRound().readings().items();
    Trade solved = latest.now().setting.solved();
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries("Earlier rounds", points(rounds));
    data.addSeries(
        "Latest rounds", points(rounds.subList(Math.max(0, rounds.size() - TRAIL), rounds.size())));
    data.addSeries(
        "The solver's",
        solved == null
            ? new double[2][0]
            : new double[][] {
              {chosen(across).in(latest.now(), solved.state())},
              {chosen(up).in(latest.now(), solved.state())}
            });
    plot.getDomainAxis().setLabel(chosen(across).name());
    plot.getRangeAxis().setLabel(chosen(up).name());
    plot.setDataset(data);
  }

  private double[][] points(List<Reading> rounds) {
    return new double[][] {values(chosen(across), rounds), values(chosen(up), rounds)};
  }

  private static double[] values(Measure measure, List<Reading> rounds) {
    return rounds.stream()
        .mapToDouble(round -> measure.in(round, round.state))
        .map(value -> Double.isFinite(value) ? value : Double.NaN)
        .toArray();
  }

  /** An edit can make a new network, but it has the same agents in the same order. */
  private Measure chosen(JComboBox<String> menu) {
    Measure listed = measures.get(menu.getSelectedIndex());
    return new Measure(
        new Followed(snapshot.now().network, listed.agent().object()), listed.isQuantity());
  }
}
