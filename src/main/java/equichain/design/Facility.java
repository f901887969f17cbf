package equichain.design;

import equichain.model.DesignCosts;
import java.util.List;

/**
 * A firm or a link, as a design sees it.
 *
 * @param place where a message points to, such as {@code firms.M1}
 * @param plannedCost the unit cost as its payer weighs it, a link's buyer cost included
 * @param meanCost the same with a random cost at its mean
 */
record Facility(
    String id,
    String place,
    List<String> tags,
    double capacity,
    double plannedCost,
    double meanCost,
    DesignCosts design) {

  /** Whether capacity has to be reserved here. */
  boolean reserves() {
    return design.capacityCost() != null;
  }

  double capacityCost() {
    Double cost = design.capacityCost();
    return cost == null ? 0 : cost;
  }

  boolean holdsStock() {
    return design.holdingCost() != null;
  }

  double holdingCost() {
    Double cost = design.holdingCost();
    return cost == null ? 0 : cost;
  }

  boolean hasCapacityLimit() {
    return capacity < Double.POSITIVE_INFINITY;
  }

  boolean hasDesignCosts() {
    return !design.equals(DesignCosts.NONE);
  }
}
