package equichain.policy;

import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;
import sim.engine.SimState;
import sim.engine.Steppable;

/** A supply chain whose stores order by policies. It moves a run's goods, period by period. */
@Internal
public final class PolicyChain {
  /** A firm on MASON's schedule. It has two turns in a period: to order, and to make and ship. */
  @SuppressWarnings("serial")
  private final class FirmTurn implements Steppable {
    private final int firm;

    FirmTurn(int firm) {
      this.firm = firm;
    }

    @Override
    public void step(SimState state) {
      if (shipping) {
        fulfilment.makeAndShip(firm);
      } else {
        replenishment.order(firm, period);
      }
    }
  }

  final Wiring wiring;
  final Routine usual;
  private final Scales scales;
  private final Goods goods;
  private final OrderBook book;
  private final OrderRouting routing;
  private final Customers customers;
  private final Replenishment replenishment;
  private final Fulfilment fulfilment;
  private final GoodsAudit audit;
  private final Sequence downstreamFirst;
  private final Sequence upstreamFirst;
  private final Waste waste;

  /** By balance, once the period's goods have arrived. */
  private final double[] onTheWay;

  private @Nullable Terms faced;
  private int period;
  private boolean shipping;

  /**
   * Fills the goods for the start of a run, and moves them from then on.
   *
   * @param cycle the undisrupted state, from period 0 until it repeats
   * @param unitCost by link: what a unit costs its buyer
   * @param own gives a store's rule from its id, or null for the model's policy
   */
  public PolicyChain(
      List<UsualPeriod> cycle,
      double[] unitCost,
      Inventories inventories,
      Function<String, @Nullable OrderRule> own,
      Scales scales,
      Goods goods,
      int firstPeriod) {
    this.scales = scales;
    this.goods = goods;
    Terms normal = cycle.get(0).terms();
    wiring = new Wiring(normal.network);
    usual = new Routine(wiring, cycle, unitCost, scales);
    goods.copyFrom(usual.goodsBefore(firstPeriod));
    onTheWay = new double[goods.onHand.length];
    book = new OrderBook(wiring, usual, firstPeriod);
    routing = new OrderRouting(wiring, usual, book, goods.onHand, tooDear(normal, unitCost));
    customers = new Customers(wiring, usual, book, routing, goods);
    waste = new Waste(wiring, inventories, goods.onHand);
    replenishment =
        new Replenishment(wiring, usual, book, routing, goods.onHand, onTheWay, waste.spoilt);
    replenishment.open(inventories, own, firstPeriod);
    waste.discard(usual.at(firstPeriod - 1));
    fulfilment = new Fulfilment(wiring, book, goods, normal);
    audit =
        new GoodsAudit(wiring, usual.dust, goods, normal, waste.anySpoils() ? inventories : null);
    Steppable[] firms =
        Arrays.stream(normal.network.upstreamFirst)
            .mapToObj(FirmTurn::new)
            .toArray(Steppable[]::new);
    upstreamFirst = new Sequence(firms);
    downstreamFirst =
        new Sequence(
            IntStream.range(0, firms.length)
                .mapToObj(i -> firms[firms.length - 1 - i])
                .toArray(Steppable[]::new));
  }

  /** By link: whether it leads to buyers who would not pay what its goods cost. */
  private static boolean[] tooDear(Terms normal, double[] unitCost) {
    boolean[] tooDear = new boolean[unitCost.length];
    for (int link = 0; link < tooDear.length; link++) {
      int market = normal.network.marketOf(link);
      tooDear[link] =
          market >= 0
              && unitCost[link] / normal.network.structure.arrives(link)
                  > (1 + Tolerance.DUST) * normal.demand.maxPrice[market];
    }
    return tooDear;
  }

  /**
   * Plays the period after the last.
   *
   * @param drawn by market: how its random parameter has come out
   */
  @SuppressWarnings("ReferenceEquality") // A run makes new terms only when they change.
  public void play(SimState run, int next, Terms terms, IntToDoubleFunction drawn) {
    period = next;
    Routine.Phase last = usual.now();
    usual.moveTo(period);
    if (terms != faced || usual.now() != last) {
      faced = terms;
      routing.face(terms);
      customers.face(terms.demand);
      fulfilment.face(terms);
      audit.face(terms);
    }
    waste.spoil();
    goods.takeIn();
    goods.sumOnTheWay(onTheWay);
    book.begin(period);

    routing.beginPeriod();
    customers.order(period, terms.demand, drawn, onTheWay);
    shipping = false;
    downstreamFirst.step(run);

    fulfilment.shareResources();
    shipping = true;
    upstreamFirst.step(run);
    customers.serve(period);
    waste.discard(usual.now());
    audit.check(period, fulfilment.flow, customers.served, goods.onHand);
  }

  /** By link and then by work, in the latest period. Callers must leave all such arrays alone. */
  public double[] flows() {
    return fulfilment.flow;
  }

  /** By market: the goods that its buyers got in the latest period. */
  public double[] served() {
    return customers.served;
  }

  /** By market: the demand that was given up in the latest period. */
  public double[] lost() {
    return customers.lost;
  }

  /** By market: the demand that its sellers met with in the latest period. */
  double[] demand() {
    return customers.demand;
  }

  /** By firm, in the latest period. */
  public double[] orderCosts() {
    return replenishment.orderCosts;
  }

  /** By firm, and each firm's product first. */
  public List<Store> stores() {
    return replenishment.stores;
  }

  /** By a store's balance: its order in the latest period. */
  public double[] ordered() {
    return replenishment.ordered;
  }

  /** What a store's customers, or its firm's open work, still wait for. */
  public double owed(Store store) {
    return replenishment.owed(store);
  }

  /** What is ordered of a link or a work, has reached its firm, and has not started. */
  public double open(int activity) {
    return book.open(activity);
  }

  public boolean hasOrderCosts() {
    return stores().stream().anyMatch(store -> policyOf(store).orderCost > 0);
  }

  /**
   * Whether a disruption may leave some store's orders out of step with the baseline's for good.
   */
  public boolean ordersInBatches() {
    return stores().stream().anyMatch(store -> policyOf(store).ordersInBatches());
  }

  private StorePolicy policyOf(Store store) {
    return replenishment.policy(store.balance());
  }

  /** Whether its goods, orders and forecasts are those of another chain after the same period. */
  public boolean isNear(PolicyChain other) {
    Structure structure = wiring.structure;
    return goods.isNear(other.goods, scales, Tolerance.SAME_STATE)
        && IntStream.range(0, wiring.activityCount)
            .allMatch(a -> isSlight(book.gap(a, other.book), structure.to[a]))
        && stores().stream()
            .allMatch(one -> isSlight(policyOf(one).gap(other.policyOf(one)), one.balance()));
  }

  private boolean isSlight(double gap, int balance) {
    return gap <= Tolerance.SAME_STATE * scales.flowAt(balance);
  }

  /** Takes on all that another chain has after the same period, but for what own rules remember. */
  public void copyFrom(PolicyChain other) {
    goods.copyFrom(other.goods);
    audit.restart(goods);
    book.copyFrom(other.book);
    routing.copyFrom(other.routing);
    customers.copyFrom(other.customers);
    stores().forEach(store -> policyOf(store).copyFrom(other.policyOf(store)));
  }
}
