package equichain.accounts;

import static equichain.economy.Structure.NONE;

import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.scenario.Case;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.PackedState;
import equichain.economy.scenario.ReserveGame;
import equichain.economy.scenario.UsualState;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.model.Internal;
import equichain.model.Seasons;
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
    /** Of an undisrupted period or cycle, which has its reserves written in. */
    State usualTrade(Problem problem, Scales scales);

    Choice choose(double[] start);
  }

  private final ReserveGame game;
  private final Network network;
  private final Options options;
  private final List<int[]> firmsOfHolders;

  public ReserveAccounts(ReserveGame game) {
    this.game = game;
    network = game.normal().network;
    options = new Options(network);
    firmsOfHolders =
        game.holders().stream()
            .map(holder -> Owners.firmsOf(game.model, holder.owner().id()))
            .toList();
  }

  /**
   * Has an engine choose. In time, events strike a usual state that reserved capacity may change,
   * so the engine chooses again until that state stays as it is.
   */
  public Choice settle(Chooser engine, double[] start) {
    if (!game.model.isInTime()) {
      return tidied(engine.choose(start));
    }
    UsualState usual = usualState(engine, start);
    game.strike(usual);
    Choice choice = engine.choose(start);
    boolean onlyGoods = IntStream.range(0, start.length).allMatch(game::isOfGoods);
    for (int count = 1; count < MOST_STEADY_STATES && choice.settled(); count++) {
      UsualState next = onlyGoods ? usual : usualState(engine, choice.units());
      if (next.hasFlowsOf(usual)) {
        return tidied(choice);
      }
      usual = next;
      game.strike(usual);
      choice = engine.choose(choice.units());
    }
    return choice.unsettled();
  }

  /** In time, with so many units of each reserve, and with its prices settled as a run's are. */
  public UsualState usualState(Chooser engine, double[] units) {
    Terms terms = game.usualTerms(units, Seasons.MEAN);
    State agreed = engine.usualTrade(terms, game.scales);
    State steady =
        new Clearing(terms, game.scales, agreed, new double[agreed.price.length]).state();
    Inventories inventories = new Inventories(network);
    Outlook mean = new Outlook(game.normal(), steady, inventories, game.scales, null);
    if (network.cycleLength() == 1) {
      return new UsualState(mean, mean, steady, game.scales);
    }
    Plan cycle = game.cycleOf(mean, period -> game.usualTerms(units, period));
    agreed = engine.usualTrade(cycle, cycle.scales);
    State paid = new Clearing(cycle, cycle.scales, agreed, cycle.usualPrices()).state();
    // The charges have decided when goods are built ahead. Events' plans do without them.
    Outlook cyclic =
        mean.inCycle(cycle.withChargesAsCosts(), paid, paid.price, inventories, game.scales, null);
    return new UsualState(mean, cyclic, paid, cycle.scales);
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
    double[] wished =
        plan != null
            ? plan.usualPrices()
            : usual == null ? new double[state.price.length] : usual.price;
    return new Clearing(own.problem, own.scales, state, wished, kept).state();
  }

  /** At a state of a scenario, with so many units of each reserve. */
  public Worth worth(Case own, State state, double[] units) {
    double[] gains = new double[network.agentCount()];
    if (own.plan == null) {
      add(gains, Ledger.of(own.problem.copies().get(0), state), units, 1);
    } else if (own.number == 0) {
      addPeriods(
          gains, own.plan, state, units, 0, network.cycleLength(), 1.0 / network.cycleLength());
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

  /** Adds a multiple of some periods of a plan, with what it costs to keep goods and to wait. */
  private void addPeriods(
      double[] gains, Plan plan, State state, double[] units, int first, int end, double times) {
    for (int period = first; period < end; period++) {
      Terms terms =
          plan.copies().get(Math.floorMod(period - plan.firstPeriod, plan.copies().size()));
      add(
          gains,
          Ledger.of(terms, plan.slice(state, period), passage(plan, state, period)),
          units,
          times);
      for (int good = 0; good < network.numbering.resource(0); good++) {
        double keeping =
            good < network.marketCount
                ? Objects.requireNonNullElse(network.market(good).demand().waitingCost(), 0.0)
                : game.holdingCost(good);
        gains[network.keeperOf(good)] -=
            keeping == 0 ? 0 : times * keeping * carried(plan, state, good, period);
      }
    }
  }

  private void addPlan(double[] gains, Case own, Plan plan, State state, double[] units) {
    Outlook outlook = usual().outlook();
    int first = plan.firstPeriod;
    int end = first + plan.forecast.horizon();
    Plan cycle = game.scenario(0).plan;
    if (cycle == null) {
      add(gains, Ledger.of(outlook.terms, outlook.steady), units, first - end);
    } else {
      addPeriods(gains, cycle, usual().state(), units, first, end, -1);
    }
    addPeriods(gains, plan, state, units, first, end, 1);
    double[] left = plan.leftAtEnd(state);
    Goods usual = outlook.goods(end);
    double[] target = targets(units);
    double[] lacking = new double[left.length];
    for (int good = 0; good < network.numbering.resource(0); good++) {
      double onHand = usual.onHand[good] + target[good] - outlook.target[good];
      lacking[good] = onHand + usual.onTheWay(good) - left[good];
      boolean isListed = good < network.marketCount && outlook.terms.demand.listed[good];
      double value = isListed ? outlook.terms.demand.maxPrice[good] : outlook.at(end).price()[good];
      gains[network.keeperOf(good)] -= value * lacking[good];
      int kept = plan.activity(Plan.Role.TARGET, good, end - 1);
      if (kept != NONE) {
        // A target is refilled in the cheapest season.
        double drawn = onHand - outlook.at(end - 1).carried()[good] - state.flow[kept];
        gains[network.keeperOf(good)] +=
            drawn * (value - plan.usualPrices()[state.structure.from[kept]]);
      }
    }
    Refills.addMarkups(gains, lacking, outlook);
    payOptionsOnGoods(gains, own, plan, state, units);
  }

  /** By good: its inventory's target, with so many units of each reserve. */
  private double[] targets(double[] units) {
    double[] target = usual().outlook().target.clone();
    int[] ofGoods = IntStream.range(0, units.length).filter(game::isOfGoods).toArray();
    Arrays.stream(ofGoods).forEach(r -> target[game.poolOf(r)] = game.ownTarget(r));
    Arrays.stream(ofGoods).forEach(r -> target[game.poolOf(r)] += units[r]);
    return target;
  }

  private void payOptionsOnGoods(double[] gains, Case own, Plan plan, State state, double[] units) {
    State sold = new State(network.structure);
    for (int copy = 0; copy < plan.copies().size(); copy++) {
      for (int link = 0; link < network.linkCount; link++) {
        sold.flow[link] += state.flow[plan.activityIn(copy, link)];
      }
    }
    double[] rents = own.rents(state.price);
    for (Case.Grant grant : own.grants) {
      int r = grant.reserve();
      if (game.isOfGoods(r) && options.isAtOthersFirm(game.reserves.get(r), game.poolOf(r))) {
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

  private UsualState usual() {
    return Objects.requireNonNull(game.usual());
  }

  /** What the model's own inventories cost in a usual period. */
  public double holdingWithoutReserves() {
    if (game.usual() == null) {
      return 0;
    }
    double[] own = targets(new double[game.reserves.size()]);
    return IntStream.range(network.marketCount, network.numbering.resource(0))
        .mapToDouble(good -> own[good] * game.holdingCost(good))
        .sum();
  }

  private Passage passage(Plan plan, State state, int period) {
    double[] prices = new double[network.linkCount];
    Arrays.setAll(prices, link -> plan.linkPrice(link, period, state));
    double[] arrived = new double[network.marketCount];
    double[] waited = new double[network.marketCount];
    Outlook outlook = usual().outlook();
    for (int market = 0; market < arrived.length; market++) {
      int balance = plan.balance(market, period);
      double before = carried(plan, state, market, period - 1);
      arrived[market] =
          plan.economy.supply[balance]
              + state.netSupply(balance)
              + before
              - carried(plan, state, market, period);
      waited[market] =
          plan.balance(market, period - 1) == NONE
              ? outlook.at(period - 1).carried()[market]
              : before;
    }
    return new Passage(prices, arrived, waited, outlook.steady.flow);
  }

  /** What a period hands on beyond a target, or the demand that it leaves waiting. */
  private double carried(Plan plan, State state, int good, int period) {
    return flow(plan, state, Plan.Role.SEASONAL, good, period)
        + flow(
            plan,
            state,
            good < network.marketCount ? Plan.Role.WAIT : Plan.Role.STORE,
            good,
            period);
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
