package equichain.ui.draw;

import equichain.results.Summary;
import equichain.ui.draw.AgentPortrayal.Gauge;
import equichain.ui.draw.AgentPortrayal.Stop;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComponent;

/** Explains the picture, in a row for the boxes, one for the links, and one for any goods. */
@SuppressWarnings("serial")
final class Legend extends JComponent {
  private static final int ROW = 19;
  private static final int KEY = 26;
  private static final int MARGIN = 16;

  private record Entry(Consumer<Graphics2D> key, String text) {}

  private final Supplier<Scene> scenes;

  private final Supplier<Shown> shown;

  /** Which views are on show. */
  record Shown(boolean boxes, boolean groups, boolean map, boolean hidesNames) {}

  Legend(Supplier<Scene> scenes, Supplier<Shown> shown) {
    this.scenes = scenes;
    this.shown = shown;
  }

  @Override
  public Dimension getPreferredSize() {
    return new Dimension(0, rows().size() * ROW + 8);
  }

  private List<List<Entry>> rows() {
    Scene scene = scenes.get();
    Shown views = shown.get();
    return Stream.of(
            views.boxes() ? boxes(scene, views) : List.<Entry>of(),
            views.map() ? sites() : List.<Entry>of(),
            links(scene, views),
            goods(scene, views))
        .filter(row -> !row.isEmpty())
        .toList();
  }

  @Override
  protected void paintComponent(Graphics target) {
    Graphics2D graphics = (Graphics2D) target.create();
    Theme.smooth(graphics);
    // Text must keep its proportions when the legend shrinks to fit.
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    List<List<Entry>> rows = rows();
    graphics.setFont(Theme.font(Font.PLAIN, 12));
    double widest =
        rows.stream()
            .mapToInt(row -> row.stream().mapToInt(e -> width(e, graphics.getFontMetrics())).sum())
            .max()
            .orElse(1);
    double shrink = Math.min(1, (getWidth() - MARGIN) / widest);
    graphics.translate(MARGIN, 5 + ROW / 2);
    graphics.scale(shrink, shrink);
    for (List<Entry> row : rows) {
      Graphics2D line = (Graphics2D) graphics.create();
      for (Entry entry : row) {
        entry.key().accept(line);
        line.setColor(Theme.INK);
        line.drawString(entry.text(), KEY + 6, 4);
        line.translate(width(entry, line.getFontMetrics()), 0);
      }
      line.dispose();
      graphics.translate(0, ROW);
    }
    graphics.dispose();
  }

  private static int width(Entry entry, FontMetrics metrics) {
    return KEY + 6 + metrics.stringWidth(entry.text()) + 20;
  }

  private static List<Entry> boxes(Scene scene, Shown views) {
    String money = scene.snapshot.units().names().money();
    List<Entry> row = new ArrayList<>();
    row.add(box(new Gauge(AgentPortrayal.USED, 0.6, 0, false, Stop.NONE), "Capacity used"));
    row.add(box(new Gauge(AgentPortrayal.FULL, 1, 0, false, Stop.NONE), "At capacity"));
    row.add(
        box(
            new Gauge(AgentPortrayal.USED, 0.3, 0.55, true, Stop.NONE),
            "Disrupted; capacity lost"));
    row.add(box(new Gauge(AgentPortrayal.USED, 0, 1, true, Stop.CLOSED), "Closed"));
    row.add(box(new Gauge(AgentPortrayal.USED, 0, 0, false, Stop.LACKING), "Stopped by a lack"));
    row.add(
        box(
            new Gauge(AgentPortrayal.SUPPLIED, 0.75, 0, false, Stop.NONE),
            "Market: usual demand supplied (quantity at price"
                + (money == null ? ")" : " in " + money + ")")));
    if (views.hidesNames()) {
      row.add(new Entry(graphics -> {}, "Zoom in to read all names"));
    }
    return row;
  }

  private static List<Entry> links(Scene scene, Shown views) {
    Stroke middling = LinkPortrayal.solid(4);
    List<Entry> row = new ArrayList<>();
    if (views.groups()) {
      row.add(line(Theme.FLOW, middling, "Wider for more links that carry goods"));
      row.add(line(Theme.VERMILION, middling, "One is disrupted"));
      row.add(line(Theme.BLUE, middling, "Selected"));
      row.add(new Entry(graphics -> {}, "A group shows its members' mean; click to list them"));
      return row;
    }
    row.add(widthKey(scene));
    row.add(line(Theme.ORANGE, middling, "At capacity"));
    row.add(line(Theme.VERMILION, middling, "Disrupted"));
    row.add(line(LinkPainter.selectedColour(scene), middling, "Selected"));
    row.add(
        line(
            Theme.FLOW,
            LinkPortrayal.dashed(1.2f),
            scene.airiness > 0.5 ? "No flow" : "No flow (shown if selected or disrupted)"));
    if (scene.network.structure.hasCycles && views.boxes()) {
      row.add(new Entry(Legend::drawReturn, "Runs back; others run right"));
    }
    if (scene.network.linkCount > Scene.MOST_LINKS_DRAWN) {
      row.add(new Entry(graphics -> {}, "Only each tier's largest flows are drawn"));
    }
    return row;
  }

  private static List<Entry> sites() {
    return List.of(
        site(false, new Gauge(AgentPortrayal.USED, 0, 0, false, Stop.NONE), "Firm"),
        site(false, new Gauge(AgentPortrayal.FULL, 1, 0, false, Stop.NONE), "At capacity"),
        site(false, new Gauge(AgentPortrayal.USED, 0, 0.6, true, Stop.NONE), "Capacity lost"),
        site(false, new Gauge(AgentPortrayal.USED, 0, 1, true, Stop.CLOSED), "Closed"),
        site(false, new Gauge(AgentPortrayal.USED, 0, 0, false, Stop.LACKING), "Stopped by a lack"),
        site(
            true,
            new Gauge(AgentPortrayal.SUPPLIED, 0.6, 0, false, Stop.NONE),
            "Market: usual demand supplied"),
        new Entry(graphics -> {}, "Scroll to zoom the map, and drag to move it"));
  }

  private static Entry site(boolean market, Gauge gauge, String text) {
    Point2D middle = new Point2D.Double(KEY - 8, 0);
    return new Entry(
        graphics -> SitePainter.draw(graphics, middle, market, gauge, Theme.FLOW), text);
  }

  private static List<Entry> goods(Scene scene, Shown views) {
    List<Entry> row = new ArrayList<>();
    if (scene.now.hasStoresAndPlans() && views.boxes()) {
      row.add(
          new Entry(
              graphics -> AgentPortrayal.drawInventory(graphics, 0, -2, KEY, 0.6),
              "Inventory on hand, of its target"));
    }
    if (scene.now.hasStoresAndPlans() && !views.groups()) {
      Point2D middle = new Point2D.Double(KEY - 8, 0);
      row.add(
          new Entry(
              graphics -> LinkPainter.drawCargo(graphics, middle, 4, Theme.FLOW),
              "Goods on their way, sent in one " + scene.snapshot.units().period()));
    }
    if (scene.coloursProducts()) {
      row.add(new Entry(graphics -> {}, "Colours are products; the list above names them"));
    }
    return row;
  }

  private static Entry widthKey(Scene scene) {
    if (scene.widths.goods.count() != 1) {
      return line(
          Theme.FLOW,
          LinkPortrayal.solid(scene.width(1)),
          "Link: its product's largest opening flow");
    }
    double large = scene.widths.large(0);
    double flow =
        BigDecimal.valueOf(large).round(new MathContext(1, RoundingMode.DOWN)).doubleValue();
    return line(
        Theme.FLOW,
        LinkPortrayal.solid(scene.width(flow / large)),
        "Link: width of a flow of " + Summary.number(flow));
  }

  private static void drawReturn(Graphics2D graphics) {
    LinkPath curve = new LinkPath(KEY, 0);
    curve.runBackTo(0);
    graphics.setColor(Theme.FLOW);
    graphics.setStroke(LinkPortrayal.solid(2));
    graphics.draw(curve.line);
    graphics.setColor(Theme.FLOW.darker());
    graphics.fill(curve.arrowheads(2));
  }

  private static Entry box(Gauge gauge, String text) {
    return new Entry(
        graphics -> AgentPortrayal.drawBox(graphics, new Rectangle2D.Double(0, -6, KEY, 12), gauge),
        text);
  }

  private static Entry line(Color colour, Stroke stroke, String text) {
    return new Entry(
        graphics -> {
          graphics.setColor(Theme.faded(colour, 0.8));
          graphics.setStroke(stroke);
          graphics.draw(new Line2D.Double(0, 0, KEY, 0));
        },
        text);
  }
}
