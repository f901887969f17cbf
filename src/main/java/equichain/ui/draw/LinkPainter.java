package equichain.ui.draw;

import equichain.ui.playback.Stores;
import equichain.ui.playback.Stores.Cargo;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.util.List;

/** Paints a link, in the tiers and on the map alike: its flow, its marks and its goods. */
final class LinkPainter {
  /** How much wider than a link its mark is, where the link has its product's colour. */
  private static final float CASING = 3;

  private LinkPainter() {}

  /** Those that stand out have a layer above the rest. */
  static boolean isDrawn(Scene scene, int link, boolean upperLayer) {
    int object = scene.network.agentCount() + link;
    if (standsOut(scene, link) || upperLayer) {
      return upperLayer && standsOut(scene, link);
    }
    // In a dense network, idle links would hide the flows once there are any.
    return scene.hasRoomFor(link)
        && (scene.airiness > 0.5
            || (scene.focus.isNarrow() && scene.focus.has(object))
            || scene.now.moment.round() == 0
            || !isIdle(scene, object));
  }

  private static boolean standsOut(Scene scene, int link) {
    int object = scene.network.agentCount() + link;
    return scene.touchesSelection(link)
        || scene.snapshot.isKnockedOut(object)
        || (scene.hasRoomFor(link) && scene.snapshot.isDisrupted(object));
  }

  private static boolean isIdle(Scene scene, int object) {
    return scene.snapshot.isClosed(object) || scene.now.isIdle(object);
  }

  /** Blue could be a product's colour. */
  static Color selectedColour(Scene scene) {
    return scene.coloursProducts() ? Theme.INK : Theme.BLUE;
  }

  static void draw(
      Graphics2D target, Scene scene, int link, LinkPath curve, float width, boolean disrupted) {
    int object = scene.network.agentCount() + link;
    Graphics2D graphics = scene.focus.dimmedUnlessItHas(object, target);
    Theme.smooth(graphics);
    boolean idle = isIdle(scene, object);
    Color own = scene.colourOf(object);
    Color mark = own;
    if (disrupted) {
      mark = Theme.VERMILION;
    } else if (scene.now.isFull(object) && !scene.isSelected(object)) {
      mark = Theme.ORANGE;
    } else if (scene.touchesSelection(link)) {
      mark = selectedColour(scene);
    }
    boolean marked = disrupted || scene.isSelected(object);
    boolean strong = marked || (standsOut(scene, link) && !idle);
    if (scene.coloursProducts() && !mark.equals(own) && !idle) {
      graphics.setColor(mark);
      graphics.setStroke(
          LinkPortrayal.solid(width + (mark.equals(Theme.INK) ? CASING / 2 : CASING)));
      graphics.draw(curve.line);
      graphics.setColor(Theme.tint(own, 0.7));
    } else {
      graphics.setColor(Theme.faded(mark, strong ? 0.85 : 0.3 + 0.3 * scene.airiness));
    }
    graphics.setStroke(idle ? LinkPortrayal.dashed(marked ? 1.8f : 1) : LinkPortrayal.solid(width));
    graphics.draw(curve.line);
    graphics.setColor(mark.darker());
    graphics.fill(curve.arrowheads(width));
    drawCargo(graphics, scene, link, curve);
    graphics.dispose();
  }

  /** A dot's area is its quantity, against the same flow as the link's width is. */
  private static void drawCargo(Graphics2D graphics, Scene scene, int link, LinkPath curve) {
    Stores stores = scene.now.stores;
    int object = scene.network.agentCount() + link;
    if (stores == null || (scene.airiness < 0.3 && !scene.touchesSelection(link))) {
      return;
    }
    List<Cargo> cargo =
        stores.cargoOn(link).stream()
            .filter(sent -> sent.quantity() > scene.now.dust.flow(object))
            .toList();
    double[] progress =
        cargo.stream()
            .mapToDouble(sent -> Math.max(0, sent.progress() - scene.lag * sent.pace()))
            .toArray();
    List<Point2D> places = cargo.isEmpty() ? List.of() : curve.pointsAt(progress);
    for (int i = 0; i < places.size(); i++) {
      double share = Math.min(3, scene.widths.share(link, cargo.get(i).quantity()));
      double radius = Math.max(1.5, (2 + 2.4 * scene.airiness) * Math.sqrt(share));
      drawCargo(graphics, places.get(i), radius, scene.colourOf(object));
    }
  }

  static void drawCargo(Graphics2D graphics, Point2D at, double radius, Color colour) {
    Ellipse2D dot =
        new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
    graphics.setColor(colour.darker());
    graphics.fill(dot);
    graphics.setColor(Color.WHITE);
    graphics.setStroke(LinkPortrayal.solid(1));
    graphics.draw(dot);
  }
}
