package equichain.ui.draw;

import equichain.economy.Network;
import equichain.view.ProductClasses;
import equichain.view.TierLayout;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The boxes and curves of a network, in pixels, on a canvas of one size. */
final class Geometry {
  static final int HEADING = 30;
  static final int TEXT_MARGIN = 6;
  static final double LEAST_NAMED_HEIGHT = 10;
  static final int LEAST_COLUMN_WIDTH = 90;

  private static final int MARGIN = 16;
  private static final double TALLEST_BOX = 38;
  private static final double TALLEST_WITH_PRODUCT = 48;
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
                Theme.font(Font.BOLD, 12),
                Theme.font(Font.BOLD, 11),
                Theme.font(Font.PLAIN, 12),
                Theme.font(Font.PLAIN, 11),
                Theme.font(Font.PLAIN, 10))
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
    double margin = MARGIN + (network.structure.hasCycles ? LinkPath.WIDEST_TURN : 0);
    double room = width - margin - MARGIN;
    double widest = Math.min(220, room / (left.length + 0.45 * (left.length - 1)));
    Arrays.fill(boxWidth, Math.min(widest, NARROWEST_BOX));
    for (int agent : layout.agents()) {
      int column = layout.column(agent);
      double wanted = names.stringWidth(network.id(agent)) + PADDING;
      boxWidth[column] = Math.max(boxWidth[column], Math.min(widest, wanted));
    }
    double gap = (room - Arrays.stream(boxWidth).sum()) / (left.length - 1);
    left[0] = margin;
    for (int column = 1; column < left.length; column++) {
      left[column] = left[column - 1] + boxWidth[column - 1] + gap;
    }
  }

  /** A name that fits in no font is cut, and does not make the others small. */
  private Font largestThatFits(List<FontMetrics> fonts) {
    int chosen = 0;
    for (int agent : layout.agents()) {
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
    boolean named =
        IntStream.range(0, network.firmCount)
            .anyMatch(firm -> ProductClasses.productOf(network, firm) != null);
    double tallest = named ? TALLEST_WITH_PRODUCT : TALLEST_BOX;
    for (int column = 0; column < left.length; column++) {
      int[] agents = layout.agentsIn(column);
      double closest = 1;
      for (int i = 1; i < agents.length; i++) {
        closest = Math.min(closest, layout.position(agents[i]) - layout.position(agents[i - 1]));
      }
      boxHeight[column] =
          Math.min(tallest, (network.structure.hasCycles ? 0.7 : 0.86) * closest * span);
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

  LinkPath curve(int link) {
    Rectangle2D.Double from = box(network.seller[link]);
    Rectangle2D.Double to = box(network.buyer[link]);
    LinkPath curve =
        new LinkPath(from.getMaxX(), from.getCenterY() + 0.9 * exit[link] * from.height);
    // Parallel links share a waypoint, and differ in their exits.
    double beside = 0.25 * exit[link] * from.height;
    double[] heights = Arrays.stream(layout.waypoints(link)).map(at -> y(at) + beside).toArray();
    double arrival = to.getCenterY() + 0.9 * entry[link] * to.height;
    int column = layout.column(network.seller[link]);
    if (!layout.runsBack(link)) {
      for (double y : heights) {
        curve.bendTo(left(++column), y);
        curve.line.lineTo(right(column), y);
      }
      curve.bendTo(to.x, arrival);
      return curve;
    }
    if (heights.length == 0) {
      curve.returnTo(from, to, arrival);
      return curve;
    }
    curve.turnTo(heights[0], 1);
    curve.runBackTo(from.x);
    for (int i = 1; i < heights.length; i++) {
      curve.bendTo(right(column - i), heights[i]);
      curve.runBackTo(left(column - i));
    }
    curve.turnTo(arrival, -1);
    return curve;
  }

  private double y(double position) {
    return HEADING + position * span;
  }
}
