package equichain.ui;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;

/** The line of a link, with arrowheads where it runs against the flow from left to right. */
final class Curve {
  /** How far a turn reaches beyond a box, at most. */
  static final double WIDEST_TURN = 22;

  final Path2D.Double line = new Path2D.Double();
  private final List<Point2D> arrows = new ArrayList<>();

  Curve(double x, double y) {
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
