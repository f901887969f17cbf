package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

import org.jspecify.annotations.Nullable;

/**
 * What a firm or link costs in a design problem. A link has a fixed cost only.
 *
 * @param capacityCost the cost of reserving a unit of capacity; null where none need be reserved
 * @param holdingCost the cost of a unit of unused stock; null where no stock can be placed
 */
public record DesignCosts(
    double fixedCost, @Nullable Double capacityCost, @Nullable Double holdingCost) {
  static final FieldTable<DesignCosts> FIELDS =
      new FieldTable<>(
          DesignCosts.class,
          Field.number("fixedCost", "In a design, the cost of using it at all.")
              .range(NOT_NEGATIVE)
              .in(Dimension.MONEY)
              .orElse(0.0),
          Field.number("capacityCost", "The cost of reserving a unit of capacity.")
              .range(NOT_NEGATIVE)
              .in(Dimension.MONEY_A_UNIT)
              .orElse(null, "none need be reserved"),
          Field.number("holdingCost", "The cost of a unit of unused stock.")
              .range(NOT_NEGATIVE)
              .in(Dimension.MONEY_A_UNIT_AND_PERIOD)
              .orElse(null, "no stock can be placed"));

  /** No design costs. */
  public static final DesignCosts NONE = new DesignCosts(0, null, null);
}
