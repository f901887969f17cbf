package equichain.model;

import org.jspecify.annotations.Nullable;

/**
 * Goods that a firm aims to keep on hand. It gives either {@code units} or {@code cover}.
 *
 * @param input null for the firm's product, the name of an input, or {@link #EACH_INPUT}
 * @param cover the target in periods of opening use
 * @param holdingCost paid for each unit on hand in each period
 * @param premium the share of a unit's value that a firm gives up to keep its target
 */
public record Inventory(
    String firm,
    @Nullable String input,
    @Nullable Double units,
    @Nullable Double cover,
    double holdingCost,
    double premium) {

  /** Stands for each of a firm's inputs. */
  public static final String EACH_INPUT = "*";

  /** The premium where none is given. */
  public static final double DEFAULT_PREMIUM = 0.02;

  @Internal
  public Inventory {}

  /** The id: {@code firm}, or {@code firm/input}. */
  public String id() {
    return input == null ? firm : firm + "/" + input;
  }

  /** Starts an inventory of a firm's product, with every optional field at its default. */
  public static Builder builder(String firm) {
    return new Builder(firm);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder(firm)
        .input(input)
        .units(units)
        .cover(cover)
        .holdingCost(holdingCost)
        .premium(premium);
  }

  /** Sets the fields of an {@link Inventory} by name. */
  public static final class Builder {
    private final String firm;
    private @Nullable String input;
    private @Nullable Double units;
    private @Nullable Double cover;
    private double holdingCost;
    private double premium = DEFAULT_PREMIUM;

    private Builder(String firm) {
      this.firm = firm;
    }

    public Builder input(@Nullable String value) {
      input = value;
      return this;
    }

    public Builder units(@Nullable Double value) {
      units = value;
      return this;
    }

    public Builder cover(@Nullable Double value) {
      cover = value;
      return this;
    }

    public Builder holdingCost(double value) {
      holdingCost = value;
      return this;
    }

    public Builder premium(double value) {
      premium = value;
      return this;
    }

    public Inventory build() {
      return new Inventory(firm, input, units, cover, holdingCost, premium);
    }
  }
}
