package equichain.ui.draw;

import equichain.model.Internal;
import java.awt.Component;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hears what the mouse does in a view. Null stands for nothing.
 *
 * @param clicked gets an object
 * @param pointedAt gets a line about what lies under the mouse
 */
@Internal
public record Pointer(Consumer<@Nullable Integer> clicked, Consumer<@Nullable String> pointedAt) {
  void at(Scene scene, @Nullable Integer agent) {
    pointedAt.accept(agent == null ? null : Captions.description(scene.snapshot, agent));
  }

  /** Describes the agent that the mouse is over, as it moves across a view. */
  void follow(Component view, Supplier<Scene> scenes, Function<Point, @Nullable Integer> agentAt) {
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            at(scenes.get(), agentAt.apply(event.getPoint()));
          }

          @Override
          public void mouseExited(MouseEvent event) {
            pointedAt.accept(null);
          }
        };
    view.addMouseListener(mouse);
    view.addMouseMotionListener(mouse);
  }
}
