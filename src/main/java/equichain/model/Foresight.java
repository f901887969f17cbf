package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;
import static equichain.model.ValueRange.POSITIVE;

import org.jspecify.annotations.Nullable;

/**
 * What agents who plan ahead know of a disruption's events.
 *
 * @param notice periods before its start at which an event becomes known
 * @param expectedDuration how long they think that it will last. Each time that passes they expect
 *     as much again, and they learn of the end when it comes. Null if they know.
 */
public record Foresight(double notice, @Nullable Double expectedDuration) {
  static final FieldTable<Foresight> FIELDS =
      new FieldTable<>(
          Foresight.class,
          Field.number(
                  "notice", "In time: periods before its start at which an event becomes known.")
              .range(NOT_NEGATIVE)
              .in(Dimension.PERIODS)
              .orElse(0.0)
              .since(2),
          Field.number(
                  "expectedDuration",
                  "In time: how long agents think that it will last. Each time that passes they expect as much again, and they learn of the end when it comes.")
              .range(POSITIVE)
              .in(Dimension.PERIODS)
              .orElse(null, "they know")
              .since(2));

  /** An event comes as a surprise, and its duration is known from then on. */
  public static final Foresight DEFAULT = new Foresight(0, null);
}
