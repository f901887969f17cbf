package equichain.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Capacity or goods that a holder chooses before it knows what will strike, and pays for in every
 * period. It names either {@code capacityOf} or {@code inventoryOf}.
 *
 * @param inventoryOf {@code firm}, {@code firm/input}, or {@link #EVERY_GOOD}
 * @param cost of its units for a period
 * @param carryingRate adds this share of a unit's value to that cost
 * @param holder null for the owner of the firm
 * @param limit infinity for none
 * @param held null until it is chosen
 */
public record Reserve(
    String id,
    @Nullable String capacityOf,
    @Nullable String inventoryOf,
    Cost cost,
    double carryingRate,
    @Nullable String holder,
    double limit,
    Map<String, Double> uses,
    @Nullable Double held) {

  /** Stands for one reserve of each good at each of the holder's firms. */
  public static final String EVERY_GOOD = "*";

  static final FieldTable<Reserve> FIELDS =
      new FieldTable<>(
          Reserve.class,
          Field.name("id", "Its name.").required().alsoTitled("reserve", "name").offered(),
          Field.name(
                  "capacityOf",
                  "The firm, link or resource to whose capacity it adds. A capacity that is left out then counts as 0.")
              .naming(Field.Referent.FIRM, Field.Referent.LINK, Field.Referent.RESOURCE)
              .offered(),
          Field.name(
                  "inventoryOf",
                  "In place of capacityOf: the firm or firm/input to whose inventory it adds, or * for every good of the holder, or of all.")
              .checkedByRule()
              .offered(),
          Field.record(
                  "cost",
                  Cost.FIELDS
                      .without("power")
                      .without("rivals")
                      .where(
                          "linear",
                          field ->
                              field
                                  .range(ValueRange.NOT_NEGATIVE)
                                  .in(Dimension.MONEY_A_UNIT_AND_PERIOD)
                                  .meaning("The cost of a unit for a period.")),
                  "What its units cost a period, beside an inventory's holdingCost. A plain number is the linear term.")
              .orElse(Cost.NONE)
              .plainly("linear")
              .orPlainNumber(),
          Field.number(
                  "carryingRate",
                  "For an inventory: adds this share of a unit's value to that cost.")
              .range(ValueRange.NOT_NEGATIVE)
              .in(Dimension.SHARE_A_PERIOD)
              .orElse(0.0),
          Field.name("holder", "The owner who chooses it, pays for it and gets what it earns.")
              .naming(Field.Referent.OWNER)
              .orElse(null, "the firm's owner")
              .offered(),
          Field.number("limit", "The most that can be reserved.")
              .range(ValueRange.NOT_NEGATIVE.orInfinite())
              .orElse(Double.POSITIVE_INFINITY, "no limit")
              .offered(),
          CommonFields.USES.meaning(
              "Units of each resource for a unit reserved. Only reserves may use those resources."),
          Field.number(
                  "held",
                  "Equichain sets this once it is chosen: the units of the capacity or inventory, as it stands, that are this reserve.")
              .range(ValueRange.NOT_NEGATIVE));

  @Internal
  public Reserve {
    uses = OrderedMaps.copyOf(uses);
  }

  /** Starts a reserve of a firm's, link's or resource's capacity. */
  public static Builder ofCapacity(String id, String object) {
    return new Builder(FIELDS.defaults().put("id", id).put("capacityOf", object));
  }

  /** Starts a reserve of goods. */
  public static Builder ofInventory(String id, String inventory) {
    return new Builder(FIELDS.defaults().put("id", id).put("inventoryOf", inventory));
  }

  /** What so many units cost a period, without any carrying rate. */
  @Internal
  public double costOf(double units) {
    return (cost.linear().mean() + cost.quadratic() * units) * units;
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of a {@link Reserve} by name. */
  public static final class Builder {
    private final Values<Reserve> values;

    private Builder(Values<Reserve> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder cost(Cost value) {
      return with("cost", value);
    }

    public Builder carryingRate(double value) {
      return with("carryingRate", value);
    }

    public Builder holder(@Nullable String value) {
      return with("holder", value);
    }

    public Builder limit(double value) {
      return with("limit", value);
    }

    public Builder uses(Map<String, Double> value) {
      return with("uses", value);
    }

    public Reserve build() {
      return values.make();
    }
  }
}
