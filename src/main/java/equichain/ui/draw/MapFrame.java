package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.view.MapLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The land, the sites and the routes of a map, in pixels, as it is zoomed and moved. */
@Internal
public final class MapFrame {
  private static final double SPACING = 2 * SitePainter.RADIUS + 3;
  private static final double MOST_ZOOM = 64;

  /** How far a route bows out, as a share of its length. */
  private static final double BOW = 0.1;

  final MapLayout layout;
  final int width;
  final int height;
  private final Network network;
  private final Path2D land = new Path2D.Double(Path2D.WIND_EVEN_ODD);
  private Map<Integer, MapLayout.Point> points;
  private double zoom = 1;
  private double left;
  private double top;

  MapFrame(Network network, int width, int height) {
    this.network = network;
    this.width = width;
    this.height = height;
    layout = new MapLayout(network, width, height);
    for (List<MapLayout.Point> shore : layout.land()) {
      land.moveTo(shore.get(0).x(), shore.get(0).y());
      shore.forEach(point -> land.lineTo(point.x(), point.y()));
      land.closePath();
    }
    points = layout.spread(layout.placed(), SPACING);
  }

  /** What lies under a pixel stays there. The map never gets smaller than its frame. */
  void zoom(double factor, Point2D about) {
    double next = Math.max(1, Math.min(MOST_ZOOM, zoom * factor));
    double by = next / zoom - 1;
    zoom = next;
    move((left - about.getX()) * by, (top - about.getY()) * by);
    points = layout.spread(layout.placed(), SPACING / zoom);
  }

  void move(double right, double down) {
    left = Math.min(0, Math.max(width * (1 - zoom), left + right));
    top = Math.min(0, Math.max(height * (1 - zoom), top + down));
  }

  Path2D land() {
    return new Path2D.Double(land, new AffineTransform(zoom, 0, 0, zoom, left, top));
  }

  private Point2D pixel(MapLayout.Point point) {
    return new Point2D.Double(left + zoom * point.x(), top + zoom * point.y());
  }

  /** Where a placed agent is drawn, which is beside its site if others are there. */
  public Point2D spot(int agent) {
    return pixel(Objects.requireNonNull(points.get(agent)));
  }

  Point2D site(int agent) {
    return pixel(layout.site(agent));
  }

  /** One curve, or two where a link crosses the map's edge, or none. */
  public List<LinkPath> route(int link) {
    int rank = 1;
    for (int other : network.outgoing[network.seller[link]]) {
      rank += other < link && network.buyer[other] == network.buyer[link] ? 1 : 0;
    }
    List<LinkPath> curves = new ArrayList<>();
    for (MapLayout.Leg leg : layout.route(link, points)) {
      Point2D from = pixel(leg.from());
      Point2D to = pixel(leg.to());
      LinkPath curve = new LinkPath(from.getX(), from.getY());
      // Parallel links bow out further, and opposite ones to opposite sides.
      curve.line.quadTo(
          (from.getX() + to.getX()) / 2 + rank * BOW * (from.getY() - to.getY()),
          (from.getY() + to.getY()) / 2 + rank * BOW * (to.getX() - from.getX()),
          to.getX(),
          to.getY());
      curves.add(curve);
    }
    return curves;
  }
}
