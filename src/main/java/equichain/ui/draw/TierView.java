package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.view.TierLayout;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.ScrollPaneConstants;
import org.jspecify.annotations.Nullable;
import sim.display.Display2D;
import sim.display.GUIState;
import sim.field.continuous.Continuous2D;
import sim.field.network.Edge;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.FieldPortrayal2D;
import sim.portrayal.LocationWrapper;
import sim.portrayal.continuous.ContinuousPortrayal2D;
import sim.portrayal.network.NetworkPortrayal2D;
import sim.portrayal.network.SpatialNetwork2D;
import sim.util.Bag;
import sim.util.Double2D;

/**
 * The network in tiers on MASON's display. The display's fields hold object numbers, and its
 * portrayals draw them from the latest scene.
 */
@SuppressWarnings("serial")
@Internal
public final class TierView extends JPanel {
  private static final int PIXELS_AN_AGENT_AT_FULL_ZOOM = 64;

  private final Network network;
  private final TierLayout tiers;
  private final Display2D display;
  private final FieldPortrayal2D agents = new ContinuousPortrayal2D();
  private final List<String> titles;
  private final int tallestColumn;
  private final Supplier<Scene> scenes;
  private Geometry geometry;
  private double zoom = 1;

  TierView(GUIState playback, TierLayout tiers, Supplier<Scene> scenes, Pointer pointer) {
    super(new BorderLayout());
    this.tiers = tiers;
    this.scenes = scenes;
    network = scenes.get().network;
    titles = IntStream.range(0, tiers.columnCount()).mapToObj(tiers::title).toList();
    tallestColumn =
        IntStream.range(0, tiers.columnCount()).map(c -> tiers.agentsIn(c).length).max().orElse(1);
    geometry = geometry(1000, 600);
    display =
        new Display2D(1000, 600, playback) {
          /** It is painted for each snapshot, and not for each step of the schedule. */
          @Override
          public boolean shouldUpdate() {
            return false;
          }
        };
    attachPortrayals();
    // MASON's own header offers movies and PDFs, which need libraries that are not there.
    display.remove(display.header);
    display.removeListeners();
    display.setBackdrop(Color.WHITE);
    display.setClipping(false);
    display.display.setBorder(BorderFactory.createEmptyBorder());
    display.display.getVerticalScrollBar().setUnitIncrement(24);
    display.display.setHorizontalScrollBarPolicy(
        ScrollPaneConstants.HORIZONTAL_SCROLLBAR_AS_NEEDED);
    display.display.setVerticalScrollBarPolicy(ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED);
    display.display.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            fit();
          }
        });
    add(display, BorderLayout.CENTER);
    listen(pointer);
  }

  private void attachPortrayals() {
    // With smaller cells, MASON leaves out agents that are in view on a very tall canvas.
    Continuous2D places = new Continuous2D(1e6, 1, 1);
    for (int agent : tiers.agents()) {
      double across = (tiers.column(agent) + 0.5) / tiers.columnCount();
      places.setObjectLocation(agent, new Double2D(across, tiers.position(agent)));
    }
    sim.field.network.Network links = new sim.field.network.Network();
    for (int link = 0; link < network.linkCount; link++) {
      links.addEdge(network.seller[link], network.buyer[link], network.agentCount() + link);
    }
    for (boolean upperLayer : new boolean[] {false, true}) {
      NetworkPortrayal2D layer = new NetworkPortrayal2D();
      layer.setField(new SpatialNetwork2D(places, links));
      layer.setPortrayalForAll(new LinkPortrayal(scenes, () -> geometry, upperLayer));
      display.attach(layer, upperLayer ? "Marked links" : "Links");
    }
    for (FieldPortrayal2D layer : List.of(agents, new ContinuousPortrayal2D())) {
      boolean upperLayer = !layer.equals(agents);
      layer.setField(places);
      layer.setPortrayalForAll(new AgentPortrayal(scenes, () -> geometry, upperLayer));
      display.attach(layer, upperLayer ? "Marked agents" : "Agents");
    }
    display.attach(
        new FieldPortrayal2D() {
          @Override
          public void draw(Object unused, Graphics2D graphics, DrawInfo2D info) {
            drawTitles(graphics);
          }
        },
        "Tiers");
  }

  private void drawTitles(Graphics2D graphics) {
    Theme.smooth(graphics);
    graphics.setFont(Theme.font(Font.BOLD, 12));

    graphics.setStroke(LinkPortrayal.solid(1));
    int first = 0;
    for (int column = 0; column < titles.size(); column++) {
      String title = titles.get(column);
      // Neighbouring columns of one role share their title.
      if (column + 1 == titles.size() || !title.equals(titles.get(column + 1))) {
        double left = geometry.left(first);
        double right = geometry.right(column);
        double start = (left + right - graphics.getFontMetrics().stringWidth(title)) / 2;
        graphics.setColor(Theme.MUTED);
        graphics.drawString(title, (float) start, Geometry.HEADING - 12f);
        graphics.setColor(Theme.RULE);
        graphics.draw(
            new Line2D.Double(left, Geometry.HEADING - 5.5, right, Geometry.HEADING - 5.5));
        first = column + 1;
      }
    }
  }

  private Geometry geometry(double width, double height) {
    return new Geometry(network, tiers, this::getFontMetrics, width, height);
  }

  /** Stretches the canvas over the room that there is, leaving some for scroll bars. */
  private void fit() {
    Dimension room = display.display.getSize();
    int bar = display.display.getVerticalScrollBar().getPreferredSize().width;
    int leastWidth = tiers.columnCount() * Geometry.LEAST_COLUMN_WIDTH;
    int width = Math.max(leastWidth, room.width - (zoom > 1 ? bar : 0));
    int height = (int) (zoom * (room.height - (width > room.width ? bar : 0)));
    display.insideDisplay.width = width;
    display.insideDisplay.height = height;
    geometry = geometry(width, height);
    display.insideDisplay.revalidate();
    validate();
    repaint();
  }

  /** Makes the columns taller or shorter, but never shorter than the window. */
  void zoom(double factor) {
    double most = (double) PIXELS_AN_AGENT_AT_FULL_ZOOM * tallestColumn / display.getHeight();
    zoom = Math.max(1, Math.min(Math.max(2, most), zoom * factor));
    fit();
    reveal();
  }

  boolean hidesNames() {
    return geometry.hidesNames();
  }

  /** Scrolls to the selected agent. */
  public void reveal() {
    Integer selected = scenes.get().selected;
    if (selected != null && !network.isLink(selected)) {
      Rectangle box = boxOf(selected);
      box.grow(0, box.height);
      canvas().scrollRectToVisible(box);
    }
  }

  public JComponent canvas() {
    return display.insideDisplay;
  }

  public Rectangle boxOf(int agent) {
    return geometry.box(agent).getBounds();
  }

  private void listen(Pointer pointer) {
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            Integer agent = agentAt(event.getPoint());
            pointer.clicked().accept(agent == null ? linkAt(event.getPoint()) : agent);
          }
        };
    canvas().addMouseListener(mouse);
    pointer.follow(canvas(), scenes, this::agentAt);
  }

  private @Nullable Integer agentAt(Point point) {
    Bag hits = new Bag();
    agents.hitObjects(display.getDrawInfo2D(agents, point), hits);
    return hits.isEmpty() ? null : (Integer) ((LocationWrapper) hits.top()).getObject();
  }

  private @Nullable Integer linkAt(Point point) {
    Integer topmost = null;
    for (Bag hits : display.objectsHitBy(new Rectangle2D.Double(point.x, point.y, 1, 1))) {
      if (!hits.isEmpty() && ((LocationWrapper) hits.top()).getLocation() instanceof Edge edge) {
        topmost = (Integer) edge.getInfo();
      }
    }
    return topmost;
  }
}
