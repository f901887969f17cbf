package equichain.model;

/**
 * A stretch of a market's inverse demand: it takes up to a quantity, and pays no more for each unit
 * than for the one before. Steps are several bids with one price each.
 */
@Internal
public interface Bid {
  /** The most that it takes; may be infinite. */
  double quantity();

  /** What it pays for one more unit when it has so many. */
  double price(double taken);

  /** How fast that price falls there. */
  double fall(double taken);

  /**
   * How many units it would pay more than this price for. If it takes any amount, this is still
   * finite at its last unit's price.
   */
  double takenAbove(double price);

  /** The area under its prices, up to so many units. */
  double worth(double taken);

  /** One price for every unit. */
  @Internal
  record Flat(double quantity, double price) implements Bid {
    @Override
    public double price(double taken) {
      return price;
    }

    @Override
    public double fall(double taken) {
      return 0;
    }

    @Override
    public double takenAbove(double other) {
      return price > other ? quantity : 0;
    }

    @Override
    public double worth(double taken) {
      return price * taken;
    }
  }
}
