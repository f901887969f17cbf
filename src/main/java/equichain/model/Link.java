package equichain.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A way to ship from a firm to a firm or a market. Parallel links are transport modes.
 *
 * @param customId null for the default id, which {@link #id} gives
 * @param cost paid by the seller
 * @param capacity the most flow; infinity for no limit
 * @param product what it carries; null for its seller's product
 * @param uses units of each resource for a unit of flow
 * @param leadTime periods from dispatch to arrival
 * @param timeToRecover periods that it takes to reopen once it is lost; null if unknown
 */
public record Link(
    String from,
    String to,
    @Nullable String mode,
    @Nullable String customId,
    Cost cost,
    BuyerCost buyerCost,
    double capacity,
    List<String> tags,
    double failureProbability,
    DesignCosts design,
    @Nullable String product,
    Map<String, Double> uses,
    RandomValue leadTime,
    @Nullable Double timeToRecover) {

  private static final RandomValue NO_LEAD_TIME = RandomValue.of(0);

  @Internal
  public Link {
    uses = OrderedMaps.copyOf(uses);
    tags = List.copyOf(tags);
  }

  /** With the fields of model format 1 alone. The builder sets all. */
  public Link(
      String from,
      String to,
      @Nullable String mode,
      @Nullable String customId,
      Cost cost,
      BuyerCost buyerCost,
      double capacity,
      List<String> tags,
      double failureProbability,
      DesignCosts design) {
    this(
        from,
        to,
        mode,
        customId,
        cost,
        buyerCost,
        capacity,
        tags,
        failureProbability,
        design,
        null,
        Map.of(),
        NO_LEAD_TIME,
        null);
  }

  /** The id: the custom one, or else {@code from->to} or {@code from->to:mode}. */
  public String id() {
    if (customId != null) {
      return customId;
    }
    return mode == null ? from + "->" + to : from + "->" + to + ":" + mode;
  }

  /** Starts a link with every optional field at its default. */
  public static Builder builder(String from, String to) {
    return new Builder(from, to);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder(from, to)
        .mode(mode)
        .customId(customId)
        .cost(cost)
        .buyerCost(buyerCost)
        .capacity(capacity)
        .tags(tags)
        .failureProbability(failureProbability)
        .design(design)
        .product(product)
        .uses(uses)
        .leadTime(leadTime)
        .timeToRecover(timeToRecover);
  }

  /** Sets the fields of a {@link Link} by name. */
  public static final class Builder {
    private final String from;
    private final String to;
    private @Nullable String mode;
    private @Nullable String customId;
    private Cost cost = Cost.NONE;
    private BuyerCost buyerCost = BuyerCost.NONE;
    private double capacity = Double.POSITIVE_INFINITY;
    private List<String> tags = List.of();
    private double failureProbability;
    private DesignCosts design = DesignCosts.NONE;
    private @Nullable String product;
    private Map<String, Double> uses = Map.of();
    private RandomValue leadTime = NO_LEAD_TIME;
    private @Nullable Double timeToRecover;

    private Builder(String from, String to) {
      this.from = from;
      this.to = to;
    }

    public Builder mode(@Nullable String value) {
      mode = value;
      return this;
    }

    public Builder customId(@Nullable String value) {
      customId = value;
      return this;
    }

    public Builder cost(Cost value) {
      cost = value;
      return this;
    }

    public Builder buyerCost(BuyerCost value) {
      buyerCost = value;
      return this;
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

    public Builder design(DesignCosts value) {
      design = value;
      return this;
    }

    public Builder product(@Nullable String value) {
      product = value;
      return this;
    }

    public Builder uses(Map<String, Double> value) {
      uses = value;
      return this;
    }

    public Builder leadTime(RandomValue value) {
      leadTime = value;
      return this;
    }

    public Builder leadTime(int periods) {
      return leadTime(RandomValue.of(periods));
    }

    public Builder timeToRecover(@Nullable Double periods) {
      timeToRecover = periods;
      return this;
    }

    public Link build() {
      return new Link(
          from,
          to,
          mode,
          customId,
          cost,
          buyerCost,
          capacity,
          tags,
          failureProbability,
          design,
          product,
          uses,
          leadTime,
          timeToRecover);
    }
  }
}
