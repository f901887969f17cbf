package equichain.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A way to ship from a firm to a firm or a market. Parallel links are transport modes.
 *
 * @param customId null for the default id, which {@link #id} gives
 * @param cost paid by the seller, or under a contract by the buyer
 * @param capacities one number, or one for every period: the most flow; infinity for no limit
 * @param product what it carries; null for its seller's product
 * @param uses units of each resource for a unit of flow
 * @param leadTime periods from dispatch to arrival
 * @param timeToRecover periods that it takes to reopen once it is lost; null if unknown
 * @param price what the buying firm pays a unit sent; null to go by the seller's price, if any
 * @param duty a share of the contract price, or else of the seller's value
 * @param orderDelay periods until an order reaches the seller, under the engine {@code policies}
 * @param share its part, in any unit, of what the links that bring its product to its buyer send;
 *     null for none
 * @param spoilage the share of what is sent that does not arrive
 */
public record Link(
    String from,
    String to,
    @Nullable String mode,
    @Nullable String customId,
    Cost cost,
    BuyerCost buyerCost,
    List<Double> capacities,
    List<String> tags,
    double failureProbability,
    DesignCosts design,
    @Nullable String product,
    Map<String, Double> uses,
    RandomValue leadTime,
    @Nullable Double timeToRecover,
    @Nullable Double price,
    double duty,
    int orderDelay,
    @Nullable Double share,
    double spoilage) {
  private static final FieldTable<Cost> COST =
      Cost.FIELDS
          .without("rivals")
          .where(
              "linear",
              field -> field.alsoTitled("unitcost", "costperunit", "freight", "freightcost"));

  static final FieldTable<Link> FIELDS =
      new FieldTable<>(
          Link.class,
          Field.name("from", "The seller's id.")
              .checkedByRule()
              .required()
              .alsoTitled("origin", "source")
              .offered(),
          Field.name("to", "The buyer's id.")
              .checkedByRule()
              .required()
              .alsoTitled("destination")
              .offered(),
          Field.name("mode", "Tells parallel links apart.").offered(),
          Field.name("id", "Its name.")
              .heldIn("customId")
              .orElse(null, "from->to, or from->to:mode"),
          Field.name("product", "What it carries: its seller's product or a by-product.")
              .orElse(null, "its seller's product")
              .since(2),
          CommonFields.USES.meaning("Units of each resource for a unit of flow."),
          Field.record(
                  "cost",
                  COST,
                  "The cost of flow, paid by the seller, or under a contract by the buyer.")
              .orElse(Cost.NONE)
              .plainly("linear"),
          Field.record("buyerCost", BuyerCost.FIELDS, "What consumers pay beside the price.")
              .orElse(BuyerCost.NONE),
          CommonFields.CAPACITY.meaning("The most flow a period."),
          CommonFields.LEAD_TIME
              .meaning("Periods from dispatch to arrival.")
              .alsoTitled("transittime"),
          Field.wholeNumber(
                  "orderDelay",
                  "Under the engine policies: periods until an order reaches the seller.")
              .range(ValueRange.limited(0, Limits.LEAD_TIME))
              .in(Dimension.PERIODS)
              .orElse(0)
              .since(3),
          CommonFields.TAGS,
          CommonFields.FAILURE_PROBABILITY,
          CommonFields.TIME_TO_RECOVER.offered(false),
          Field.record(
                  "design",
                  DesignCosts.FIELDS.without("capacityCost").without("holdingCost"),
                  "Costs in a design problem.")
              .orElse(DesignCosts.NONE),
          Field.number(
                  "price",
                  "A contract: what the buying firm pays a unit sent, however scarce the goods are.")
              .range(ValueRange.NOT_NEGATIVE)
              .in(Dimension.MONEY_A_UNIT)
              .orElse(null, "its seller's price, or else the spot price")
              .since(3),
          Field.number(
                  "duty",
                  "A share of the contract price, or else of the seller's value at dispatch. The buyer pays it.")
              .range(ValueRange.NOT_NEGATIVE)
              .in(Dimension.SHARE)
              .orElse(0.0)
              .since(3),
          Field.number(
                  "share",
                  "Its sourcing share among the links that bring one product to one buyer, in any unit.")
              .range(ValueRange.NOT_NEGATIVE)
              .in(Dimension.SHARE)
              .orElse(null, "none: a standby, if others have one")
              .since(3),
          Field.number("spoilage", "The share of what is sent that does not arrive.")
              .range(ValueRange.NOT_NEGATIVE.below(1))
              .in(Dimension.SHARE)
              .orElse(0.0)
              .since(3));

  @Internal
  public Link {
    uses = OrderedMaps.copyOf(uses);
    tags = List.copyOf(tags);
    capacities = List.copyOf(capacities);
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
        List.of(capacity),
        tags,
        failureProbability,
        design,
        null,
        Map.of(),
        RandomValue.of(0),
        null,
        null,
        0,
        0,
        null,
        0);
  }

  /** The id: the custom one, or else {@code from->to} or {@code from->to:mode}. */
  public String id() {
    if (customId != null) {
      return customId;
    }
    return mode == null ? from + "->" + to : from + "->" + to + ":" + mode;
  }

  /** Its own price, or its seller's for another owner's firm; null if it trades at spot prices. */
  @Internal
  public @Nullable Double contractPrice(Firm seller, Firm buyer) {
    return price != null || seller.ownerOrSelf().equals(buyer.ownerOrSelf())
        ? price
        : seller.price();
  }

  /** Starts a link with every optional field at its default. */
  public static Builder builder(String from, String to) {
    return new Builder(FIELDS.defaults().put("from", from).put("to", to));
  }

  /** Its capacity, or the mean of those that it has by period; infinity for no limit. */
  public double capacity() {
    return Seasons.valueIn(capacities, Seasons.MEAN);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of a {@link Link} by name. */
  public static final class Builder {
    private final Values<Link> values;

    private Builder(Values<Link> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder mode(@Nullable String value) {
      return with("mode", value);
    }

    public Builder customId(@Nullable String value) {
      return with("id", value);
    }

    public Builder cost(Cost value) {
      return with("cost", value);
    }

    public Builder buyerCost(BuyerCost value) {
      return with("buyerCost", value);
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

    public Builder design(DesignCosts value) {
      return with("design", value);
    }

    public Builder product(@Nullable String value) {
      return with("product", value);
    }

    public Builder uses(Map<String, Double> value) {
      return with("uses", value);
    }

    public Builder leadTime(RandomValue value) {
      return with("leadTime", value);
    }

    public Builder leadTime(int periods) {
      return leadTime(RandomValue.of(periods));
    }

    public Builder timeToRecover(@Nullable Double periods) {
      return with("timeToRecover", periods);
    }

    public Builder price(@Nullable Double value) {
      return with("price", value);
    }

    public Builder duty(double value) {
      return with("duty", value);
    }

    public Builder orderDelay(int periods) {
      return with("orderDelay", periods);
    }

    public Builder share(@Nullable Double value) {
      return with("share", value);
    }

    public Builder spoilage(double value) {
      return with("spoilage", value);
    }

    public Link build() {
      return values.make();
    }
  }
}
