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

  /** Its inverse demand as bids, from the highest down, if it is no formula in the price. */
  @Internal
  default List<Bid> bids(Risk risk) {
    return List.of();
  }

  /** For a demand with bids: what some deliveries are worth once its level has been drawn. */
  @Internal
  default double worthOnceDrawn(double drawnLevel, double delivered) {
    Kind<?> kind = Kinds.DEMANDS.of(this);
    Values certain = kind.valuesOf(this).put(kind.levelName(), RandomValue.of(drawnLevel));
    double worth = 0;
    double left = delivered;
    for (Bid bid : Kinds.DEMANDS.make(kind, certain).bids(new Risk.Neutral())) {
      double taken = Math.min(left, bid.quantity());
      worth += bid.worth(taken);
      left -= taken;
    }
    return worth;
  }

  /** The level as it is both planned for and drawn: a quantity or scale is never below 0. */
  @Internal
  default RandomValue effectiveLevel() {
    return isLine() ? level() : level().cutOffAtZero();
  }

  /** Whether it is a straight line in the price, which falls to 0 with no maxPrice. */
  @Internal
  default boolean isLine() {
    return this instanceof Linear || this instanceof InverseLinear;
  }

  /** Whether it is one of the formulas that agents and solver know. Any other gives bids. */
  @Internal
  default boolean isFormula() {
    return isLine() || this instanceof Isoelastic || this instanceof Fixed;
  }

  /** The keywords of the attitudes that its market may have: with bids, those that they express. */
  @Internal
  default List<String> attitudes() {
    return isFormula() ? Kinds.ATTITUDES.keywords() : List.of(Risk.Neutral.KIND.keyword());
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
    static final Kind<Linear> KIND =
        new Kind<>(
                Linear.class,
                "linear",
                List.of(
                    Parameter.level("intercept", "Demand at price 0."),
                    Parameter.number(
                            "slope", Linear::slope, "The fall in demand for a unit of price.")
                        .positive(),
                    Parameter.byMarket(
                        "cross",
                        Linear::cross,
                        "By market id: what a unit of that market's price adds to demand."),
                    Parameter.maxPrice(Linear::maxPrice)),
                values ->
                    new Linear(
                        values.random("intercept"),
                        values.number("slope"),
                        values.byMarket("cross"),
                        values.number("maxPrice")))
            .inFirstFormat();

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
    static final Kind<InverseLinear> KIND =
        new Kind<>(
                InverseLinear.class,
                "inverse-linear",
                List.of(
                    Parameter.level("intercept", "The price at quantity 0."),
                    Parameter.number(
                            "slope", InverseLinear::slope, "The fall in price for a unit sold.")
                        .positive(),
                    Parameter.maxPrice(InverseLinear::maxPrice)),
                values ->
                    new InverseLinear(
                        values.random("intercept"),
                        values.number("slope"),
                        values.number("maxPrice")))
            .inFirstFormat();

    @Override
    public RandomValue level() {
      return intercept;
    }
  }

  /** {@code scale·price^(−elasticity)}. */
  record Isoelastic(RandomValue scale, double elasticity, double maxPrice) implements Demand {
    static final Kind<Isoelastic> KIND =
        new Kind<>(
                Isoelastic.class,
                "isoelastic",
                List.of(
                    Parameter.level("scale", "Demand at price 1."),
                    Parameter.number(
                            "elasticity",
                            Isoelastic::elasticity,
                            "The price elasticity, without its sign.")
                        .positive(),
                    Parameter.maxPrice(Isoelastic::maxPrice)),
                values ->
                    new Isoelastic(
                        values.random("scale"),
                        values.number("elasticity"),
                        values.number("maxPrice")))
            .inFirstFormat();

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
    static final Kind<Fixed> KIND =
        new Kind<>(
                Fixed.class,
                "fixed",
                List.of(
                    Parameter.level("quantity", "What buyers want."),
                    Parameter.maxPrice((Fixed fixed) -> fixed.listed ? null : fixed.maxPrice),
                    Parameter.number(
                            "price",
                            (Fixed fixed) -> fixed.listed ? fixed.maxPrice : null,
                            "A list price, in place of maxPrice: buyers always pay it, for what they take.")
                        .aboveZero()
                        .optional(),
                    Parameter.number(
                            "waitingCost",
                            Fixed::waitingCost,
                            "Lets unmet demand wait, at this cost a unit and period.")
                        .notNegative()
                        .optional()),
                values ->
                    new Fixed(
                        values.random("quantity"),
                        values.number(values.has("price") ? "price" : "maxPrice"),
                        values.has("price"),
                        values.optionalNumber("waitingCost")))
            .inFirstFormat();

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
