package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

/**
 * Emergency stock of finished goods at a firm, full at the start.
 *
 * @param refillRate units added in each period in which the firm is not exposed
 * @param holdingCost the cost of holding one unit for one period
 */
public record Stock(double units, double refillRate, double holdingCost) {
  static final FieldTable<Stock> FIELDS =
      new FieldTable<>(
          Stock.class,
          Field.number("units", "Emergency stock when full. Not for a model in time.")
              .range(NOT_NEGATIVE)
              .in(Dimension.UNITS)
              .required(),
          Field.number("refillRate", "Units added a period while the firm is not exposed.")
              .range(NOT_NEGATIVE)
              .in(Dimension.UNITS_A_PERIOD)
              .orElse(0.0),
          Field.number("holdingCost", "The cost of holding a unit for a period.")
              .range(NOT_NEGATIVE)
              .in(Dimension.MONEY_A_UNIT_AND_PERIOD)
              .orElse(0.0));
}
