package equichain.agents;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;
import java.util.Arrays;

/**
 * A firm. Its offers fall as its value of a unit rises, and what it can make or buy at that value
 * rises, so its best response is the root of one monotone function of its value.
 */
@Internal
@SuppressWarnings("serial")
public abstract sealed class FirmAgent extends Agent permits ManufacturerAgent, RetailerAgent {
  /** In flow scales: far below any tolerance on the residual. */
  static final double ACCURACY = 1e-14;

  /**
   * Stock needs nobody's agreement, so it has only the trace of inertia that keeps it continuous.
   */
  private static final double STOCK_GAIN = 1e4;

  private final Offers offers;
  private double rivalInertia;
  private boolean wasAtCapacity;

  /** What the marginal cost holds beyond the firm's own curve, at no throughput. */
  private double rivalCost;

  private double fromStock;
  private double throughput;
  private double throughputSlope;
  private double fixedThroughput;

  private final RisingFunction freeBalance =
      new RisingFunction() {
        @Override
        double at(double value) {
          planSales(value);
          double made = Math.max(0, throughput);
          Terms terms = board.terms;
          double curvature = made > 0 ? terms.firms.curvature(number, made) + rivalInertia : 0;
          double spare = spareSupply(value - marginalCost(made), throughput);
          slope = spareSupplySlope(1 - curvature * throughputSlope, throughputSlope);
          return spare;
        }
      };

  private final RisingFunction fixedBalance =
      new RisingFunction() {
        @Override
        double at(double value) {
          planSales(value);
          slope = -throughputSlope;
          return fixedThroughput - throughput;
        }
      };

  FirmAgent(Board board, int firm, Play play) {
    super(board, firm, play);
    offers = new Offers(board, firm);
  }

  /** Reads the prices on its links in. */
  abstract void readSupply();

  /** A measure, in flow, of how far its supply at an input value exceeds a throughput. */
  abstract double spareSupply(double inputValue, double needed);

  /** The slope of that measure, given the slopes of its two arguments. */
  abstract double spareSupplySlope(double inputValueSlope, double neededSlope);

  /** Plans the inputs for exactly this throughput, and returns their value. */
  abstract double supplyExactly(double needed);

  /** Posts its orders, as last planned. */
  abstract void postOrders();

  @Override
  void readTerms() {
    offers.readTerms();
    rivalInertia = Arrays.stream(board.terms.rivalWeights[number]).map(Math::abs).sum();
    wasAtCapacity = false;
  }

  @Override
  final void bestRespond() {
    State state = board.state;
    offers.readLinks();
    readSupply();
    rivalCost =
        board.terms.rivalCost(number, board.seen.throughput)
            - rivalInertia * state.throughput[number];
    double capacity = board.terms.firms.capacity[number];
    double value =
        board.closures.isCutOff(number)
            ? board.closures.bestBid(number, board.seen)
            : state.value[number];
    // A firm at its capacity mostly stays there, so it tries that first.
    if (wasAtCapacity || capacity == 0) {
      value = valueFor(capacity, value);
      wasAtCapacity = value - supplyExactly(capacity) >= marginalCost(capacity) || capacity == 0;
    }
    if (!wasAtCapacity) {
      value = freeBalance.root(value, tolerance(), board.inertia);
      wasAtCapacity = throughput > capacity;
      if (wasAtCapacity || throughput < -tolerance()) {
        value = valueFor(wasAtCapacity ? capacity : 0, value);
        supplyExactly(fixedThroughput);
      }
    }
    state.value[number] = value;
    state.throughput[number] = wasAtCapacity ? capacity : Math.max(0, throughput);
    state.fromStock[number] = fromStock;
    offers.post(board.offer);
    postOrders();
  }

  final double tolerance() {
    return ACCURACY * (board.scales.flow() + board.state.throughput[number]);
  }

  private double valueFor(double target, double guess) {
    fixedThroughput = target;
    return fixedBalance.root(guess, tolerance(), board.inertia);
  }

  private double marginalCost(double made) {
    return board.terms.firms.marginal(number, made) + rivalCost + rivalInertia * made;
  }

  /** Sets the offers and the use of stock at a value, and the throughput that they call for. */
  private void planSales(double value) {
    throughput = offers.totalAt(-value);
    throughputSlope = -offers.slope;
    double limit = board.terms.stockLimit[number];
    fromStock = 0;
    if (limit > 0) {
      double gain = STOCK_GAIN * board.scales.flow() / board.scales.price();
      double wanted =
          board.state.fromStock[number] + gain * (value - board.terms.stockValue[number]);
      fromStock = Math.max(0, Math.min(limit, wanted));
      throughput -= fromStock;
      throughputSlope -= wanted > 0 && wanted < limit ? gain : 0;
    }
  }
}
