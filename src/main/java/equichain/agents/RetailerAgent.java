package equichain.agents;

import equichain.model.Internal;

/** A firm that resells what it buys, at any tier. */
@Internal
@SuppressWarnings("serial")
public final class RetailerAgent extends FirmAgent {
  private final int input;
  private final Side orders;
  private double plannedInputValue;

  RetailerAgent(Board board, int work, Play play) {
    super(board, work, play);
    input = board.structure.from[activity];
    orders = new Side(board, input, board.structure.linksIn[input]);
  }

  @Override
  void readNews() {
    super.readNews();
    orders.readNews();
  }

  @Override
  void readSupply() {
    orders.readChannels();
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
    // Any low enough value orders nothing, but a firm that lives on its stock would buy at a profit
    // if it kept one below what it has just found an input to be worth.
    boolean idles = needed == 0 && !board.news.closures().isClosed(activity);
    double guess = idles ? plannedInputValue : board.lastValue(input);
    plannedInputValue = orders.pullFor(needed, guess, Double.POSITIVE_INFINITY);
    return plannedInputValue;
  }

  @Override
  void postSupply() {
    board.state.price[input] = plannedInputValue;
    orders.post();
  }
}
