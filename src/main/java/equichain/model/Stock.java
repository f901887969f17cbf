package equichain.model;

/**
 * Emergency stock of finished goods at a firm, full at the start.
 *
 * @param refillRate units added in each period in which the firm is not exposed
 * @param holdingCost the cost of holding one unit for one period
 */
public record Stock(double units, double refillRate, double holdingCost) {}
