package equichain.accounts;

import equichain.economy.DemandCurves;

/**
 * What a market's buyers would pay for each further unit, between 0 and maxPrice.
 *
 * @param level as in {@link DemandCurves}, with what any cross terms add
 */
record InverseDemand(double level, double slope, double elasticity, double maxPrice) {
  /**
   * Deliveries meet a fixed demand only to the agents' tolerance, so this multiple of it still
   * counts.
   */
  private static final double STILL_WANTED = 1 + 1e-6;

  static InverseDemand of(DemandCurves demand, int market, double level) {
    return new InverseDemand(
        level, demand.slope[market], demand.elasticity[market], demand.maxPrice[market]);
  }

  double at(double quantity) {
    if (level <= 0) {
      return 0;
    }
    if (elasticity > 0) {
      return Math.min(maxPrice, Math.pow(level / quantity, 1 / elasticity));
    }
    if (slope > 0) {
      return Math.max(0, Math.min(maxPrice, (level - quantity) / slope));
    }
    return quantity <= level * STILL_WANTED ? maxPrice : 0;
  }

  double areaUpTo(double quantity) {
    if (level <= 0 || quantity <= 0) {
      return 0;
    }
    if (elasticity > 0) {
      double atCap = level * Math.pow(maxPrice, -elasticity);
      if (quantity <= atCap) {
        return maxPrice * quantity;
      }
      double power = 1 - 1 / elasticity;
      double logRatio = Math.log(quantity / atCap);
      return maxPrice
          * atCap
          * (1 + (power == 0 ? logRatio : Math.expm1(power * logRatio) / power));
    }
    double used = Math.min(quantity, level);
    if (slope == 0) {
      return maxPrice * used;
    }
    double atCap = Math.max(0, Math.min(used, level - slope * maxPrice));
    return at(0) * atCap + (used - atCap) * (at(atCap) + at(used)) / 2;
  }
}
