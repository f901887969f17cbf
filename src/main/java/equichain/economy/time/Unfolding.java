package equichain.economy.time;

import static equichain.economy.Structure.NONE;

import equichain.economy.CostCurves;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Structure.Kind;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Plan.Place;
import equichain.economy.time.Plan.Role;
import equichain.economy.time.PlanDraft.Activity;
import equichain.economy.time.PlanDraft.Entry;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Writes out a {@link Plan}. Here v is a good's value in the outlook, and <em>late</em> rises from
 * 0 at the latest news toward 1. It does not depend on the plan's length, so neither does the plan.
 *
 * <ul>
 *   <li>Any firm can store any good, at its holding cost and at least 0.1% of v a period.
 *   <li>Taking a unit from an inventory's target costs premium·v·(1 + late), and putting one back
 *       earns premium·v·(1 − late). So inventory goes to the earliest need, and is rebuilt soon.
 *   <li>At the end, a unit of a target is worth v. What the steady state would have on its way is
 *       worth (1 + premium)·v, so the pipelines stay full. Anything else is worth (1 − premium)·v,
 *       up to a limit.
 *   <li>A surplus that outlasts the {@link Forecast#clearing} counts as left at the end. Or else
 *       the charge for storing it, which nobody pays, would grow with the plan's length.
 * </ul>
 */
final class Unfolding {
  private static final double LEAST_HOLDING_COST = 1e-3;

  /** In price scales. A good that is worth nothing still gets costs that tell periods apart. */
  private static final double LEAST_VALUE = 1e-2;

  /** So many periods after the news, <em>late</em> is one half. */
  private static final double HALF_LATE = 20;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final int first;
  private final int horizon;
  private final Forecast forecast;
  private final Goods goods;
  private final Goods usualGoods;
  private final Outlook outlook;
  private final Inventories inventories;
  private final Scales scales;
  private final Network network;
  private final Structure model;
  private final PlanDraft draft = new PlanDraft();

  /** By periods ahead, and then by the model's balance. */
  private final int[][] balance;

  /** By the model's balance: where what is left of it at the end goes. */
  private final int[] sink;

  /** The balances that a work delivers to. */
  private final BitSet fed = new BitSet();

  Unfolding(
      int first,
      Forecast forecast,
      Goods goods,
      Outlook outlook,
      Inventories inventories,
      Scales scales) {
    this.first = first;
    this.forecast = forecast;
    this.goods = goods;
    this.outlook = outlook;
    this.inventories = inventories;
    this.scales = scales;
    horizon = forecast.horizon();
    network = outlook.terms.network;
    model = network.structure;
    usualGoods = outlook.goods();
    balance = new int[horizon][model.balanceCount];
    sink = new int[model.balanceCount];
    Arrays.fill(sink, NONE);
  }

  Plan plan() {
    addBalances(0, model.marketCount);
    addBalances(model.marketCount, model.balanceCount);
    // A link's periods lie side by side, as its firms read them.
    for (int link = 0; link < model.linkCount; link++) {
      for (int ahead = 0; ahead < horizon; ahead++) {
        addOwn(link, ahead);
      }
    }
    for (int ahead = 0; ahead < horizon; ahead++) {
      for (int activity = model.linkCount; activity < model.activityCount; activity++) {
        addOwn(activity, ahead);
      }
    }
    for (int good = 0; good < model.balanceCount; good++) {
      if (good < model.marketCount) {
        addWaiting(good);
      } else if (model.kind[good] != Kind.RESOURCE && !isBetterStoredBySeller(good)) {
        addStoring(good);
      }
    }
    double[] backlog = new double[model.marketCount];
    Arrays.setAll(backlog, market -> cleaned(market, goods.backlog[market], 0));
    return draft.build(first, forecast, backlog, outlook, scales);
  }

  private void addBalances(int from, int to) {
    for (int ahead = 0; ahead < horizon; ahead++) {
      for (int own = from; own < to; own++) {
        double supply = forecast.terms().get(ahead).economy.supply[own] + arriving(own, ahead);
        supply += ahead == 0 ? Math.max(0, onHand(own) - outlook.target[own]) : 0;
        balance[ahead][own] =
            draft.balance(place(Role.OWN, own, ahead), model.kind[own], supply, outlook.value[own]);
      }
    }
  }

  private double arriving(int good, int ahead) {
    return cleaned(good, goods.arriving(good, ahead), usualGoods.arriving(good, ahead));
  }

  private double onHand(int good) {
    return cleaned(good, goods.onHand[good], outlook.target[good]);
  }

  private double cleaned(int good, double quantity, double usual) {
    double dust = Tolerance.DUST * scales.flowAt(good);
    return quantity < dust ? 0 : Math.abs(quantity - usual) < dust ? usual : quantity;
  }

  private Place place(Role role, int origin, int ahead) {
    return new Place(role, origin, first + ahead);
  }

  private void addOwn(int activity, int ahead) {
    Terms terms = forecast.terms().get(ahead);
    int end = ahead + terms.leadTime(activity);
    int from = model.from[activity] == NONE ? NONE : balance[ahead][model.from[activity]];
    double flow = outlook.steady.flow[activity];
    boolean isLink = activity < model.linkCount;
    int to = destination(model.to[activity], end, flow, outlook.worthOf(activity), !isLink);
    Place place = place(Role.OWN, activity, ahead);
    Activity added = isLink ? draft.link(place, from, to, flow) : draft.work(place, from, to, flow);
    added.source = terms.economy;
    model.visitEntries(
        activity,
        (own, units) ->
            added.entries.add(
                new Entry(
                    units < 0
                        ? balance[ahead][own]
                        : destination(own, end, units * flow, outlook.value[own], true),
                    units)));
    if (!isLink) {
      added.rivals =
          Arrays.stream(model.rivals[activity - model.linkCount])
              .map(w -> ahead * model.workCount + w)
              .toArray();
    }
  }

  /**
   * The balance that gets goods which arrive so many periods ahead. Each work needs balances of its
   * own, so when a delay ends and two finish together, the second passes its goods on by a link.
   */
  private int destination(int good, int ahead, double steadyFlow, double worth, boolean ofWork) {
    if (ahead < horizon && !(ofWork && fed.get(balance[ahead][good]))) {
      fed.set(balance[ahead][good], ofWork || fed.get(balance[ahead][good]));
      return balance[ahead][good];
    }
    Place place = place(Role.AUXILIARY, good, ahead);
    Kind kind = model.kind[good] == Kind.BYPRODUCT ? Kind.BYPRODUCT : Kind.GOOD;
    int own = draft.balance(place, kind, 0, worth);
    if (ahead < horizon) {
      draft.link(place, own, balance[ahead][good], steadyFlow);
    } else {
      double premium = inventories.premium(good) * size(good, worth);
      draft.link(place, own, sink(good), steadyFlow).costing(-(worth + premium), steadyFlow);
      draft
          .link(place, own, sink(good), 0)
          .costing(-(worth - premium), worth > premium ? scales.flowAt(good) : UNLIMITED);
    }
    return own;
  }

  private int sink(int good) {
    if (sink[good] == NONE) {
      sink[good] = draft.balance(place(Role.AUXILIARY, good, horizon), Kind.SINK, 0, 0);
    }
    return sink[good];
  }

  private double size(int good, double worth) {
    return Math.max(Math.abs(worth), LEAST_VALUE * scales.priceAt(good));
  }

  private void addWaiting(int market) {
    Double cost = network.market(market).demand().waitingCost();
    for (int ahead = 0; cost != null && ahead + 1 < horizon; ahead++) {
      // Waiting that costs nothing would leave it open when buyers are served.
      double counted = Math.max(cost, LEAST_HOLDING_COST * size(market, outlook.value[market]));
      draft
          .link(
              place(Role.WAIT, market, ahead),
              balance[ahead + 1][market],
              balance[ahead][market],
              0)
          .costing(counted, UNLIMITED);
    }
  }

  /**
   * Whether an input could always be fetched at once and at the same cost from sellers who store it
   * as cheaply. Leaving its storing out changes no delivery, and makes real chains' plans far
   * smaller.
   */
  private boolean isBetterStoredBySeller(int good) {
    if (model.linksIn[good].length == 0
        || inventories.isListed(good)
        || !forecast.surviving().isEmpty()
        || IntStream.range(0, goods.reach()).anyMatch(ahead -> arriving(good, ahead) > 0)
        || onHand(good) > 0) {
      return false;
    }
    for (int link : model.linksIn[good]) {
      CostCurves costs = outlook.terms.costs;
      boolean plain =
          costs.capacity[link] == UNLIMITED
              && costs.quadratic[link] == 0
              && costs.powerCoefficient[link] == 0
              && !model.hasEntries(link)
              && holdingCost(model.from[link]) <= holdingCost(good) * (1 + Tolerance.DUST);
      if (!plain
          || forecast.terms().stream()
              .anyMatch(terms -> terms.leadTime(link) > 0 || !terms.costs.sameAt(link, costs))) {
        return false;
      }
    }
    return true;
  }

  private double holdingCost(int good) {
    return Math.max(
        inventories.holdingCost(good, outlook),
        LEAST_HOLDING_COST * size(good, outlook.value[good]));
  }

  private void addStoring(int good) {
    double value = outlook.value[good];
    double premium = inventories.premium(good) * size(good, value);
    for (int ahead = 0; ahead < horizon; ahead++) {
      boolean last = ahead + 1 == horizon;
      if (!last) {
        int next = survivors(good, ahead + 1, balance[ahead + 1][good]);
        draft
            .link(place(Role.STORE, good, ahead), balance[ahead][good], next, 0)
            .costing(holdingCost(good), UNLIMITED);
      }
      if (last || ahead + 1 == forecast.clearing()) {
        addLeftOver(last ? Role.STORE : Role.AUXILIARY, good, ahead, value - premium);
      }
    }
    double target = outlook.target[good];
    if (target == 0) {
      return;
    }
    int[] reserve = new int[horizon];
    Arrays.setAll(
        reserve,
        ahead ->
            draft.balance(
                place(Role.RESERVE, good, ahead),
                Kind.GOOD,
                ahead == 0 ? Math.min(target, onHand(good)) : 0,
                value - premium));
    for (int ahead = 0; ahead < horizon; ahead++) {
      boolean last = ahead + 1 == horizon;
      double late = late(ahead);
      int shelf = balance[ahead][good];
      int next = last ? sink(good) : survivors(good, ahead + 1, reserve[ahead + 1]);
      draft
          .link(place(Role.RESERVE, good, ahead), reserve[ahead], next, target)
          .costing(last ? -value : 0, target);
      draft
          .link(place(Role.TAKE, good, ahead), reserve[ahead], shelf, 0)
          .costing(premium * (1 + late), UNLIMITED);
      if (ahead < forecast.refilling()) {
        draft
            .link(place(Role.PUT_BACK, good, ahead), shelf, reserve[ahead], 0)
            .costing(-premium * (1 - late), UNLIMITED);
      }
    }
  }

  /**
   * Only so much has any worth. Or else a passing bargain from a supplier with no limit would be
   * bought without end.
   */
  private void addLeftOver(Role role, int good, int ahead, double worth) {
    int shelf = balance[ahead][good];
    double most =
        Math.max(
            forecast.refilling() * scales.flowAt(good), goods.onHand[good] + goods.onTheWay(good));
    draft
        .link(place(role, good, ahead), shelf, sink(good), 0)
        .costing(holdingCost(good) - worth, worth > 0 ? most : UNLIMITED);
    if (worth > 0) {
      draft
          .link(place(Role.AUXILIARY, good, ahead), shelf, sink(good), 0)
          .costing(holdingCost(good), UNLIMITED);
    }
  }

  private double late(int ahead) {
    double since = forecast.sinceNews() + ahead + 1.0;
    return since / (since + HALF_LATE);
  }

  /** Where stored goods go on their way to a balance: through a loss, if one is known to come. */
  private int survivors(int good, int ahead, int next) {
    double share = forecast.surviving(ahead, network.keeperOf(good));
    if (share == 1) {
      return next;
    }
    if (share == 0) {
      return sink(good);
    }
    Place place = place(Role.AUXILIARY, good, ahead);
    int before = draft.balance(place, Kind.GOOD, 0, share * outlook.value[good]);
    int after = draft.balance(place, Kind.GOOD, 0, outlook.value[good]);
    draft.work(place, NONE, after, 0).entries.add(new Entry(before, -1 / share));
    draft.link(place, after, next, 0);
    return before;
  }
}
