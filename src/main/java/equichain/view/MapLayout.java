package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places firms and markets on a map that is fitted to them, in a frame whose origin is at the top
 * left. The projection is equirectangular, with true shapes at the middle latitude.
 *
 * <p>The world is cut open where the fewest routes pass, and a route always takes the short way
 * round. Whatever has no location is left off the map, and a view must say so: no place is guessed.
 */
@Internal
public final class MapLayout {
  /** Places that are closer together still get this many degrees, so that some coast shows. */
  private static final double LEAST_SPAN = 8;

  /** The share of the frame's width and height that the places may take. */
  private static final double FILLED = 0.86;

  /** Nearer to a pole than this latitude, shapes are no longer kept true. */
  private static final double HIGHEST_TRUE_LATITUDE = 60;

  /** A place in the frame. */
  public record Point(double x, double y) {}

  /** A straight part of a route, in the direction of the goods. */
  public record Leg(Point from, Point to) {}

  private final Network network;
  private final double width;
  private final double height;
  private final int[] placed;
  private final double middleLongitude;
  private final double middleLatitude;

  /** Units of the frame for a degree of longitude. */
  private final double across;

  /** Units of the frame for a degree of latitude. */
  private final double down;

  /** The network must be one that {@link #hasPlaces}. */
  public MapLayout(Network network, double width, double height) {
    this.network = network;
    this.width = width;
    this.height = height;
    placed = IntStream.range(0, network.agentCount()).filter(this::isPlaced).toArray();
    if (placed.length == 0) {
      throw new IllegalArgumentException("no firm or market has a location");
    }
    Cut cut = cut();
    middleLongitude = cut.longitude() + 180;
    DoubleSummaryStatistics latitudes =
        Arrays.stream(placed).mapToDouble(agent -> place(agent).latitude()).summaryStatistics();
    middleLatitude = (latitudes.getMin() + latitudes.getMax()) / 2;
    double narrowing =
        StrictMath.cos(Math.toRadians(Math.min(HIGHEST_TRUE_LATITUDE, Math.abs(middleLatitude))));
    double wide = cut.routes() > 0 ? 360 : Math.max(LEAST_SPAN, 360 - cut.gap()) / FILLED;
    double high = Math.max(LEAST_SPAN, latitudes.getMax() - latitudes.getMin()) / FILLED;
    down = Math.min(width / (Math.min(360, wide) * narrowing), height / high);
    // The frame never shows more than the whole world.
    across = Math.max(down * narrowing, width / 360);
  }

  /** Whether any firm or market has a location. */
  public static boolean hasPlaces(Network network) {
    return IntStream.range(0, network.agentCount()).anyMatch(a -> locationOf(network, a) != null);
  }

  /** Null for links and resources too. */
  public static @Nullable Location locationOf(Network network, int object) {
    if (object < network.firmCount) {
      return network.firm(object).location();
    }
    return network.isMarket(object) ? network.market(object - network.firmCount).location() : null;
  }

  public boolean isPlaced(int object) {
    return locationOf(network, object) != null;
  }

  /** The firms and markets that are on the map. */
  public int[] placed() {
    return placed.clone();
  }

  /** The firms and markets that are not. */
  public int[] unplaced() {
    return IntStream.range(0, network.agentCount()).filter(agent -> !isPlaced(agent)).toArray();
  }

  /** Where a placed agent truly is. */
  public Point site(int agent) {
    Location place = place(agent);
    return point(Math.IEEEremainder(place.longitude() - middleLongitude, 360), place.latitude());
  }

  /**
   * By agent: where to draw those of some agents that are placed, so that no two are closer than a
   * spacing. Each is at its site if there is room. A view that is zoomed divides the spacing by its
   * zoom, and should tie a point that has moved to its site by a thin line.
   */
  public Map<Integer, Point> spread(int[] agents, double spacing) {
    SpiralPlacement spreading = new SpiralPlacement(spacing);
    Arrays.stream(agents).filter(this::isPlaced).forEach(a -> spreading.add(a, site(a)));
    return spreading.points();
  }

  /**
   * What to add to the x of a link's buyer for the short way: 0, or the world's width to either
   * side if the link crosses the cut. Both ends must be placed.
   */
  public double shift(int link) {
    double apart = site(network.buyer[link]).x() - site(network.seller[link]).x();
    return Math.abs(apart) <= 180 * across ? 0 : -Math.signum(apart) * 360 * across;
  }

  /**
   * A link between points that {@link #spread} gave: one leg; or two, out at one edge of the map
   * and in at the other; or none, if an end has no point.
   */
  public List<Leg> route(int link, Map<Integer, Point> points) {
    Point from = points.get(network.seller[link]);
    Point to = points.get(network.buyer[link]);
    if (from == null || to == null) {
      return List.of();
    }
    double shift = shift(link);
    return shift == 0
        ? List.of(new Leg(from, to))
        : List.of(
            new Leg(from, new Point(to.x() + shift, to.y())),
            new Leg(new Point(from.x() - shift, from.y()), to));
  }

  /** The closed shores that reach into the frame. Fill them together, by the even-odd rule. */
  public List<List<Point>> land() {
    List<List<Point>> land = new ArrayList<>();
    double middle = Math.IEEEremainder(middleLongitude, 360);
    for (List<Coastlines.Corner> shore : Coastlines.SHORES) {
      for (int turns = -2; turns <= 2; turns++) {
        double offset = 360 * turns - middle;
        List<Point> points = shore.stream().map(c -> point(c.east() + offset, c.north())).toList();
        if (reachesFrame(points)) {
          land.add(points);
        }
      }
    }
    return land;
  }

  private boolean reachesFrame(List<Point> points) {
    return points.stream().anyMatch(point -> point.x() > 0)
        && points.stream().anyMatch(point -> point.x() < width)
        && points.stream().anyMatch(point -> point.y() > 0)
        && points.stream().anyMatch(point -> point.y() < height);
  }

  private Location place(int agent) {
    return Objects.requireNonNull(locationOf(network, agent));
  }

  private Point point(double eastOfMiddle, double latitude) {
    return new Point(
        width / 2 + eastOfMiddle * across, height / 2 - (latitude - middleLatitude) * down);
  }

  /** A meridian in the middle of a gap between places, and how many routes cross it. */
  private record Cut(double longitude, double gap, int routes) {}

  /** Of the gaps that the fewest routes cross, the widest. */
  private Cut cut() {
    double[] meridians = Arrays.stream(placed).mapToDouble(this::meridian).sorted().toArray();
    meridians = Arrays.stream(meridians).distinct().toArray();
    // By gap, which lies east of the meridian of its number: its routes less those of the last.
    int[] change = new int[meridians.length];
    for (int link = 0; link < network.linkCount; link++) {
      if (isPlaced(network.seller[link]) && isPlaced(network.buyer[link])) {
        int one = Arrays.binarySearch(meridians, meridian(network.seller[link]));
        int other = Arrays.binarySearch(meridians, meridian(network.buyer[link]));
        boolean direct = Math.abs(meridians[one] - meridians[other]) <= 180;
        change[0] += direct ? 0 : 1;
        change[Math.min(one, other)] += direct ? 1 : -1;
        change[Math.max(one, other)] -= direct ? 1 : -1;
      }
    }
    Cut best = new Cut(0, 0, Integer.MAX_VALUE);
    int routes = 0;
    for (int i = 0; i < meridians.length; i++) {
      routes += change[i];
      double gap =
          (i + 1 < meridians.length ? meridians[i + 1] : meridians[0] + 360) - meridians[i];
      if (routes < best.routes() || (routes == best.routes() && gap > best.gap())) {
        best = new Cut(meridians[i] + gap / 2, gap, routes);
      }
    }
    return best;
  }

  /** From 0 up to 360, so that 180° east and 180° west are one. */
  private double meridian(int agent) {
    return (place(agent).longitude() + 360) % 360;
  }
}
