package equichain.results.page;

import equichain.economy.Network;
import equichain.results.Fields;
import equichain.view.MapLayout;
import equichain.view.MapLayout.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The data for the map of an {@link Excerpt}, in the pixels of the map before any zoom. */
final class MapData {
  private static final int WIDTH = 1130;
  private static final int HEIGHT = 440;

  /** The agents are spread once for each. The page zooms no further than the last. */
  private static final List<Integer> ZOOMS = List.of(1, 2, 4, 8, 16);

  /** Pixels on the screen between the centres of two agents. */
  private static final double SPACING = 13;

  private static final double SPACING_IN_A_CROWD = 6;

  private MapData() {}

  /** Null if nothing that is drawn has a location. */
  static @Nullable Fields of(Excerpt excerpt) {
    Network network = excerpt.network;
    if (Arrays.stream(excerpt.agents).allMatch(a -> MapLayout.locationOf(network, a) == null)) {
      return null;
    }
    MapLayout map = new MapLayout(network, WIDTH, HEIGHT);
    double spacing = excerpt.isGrouped ? SPACING_IN_A_CROWD : SPACING;
    List<Fields> spreads = new ArrayList<>();
    for (int zoom : ZOOMS) {
      Map<Integer, Point> points = map.spread(excerpt.agents, spacing / zoom);
      spreads.add(new Fields().put("zoom", zoom).put("points", byAgent(excerpt, points::get)));
    }
    double[] shifts =
        Arrays.stream(excerpt.links)
            .mapToDouble(
                link ->
                    map.isPlaced(network.seller[link]) && map.isPlaced(network.buyer[link])
                        ? map.shift(link)
                        : 0)
            .toArray();
    return new Fields()
        .put("width", WIDTH)
        .put("height", HEIGHT)
        .put("spacing", spacing)
        .put("land", path(map.land()))
        .put("sites", byAgent(excerpt, agent -> map.isPlaced(agent) ? map.site(agent) : null))
        .put("spreads", spreads)
        .put("shifts", Rounded.of(shifts));
  }

  private static List<@Nullable Rounded> byAgent(
      Excerpt excerpt, IntFunction<@Nullable Point> pointOf) {
    List<@Nullable Rounded> points = new ArrayList<>();
    for (int agent : excerpt.agents) {
      Point point = pointOf.apply(agent);
      points.add(point == null ? null : Rounded.of(new double[] {point.x(), point.y()}));
    }
    return points;
  }

  /** In SVG's notation, to a tenth of a pixel. */
  private static String path(List<List<Point>> shores) {
    StringBuilder path = new StringBuilder();
    for (List<Point> shore : shores) {
      path.append('M');
      for (Point point : shore) {
        path.append(Math.round(10 * point.x()) / 10.0).append(',');
        path.append(Math.round(10 * point.y()) / 10.0).append(' ');
      }
      path.append('Z');
    }
    return path.toString();
  }
}
