package equichain.accounts;

import static equichain.economy.Structure.NONE;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.scenario.Case;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.PackedState;
import equichain.economy.scenario.ReserveGame;
import equichain.economy.time.Goods;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each scenario of a reserve game is worth, to each holder and to all together. */
@Internal
public final class ReserveAccounts {
  private static final int MOST_STEADY_STATES = 12;

  /**
   * Before the reserves' cost. For an event in time, beside the usual periods that it replaces.
   *
   * @param profits by holder
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Worth(double[] profits, double surplus) {}

  /** Finds the equilibria of a game's scenarios, and with them its reserves. */
  public interface Chooser {
    /** Of scenario 0, with so many units of each reserve. */
    State usualTrade(double[] units);

    Choice choose(double[] start);
  }

  private final ReserveGame game;
  private final Network network;
  private final Options options;
  private final List<int[]> firmsOfHolders;

  public ReserveAccounts(ReserveGame game) {
    this.game = game;
    network = game.scenario(0).problem.network;
    options = new Options(network);
    firmsOfHolders =
        game.holders().stream()
            .map(holder -> Owners.firmsOf(game.model, holder.owner().id()))
            .toList();
  }

  /**
   * Has an engine choose. In time, events strike a steady state that reserved capacity may change,
   * so the engine chooses again until that state stays as it is.
   */
  public Choice settle(Chooser engine, double[] start) {
    if (!game.model.isInTime()) {
      return tidied(engine.choose(start));
    }
    State steady = strike(engine, start);
    Choice choice = engine.choose(start);
    for (int count = 1; count < MOST_STEADY_STATES && choice.settled(); count++) {
      State next = lowest(engine.usualTrade(choice.units()));
      if (isNear(next, steady)) {
        return tidied(choice);
      }
      steady = next;
      game.strike(steady);
      choice = engine.choose(choice.units());
    }
    return choice.unsettled();
  }

  /** In time: lets the hazards strike the steady state with so many units of each reserve. */
  public State strike(Chooser engine, double[] units) {
    State steady = lowest(engine.usualTrade(units));
    game.strike(steady);
    return steady;
  }

  private State lowest(State usual) {
    return cleared(game.scenario(0), usual, new double[usual.price.length], new BitSet());
  }

  private boolean isNear(State one, State other) {
    return IntStream.range(0, one.flow.length)
        .allMatch(
            a ->
                Math.abs(one.flow[a] - other.flow[a])
                    <= Tolerance.WORTH_A_WORD * game.scales.flowOf(a));
  }

  /** Open prices that are no rents are settled, unless a holder has already gone by them. */
  private Choice tidied(Choice choice) {
    if (!choice.settled() || game.hasAverseHolders()) {
      return choice;
    }
    State usual = tidied(choice, game.scenario(0), null);
    List<PackedState> states =
        game.inEach(
            own -> new PackedState(own, own.number == 0 ? usual : tidied(choice, own, usual)));
    return new Choice(
        choice.units(), states, choice.weights(), choice.landPrices(), true, choice.steps());
  }

  private State tidied(Choice choice, Case own, @Nullable State usual) {
    own.hold(choice.units());
    return withPricesSettled(own, choice.states().get(own.number).in(own), usual, own.pools());
  }

  /**
   * An equilibrium of a scenario, with its open prices nearest to the usual ones.
   *
   * @param usual the state of scenario 0; null for that scenario itself
   * @param kept the balances whose prices stay
   */
  public State withPricesSettled(Case own, State state, @Nullable State usual, BitSet kept) {
    Plan plan = own.plan;
    return cleared(
        own,
        state,
        plan != null
            ? plan.usualPrices()
            : usual == null ? new double[state.price.length] : usual.price,
        kept);
  }

  private static State cleared(Case own, State state, double[] usual, BitSet kept) {
    return new Clearing(own.problem, own.scales, state, usual, kept).state();
  }

  /** At a state of a scenario, with so many units of each reserve. */
  public Worth worth(Case own, State state, double[] units) {
    double[] gains = new double[network.agentCount()];
    if (own.plan == null) {
      add(gains, Ledger.of(own.problem.copies().get(0), state), units, 1);
    } else {
      addPlan(gains, own, own.plan, state, units);
    }
    return new Worth(
        firmsOfHolders.stream()
            .mapToDouble(firms -> Arrays.stream(firms).mapToDouble(firm -> gains[firm]).sum())
            .toArray(),
        Arrays.stream(gains).sum());
  }

  /** Adds a multiple of one period to the gains of firms and markets. */
  private void add(double[] gains, Ledger ledger, double[] units, double times) {
    for (int agent = 0; agent < gains.length; agent++) {
      gains[agent] +=
          times
              * (agent < network.firmCount
                  ? ledger.profit(agent)
                  : ledger.buyerSurplus(agent - network.firmCount));
    }
    for (int r = 0; r < units.length; r++) {
      if (!game.isOfGoods(r)) {
        int pool = game.poolOf(r);
        double granted = ledger.terms().factors.capacity(network.keeperOf(pool)) * units[r];
        options.payOnResource(
            gains,
            ledger.state(),
            pool,
            game.reserves.get(r),
            times * granted * ledger.state().price[pool]);
      }
    }
  }

  private void addPlan(double[] gains, Case own, Plan plan, State state, double[] units) {
    Outlook outlook = Objects.requireNonNull(game.outlook());
    int reach = plan.forecast.horizon();
    add(gains, Ledger.of(outlook.terms, outlook.steady), units, -reach);
    State sold = outlook.steady.copy();
    Arrays.fill(sold.flow, 0);
    for (int period = 0; period < reach; period++) {
      State slice = plan.slice(state, period);
      Arrays.setAll(sold.flow, activity -> sold.flow[activity] + slice.flow[activity]);
      add(
          gains,
          Ledger.of(plan.copies().get(period), slice, passage(plan, state, period)),
          units,
          1);
    }
    double[] left = plan.leftAtEnd(state);
    Goods usual = outlook.goods();
    double[] before = ownGoods(usual);
    double[] rents = own.rents(state.price);
    for (Case.Grant grant : own.grants) {
      int r = grant.reserve();
      if (game.isOfGoods(r)) {
        before[game.poolOf(r)] += units[r];
        if (options.isAtOthersFirm(game.reserves.get(r), game.poolOf(r))) {
          double destroyed = (1 - grant.units()) * own.setAgainst(r) * units[r];
          options.payOnGoods(
              gains,
              sold,
              game.poolOf(r),
              game.reserves.get(r),
              rents[r] * units[r] + destroyed,
              destroyed);
        }
      }
    }
    double[] lacking = new double[before.length];
    for (int good = 0; good < network.numbering.resource(0); good++) {
      lacking[good] = before[good] + usual.onTheWay(good) - left[good];
      boolean isMarket = good < network.marketCount;
      double value =
          isMarket && outlook.terms.demand.listed[good]
              ? outlook.terms.demand.maxPrice[good]
              : outlook.value[good];
      double keeping =
          isMarket
              ? Objects.requireNonNullElse(network.market(good).demand().waitingCost(), 0.0)
              : game.holdingCost(good);
      double kept = 0;
      for (int period = 0; keeping > 0 && period < reach; period++) {
        kept += flow(plan, state, isMarket ? Plan.Role.WAIT : Plan.Role.STORE, good, period);
      }
      gains[network.keeperOf(good)] -= value * lacking[good] + keeping * kept;
    }
    Refills.addMarkups(gains, lacking, outlook);
  }

  /** By good: what is on hand without the reserves. */
  private double[] ownGoods(Goods usual) {
    double[] own = usual.onHand.clone();
    IntStream.range(0, game.reserves.size())
        .filter(game::isOfGoods)
        .forEach(r -> own[game.poolOf(r)] = game.ownTarget(r));
    return own;
  }

  /** What the model's own inventories cost in a usual period. */
  public double holdingWithoutReserves() {
    Outlook outlook = game.outlook();
    if (outlook == null) {
      return 0;
    }
    double[] own = ownGoods(outlook.goods());
    return IntStream.range(network.marketCount, network.numbering.resource(0))
        .mapToDouble(good -> own[good] * game.holdingCost(good))
        .sum();
  }

  private Passage passage(Plan plan, State state, int period) {
    double[] prices = new double[network.linkCount];
    Arrays.setAll(prices, link -> plan.linkPrice(link, period, state));
    double[] arrived = new double[network.marketCount];
    double[] waited = new double[network.marketCount];
    for (int market = 0; market < arrived.length; market++) {
      int balance = plan.balanceIn(period, market);
      waited[market] = flow(plan, state, Plan.Role.WAIT, market, period - 1);
      arrived[market] =
          plan.economy.supply[balance]
              + state.netSupply(balance)
              + waited[market]
              - flow(plan, state, Plan.Role.WAIT, market, period);
    }
    return new Passage(prices, arrived, waited, Objects.requireNonNull(game.outlook()).steady.flow);
  }

  private static double flow(Plan plan, State state, Plan.Role role, int origin, int period) {
    int activity = plan.activity(role, origin, period);
    return activity == NONE ? 0 : state.flow[activity];
  }

  /** By holder and then by scenario: its profit over the window, after its reserves' cost. */
  public double[][] profits(List<Worth> worths, double[] units) {
    double[][] profits = new double[firmsOfHolders.size()][worths.size()];
    for (int holder = 0; holder < profits.length; holder++) {
      int own = holder;
      double cost =
          IntStream.range(0, units.length)
              .filter(r -> game.holderOf[r] == own)
              .mapToDouble(r -> game.cost(r, units[r]))
              .sum();
      double certain =
          game.window * ((game.isCertain(0) ? worths.get(0).profits()[own] : 0) - cost);
      Arrays.setAll(
          profits[own], s -> certain + (game.isCertain(s) ? 0 : worths.get(s).profits()[own]));
    }
    return profits;
  }

  public double[][] profits(Choice choice) {
    return profits(worths(choice), choice.units());
  }

  /** Of every scenario. */
  public List<Worth> worths(Choice choice) {
    return game.inEach(own -> worth(own, choice.states().get(own.number).in(own), choice.units()));
  }
}
