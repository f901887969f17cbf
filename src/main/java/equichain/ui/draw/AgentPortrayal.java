package equichain.ui.draw;

import static equichain.economy.Structure.NONE;

import equichain.ui.playback.Reading;
import equichain.view.ProductClasses;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.function.Supplier;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.SimplePortrayal2D;

/**
 * A firm, market or resource as a named box, filled as far as its capacity is used or its demand
 * supplied.
 */
@SuppressWarnings("serial")
final class AgentPortrayal extends SimplePortrayal2D {

  static final Color USED = Theme.tint(Theme.SKY, 0.5);
  static final Color FULL = Theme.tint(Theme.ORANGE, 0.55);
  static final Color SUPPLIED = Theme.tint(Theme.GREEN, 0.33);

  static final Color STOPPED = Theme.tint(Theme.PURPLE, 0.5);

  static final double TWO_LINES = 27;
  private static final double THREE_LINES = 44;
  private static final double LEAST_OUTLINED_HEIGHT = 4;
  private static final int HATCH = 8;
  private static final double CHIP = 3.5;

  /**
   * How a box is filled.
   *
   * @param share the filled part, from the left
   * @param lost the hatched part, from the right
   */
  record Gauge(Color colour, double share, double lost, boolean disrupted, Stop stop) {
    boolean closed() {
      return stop == Stop.CLOSED;
    }
  }

  /** Whether a box cannot work: because it was shut itself, or for lack of something. */
  enum Stop {
    NONE,
    CLOSED,
    LACKING
  }

  private final Supplier<Scene> scenes;
  private final Supplier<Geometry> geometry;
  private final boolean upperLayer;

  /** The upper layer has those that stand out, which crowded neighbours would paint over. */
  AgentPortrayal(Supplier<Scene> scenes, Supplier<Geometry> geometry, boolean upperLayer) {
    this.geometry = geometry;
    this.upperLayer = upperLayer;
    this.scenes = scenes;
  }

  @Override
  public void draw(Object object, Graphics2D graphics, DrawInfo2D info) {
    Scene scene = scenes.get();
    int agent = (Integer) object;
    Rectangle2D.Double box = geometry.get().box(agent);
    boolean standsOut = scene.isSelected(agent) || scene.snapshot.isDisrupted(agent);
    if (standsOut == upperLayer && box.intersects(info.clip)) {
      draw(graphics, scene, agent, box, geometry.get().nameFont);
    }
  }

  static void draw(Graphics2D target, Scene scene, int agent, Rectangle2D.Double box, Font font) {
    Graphics2D graphics = scene.focus.dimmedUnlessItHas(agent, target);
    Theme.smooth(graphics);
    Gauge gauge = gauge(scene, agent);
    if (scene.isSelected(agent)) {
      graphics.setColor(Theme.BLUE);
      graphics.setStroke(new BasicStroke(box.height < TWO_LINES ? 4 : 7));
      graphics.draw(box);
    } else if (scene.usesSelection(agent)) {
      graphics.setColor(Theme.BLUE);
      graphics.setStroke(LinkPortrayal.dashed(box.height < TWO_LINES ? 4 : 6));
      graphics.draw(box);
    }
    drawBox(graphics, box, gauge);
    if (box.height >= Geometry.LEAST_NAMED_HEIGHT) {
      if (scene.coloursProducts() && !scene.network.isResource(agent)) {
        graphics.setColor(scene.colourOf(agent));
        graphics.fill(new Rectangle2D.Double(box.getMaxX(), box.y, CHIP, box.height));
      }
      drawInventories(graphics, box, scene.now, agent);
      graphics.setColor(gauge.closed() ? Color.WHITE : Theme.INK);
      drawText(graphics, box, scene, agent, font);
    }
    graphics.dispose();
  }

  private static void drawInventories(
      Graphics2D graphics, Rectangle2D.Double box, Reading now, int agent) {
    double[] shares =
        now.withTargets(agent).stream()
            .mapToDouble(h -> now.held(h, s -> s.onHand) / now.held(h, s -> s.target))
            .toArray();
    double each = (box.width + 2) / shares.length;
    for (int i = 0; i < shares.length; i++) {
      drawInventory(graphics, box.x + i * each, box.getMaxY() + 1, each - 2, shares[i]);
    }
  }

  /** A bar whose whole length is the target. */
  static void drawInventory(Graphics2D graphics, double x, double y, double width, double share) {
    graphics.setColor(Theme.tint(Theme.VERMILION, 0.35));
    graphics.fill(new Rectangle2D.Double(x, y, width, CHIP));
    graphics.setColor(Theme.INK);
    graphics.fill(new Rectangle2D.Double(x, y, width * Math.min(1, share), CHIP));
  }

  @Override
  public boolean hitObject(Object object, DrawInfo2D info) {
    return geometry.get().box((Integer) object).intersects(info.clip);
  }

  static Gauge gauge(Scene scene, int agent) {
    Reading now = scene.now;
    boolean disrupted = scene.snapshot.isDisrupted(agent);
    Stop stop =
        scene.snapshot.isClosed(agent)
            ? Stop.CLOSED
            : RecipeWords.lacking(now, agent) != null ? Stop.LACKING : Stop.NONE;
    int market = agent - now.network.firmCount;
    if (now.network.isMarket(agent)) {
      double usual = now.usualDemand(market);
      double share = usual > now.dust.flow(agent) ? now.state.delivered(market) / usual : 0;
      return new Gauge(SUPPLIED, share, 0, disrupted, stop);
    }
    double remaining = Math.min(1, now.terms.factors.capacity(agent));
    double capacity = now.capacity(agent);
    double share = capacity > 0 ? remaining * now.load(agent) / capacity : 0;
    return new Gauge(now.isFull(agent) ? FULL : USED, share, 1 - remaining, disrupted, stop);
  }

  static void drawBox(Graphics2D graphics, Rectangle2D.Double box, Gauge gauge) {
    Color empty = box.height < LEAST_OUTLINED_HEIGHT ? Theme.RULE : Color.WHITE;
    graphics.setColor(
        switch (gauge.stop()) {
          case CLOSED -> Theme.VERMILION;
          case LACKING -> STOPPED;
          case NONE -> empty;
        });
    graphics.fill(box);
    if (gauge.stop() == Stop.NONE) {
      double filled = box.width * Math.min(1, gauge.share());
      graphics.setColor(gauge.colour());
      graphics.fill(new Rectangle2D.Double(box.x, box.y, filled, box.height));
      double lost = box.width * gauge.lost();
      if (lost > 0) {
        hatch(graphics, new Rectangle2D.Double(box.getMaxX() - lost, box.y, lost, box.height));
      }
    }
    if (gauge.disrupted() || box.height >= LEAST_OUTLINED_HEIGHT) {
      graphics.setColor(gauge.disrupted() ? Theme.VERMILION : Theme.MUTED);
      graphics.setStroke(
          new BasicStroke(gauge.disrupted() ? 2.2f : Math.min(0.8f, (float) box.height / 16)));
      graphics.draw(box);
    }
  }

  private static void hatch(Graphics2D graphics, Rectangle2D.Double area) {
    Graphics2D inside = (Graphics2D) graphics.create();
    inside.clip(area);
    inside.setColor(Theme.tint(Theme.VERMILION, 0.27));
    inside.setStroke(new BasicStroke(2.4f));
    for (double x = area.x - area.height; x < area.getMaxX(); x += HATCH) {
      inside.draw(new Line2D.Double(x, area.getMaxY(), x + area.height, area.y));
    }
    inside.dispose();
  }

  private static void drawText(
      Graphics2D graphics, Rectangle2D.Double box, Scene scene, int agent, Font font) {
    String name = scene.network.id(agent);
    if (box.height >= TWO_LINES) {
      String product =
          box.height >= THREE_LINES ? ProductClasses.productOf(scene.network, agent) : null;
      drawLine(graphics, box, name, font, product == null ? -6.5 : -13.5);
      if (product != null) {
        drawLine(graphics, box, product, Theme.font(Font.ITALIC, 11), 0);
      }
      double below = product == null ? 6.5 : 13.5;
      String caption = Captions.caption(scene.snapshot, agent);
      if (RecipeWords.lacking(scene.now, agent) != null) {
        drawLine(graphics, box, caption, Theme.font(Font.PLAIN, 11), below);
        return;
      }
      // Numbers are never cut: where they do not fit, the inspector has them.
      for (int size = Math.min(11, font.getSize()); size >= 8; size--) {
        Font small = Theme.font(Font.PLAIN, size);
        if (graphics.getFontMetrics(small).stringWidth(caption)
            <= box.width - Geometry.TEXT_MARGIN) {
          drawLine(graphics, box, caption, small, below);
          break;
        }
      }
    } else {
      float size = (float) Math.min(font.getSize(), Math.floor(box.height) - 1);
      drawLine(graphics, box, name, Theme.font(Font.PLAIN, size), 0);
    }
  }

  static void drawLine(
      Graphics2D graphics, Rectangle2D.Double box, String text, Font font, double offset) {
    graphics.setFont(font);

    FontMetrics metrics = graphics.getFontMetrics();
    String fitted = Theme.fitted(text, metrics, box.width - Geometry.TEXT_MARGIN);
    graphics.drawString(
        fitted,
        (float) (box.getCenterX() - metrics.stringWidth(fitted) / 2.0),
        (float) (box.getCenterY() + offset + 0.36 * graphics.getFont().getSize2D()));
  }
}
