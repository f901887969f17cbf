package equichain.agents;

import equichain.economy.CostCurves;
import equichain.economy.Economy;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Internal;
import java.util.Arrays;

/**
 * A firm. Its offers fall as its value of a unit rises, and what it can make or buy at that value
 * rises, so its best response is the root of one monotone function of its value.
 */
@Internal
@SuppressWarnings("serial")
public abstract sealed class FirmAgent extends Agent permits ManufacturerAgent, RetailerAgent {
  /**
   * Stock needs nobody's agreement, so it has only the trace of inertia that keeps it continuous.
   */
  private static final double STOCK_GAIN = 1e4;

  /** The activity of its throughput. */
  final int activity;

  /** Its number among the works. */
  final int work;

  private final int stockDraw;
  private final Desk product;
  private final Claims claims;
  private final double flowScale;
  private CostCurves costs;
  private double capacity;
  private double stockLimit;
  private double rivalInertia;
  private boolean wasAtCapacity;

  /** What rivals and resources add to the marginal cost at no throughput, and for each unit. */
  private double extraCost;

  private double extraSlope;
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
          double curvature = made > 0 ? costs.curvature(activity, made) + extraSlope : 0;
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

  FirmAgent(Board board, int work, Play play) {
    super(board, board.structure.output(work), play);
    this.work = work;
    activity = board.structure.activity(work);
    stockDraw = board.structure.stockDraw[work];
    product = new Desk(board, balance);
    claims = new Claims(board, activity);
    flowScale = board.scales.flowAt(balance);
    costs = board.news.economy().costs;
  }

  /** Reads the prices of its inputs and by-products. */
  abstract void readSupply();

  /** A measure, in flow, of how far its supply exceeds a throughput, if inputs may cost so much. */
  abstract double spareSupply(double inputValue, double needed);

  /** The slope of that measure, given the slopes of its two arguments. */
  abstract double spareSupplySlope(double inputValueSlope, double neededSlope);

  /**
   * Plans the inputs for exactly this throughput, and returns what those for one unit are worth.
   */
  abstract double supplyExactly(double needed);

  /** Posts its orders and its offers of by-products, as last planned, and its values of them. */
  abstract void postSupply();

  @Override
  void readNews() {
    Economy economy = board.news.economy();
    costs = economy.costs;
    product.readNews();
    capacity = board.news.closures().isClosed(activity) ? 0 : costs.capacity[activity];
    stockLimit = stockDraw == Structure.NONE ? 0 : costs.capacity[stockDraw];
    rivalInertia = Arrays.stream(economy.rivalWeights[work]).map(Math::abs).sum();
    wasAtCapacity = false;
  }

  @Override
  final void bestRespond() {
    State state = board.state;
    product.readChannels();
    readSupply();
    extraCost =
        (rivalInertia == 0 ? 0 : board.news.economy().rivalCost(work, board.seen))
            - rivalInertia * state.flow[activity]
            + claims.unitCost();
    extraSlope = rivalInertia + claims.costSlope();
    double value = product.lastValue();
    // A firm at its capacity mostly stays there, so it tries that first.
    if (wasAtCapacity || capacity == 0) {
      value = valueFor(capacity, value);
      wasAtCapacity = value - supplyExactly(capacity) >= marginalCost(capacity) || capacity == 0;
    }
    if (!wasAtCapacity) {
      value = freeBalance.root(value, tolerance(), stiffness());
      wasAtCapacity = throughput > capacity;
      if (wasAtCapacity || throughput < -tolerance()) {
        value = valueFor(wasAtCapacity ? capacity : 0, value);
        supplyExactly(fixedThroughput);
      }
    }
    state.flow[activity] = wasAtCapacity ? capacity : Math.max(0, throughput);
    if (stockDraw != Structure.NONE) {
      state.flow[stockDraw] = fromStock;
    }
    product.post(value);
    claims.post(state.flow[activity]);
    postSupply();
  }

  /** An inertia in the units of its product. */
  final double stiffness() {
    return product.stiffness();
  }

  private double tolerance() {
    return ACCURACY * (flowScale + board.state.flow[activity]);
  }

  private double valueFor(double target, double guess) {
    fixedThroughput = target;
    return fixedBalance.root(guess, tolerance(), stiffness());
  }

  private double marginalCost(double made) {
    return costs.marginal(activity, made) + extraCost + extraSlope * made;
  }

  /** Sets the offers and the use of stock at a value, and the throughput that they call for. */
  private void planSales(double value) {
    throughput = -product.netAt(value);
    throughputSlope = -product.slope;
    fromStock = 0;
    if (stockLimit > 0) {
      double gain = STOCK_GAIN * flowScale / board.scales.priceAt(balance);
      double wanted = board.state.flow[stockDraw] + gain * (value - costs.linear[stockDraw]);
      fromStock = Math.max(0, Math.min(stockLimit, wanted));
      throughput -= fromStock;
      throughputSlope -= wanted > 0 && wanted < stockLimit ? gain : 0;
    }
  }
}
