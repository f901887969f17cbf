package equichain.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Capacity that firms and links share, such as a production line, a port or a whole site.
 *
 * @param capacities one number, or one for every period: the most use in a period; infinity for no
 *     limit, so that it can only be closed
 * @param timeToRecover periods that it takes to reopen once it is lost; null if unknown
 * @param site the site that it is a part of, or null
 */
public record Resource(
    String id,
    List<Double> capacities,
    List<String> tags,
    double failureProbability,
    @Nullable Double timeToRecover,
    @Nullable String site) {
  static final FieldTable<Resource> FIELDS =
      new FieldTable<>(
          Resource.class,
          CommonFields.ID.alsoTitled("resource", "name"),
          CommonFields.CAPACITY.meaning("The most use a period."),
          CommonFields.TAGS,
          CommonFields.FAILURE_PROBABILITY,
          CommonFields.TIME_TO_RECOVER,
          CommonFields.SITE);

  @Internal
  public Resource {
    tags = List.copyOf(tags);
    capacities = List.copyOf(capacities);
  }

  /** With no time to recover. The builder sets all. */
  public Resource(String id, double capacity, List<String> tags, double failureProbability) {
    this(id, List.of(capacity), tags, failureProbability, null, null);
  }

  /** Starts a resource with every optional field at its default. */
  public static Builder builder(String id) {
    return new Builder(FIELDS.defaults().put("id", id));
  }

  /** Its capacity, or the mean of those that it has by period; infinity for no limit. */
  public double capacity() {
    return Seasons.valueIn(capacities, Seasons.MEAN);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of a {@link Resource} by name. */
  public static final class Builder {
    private final Values<Resource> values;

    private Builder(Values<Resource> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder capacity(double value) {
      return capacities(List.of(value));
    }

    /** A capacity for every period, in a list that repeats. */
    public Builder capacities(List<Double> values) {
      return with("capacity", values);
    }

    public Builder tags(List<String> value) {
      return with("tags", value);
    }

    public Builder failureProbability(double value) {
      return with("failureProbability", value);
    }

    public Builder timeToRecover(@Nullable Double periods) {
      return with("timeToRecover", periods);
    }

    public Builder site(@Nullable String value) {
      return with("site", value);
    }

    public Resource build() {
      return values.make();
    }
  }
}
