package equichain.ui.inspect;

import equichain.model.Internal;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.ui.draw.LinkPortrayal;
import equichain.ui.draw.Theme;
import equichain.ui.playback.Moment;
import equichain.ui.playback.Wording;
import java.awt.Color;
import java.awt.Font;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.geom.Ellipse2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.FieldPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.ui.HorizontalAlignment;
import org.jfree.ui.Layer;
import org.jfree.ui.RectangleEdge;
import org.jfree.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** Some lines over rounds or periods, with the times of disruption shaded. */
@SuppressWarnings("serial")
@Internal
public final class TimeChart extends ChartPanel {
  private static final int MOST_POINTS_MARKED = 12;
  private static final int WIDEST_NAME = 150;

  /** The pixels beside the plot, roughly. */
  private static final int MARGINS = 80;

  /** A line, which is dashed if it is only there for comparison. */
  record Line(String name, Color colour, boolean dashed) {}

  /** The moments along the axis, of which each stands for {@code stride}. */
  record Time(List<Moment> moments, boolean byPeriod, long stride) {
    double at(int index) {
      Moment moment = moments.get(index);
      return byPeriod ? Objects.requireNonNull(moment.period()) : (double) moment.round();
    }
  }

  private final NumberAxis across = new NumberAxis();
  private final NumberAxis up = new NumberAxis();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final XYPlot plot = new XYPlot(new DefaultXYDataset(), across, up, renderer);
  private final JFreeChart chart = new JFreeChart("", Theme.font(Font.BOLD, 13), plot, true);
  private final TextTitle offChart = new TextTitle("", Theme.font(Font.PLAIN, 11));
  private final DoubleFunction<String> tick;
  private final boolean logarithmic;
  private final String periodLabel;
  private String title = "";
  private Time drawn = new Time(List.of(), false, 1);

  /** A logarithmic chart is given the common logarithms of its values. */
  TimeChart(boolean logarithmic, DoubleFunction<String> tick, UnitWords units) {
    super(null, false, false, false, false, false);
    periodLabel = Wording.capital(units.period());
    this.logarithmic = logarithmic;
    this.tick = tick;
    dress(this, chart);
    offChart.setPaint(Theme.MUTED);
    chart.addSubtitle(offChart);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendItemLabelGenerator(
        (data, series) ->
            Theme.fitted(
                data.getSeriesKey(series).toString(),
                getFontMetrics(chart.getLegend().getItemFont()),
                WIDEST_NAME));
    style(across, Summary::number);
    style(up, tick);
  }

  /** Puts a chart on a panel, in the look that all have. */
  static void dress(ChartPanel panel, JFreeChart chart) {
    XYPlot plot = chart.getXYPlot();
    panel.setChart(chart);
    panel.setMouseZoomable(false);
    panel.setMinimumDrawWidth(0);
    panel.setMinimumDrawHeight(0);
    panel.setMaximumDrawWidth(Integer.MAX_VALUE);
    panel.setMaximumDrawHeight(Integer.MAX_VALUE);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setTextAntiAlias(true);
    chart.setPadding(new RectangleInsets(6, 2, 0, 6));
    chart.getTitle().setPaint(Theme.INK);
    chart.getTitle().setMaximumLinesToDisplay(1);
    chart.getLegend().setPosition(RectangleEdge.TOP);
    chart.getLegend().setHorizontalAlignment(HorizontalAlignment.CENTER);
    chart.getLegend().setFrame(BlockBorder.NONE);
    chart.getLegend().setItemFont(Theme.font(Font.PLAIN, 11));
    chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 3, 1, 8));
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(Theme.RULE);
    plot.setRangeGridlineStroke(LinkPortrayal.solid(1));
    plot.setNoDataMessageFont(Theme.font(Font.PLAIN, 12));
    plot.setNoDataMessagePaint(Theme.MUTED);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
  }

  static void style(NumberAxis axis, DoubleFunction<String> tick) {
    axis.setLabelFont(Theme.font(Font.PLAIN, 11));
    axis.setTickLabelFont(Theme.font(Font.PLAIN, 11));
    axis.setLabelPaint(Theme.MUTED);
    axis.setTickLabelPaint(Theme.MUTED);
    axis.setNumberFormatOverride(
        new DecimalFormat("0", DecimalFormatSymbols.getInstance(Locale.ROOT)) {
          @Override
          public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
            return text.append(tick.apply(value));
          }
        });
  }

  void name(String heading, String axis, String whenEmpty) {
    title = heading;
    up.setLabel(axis);
    plot.setNoDataMessage(whenEmpty);
  }

  public String title() {
    return title;
  }

  /** Draws, for each moment, one value of each line. A value that is not finite leaves a gap. */
  void draw(List<Line> lines, Time time, List<double[]> values) {
    chart.setNotify(false);
    chart.setTitle(
        Theme.fitted(
            title, getFontMetrics(chart.getTitle().getFont()), Math.max(200, getWidth() - 24)));
    chart.getTitle().setVisible(!title.isEmpty());
    drawn = time;
    int count = values.size();
    double[] x = new double[count];
    Arrays.setAll(x, time::at);
    DefaultXYDataset data = new DefaultXYDataset();
    List<double[]> heights = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      int index = i;
      Line line = lines.get(i);
      double[] y =
          values.stream()
              .mapToDouble(v -> Double.isFinite(v[index]) ? v[index] : Double.NaN)
              .toArray();
      heights.add(y);
      data.addSeries(line.name(), new double[][] {x, y});
      renderer.setSeriesPaint(i, line.colour());
    }
    DoubleSummaryStatistics all = LineShape.range(heights, 0);
    int undisrupted = (int) time.moments().stream().takeWhile(at -> !at.disrupted()).count();
    DoubleSummaryStatistics range =
        logarithmic ? all : LineShape.withoutEarlySpike(heights, undisrupted);
    sayWhatIsOff(all, range);
    plot.setDataset(data);
    plot.setRangeGridlinesVisible(count > 0);
    up.setTickLabelsVisible(range.getCount() > 0);
    across.setTickLabelsVisible(count > 0);
    across.setLabel(
        (time.byPeriod() ? periodLabel : "Round")
            + (time.stride() > 1 ? " (1 in " + Summary.number(time.stride()) + " shown)" : ""));
    if (count > 0) {
      double width = Math.max(4, x[count - 1] - x[0]);
      across.setRange(x[0] - 0.02 * width, x[0] + 1.03 * width);
      int label =
          getFontMetrics(across.getTickLabelFont()).stringWidth(Summary.number(x[count - 1]));
      double ticks = Math.max(2, Math.min(8, (getWidth() - MARGINS) / (label + 18.0)));
      across.setTickUnit(new NumberTickUnit(Math.max(1, roundStep(width / ticks))));
    }
    if (range.getCount() > 0) {
      scaleUp(range.getMin(), range.getMax());
    }
    for (int i = 0; i < lines.size(); i++) {
      stroke(i, lines.get(i).dashed(), heights.get(i));
    }
    shade(time, x);
    chart.setNotify(true);
  }

  /** A line that swings faster than the pixels can show is drawn as its points alone. */
  private void stroke(int series, boolean dashed, double[] y) {
    boolean dotted = LineShape.isBlock(y, up.getRange().getLength(), getWidth() - MARGINS);
    double radius = dotted ? 1 : dashed ? 4 : 2.5;
    renderer.setSeriesStroke(
        series, dashed ? LinkPortrayal.dashed(1.2f) : LinkPortrayal.solid(1.8f));
    renderer.setSeriesLinesVisible(series, !dotted);
    renderer.setSeriesShape(series, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    renderer.setSeriesShapesFilled(series, !dashed);
    renderer.setSeriesShapesVisible(
        series, dotted || (y.length > 0 && y.length <= MOST_POINTS_MARKED));
  }

  private void sayWhatIsOff(DoubleSummaryStatistics all, DoubleSummaryStatistics shown) {
    List<String> ends = new ArrayList<>();
    if (all.getMin() < shown.getMin()) {
      ends.add(tick.apply(all.getMin()));
    }
    if (all.getMax() > shown.getMax()) {
      ends.add(tick.apply(all.getMax()));
    }
    offChart.setText("Early values reach " + String.join(" and ", ends));
    offChart.setVisible(!ends.isEmpty());
  }

  /** Titles and ticks are fitted to the width, so its owner has to draw it anew. */
  void whenResized(Runnable redraw) {
    addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            redraw.run();
          }
        });
  }

  /** Draws a rule at a moment, until the chart is next drawn. */
  void mark(@Nullable Moment moment) {
    if (moment != null && (!drawn.byPeriod() || moment.period() != null)) {
      double at = new Time(List.of(moment), drawn.byPeriod(), 1).at(0);
      plot.addDomainMarker(new ValueMarker(at, Theme.INK, LinkPortrayal.solid(1.2f)));
    }
  }

  /** A flat line must look flat: the axis never blows up what the tolerance leaves. */
  private void scaleUp(double lowest, double highest) {
    double size = Math.max(Math.abs(lowest), Math.abs(highest));
    double span = Math.max(highest - lowest, logarithmic ? 2 : size == 0 ? 1 : 0.02 * size);
    double middle = (lowest + highest) / 2;
    up.setRange(middle - 0.56 * span, middle + 0.56 * span);
    up.setTickUnit(new NumberTickUnit(Math.max(logarithmic ? 1 : 0, roundStep(span / 5))));
  }

  /** The least 1, 2 or 5 times a power of ten that is no less than a step. */
  private static double roundStep(double step) {
    double power = Math.pow(10, Math.floor(Math.log10(step)));
    double digit = step / power;
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
  }

  private void shade(Time time, double[] x) {
    plot.clearDomainMarkers();
    double half = time.stride() / 2.0;
    int first = 0;
    for (int i = 0; i <= x.length; i++) {
      if (i == x.length || !time.moments().get(i).disrupted()) {
        if (first < i) {
          IntervalMarker marker =
              new IntervalMarker(x[first] - half, x[i - 1] + half, Theme.VERMILION);
          marker.setAlpha(0.1f);
          marker.setOutlinePaint(null);
          plot.addDomainMarker(marker, Layer.BACKGROUND);
        }
        first = i + 1;
      }
    }
  }
}
