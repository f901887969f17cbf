package equichain.model;

import org.jspecify.annotations.Nullable;

/**
 * What agents who plan ahead know of a disruption's events.
 *
 * @param notice periods before its start at which an event becomes known
 * @param expectedDuration how long they think that it will last. Each time that passes they expect
 *     as much again, and they learn of the end when it comes. Null if they know.
 */
public record Foresight(double notice, @Nullable Double expectedDuration) {
  /** An event comes as a surprise, and its duration is known from then on. */
  public static final Foresight DEFAULT = new Foresight(0, null);
}
