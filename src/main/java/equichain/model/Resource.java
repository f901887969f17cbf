package equichain.model;

import java.util.List;

/**
 * Capacity that firms and links share, such as a production line, a port or a whole site.
 *
 * @param capacity the most use in a period; infinity for no limit, so that it can only be closed
 */
public record Resource(String id, double capacity, List<String> tags, double failureProbability) {

  public Resource {
    tags = List.copyOf(tags);
  }

  /** Starts a resource with every optional field at its default. */
  public static Builder builder(String id) {
    return new Builder(id);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder(id).capacity(capacity).tags(tags).failureProbability(failureProbability);
  }

  /** Sets the fields of a {@link Resource} by name. */
  public static final class Builder {
    private final String id;
    private double capacity = Double.POSITIVE_INFINITY;
    private List<String> tags = List.of();
    private double failureProbability;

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

    public Resource build() {
      return new Resource(id, capacity, tags, failureProbability);
    }
  }
}
