package equichain.economy.time;

import static equichain.economy.Structure.NONE;
import static equichain.economy.time.Unfolding.UNLIMITED;

import equichain.economy.CostCurves;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Structure.Kind;
import equichain.economy.scale.Scales;
import equichain.economy.time.Plan.Place;
import equichain.economy.time.Plan.Role;
import equichain.economy.time.PlanDraft.Activity;
import equichain.economy.time.PlanDraft.Entry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes the links that join an {@link Unfolding}'s periods: goods kept, and buyers who wait. */
final class Shelves {
  /**
   * A surplus counts for no more than the use of so many usual reaches, or a bargain had no end.
   */
  private static final int REACHES_OF_SURPLUS = 4;

  private final Unfolding plan;
  private final int first;
  private final int horizon;
  private final Forecast forecast;
  private final boolean isCycle;
  private final Goods goods;
  private final Outlook outlook;
  private final Inventories inventories;
  private final Charges charges;
  private final Scales scales;
  private final Network network;
  private final Structure model;
  private final PlanDraft draft;
  private final int[][] balance;
  private final boolean hasBargain;

  /** The balances that stand for the room in limited inventories. */
  private final Map<Place, Integer> rooms = new HashMap<>();

  Shelves(Unfolding plan) {
    this.plan = plan;
    first = plan.first;
    horizon = plan.horizon;
    forecast = plan.forecast;
    isCycle = plan.isCycle;
    goods = plan.goods;
    outlook = plan.outlook;
    inventories = plan.inventories;
    charges = plan.charges;
    scales = plan.scales;
    network = plan.network;
    model = plan.model;
    draft = plan.draft;
    balance = plan.balance;
    hasBargain = forecast.hasBargain();
  }

  void add() {
    for (int good = 0; good < model.balanceCount; good++) {
      if (good < model.marketCount) {
        addWaiting(good);
      } else if (model.holdsGoods(good) && !isBetterStoredBySeller(good)) {
        addShelf(good);
      }
    }
  }

  private void addWaiting(int market) {
    Double cost = network.market(market).demand().waitingCost();
    for (int ahead = 0; cost != null && ahead < horizon; ahead++) {
      int now = balance[ahead][market];
      double usual = plan.season(ahead).carried()[market];
      if (isCycle) {
        addToCycle(market, ahead, balance[(ahead + 1) % horizon][market], now, cost);
      } else if (ahead + 1 < horizon) {
        // Waiting that costs nothing would leave it open when buyers are served.
        draft
            .link(plan.place(Role.WAIT, market, ahead), balance[ahead + 1][market], now, 0)
            .costing(cost, UNLIMITED)
            .charging(chargeOfKeeping(market, ahead, cost));
        addSeasonal(market, ahead, balance[ahead + 1][market], now, cost);
      } else if (usual > 0) {
        // The periods after the plan serve as many who wait as they usually do.
        double later = plan.season(horizon).counted()[market];
        Place place = plan.place(Role.AUXILIARY, market, horizon);
        int after = draft.balance(place, Kind.GOOD, usual, later);
        draft.link(place, after, plan.sink(market), 0).costing(-later, UNLIMITED);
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
    double usual = plan.season(ahead).carried()[good];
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
        || IntStream.range(0, goods.reach()).anyMatch(ahead -> plan.arriving(good, ahead) > 0)
        || plan.onHand(good) > 0) {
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
    boolean mayNotBuildAhead =
        inventories.limit(good) != UNLIMITED
            || inventories.spoilage(good) > 0
            || holding * horizon > charges.ofDrawing(good);
    if (mayNotBuildAhead && outlook.target[good] > 0 && charges.ofDrawing(good) < UNLIMITED) {
      addDrawing(good);
    }
  }

  /** A cycle borrows from a target: what it takes comes, backwards in time, from a later refill. */
  private void addDrawing(int good) {
    double value = outlook.value[good];
    double spoilage = inventories.spoilage(good);
    int[] owed = new int[horizon];
    Arrays.setAll(
        owed, ahead -> draft.balance(plan.place(Role.TARGET, good, ahead), Kind.GOOD, 0, value));
    for (int ahead = 0; ahead < horizon; ahead++) {
      int shelf = balance[ahead][good];
      draft
          .link(plan.place(Role.TAKE, good, ahead), owed[ahead], shelf, 0)
          .costing(charges.ofDrawing(good), UNLIMITED);
      draft.link(plan.place(Role.PUT_BACK, good, ahead), shelf, owed[ahead], 0);
      // What is not there does not spoil, but that is no reason to leave it out.
      double spared = spoilage / (1 - spoilage);
      draft
          .link(plan.place(Role.TARGET, good, ahead), owed[(ahead + 1) % horizon], owed[ahead], 0)
          .losing(-spared)
          .costing(spared * Math.max(0, value), (1 - spoilage) * outlook.target[good])
          .charging(charges.ofCarrying(good));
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
          .costing(
              holding + rentOfFreedRoom(good, ahead), hasBargain && holding == 0 ? most : UNLIMITED)
          .charging(chargeOfKeeping(good, ahead, holding));
      addSeasonal(good, ahead, balance[ahead][good], next, holding);
    }
    double value = plan.season(horizon).counted()[good];
    if (plan.season(last).carried()[good] > 0) {
      double missed = value + outlook.stakes.costOfLack(good);
      addSeasonal(
          good,
          last,
          balance[last][good],
          plan.sink(good),
          holding - (1 - inventories.spoilage(good)) * missed);
    }
    double worth = outlook.isIdle(good) ? Math.min(0, value) : value;
    double charge = chargeOfKeeping(good, last, holding);
    holding += rentOfFreedRoom(good, last);
    shelve(Role.STORE, good, last, balance[last][good], plan.sink(good), 0)
        .costing(holding - (1 - inventories.spoilage(good)) * worth, worth > 0 ? most : UNLIMITED)
        .charging(charge);
    if (worth > 0) {
      shelve(Role.AUXILIARY, good, last, balance[last][good], plan.sink(good), 0)
          .costing(holding, UNLIMITED)
          .charging(charge);
    }
  }

  /** A link that keeps goods beyond a period, and takes up their room if that is limited. */
  private Activity shelve(Role role, int good, int ahead, int from, int to, double steadyFlow) {
    Activity link = draft.link(plan.place(role, good, ahead), from, to, steadyFlow);
    double limit = inventories.limit(good);
    if (limit != UNLIMITED) {
      Place room = plan.place(Role.AUXILIARY, inventories.roomOf(good), ahead);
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
          .link(plan.place(Role.DISCARD, good, ahead), balance[ahead][good], plan.sink(good), 0)
          .costing(Math.max(0, -plan.season(ahead).counted()[good]), UNLIMITED)
          .charging(2 * charges.ofKeeping(good, 0) * forecast.usualReach());
    }
  }

  /**
   * The goods within a target. Their holding cost and spoilage are no reason to run them down. Nor
   * is a dear season: they are for surprises, so what that season adds to their value is no gain.
   */
  private void addTarget(int good) {
    if (outlook.target[good] == 0) {
      return;
    }
    double held = Math.min(outlook.targetAfter(good, first - 1), plan.onHand(good));
    double[] value = new double[horizon];
    Arrays.setAll(value, ahead -> cheapestRefill(good, ahead));
    double spoilage = inventories.spoilage(good);
    int[] kept = new int[horizon];
    Arrays.setAll(
        kept,
        ahead ->
            draft.balance(
                plan.place(Role.TARGET, good, ahead),
                Kind.GOOD,
                ahead == 0 ? (1 - spoilage) * held : 0,
                value[ahead]));
    for (int ahead = 0; ahead < horizon; ahead++) {
      boolean last = ahead + 1 == horizon;
      int shelf = balance[ahead][good];
      double target = outlook.targetAfter(good, first + ahead);
      double refill = target - (1 - spoilage) * outlook.targetAfter(good, first + ahead - 1);
      int next = last ? plan.sink(good) : survivors(good, ahead + 1, kept[ahead + 1]);
      draft.startAt(
          kept[ahead], value[ahead] + charges.ofPuttingBack(good, spoilage > 0 ? ahead : 0));
      double later = last ? -catchingUp(good, value[ahead]) : (1 - spoilage) * value[ahead + 1];
      shelve(Role.TARGET, good, ahead, kept[ahead], next, target)
          .losing(last ? 0 : spoilage)
          .costing(
              later - value[ahead] - rentOfRoom(good, ahead) + rentOfFreedRoom(good, ahead),
              target);
      draft
          .link(plan.place(Role.TAKE, good, ahead), kept[ahead], shelf, 0)
          .costing(outlook.refillCost(good, first + ahead, scales) - value[ahead], UNLIMITED)
          .charging(charges.ofTaking(good, ahead));
      if (ahead < forecast.usualReach() || spoilage > 0) {
        draft
            .link(
                plan.place(Role.PUT_BACK, good, ahead),
                shelf,
                kept[ahead],
                spoilage > 0 ? Math.max(0, refill) : 0)
            .costing(
                outlook.isIdle(good)
                    ? 0
                    : Math.max(0, value[ahead] - plan.season(ahead).counted()[good]),
                UNLIMITED)
            .charging(charges.ofPuttingBack(good, ahead));
      }
      // As much as the cycle draws and refills moves at that season's price.
      double dearer = plan.season(ahead).counted()[good] - value[ahead];
      Place usual = plan.place(Role.AUXILIARY, good, ahead);
      if (refill < 0) {
        draft.link(usual, kept[ahead], shelf, -refill).costing(dearer, -refill);
      } else if (refill > 0 && spoilage == 0) {
        draft
            .link(usual, shelf, kept[ahead], refill)
            .costing(-dearer, refill)
            .charging(charges.ofPuttingBack(good, ahead));
      }
    }
  }

  /**
   * What a unit in a target is worth at a plan's end, beyond its cheapest refill. A cheap season
   * may have little to spare, so firms pay up to the mean period's value, as they do without
   * seasons.
   */
  private double catchingUp(int good, double cheapest) {
    boolean refills = charges.ofPuttingBack(good, 0) < 0 && inventories.spoilage(good) == 0;
    return refills ? Math.max(0, outlook.value[good] - cheapest) : 0;
  }

  /** The cycle leaves empty the room that its draws free, so a surplus counts its rent there. */
  private double rentOfFreedRoom(int good, int ahead) {
    return plan.season(ahead).drawn()[inventories.roomOf(good)] > 0 ? rentOfRoom(good, ahead) : 0;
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
            double later =
                (1 - inventories.spoilage(shelf)) * plan.season(ahead + 1).counted()[shelf];
            double cost = inventories.holdingCost(shelf, outlook) + outlook.carryingCharge(shelf);
            rent[0] = Math.max(rent[0], later - plan.season(ahead).counted()[shelf] - cost);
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
      return plan.sink(good);
    }
    Place place = plan.place(Role.AUXILIARY, good, ahead);
    int before = draft.balance(place, Kind.GOOD, 0, share * outlook.value[good]);
    int after = draft.balance(place, Kind.GOOD, 0, outlook.value[good]);
    draft.work(place, NONE, after, 0).entries.add(new Entry(before, -1 / share));
    draft.link(place, after, next, 0);
    return before;
  }
}
