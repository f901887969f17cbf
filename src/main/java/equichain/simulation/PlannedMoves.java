package equichain.simulation;

import equichain.accounts.Clearing;
import equichain.accounts.Passage;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.economy.time.Plan;
import equichain.model.Tolerance;
import org.jspecify.annotations.Nullable;

/** Moves a run's goods as a plan says. */
final class PlannedMoves {
  private PlannedMoves() {}

  static double unserved(Terms terms, State shipped, int market, double delivered) {
    return Math.max(0, terms.demand.nearest(market, shipped.price, delivered) - delivered);
  }

  /**
   * Carries out one period of a plan, as far as the goods allow.
   *
   * @param clearing null to trade at the prices as agreed
   * @param drawnSince whether the terms hold demand that was drawn after the plan was made
   */
  static Settlement carryOut(
      Warehouses held,
      Inventories inventories,
      Terms terms,
      Plan plan,
      Negotiation agreed,
      @Nullable Clearing clearing,
      int period,
      boolean drawnSince) {
    Network network = terms.network;
    Structure structure = network.structure;
    Goods goods = held.goods();
    State planned = clearing == null ? agreed.state() : clearing.state();
    State shipped = plan.slice(planned, period);
    double[] linkPrice = new double[network.linkCount];
    for (int link = 0; link < linkPrice.length; link++) {
      int activity = plan.activity(Plan.Role.OWN, link, period);
      shipped.flow[link] = agreed.quantity(activity);
      linkPrice[link] = plan.linkPrice(link, period, planned);
    }
    goods.spoil(inventories);
    if (drawnSince) {
      ShelfSales.serve(terms, shipped, goods, held.lastSent());
    } else {
      Shipping.makeFeasible(terms, shipped, goods);
    }
    for (int activity = 0; activity < structure.activityCount; activity++) {
      double quantity = shipped.flow[activity];
      goods.expect(activity, quantity, terms.leadTime(activity));
      structure.visit(
          activity, (balance, units) -> goods.onHand[balance] += Math.min(0, units) * quantity);
    }
    Passage passage =
        new Passage(
            linkPrice,
            new double[network.marketCount],
            goods.backlog.clone(),
            held.noteSenders(shipped, plan.scales));
    double[] lost = new double[network.marketCount];
    for (int balance = 0; balance < structure.balanceCount; balance++) {
      double there = Math.max(0, goods.onHand[balance] + goods.arriving(balance, 0));
      goods.onHand[balance] =
          switch (structure.kind[balance]) {
            case GOOD -> there;
            case BYPRODUCT ->
                Math.min(
                    there,
                    kept(plan, agreed, Plan.Role.DISCARD, balance, period)
                        + kept(plan, agreed, Plan.Role.STORE, balance, period)
                        + kept(plan, agreed, Plan.Role.SEASONAL, balance, period)
                        + kept(plan, agreed, Plan.Role.TARGET, balance, period));
            default -> 0;
          };
      goods.discard(balance, kept(plan, agreed, Plan.Role.DISCARD, balance, period), inventories);
      if (balance < network.marketCount) {
        passage.arrived()[balance] = there;
        double unserved = unserved(terms, shipped, balance, there - goods.backlog[balance]);
        goods.backlog[balance] =
            drawnSince && mayAllWait(terms, shipped, balance)
                ? unserved
                : Math.min(
                    unserved,
                    kept(plan, agreed, Plan.Role.WAIT, balance, period)
                        + kept(plan, agreed, Plan.Role.SEASONAL, balance, period));
        lost[balance] = unserved - goods.backlog[balance];
      }
    }
    goods.advance();
    held.close(lost);
    return new Settlement(terms, shipped, passage, clearing);
  }

  /** Whether a market's buyers wait, and the plan sees no need to turn any away. */
  private static boolean mayAllWait(Terms terms, State shipped, int market) {
    Double cost = terms.network.market(market).demand().waitingCost();
    return cost != null
        && shipped.price[market] + cost < (1 - Tolerance.DUST) * terms.demand.maxPrice[market];
  }

  private static double kept(
      Plan plan, Negotiation agreed, Plan.Role role, int balance, int period) {
    int activity = plan.activity(role, balance, period);
    return activity == Structure.NONE ? 0 : agreed.state().flow[activity];
  }
}
