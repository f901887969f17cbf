package equichain.agents;

import equichain.model.Internal;

/** A firm with no suppliers: it makes what it sells, so its inputs are worth nothing. */
@Internal
@SuppressWarnings("serial")
public final class ManufacturerAgent extends FirmAgent {
  ManufacturerAgent(Board board, int firm, Play play) {
    super(board, firm, play);
  }

  @Override
  void readSupply() {}

  @Override
  double spareSupply(double inputValue, double needed) {
    return inputValue / board.inertia;
  }

  @Override
  double spareSupplySlope(double inputValueSlope, double neededSlope) {
    return inputValueSlope / board.inertia;
  }

  @Override
  double supplyExactly(double needed) {
    return 0;
  }

  @Override
  void postOrders() {}
}
