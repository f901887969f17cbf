package equichain.model;

/** What consumers pay a unit on a link into their market, beside the price: base + slope·flow. */
public record BuyerCost(double base, double slope) {
  /** No buyer cost. */
  public static final BuyerCost NONE = new BuyerCost(0, 0);
}
