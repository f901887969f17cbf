package equichain.model;

import static equichain.model.ValueRange.POSITIVE;

import equichain.model.Field.Referent;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code simulation} section of a model.
 *
 * @param periods null for the default, which {@link Model#periods} gives
 * @param roundsPerPeriod null where agents negotiate in each period until they settle
 * @param step the step of the gradient, myopic and fictitious-play rules; null for their default
 * @param inertia holds the inertia of best-response fixed, in price per flow; null lets it adapt
 * @param relaxation how far the links of best-response move, between 0 and 2; 1 is plain ADMM
 * @param warmUp periods that are played before period 0 and not counted
 * @param horizon how many periods a plan covers; null lets the product choose
 * @param engine null for the default of the command
 * @param replanEvery where drawn demand meets inventories, the most periods from plan to plan
 * @param mostScenarios beyond so many, holders of reserves prepare for a sample
 * @param reservesEvery the periods after which holders negotiate anew; null if they never do
 * @param startValues by id: a firm's throughput, a link's flow, or the price of a market or
 *     resource, in an otherwise cold start
 * @param nudge the largest random share by which the start is moved
 */
public record Settings(
    long seed,
    @Nullable Integer periods,
    @Nullable Integer roundsPerPeriod,
    int maxRounds,
    double tolerance,
    Rule rule,
    @Nullable Double step,
    @Nullable Double inertia,
    double relaxation,
    Order order,
    Start start,
    int warmUp,
    @Nullable Integer horizon,
    @Nullable Engine engine,
    int replanEvery,
    Map<String, Double> startValues,
    double nudge,
    int mostScenarios,
    @Nullable Integer reservesEvery) {
  private static final int MOST_SCENARIOS = 5000;

  static final FieldTable<Settings> FIELDS =
      new FieldTable<>(
              Settings.class,
              Field.wholeNumber("seed", "A 64-bit integer that fixes every random draw.")
                  .orElse(1L),
              Field.wholeNumber("periods", "The periods to run.")
                  .range(ValueRange.limited(0, Limits.PERIODS))
                  .orElse(null, "365; where nothing is disrupted or random, 0 or one cycle"),
              Field.wholeNumber(
                      "warmUp",
                      "Periods that are played before period 0 and not counted, so that random disruptions may be under way at the start.")
                  .range(ValueRange.limited(0, Limits.PERIODS))
                  .orElse(0)
                  .since(2),
              Field.wholeNumber(
                      "roundsPerPeriod", "Rounds of negotiation in a period, or the word settle.")
                  .range(ValueRange.limited(1, Limits.ROUNDS))
                  .orWord("settle"),
              Field.wholeNumber("maxRounds", "The most rounds that agents get to settle.")
                  .range(ValueRange.limited(1, Limits.ROUNDS))
                  .orElse(20_000),
              Field.number("tolerance", "The scaled residual within which agents have settled.")
                  .range(POSITIVE.below(1))
                  .orElse(Tolerance.AGENTS),
              Field.choice("rule", Rule.values(), "How agents revise their decisions.")
                  .orElse(Rule.BEST_RESPONSE)
                  .choiceSince(Rule.TATONNEMENT, 3),
              Field.number("step", "The step of the rules other than best-response.")
                  .range(POSITIVE)
                  .orElse(null, "the rule's own"),
              Field.number("inertia", "Holds the inertia of best-response fixed.")
                  .range(POSITIVE)
                  .orElse(null, "it adapts"),
              Field.number(
                      "relaxation", "How far the links of best-response move; 1 is plain ADMM.")
                  .range(POSITIVE.below(2))
                  .orElse(1.5),
              Field.choice("order", Order.values(), "The order of play within a round.")
                  .orElse(Order.SIMULTANEOUS),
              Field.choiceOrNumbersById(
                      "start",
                      Start.values(),
                      "Where the opening starts. By id: a firm's throughput, a link's flow, or the price of a market or resource.")
                  .range(ValueRange.NOT_NEGATIVE)
                  .naming(Referent.FIRM, Referent.LINK, Referent.MARKET, Referent.RESOURCE)
                  .orElse(Start.COLD)
                  .choiceSince(Start.EQUILIBRIUM, 3)
                  .readBy(
                      Settings.class,
                      settings ->
                          settings.startValues().isEmpty()
                              ? settings.start()
                              : settings.startValues()),
              Field.numbersById("startValues", "").hidden(),
              Field.number(
                      "nudge",
                      "Moves each flow and price of the start by a random share, up to this.")
                  .range(ValueRange.SHARE)
                  .in(Dimension.SHARE)
                  .orElse(0.0)
                  .since(3),
              Field.wholeNumber("horizon", "In time: the periods that a plan covers.")
                  .range(ValueRange.limited(2, Limits.HORIZON))
                  .orElse(null, "chosen from the model")
                  .since(2),
              Field.choice(
                      "engine",
                      Engine.values(),
                      "Who finds each equilibrium and plan; with policies, stores order by their policies instead. The solver cannot go with a number of roundsPerPeriod, or a rule other than best-response.")
                  .orElse(null, "the command's own")
                  .since(2)
                  .choiceSince(Engine.POLICIES, 3),
              Field.wholeNumber(
                      "replanEvery",
                      "Where random demand meets inventories: the most periods from one plan to the next.")
                  .range(ValueRange.limited(1, Limits.HORIZON))
                  .orElse(1)
                  .since(3),
              Field.wholeNumber(
                      "mostScenarios",
                      "Beyond so many scenarios, holders of reserves prepare for a sample.")
                  .range(ValueRange.limited(1, 1_000_000))
                  .orElse(MOST_SCENARIOS)
                  .since(3),
              Field.wholeNumber(
                      "reservesEvery",
                      "Holders negotiate their reserves anew every so many periods, at the odds that they have learnt.")
                  .range(ValueRange.limited(1, Limits.PERIODS))
                  .orElse(null, "never")
                  .since(3))
          .madeBy(Settings::made);

  /** A file gives a word or values under the one name. */
  private static Settings made(Values<Settings> values) {
    Values<Settings> parts = FIELDS.defaults();
    FIELDS.fields().forEach(field -> parts.put(field, values.get(field)));
    if (values.get("start") instanceof Map<?, ?> byId) {
      parts.put("start", Start.COLD).put("startValues", byId);
    }
    return FIELDS.construct(parts);
  }

  @Internal
  public Settings {
    startValues = OrderedMaps.copyOf(startValues);
  }

  /** With the fields of model format 1 alone. The builder sets all. */
  public Settings(
      long seed,
      @Nullable Integer periods,
      @Nullable Integer roundsPerPeriod,
      int maxRounds,
      double tolerance,
      Rule rule,
      @Nullable Double step,
      @Nullable Double inertia,
      double relaxation,
      Order order,
      Start start) {
    this(
        seed,
        periods,
        roundsPerPeriod,
        maxRounds,
        tolerance,
        rule,
        step,
        inertia,
        relaxation,
        order,
        start,
        0,
        null,
        null,
        1,
        Map.of(),
        0,
        MOST_SCENARIOS,
        null);
  }

  /** Every setting at its default. */
  public static final Settings DEFAULT = builder().build();

  /** How agents revise their decisions. */
  public enum Rule {
    BEST_RESPONSE,
    MYOPIC,
    FICTITIOUS_PLAY,
    GRADIENT,
    TATONNEMENT;

    /** Whether markets clear at once in its round. */
    @Internal
    public boolean clearsAtOnce() {
      return this == MYOPIC || this == FICTITIOUS_PLAY;
    }
  }

  /** The order of play within a round. */
  public enum Order {
    SIMULTANEOUS,
    SEQUENTIAL,
    RANDOM
  }

  /** What decides the periods. */
  public enum Engine {
    AGENTS,
    SOLVER,
    /** The agents negotiate only the opening. After it, every store orders by its policy. */
    POLICIES
  }

  /** Where the opening starts. */
  public enum Start {
    COLD,
    RANDOM,
    /** The solver's. */
    EQUILIBRIUM
  }

  /** Starts a set of settings with every optional field at its default. */
  public static Builder builder() {
    return new Builder(FIELDS.defaults());
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(FIELDS.valuesOf(this));
  }

  /** Sets the fields of a {@link Settings} by name. */
  public static final class Builder {
    private final Values<Settings> values;

    private Builder(Values<Settings> values) {
      this.values = values;
    }

    private Builder with(String field, @Nullable Object value) {
      values.put(field, value);
      return this;
    }

    public Builder seed(long value) {
      return with("seed", value);
    }

    public Builder periods(@Nullable Integer value) {
      return with("periods", value);
    }

    public Builder roundsPerPeriod(@Nullable Integer value) {
      return with("roundsPerPeriod", value);
    }

    public Builder maxRounds(int value) {
      return with("maxRounds", value);
    }

    public Builder tolerance(double value) {
      return with("tolerance", value);
    }

    public Builder rule(Rule value) {
      return with("rule", value);
    }

    public Builder step(@Nullable Double value) {
      return with("step", value);
    }

    public Builder inertia(@Nullable Double value) {
      return with("inertia", value);
    }

    public Builder relaxation(double value) {
      return with("relaxation", value);
    }

    public Builder order(Order value) {
      return with("order", value);
    }

    public Builder start(Start value) {
      return with("start", value);
    }

    /** Starts from these values by id, and otherwise cold. */
    public Builder startValues(Map<String, Double> value) {
      return value.isEmpty() && values.get("start") instanceof Start ? this : with("start", value);
    }

    public Builder nudge(double value) {
      return with("nudge", value);
    }

    public Builder warmUp(int value) {
      return with("warmUp", value);
    }

    public Builder horizon(@Nullable Integer value) {
      return with("horizon", value);
    }

    public Builder engine(@Nullable Engine value) {
      return with("engine", value);
    }

    public Builder mostScenarios(int value) {
      return with("mostScenarios", value);
    }

    public Builder reservesEvery(@Nullable Integer value) {
      return with("reservesEvery", value);
    }

    public Builder replanEvery(int value) {
      return with("replanEvery", value);
    }

    public Settings build() {
      return values.make();
    }
  }
}
