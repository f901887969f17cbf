package equichain.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole model. It is checked when built: a {@link ModelException} lists all that is wrong.
 *
 * @param disruptions null where the file has no such field; see {@link #effectiveDisruptions}
 * @param recipes the bill of materials
 * @param remedies what {@code protect} chooses from
 */
public record Model(
    @Nullable String name,
    @Nullable String description,
    List<Firm> firms,
    List<Market> markets,
    List<Link> links,
    List<Scenario> scenarios,
    @Nullable List<Disruption> disruptions,
    Settings simulation,
    @Nullable DesignProblem design,
    List<RecipeLine> recipes,
    List<Resource> resources,
    List<Inventory> inventories,
    UnitNames units,
    List<Remedy> remedies) {

  @Internal
  public Model {
    inventories = List.copyOf(inventories);
    remedies = List.copyOf(remedies);
    recipes = List.copyOf(recipes);
    resources = List.copyOf(resources);
    firms = List.copyOf(firms);
    markets = List.copyOf(markets);
    links = List.copyOf(links);
    scenarios = List.copyOf(scenarios);
    disruptions = disruptions == null ? null : List.copyOf(disruptions);
    new ModelValidator(firms, markets, links, recipes, resources)
        .validate(
            name,
            description,
            scenarios,
            disruptions == null ? List.of() : disruptions,
            simulation,
            design,
            inventories,
            units,
            remedies);
  }

  /** With the fields of model format 1 alone. The builder sets all. */
  public Model(
      @Nullable String name,
      @Nullable String description,
      List<Firm> firms,
      List<Market> markets,
      List<Link> links,
      List<Scenario> scenarios,
      @Nullable List<Disruption> disruptions,
      Settings simulation,
      @Nullable DesignProblem design) {
    this(
        name,
        description,
        firms,
        markets,
        links,
        scenarios,
        disruptions,
        simulation,
        design,
        List.of(),
        List.of(),
        List.of(),
        UnitNames.NONE,
        List.of());
  }

  static final int DEFAULT_PERIODS = 365;
  private static final int DEFAULT_PERIODS_BETWEEN_DRAWS = 30;

  /** What a model with scenarios and no list of disruptions plays. */
  @Internal
  public static Disruption usualDraws() {
    return new Disruption.ScenarioDraws("scenarios", DEFAULT_PERIODS_BETWEEN_DRAWS, 0);
  }

  /** What is allowed but probably not meant, such as a market that nothing can reach. */
  public List<ModelException.Problem> warnings() {
    return ModelWarnings.of(this);
  }

  /** Whether links lead from some firm back to itself. */
  @Internal
  public boolean hasCycle() {
    return Topology.of(this).hasCycle();
  }

  /** Whether the model lists scenarios or gives failure probabilities. */
  public boolean hasScenarios() {
    return !scenarios.isEmpty()
        || firms.stream().anyMatch(firm -> firm.failureProbability() > 0)
        || links.stream().anyMatch(link -> link.failureProbability() > 0)
        || resources.stream().anyMatch(resource -> resource.failureProbability() > 0);
  }

  /** The disruptions, or with scenarios and no such field, a draw of one every 30 periods. */
  public List<Disruption> effectiveDisruptions() {
    if (disruptions != null) {
      return disruptions;
    }
    return hasScenarios() ? List.of(usualDraws()) : List.of();
  }

  /**
   * Whether it has a lead time, a delay, an inventory or a waiting cost, so that agents plan ahead.
   */
  public boolean isInTime() {
    return isInTime(firms, markets, links, inventories, effects());
  }

  /** The same of a model that is still being checked. */
  static boolean isInTime(
      List<Firm> firms,
      List<Market> markets,
      List<Link> links,
      List<Inventory> inventories,
      Stream<Effect> effects) {
    return !inventories.isEmpty()
        || firms.stream().anyMatch(firm -> firm.leadTime().mean() > 0)
        || links.stream().anyMatch(link -> link.leadTime().mean() > 0)
        || markets.stream().anyMatch(market -> market.demand().waitingCost() != null)
        || effects.anyMatch(effect -> effect.delay() != null);
  }

  /**
   * The inventories, with one for each input in place of {@link Inventory#EACH_INPUT}. An input
   * that has an inventory of its own keeps that.
   */
  @Internal
  public List<Inventory> effectiveInventories() {
    return inventories.isEmpty()
        ? inventories
        : new InventoryInputs(Topology.of(this), inventories).all();
  }

  /** The effects of all scenarios and disruptions. */
  @Internal
  public Stream<Effect> effects() {
    return effects(scenarios, disruptions == null ? List.of() : disruptions);
  }

  static Stream<Effect> effects(List<Scenario> scenarios, List<Disruption> disruptions) {
    return Stream.concat(
        scenarios.stream().flatMap(scenario -> scenario.effects().stream()),
        disruptions.stream().flatMap(disruption -> disruption.effects().stream()));
  }

  /** Whether any cost or demand is random. */
  public boolean hasRandomValues() {
    return firms.stream().anyMatch(firm -> firm.cost().linear().isRandom())
        || links.stream().anyMatch(link -> link.cost().linear().isRandom())
        || markets.stream().anyMatch(market -> market.demand().level().isRandom());
  }

  /** The periods to run: as set, or else 365, or 0 where nothing is disrupted or random. */
  public int periods() {
    Integer periods = simulation.periods();
    if (periods != null) {
      return periods;
    }
    return effectiveDisruptions().isEmpty() && !hasRandomValues() ? 0 : DEFAULT_PERIODS;
  }

  /** Starts a model with every optional field at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder()
        .name(name)
        .description(description)
        .firms(firms)
        .markets(markets)
        .links(links)
        .scenarios(scenarios)
        .disruptions(disruptions)
        .simulation(simulation)
        .design(design)
        .recipes(recipes)
        .resources(resources)
        .inventories(inventories)
        .units(units)
        .remedies(remedies);
  }

  /** Sets the fields of a {@link Model} by name. */
  public static final class Builder {
    private @Nullable String name;
    private @Nullable String description;
    private List<Firm> firms = List.of();
    private List<Market> markets = List.of();
    private List<Link> links = List.of();
    private List<Scenario> scenarios = List.of();
    private @Nullable List<Disruption> disruptions;
    private Settings simulation = Settings.DEFAULT;
    private @Nullable DesignProblem design;
    private List<RecipeLine> recipes = List.of();
    private List<Resource> resources = List.of();
    private List<Inventory> inventories = List.of();
    private UnitNames units = UnitNames.NONE;
    private List<Remedy> remedies = List.of();

    private Builder() {}

    public Builder name(@Nullable String value) {
      name = value;
      return this;
    }

    public Builder description(@Nullable String value) {
      description = value;
      return this;
    }

    public Builder firms(List<Firm> value) {
      firms = value;
      return this;
    }

    public Builder markets(List<Market> value) {
      markets = value;
      return this;
    }

    public Builder links(List<Link> value) {
      links = value;
      return this;
    }

    public Builder scenarios(List<Scenario> value) {
      scenarios = value;
      return this;
    }

    public Builder disruptions(@Nullable List<Disruption> value) {
      disruptions = value;
      return this;
    }

    public Builder simulation(Settings value) {
      simulation = value;
      return this;
    }

    public Builder design(@Nullable DesignProblem value) {
      design = value;
      return this;
    }

    public Builder recipes(List<RecipeLine> value) {
      recipes = value;
      return this;
    }

    public Builder resources(List<Resource> value) {
      resources = value;
      return this;
    }

    public Builder inventories(List<Inventory> value) {
      inventories = value;
      return this;
    }

    public Builder units(UnitNames value) {
      units = value;
      return this;
    }

    public Builder remedies(List<Remedy> value) {
      remedies = value;
      return this;
    }

    public Model build() {
      return new Model(
          name,
          description,
          firms,
          markets,
          links,
          scenarios,
          disruptions,
          simulation,
          design,
          recipes,
          resources,
          inventories,
          units,
          remedies);
    }
  }
}
