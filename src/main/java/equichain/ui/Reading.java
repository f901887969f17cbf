package equichain.ui;

import equichain.accounts.Accounts;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A copy of where all agents stand at one moment. Nothing changes it, so any thread may read it.
 */
final class Reading {
  /** In scales. Less than this is what the agents' tolerance leaves, and counts as nothing. */
  private static final double DUST = 1e-6;

  /**
   * What holds for as long as the terms do.
   *
   * @param solved the solver's equilibrium; null if it found none
   */
  record Setting(
      Terms terms, Scales scales, @Nullable State solved, List<Solution.OpenPrice> openPrices) {}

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
  final double[] offer;
  final double[] order;

  /** By firm; null at the solver's equilibrium. */
  final double @Nullable [] stock;

  /** Null until a period has closed, and at the solver's equilibrium. */
  final @Nullable Books books;

  private final double[] openingPrices;

  Reading(
      Moment moment,
      Setting setting,
      Simulation simulation,
      @Nullable Books books,
      double[] openingPrices) {
    this.moment = moment;
    this.setting = setting;
    this.books = books;
    this.openingPrices = openingPrices;
    terms = setting.terms();
    network = terms.network;
    state = simulation.agents().state().copy();
    offer = copy(network.linkCount, simulation.agents()::offer);
    order = copy(network.linkCount, simulation.agents()::order);
    stock = copy(network.firmCount, simulation::stock);
  }

  private Reading(Reading agents, State solved) {
    moment = agents.moment;
    setting = agents.setting;
    terms = agents.terms;
    network = agents.network;
    openingPrices = agents.openingPrices;
    state = solved;
    offer = solved.flow;
    order = solved.flow;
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
    State solved = setting.solved();
    return solved == null ? null : new Reading(this, solved);
  }

  /** A market's demand under the terms in force, at the opening prices and with no random draw. */
  double usualDemand(int market) {
    return Math.max(0, terms.demand.at(market, openingPrices));
  }

  double flowDust() {
    return DUST * setting.scales().typical().flow();
  }

  double priceDust() {
    return DUST * setting.scales().typical().price();
  }

  /** The capacity in force of a firm or link. */
  double capacity(int object) {
    return object < network.firmCount
        ? terms.capacity(object)
        : terms.costs.capacity[object - network.agentCount()];
  }

  /** A firm's throughput or a link's flow. */
  double load(int object) {
    return object < network.firmCount
        ? state.throughput(object)
        : state.flow[object - network.agentCount()];
  }

  /** Whether a firm or link is open and uses all of its capacity. */
  boolean isFull(int object) {
    return capacity(object) > 0 && load(object) >= capacity(object) - flowDust();
  }

  /** Whether a link's buyer is a firm with no capacity. */
  boolean hasClosedBuyer(int link) {
    return network.marketOf(link) < 0 && capacity(network.buyer[link]) == 0;
  }

  /** NaN where the buyer is closed: any low enough price would do there. */
  double linkPrice(int link) {
    return hasClosedBuyer(link) ? Double.NaN : terms.economy.linkPrice(link, state);
  }

  boolean isAtPriceCap(int market) {
    return state.price[market] >= terms.demand.maxPrice[market] - priceDust();
  }
}
