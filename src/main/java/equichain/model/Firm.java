package equichain.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A firm: one activity with one throughput, which makes a product from its inputs or resells it.
 *
 * @param role a label only
 * @param capacities one number, or one for every period: the most throughput; infinity for no limit
 * @param owner null where the firm is its own owner
 * @param product what it makes; null for the product that it buys
 * @param inputs units of each product for a unit of throughput; empty to go by its links and the
 *     recipes
 * @param byproducts units of further products that a unit of throughput yields
 * @param uses units of each resource for a unit of throughput
 * @param leadTime periods from using the inputs to having the product
 * @param timeToRecover periods that it takes to reopen once it is lost; null if unknown
 * @param location null where it has no place on the map
 * @param price the contract price on its links to other owners' firms; null for spot prices
 * @param fixedCost paid in every period, whatever it does
 * @param site null where it is a site by itself
 * @param play how it differs from the simulation's settings
 */
public record Firm(
    String id,
    @Nullable Role role,
    Cost cost,
    List<Double> capacities,
    Risk risk,
    @Nullable Robust robust,
    Conduct conduct,
    @Nullable String owner,
    List<String> tags,
    @Nullable Stock stock,
    double failureProbability,
    DesignCosts design,
    @Nullable String product,
    Map<String, Double> inputs,
    Map<String, Double> byproducts,
    Map<String, Double> uses,
    RandomValue leadTime,
    @Nullable Double timeToRecover,
    @Nullable Location location,
    @Nullable Double price,
    double fixedCost,
    @Nullable String site,
    FirmPlay play) {
  static final FieldTable<Firm> FIELDS =
      new FieldTable<>(
          Firm.class,
          CommonFields.ID.alsoTitled("firm", "site", "firmname", "sitename", "name"),
          Field.choice(
                  "role",
                  Role.values(),
                  "Only a label. A word of your own is kept as a tag, such as role:Port.")
              .offered(),
          Field.name("product", "What it makes; throughput is measured in it.")
              .orElse(null, "the product that it buys")
              .since(2)
              .offered(),
          Field.units("inputs", "Units of each product for a unit of throughput.")
              .orElse(Map.of(), "by its links and the recipes")
              .since(2),
          Field.units(
                  "byproducts",
                  "Units of further products that a unit yields. What is not sold is discarded, free.")
              .since(2),
          CommonFields.USES,
          Field.record("cost", Cost.FIELDS, "The cost of throughput.")
              .orElse(Cost.NONE)
              .plainly("linear"),
          CommonFields.CAPACITY,
          CommonFields.LEAD_TIME,
          Field.record("risk", Kinds.ATTITUDES, "How it weighs random costs.")
              .orElse(new Risk.Neutral(), "neutral"),
          Field.record(
              "robust",
              Robust.FIELDS,
              "Planning for the worst error in what it knows of its rivals."),
          Field.choice(
                  "conduct",
                  Conduct.values(),
                  "Whether it counts the effect of its sales on prices. A Cournot firm cannot sell to fixed demand.")
              .orElse(Conduct.PRICE_TAKING),
          Field.name("owner", "Cournot firms of one owner act together.")
              .orElse(null, "its site, or else its own id")
              .offered(),
          CommonFields.TAGS,
          CommonFields.LOCATION,
          Field.record("stock", Stock.FIELDS, "Emergency stock of finished goods."),
          CommonFields.FAILURE_PROBABILITY,
          CommonFields.TIME_TO_RECOVER.alsoTitled("recoverytime"),
          Field.record("design", DesignCosts.FIELDS, "Costs in a design problem.")
              .orElse(DesignCosts.NONE),
          Field.number(
                  "price",
                  "The contract price on all its links to other owners' firms. A source with no cost has it as its cost too.")
              .range(ValueRange.NOT_NEGATIVE)
              .in(Dimension.MONEY_A_UNIT)
              .orElse(null, "spot prices")
              .since(3),
          Field.number(
                  "fixedCost",
                  "Paid in every period. It counts in profit, and changes no decision.")
              .range(ValueRange.NOT_NEGATIVE)
              .in(Dimension.MONEY_A_PERIOD)
              .orElse(0.0)
              .since(3),
          CommonFields.SITE,
          Field.record(
                  "play",
                  FirmPlay.FIELDS,
                  "How it plays, where that differs from the simulation's settings. Not for a model in time.")
              .orElse(FirmPlay.USUAL)
              .since(3));

  @Internal
  public Firm {
    inputs = OrderedMaps.copyOf(inputs);
    byproducts = OrderedMaps.copyOf(byproducts);
    uses = OrderedMaps.copyOf(uses);
    tags = List.copyOf(tags);
    capacities = List.copyOf(capacities);
  }

  /** With the fields of model format 1 alone. The builder sets all. */
  public Firm(
      String id,
      @Nullable Role role,
      Cost cost,
      double capacity,
      Risk risk,
      @Nullable Robust robust,
      Conduct conduct,
      @Nullable String owner,
      List<String> tags,
      @Nullable Stock stock,
      double failureProbability,
      DesignCosts design) {
    this(
        id,
        role,
        cost,
        List.of(capacity),
        risk,
        robust,
        conduct,
        owner,
        tags,
        stock,
        failureProbability,
        design,
        null,
        Map.of(),
        Map.of(),
        Map.of(),
        RandomValue.of(0),
        null,
        null,
        null,
        0,
        null,
        FirmPlay.USUAL);
  }

  /** A firm's place in the chain. */
  public enum Role {
    SUPPLIER,
    MANUFACTURER,
    DISTRIBUTOR,
    RETAILER
  }

  /** Whether a firm counts the effect of its sales on its markets' prices. */
  public enum Conduct {
    PRICE_TAKING,
    COURNOT
  }

  /** The owner; where it has none, its site or else its own id. */
  public String ownerOrSelf() {
    return owner == null ? siteOrSelf() : owner;
  }

  /** The site, or the firm's own id where it has none. */
  @Internal
  public String siteOrSelf() {
    return site == null ? id : site;
  }

  /** Its cost. A source, which buys nothing, has its price in the place of a missing cost. */
  @Internal
  public Cost effectiveCost(boolean isSource) {
    return isSource && price != null && cost.equals(Cost.NONE) ? Cost.of(price, 0) : cost;
  }

  /** Starts a firm with every optional field at its default. */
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

  /** Sets the fields of a {@link Firm} by name. */
  public static final class Builder {
    private final Values<Firm> values;

    private Builder(Values<Firm> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder role(@Nullable Role value) {
      return with("role", value);
    }

    public Builder cost(Cost value) {
      return with("cost", value);
    }

    public Builder capacity(double value) {
      return capacities(List.of(value));
    }

    /** A capacity for every period, in a list that repeats. */
    public Builder capacities(List<Double> values) {
      return with("capacity", values);
    }

    public Builder risk(Risk value) {
      return with("risk", value);
    }

    public Builder robust(@Nullable Robust value) {
      return with("robust", value);
    }

    public Builder conduct(Conduct value) {
      return with("conduct", value);
    }

    public Builder owner(@Nullable String value) {
      return with("owner", value);
    }

    public Builder tags(List<String> value) {
      return with("tags", value);
    }

    public Builder stock(@Nullable Stock value) {
      return with("stock", value);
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

    public Builder inputs(Map<String, Double> value) {
      return with("inputs", value);
    }

    public Builder byproducts(Map<String, Double> value) {
      return with("byproducts", value);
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

    public Builder location(@Nullable Location value) {
      return with("location", value);
    }

    public Builder price(@Nullable Double value) {
      return with("price", value);
    }

    public Builder fixedCost(double value) {
      return with("fixedCost", value);
    }

    public Builder site(@Nullable String value) {
      return with("site", value);
    }

    public Builder play(FirmPlay value) {
      return with("play", value);
    }

    public Firm build() {
      return values.make();
    }
  }
}
