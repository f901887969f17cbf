package equichain.economy.scenario;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.time.Forecast;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.model.Effect;
import equichain.model.Market;
import equichain.model.RandomValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes each hazard of a model in time as the plan that follows it. Reserved goods lie within
 * their inventory's target, and a unit that is drawn costs its usual value, as it will be replaced.
 * So the plans need no charges, and can end as soon as the pipelines are full again.
 */
final class EventPlans {
  private static final int LEAST_MARGIN = 6;
  private static final int LONGEST_WAIT = 100;

  private final ReserveGame game;
  private final Pools pools;
  private final Network network;
  private final Inventories inventories;
  final Outlook outlook;

  /** By reserve of goods: its inventory's own target. */
  final double[] ownTarget;

  /** By reserve of capacity: what a unit earns in a usual period. */
  private final double[] usualRent;

  /** The steady state has its prices settled. */
  EventPlans(ReserveGame game, Pools pools, State steady) {
    this.game = game;
    this.pools = pools;
    network = pools.normal.network;
    inventories = new Inventories(network, 0);
    outlook = new Outlook(pools.normal, steady, inventories, game.scales, null);
    ownTarget = Arrays.stream(pools.balance).mapToDouble(good -> outlook.target[good]).toArray();
    usualRent = Arrays.stream(pools.balance).mapToDouble(pool -> steady.price[pool]).toArray();
    for (int r = 0; r < ownTarget.length; r++) {
      // Any target above 0 makes the plans keep room for one.
      outlook.target[pools.balance[r]] +=
          game.isOfGoods(r) ? game.scales.flowAt(pools.balance[r]) : 0;
    }
  }

  double holdingCost(int good) {
    return inventories.holdingCost(good, outlook);
  }

  /** The periods that a hazard's plan covers. */
  static int reach(Terms normal, Hazard hazard) {
    int lead = normal.longestLeadTime();
    double delay =
        hazard.effects().stream()
            .map(Effect::delay)
            .filter(Objects::nonNull)
            .mapToDouble(RandomValue::mean)
            .sum();
    double wait = 0;
    for (Market market : normal.network.model.markets()) {
      Double cost = market.demand().waitingCost();
      wait =
          cost == null
              ? wait
              : Math.max(wait, Math.min(LONGEST_WAIT, market.demand().maxPrice() / cost));
    }
    int margin = normal.network.structure.hasCycles ? LEAST_MARGIN + 2 * lead : lead + 1;
    return hazard.span() + (int) Math.ceil(delay + wait) + margin;
  }

  Case of(int number, Hazard hazard) {
    int reach = reach(pools.normal, hazard);
    Map<Double, Terms> byStrength = new HashMap<>();
    List<Terms> periods =
        IntStream.range(0, reach)
            .mapToObj(
                ahead ->
                    byStrength.computeIfAbsent(
                        hazard.strength(ahead),
                        strength -> pools.under(hazard.effects(), strength)))
            .toList();
    Map<Integer, Double> surviving = surviving(hazard);
    boolean burnsAtOnce = hazard.notice() == 0;
    Goods goods = outlook.goods();
    if (burnsAtOnce) {
      surviving.forEach(
          (firm, share) ->
              network.structure.visit(
                  network.activity(firm), (good, units) -> goods.onHand[good] *= share));
    }
    Forecast forecast =
        new Forecast(
            periods,
            burnsAtOnce || surviving.isEmpty() ? Map.of() : Map.of(hazard.notice(), surviving),
            reach);
    Plan plan = Plan.of(0, forecast, goods, outlook, inventories, game.scales);
    List<Case.Grant> grants = new ArrayList<>();
    DoubleStream.Builder ownSupply = DoubleStream.builder();
    double[] setAgainst = new double[ownTarget.length];
    for (int r = 0; r < setAgainst.length; r++) {
      int pool = pools.balance[r];
      if (game.isOfGoods(r)) {
        double share = burnsAtOnce ? surviving.getOrDefault(network.keeperOf(pool), 1.0) : 1;
        grants.add(new Case.Grant(r, openTarget(plan, pool), share));
        ownSupply.add(share * ownTarget[r]);
        setAgainst[r] = outlook.value[pool];
        continue;
      }
      setAgainst[r] = reach * usualRent[r];
      for (int ahead = 0; ahead < reach; ahead++) {
        double factor = periods.get(ahead).factors.capacity(network.keeperOf(pool));
        grants.add(new Case.Grant(r, plan.balanceIn(ahead, pool), factor));
        ownSupply.add(factor * pools.ownCapacity[r]);
      }
    }
    return new Case(
        number, plan, plan.scales, plan, grants, ownSupply.build().toArray(), setAgainst);
  }

  /** By firm: the share of its goods on hand that survives the hazard's start, if below 1. */
  private Map<Integer, Double> surviving(Hazard hazard) {
    Map<Integer, Double> shares = new TreeMap<>();
    for (Effect effect : hazard.effects()) {
      RandomValue share = effect.inventory();
      for (int object : network.targets(effect)) {
        if (share != null && share.mean() < 1 && object < network.firmCount) {
          shares.merge(object, share.mean(), (one, other) -> one * other);
        }
      }
    }
    return shares;
  }

  /** Lets a good's target hold any amount and take nothing back; returns where its goods start. */
  private static int openTarget(Plan plan, int good) {
    double[] capacity = plan.economy.costs.capacity;
    for (int period = 0; period < plan.forecast.horizon(); period++) {
      capacity[plan.activity(Plan.Role.TARGET, good, period)] = Double.POSITIVE_INFINITY;
      capacity[plan.activity(Plan.Role.PUT_BACK, good, period)] = 0;
    }
    return plan.economy.structure.from[plan.activity(Plan.Role.TARGET, good, 0)];
  }
}
