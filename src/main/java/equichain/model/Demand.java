package equichain.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much a market buys at a price. */
public sealed interface Demand
    permits Demand.Linear, Demand.InverseLinear, Demand.Isoelastic, Demand.Fixed, Newsvendor {

  /** The most that buyers pay, or infinity. Demand left at this price is unmet. */
  double maxPrice();

  /** The parameter that may be random: the intercept, scale or quantity. */
  RandomValue level();

  /** What a unit of unmet demand costs for each period that it waits; null if it is lost. */
  default @Nullable Double waitingCost() {
    return null;
  }

  /** The price at which it takes any amount, or 0. */
  @Internal
  default double minPrice() {
    return 0;
  }

  /**
   * Its inverse demand as bids, from the highest down, if it is no formula in the price. Its level
   * is then the quantity that is worth maxPrice once it is drawn; the rest is worth minPrice.
   */
  @Internal
  default List<Bid> bids(Risk risk) {
    return List.of();
  }

  /** The level as it is both planned for and drawn: a quantity or scale is never below 0. */
  @Internal
  default RandomValue effectiveLevel() {
    return this instanceof Linear || this instanceof InverseLinear
        ? level()
        : level().cutOffAtZero();
  }

  /** {@code intercept − slope·price}, with no cap. */
  static Demand linear(double intercept, double slope) {
    return new Linear(RandomValue.of(intercept), slope, Map.of(), Double.POSITIVE_INFINITY);
  }

  /** The same quantity at any price up to {@code maxPrice}. */
  static Demand fixed(double quantity, double maxPrice) {
    return new Fixed(RandomValue.of(quantity), maxPrice);
  }

  /** A fixed quantity at a list price, which buyers pay for what they take and no more. */
  static Demand atListPrice(RandomValue quantity, double price) {
    return new Fixed(quantity, price, true, null);
  }

  /** {@code intercept − slope·price + Σ cross[k]·price(k)}, with cross weights by market id. */
  record Linear(RandomValue intercept, double slope, Map<String, Double> cross, double maxPrice)
      implements Demand {
    public Linear {
      cross = OrderedMaps.copyOf(cross);
    }

    @Override
    public RandomValue level() {
      return intercept;
    }
  }

  /** The quantity Q for which {@code price = intercept − slope·Q}. */
  record InverseLinear(RandomValue intercept, double slope, double maxPrice) implements Demand {
    @Override
    public RandomValue level() {
      return intercept;
    }
  }

  /** {@code scale·price^(−elasticity)}. */
  record Isoelastic(RandomValue scale, double elasticity, double maxPrice) implements Demand {
    @Override
    public RandomValue level() {
      return scale;
    }
  }

  /**
   * A quantity that does not respond to price.
   *
   * @param listed whether maxPrice is a list price, which buyers always pay for what they take
   */
  record Fixed(RandomValue quantity, double maxPrice, boolean listed, @Nullable Double waitingCost)
      implements Demand {
    @Internal
    public Fixed {}

    /** At whatever price clears the market. */
    public Fixed(RandomValue quantity, double maxPrice) {
      this(quantity, maxPrice, false, null);
    }

    /** This demand with buyers who wait, at this cost a unit and period. */
    public Fixed withWaitingCost(double cost) {
      return new Fixed(quantity, maxPrice, listed, cost);
    }

    @Override
    public RandomValue level() {
      return quantity;
    }
  }
}
