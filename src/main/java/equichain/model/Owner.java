package equichain.model;

import org.jspecify.annotations.Nullable;

/**
 * How an owner of firms looks at disruptions when it chooses its reserves.
 *
 * @param risk its attitude to its whole profit; null for the one that its firms state
 * @param belief how many times as likely as they are it takes the disruptions to be
 * @param memory in periods, over which it learns the odds; null if it does not learn
 */
public record Owner(String id, @Nullable Risk risk, double belief, @Nullable Double memory) {

  static final FieldTable<Owner> FIELDS =
      new FieldTable<>(
          Owner.class,
          Field.name("id", "An owner, or a firm that has none.")
              .naming(Field.Referent.OWNER)
              .required()
              .alsoTitled("owner", "name")
              .offered(),
          Field.record(
                  "risk", Kinds.ATTITUDES, "Its attitude to its whole profit over the scenarios.")
              .orElse(null, "the one that its firms state"),
          Field.number(
                  "belief", "How many times as likely as they are it takes the disruptions to be.")
              .range(ValueRange.NOT_NEGATIVE)
              .in(Dimension.FACTOR)
              .orElse(1.0),
          Field.number(
                  "memory",
                  "It learns the odds in a run: each period moves them 1 / memory of the way to what happened.")
              .range(ValueRange.from(1))
              .in(Dimension.PERIODS)
              .orElse(null, "it does not learn"));

  @Internal
  public Owner {}

  /** Starts an owner with every optional field at its default. */
  public static Builder builder(String id) {
    return new Builder(FIELDS.defaults().put("id", id));
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of an {@link Owner} by name. */
  public static final class Builder {
    private final Values<Owner> values;

    private Builder(Values<Owner> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder risk(@Nullable Risk value) {
      return with("risk", value);
    }

    public Builder belief(double value) {
      return with("belief", value);
    }

    public Builder memory(@Nullable Double value) {
      return with("memory", value);
    }

    public Owner build() {
      return values.make();
    }
  }
}
