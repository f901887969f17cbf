package equichain.economy.scenario;

import static equichain.economy.Structure.NONE;

import equichain.economy.Factors;
import equichain.economy.Network;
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
import java.util.stream.IntStream;

/**
 * Writes each hazard of a model in time as the plan that follows it. Reserved goods lie within
 * their inventory's target, and a unit that is drawn costs its usual value, as it will be replaced.
 * So the plans need no charges, and can end as soon as the pipelines are full again.
 */
final class EventPlans {
  private static final int LEAST_MARGIN = 6;
  private static final int LONGEST_WAIT = 100;

  /** A plan counts what a dear season adds to a drawn unit's value as a cost, times this. */
  private static final double DEARER = 1.05;

  private final ReserveGame game;
  private final Pools pools;
  private final Network network;
  private final Inventories inventories;
  final Outlook outlook;
  final Case undisrupted;

  /** By reserve of goods: its inventory's own target. */
  final double[] ownTarget;

  final UsualState usual;

  EventPlans(ReserveGame game, Pools pools, UsualState usual) {
    this.game = game;
    this.pools = pools;
    this.usual = usual;
    network = pools.normal.network;
    inventories = new Inventories(network, 0);
    outlook = usual.outlook();
    ownTarget = Arrays.stream(pools.balance).mapToDouble(good -> outlook.target[good]).toArray();
    undisrupted = network.cycleLength() == 1 ? game.ofOnePeriod(0, List.of()) : ofCycle();
    for (int r = 0; r < ownTarget.length; r++) {
      // Any target above 0 makes the plans keep room for one.
      outlook.target[pools.balance[r]] +=
          game.isOfGoods(r) ? game.scales.flowAt(pools.balance[r]) : 0;
    }
  }

  /** Its charges stay in its prices, which the judge has to pass. */
  private Case ofCycle() {
    Plan cycle =
        game.cycleOf(usual.mean(), period -> pools.normal.under(new Factors(network), period))
            .withChargesAsCosts();
    return new Case(
        0,
        cycle,
        cycle.scales,
        cycle,
        pools.capacityIn(cycle, game.reserves),
        new double[ownTarget.length]);
  }

  double holdingCost(int good) {
    return inventories.holdingCost(good, outlook);
  }

  /** The periods that a hazard's plan covers at least. */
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
    int first = hazard.start();
    int least = reach(pools.normal, hazard);
    // What is built ahead would be missed at the end, so a plan goes on until the least is.
    int reach = least + outlook.periodsToLeanest(first + least - 1, game.scales);
    Map<Double, Terms> byStrength = new HashMap<>();
    List<Terms> periods = new ArrayList<>();
    for (int ahead = 0; ahead < reach; ahead++) {
      Terms mean =
          byStrength.computeIfAbsent(
              hazard.strength(ahead), strength -> pools.under(hazard.effects(), strength));
      periods.add(outlook.length() == 1 ? mean : pools.normal.under(mean.factors, first + ahead));
    }
    Map<Integer, Double> surviving = surviving(hazard);
    boolean burnsAtOnce = hazard.notice() == 0;
    Goods goods = outlook.goods(first);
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
    Plan plan = Plan.of(first, forecast, goods, outlook, inventories, game.scales);
    keepTargetsForEvents(plan);
    List<Case.Grant> grants = pools.capacityIn(plan, game.reserves);
    double[] setAgainst = new double[ownTarget.length];
    for (int r = 0; r < setAgainst.length; r++) {
      int pool = pools.balance[r];
      if (game.isOfGoods(r)) {
        double share = burnsAtOnce ? surviving.getOrDefault(network.keeperOf(pool), 1.0) : 1;
        int kept = openTarget(plan, pool);
        grants.add(
            new Case.Grant(
                r, kept, share, share * (ownTarget[r] - outlook.at(first - 1).drawn()[pool])));
        setAgainst[r] = plan.usualPrices()[kept];
      } else {
        setAgainst[r] =
            IntStream.range(first, first + reach)
                .mapToDouble(period -> outlook.at(period).counted()[pool])
                .sum();
      }
    }
    return new Case(number, plan, plan.scales, plan, grants, setAgainst);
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

  /** Serving a dear season from a target would tie with the usual cycle, and show as a gain. */
  private void keepTargetsForEvents(Plan plan) {
    for (int ahead = 0; outlook.length() > 1 && ahead < plan.forecast.horizon(); ahead++) {
      for (int good = 0; good < outlook.target.length; good++) {
        int take = plan.activity(Plan.Role.TAKE, good, plan.firstPeriod + ahead);
        if (take != NONE) {
          plan.economy.costs.linear[take] *= DEARER;
        }
      }
    }
  }

  /** Lets a good's target hold any amount and take nothing back; returns where its goods start. */
  private static int openTarget(Plan plan, int good) {
    double[] capacity = plan.economy.costs.capacity;
    for (int ahead = 0; ahead < plan.forecast.horizon(); ahead++) {
      int period = plan.firstPeriod + ahead;
      capacity[plan.activity(Plan.Role.TARGET, good, period)] = Double.POSITIVE_INFINITY;
      capacity[plan.activity(Plan.Role.PUT_BACK, good, period)] = 0;
    }
    return plan.economy.structure.from[plan.activity(Plan.Role.TARGET, good, plan.firstPeriod)];
  }
}
