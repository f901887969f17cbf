package equichain.ui.playback;

import equichain.model.Internal;
import equichain.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a user has done to a run.
 *
 * @param started the model that the run opened with
 * @param changes to its numbers since then, in order
 */
@Internal
public record ManualChanges(Model started, List<Change> changes, List<KnockOut> knockOuts) {

  /**
   * The model that holds from a period on.
   *
   * @param idle says which part of the change has no effect, if any has none
   */
  record Change(int period, Model model, @Nullable String idle) {}

  static ManualChanges nothingTo(Model model) {
    return new ManualChanges(model, List.of(), List.of());
  }

  /** With all changes of numbers. */
  Model model() {
    return changes.isEmpty() ? started : changes.get(changes.size() - 1).model();
  }

  /** What has no effect in the change that acts from a period on. */
  @Nullable String idleFrom(int period) {
    Change last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
    return last != null && last.period() == period ? last.idle() : null;
  }

  /** What a new run begins with: numbers hold from the start, and knock-outs keep their periods. */
  public ManualChanges restarted() {
    return new ManualChanges(model(), List.of(), knockOuts);
  }

  ManualChanges with(Change change) {
    Stream<Change> earlier = changes.stream().filter(old -> old.period() < change.period());
    return new ManualChanges(
        started, Stream.concat(earlier, Stream.of(change)).toList(), knockOuts);
  }

  ManualChanges with(KnockOut knockOut) {
    return new ManualChanges(
        started, changes, Stream.concat(knockOuts.stream(), Stream.of(knockOut)).toList());
  }

  /** An object's first knock-out that holds in a period, or is still to come then. */
  public @Nullable KnockOut standing(int object, int period) {
    return knockOuts.stream()
        .filter(knockOut -> knockOut.object() == object && knockOut.end() > period)
        .findFirst()
        .orElse(null);
  }

  /** Ends an object's standing knock-out with a period, or drops it if it has not begun. */
  ManualChanges broughtBack(int object, int period) {
    KnockOut standing = standing(object, period);
    if (standing == null) {
      return this;
    }
    List<KnockOut> changed = new ArrayList<>(knockOuts);
    if (standing.at() < period) {
      changed.set(changed.indexOf(standing), standing.endedAt(period));
    } else {
      changed.remove(standing);
    }
    return new ManualChanges(started, changes, List.copyOf(changed));
  }
}
