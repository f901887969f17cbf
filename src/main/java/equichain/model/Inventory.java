package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;
import static equichain.model.ValueRange.POSITIVE;

import org.jspecify.annotations.Nullable;

/**
 * Goods that a firm aims to keep on hand. It gives either {@code units} or {@code cover}.
 *
 * @param input null for the firm's product, the name of an input, or {@link #EACH_INPUT}
 * @param cover the target in periods of opening use
 * @param holdingCost paid for each unit on hand in each period
 * @param premium the share of a unit's thinnest margin that a firm gives up to keep its target
 * @param carryingRate paid beside the holding cost, as a share of a unit's value at the opening
 * @param policy how the engine {@code policies} orders for it; null for base stock
 * @param spoilage the share of the goods on hand that is lost in a period
 * @param limit the most that can be on hand; null for no limit
 */
public record Inventory(
    String firm,
    @Nullable String input,
    @Nullable Double units,
    @Nullable Double cover,
    double holdingCost,
    double premium,
    double carryingRate,
    @Nullable OrderPolicy policy,
    double spoilage,
    @Nullable Double limit) {

  /** Stands for each of a firm's inputs. */
  public static final String EACH_INPUT = "*";

  /** The premium where none is given. */
  public static final double DEFAULT_PREMIUM = 0.02;

  static final FieldTable<Inventory> FIELDS =
      new FieldTable<>(
          Inventory.class,
          Field.name("firm", "The firm's id.")
              .naming(Field.Referent.FIRM)
              .required()
              .alsoTitled("site", "sitename")
              .offered(),
          Field.name("input", "One of its inputs, or * for each that has no inventory of its own.")
              .checkedByRule()
              .orElse(null, "the firm's product")
              .alsoTitled("component", "part", "item", "material")
              .offered(),
          Field.number("units", "The target in units.")
              .range(NOT_NEGATIVE)
              .in(Dimension.UNITS)
              .offered(),
          Field.number(
                  "cover",
                  "In place of units: the target in periods of use in the undisrupted equilibrium.")
              .range(NOT_NEGATIVE)
              .in(Dimension.PERIODS)
              .alsoTitled("daysofcover", "weeksofcover", "monthsofcover")
              .offered(),
          Field.number("holdingCost", "The cost of a unit on hand for a period.")
              .range(NOT_NEGATIVE)
              .in(Dimension.MONEY_A_UNIT_AND_PERIOD)
              .orElse(0.0)
              .alsoTitled("holdingcostperday", "holdingcostperweek", "holdingcostpermonth")
              .offered(),
          Field.number(
                  "premium",
                  "What the firm gives up to keep its target, as a share of a unit's value; less where margins are thin.")
              .range(POSITIVE.below(1).inWords("a share, more than 0 and less than 1"))
              .in(Dimension.SHARE)
              .orElse(DEFAULT_PREMIUM),
          Field.number(
                  "carryingRate",
                  "Adds to holdingCost this share of a unit's value at the opening.")
              .range(NOT_NEGATIVE)
              .in(Dimension.SHARE_A_PERIOD)
              .orElse(0.0)
              .since(3),
          Field.record("policy", Kinds.POLICIES, "How it is ordered under the engine policies.")
              .orElse(null, "base-stock")
              .since(3),
          Field.number("spoilage", "The share of the goods on hand that is lost in a period.")
              .range(NOT_NEGATIVE.below(1))
              .in(Dimension.SHARE_A_PERIOD)
              .orElse(0.0)
              .since(3),
          Field.number("limit", "The most that can be on hand.")
              .range(NOT_NEGATIVE)
              .in(Dimension.UNITS)
              .orElse(null, "no limit")
              .since(3));

  @Internal
  public Inventory {}

  @Internal
  public Inventory(
      String firm,
      @Nullable String input,
      @Nullable Double units,
      @Nullable Double cover,
      double holdingCost,
      double premium) {
    this(firm, input, units, cover, holdingCost, premium, 0, null, 0, null);
  }

  /** The id: {@code firm}, or {@code firm/input}. */
  public String id() {
    return input == null ? firm : firm + "/" + input;
  }

  /** Starts an inventory of a firm's product, with every optional field at its default. */
  public static Builder builder(String firm) {
    return new Builder(FIELDS.defaults().put("firm", firm));
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of an {@link Inventory} by name. */
  public static final class Builder {
    private final Values<Inventory> values;

    private Builder(Values<Inventory> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder input(@Nullable String value) {
      return with("input", value);
    }

    public Builder units(@Nullable Double value) {
      return with("units", value);
    }

    public Builder cover(@Nullable Double value) {
      return with("cover", value);
    }

    public Builder holdingCost(double value) {
      return with("holdingCost", value);
    }

    public Builder premium(double value) {
      return with("premium", value);
    }

    public Builder carryingRate(double value) {
      return with("carryingRate", value);
    }

    public Builder policy(@Nullable OrderPolicy value) {
      return with("policy", value);
    }

    public Builder spoilage(double value) {
      return with("spoilage", value);
    }

    public Builder limit(@Nullable Double value) {
      return with("limit", value);
    }

    public Inventory build() {
      return values.make();
    }
  }
}
