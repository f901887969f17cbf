package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;
import static equichain.model.ValueRange.POSITIVE;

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
    FieldTable<?> kind = Kinds.DEMANDS.tableOf(this);
    Values<?> certain = kind.valuesOf(this).put(kind.levelName(), RandomValue.of(drawnLevel));
    double worth = 0;
    double left = delivered;
    for (Bid bid : Kinds.DEMANDS.make(certain).bids(new Risk.Neutral())) {
      double taken = Math.min(left, bid.quantity());
      worth += bid.worth(taken);
      left -= taken;
    }
    return worth;
  }

  /** The level as it is both planned for and drawn: a quantity or scale is never below 0. */
  @Internal
  default RandomValue effectiveLevel() {
    RandomValue level = level().inPeriod(Seasons.MEAN);
    return isLine() ? level : level.cutOffAtZero();
  }

  /** What it is in a period of a run. */
  @Internal
  default Demand inPeriod(int period) {
    if (!(level() instanceof RandomValue.Seasonal)) {
      return this;
    }
    FieldTable<?> kind = Kinds.DEMANDS.tableOf(this);
    return Kinds.DEMANDS.make(kind.valuesOf(this).put(kind.levelName(), level().inPeriod(period)));
  }

  /** Whether it is random, and sellers with goods on hand see its draw before they ship. */
  @Internal
  default boolean isDrawnFirst() {
    return isFormula() && level().isRandom();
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
    return isFormula() ? Kinds.ATTITUDES.keywords() : List.of(Risk.Neutral.FIELDS.keyword());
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
    static final FieldTable<Linear> FIELDS =
        new FieldTable<>(
                Linear.class,
                Field.random("intercept", "Demand at price 0.").seasonal().required(),
                Field.number("slope", "The fall in demand for a unit of price.")
                    .range(POSITIVE)
                    .required(),
                Field.numbersById(
                        "cross", "By market id: what a unit of that market's price adds to demand.")
                    .naming(Field.Referent.MARKET),
                CommonFields.MAX_PRICE)
            .kind("linear", "at price p, intercept − slope·p + Σ cross·price");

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
    static final FieldTable<InverseLinear> FIELDS =
        new FieldTable<>(
                InverseLinear.class,
                Field.random("intercept", "The price at quantity 0.").seasonal().required(),
                Field.number("slope", "The fall in price for a unit sold.")
                    .range(POSITIVE)
                    .required(),
                CommonFields.MAX_PRICE)
            .kind("inverse-linear", "(intercept − p) / slope");

    @Override
    public RandomValue level() {
      return intercept;
    }
  }

  /** {@code scale·price^(−elasticity)}. */
  record Isoelastic(RandomValue scale, double elasticity, double maxPrice) implements Demand {
    static final FieldTable<Isoelastic> FIELDS =
        new FieldTable<>(
                Isoelastic.class,
                Field.random("scale", "Demand at price 1.")
                    .seasonal()
                    .range(NOT_NEGATIVE)
                    .required(),
                Field.number("elasticity", "The price elasticity, without its sign.")
                    .range(POSITIVE)
                    .required(),
                CommonFields.MAX_PRICE)
            .kind("isoelastic", "scale·p^−elasticity; it needs a maxPrice");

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
    static final FieldTable<Fixed> FIELDS =
        new FieldTable<>(
                Fixed.class,
                Field.random("quantity", "What buyers want.")
                    .seasonal()
                    .range(NOT_NEGATIVE)
                    .in(Dimension.UNITS_A_PERIOD)
                    .required()
                    .alsoTitled("quantity", "dailydemand", "weeklydemand", "monthlydemand")
                    .offered(),
                CommonFields.MAX_PRICE.readBy(Fixed.class, own -> own.listed ? null : own.maxPrice),
                Field.number(
                        "price",
                        "A list price, in place of maxPrice: buyers always pay it, for what they take.")
                    .range(POSITIVE.orInfinite())
                    .in(Dimension.MONEY_A_UNIT)
                    .alsoTitled("price", "listprice", "sellingprice")
                    .since(2)
                    .offered()
                    .heldIn("listed")
                    .readBy(Fixed.class, own -> own.listed ? own.maxPrice : null),
                Field.number(
                        "waitingCost", "Lets unmet demand wait, at this cost a unit and period.")
                    .range(NOT_NEGATIVE)
                    .in(Dimension.MONEY_A_UNIT_AND_PERIOD)
                    .alsoTitled("waitingcost")
                    .since(2))
            .kind("fixed", "quantity; it needs a maxPrice or a price")
            .madeBy(
                values ->
                    new Fixed(
                        values.get("quantity", RandomValue.class),
                        values.number(values.has("price") ? "price" : "maxPrice"),
                        values.has("price"),
                        (Double) values.get("waitingCost")));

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
