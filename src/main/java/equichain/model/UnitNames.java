package equichain.model;

import org.jspecify.annotations.Nullable;

/**
 * What summaries and reports call a period and the model's money. Tables that state other units are
 * converted to them.
 *
 * @param time such as {@code week}; null for "period"
 * @param money such as {@code EUR}; null for none
 */
public record UnitNames(@Nullable String time, @Nullable String money) {
  static final FieldTable<UnitNames> FIELDS =
      new FieldTable<>(
          UnitNames.class,
          Field.name(
                  "time",
                  "What summaries call a period, such as week. Tables in other units are converted.")
              .alsoTitled("timeunit"),
          Field.name("money", "What they call the money, such as EUR.").alsoTitled("currency"));

  /** No names. */
  public static final UnitNames NONE = new UnitNames(null, null);
}
