package equichain.ui;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hears what the mouse does in a view. Null stands for nothing.
 *
 * @param clicked gets an object
 * @param pointedAt gets a line about what lies under the mouse
 */
record Pointer(Consumer<@Nullable Integer> clicked, Consumer<@Nullable String> pointedAt) {
  void at(Scene scene, @Nullable Integer agent) {
    pointedAt.accept(agent == null ? null : Captions.description(scene.snapshot, agent));
  }
}
