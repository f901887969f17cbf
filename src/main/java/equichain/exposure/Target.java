package equichain.exposure;

import equichain.exposure.ExposureResult.Kind;
import equichain.model.Effect;
import org.jspecify.annotations.Nullable;

/**
 * Something to close, and for how long.
 *
 * @param name how to ask for it: its id, with a prefix for a tag that is also an id
 */
record Target(String id, String name, Kind kind, @Nullable Double timeToRecover, int periods) {
  /** The periods of a closure that does not end. */
  static final int FOR_GOOD = Integer.MAX_VALUE;

  Target lasting(int other) {
    return new Target(id, name, kind, timeToRecover, other);
  }

  Effect effect(double capacity) {
    return (kind == Kind.TAG ? Effect.onTag(id) : Effect.on(id)).withCapacity(capacity);
  }
}
