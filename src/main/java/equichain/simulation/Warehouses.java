package equichain.simulation;

import equichain.accounts.Costs;
import equichain.accounts.Ledger;
import equichain.accounts.Passage;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The goods of a run in time, and the books of what holding them costs. Its trading moves them. */
@Internal
public final class Warehouses {
  private final Network network;
  private final Structure structure;
  private final Inventories inventories;
  private final Rest opening;

  /** By balance: what a unit counts for in the accounts. */
  private final double[] bookValue;

  /** By balance that holds goods. */
  private final int[] keeper;

  private final double[] holdingCost;

  private Goods goods;
  private Outlook aim;

  /** The period that the goods are there for. */
  private int coming;

  /**
   * By firm and then by market, as objects.
   *
   * @param worth of the goods that a period leaves
   * @param charges its costs of holding or waiting
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Books(double[] worth, double[] charges) {}

  /** By firm: the share of its goods that survived the latest period to destroy any. */
  private final Map<Integer, Double> surviving = new HashMap<>();

  private int destroyedIn;

  private Books books;
  private Books booksBefore;

  /** By market, in the latest period. */
  private final double[] lost;

  /**
   * By link into a market: its flow in the latest period in which that market was sent anything.
   */
  private final double[] lastSent;

  /** With the opening's goods as a period begins. */
  Warehouses(Rest opening, Inventories inventories, int period) {
    this.opening = opening;
    this.inventories = inventories;
    aim = opening.outlook;
    network = aim.terms.network;
    structure = network.structure;
    bookValue = aim.value.clone();
    for (int market = 0; market < network.marketCount; market++) {
      if (aim.terms.demand.listed[market]) {
        bookValue[market] = aim.terms.demand.maxPrice[market];
      }
    }
    keeper = new int[network.numbering.resource(0)];
    Arrays.setAll(keeper, network::keeperOf);
    holdingCost = new double[structure.balanceCount];
    Arrays.setAll(holdingCost, balance -> inventories.holdingCost(balance, opening.outlook));
    coming = period;
    goods = opening.goods(period).copy();
    lastSent = aim.steady.flow.clone();
    lost = new double[network.marketCount];
    books = booksOf(goods);
    booksBefore = books;
  }

  /** As the latest period left them. Callers must leave them alone. */
  public Goods goods() {
    return goods;
  }

  public double target(int balance) {
    return aim.target[balance];
  }

  /** The planned demand that the latest period neither served nor kept waiting. */
  public double lost(int market) {
    return lost[market];
  }

  /** The share of its target that the latest period left a good with, up to 1. */
  double filled(int good) {
    double target = aim.targetAfter(good, coming - 1);
    return target == 0 ? 0 : Math.min(1, goods.onHand[good] / target);
  }

  /** The share of a good on hand that survived the start of the latest period. */
  double survived(int good) {
    return destroyedIn == coming - 1 ? surviving.getOrDefault(keeper[good], 1.0) : 1;
  }

  /** What a unit of a good counts for in the accounts. */
  public double bookValue(int balance) {
    return bookValue[balance];
  }

  /** What is paid for a unit on hand for a period. */
  public double holdingCost(int balance) {
    return holdingCost[balance];
  }

  /** Whether the model says what holding a good costs, even if that is nothing. */
  public boolean hasStatedCost(int balance) {
    return inventories.hasStatedCost(balance);
  }

  /** What the latest period would have left, with no disruption and at planned demand. */
  Goods usualGoods() {
    return opening.goods(coming);
  }

  /** What it would then have lost. */
  double usuallyLost(int market) {
    return opening.lost(market, coming - 1);
  }

  void aimAt(Outlook outlook) {
    aim = outlook;
  }

  void resetTo(Goods others) {
    goods = others.copy();
    aim = opening.outlook;
    recount();
  }

  /** Takes the goods as they now are, at nobody's cost. */
  void recount() {
    books = booksOf(goods);
  }

  void destroy(int firm, double survivingShare) {
    if (destroyedIn != coming) {
      surviving.clear();
      destroyedIn = coming;
    }
    surviving.put(firm, survivingShare);
    structure.visit(
        structure.activity(firm), (balance, units) -> goods.onHand[balance] *= survivingShare);
  }

  /** A period of a usual state. In a steady one, no holding changes. */
  Settlement rest(Rest usual) {
    Settlement shipped = usual.shipped(coming);
    Passage passage = shipped.passage();
    double[] sent = passage == null ? shipped.shipped().flow : passage.lastSent();
    System.arraycopy(sent, 0, lastSent, 0, sent.length);
    Arrays.setAll(lost, market -> usual.lost(market, coming));
    goods = usual.isCycle() ? usual.goods(coming + 1).copy() : goods;
    book();
    return shipped;
  }

  /** As {@link Passage#lastSent}. Callers must leave it alone. */
  double[] lastSent() {
    return lastSent;
  }

  /** Notes who has sent goods to each market, and returns {@link Passage#lastSent}. */
  double[] noteSenders(State shipped, Scales scales) {
    return noteSenders(network, shipped, scales, lastSent);
  }

  static double[] noteSenders(Network network, State shipped, Scales scales, double[] lastSent) {
    for (int market = 0; market < network.marketCount; market++) {
      if (shipped.delivered(market) > Tolerance.DUST * scales.flowAt(market)) {
        for (int link : network.into(market)) {
          lastSent[link] = shipped.flow[link];
        }
      }
    }
    return lastSent.clone();
  }

  /** Books a period whose goods have been moved. */
  void close(double[] lostByMarket) {
    System.arraycopy(lostByMarket, 0, lost, 0, lost.length);
    book();
  }

  private void book() {
    coming++;
    booksBefore = books;
    books = booksOf(goods);
  }

  /** Goods count at their opening values, so running an inventory down is no gain. */
  private Books booksOf(Goods left) {
    double[] worth = new double[network.agentCount()];
    double[] charges = new double[worth.length];
    double[] onTheWay = new double[structure.balanceCount];
    left.sumOnTheWay(onTheWay);
    for (int balance = 0; balance < keeper.length; balance++) {
      worth[keeper[balance]] += bookValue[balance] * (left.onHand[balance] + onTheWay[balance]);
      charges[keeper[balance]] += holdingCost[balance] * left.onHand[balance];
      if (balance < network.marketCount && left.backlog[balance] != 0) {
        charges[keeper[balance]] +=
            Objects.requireNonNullElse(network.market(balance).demand().waitingCost(), 0.0)
                * left.backlog[balance];
      }
    }
    return new Books(worth, charges);
  }

  Ledger charge(Ledger ledger) {
    return charged(ledger, booksBefore, books);
  }

  /** As the latest period would have been charged with no disruption. */
  Ledger chargeAsUsual(Ledger ledger) {
    return charged(ledger, booksOf(opening.goods(coming - 1)), booksOf(opening.goods(coming)));
  }

  private Ledger charged(Ledger ledger, Books before, Books after) {
    double[] waiting = after.charges.clone();
    Arrays.fill(waiting, 0, network.firmCount, 0);
    double[] usedUp = new double[waiting.length];
    for (int agent = 0; agent < usedUp.length; agent++) {
      usedUp[agent] = before.worth[agent] - after.worth[agent];
    }
    return ledger
        .charged(Costs.Kind.HOLDING, Arrays.copyOf(after.charges, network.firmCount))
        .charged(Costs.Kind.WAITING, waiting)
        .charged(Costs.Kind.INVENTORY, usedUp);
  }
}
