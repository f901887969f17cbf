package equichain.model;

import static equichain.model.ValueRange.POSITIVE;

import org.jspecify.annotations.Nullable;

/**
 * How one firm plays, where that differs from the simulation's settings.
 *
 * @param rule null for the simulation's
 * @param step null for the simulation's
 * @param inertia on the links that it sells on; null for the simulation's
 * @param delay it sees prices and rivals so many rounds late
 * @param expectation the share of the way that its guess of them moves to what it sees
 * @param noise the standard deviation of its error, as a share of its quantity
 * @param chance the probability that it revises in a round
 */
public record FirmPlay(
    Settings.@Nullable Rule rule,
    @Nullable Double step,
    @Nullable Double inertia,
    int delay,
    double expectation,
    double noise,
    double chance) {
  static final FieldTable<FirmPlay> FIELDS =
      new FieldTable<>(
          FirmPlay.class,
          Field.choice("rule", Settings.Rule.values(), "Its own rule, if it can share the round.")
              .orElse(null, "the simulation's"),
          Field.number("step", "Its own step.").range(POSITIVE).orElse(null, "the simulation's"),
          Field.number("inertia", "Under best-response, the inertia of the links that it sells on.")
              .range(POSITIVE)
              .orElse(null, "the simulation's"),
          Field.wholeNumber("delay", "It sees prices and rivals so many rounds late.")
              .range(ValueRange.limited(0, Limits.DELAY))
              .orElse(0),
          Field.number(
                  "expectation", "Its guess of them moves this share of the way to what it sees.")
              .range(POSITIVE.upTo(1))
              .in(Dimension.SHARE)
              .orElse(1.0),
          Field.number("noise", "The standard deviation of its error, as a share of its quantity.")
              .range(ValueRange.SHARE)
              .in(Dimension.SHARE)
              .orElse(0.0),
          Field.number("chance", "The probability that it revises in a round.")
              .range(POSITIVE.upTo(1))
              .in(Dimension.SHARE)
              .orElse(1.0));

  /** It plays as the simulation's settings say. */
  public static final FirmPlay USUAL = FIELDS.defaults().make();

  /** Its own rule, or else the simulation's. */
  @Internal
  public Settings.Rule ruleUnder(Settings settings) {
    return rule == null ? settings.rule() : rule;
  }

  /**
   * Null for its rule's default. A gradient's step is no share of the way, so neither is handed to
   * the other.
   */
  @Internal
  public @Nullable Double stepUnder(Settings settings) {
    boolean alike =
        (ruleUnder(settings) == Settings.Rule.GRADIENT)
            == (settings.rule() == Settings.Rule.GRADIENT);
    return step == null && alike ? settings.step() : step;
  }

  /** Whether it replies to anything but the latest prices and rivals. */
  @Internal
  public boolean lags() {
    return delay > 0 || expectation < 1;
  }

  @Internal
  public boolean drawsByChance() {
    return noise > 0 || chance < 1;
  }
}
