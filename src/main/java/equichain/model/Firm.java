package equichain.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A firm: one activity with one throughput, which makes a product from its inputs or resells it.
 *
 * @param role a label only
 * @param capacity the most throughput; infinity for no limit
 * @param owner null where the firm is its own owner
 * @param product what it makes; null for the product that it buys
 * @param inputs units of each product for a unit of throughput; empty to go by its links and the
 *     recipes
 * @param byproducts units of further products that a unit of throughput yields
 * @param uses units of each resource for a unit of throughput
 * @param leadTime periods from using the inputs to having the product
 * @param timeToRecover periods that it takes to reopen once it is lost; null if unknown
 * @param location null where it has no place on the map
 */
public record Firm(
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
    DesignCosts design,
    @Nullable String product,
    Map<String, Double> inputs,
    Map<String, Double> byproducts,
    Map<String, Double> uses,
    RandomValue leadTime,
    @Nullable Double timeToRecover,
    @Nullable Location location) {

  @Internal
  public Firm {
    inputs = OrderedMaps.copyOf(inputs);
    byproducts = OrderedMaps.copyOf(byproducts);
    uses = OrderedMaps.copyOf(uses);
    tags = List.copyOf(tags);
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
        capacity,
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
        null);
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

  /** The owner, or the firm's own id where it has none. */
  public String ownerOrSelf() {
    return owner == null ? id : owner;
  }

  /** Starts a firm with every optional field at its default. */
  public static Builder builder(String id) {
    return new Builder(id);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder(id)
        .role(role)
        .cost(cost)
        .capacity(capacity)
        .risk(risk)
        .robust(robust)
        .conduct(conduct)
        .owner(owner)
        .tags(tags)
        .stock(stock)
        .failureProbability(failureProbability)
        .design(design)
        .product(product)
        .inputs(inputs)
        .byproducts(byproducts)
        .uses(uses)
        .leadTime(leadTime)
        .timeToRecover(timeToRecover)
        .location(location);
  }

  /** Sets the fields of a {@link Firm} by name. */
  public static final class Builder {
    private final String id;
    private @Nullable Role role;
    private Cost cost = Cost.NONE;
    private double capacity = Double.POSITIVE_INFINITY;
    private Risk risk = new Risk.Neutral();
    private @Nullable Robust robust;
    private Conduct conduct = Conduct.PRICE_TAKING;
    private @Nullable String owner;
    private List<String> tags = List.of();
    private @Nullable Stock stock;
    private double failureProbability;
    private DesignCosts design = DesignCosts.NONE;
    private @Nullable String product;
    private Map<String, Double> inputs = Map.of();
    private Map<String, Double> byproducts = Map.of();
    private Map<String, Double> uses = Map.of();
    private RandomValue leadTime = RandomValue.of(0);
    private @Nullable Double timeToRecover;
    private @Nullable Location location;

    private Builder(String id) {
      this.id = id;
    }

    public Builder role(@Nullable Role value) {
      role = value;
      return this;
    }

    public Builder cost(Cost value) {
      cost = value;
      return this;
    }

    public Builder capacity(double value) {
      capacity = value;
      return this;
    }

    public Builder risk(Risk value) {
      risk = value;
      return this;
    }

    public Builder robust(@Nullable Robust value) {
      robust = value;
      return this;
    }

    public Builder conduct(Conduct value) {
      conduct = value;
      return this;
    }

    public Builder owner(@Nullable String value) {
      owner = value;
      return this;
    }

    public Builder tags(List<String> value) {
      tags = value;
      return this;
    }

    public Builder stock(@Nullable Stock value) {
      stock = value;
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

    public Builder inputs(Map<String, Double> value) {
      inputs = value;
      return this;
    }

    public Builder byproducts(Map<String, Double> value) {
      byproducts = value;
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

    public Builder location(@Nullable Location value) {
      location = value;
      return this;
    }

    public Firm build() {
      return new Firm(
          id,
          role,
          cost,
          capacity,
          risk,
          robust,
          conduct,
          owner,
          tags,
          stock,
          failureProbability,
          design,
          product,
          inputs,
          byproducts,
          uses,
          leadTime,
          timeToRecover,
          location);
    }
  }
}
