package equichain.economy.time;

import static equichain.economy.Structure.NONE;

import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The network unfolded over the coming periods, as one larger economy. A link or a work joins the
 * period in which it starts to the one in which it ends, and storing is one more link.
 */
@Internal
public final class Plan extends Problem {
  /** What an activity or a balance stands for. */
  public enum Role {
    /** One of the model's own. */
    OWN(""),
    /** Carries goods above the target into the next period. */
    STORE("the goods stored by"),
    /** The inventory within the target, and the link that carries it into the next period. */
    RESERVE("the inventory of"),
    TAKE("what is taken from the inventory of"),
    PUT_BACK("what is put back into the inventory of"),
    /** Serves one period's demand with the next period's goods. */
    WAIT("the waiting demand of"),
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
  private static final double MATERIAL = 0.01;

  public final int firstPeriod;
  public final Forecast forecast;
  public final Scales scales;

  /** The outlook's steady state in every period: an equilibrium wherever nothing has happened. */
  private final State steady;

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
      State steady,
      List<Place> activities,
      List<Place> balances) {
    super(network, economy);
    this.scales = scales;
    this.firstPeriod = firstPeriod;
    this.forecast = forecast;
    this.steady = steady;
    this.activities = activities;
    this.balances = balances;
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
      long at = (long) (period - firstPeriod) * origins + origin;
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
    return copy + leadTime;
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
  public boolean hasNearTies() {
    return true;
  }

  @Override
  public boolean underliesPlans() {
    return false;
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

  /** Whether buyers are still being caught up with in the last period, so that it ends too soon. */
  public boolean leavesBuyersWaiting(State state) {
    int lastButOne = firstPeriod + forecast.horizon() - 2;
    return IntStream.range(0, network.marketCount)
        .map(market -> activity(Role.WAIT, market, lastButOne))
        .anyMatch(
            wait -> wait != NONE && state.flow[wait] > Tolerance.SLIGHT * scales.flowOf(wait));
  }

  /**
   * Whether a surplus is still being worked off in the last period, at a strain that would matter
   * beside the whole plan's if it went on for as long again.
   */
  public boolean leavesSurplus(State state) {
    int last = firstPeriod + forecast.horizon() - 1;
    boolean stores =
        IntStream.range(network.marketCount, network.structure.balanceCount)
            .map(good -> activity(Role.STORE, good, last - 1))
            .anyMatch(
                store ->
                    store != NONE && state.flow[store] > Tolerance.SLIGHT * scales.flowOf(store));
    return stores
        && strain(state, last) * forecast.horizon()
            > MATERIAL
                * IntStream.rangeClosed(firstPeriod, last).mapToDouble(t -> strain(state, t)).sum();
  }

  /** In money: how far each quantity is from the steady state's, times how far its price is. */
  private double strain(State state, int period) {
    double strain = 0;
    for (int own = 0; own < network.structure.activityCount; own++) {
      int activity = activity(Role.OWN, own, period);
      int balance = balance(network.structure.to[own], period);
      strain +=
          Math.abs(state.flow[activity] - steady.flow[activity])
              * Math.abs(state.price[balance] - steady.price[balance]);
    }
    return strain;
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
