package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

/** What consumers pay a unit on a link into their market, beside the price: base + slope·flow. */
public record BuyerCost(double base, double slope) {
  static final FieldTable<BuyerCost> FIELDS =
      new FieldTable<>(
          BuyerCost.class,
          Field.number(
                  "base", "What consumers pay a unit beside the price, on a link into a market.")
              .in(Dimension.MONEY_A_UNIT)
              .orElse(0.0),
          Field.number("slope", "The rise in that for each unit of flow.")
              .range(NOT_NEGATIVE)
              .orElse(0.0));

  /** No buyer cost. */
  public static final BuyerCost NONE = new BuyerCost(0, 0);
}
