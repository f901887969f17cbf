package equichain.model;

import org.jspecify.annotations.Nullable;

/**
 * What summaries and reports call a period and the model's money. They change no number.
 *
 * @param time such as {@code week}; null for "period"
 * @param money such as {@code EUR}; null for none
 */
public record UnitNames(@Nullable String time, @Nullable String money) {
  /** No names. */
  public static final UnitNames NONE = new UnitNames(null, null);
}
