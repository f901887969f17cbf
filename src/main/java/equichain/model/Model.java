package equichain.model;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole model. It is checked when built: a {@link ModelException} lists all that is wrong.
 *
 * @param disruptions null where the file has no such field; see {@link #effectiveDisruptions}
 * @param recipes the bill of materials
 * @param remedies what {@code protect} chooses from
 * @param reserves what holders choose before anything strikes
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
    List<Remedy> remedies,
    List<Reserve> reserves,
    List<Owner> owners) {
  private static final ModelChecker CHECKER =
      ServiceLoader.load(ModelChecker.class, Model.class.getClassLoader())
          .findFirst()
          .orElseThrow(() -> new IllegalStateException("META-INF/services names no ModelChecker"));

  static final FieldTable<Model> FIELDS =
      new FieldTable<>(
          Model.class,
          Field.text("$schema", "Where editors find the schema.").heldIn(null),
          Field.wholeNumber("format", "The version of the file format. A newer one is refused.")
              .heldIn(null)
              .required(),
          Field.text("name", "A title for reports."),
          Field.text("description", "Free text."),
          Field.record("units", UnitNames.FIELDS, "Names for a period and the money.")
              .orElse(UnitNames.NONE)
              .since(2),
          Field.records("firms", Firm.FIELDS, "The firms.").required().alsoTitled("sites"),
          Field.records("markets", Market.FIELDS, "The markets.")
              .required()
              .alsoTitled("customers", "demand"),
          Field.records("links", Link.FIELDS, "The links.")
              .required()
              .alsoTitled("lanes", "routes"),
          Field.records("recipes", RecipeLine.FIELDS, "The bill of materials.")
              .alsoTitled("bom", "billofmaterials")
              .since(2),
          Field.records("resources", Resource.FIELDS, "Capacity that firms and links share.")
              .since(2),
          Field.records("inventories", Inventory.FIELDS, "Goods that firms aim to keep on hand.")
              .alsoTitled("inventory")
              .since(2),
          Field.records(
              "scenarios", Scenario.FIELDS, "States of the world, with their probabilities."),
          Field.records("disruptions", Kinds.DISRUPTIONS, "Sources of events.")
              .orElse(null, "any scenarios are drawn every 30 periods")
              .alsoTitled("events"),
          Field.records("remedies", Remedy.FIELDS, "What protect chooses from.").since(2),
          Field.records(
                  "reserves",
                  Reserve.FIELDS,
                  "What holders choose before they know what will strike.")
              .since(3),
          Field.records("owners", Owner.FIELDS, "How holders of reserves look at the disruptions.")
              .since(3),
          Field.record("simulation", Settings.FIELDS, "How the agents run.")
              .orElse(Settings.DEFAULT),
          Field.record("design", Kinds.DESIGNS, "The design problem that the model poses."));

  @Internal
  public Model(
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
      List<Remedy> remedies,
      List<Reserve> reserves,
      List<Owner> owners) {
    this.name = name;
    this.description = description;
    this.firms = List.copyOf(firms);
    this.markets = List.copyOf(markets);
    this.links = List.copyOf(links);
    this.scenarios = List.copyOf(scenarios);
    this.disruptions = disruptions == null ? null : List.copyOf(disruptions);
    this.simulation = simulation;
    this.design = design;
    this.recipes = List.copyOf(recipes);
    this.resources = List.copyOf(resources);
    this.inventories = List.copyOf(inventories);
    this.units = units;
    this.remedies = List.copyOf(remedies);
    this.reserves = List.copyOf(reserves);
    this.owners = List.copyOf(owners);
    CHECKER.validate(this);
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
        List.of(),
        List.of(),
        List.of());
  }

  private static final int DEFAULT_PERIODS = 365;
  private static final int DEFAULT_PERIODS_BETWEEN_DRAWS = 30;

  /** What a model with scenarios and no list of disruptions plays. */
  @Internal
  public static Disruption usualDraws() {
    return new Disruption.ScenarioDraws("scenarios", DEFAULT_PERIODS_BETWEEN_DRAWS, 0);
  }

  /** What is allowed but probably not meant, such as a market that nothing can reach. */
  public List<ModelException.Problem> warnings() {
    return CHECKER.warnings(this);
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
   * Whether it has a lead time, a delay, an inventory, a waiting cost or seasons, so that agents
   * plan ahead.
   */
  public boolean isInTime() {
    return !inventories.isEmpty()
        || reserves.stream().anyMatch(reserve -> reserve.inventoryOf() != null)
        || firms.stream().anyMatch(firm -> firm.leadTime().mean() > 0)
        || links.stream().anyMatch(link -> link.leadTime().mean() > 0)
        || markets.stream().anyMatch(market -> market.demand().waitingCost() != null)
        || effects().anyMatch(effect -> effect.delay() != null)
        || hasSeasons();
  }

  /** Whether any value differs from period to period. */
  @Internal
  public boolean hasSeasons() {
    return Seasons.longestList(this) > 1;
  }

  /** The fewest periods after which its lists by period repeat; 1 if it has no seasons. */
  public int cycleLength() {
    return Seasons.cycleLength(this);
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
    return Stream.concat(
        scenarios.stream().flatMap(scenario -> scenario.effects().stream()),
        Stream.ofNullable(disruptions)
            .flatMap(List::stream)
            .flatMap(disruption -> disruption.effects().stream()));
  }

  /** Whether any firm plays in a way of its own. */
  @Internal
  public boolean hasOwnPlay() {
    return firms.stream().anyMatch(firm -> !firm.play().equals(FirmPlay.USUAL));
  }

  /** Whether the start, the order of play or any firm's moves are drawn. */
  @Internal
  public boolean playsByChance() {
    return simulation.order() == Settings.Order.RANDOM
        || simulation.start() == Settings.Start.RANDOM
        || simulation.nudge() > 0
        || firms.stream().anyMatch(firm -> firm.play().drawsByChance());
  }

  /** Whether its agents simply settle, so that the solver's answers are theirs. */
  @Internal
  public boolean solverCanStandIn() {
    return simulation.roundsPerPeriod() == null
        && simulation.rule() == Settings.Rule.BEST_RESPONSE
        && !hasOwnPlay();
  }

  /** The engine that it asks for, or else the one that is usual for a job, if that can play it. */
  @Internal
  public Settings.Engine engineOr(Settings.Engine usual) {
    Settings.Engine asked = simulation.engine();
    return asked != null ? asked : solverCanStandIn() ? usual : Settings.Engine.AGENTS;
  }

  /** Whether its engine is {@code policies}, which no command chooses by itself. */
  @Internal
  public boolean ordersByPolicies() {
    return simulation.engine() == Settings.Engine.POLICIES;
  }

  /** Whether it has scenarios or random streams, which holders of reserves prepare for. */
  @Internal
  public boolean hasRandomDisruptions() {
    return hasScenarios()
        || effectiveDisruptions().stream()
            .anyMatch(one -> one instanceof Disruption.RandomStream stream && stream.rate() > 0);
  }

  /** Whether it has reserves that are still to be chosen, so that nothing can be played yet. */
  @Internal
  public boolean hasOpenReserves() {
    return reserves.stream().anyMatch(reserve -> reserve.held() == null);
  }

  /** Whether holders learn in a run, and so change their reserves. */
  @Internal
  public boolean learns() {
    return simulation.reservesEvery() != null
        && !reserves.isEmpty()
        && hasRandomDisruptions()
        && owners.stream().anyMatch(owner -> owner.memory() != null);
  }

  /** Whether any cost or demand is random. */
  public boolean hasRandomValues() {
    return firms.stream().anyMatch(firm -> firm.cost().linear().isRandom())
        || links.stream().anyMatch(link -> link.cost().linear().isRandom())
        || markets.stream().anyMatch(market -> market.demand().level().isRandom());
  }

  /** Whether a period's demand is drawn before goods are shipped, and so moves the inventories. */
  @Internal
  public boolean drawsDemandFirst() {
    return !inventories.isEmpty()
        && markets.stream().anyMatch(market -> market.demand().isDrawnFirst());
  }

  /**
   * The periods to run: as set, or else 365. Where nothing is disrupted or random, 0 or one cycle.
   */
  public int periods() {
    Integer periods = simulation.periods();
    if (periods != null) {
      return periods;
    }
    if (!effectiveDisruptions().isEmpty() || hasRandomValues()) {
      return DEFAULT_PERIODS;
    }
    return hasSeasons() ? Seasons.longestList(this) : 0;
  }

  /** Starts a model with every optional field at its default. */
  public static Builder builder() {
    return new Builder(FIELDS.defaults());
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of a {@link Model} by name. */
  public static final class Builder {
    private final Values<Model> values;

    private Builder(Values<Model> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder name(@Nullable String value) {
      return with("name", value);
    }

    public Builder description(@Nullable String value) {
      return with("description", value);
    }

    public Builder firms(List<Firm> value) {
      return with("firms", value);
    }

    public Builder markets(List<Market> value) {
      return with("markets", value);
    }

    public Builder links(List<Link> value) {
      return with("links", value);
    }

    public Builder scenarios(List<Scenario> value) {
      return with("scenarios", value);
    }

    public Builder disruptions(@Nullable List<Disruption> value) {
      return with("disruptions", value);
    }

    public Builder simulation(Settings value) {
      return with("simulation", value);
    }

    public Builder design(@Nullable DesignProblem value) {
      return with("design", value);
    }

    public Builder recipes(List<RecipeLine> value) {
      return with("recipes", value);
    }

    public Builder resources(List<Resource> value) {
      return with("resources", value);
    }

    public Builder inventories(List<Inventory> value) {
      return with("inventories", value);
    }

    public Builder units(UnitNames value) {
      return with("units", value);
    }

    public Builder remedies(List<Remedy> value) {
      return with("remedies", value);
    }

    public Builder reserves(List<Reserve> value) {
      return with("reserves", value);
    }

    public Builder owners(List<Owner> value) {
      return with("owners", value);
    }

    public Model build() {
      return values.make();
    }
  }
}
