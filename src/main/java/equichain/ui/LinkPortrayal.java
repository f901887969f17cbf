package equichain.ui;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.util.function.Supplier;
import sim.field.network.Edge;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.network.SimpleEdgePortrayal2D;

/** A link as a curve whose width is its flow. Those that stand out have a layer above the rest. */
@SuppressWarnings("serial")
final class LinkPortrayal extends SimpleEdgePortrayal2D {
  private static final float LEAST_WIDTH_TO_CLICK = 5;

  private final Supplier<Scene> scenes;
  private final boolean upperLayer;

  LinkPortrayal(Supplier<Scene> scenes, boolean upperLayer) {
    this.scenes = scenes;
    this.upperLayer = upperLayer;
  }

  static Stroke solid(float width) {
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  static Stroke dashed(float width) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
  }

  @Override
  public void draw(Object edge, Graphics2D graphics, DrawInfo2D info) {
    Scene scene = scenes.get();
    int object = (Integer) ((Edge) edge).getInfo();
    if (!isDrawn(scene, object)) {
      return;
    }
    int link = object - scene.network.agentCount();
    boolean idle = isIdle(scene, object);
    Color colour = Look.FLOW;
    if (scene.snapshot.isDisrupted(object)) {
      colour = Look.VERMILION;
    } else if (scene.now.isFull(object) && !scene.isSelected(object)) {
      colour = Look.ORANGE;
    } else if (scene.touchesSelection(link)) {
      colour = Look.BLUE;
    }
    Look.smooth(graphics);
    boolean marked = scene.snapshot.isDisrupted(object) || scene.isSelected(object);
    boolean strong = upperLayer && (marked || !idle);
    graphics.setColor(Look.faded(colour, strong ? 0.85 : 0.35 + 0.3 * scene.airiness));
    graphics.setStroke(idle ? dashed(marked ? 1.8f : 1) : solid(scene.widthOf(link)));
    Curve curve = scene.geometry.curve(link);
    graphics.draw(curve.line);
    graphics.setColor(colour.darker());
    graphics.fill(curve.arrowheads(scene.widthOf(link)));
  }

  @Override
  public boolean hitObject(Object edge, DrawInfo2D info) {
    Scene scene = scenes.get();
    int object = (Integer) ((Edge) edge).getInfo();
    if (!isDrawn(scene, object)) {
      return false;
    }
    int link = object - scene.network.agentCount();
    float width = Math.max(LEAST_WIDTH_TO_CLICK, scene.widthOf(link));
    return solid(width).createStrokedShape(scene.geometry.curve(link).line).intersects(info.clip);
  }

  private static boolean isIdle(Scene scene, int object) {
    return scene.snapshot.isClosed(object) || scene.now.isIdle(object);
  }

  private boolean isDrawn(Scene scene, int object) {
    boolean large = scene.roomFor.get(object - scene.network.agentCount());
    boolean standsOut =
        scene.touchesSelection(object - scene.network.agentCount())
            || scene.snapshot.knockedOut().contains(object)
            || (large && scene.snapshot.isDisrupted(object));
    if (standsOut || upperLayer) {
      return standsOut && upperLayer;
    }
    // In a dense network, idle links would hide the flows once there are any.
    return large
        && (scene.airiness > 0.5 || scene.now.moment.round() == 0 || !isIdle(scene, object));
  }
}
