package equichain.ui.playback;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
import equichain.model.Internal;
import equichain.simulation.Simulation;
import equichain.view.Holding;
import equichain.view.Loads;
import equichain.view.Negligible;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A copy of where all agents stand at one moment. Nothing changes it, so any thread may read it.
 */
@Internal
public final class Reading {
  /**
   * What holds for as long as the terms do.
   *
   * @param solved the solver's equilibrium; null if it found none
   */
  public record Setting(
      Terms terms,
      Closures closures,
      Scales scales,
      @Nullable Trade solved,
      List<Solution.OpenPrice> openPrices) {}

  /** The accounts of a closed period. */
  public static final class Books {
    public final double[] profit;
    public final double[] wanted;
    public final double[] served;

    Books(Network network, Accounts accounts) {
      profit = copy(network.firmCount, accounts::profit);
      wanted = copy(network.marketCount, accounts::wanted);
      served = copy(network.marketCount, accounts::served);
    }
  }

  public final Moment moment;
  public final Setting setting;
  public final Terms terms;
  public final Network network;
  public final State state;
  public final Negligible dust;
  public final Loads loads;
  public final double[] offer;
  public final double[] order;

  /** By firm; null at the solver's equilibrium. */
  public final double @Nullable [] stock;

  /** Null until a period has closed, and at the solver's equilibrium. */
  public final @Nullable Books books;

  /** Null without time, until the opening has ended, and at the solver's equilibrium. */
  public final @Nullable Stores stores;

  /** The opening's. */
  public final State usual;

  private final double @Nullable [] plannedPrices;

  Reading(
      Moment moment,
      Setting setting,
      Simulation simulation,
      @Nullable Books books,
      @Nullable Stores stores,
      State usual) {
    this.moment = moment;
    this.setting = setting;
    this.books = books;
    this.stores = stores;
    this.usual = usual;
    terms = setting.terms();
    network = terms.network;
    Trade trade = Trade.ofAgents(simulation);
    state = trade.state();
    plannedPrices = trade.plannedPrices();
    dust = new Negligible(network, setting.scales());
    loads = new Loads(terms, setting.closures(), dust, state);
    offer = trade.offer();
    order = trade.order();
    stock = copy(network.firmCount, simulation::stock);
  }

  private Reading(Reading agents, Trade solved) {
    moment = agents.moment;
    setting = agents.setting;
    terms = agents.terms;
    network = agents.network;
    usual = agents.usual;
    stores = null;
    state = solved.state();
    plannedPrices = solved.plannedPrices();
    dust = agents.dust;
    loads = new Loads(terms, setting.closures(), dust, state);
    offer = solved.offer();
    order = solved.order();
    stock = null;
    books = null;
  }

  private static double[] copy(int count, IntToDoubleFunction value) {
    double[] copy = new double[count];
    Arrays.setAll(copy, value);
    return copy;
  }

  /** The same moment as the solver has it; null if the solver failed. */
  public @Nullable Reading atEquilibrium() {
    Trade solved = setting.solved();
    return solved == null ? null : new Reading(this, solved);
  }

  /** Whether the run has stores and plans to show, once its opening has ended. */
  public boolean hasStoresAndPlans() {
    return network.isInTime();
  }

  /** An amount of one of a firm's goods; NaN where there are no {@link #stores}. */
  public double held(Holding holding, Function<Stores, double[]> amounts) {
    if (stores == null) {
      return Double.NaN;
    }
    double[] byBalance = amounts.apply(stores);
    return holding.total(balance -> byBalance[balance], dust);
  }

  /** The goods that an agent aims to keep some of. */
  public List<Holding> withTargets(int agent) {
    return stores == null || agent >= network.firmCount
        ? List.of()
        : Holding.of(network, agent).stream()
            .filter(holding -> held(holding, all -> all.target) > 0)
            .toList();
  }

  /** A market's demand under the terms in force, at the opening prices and with no random draw. */
  public double usualDemand(int market) {
    return Math.max(0, terms.demand.wanted(market, usual.price));
  }

  /** A market's price as a share of its opening price; NaN if that was 0. */
  double priceIndex(int market) {
    double opening = usual.price[market];
    return opening > dust.priceAt(market) ? state.price[market] / opening : Double.NaN;
  }

  /** The capacity in force of a firm, link or resource. */
  public double capacity(int object) {
    return terms.capacity(object);
  }

  public double load(int object) {
    return loads.load(object);
  }

  public boolean isIdle(int object) {
    return !(load(object) > dust.flow(object));
  }

  public boolean isFull(int object) {
    return loads.isFull(object);
  }

  /** Whether a firm can make nothing: it has no capacity, or lacks an input or a resource. */
  public boolean cannotWork(int firm) {
    return loads.isClosed(firm);
  }

  /** Whether a link's buyer is a firm that cannot work. */
  public boolean hasClosedBuyer(int link) {
    // In time, a closed firm still receives goods.
    return !isPlanned() && network.marketOf(link) < 0 && cannotWork(network.buyer[link]);
  }

  /** Whether stores have ordered by their policies, so that prices explain nothing. */
  public boolean isByPolicies() {
    return network.model.ordersByPolicies() && moment.period() != null;
  }

  /** Whether this is one period of a plan, whose prices do not balance within it. */
  public boolean isPlanned() {
    return plannedPrices != null;
  }

  /** What a unit at one of a firm's inputs is worth; NaN where many values would do. */
  public double inputValue(int firm, int balance) {
    return cannotWork(firm) && setting.closures().lackedBy(network.activity(firm)) != balance
        ? Double.NaN
        : state.price[balance];
  }

  /** NaN where the buyer is closed: any low enough price would do there. */
  public double linkPrice(int link) {
    if (plannedPrices != null) {
      return plannedPrices[link];
    }
    boolean isOpen =
        network.marketOf(link) < 0
            && !network.contracts.covers(link)
            && Double.isNaN(inputValue(network.buyer[link], network.structure.to[link]));
    return isOpen ? Double.NaN : Ledger.linkPrice(terms, state, link);
  }

  public boolean isAtPriceCap(int market) {
    return state.price[market] >= terms.demand.maxPrice[market] - dust.priceAt(market);
  }

  /** A sum in four digits, with the model's word for its money. */
  public String money(double amount, double dust) {
    String unit = network.model.units().money();
    return Wording.brief(amount, dust) + (unit == null ? "" : " " + unit);
  }
}
