package equichain.view;

import equichain.view.MapLayout.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps points apart: each takes the first free spot on a spiral that starts at its site. */
final class SpiralPlacement {
  /** A spiral that turns by this angle at each step fills the plane evenly, as a sunflower does. */
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** The spiral's radius after one step, in spacings. Smaller packs tighter, and takes longer. */
  private static final double FIRST_RADIUS = 0.25;

  /** A square of one spacing, by its column and row. */
  private record Cell(long column, long row) {}

  private final double spacing;
  private final Map<Integer, Point> points = new LinkedHashMap<>();
  private final Map<Cell, List<Point>> taken = new HashMap<>();

  /** By site: the step at which its last search ended, since all before it are taken. */
  private final Map<Point, Integer> searched = new HashMap<>();

  SpiralPlacement(double spacing) {
    this.spacing = spacing;
  }

  void add(int agent, Point site) {
    int step = searched.getOrDefault(site, 0);
    while (!isFree(spot(site, step))) {
      step++;
    }
    Point point = spot(site, step);
    searched.put(site, step);
    points.put(agent, point);
    taken.computeIfAbsent(cell(point, 0, 0), cell -> new ArrayList<>()).add(point);
  }

  Map<Integer, Point> points() {
    return points;
  }

  private Point spot(Point site, int step) {
    double radius = FIRST_RADIUS * spacing * Math.sqrt(step);
    return new Point(
        site.x() + radius * StrictMath.cos(step * GOLDEN_ANGLE),
        site.y() + radius * StrictMath.sin(step * GOLDEN_ANGLE));
  }

  private boolean isFree(Point spot) {
    for (int right = -1; right <= 1; right++) {
      for (int below = -1; below <= 1; below++) {
        for (Point other : taken.getOrDefault(cell(spot, right, below), List.of())) {
          if (StrictMath.hypot(other.x() - spot.x(), other.y() - spot.y()) < spacing) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private Cell cell(Point point, int right, int below) {
    return new Cell(
        (long) Math.floor(point.x() / spacing) + right,
        (long) Math.floor(point.y() / spacing) + below);
  }
}
