package equichain.ui.draw;

import equichain.model.Internal;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** The line of a link, with arrowheads where it runs against the flow from left to right. */
@Internal
public final class LinkPath {
  /** How far a turn reaches beyond a box, at most. */
  static final double WIDEST_TURN = 22;

  private static final float LEAST_WIDTH_TO_CLICK = 5;

  public final Path2D.Double line = new Path2D.Double();
  private final List<Point2D> arrows = new ArrayList<>();

  LinkPath(double x, double y) {
    line.moveTo(x, y);
  }

  void bendTo(double x, double y) {
    double middle = (line.getCurrentPoint().getX() + x) / 2;
    line.curveTo(middle, line.getCurrentPoint().getY(), middle, y, x, y);
  }

  /** Turns round to another height, bulging to the right for a side of 1 and the left for −1. */
  void turnTo(double y, int side) {
    double x = line.getCurrentPoint().getX();
    double from = line.getCurrentPoint().getY();
    // A cubic curve goes three quarters of the way to its control points.
    double control = x + side * Math.min(WIDEST_TURN, 8 + 0.25 * Math.abs(y - from)) / 0.75;
    line.curveTo(control, from, control, y, x, y);
  }

  /** Runs level to the left, with an arrowhead half way. */
  void runBackTo(double x) {
    double y = line.getCurrentPoint().getY();
    arrows.add(new Point2D.Double((line.getCurrentPoint().getX() + x) / 2, y));
    line.lineTo(x, y);
  }

  /** Goes back from one box to an earlier one, passing just under both. */
  void returnTo(Rectangle2D from, Rectangle2D to, double arrival) {
    turnTo(from.getMaxY() + 2, 1);
    runBackTo(from.getX());
    if (to.getX() < from.getX()) {
      bendTo(to.getMaxX(), to.getMaxY() + 2);
      runBackTo(to.getX());
    }
    turnTo(arrival, -1);
  }

  boolean touches(Rectangle2D spot, float width) {
    return LinkPortrayal.solid(Math.max(LEAST_WIDTH_TO_CLICK, width))
        .createStrokedShape(line)
        .intersects(spot);
  }

  /** The points at some shares of its length. */
  List<Point2D> pointsAt(double[] shares) {
    List<Point2D> corners = new ArrayList<>();
    List<Double> reached = new ArrayList<>();
    double length = 0;
    double[] xy = new double[6];
    for (PathIterator it = line.getPathIterator(null, 0.5); !it.isDone(); it.next()) {
      it.currentSegment(xy);
      length += corners.isEmpty() ? 0 : corners.get(corners.size() - 1).distance(xy[0], xy[1]);
      corners.add(new Point2D.Double(xy[0], xy[1]));
      reached.add(length);
    }
    List<Point2D> points = new ArrayList<>();
    for (double share : shares) {
      int next = 1;
      while (next < corners.size() - 1 && reached.get(next) < share * length) {
        next++;
      }
      double stretch = reached.get(next) - reached.get(next - 1);
      double part = stretch > 0 ? (share * length - reached.get(next - 1)) / stretch : 0;
      Point2D from = corners.get(next - 1);
      Point2D to = corners.get(next);
      points.add(
          new Point2D.Double(
              from.getX() + part * (to.getX() - from.getX()),
              from.getY() + part * (to.getY() - from.getY())));
    }
    return points;
  }

  /** The arrowheads, for a line of some width. */
  Path2D.Double arrowheads(double width) {
    Path2D.Double heads = new Path2D.Double();
    double size = 4 + 0.6 * width;
    for (Point2D arrow : arrows) {
      heads.moveTo(arrow.getX() - size, arrow.getY());
      heads.lineTo(arrow.getX() + size, arrow.getY() - size);
      heads.lineTo(arrow.getX() + size, arrow.getY() + size);
      heads.closePath();
    }
    return heads;
  }
}
