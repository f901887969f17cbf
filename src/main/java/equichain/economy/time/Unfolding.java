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
import org.jspecify.annotations.Nullable;

/**
 * Writes out a {@link Plan}: a copy of the network for each period, the shelves that join them, and
 * an ending. Two principles shape what it adds to the model's own costs.
 *
 * <ul>
 *   <li>A charge that nobody pays only breaks ties; see {@link Charges}.
 *   <li>A plan ends in the usual state. What that state has on its way is worth as much as its lack
 *       could cost. Other goods that are left count at their usual value, if they have a use.
 * </ul>
 *
 * <p>A cycle has no ending and no goods to start from, and it leaves the targets alone. A plan with
 * no news has to repeat the cycle, so it carries as much at the cycle's own charges, and more only
 * at higher ones.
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
  private final boolean isCycle;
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

  /**
   * @param goods null for a cycle, whose outlook is the steady state of its mean period
   */
  Unfolding(
      int first,
      Forecast forecast,
      @Nullable Goods goods,
      Outlook outlook,
      Inventories inventories,
      Scales scales) {
    this.first = first;
    this.forecast = forecast;
    isCycle = goods == null;
    this.goods = goods == null ? new Goods(outlook.steady.structure) : goods;
    this.outlook = outlook;
    this.inventories = inventories;
    this.scales = scales;
    horizon = forecast.horizon();
    network = outlook.terms.network;
    model = network.structure;
    charges = new Charges(outlook, inventories, forecast.usualReach());
    usualGoods = outlook.goods(first);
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
        addShelf(good);
      }
    }
    double[] backlog = new double[model.marketCount];
    Arrays.setAll(
        backlog, market -> cleaned(market, goods.backlog[market], usualGoods.backlog[market]));
    return draft.build(first, forecast, isCycle, backlog, outlook, scales);
  }

  private void addBalances(int from, int to) {
    for (int ahead = 0; ahead < horizon; ahead++) {
      for (int own = from; own < to; own++) {
        // What a steady state takes out for spoilage, a plan loses on its shelves.
        double supply =
            Math.max(0, forecast.terms().get(ahead).economy.supply[own]) + arriving(own, ahead);
        // A cycle leaves the targets alone, so it makes up for their spoilage as a steady state
        // does.
        supply += isCycle ? Math.min(0, outlook.terms.economy.supply[own]) : 0;
        supply +=
            ahead == 0
                ? (1 - inventories.spoilage(own)) * Math.max(0, onHand(own) - outlook.target[own])
                : 0;
        balance[ahead][own] =
            draft.balance(
                place(Role.OWN, own, ahead), model.kind[own], supply, season(ahead).price()[own]);
        draft.startAt(balance[ahead][own], season(ahead).counted()[own]);
      }
    }
  }

  private Season season(int ahead) {
    return outlook.at(first + ahead);
  }

  private double arriving(int good, int ahead) {
    return cleaned(good, goods.arriving(good, ahead), usualGoods.arriving(good, ahead));
  }

  private double onHand(int good) {
    return cleaned(good, goods.onHand[good], usualGoods.onHand[good]);
  }

  /** Goods that miss the usual ones, or 0, by dust count as those. */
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
    for (int ahead = 0; charge < 0 && !isCycle && ahead < horizon; ahead++) {
      Place place = place(Role.GATE, market, ahead);
      int gate = draft.balance(place, Kind.GOOD, 0, season(ahead).price()[market]);
      double usual =
          Math.max(0, outlook.delivered(market, first + ahead) - arriving(market, ahead));
      draft.link(place, gate, balance[ahead][market], usual).costing(0, usual).charging(charge);
      draft.link(place(Role.AUXILIARY, market, ahead), gate, balance[ahead][market], 0);
      entrance[ahead][market] = gate;
    }
  }

  private void addMix(int mix, int ahead) {
    Activity added =
        draft.mix(
            place(Role.OWN, mix, ahead),
            balance[ahead][model.to[mix]],
            season(ahead).state().flow[mix]);
    added.source = forecast.terms().get(ahead).economy;
    model.visitEntries(
        mix, (quota, units) -> added.entries.add(new Entry(balance[ahead][quota], units)));
  }

  private void addOwn(int activity, int ahead) {
    Terms terms = forecast.terms().get(ahead);
    int arrival = ahead + terms.leadTime(activity);
    int end = isCycle ? arrival % horizon : arrival;
    int from = model.from[activity] == NONE ? NONE : balance[ahead][model.from[activity]];
    double flow = season(ahead).state().flow[activity];
    boolean isLink = activity < model.linkCount;
    double worth = outlook.worthOf(activity, first + ahead, first + end);
    int to = destination(model.to[activity], end, model.arrives(activity) * flow, worth, !isLink);
    Place place = place(Role.OWN, activity, ahead);
    Activity added = isLink ? draft.link(place, from, to, flow) : draft.work(place, from, to, flow);
    added.source = terms.economy;
    added.arrives = model.arrives(activity);
    if (isLink && network.contracts.covers(activity)) {
      boolean holds = network.cycleLength() > 1 || inventories.areKeptBy(network.seller[activity]);
      added.unitCost = forecast.markupKept(activity, ahead, outlook.terms.markup(activity), holds);
    }
    model.visitEntries(
        activity,
        (own, units) ->
            added.entries.add(
                new Entry(
                    units < 0 || !model.holdsGoods(own)
                        ? balance[ahead][own]
                        : destination(own, end, units * flow, season(end).counted()[own], true),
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
    for (int ahead = 0; cost != null && ahead < horizon; ahead++) {
      int now = balance[ahead][market];
      double usual = season(ahead).carried()[market];
      if (isCycle) {
        addToCycle(market, ahead, balance[(ahead + 1) % horizon][market], now, cost);
      } else if (ahead + 1 < horizon) {
        // Waiting that costs nothing would leave it open when buyers are served.
        draft
            .link(place(Role.WAIT, market, ahead), balance[ahead + 1][market], now, 0)
            .costing(cost, UNLIMITED)
            .charging(chargeOfKeeping(market, ahead, cost));
        addSeasonal(market, ahead, balance[ahead + 1][market], now, cost);
      } else if (usual > 0) {
        // The periods after the plan serve as many who wait as they usually do.
        double later = season(horizon).counted()[market];
        Place place = place(Role.AUXILIARY, market, horizon);
        int after = draft.balance(place, Kind.GOOD, usual, later);
        draft.link(place, after, sink(market), 0).costing(-later, UNLIMITED);
        addSeasonal(market, ahead, after, now, cost);
      }
    }
  }

  private void addToCycle(int good, int ahead, int from, int to, double cost) {
    shelve(Role.SEASONAL, good, ahead, from, to, 0)
        .losing(inventories.spoilage(good))
        .costing(cost, UNLIMITED)
        .charging(Math.max(0, charges.ofCarrying(good) - cost));
  }

  /** What the cycle carries from one period to the next. */
  private void addSeasonal(int good, int ahead, int from, int to, double cost) {
    double usual = season(ahead).carried()[good];
    if (usual > 0) {
      shelve(Role.SEASONAL, good, ahead, from, to, usual)
          .losing(ahead + 1 < horizon ? inventories.spoilage(good) : 0)
          .costing(cost, usual)
          .charging(outlook.carryingCharge(good));
    }
  }

  /** For a unit beyond what the cycle carries, on top of its real cost. */
  private double chargeOfKeeping(int good, int ahead, double cost) {
    double charge = charges.ofKeeping(good, ahead);
    return outlook.length() > 1
        ? outlook.carryingCharge(good) + charge
        : Math.max(0, charge - cost);
  }

  /**
   * Whether an input could always be fetched at once and at the same cost from sellers who store it
   * as cheaply. Leaving its storing out changes no delivery, and makes real chains' plans far
   * smaller.
   */
  private boolean isBetterStoredBySeller(int good) {
    if (model.linksIn[good].length == 0
        || inventories.isListed(good)
        || outlook.carries(good)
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

  private void addShelf(int good) {
    if (!isCycle) {
      addSurplus(good);
      addTarget(good);
      addDiscarding(good);
      return;
    }
    double holding = inventories.holdingCost(good, outlook);
    for (int ahead = 0; ahead < horizon; ahead++) {
      addToCycle(good, ahead, balance[ahead][good], balance[(ahead + 1) % horizon][good], holding);
    }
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
          .charging(chargeOfKeeping(good, ahead, holding));
      addSeasonal(good, ahead, balance[ahead][good], next, holding);
    }
    double value = season(horizon).counted()[good];
    if (season(last).carried()[good] > 0) {
      double missed = value + outlook.stakes.costOfLack(good);
      addSeasonal(
          good,
          last,
          balance[last][good],
          sink(good),
          holding - (1 - inventories.spoilage(good)) * missed);
    }
    double worth = outlook.isIdle(good) ? Math.min(0, value) : value;
    double charge = chargeOfKeeping(good, last, holding);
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
      double free = isCycle ? Math.max(0, limit - outlook.target[room.origin()]) : limit;
      link.entries.add(
          new Entry(
              rooms.computeIfAbsent(room, key -> draft.balance(key, Kind.RESOURCE, free, 0)), -1));
    }
    return link;
  }

  /** Goods on their way cannot be turned back, so a full shelf has to be able to drop them. */
  private void addDiscarding(int good) {
    for (int ahead = 0; inventories.limit(good) != UNLIMITED && ahead < horizon; ahead++) {
      draft
          .link(place(Role.DISCARD, good, ahead), balance[ahead][good], sink(good), 0)
          .costing(Math.max(0, -season(ahead).counted()[good]), UNLIMITED)
          .charging(2 * charges.ofKeeping(good, 0) * forecast.usualReach());
    }
  }

  /**
   * The goods within a target. Their holding cost and spoilage are no reason to run them down. Nor
   * is a dear season: they are for surprises, so what that season adds to their value is no gain.
   */
  private void addTarget(int good) {
    double target = outlook.target[good];
    if (target == 0) {
      return;
    }
    double[] value = new double[horizon];
    Arrays.setAll(value, ahead -> cheapestRefill(good, ahead));
    double spoilage = inventories.spoilage(good);
    int[] kept = new int[horizon];
    Arrays.setAll(
        kept,
        ahead ->
            draft.balance(
                place(Role.TARGET, good, ahead),
                Kind.GOOD,
                ahead == 0 ? (1 - spoilage) * Math.min(target, onHand(good)) : 0,
                value[ahead]));
    for (int ahead = 0; ahead < horizon; ahead++) {
      boolean last = ahead + 1 == horizon;
      int shelf = balance[ahead][good];
      int next = last ? sink(good) : survivors(good, ahead + 1, kept[ahead + 1]);
      draft.startAt(
          kept[ahead], value[ahead] + charges.ofPuttingBack(good, spoilage > 0 ? ahead : 0));
      double later = last ? 0 : (1 - spoilage) * value[ahead + 1];
      shelve(Role.TARGET, good, ahead, kept[ahead], next, target)
          .losing(last ? 0 : spoilage)
          .costing(later - value[ahead] - rentOfRoom(good, ahead), target);
      draft
          .link(place(Role.TAKE, good, ahead), kept[ahead], shelf, 0)
          .costing(outlook.refillCost(good, first + ahead, scales) - value[ahead], UNLIMITED)
          .charging(charges.ofTaking(good, ahead));
      if (ahead < forecast.usualReach() || spoilage > 0) {
        draft
            .link(place(Role.PUT_BACK, good, ahead), shelf, kept[ahead], spoilage * target)
            .costing(
                outlook.isIdle(good)
                    ? 0
                    : Math.max(0, value[ahead] - season(ahead).counted()[good]),
                UNLIMITED)
            .charging(charges.ofPuttingBack(good, ahead));
      }
    }
  }

  /** What room would earn where a limit keeps the cycle from building further ahead. */
  private double rentOfRoom(int good, int ahead) {
    if (outlook.length() == 1 || inventories.limit(good) == UNLIMITED) {
      return 0;
    }
    double[] rent = {0};
    model.visit(
        model.activity(network.keeperOf(good)),
        (shelf, units) -> {
          if (inventories.roomOf(shelf) == inventories.roomOf(good)) {
            double later = (1 - inventories.spoilage(shelf)) * season(ahead + 1).counted()[shelf];
            double cost = inventories.holdingCost(shelf, outlook) + outlook.carryingCharge(shelf);
            rent[0] = Math.max(rent[0], later - season(ahead).counted()[shelf] - cost);
          }
        });
    return rent[0];
  }

  /**
   * A good's lowest value within the usual reach from a period. What spoils cannot wait so long.
   */
  private double cheapestRefill(int good, int ahead) {
    int within =
        inventories.spoilage(good) > 0 ? 1 : Math.min(forecast.usualReach(), outlook.length());
    return IntStream.range(ahead, ahead + within)
        .mapToDouble(then -> outlook.refillCost(good, first + then, scales))
        .min()
        .orElseThrow();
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
