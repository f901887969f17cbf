package equichain.ui.draw;

import equichain.model.Internal;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.util.function.Supplier;
import sim.field.network.Edge;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.network.SimpleEdgePortrayal2D;

/** A link as a curve whose width is its flow. Those that stand out have a layer above the rest. */
@SuppressWarnings("serial")
@Internal
public final class LinkPortrayal extends SimpleEdgePortrayal2D {
  private final Supplier<Scene> scenes;
  private final Supplier<Geometry> geometry;
  private final boolean upperLayer;

  LinkPortrayal(Supplier<Scene> scenes, Supplier<Geometry> geometry, boolean upperLayer) {
    this.geometry = geometry;
    this.scenes = scenes;
    this.upperLayer = upperLayer;
  }

  public static Stroke solid(float width) {
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  public static Stroke dashed(float width) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
  }

  @Override
  public void draw(Object edge, Graphics2D graphics, DrawInfo2D info) {
    Scene scene = scenes.get();
    int link = scene.network.activity((Integer) ((Edge) edge).getInfo());
    if (LinkPainter.isDrawn(scene, link, upperLayer)) {
      boolean disrupted = scene.snapshot.isDisrupted(scene.network.agentCount() + link);
      LinkPainter.draw(
          graphics, scene, link, geometry.get().curve(link), scene.widthOf(link), disrupted);
    }
  }

  @Override
  public boolean hitObject(Object edge, DrawInfo2D info) {
    Scene scene = scenes.get();
    int link = scene.network.activity((Integer) ((Edge) edge).getInfo());
    return LinkPainter.isDrawn(scene, link, upperLayer)
        && geometry.get().curve(link).touches(info.clip, scene.widthOf(link));
  }
}
