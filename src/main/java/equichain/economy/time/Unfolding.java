package equichain.economy.time;

import static equichain.economy.Structure.NONE;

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
import org.jspecify.annotations.Nullable;

/**
 * Writes out a {@link Plan}: a copy of the network for each period, the {@link Shelves} that join
 * them, and an ending. Two principles shape what it adds to the model's own costs.
 *
 * <ul>
 *   <li>A charge that nobody pays only breaks ties; see {@link Charges}.
 *   <li>A plan ends in the usual state. What that state has on its way is worth as much as its lack
 *       could cost. Other goods that are left count at their usual value, if they have a use.
 * </ul>
 *
 * <p>A cycle has no ending and no goods to start from, and it draws on the targets only to save
 * sales. A plan with no news has to repeat the cycle, so it carries as much at the cycle's own
 * charges, and more only at higher ones.
 */
final class Unfolding {
  static final double UNLIMITED = Double.POSITIVE_INFINITY;

  final int first;
  final int horizon;
  final Forecast forecast;
  final boolean isCycle;
  final Goods goods;
  private final Goods usualGoods;
  final Outlook outlook;
  final Inventories inventories;
  final Charges charges;
  final Scales scales;
  final Network network;
  final Structure model;
  final PlanDraft draft = new PlanDraft();

  /** By periods ahead, and then by the model's balance. */
  final int[][] balance;

  /** The same, but for a market that has a gate: where the plan's own shipments arrive. */
  private final int[][] entrance;

  /** By the model's balance: where what is left of it at the end goes. */
  private final int[] sink;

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
    new Shelves(this).add();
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
        // A cycle makes up for the targets' spoilage as a steady state does.
        supply += isCycle ? Math.min(0, outlook.terms.economy.supply[own]) : 0;
        supply +=
            ahead == 0
                ? (1 - inventories.spoilage(own))
                    * Math.max(0, onHand(own) - outlook.targetAfter(own, first - 1))
                : 0;
        balance[ahead][own] =
            draft.balance(
                place(Role.OWN, own, ahead), model.kind[own], supply, season(ahead).price()[own]);
        draft.startAt(balance[ahead][own], season(ahead).counted()[own]);
      }
    }
  }

  Season season(int ahead) {
    return outlook.at(first + ahead);
  }

  double arriving(int good, int ahead) {
    return cleaned(good, goods.arriving(good, ahead), usualGoods.arriving(good, ahead));
  }

  double onHand(int good) {
    return cleaned(good, goods.onHand[good], usualGoods.onHand[good]);
  }

  /** Goods that miss the usual ones, or 0, by dust count as those. */
  private double cleaned(int good, double quantity, double usual) {
    double dust = Tolerance.DUST * scales.flowAt(good);
    return quantity < dust ? 0 : Math.abs(quantity - usual) < dust ? usual : quantity;
  }

  Place place(Role role, int origin, int ahead) {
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

  int sink(int good) {
    if (sink[good] == NONE) {
      sink[good] = draft.balance(place(Role.AUXILIARY, good, horizon), Kind.SINK, 0, 0);
    }
    return sink[good];
  }
}
