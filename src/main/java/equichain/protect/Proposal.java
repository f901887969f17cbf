package equichain.protect;

import equichain.model.Remedy;

/**
 * A remedy that the model does not list. Its cost is not known, and is given as 0.
 *
 * @param exposure the id of the firm or resource that it is for
 * @param valuation on the model's own disruptions; its worth is the most to pay a period
 */
public record Proposal(Remedy remedy, String exposure, Outage outage, Valuation valuation) {

  /** One closure of the exposed firm or resource, however likely the model makes that. */
  public record Outage(int periods, double loss, double lossAvoided) {}
}
