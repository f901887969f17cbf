package equichain.ui;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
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
final class Reading {
  /**
   * What holds for as long as the terms do.
   *
   * @param solved the solver's equilibrium; null if it found none
   */
  record Setting(
      Terms terms,
      Closures closures,
      Scales scales,
      @Nullable Trade solved,
      List<Solution.OpenPrice> openPrices) {}

  /** The accounts of a closed period. */
  static final class Books {
    final double[] profit;
    final double[] wanted;
    final double[] served;

    Books(Network network, Accounts accounts) {
      profit = copy(network.firmCount, accounts::profit);
      wanted = copy(network.marketCount, accounts::wanted);
      served = copy(network.marketCount, accounts::served);
    }
  }

  final Moment moment;
  final Setting setting;
  final Terms terms;
  final Network network;
  final State state;
  final Negligible dust;
  final Loads loads;
  final double[] offer;
  final double[] order;

  /** By firm; null at the solver's equilibrium. */
  final double @Nullable [] stock;

  /** Null until a period has closed, and at the solver's equilibrium. */
  final @Nullable Books books;

  /** Null without time, until the opening has ended, and at the solver's equilibrium. */
  final @Nullable Stores stores;

  /** The opening's. */
  final State usual;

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
  @Nullable Reading atEquilibrium() {
    Trade solved = setting.solved();
    return solved == null ? null : new Reading(this, solved);
  }

  /** An amount of one of a firm's goods; NaN where there are no {@link #stores}. */
  double held(Holding holding, Function<Stores, double[]> amounts) {
    if (stores == null) {
      return Double.NaN;
    }
    double[] byBalance = amounts.apply(stores);
    return holding.total(balance -> byBalance[balance], dust);
  }

  /** A market's demand under the terms in force, at the opening prices and with no random draw. */
  double usualDemand(int market) {
    return Math.max(0, terms.demand.wanted(market, usual.price));
  }

  /** A market's price as a share of its opening price; NaN if that was 0. */
  double priceIndex(int market) {
    double opening = usual.price[market];
    return opening > dust.priceAt(market) ? state.price[market] / opening : Double.NaN;
  }

  /** The capacity in force of a firm, link or resource. */
  double capacity(int object) {
    return terms.capacity(object);
  }

  double load(int object) {
    return loads.load(object);
  }

  boolean isIdle(int object) {
    return !(load(object) > dust.flow(object));
  }

  boolean isFull(int object) {
    return loads.isFull(object);
  }

  /** Whether a firm can make nothing: it has no capacity, or lacks an input or a resource. */
  boolean cannotWork(int firm) {
    return loads.isClosed(firm);
  }

  /** Whether a link's buyer is a firm that cannot work. */
  boolean hasClosedBuyer(int link) {
    // In time, a closed firm still receives goods.
    return !isPlanned() && network.marketOf(link) < 0 && cannotWork(network.buyer[link]);
  }

  /** Whether this is one period of a plan, whose prices do not balance within it. */
  boolean isPlanned() {
    return plannedPrices != null;
  }

  /** What a unit at one of a firm's inputs is worth; NaN where many values would do. */
  double inputValue(int firm, int balance) {
    return cannotWork(firm) && setting.closures().lackedBy(network.activity(firm)) != balance
        ? Double.NaN
        : state.price[balance];
  }

  /** NaN where the buyer is closed: any low enough price would do there. */
  double linkPrice(int link) {
    if (plannedPrices != null) {
      return plannedPrices[link];
    }
    return network.marketOf(link) < 0
        ? inputValue(network.buyer[link], network.structure.to[link])
        : Ledger.linkPrice(terms, state, link);
  }

  boolean isAtPriceCap(int market) {
    return state.price[market] >= terms.demand.maxPrice[market] - dust.priceAt(market);
  }

  /** A sum in four digits, with the model's word for its money. */
  String money(double amount, double dust) {
    String unit = network.model.units().money();
    return Theme.brief(amount, dust) + (unit == null ? "" : " " + unit);
  }
}
