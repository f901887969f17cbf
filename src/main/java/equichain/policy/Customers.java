package equichain.policy;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.time.Goods;
import equichain.model.Demand;
import equichain.model.Limits;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The markets' buyers, who want what they would buy at the usual prices. A market orders as a
 * base-stock store with no target would, so that it looks ahead where goods take time to reach it.
 */
final class Customers {
  private static final int FOR_EVER = Integer.MAX_VALUE;

  /** By market, in the latest period: the demand that it passed on to its sellers. */
  final double[] demand;

  final double[] served;
  final double[] lost;

  private final double[] arrives;
  private final Routine usual;
  private final OrderBook book;
  private final OrderRouting routing;
  private final Goods goods;
  private final OrderQueue[] waiting;

  /** By market: the periods that its buyers wait. */
  private final int[] patience;

  /** By market: the most that it gets, which is a limit only where the usual state is sold out. */
  private final double[] most;

  /**
   * By market: what it usually takes only because it is free, as of a product made for a
   * by-product.
   */
  private final double[] glut;

  /** By market: its usual sales for each unit that it wants, which takes out the opening's dust. */
  private final double[] fit;

  /** By market: the demand that it expects under the terms in force, over the usual. */
  private final double[] growth;

  Customers(Wiring wiring, Routine usual, OrderBook book, OrderRouting routing, Goods goods) {
    Network network = wiring.network;
    arrives = wiring.arrives;
    this.usual = usual;
    this.book = book;
    this.routing = routing;
    this.goods = goods;
    demand = new double[network.marketCount];
    served = new double[demand.length];
    lost = new double[demand.length];
    most = new double[demand.length];
    glut = new double[demand.length];
    fit = new double[demand.length];
    growth = new double[demand.length];
    patience = new int[demand.length];
    Arrays.setAll(patience, market -> patienceOf(network.market(market).demand()));
    waiting = new OrderQueue[demand.length];
    Arrays.setAll(waiting, k -> new OrderQueue(patience[k] == FOR_EVER ? 2 : patience[k] + 2));
  }

  private static int patienceOf(Demand demand) {
    Double cost = demand.waitingCost();
    double periods = cost == null ? 0 : demand.maxPrice() / cost + Tolerance.TYPED;
    return periods < 2.0 * Limits.PERIODS ? (int) periods : FOR_EVER;
  }

  /** Takes up new terms, or a new phase of the usual cycle. */
  void face(DemandCurves curves) {
    DemandCurves normal = usual.now().given.terms().demand;
    State state = usual.state();
    for (int market = 0; market < demand.length; market++) {
      double sold = usual.now().given.sold()[market];
      double wanted = normal.nearest(market, state.price, sold);
      double slack = Tolerance.SAME_STATE * Math.max(sold, wanted) + usual.dust[market];
      boolean pricedOut = normal.respondsToPrice(market) && sold <= usual.dust[market];
      boolean soldOut = pricedOut || sold < wanted - slack;
      most[market] = soldOut ? sold : Double.POSITIVE_INFINITY;
      glut[market] = sold > wanted + slack ? sold - wanted : 0;
      fit[market] =
          normal.respondsToPrice(market) && !soldOut && glut[market] == 0 ? sold / wanted : 1;
      double factor = curves.levelFor(market, 1) / normal.levelFor(market, 1);
      factor = Double.isNaN(factor) ? 1 : factor;
      growth[market] = soldOut && sold > 0 ? Math.min(1, factor * wanted / sold) : factor;
    }
  }

  /**
   * @param drawn by market: how its random parameter has come out
   * @param onTheWay by balance
   */
  void order(int period, DemandCurves curves, IntToDoubleFunction drawn, double[] onTheWay) {
    for (int market = 0; market < demand.length; market++) {
      // A newsvendor buys before it knows its demand.
      double wanted =
          curves.hasBids(market)
              ? growth[market] * usual.now().given.sold()[market]
              : fit[market]
                  * Math.max(
                      0, curves.drawn(market, drawn.applyAsDouble(market), usual.state().price));
      lost[market] = Math.max(0, wanted - most[market]);
      demand[market] = wanted - lost[market] + glut[market];
      if (demand[market] > 0) {
        waiting[market].add(period, demand[market]);
      }
      double coming = goods.onHand[market] + onTheWay[market] + book.unshippedTo(market);
      double level = growth[market] * usual.now().onOrder[market];
      routing.order(market, Math.max(0, level + waiting[market].total() - coming));
    }
  }

  /** Hands out what has arrived, the longest waiting first. Those out of patience then leave. */
  void serve(int period) {
    for (int market = 0; market < demand.length; market++) {
      OrderQueue queue = waiting[market];
      served[market] = Math.min(goods.onHand[market], queue.total());
      goods.onHand[market] -= served[market];
      queue.takeOldest(served[market]);
      double leaving = 0;
      while (!queue.isEmpty() && period - queue.oldestPeriod() >= patience[market]) {
        leaving += queue.oldestAmount();
        queue.takeOldest(queue.oldestAmount());
      }
      if (leaving > 0) {
        cancel(market, leaving);
      }
      lost[market] += Math.max(0, leaving - glut[market]);
      goods.backlog[market] = queue.total();
    }
  }

  private void cancel(int market, double amount) {
    double open = 0;
    for (int link : usual.sources[market]) {
      open += arrives[link] * book.open(link);
    }
    double share = amount >= open - usual.dust[market] ? 1 : amount / open;
    for (int link : usual.sources[market]) {
      book.waiting[link].takeOldest(share * book.open(link));
    }
  }

  void copyFrom(Customers other) {
    for (int market = 0; market < waiting.length; market++) {
      waiting[market].copyFrom(other.waiting[market]);
    }
  }
}
