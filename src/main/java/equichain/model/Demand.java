package equichain.model;

import java.util.Map;

/** How much a market buys at a price. */
public sealed interface Demand {

  /** The most that buyers pay, or infinity. Demand left at this price is unmet. */
  double maxPrice();

  /** The parameter that may be random: the intercept, scale or quantity. */
  RandomValue level();

  /** {@code intercept − slope·price}, with no cap. */
  static Demand linear(double intercept, double slope) {
    return new Linear(RandomValue.of(intercept), slope, Map.of(), Double.POSITIVE_INFINITY);
  }

  /** The same quantity at any price up to {@code maxPrice}. */
  static Demand fixed(double quantity, double maxPrice) {
    return new Fixed(RandomValue.of(quantity), maxPrice);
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

  /** A quantity that does not respond to price. */
  record Fixed(RandomValue quantity, double maxPrice) implements Demand {
    @Override
    public RandomValue level() {
      return quantity;
    }
  }
}
