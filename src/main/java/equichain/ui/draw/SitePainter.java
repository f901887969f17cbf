package equichain.ui.draw;

import static equichain.economy.Structure.NONE;

import equichain.ui.draw.AgentPortrayal.Gauge;
import equichain.ui.draw.AgentPortrayal.Stop;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** Paints a firm on the map as a ring, and a market as a square. */
final class SitePainter {
  static final double RADIUS = 5;

  private SitePainter() {}

  static Rectangle2D.Double around(Point2D at, double radius) {
    return new Rectangle2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
  }

  static Shape disc(Point2D at, double radius) {
    Rectangle2D.Double box = around(at, radius);
    return new Ellipse2D.Double(box.x, box.y, box.width, box.height);
  }

  static void draw(Graphics2D graphics, Point2D at, boolean market, Gauge gauge, Color product) {
    Rectangle2D.Double box = around(at, RADIUS);
    Shape outline = market ? box : disc(at, RADIUS);
    if (gauge.disrupted()) {
      graphics.setColor(Theme.faded(Theme.VERMILION, 0.28));
      graphics.fill(disc(at, RADIUS + 4));
    }
    graphics.setColor(
        switch (gauge.stop()) {
          case CLOSED -> Theme.VERMILION;
          case LACKING -> AgentPortrayal.STOPPED;
          case NONE -> gauge.colour().equals(AgentPortrayal.FULL) ? Theme.ORANGE : Color.WHITE;
        });
    graphics.fill(outline);
    if (gauge.stop() == Stop.NONE && market) {
      double filled = box.height * Math.min(1, gauge.share());
      graphics.setColor(Theme.tint(Theme.GREEN, 0.6));
      graphics.fill(new Rectangle2D.Double(box.x, box.getMaxY() - filled, box.width, filled));
    } else if (gauge.stop() == Stop.NONE) {
      graphics.setColor(Theme.VERMILION);
      graphics.fill(new Arc2D.Double(box, 90, -360 * gauge.lost(), Arc2D.PIE));
    }
    graphics.setColor(gauge.disrupted() ? Theme.VERMILION.darker() : product);
    graphics.setStroke(LinkPortrayal.solid(2));
    graphics.draw(outline);
  }
}
