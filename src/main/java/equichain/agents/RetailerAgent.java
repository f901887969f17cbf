package equichain.agents;

import equichain.model.Internal;

/** A firm that resells what it buys, at any tier. */
@Internal
@SuppressWarnings("serial")
public final class RetailerAgent extends FirmAgent {
  private final Side orders;
  private double plannedInputValue;
  private double fixedPurchases;

  private final RisingFunction purchaseBalance =
      new RisingFunction() {
        @Override
        double at(double inputValue) {
          double spare = spareSupply(inputValue, fixedPurchases);
          slope = orders.slope;
          return spare;
        }
      };

  RetailerAgent(Board board, int firm, Play play) {
    super(board, firm, play);
    orders = new Side(board.network.incoming[firm]);
  }

  @Override
  void readTerms() {
    super.readTerms();
    orders.heedClosures(board.closures);
  }

  @Override
  void readSupply() {
    double gain = 1 / board.inertia;
    int[] links = orders.links;
    for (int i = 0; i < links.length; i++) {
      orders.gain[i] = gain;
      orders.intercept[i] = board.anchor[links[i]] - gain * board.linkPrice[links[i]];
    }
  }

  @Override
  double spareSupply(double inputValue, double needed) {
    plannedInputValue = inputValue;
    return orders.totalAt(inputValue) - needed;
  }

  @Override
  double spareSupplySlope(double inputValueSlope, double neededSlope) {
    return orders.slope * inputValueSlope - neededSlope;
  }

  @Override
  double supplyExactly(double needed) {
    fixedPurchases = needed;
    return purchaseBalance.root(board.state.inputValue[number], tolerance(), board.inertia);
  }

  @Override
  void postOrders() {
    board.state.inputValue[number] = plannedInputValue;
    orders.post(board.order);
  }
}
