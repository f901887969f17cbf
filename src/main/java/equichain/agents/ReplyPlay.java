package equichain.agents;

import equichain.conditions.PlainReply;
import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Demand;
import equichain.model.Keywords;
import equichain.model.ModelException;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The myopic rule and fictitious play. Each firm moves a share of the way to its plain best reply,
 * to the last round or to the average of all rounds, and markets clear at once.
 */
final class ReplyPlay implements Play {
  /** In flow scales. It stands in for an unbounded reply, which then counts as diverged. */
  private static final double REACH = 1e18;

  private static final int MOST_CLEARING_SWEEPS = 1000;

  private final Board board;
  private final Network network;
  private final Structure structure;
  private final Lineup lineup;

  /** By firm: those that go by their marginal profit, or by a user's rule. */
  private final Map<Integer, SalesStep> steps = new HashMap<>();

  private final boolean averages;
  private final State belief;
  private long rounds;
  private boolean hasBegun;

  /** The belief is a state in which to keep the average of all rounds. */
  ReplyPlay(Board board, Lineup lineup, State belief) {
    this.board = board;
    this.lineup = lineup;
    this.belief = belief;
    network = board.news.network();
    structure = board.structure;
    averages = Arrays.stream(board.part.works).anyMatch(lineup::averages);
    for (int firm : board.part.works) {
      if (lineup.goesByConditions(firm)) {
        steps.put(firm, new SalesStep(board, firm, lineup.onConditions(firm)));
      }
    }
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
                + " resells or buys inputs, and nothing would set the price that it buys at"
                + mend);
      }
      if (!network.firm(firm).byproducts().isEmpty()) {
        throw new ModelException(
            "simulation.rule",
            rule
                + " is for firms with one product, but "
                + network.id(firm)
                + " has by-products"
                + mend);
      }
    }
    if (!network.shares.mixes.isEmpty()) {
      throw new ModelException(
          "simulation.rule",
          rule
              + " has no way to keep the sourcing shares of "
              + network.id(network.shares.mixes.get(0).buyer())
              + mend);
    }
    if (network.resourceCount > 0) {
      throw new ModelException(
          "simulation.rule",
          rule + " has no way to price a resource, such as " + network.resource(0).id() + mend);
    }
    for (int market = 0; market < network.marketCount; market++) {
      if (network.market(market).demand() instanceof Demand.Fixed
          || !network.market(market).demand().bids(network.market(market).risk()).isEmpty()) {
        throw new ModelException(
            "simulation.rule",
            rule
                + " needs markets that clear by price, but the demand of "
                + network.market(market).id()
                + " is fixed, or is no formula in the price"
                + mend);
      }
    }
  }

  @Override
  public void termsChanged() {
    Map<String, Double> given = hasBegun ? Map.of() : network.model.simulation().startValues();
    double[] before = given.isEmpty() ? new double[0] : board.state.marketPrices();
    hasBegun = true;
    clearMarkets();
    for (int market : board.part.markets) {
      // A price that the start names is what firms first reply to, although it clears nothing.
      if (given.containsKey(network.market(market).id())) {
        board.state.price[market] = before[market];
      }
    }
    if (rounds == 0) {
      belief.copyFrom(board.state, board.part);
    }
  }

  @Override
  public void beginRound() {
    rounds++;
    board.seen.copyFrom(board.state, board.part);
  }

  @Override
  public void move(Agent agent) {
    if (agent instanceof FirmAgent firm) {
      reply(firm.work);
    }
  }

  @Override
  public @Nullable State ownViewOf(int firm) {
    return lineup.averages(firm) ? belief : null;
  }

  @Override
  public void afterMove(Agent agent) {
    if (agent instanceof FirmAgent firm) {
      withinCapacities(firm.work, board.state);
      if (!board.isSimultaneous()) {
        clearMarkets();
        remember(firm.work);
      }
    }
  }

  /** These rules never play a plan. */
  private Terms terms() {
    return Objects.requireNonNull(board.news.problem().asTerms());
  }

  private void reply(int firm) {
    Terms terms = terms();
    State state = board.state;
    State view = withinCapacities(firm, lineup.averages(firm) ? belief : board.seen);
    PlainReply reply =
        new PlainReply(
            terms,
            board.scales,
            firm,
            view,
            REACH,
            market -> view.spillover[groupOf(firm, market)]);
    state.price[structure.output(firm)] = reply.value();
    SalesStep sales = steps.get(firm);
    if (sales != null) {
      sales.move(view);
      return;
    }
    double step = Objects.requireNonNullElse(lineup.stepOf(firm), 1.0);
    int[] links = network.outgoing[firm];
    for (int i = 0; i < links.length; i++) {
      state.flow[links[i]] =
          Math.max(0, state.flow[links[i]] + step * (reply.flow(i) - state.flow[links[i]]));
    }
    int draw = structure.stockDraw[firm];
    if (draw != Structure.NONE) {
      state.flow[draw] =
          Math.max(0, state.flow[draw] + step * (reply.fromStock() - state.flow[draw]));
    }
  }

  private int groupOf(int firm, int market) {
    int link =
        Arrays.stream(network.outgoing[firm])
            .filter(one -> network.marketOf(one) == market)
            .findFirst()
            .orElseThrow();
    return structure.sellers.groupOf[link];
  }

  /** Cuts a firm's sales to what its capacities allow, and makes its throughput match them. */
  private State withinCapacities(int firm, State state) {
    Terms terms = terms();
    int[] links = network.outgoing[firm];
    for (int link : links) {
      state.flow[link] = Math.min(state.flow[link], terms.costs.capacity[link]);
    }
    double sales = state.sum(links);
    int draw = structure.stockDraw[firm];
    if (draw != Structure.NONE) {
      state.flow[draw] = Math.min(sales, Math.min(state.flow[draw], terms.stockLimit(firm)));
    }
    state.flow[structure.activity(firm)] =
        Math.min(sales - state.fromStock(firm), terms.capacity(firm));
    double most = terms.capacity(firm) + state.fromStock(firm);
    for (int link : links) {
      state.flow[link] *= sales > most ? most / sales : 1;
    }
    return state;
  }

  @Override
  public void endRound() {
    if (board.isSimultaneous()) {
      clearMarkets();
      for (int firm : board.part.works) {
        remember(firm);
      }
    }
    for (int i = 0; averages && i < board.part.markets.length; i++) {
      average(belief.price, board.state.price, board.part.markets[i]);
    }
    if (averages) {
      belief.copyMarkupsFrom(board.state, board.part);
    }
    board.offerAndOrderTheFlows();
  }

  private void remember(int firm) {
    if (averages) {
      for (int link : network.outgoing[firm]) {
        average(belief.flow, board.state.flow, link);
      }
      for (int source : structure.othersAt[structure.output(firm)]) {
        average(belief.flow, board.state.flow, source);
      }
      belief.price[structure.output(firm)] = board.state.value(firm);
    }
  }

  private void average(double[] means, double[] latest, int i) {
    means[i] += (latest[i] - means[i]) / (double) rounds;
  }

  /** Sweeps over the markets until those with cross terms agree. */
  private void clearMarkets() {
    DemandCurves demand = terms().demand;
    State state = board.state;
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MOST_CLEARING_SWEEPS; sweep++) {
      moved = false;
      for (int k : board.part.markets) {
        double clearing =
            demand.respondsToPrice(k)
                ? demand.priceFor(k, state.delivered(k), demand.crossShift(k, state.price))
                : 0;
        double price = Math.max(0, Math.min(demand.maxPrice[k], clearing));
        moved |= Math.abs(price - state.price[k]) > Tolerance.LAST_DIGIT * price;
        state.price[k] = price;
      }
    }
    for (int k : board.part.markets) {
      boolean capped =
          structure.sellers.haveMarkupsAt(k)
              && demand.maxPrice[k] - state.price[k] <= Tolerance.DUST * board.scales.priceAt(k);
      state.markupCut[k] = capped ? forgoneMarkup(k) : 0;
    }
    findSpillovers(state);
  }

  private void findSpillovers(State state) {
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MOST_CLEARING_SWEEPS; sweep++) {
      moved = false;
      for (int k : board.part.markets) {
        for (int group : structure.sellers.groupsAt[k]) {
          double spillover = board.news.economy().spillover(group, state, state);
          moved |=
              Math.abs(spillover - state.spillover[group])
                  > Tolerance.LAST_DIGIT * Math.abs(spillover);
          state.spillover[group] = spillover;
        }
      }
    }
  }

  /** The share of their markups that a capped market's Cournot sellers do without. */
  private double forgoneMarkup(int market) {
    Terms terms = terms();
    State state = board.state;
    double margins = 0;
    double markups = 0;
    for (int link : network.into(market)) {
      double flow = state.flow[link];
      if (structure.sellers.groupOf[link] != Structure.NONE && flow < terms.costs.capacity[link]) {
        margins +=
            flow
                * (terms.economy.linkPrice(link, state)
                    - state.value(network.seller[link])
                    - terms.economy.dutyOn(link, state.price)
                    - terms.costs.marginal(link, flow)
                    - terms.economy.buyerSlope[link] * flow);
        markups +=
            flow
                * (state.sum(structure.sellers.links[structure.sellers.groupOf[link]])
                    + state.spillover[structure.sellers.groupOf[link]])
                * terms.demand.markupPerUnit(market, state.price[market]);
      }
    }
    return markups > 0 ? Math.max(0, Math.min(1, 1 - margins / markups)) : 1;
  }

  @Override
  public List<Remembered> memory() {
    return averages ? Remembered.of(belief, board.part, board.scales) : List.of();
  }

  @Override
  public boolean adapts() {
    return averages;
  }
}
