package equichain.simulation;

import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.time.Goods;
import java.util.Arrays;

/**
 * Serves demand that was drawn after the plan in force was made. At the plan's prices, a market's
 * usual sellers send it more from what they have or can make at once, or keep what it does not
 * want. All other trade goes as planned.
 */
final class ShelfSales {
  private final Terms terms;
  private final Structure structure;
  private final double[] flow;

  /** By balance: what the period's activities leave of it. */
  private final double[] spare;

  private ShelfSales(Terms terms, State shipped, Goods goods) {
    this.terms = terms;
    structure = shipped.structure;
    flow = shipped.flow;
    spare = terms.economy.supply.clone();
    Arrays.setAll(spare, b -> Math.max(0, spare[b]) + goods.onHand[b] + goods.arriving(b, 0));
    for (int activity = 0; activity < flow.length; activity++) {
      book(activity, flow[activity]);
    }
  }

  /**
   * Changes the planned state in place, and leaves it feasible.
   *
   * @param lastSent by link: above 0 for those that have lately served their market
   */
  static void serve(Terms terms, State planned, Goods goods, double[] lastSent) {
    Shipping.makeFeasible(terms, planned, goods);
    ShelfSales sales = new ShelfSales(terms, planned, goods);
    for (int market = 0; market < terms.network.marketCount; market++) {
      if (terms.network.market(market).demand().isDrawnFirst()) {
        int[] usual =
            Arrays.stream(terms.network.into(market))
                .filter(link -> terms.leadTime(link) == 0)
                .filter(link -> planned.flow[link] > 0 || lastSent[link] > 0)
                .toArray();
        double wanted = terms.demand.at(market, planned.price) + goods.backlog[market];
        sales.topUp(market, usual, wanted);
      }
    }
  }

  /** First in proportion to the planned sales, and then from whoever has any left. */
  private void topUp(int market, int[] links, double wanted) {
    double lacking = wanted - spare[market];
    double planned = Arrays.stream(links).mapToDouble(link -> flow[link]).sum();
    for (int i = 0; planned > 0 && i < links.length; i++) {
      send(links[i], lacking * flow[links[i]] / planned);
    }
    for (int link : links) {
      send(link, wanted - spare[market]);
    }
  }

  private void send(int link, double lacking) {
    double wanted = lacking / structure.arrives(link);
    int shelf = structure.from[link];
    int work = structure.activity(terms.network.seller[link]);
    if (structure.to[work] == shelf && terms.leadTime(work) == 0) {
      raise(work, Math.min(wanted, terms.costs.capacity[link] - flow[link]) - spare[shelf]);
    }
    raise(link, wanted);
  }

  private void raise(int activity, double wanted) {
    double[] most = {Math.min(wanted, terms.costs.capacity[activity] - flow[activity])};
    structure.visit(
        activity,
        (balance, units) ->
            most[0] = units < 0 ? Math.min(most[0], spare[balance] / -units) : most[0]);
    if (most[0] > 0) {
      flow[activity] += most[0];
      book(activity, most[0]);
    }
  }

  private void book(int activity, double quantity) {
    boolean atOnce = terms.leadTime(activity) == 0;
    structure.visit(
        activity, (balance, units) -> spare[balance] += units < 0 || atOnce ? units * quantity : 0);
  }
}
