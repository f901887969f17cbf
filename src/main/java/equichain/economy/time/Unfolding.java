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
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes out a {@link Plan}: a copy of the network for each period, the shelves that join them, and
 * an ending. Two principles shape what it adds to the model's own costs.
 *
 * <ul>
 *   <li>A charge that nobody pays only breaks ties; see {@link Charges}.
 *   <li>A plan ends in the usual state. What that state has on its way is worth as much as its lack
 *       could cost. Other goods that are left count at their usual value, if they have a use.
 * </ul>
 */
final class Unfolding {
  /**
   * A surplus counts for no more than the use of so many usual reaches, or a bargain had no end.
   */
  private static final int REACHES_OF_SURPLUS = 4;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final int first;
  private final int horizon;
  private final Forecast forecast;
  private final Goods goods;
  private final Goods usualGoods;
  private final Outlook outlook;
  private final Inventories inventories;
  private final Charges charges;
  private final Scales scales;
  private final Network network;
  private final Structure model;
  private final PlanDraft draft = new PlanDraft();
  private final boolean hasBargain;

  /** By periods ahead, and then by the model's balance. */
  private final int[][] balance;

  /** The same, but for a market that has a gate: where the plan's own shipments arrive. */
  private final int[][] entrance;

  /** By the model's balance: where what is left of it at the end goes. */
  private final int[] sink;

  /** The balances that stand for the room in limited inventories. */
  private final Map<Place, Integer> rooms = new HashMap<>();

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
    charges = new Charges(outlook, inventories, forecast.usualReach());
    usualGoods = outlook.goods();
    hasBargain = forecast.hasBargain();
    balance = new int[horizon][model.balanceCount];
    entrance = new int[horizon][];
    sink = new int[model.balanceCount];
    Arrays.fill(sink, NONE);
  }

  Plan plan() {
    addBalances(0, model.marketCount);
    addBalances(model.marketCount, model.balanceCount);
    Arrays.setAll(entrance, ahead -> balance[ahead].clone());
    for (int market = 0; market < model.marketCount; market++) {
      addGates(market);
    }
    // A link's periods lie side by side, as its firms read them.
    for (int link = 0; link < model.linkCount; link++) {
      for (int ahead = 0; ahead < horizon; ahead++) {
        addOwn(link, ahead);
      }
    }
    for (int ahead = 0; ahead < horizon; ahead++) {
      for (int activity = model.linkCount; activity < model.activityCount; activity++) {
        if (model.isMix(activity)) {
          addMix(activity, ahead);
        } else {
          addOwn(activity, ahead);
        }
      }
    }
    for (int good = 0; good < model.balanceCount; good++) {
      if (good < model.marketCount) {
        addWaiting(good);
      } else if (model.holdsGoods(good) && !isBetterStoredBySeller(good)) {
        addSurplus(good);
        addTarget(good);
        addDiscarding(good);
      }
    }
    double[] backlog = new double[model.marketCount];
    Arrays.setAll(backlog, market -> cleaned(market, goods.backlog[market], 0));
    return draft.build(first, forecast, backlog, outlook, scales);
  }

  private void addBalances(int from, int to) {
    for (int ahead = 0; ahead < horizon; ahead++) {
      for (int own = from; own < to; own++) {
        // What a steady state takes out for spoilage, a plan loses on its shelves.
        double supply =
            Math.max(0, forecast.terms().get(ahead).economy.supply[own]) + arriving(own, ahead);
        supply +=
            ahead == 0
                ? (1 - inventories.spoilage(own)) * Math.max(0, onHand(own) - outlook.target[own])
                : 0;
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

  /** Goods that miss the steady state's, or 0, by dust count as those. */
  private double cleaned(int good, double quantity, double usual) {
    double dust = Tolerance.DUST * scales.flowAt(good);
    return quantity < dust ? 0 : Math.abs(quantity - usual) < dust ? usual : quantity;
  }

  private Place place(Role role, int origin, int ahead) {
    return new Place(role, origin, first + ahead);
  }

  /** A gate lets a market's usual deliveries count for more than the rest. */
  private void addGates(int market) {
    double charge = charges.ofUsualDelivery(market);
    for (int ahead = 0; charge < 0 && ahead < horizon; ahead++) {
      Place place = place(Role.GATE, market, ahead);
      int gate = draft.balance(place, Kind.GOOD, 0, outlook.value[market]);
      double usual = Math.max(0, outlook.steady.delivered(market) - arriving(market, ahead));
      draft.link(place, gate, balance[ahead][market], usual).costing(0, usual).charging(charge);
      draft.link(place(Role.AUXILIARY, market, ahead), gate, balance[ahead][market], 0);
      entrance[ahead][market] = gate;
    }
  }

  private void addMix(int mix, int ahead) {
    Activity added =
        draft.mix(
            place(Role.OWN, mix, ahead), balance[ahead][model.to[mix]], outlook.steady.flow[mix]);
    added.source = forecast.terms().get(ahead).economy;
    model.visitEntries(
        mix, (quota, units) -> added.entries.add(new Entry(balance[ahead][quota], units)));
  }

  private void addOwn(int activity, int ahead) {
    Terms terms = forecast.terms().get(ahead);
    int end = ahead + terms.leadTime(activity);
    int from = model.from[activity] == NONE ? NONE : balance[ahead][model.from[activity]];
    double flow = outlook.steady.flow[activity];
    boolean isLink = activity < model.linkCount;
    int to =
        destination(
            model.to[activity],
            end,
            model.arrives(activity) * flow,
            outlook.worthOf(activity),
            !isLink);
    Place place = place(Role.OWN, activity, ahead);
    Activity added = isLink ? draft.link(place, from, to, flow) : draft.work(place, from, to, flow);
    added.source = terms.economy;
    added.arrives = model.arrives(activity);
    if (isLink && network.contracts.covers(activity)) {
      added.unitCost =
          forecast.markupKept(activity, ahead, inventories.areKeptBy(network.seller[activity]));
    }
    model.visitEntries(
        activity,
        (own, units) ->
            added.entries.add(
                new Entry(
                    units < 0 || !model.holdsGoods(own)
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
      return entrance[ahead][good];
    }
    Place place = place(Role.AUXILIARY, good, ahead);
    Kind kind = model.kind[good] == Kind.BYPRODUCT ? Kind.BYPRODUCT : Kind.GOOD;
    int own = draft.balance(place, kind, 0, worth);
    if (ahead < horizon) {
      draft.link(place, own, balance[ahead][good], steadyFlow);
      return own;
    }
    // More than usual could find no use, so it is worth nothing. It is not sent, unless it is free.
    draft
        .link(place, own, sink(good), 0)
        .costing(Math.max(0, -worth), UNLIMITED)
        .charging(charges.ofKeeping(good, 0));
    if (steadyFlow > 0) {
      // A by-product that is thrown away is not missed.
      double lack = worth > 0 || kind == Kind.GOOD ? outlook.stakes.costOfLack(good) : 0;
      draft.link(place, own, sink(good), steadyFlow).costing(-(worth + lack), steadyFlow);
    }
    return own;
  }

  private int sink(int good) {
    if (sink[good] == NONE) {
      sink[good] = draft.balance(place(Role.AUXILIARY, good, horizon), Kind.SINK, 0, 0);
    }
    return sink[good];
  }

  private void addWaiting(int market) {
    Double cost = network.market(market).demand().waitingCost();
    for (int ahead = 0; cost != null && ahead + 1 < horizon; ahead++) {
      // Waiting that costs nothing would leave it open when buyers are served.
      draft
          .link(
              place(Role.WAIT, market, ahead),
              balance[ahead + 1][market],
              balance[ahead][market],
              0)
          .costing(cost, UNLIMITED)
          .charging(Math.max(0, charges.ofKeeping(market, ahead) - cost));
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
              && model.arrives(link) == 1
              && inventories.spoilage(model.from[link]) <= inventories.spoilage(good)
              && inventories.limit(model.from[link]) == UNLIMITED
              && inventories.holdingCost(model.from[link], outlook)
                  <= inventories.holdingCost(good, outlook);
      if (!plain
          || forecast.terms().stream()
              .anyMatch(
                  terms ->
                      terms.leadTime(link) > 0
                          || terms.economy.spotDuty[link] > 0
                          || !terms.costs.sameAt(link, costs))) {
        return false;
      }
    }
    return true;
  }

  /** The goods above a target, from each period to the next, and what they are worth at the end. */
  private void addSurplus(int good) {
    double holding = inventories.holdingCost(good, outlook);
    double held = goods.onHand[good] + goods.onTheWay(good);
    double most = held + REACHES_OF_SURPLUS * forecast.usualReach() * scales.flowAt(good);
    int last = horizon - 1;
    for (int ahead = 0; ahead < last; ahead++) {
      int next = survivors(good, ahead + 1, balance[ahead + 1][good]);
      shelve(Role.STORE, good, ahead, balance[ahead][good], next, 0)
          .losing(inventories.spoilage(good))
          .costing(holding, hasBargain && holding == 0 ? most : UNLIMITED)
          .charging(Math.max(0, charges.ofKeeping(good, ahead) - holding));
    }
    double value = outlook.value[good];
    double worth = outlook.isIdle(good) ? Math.min(0, value) : value;
    double charge = Math.max(0, charges.ofKeeping(good, last) - holding);
    shelve(Role.STORE, good, last, balance[last][good], sink(good), 0)
        .costing(holding - (1 - inventories.spoilage(good)) * worth, worth > 0 ? most : UNLIMITED)
        .charging(charge);
    if (worth > 0) {
      shelve(Role.AUXILIARY, good, last, balance[last][good], sink(good), 0)
          .costing(holding, UNLIMITED)
          .charging(charge);
    }
  }

  /** A link that keeps goods beyond a period, and takes up their room if that is limited. */
  private Activity shelve(Role role, int good, int ahead, int from, int to, double steadyFlow) {
    Activity link = draft.link(place(role, good, ahead), from, to, steadyFlow);
    double limit = inventories.limit(good);
    if (limit != UNLIMITED) {
      Place room = place(Role.AUXILIARY, inventories.roomOf(good), ahead);
      link.entries.add(
          new Entry(
              rooms.computeIfAbsent(room, key -> draft.balance(key, Kind.RESOURCE, limit, 0)), -1));
    }
    return link;
  }

  /** Goods on their way cannot be turned back, so a full shelf has to be able to drop them. */
  private void addDiscarding(int good) {
    for (int ahead = 0; inventories.limit(good) != UNLIMITED && ahead < horizon; ahead++) {
      draft
          .link(place(Role.DISCARD, good, ahead), balance[ahead][good], sink(good), 0)
          .costing(Math.max(0, -outlook.value[good]), UNLIMITED)
          .charging(2 * charges.ofKeeping(good, 0) * forecast.usualReach());
    }
  }

  /** The goods within a target. Their holding cost and spoilage are no reason to run them down. */
  private void addTarget(int good) {
    double target = outlook.target[good];
    if (target == 0) {
      return;
    }
    double value = outlook.value[good];
    double spoilage = inventories.spoilage(good);
    int[] kept = new int[horizon];
    Arrays.setAll(
        kept,
        ahead ->
            draft.balance(
                place(Role.TARGET, good, ahead),
                Kind.GOOD,
                ahead == 0 ? (1 - spoilage) * Math.min(target, onHand(good)) : 0,
                value));
    for (int ahead = 0; ahead < horizon; ahead++) {
      boolean last = ahead + 1 == horizon;
      int shelf = balance[ahead][good];
      int next = last ? sink(good) : survivors(good, ahead + 1, kept[ahead + 1]);
      draft.startAt(kept[ahead], value + charges.ofPuttingBack(good, spoilage > 0 ? ahead : 0));
      shelve(Role.TARGET, good, ahead, kept[ahead], next, target)
          .losing(last ? 0 : spoilage)
          .costing(last ? -value : 0 - spoilage * value, target);
      draft
          .link(place(Role.TAKE, good, ahead), kept[ahead], shelf, 0)
          .charging(charges.ofTaking(good, ahead));
      if (ahead < forecast.usualReach() || spoilage > 0) {
        draft
            .link(place(Role.PUT_BACK, good, ahead), shelf, kept[ahead], spoilage * target)
            .charging(charges.ofPuttingBack(good, ahead));
      }
    }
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
