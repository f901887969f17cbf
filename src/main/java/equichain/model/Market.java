package equichain.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A market, which only buys.
 *
 * @param product the only one that it takes; null to take what its links bring, unit for unit
 * @param location null where it has no place on the map
 * @param site null where it is a site by itself
 */
public record Market(
    String id,
    Demand demand,
    Risk risk,
    List<String> tags,
    @Nullable String product,
    @Nullable Location location,
    @Nullable String site) {
  static final FieldTable<Market> FIELDS =
      new FieldTable<>(
          Market.class,
          CommonFields.ID.alsoTitled("market", "customer", "marketname", "customername", "name"),
          Field.name(
                  "product", "The only one that it takes. A link that brings another is an error.")
              .orElse(null, "whatever its links bring, unit for unit")
              .since(2)
              .offered(),
          Field.record("demand", Kinds.DEMANDS, "How much it buys at a price.")
              .in(Dimension.UNITS_A_PERIOD)
              .required()
              .plainly("quantity"),
          Field.record("risk", Kinds.ATTITUDES, "How it weighs its random demand.")
              .orElse(new Risk.Neutral(), "neutral"),
          CommonFields.TAGS,
          CommonFields.LOCATION,
          CommonFields.SITE);

  @Internal
  public Market {
    tags = List.copyOf(tags);
  }

  /** With the fields of model format 1 alone. The builder sets all. */
  public Market(String id, Demand demand, Risk risk, List<String> tags) {
    this(id, demand, risk, tags, null, null, null);
  }

  /** Starts a market with every optional field at its default. */
  public static Builder builder(String id, Demand demand) {
    return new Builder(FIELDS.defaults().put("id", id).put("demand", demand));
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of a {@link Market} by name. */
  public static final class Builder {
    private final Values<Market> values;

    private Builder(Values<Market> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder demand(Demand value) {
      return with("demand", value);
    }

    public Builder risk(Risk value) {
      return with("risk", value);
    }

    public Builder tags(List<String> value) {
      return with("tags", value);
    }

    public Builder product(@Nullable String value) {
      return with("product", value);
    }

    public Builder location(@Nullable Location value) {
      return with("location", value);
    }

    public Builder site(@Nullable String value) {
      return with("site", value);
    }

    public Market build() {
      return values.make();
    }
  }
}
