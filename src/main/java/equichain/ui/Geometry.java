package equichain.ui;

import equichain.economy.Network;
import equichain.report.TierLayout;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The boxes and curves of a network, in pixels, on a canvas of one size. */
final class Geometry {
  static final int HEADING = 30;
  static final int TEXT_MARGIN = 6;
  static final double LEAST_NAMED_HEIGHT = 10;
  static final int LEAST_COLUMN_WIDTH = 90;

  private static final int MARGIN = 16;
  private static final double TALLEST_BOX = 38;
  private static final double NARROWEST_BOX = 112;
  private static final double PADDING = 16;

  private final Network network;
  private final TierLayout layout;
  private final double span;
  private final double[] left;
  private final double[] boxWidth;
  private final double[] boxHeight;

  /** By link: where it leaves its seller's box and enters its buyer's, from −0.5 to 0.5. */
  private final double[] exit;

  private final double[] entry;

  /** The one font of all names in tall boxes. */
  final Font nameFont;

  Geometry(
      Network network,
      TierLayout layout,
      Function<Font, FontMetrics> metrics,
      double width,
      double height) {
    this.network = network;
    this.layout = layout;
    span = Math.max(1, height - HEADING - 4);
    int columns = layout.columnCount();
    left = new double[columns];
    boxWidth = new double[columns];
    boxHeight = new double[columns];
    List<FontMetrics> fonts =
        Stream.of(
                Look.font(Font.BOLD, 12),
                Look.font(Font.BOLD, 11),
                Look.font(Font.PLAIN, 12),
                Look.font(Font.PLAIN, 11),
                Look.font(Font.PLAIN, 10))
            .map(metrics)
            .toList();
    placeColumns(fonts.get(0), width);
    nameFont = largestThatFits(fonts);
    sizeBoxes();
    exit = new double[network.linkCount];
    entry = new double[network.linkCount];
    for (int agent = 0; agent < network.agentCount(); agent++) {
      fanOut(network.incoming[agent], entry, link -> neighbour(link, false));
      if (agent < network.firmCount) {
        fanOut(network.outgoing[agent], exit, link -> neighbour(link, true));
      }
    }
  }

  private void placeColumns(FontMetrics names, double width) {
    double room = width - 2 * MARGIN;
    double widest = Math.min(220, room / (left.length + 0.45 * (left.length - 1)));
    Arrays.fill(boxWidth, Math.min(widest, NARROWEST_BOX));
    for (int agent = 0; agent < network.agentCount(); agent++) {
      int column = layout.column(agent);
      double wanted = names.stringWidth(network.id(agent)) + PADDING;
      boxWidth[column] = Math.max(boxWidth[column], Math.min(widest, wanted));
    }
    double gap = (room - Arrays.stream(boxWidth).sum()) / (left.length - 1);
    left[0] = MARGIN;
    for (int column = 1; column < left.length; column++) {
      left[column] = left[column - 1] + boxWidth[column - 1] + gap;
    }
  }

  /** A name that fits in no font is cut, and does not make the others small. */
  private Font largestThatFits(List<FontMetrics> fonts) {
    int chosen = 0;
    for (int agent = 0; agent < network.agentCount(); agent++) {
      for (int i = chosen; i < fonts.size(); i++) {
        if (fonts.get(i).stringWidth(network.id(agent))
            <= boxWidth[layout.column(agent)] - TEXT_MARGIN) {
          chosen = i;
          break;
        }
      }
    }
    return fonts.get(chosen).getFont();
  }

  /** A column's boxes are as tall as its closest agents allow. */
  private void sizeBoxes() {
    for (int column = 0; column < left.length; column++) {
      int[] agents = layout.agentsIn(column);
      double closest = 1;
      for (int i = 1; i < agents.length; i++) {
        closest = Math.min(closest, layout.position(agents[i]) - layout.position(agents[i - 1]));
      }
      boxHeight[column] = Math.min(TALLEST_BOX, 0.86 * closest * span);
    }
  }

  /** The position that a link heads for from its seller, or comes from to its buyer. */
  private double neighbour(int link, boolean fromSeller) {
    double[] waypoints = layout.waypoints(link);
    if (waypoints.length == 0) {
      return layout.position(fromSeller ? network.buyer[link] : network.seller[link]);
    }
    return waypoints[fromSeller ? 0 : waypoints.length - 1];
  }

  /** Spreads links along a box's side, which also keeps parallel ones apart. */
  private static void fanOut(int[] links, double[] offset, IntToDoubleFunction otherEnd) {
    double[] heading = Arrays.stream(links).mapToDouble(otherEnd).toArray();
    Integer[] sorted = new Integer[links.length];
    Arrays.setAll(sorted, i -> i);
    Arrays.sort(sorted, Comparator.comparingDouble(i -> heading[i]));
    for (int rank = 0; rank < sorted.length; rank++) {
      offset[links[sorted[rank]]] = (rank + 0.5) / sorted.length - 0.5;
    }
  }

  int column(int agent) {
    return layout.column(agent);
  }

  double left(int column) {
    return left[column];
  }

  double right(int column) {
    return left[column] + boxWidth[column];
  }

  boolean hidesNames() {
    return Arrays.stream(boxHeight).anyMatch(height -> height < LEAST_NAMED_HEIGHT);
  }

  Rectangle2D.Double box(int agent) {
    int column = layout.column(agent);
    double top = y(layout.position(agent)) - boxHeight[column] / 2;
    return new Rectangle2D.Double(left[column], top, boxWidth[column], boxHeight[column]);
  }

  Path2D.Double curve(int link) {
    Rectangle2D.Double from = box(network.seller[link]);
    Rectangle2D.Double to = box(network.buyer[link]);
    Path2D.Double path = new Path2D.Double();
    path.moveTo(from.getMaxX(), from.getCenterY() + 0.9 * exit[link] * from.height);
    int column = layout.column(network.seller[link]);
    for (double waypoint : layout.waypoints(link)) {
      column++;
      // Parallel links share a waypoint, and differ in their exits.
      double y = y(waypoint) + 0.25 * exit[link] * from.height;
      bendTo(path, left[column], y);
      path.lineTo(left[column] + boxWidth[column], y);
    }
    bendTo(path, to.x, to.getCenterY() + 0.9 * entry[link] * to.height);
    return path;
  }

  private static void bendTo(Path2D.Double path, double x, double y) {
    double middle = (path.getCurrentPoint().getX() + x) / 2;
    path.curveTo(middle, path.getCurrentPoint().getY(), middle, y, x, y);
  }

  private double y(double position) {
    return HEADING + position * span;
  }
}
