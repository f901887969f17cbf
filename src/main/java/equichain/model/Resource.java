package equichain.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Capacity that firms and links share, such as a production line, a port or a whole site.
 *
 * @param capacity the most use in a period; infinity for no limit, so that it can only be closed
 * @param timeToRecover periods that it takes to reopen once it is lost; null if unknown
 */
public record Resource(
    String id,
    double capacity,
    List<String> tags,
    double failureProbability,
    @Nullable Double timeToRecover) {

  @Internal
  public Resource {
    tags = List.copyOf(tags);
  }

  /** With no time to recover. The builder sets all. */
  public Resource(String id, double capacity, List<String> tags, double failureProbability) {
    this(id, capacity, tags, failureProbability, null);
  }

  /** Starts a resource with every optional field at its default. */
  public static Builder builder(String id) {
    return new Builder(id);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder(id)
        .capacity(capacity)
        .tags(tags)
        .failureProbability(failureProbability)
        .timeToRecover(timeToRecover);
  }

  /** Sets the fields of a {@link Resource} by name. */
  public static final class Builder {
    private final String id;
    private double capacity = Double.POSITIVE_INFINITY;
    private List<String> tags = List.of();
    private double failureProbability;
    private @Nullable Double timeToRecover;

    private Builder(String id) {
      this.id = id;
    }

    public Builder capacity(double value) {
      capacity = value;
      return this;
    }

    public Builder tags(List<String> value) {
      tags = value;
      return this;
    }

    public Builder failureProbability(double value) {
      failureProbability = value;
      return this;
    }

    public Builder timeToRecover(@Nullable Double periods) {
      timeToRecover = periods;
      return this;
    }

    public Resource build() {
      return new Resource(id, capacity, tags, failureProbability, timeToRecover);
    }
  }
}
