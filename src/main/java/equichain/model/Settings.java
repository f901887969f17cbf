package equichain.model;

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
    @Nullable Engine engine) {
  @Internal
  public Settings {}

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
        null);
  }

  /** Every setting at its default. */
  public static final Settings DEFAULT = builder().build();

  /** How agents revise their decisions. */
  public enum Rule {
    BEST_RESPONSE,
    MYOPIC,
    FICTITIOUS_PLAY,
    GRADIENT
  }

  /** The order of play within a round. */
  public enum Order {
    SIMULTANEOUS,
    SEQUENTIAL,
    RANDOM
  }

  /** Who finds each equilibrium and each plan. */
  public enum Engine {
    AGENTS,
    SOLVER
  }

  /** Where the opening starts. */
  public enum Start {
    COLD,
    RANDOM
  }

  /** Starts a set of settings with every optional field at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return builder()
        .seed(seed)
        .periods(periods)
        .roundsPerPeriod(roundsPerPeriod)
        .maxRounds(maxRounds)
        .tolerance(tolerance)
        .rule(rule)
        .step(step)
        .inertia(inertia)
        .relaxation(relaxation)
        .order(order)
        .start(start)
        .warmUp(warmUp)
        .horizon(horizon)
        .engine(engine);
  }

  /** Sets the fields of a {@link Settings} by name. */
  public static final class Builder {
    private long seed = 1;
    private @Nullable Integer periods;
    private @Nullable Integer roundsPerPeriod;
    private int maxRounds = 20_000;
    private double tolerance = Tolerance.AGENTS;
    private Rule rule = Rule.BEST_RESPONSE;
    private @Nullable Double step;
    private @Nullable Double inertia;
    private double relaxation = 1.5;
    private Order order = Order.SIMULTANEOUS;
    private Start start = Start.COLD;
    private int warmUp;
    private @Nullable Integer horizon;
    private @Nullable Engine engine;

    private Builder() {}

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public Builder periods(@Nullable Integer value) {
      periods = value;
      return this;
    }

    public Builder roundsPerPeriod(@Nullable Integer value) {
      roundsPerPeriod = value;
      return this;
    }

    public Builder maxRounds(int value) {
      maxRounds = value;
      return this;
    }

    public Builder tolerance(double value) {
      tolerance = value;
      return this;
    }

    public Builder rule(Rule value) {
      rule = value;
      return this;
    }

    public Builder step(@Nullable Double value) {
      step = value;
      return this;
    }

    public Builder inertia(@Nullable Double value) {
      inertia = value;
      return this;
    }

    public Builder relaxation(double value) {
      relaxation = value;
      return this;
    }

    public Builder order(Order value) {
      order = value;
      return this;
    }

    public Builder start(Start value) {
      start = value;
      return this;
    }

    public Builder warmUp(int value) {
      warmUp = value;
      return this;
    }

    public Builder horizon(@Nullable Integer value) {
      horizon = value;
      return this;
    }

    public Builder engine(@Nullable Engine value) {
      engine = value;
      return this;
    }

    public Settings build() {
      return new Settings(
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
          warmUp,
          horizon,
          engine);
    }
  }
}
