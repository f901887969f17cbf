package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a quantity x: {@code linear·x + quadratic·x² + power + x·Σ rivals[l]·throughput(l)}.
 *
 * @param rivals weights by firm id; only a firm's cost has them
 */
public record Cost(
    RandomValue linear, double quadratic, @Nullable Power power, Map<String, Double> rivals) {
  private static final String CONVEX = ", so that the cost is convex";

  static final FieldTable<Cost> FIELDS =
      new FieldTable<>(
          Cost.class,
          Field.random("linear", "The cost of a unit, which may be negative.")
              .seasonal()
              .in(Dimension.MONEY_A_UNIT)
              .orElse(RandomValue.of(0))
              .alsoTitled("unitcost", "costperunit")
              .offered(),
          Field.number("quadratic", "The coefficient of the quantity squared.")
              .range(NOT_NEGATIVE.advising(CONVEX))
              .orElse(0.0),
          Field.record("power", Power.FIELDS, "A term with an exponent of its own."),
          Field.numbersById(
                  "rivals",
                  "For firms only, by firm id: what a unit of that firm's throughput adds to this one's unit cost, of any sign.")
              .naming(Field.Referent.FIRM));

  /** No cost at all. */
  public static final Cost NONE = of(0, 0);

  /** The term {@code coefficient·x^exponent}, with an exponent of at least 1. */
  public record Power(double coefficient, double exponent) {
    static final FieldTable<Power> FIELDS =
        new FieldTable<>(
                Power.class,
                Field.number(
                        "coefficient",
                        "Of the term coefficient·x^exponent; not negative unless the exponent is 1.")
                    .required(),
                Field.number("exponent", "Of that term.")
                    .range(ValueRange.from(1).advising(CONVEX))
                    .required())
            .constrain(
                "coefficient",
                own -> own.coefficient < 0 && own.exponent != 1 ? "0 or more" + CONVEX : null);
  }

  public Cost {
    rivals = OrderedMaps.copyOf(rivals);
  }

  /** A certain linear and quadratic cost. */
  public static Cost of(double linear, double quadratic) {
    return of(RandomValue.of(linear), quadratic);
  }

  /** A cost whose linear term may be random. */
  public static Cost of(RandomValue linear, double quadratic) {
    return new Cost(linear, quadratic, null, Map.of());
  }

  /** This cost with another linear term. */
  public Cost withLinear(RandomValue value) {
    return new Cost(value, quadratic, power, rivals);
  }

  /** What it is in a period of a run. */
  @Internal
  public Cost inPeriod(int period) {
    return linear instanceof RandomValue.Seasonal ? withLinear(linear.inPeriod(period)) : this;
  }

  /** This cost with a power term. */
  public Cost withPower(double coefficient, double exponent) {
    return new Cost(linear, quadratic, new Power(coefficient, exponent), rivals);
  }

  /** This cost with rival terms. */
  public Cost withRivals(Map<String, Double> weights) {
    return new Cost(linear, quadratic, power, weights);
  }
}
