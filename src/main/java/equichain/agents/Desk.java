package equichain.agents;

import equichain.economy.Structure;
import org.jspecify.annotations.Nullable;

/**
 * One good at a firm: its orders on the links in, its offers on the links out, and what is there
 * already. The net of these rises with the firm's value of the good.
 */
final class Desk {
  /**
   * Where all channels are full or empty, the value would jump with what the firm needs. A trace of
   * inertia on the value, at this share of a channel's response, keeps it continuous.
   */
  private static final double GIVE = 1e-4;

  /**
   * In scales. With the trace of any greater inertia, rounding in the flows would shake the value.
   */
  private static final double STIFFEST = 100;

  final int balance;

  /** The slope of the net in the value, where it was last taken. */
  double slope;

  private final Board board;
  private final @Nullable Side orders;
  private final @Nullable Offers offers;
  private final double lowest;
  private final double stiffest;
  private double supply;
  private double give;
  private double restingValue;
  private double needed;

  private final RisingFunction spare =
      new RisingFunction() {
        @Override
        double at(double value) {
          double over = netAt(value) + give * (value - restingValue) - needed;
          slope = Desk.this.slope + give;
          return over;
        }
      };

  Desk(Board board, int balance) {
    this.board = board;
    this.balance = balance;
    Structure structure = board.structure;
    orders =
        structure.linksIn[balance].length == 0
            ? null
            : new Side(board, balance, structure.linksIn[balance]);
    offers = structure.linksOut[balance].length == 0 ? null : new Offers(board, balance);
    stiffest = STIFFEST * board.scales.priceAt(balance) / board.scales.flowAt(balance);
    lowest = structure.kind[balance] == Structure.Kind.BYPRODUCT ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** Whether a balance gets goods by links alone, and passes none on by any. */
  static boolean onlyOrders(Board board, int balance) {
    return board.structure.linksOut[balance].length == 0
        && board.structure.linksIn[balance].length > 0
        && board.news.economy().supply[balance] == 0;
  }

  void readNews() {
    supply = board.news.economy().supply[balance];
    if (orders != null) {
      orders.readNews();
    }
    if (offers != null) {
      offers.readNews();
    }
  }

  void readChannels() {
    if (orders != null) {
      orders.readChannels();
    }
    if (offers != null) {
      offers.readChannels();
    }
  }

  /** Its value in the last round; the best bid if it cannot be had. */
  double lastValue() {
    return board.lastValue(balance);
  }

  /** An inertia in the good's units. */
  double stiffness() {
    Side side = offers != null ? offers : orders;
    return side != null
        ? side.stiffness()
        : board.scales.priceAt(balance) / board.scales.flowAt(balance);
  }

  /** Sets the offers and orders for a value, and returns what they leave the firm. */
  double netAt(double value) {
    double net = supply;
    slope = 0;
    if (orders != null) {
      net += orders.totalAt(value);
      slope += orders.slope;
    }
    if (offers != null) {
      net -= offers.totalAt(-value);
      slope += offers.slope;
    }
    return net;
  }

  /**
   * Sets the offers and orders that leave the firm so much, and returns their value. With nothing
   * to buy or to sell, that is what a first unit would cost or fetch.
   */
  double valueFor(double amount, double guess) {
    if (board.news.closures().isCutOff(balance)) {
      netAt(guess);
      return guess;
    }
    boolean buysOnly = offers == null && supply == 0;
    needed = amount;
    restingValue = board.state.price[balance];
    give = buysOnly ? 0 : GIVE / Math.min(stiffness(), stiffest);
    double least = buysOnly && orders != null ? orders.threshold() : lowest;
    double most =
        orders == null && supply == 0
            ? Math.max(lowest, offers == null ? 0 : -offers.threshold())
            : Double.POSITIVE_INFINITY;
    double tolerance =
        Agent.ACCURACY * (board.scales.flowAt(balance) + Math.abs(supply) + Math.abs(amount));
    double value = spare.root(guess, least, most, tolerance, stiffness());
    slope = value == lowest ? Double.POSITIVE_INFINITY : spare.slope;
    return value;
  }

  void post(double value) {
    board.state.price[balance] = value;
    if (orders != null) {
      orders.post();
    }
    if (offers != null) {
      offers.post();
    }
  }
}
