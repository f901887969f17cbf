package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.ui.playback.Wording;
import equichain.view.RecipeEntry;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** The firms and markets that have a location, with their flows and disruptions, on a map. */
@SuppressWarnings("serial")
@Internal
public final class MapView extends JComponent {
  private static final Color SEA = new Color(0xEAF2F8);
  private static final Color LAND = new Color(0xFBFAF6);
  private static final Color SHORE = new Color(0xC3CDD6);

  /** Routes crowd a map more than links do the tiers. */
  private static final float ROUTE_WIDTH = 0.55f;

  private static final int MOST_NAMES_TRIED = 200;

  private final Supplier<Scene> scenes;
  private @Nullable MapFrame frame;

  MapView(Supplier<Scene> scenes, Pointer pointer) {
    this.scenes = scenes;
    listen(pointer);
  }

  public MapFrame frame() {
    int width = Math.max(1, getWidth());
    int height = Math.max(1, getHeight());
    if (frame == null || frame.width != width || frame.height != height) {
      frame = new MapFrame(scenes.get().network, width, height);
    }
    return frame;
  }

  /** About the selection, or else the middle. */
  void zoom(double factor) {
    Integer selected = scenes.get().selected;
    MapFrame map = frame();
    map.zoom(
        factor,
        selected != null && map.layout.isPlaced(selected)
            ? map.site(selected)
            : new Point(getWidth() / 2, getHeight() / 2));
    repaint();
  }

  @Override
  protected void paintComponent(Graphics target) {
    Graphics2D graphics = (Graphics2D) target.create();
    Scene scene = scenes.get();
    MapFrame map = frame();
    Theme.smooth(graphics);
    graphics.setColor(SEA);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    Path2D land = map.land();
    graphics.setColor(LAND);
    graphics.fill(land);
    graphics.setColor(SHORE);
    graphics.draw(land);
    drawRoutes(graphics, scene, map, false);
    drawRoutes(graphics, scene, map, true);
    graphics.setColor(Theme.faded(Theme.MUTED, 0.5));
    graphics.setStroke(LinkPortrayal.solid(0.6f));
    for (int agent : map.layout.placed()) {
      graphics.draw(new Line2D.Double(map.spot(agent), map.site(agent)));
    }
    Arrays.stream(map.layout.placed()).forEach(agent -> drawSite(graphics, scene, map, agent));
    drawNames(graphics, scene, map);
    drawNote(graphics, scene.network, map.layout.unplaced());
    graphics.dispose();
  }

  private static void drawRoutes(Graphics2D graphics, Scene scene, MapFrame map, boolean upper) {
    for (int link = 0; link < scene.network.linkCount; link++) {
      if (LinkPainter.isDrawn(scene, link, upper)) {
        float width = Math.max(0.6f, ROUTE_WIDTH * scene.widthOf(link));
        for (LinkPath leg : map.route(link)) {
          LinkPainter.draw(graphics, scene, link, leg, width, isDisrupted(scene, link));
        }
      }
    }
  }

  /** A resource has no place on the map, so its disruption shows on the routes that use it. */
  private static boolean isDisrupted(Scene scene, int link) {
    int object = scene.network.agentCount() + link;
    return scene.snapshot.isDisrupted(object)
        || RecipeEntry.of(scene.network, object).stream()
            .anyMatch(use -> scene.snapshot.isDisrupted(scene.network.keeperOf(use.balance())));
  }

  private static void drawSite(Graphics2D target, Scene scene, MapFrame map, int agent) {
    Graphics2D graphics = scene.focus.dimmedUnlessItHas(agent, target);
    Point2D spot = map.spot(agent);
    if (scene.isSelected(agent) || scene.usesSelection(agent)) {
      graphics.setColor(Theme.BLUE);
      graphics.fill(SitePainter.disc(spot, SitePainter.RADIUS + 5));
    }
    SitePainter.draw(
        graphics,
        spot,
        scene.network.isMarket(agent),
        AgentPortrayal.gauge(scene, agent),
        scene.colourOf(agent));
    graphics.dispose();
  }

  /** A name goes on the first free side of its site. One that matters most may cover sites. */
  private void drawNames(Graphics2D graphics, Scene scene, MapFrame map) {
    List<Rectangle2D> sites = new ArrayList<>();
    List<Integer> agents = new ArrayList<>();
    Rectangle2D view = new Rectangle2D.Double(0, 0, getWidth(), getHeight());
    for (int agent : map.layout.placed()) {
      if (view.contains(map.spot(agent)) && scene.focus.has(agent)) {
        sites.add(SitePainter.around(map.spot(agent), SitePainter.RADIUS));
        agents.add(agent);
      }
    }
    agents.sort(Comparator.comparingInt(agent -> rank(scene, agent)));
    List<Rectangle2D> names = new ArrayList<>();
    for (int agent : agents.subList(0, Math.min(agents.size(), MOST_NAMES_TRIED))) {
      boolean matters = rank(scene, agent) < 2;
      graphics.setFont(Theme.font(matters ? Font.BOLD : Font.PLAIN, 11));
      FontMetrics metrics = graphics.getFontMetrics();
      String name = Theme.fitted(scene.network.id(agent), metrics, 160);
      sidesOf(map.spot(agent), metrics.stringWidth(name) + 4).stream()
          .filter(side -> view.contains(side) && names.stream().noneMatch(side::intersects))
          .sorted(Comparator.comparing(side -> sites.stream().anyMatch(side::intersects)))
          .findFirst()
          .filter(side -> matters || sites.stream().noneMatch(side::intersects))
          .ifPresent(
              side -> {
                names.add(side);
                graphics.setColor(Theme.faded(Color.WHITE, 0.8));
                graphics.fill(side);
                graphics.setColor(Theme.INK);
                graphics.drawString(name, (float) side.getX() + 2, (float) side.getMaxY() - 3);
              });
    }
  }

  private static int rank(Scene scene, int agent) {
    if (scene.isSelected(agent)) {
      return 0;
    }
    return scene.snapshot.isDisrupted(agent) ? 1 : scene.network.isMarket(agent) ? 2 : 3;
  }

  private static List<Rectangle2D> sidesOf(Point2D spot, double width) {
    double gap = SitePainter.RADIUS + 3;
    double height = 13;
    double x = spot.getX();
    double y = spot.getY();
    return List.of(
        new Rectangle2D.Double(x + gap, y - height / 2, width, height),
        new Rectangle2D.Double(x - gap - width, y - height / 2, width, height),
        new Rectangle2D.Double(x - width / 2, y - gap - height, width, height),
        new Rectangle2D.Double(x - width / 2, y + gap, width, height));
  }

  private void drawNote(Graphics2D graphics, Network network, int[] unplaced) {
    if (unplaced.length > 0) {
      String names = Wording.few(Arrays.stream(unplaced).mapToObj(network::id).toList());
      graphics.setFont(Theme.font(Font.PLAIN, 12));
      graphics.setColor(Theme.MUTED);
      graphics.drawString("With no location, and so not on the map: " + names, 16, getHeight() - 8);
    }
  }

  private void listen(Pointer pointer) {
    MouseAdapter mouse =
        new MouseAdapter() {
          private Point held = new Point();

          @Override
          public void mousePressed(MouseEvent event) {
            held = event.getPoint();
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            frame().move(event.getX() - held.x, event.getY() - held.y);
            held = event.getPoint();
            repaint();
          }

          @Override
          public void mouseWheelMoved(MouseWheelEvent event) {
            frame().zoom(Math.pow(1.3, -event.getPreciseWheelRotation()), event.getPoint());
            repaint();
          }

          @Override
          public void mouseClicked(MouseEvent event) {
            Integer agent = agentAt(event.getPoint());
            pointer.clicked().accept(agent == null ? linkAt(event.getPoint()) : agent);
          }
        };
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    pointer.follow(this, scenes, this::agentAt);
    addMouseWheelListener(mouse);
  }

  private @Nullable Integer agentAt(Point point) {
    MapFrame map = frame();
    return Arrays.stream(map.layout.placed())
        .filter(agent -> map.spot(agent).distance(point) <= SitePainter.RADIUS + 2)
        .boxed()
        .findFirst()
        .orElse(null);
  }

  private @Nullable Integer linkAt(Point point) {
    Scene scene = scenes.get();
    Rectangle2D spot = SitePainter.around(point, 0.5);
    for (int link = scene.network.linkCount - 1; link >= 0; link--) {
      if ((LinkPainter.isDrawn(scene, link, true) || LinkPainter.isDrawn(scene, link, false))
          && frame().route(link).stream().anyMatch(leg -> leg.touches(spot, 0))) {
        return scene.network.agentCount() + link;
      }
    }
    return null;
  }
}
