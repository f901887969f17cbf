package equichain.equilibrium;

import equichain.model.Bid;

/** What an arc's marginal cost has beyond a straight line. It is 0 at no flow, and never falls. */
interface Curve {
  double at(double flow);

  double slope(double flow);

  /**
   * {@code weight·flow^degree}.
   *
   * @param leastFlow where the slope is taken near 0, since a degree below 1 makes it infinite
   *     there
   */
  record Power(double weight, double degree, double leastFlow) implements Curve {
    @Override
    public double at(double flow) {
      return weight * Math.pow(flow, degree);
    }

    @Override
    public double slope(double flow) {
      return weight * degree * Math.pow(Math.max(flow, leastFlow), degree - 1);
    }
  }

  /** How much less a market pays for a further unit than for its first. */
  record OfBid(Bid bid, double flowUnit, double priceUnit) implements Curve {
    @Override
    public double at(double flow) {
      return (bid.price(0) - bid.price(flow * flowUnit)) / priceUnit;
    }

    @Override
    public double slope(double flow) {
      return bid.fall(flow * flowUnit) * flowUnit / priceUnit;
    }
  }
}
