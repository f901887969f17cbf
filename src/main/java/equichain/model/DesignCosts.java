package equichain.model;

import org.jspecify.annotations.Nullable;

/**
 * What a firm or link costs in a design problem. A link has a fixed cost only.
 *
 * @param capacityCost the cost of reserving a unit of capacity; null where none need be reserved
 * @param holdingCost the cost of a unit of unused stock; null where no stock can be placed
 */
public record DesignCosts(
    double fixedCost, @Nullable Double capacityCost, @Nullable Double holdingCost) {
  /** No design costs. */
  public static final DesignCosts NONE = new DesignCosts(0, null, null);
}
