package equichain.economy.time;

import static equichain.economy.Structure.NONE;

import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The network unfolded over the coming periods, as one larger economy. A link or a work joins the
 * period in which it starts to the one in which it ends, and storing is one more link. In a
 * <em>cycle</em>, the last period is followed by the first.
 */
@Internal
public final class Plan extends Problem {
  /** What an activity or a balance stands for. */
  public enum Role {
    /** One of the model's own. */
    OWN(""),
    /** Carries goods above the target into the next period. */
    STORE("the goods stored by"),
    /** Carries as much as the cycle does: goods that are built ahead, or demand that waits. */
    SEASONAL("what is carried over for the season by"),
    /** The inventory within the target, and the link that carries it into the next period. */
    TARGET("the inventory of"),
    TAKE("what is taken from the inventory of"),
    PUT_BACK("what is put back into the inventory of"),
    /** Throws away what a limited inventory has no room for. */
    DISCARD("what is thrown away by"),
    /** Serves one period's demand with the next period's goods. */
    WAIT("the waiting demand of"),
    /** Where shipments enter a market whose usual deliveries come first. */
    GATE("the usual deliveries to"),
    /** Only joins others up, or values what is left at the end. */
    AUXILIARY("the goods left with");

    private final String words;

    Role(String words) {
      this.words = words;
    }
  }

  /**
   * @param origin for an activity of role OWN, the model's activity; otherwise the model's balance
   */
  record Place(Role role, int origin, int period) {}

  /** The share of a plan's strain that its ending may leave out. */
  private static final double MATERIAL = 2e-3;

  /** Where prices follow quantities, a strain fades by itself, and the next plan sees the rest. */
  private static final double MATERIAL_ON_CURVES = 0.15;

  public final int firstPeriod;
  public final Forecast forecast;
  public final Scales scales;
  public final boolean hasSpotDuties;
  private final boolean isCycle;

  /** The outlook's usual state in every period: an equilibrium wherever nothing has happened. */
  private final State steady;

  private final double[] usualPrices;
  private final double[] charges;

  /** By the model's balance: how far the charges on its shelves can move its price. */
  private final double[] largestCharge;

  private final List<Place> activities;
  private final List<Place> balances;
  private final Numbers activityAt;
  private final Numbers balanceAt;

  Plan(
      Network network,
      Economy economy,
      Scales scales,
      int firstPeriod,
      Forecast forecast,
      boolean isCycle,
      State steady,
      double[] usualPrices,
      double[] charges,
      List<Place> activities,
      List<Place> balances) {
    super(network, economy);
    this.scales = scales;
    this.firstPeriod = firstPeriod;
    this.forecast = forecast;
    this.isCycle = isCycle;
    this.steady = steady;
    this.usualPrices = usualPrices;
    this.charges = charges;
    this.activities = activities;
    this.balances = balances;
    hasSpotDuties = Arrays.stream(economy.spotDuty).anyMatch(duty -> duty > 0);
    largestCharge = new double[network.structure.balanceCount];
    for (int activity = 0; activity < charges.length; activity++) {
      if (charges[activity] != 0) {
        int good = activities.get(activity).origin();
        boolean addsUp =
            List.of(Role.STORE, Role.SEASONAL).contains(activities.get(activity).role());
        largestCharge[good] =
            Math.max(
                largestCharge[good],
                Math.abs(charges[activity]) * (addsUp ? forecast.usualReach() : 1));
      }
    }
    activityAt = new Numbers(activities);
    balanceAt = new Numbers(balances);
  }

  /** Finds activities, or balances, by their places. Auxiliary ones have none of their own. */
  @SuppressWarnings("EnumOrdinal") // Nothing is stored, and this is read for every activity.
  private final class Numbers {
    /** By role, then by periods ahead and origin; empty for a role that the plan lacks. */
    private final int[][] number = new int[Role.values().length][0];

    private final int origins =
        Math.max(network.structure.activityCount, network.structure.balanceCount);

    Numbers(List<Place> places) {
      for (int i = 0; i < places.size(); i++) {
        Place place = places.get(i);
        int role = place.role().ordinal();
        if (place.role() != Role.AUXILIARY) {
          if (number[role].length == 0) {
            number[role] = new int[origins * forecast.horizon()];
            Arrays.fill(number[role], NONE);
          }
          number[role][(place.period() - firstPeriod) * origins + place.origin()] = i;
        }
      }
    }

    int of(Role role, int origin, int period) {
      int[] own = number[role.ordinal()];
      long at = (long) ahead(period) * origins + origin;
      return at < 0 || at >= own.length ? NONE : own[(int) at];
    }

    int of(Place place) {
      return of(place.role(), place.origin(), place.period());
    }
  }

  /** Unfolds the network from a period on, starting with some goods and ending in an outlook. */
  public static Plan of(
      int firstPeriod,
      Forecast forecast,
      Goods goods,
      Outlook outlook,
      Inventories inventories,
      Scales scales) {
    return new Unfolding(firstPeriod, forecast, goods, outlook, inventories, scales).plan();
  }

  /**
   * The plan whose end joins its beginning.
   *
   * @param seasons the terms of each period of a cycle, from the first period on
   * @param mean the steady state of their mean period
   */
  public static Plan cycle(
      int firstPeriod, List<Terms> seasons, Outlook mean, Inventories inventories, Scales scales) {
    Forecast forecast = new Forecast(seasons, Map.of(), seasons.size());
    return new Unfolding(firstPeriod, forecast, null, mean, inventories, scales).plan();
  }

  /** The same problem, as if its charges were paid. */
  public Plan withChargesAsCosts() {
    return new Plan(
        network,
        economy,
        scales,
        firstPeriod,
        forecast,
        isCycle,
        steady,
        usualPrices,
        new double[charges.length],
        activities,
        balances);
  }

  private int ahead(int period) {
    return isCycle ? Math.floorMod(period - firstPeriod, forecast.horizon()) : period - firstPeriod;
  }

  Terms termsIn(int period) {
    return forecast.terms().get(ahead(period));
  }

  /** NONE where the plan has no such activity. Periods are the run's. */
  public int activity(Role role, int origin, int period) {
    return activityAt.of(role, origin, period);
  }

  /** One of the model's balances in a period of the run; NONE beyond the plan's end. */
  public int balance(int origin, int period) {
    return balanceAt.of(Role.OWN, origin, period);
  }

  @Override
  public List<Terms> copies() {
    return forecast.terms();
  }

  @Override
  public int activityIn(int copy, int own) {
    return activity(Role.OWN, own, firstPeriod + copy);
  }

  @Override
  public int balanceIn(int copy, int own) {
    return balance(own, firstPeriod + copy);
  }

  @Override
  public int arrival(int copy, int leadTime) {
    return ahead(firstPeriod + copy + leadTime);
  }

  @Override
  public @Nullable Terms asTerms() {
    return null;
  }

  @Override
  public State ownStart() {
    return steady.copy();
  }

  @Override
  public double charge(int activity) {
    return charges[activity];
  }

  @Override
  public boolean hasNearTies() {
    return true;
  }

  @Override
  public boolean underliesPlans() {
    return isCycle;
  }

  @Override
  public boolean isOwn(int balance) {
    return balances.get(balance).role() == Role.OWN;
  }

  /**
   * Where to start negotiating: an earlier plan as far as it reaches, and then the steady state.
   */
  public State start(@Nullable Plan earlier, @Nullable State itsState) {
    State start = steady.copy();
    if (earlier == null || itsState == null) {
      return start;
    }
    for (int activity = 0; activity < activities.size(); activity++) {
      int before = earlier.activityAt.of(activities.get(activity));
      if (before != NONE) {
        start.flow[activity] = Math.min(itsState.flow[before], economy.costs.capacity[activity]);
      }
    }
    for (int balance = 0; balance < balances.size(); balance++) {
      int before = earlier.balanceAt.of(balances.get(balance));
      if (before != NONE) {
        start.price[balance] = itsState.price[before];
        if (balance < start.markupCut.length) {
          start.markupCut[balance] = itsState.markupCut[before];
        }
      }
    }
    return start;
  }

  /** By balance: the steady state's prices, with no charge in them. Callers leave them alone. */
  public double[] usualPrices() {
    return usualPrices;
  }

  /**
   * What is paid at dispatch for a unit on one of the model's links. A spot price is that on
   * arrival.
   */
  public double linkPrice(int link, int period, State state) {
    int activity = activity(Role.OWN, link, period);
    int paidAt = pricedAt(activity);
    Terms terms = termsIn(period);
    int market = network.marketOf(link);
    boolean isListed = market >= 0 && terms.demand.listed[market];
    double bid =
        paidAt == economy.structure.to[activity] && !isListed
            ? economy.linkPrice(activity, state)
            : network.structure.arrives(link)
                    * (isListed ? terms.demand.maxPrice[market] : state.price[paidAt])
                - terms.economy.buyerCost(link, state.flow[activity]);
    return terms.paid(link, bid, own -> state.price[balance(own, period)]);
  }

  /** By the model's balance: the goods on hand and on their way when the plan ends. */
  public double[] leftAtEnd(State state) {
    Structure structure = economy.structure;
    double[] left = new double[network.structure.balanceCount];
    int last = firstPeriod + forecast.horizon() - 1;
    for (int link = 0; link < structure.linkCount; link++) {
      Place place = activities.get(link);
      if (structure.kind[structure.to[link]] == Structure.Kind.SINK
          && place.role() != Role.OWN
          && place.period() >= last) {
        left[place.origin()] += state.flow[link];
      }
    }
    return left;
  }

  /** The balance whose price a link's buyer pays. */
  public int pricedAt(int activity) {
    Place end = balances.get(economy.structure.to[activity]);
    return end.role() == Role.GATE
        ? balance(end.origin(), end.period())
        : economy.structure.to[activity];
  }

  /**
   * Whether its last periods are still strained, by so much that it would matter beside the whole
   * plan's strain if it went on for as long again.
   *
   * @param negligible a strain that never matters, as a share of what all activities turn over
   */
  public boolean endsTooSoon(State state, double negligible) {
    int horizon = forecast.horizon();
    int ending = Math.min(horizon, forecast.lasting().longestLeadTime() + 2);
    double[] strain = new double[horizon];
    double slight = 0;
    for (int activity = 0; activity < activities.size(); activity++) {
      int ahead = Math.min(horizon - 1, activities.get(activity).period() - firstPeriod);
      strain[ahead] += strain(activity, state);
      slight += negligible * steady.flow[activity] * scales.priceOf(activity) / horizon;
    }
    double late = Arrays.stream(strain, horizon - ending, horizon).sum() / ending;
    return late > slight
        && late * horizon
            > (hasFlatPrices() ? MATERIAL : MATERIAL_ON_CURVES) * Arrays.stream(strain).sum();
  }

  /** Whether any part has only linear costs and fixed demand. */
  public boolean hasFlatPrices() {
    return network.structure.parts.stream().anyMatch(forecast.lasting().economy::isLinearIn);
  }

  /**
   * In money, about what an activity's straying from the steady state costs: how far it strays,
   * times the real cost of a surplus or of waiting, or else times how far its price has moved.
   */
  private double strain(int activity, State state) {
    Structure structure = economy.structure;
    Role role = activities.get(activity).role();
    double strayed = Math.abs(state.flow[activity] - steady.flow[activity]);
    int to = structure.to[activity];
    boolean isLeft = structure.kind[to] == Structure.Kind.SINK;
    if (strayed < Tolerance.SLIGHT * scales.flowOf(activity)
        || role == Role.TARGET
        || structure.isMix(activity)) {
      return 0;
    }
    if (role != Role.OWN && !isLeft) {
      return strayed * Math.max(0, economy.costs.linear[activity] - charges[activity]);
    }
    int priced = isLeft ? structure.from[activity] : to;
    double moved = Math.abs(state.price[priced] - usualPrices[priced]);
    // Refilling moves prices by up to a premium for as long as it lasts, whatever the horizon.
    return strayed * Math.max(0, moved - largestCharge[balances.get(priced).origin()]);
  }

  /** One period of a state of this plan, in the model's own shape. */
  public State slice(State state, int period) {
    State slice = new State(network.structure);
    for (int activity = 0; activity < slice.flow.length; activity++) {
      slice.flow[activity] = state.flow[activity(Role.OWN, activity, period)];
    }
    Arrays.setAll(slice.price, balance -> state.price[balance(balance, period)]);
    Arrays.setAll(slice.markupCut, market -> state.markupCut[balance(market, period)]);
    return slice;
  }

  @Override
  public int keeperOf(int balance) {
    return network.keeperOf(balances.get(balance).origin());
  }

  @Override
  public String describeActivity(int activity) {
    Place place = activities.get(activity);
    return describe(
        place,
        place.role() == Role.OWN ? forecast.lasting().describeActivity(place.origin()) : null);
  }

  @Override
  public String describeBalance(int balance) {
    Place place = balances.get(balance);
    return describe(
        place,
        place.role() == Role.OWN ? forecast.lasting().describeBalance(place.origin()) : null);
  }

  private String describe(Place place, @Nullable String own) {
    String what =
        own != null ? own : place.role().words + " " + network.id(network.keeperOf(place.origin()));
    return what + " in period " + place.period();
  }
}
