package equichain.agents;

import equichain.conditions.PlainReply;
import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Demand;
import equichain.model.Keywords;
import equichain.model.ModelException;
import java.util.List;

/**
 * The myopic rule and fictitious play. Each firm moves a share of the way to its plain best reply,
 * to the last round or to the average of all rounds, and markets clear at once.
 */
final class ReplyPlay implements Play {
  /** In flow scales. It stands in for an unbounded reply, which then counts as diverged. */
  private static final double REACH = 1e18;

  private static final int MOST_CLEARING_SWEEPS = 1000;
  private static final double NEAR_CAP = 1e-6;

  private final Board board;
  private final Network network;
  private final double step;
  private final boolean averages;
  private final State belief;
  private long rounds;

  ReplyPlay(Board board, double step, boolean averages) {
    this.board = board;
    this.step = step;
    this.averages = averages;
    network = board.network;
    belief = averages ? new State(network) : board.seen;
  }

  /** Refuses a network on which these rules are not defined. */
  static void requireFit(Network network) {
    String rule = Keywords.of(network.model.simulation().rule());
    String mend = "; use best-response or gradient";
    for (int firm = 0; firm < network.firmCount; firm++) {
      if (!network.produces(firm)) {
        throw new ModelException(
            "simulation.rule",
            rule
                + " is for producers that sell straight to markets, but "
                + network.id(firm)
                + " resells, and nothing would set the price that it buys at"
                + mend);
      }
    }
    for (int market = 0; market < network.marketCount; market++) {
      if (network.market(market).demand() instanceof Demand.Fixed) {
        throw new ModelException(
            "simulation.rule",
            rule
                + " needs markets that clear by price, but the demand of "
                + network.market(market).id()
                + " is fixed"
                + mend);
      }
    }
  }

  @Override
  public void termsChanged() {
    clearMarkets();
    if (rounds == 0) {
      belief.copyFrom(board.state);
    }
  }

  @Override
  public void beginRound() {
    rounds++;
    board.seen.copyFrom(board.state);
  }

  @Override
  public void move(Agent agent) {
    if (agent instanceof FirmAgent) {
      reply(agent.number);
      if (!board.isSimultaneous()) {
        clearMarkets();
        remember(agent.number);
      }
    }
  }

  private void reply(int firm) {
    Terms terms = board.terms;
    State state = board.state;
    PlainReply reply =
        new PlainReply(
            terms, board.scales, firm, withinCapacities(firm, belief), REACH * board.scales.flow());
    int[] links = network.outgoing[firm];
    for (int i = 0; i < links.length; i++) {
      state.flow[links[i]] =
          Math.max(0, state.flow[links[i]] + step * (reply.flow(i) - state.flow[links[i]]));
    }
    state.fromStock[firm] =
        Math.max(0, state.fromStock[firm] + step * (reply.fromStock() - state.fromStock[firm]));
    state.value[firm] = reply.value();
    withinCapacities(firm, state);
  }

  /** Cuts a firm's sales to what its capacities allow, and makes its throughput match them. */
  private State withinCapacities(int firm, State state) {
    Terms terms = board.terms;
    int[] links = network.outgoing[firm];
    for (int link : links) {
      state.flow[link] = Math.min(state.flow[link], terms.links.capacity[link]);
    }
    double sales = state.sum(links);
    state.fromStock[firm] =
        Math.min(sales, Math.min(state.fromStock[firm], terms.stockLimit[firm]));
    state.throughput[firm] = Math.min(sales - state.fromStock[firm], terms.firms.capacity[firm]);
    double most = terms.firms.capacity[firm] + state.fromStock[firm];
    for (int link : links) {
      state.flow[link] *= sales > most ? most / sales : 1;
    }
    return state;
  }

  @Override
  public void endRound() {
    if (board.isSimultaneous()) {
      clearMarkets();
      for (int firm = 0; firm < network.firmCount; firm++) {
        remember(firm);
      }
    }
    for (int market = 0; averages && market < network.marketCount; market++) {
      average(belief.price, board.state.price, market);
    }
    board.offerAndOrderTheFlows();
  }

  private void remember(int firm) {
    if (averages) {
      for (int link : network.outgoing[firm]) {
        average(belief.flow, board.state.flow, link);
      }
      average(belief.throughput, board.state.throughput, firm);
      average(belief.fromStock, board.state.fromStock, firm);
      belief.value[firm] = board.state.value[firm];
    }
  }

  private void average(double[] means, double[] latest, int i) {
    means[i] += (latest[i] - means[i]) / (double) rounds;
  }

  /** Sweeps over the markets until those with cross terms agree. */
  private void clearMarkets() {
    DemandCurves demand = board.terms.demand;
    State state = board.state;
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MOST_CLEARING_SWEEPS; sweep++) {
      moved = false;
      for (int k = 0; k < network.marketCount; k++) {
        double clearing =
            demand.respondsToPrice(k)
                ? demand.priceFor(k, state.delivered(k), demand.crossShift(k, state.price))
                : 0;
        double price = Math.max(0, Math.min(demand.maxPrice[k], clearing));
        moved |= Math.abs(price - state.price[k]) > 1e-15 * price;
        state.price[k] = price;
      }
    }
    for (int k = 0; k < network.marketCount; k++) {
      boolean capped =
          network.cournotOwners[k] > 0
              && demand.maxPrice[k] - state.price[k] <= NEAR_CAP * board.scales.price();
      state.markupCut[k] = capped ? forgoneMarkup(k) : 0;
    }
  }

  /** The share of their markups that a capped market's Cournot sellers do without. */
  private double forgoneMarkup(int market) {
    Terms terms = board.terms;
    State state = board.state;
    double margins = 0;
    double markups = 0;
    for (int link : network.into(market)) {
      double flow = state.flow[link];
      if (network.saleGroup[link] != Network.NO_GROUP && flow < terms.links.capacity[link]) {
        margins +=
            flow
                * (terms.linkPrice(link, state)
                    - state.value[network.seller[link]]
                    - terms.links.marginal(link, flow));
        markups +=
            flow
                * state.sum(network.groupLinks[network.saleGroup[link]])
                * terms.demand.markupPerUnit(market, state.price[market]);
      }
    }
    return markups > 0 ? Math.max(0, Math.min(1, 1 - margins / markups)) : 1;
  }

  @Override
  public Population.Memory memory() {
    return averages
        ? new Population.Memory(List.of(belief.price), List.of(belief.flow))
        : new Population.Memory(List.of(), List.of());
  }
}
