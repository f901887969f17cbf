package equichain.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A market, which only buys.
 *
 * @param product the only one that it takes; null to take what its links bring, unit for unit
 * @param location null where it has no place on the map
 */
public record Market(
    String id,
    Demand demand,
    Risk risk,
    List<String> tags,
    @Nullable String product,
    @Nullable Location location) {

  @Internal
  public Market {
    tags = List.copyOf(tags);
  }

  /** With the fields of model format 1 alone. The builder sets all. */
  public Market(String id, Demand demand, Risk risk, List<String> tags) {
    this(id, demand, risk, tags, null, null);
  }

  /** Starts a market with every optional field at its default. */
  public static Builder builder(String id, Demand demand) {
    return new Builder(id, demand);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder(id, demand).risk(risk).tags(tags).product(product).location(location);
  }

  /** Sets the fields of a {@link Market} by name. */
  public static final class Builder {
    private final String id;
    private Demand demand;
    private Risk risk = new Risk.Neutral();
    private List<String> tags = List.of();
    private @Nullable String product;
    private @Nullable Location location;

    private Builder(String id, Demand demand) {
      this.id = id;
      this.demand = demand;
    }

    public Builder demand(Demand value) {
      demand = value;
      return this;
    }

    public Builder risk(Risk value) {
      risk = value;
      return this;
    }

    public Builder tags(List<String> value) {
      tags = value;
      return this;
    }

    public Builder product(@Nullable String value) {
      product = value;
      return this;
    }

    public Builder location(@Nullable Location value) {
      location = value;
      return this;
    }

    public Market build() {
      return new Market(id, demand, risk, tags, product, location);
    }
  }
}
