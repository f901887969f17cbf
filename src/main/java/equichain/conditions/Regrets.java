package equichain.conditions;

import equichain.economy.CostCurves;
import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import java.util.Arrays;

/**
 * Every firm's regret in one state.
 *
 * <p>In a plan, a firm's goods count at its own values of them in each period. Its activities can
 * then be bettered one by one, and the sum of those gains is an upper bound on its regret.
 */
@Internal
public final class Regrets {
  /** By firm: the most that it could gain. */
  public final double[] gain;

  /** By firm: what a flow scale of each of its quantities is worth, at the state's prices. */
  public final double[] stake;

  private final Economy economy;
  private final Structure structure;
  private final Scales scales;
  private final State state;

  public Regrets(Problem problem, Scales scales, State state) {
    this.scales = scales;
    this.state = state;
    economy = problem.economy;
    structure = economy.structure;
    gain = new double[problem.network.firmCount];
    stake = new double[gain.length];
    Terms terms = problem.asTerms();
    if (terms != null) {
      Arrays.setAll(gain, firm -> Regret.of(terms, scales, firm, state));
      Arrays.setAll(stake, firm -> stakeOf(terms.network, firm));
      return;
    }
    for (int activity = 0; activity < structure.activityCount; activity++) {
      int firm = problem.deciderOf(activity);
      if (firm < gain.length) {
        gain[firm] += gainOn(activity);
        stake[firm] +=
            scales.flowOf(activity)
                * Math.max(scales.priceOf(activity), Math.abs(state.price[structure.to[activity]]));
      }
    }
  }

  private double gainOn(int activity) {
    CostCurves costs = economy.costs;
    double present = Math.min(state.flow[activity], costs.capacity[activity]);
    double price = economy.earnings(activity, state.price);
    // How fast the earnings of a further unit fall.
    double fall = 0;
    if (structure.isWork(activity)) {
      price -= economy.rivalCost(activity - structure.linkCount, state);
    } else if (structure.isMix(activity)) {
      return Math.max(0, economy.margin(activity, state)) * scales.flowOf(activity)
          + Math.max(0, -economy.margin(activity, state))
              * Math.min(present, scales.flowOf(activity));
    } else if (structure.sellers.isCournot(activity)) {
      int market = structure.to[activity];
      fall =
          2
              * (economy.buyerSlope[activity]
                  + economy.demand.markupPerUnit(market, state.price[market]));
      price -=
          economy.buyerCost(activity, 2 * present)
              + economy.markup(structure.sellers.groupOf[activity], state, state);
    } else {
      price -= economy.buyerCost(activity, present);
    }
    double reach = scales.flowOf(activity);
    double best =
        Math.min(
            costs.quantityAt(activity, price + fall * present, fall), costs.capacity[activity]);
    double change = Math.max(-reach, Math.min(reach, best - present));
    double gained =
        (price - fall * change / 2) * change
            - (costs.total(activity, Math.max(0, present + change))
                - costs.total(activity, present));
    return Math.max(0, gained);
  }

  private double stakeOf(Network network, int firm) {
    int work = network.activity(firm);
    double dearest = Math.max(scales.priceOf(work), Math.abs(state.value(firm)));
    double flows = 2 * scales.flowOf(work);
    double byproducts = 0;
    for (int link : network.outgoing[firm]) {
      double price = state.flow[link] > 0 ? Math.abs(economy.linkPrice(link, state)) : 0;
      double level = Math.max(scales.priceOf(link), price);
      if (structure.from[link] == structure.to[work]) {
        dearest = Math.max(dearest, level);
        flows += scales.flowOf(link);
      } else {
        byproducts += level * scales.flowAt(structure.from[link]);
      }
    }
    return flows * dearest + byproducts;
  }
}
