package equichain.equilibrium;

import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.State;

/**
 * What trade makes the most of: the buyers' benefit, less the costs that firms count. Its slope in
 * a supply is that supply's price. Markups and rival costs belong to no such function, so they
 * count at their mean between two equilibria, which errs by the cube of the distance.
 */
final class Potential {
  private Potential() {}

  static double change(Economy economy, State from, State to) {
    double change = 0;
    for (int activity = 0; activity < from.flow.length; activity++) {
      double more = to.flow[activity] - from.flow[activity];
      if (more != 0) {
        change -=
            economy.costs.total(activity, to.flow[activity])
                - economy.costs.total(activity, from.flow[activity])
                + more
                    * (beyondOwnCost(economy, activity, from)
                        + beyondOwnCost(economy, activity, to))
                    / 2;
      }
    }
    for (int market = 0; market < from.structure.marketCount; market++) {
      change += benefit(economy, market, from, to);
    }
    return change;
  }

  private static double beyondOwnCost(Economy economy, int activity, State state) {
    return economy.earnings(activity, state.price)
        + economy.dutyOn(activity, state.price)
        - economy.margin(activity, state)
        - economy.costs.marginal(activity, state.flow[activity]);
  }

  /** What buyers pay more, less the area under their demand between the two prices. */
  private static double benefit(Economy economy, int market, State from, State to) {
    DemandCurves demand = economy.demand;
    double before = economy.supply[market] + from.netSupply(market);
    double after = economy.supply[market] + to.netSupply(market);
    if (demand.hasBids(market)) {
      return demand.bidWorth(market, after) - demand.bidWorth(market, before);
    }
    double low = from.price[market];
    double high = to.price[market];
    double power = 1 - demand.elasticity[market];
    double area =
        demand.elasticity[market] == 0
            ? (high - low) * (demand.at(market, from.price) + demand.at(market, to.price)) / 2
            : demand.level[market]
                * (power == 0
                    ? Math.log(high / low)
                    : (Math.pow(high, power) - Math.pow(low, power)) / power);
    return after * high - before * low - area;
  }
}
