package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

/**
 * How a firm weighs a random unit cost, a market its random demand, or an owner its profit over the
 * scenarios.
 */
public sealed interface Risk permits Risk.Neutral, Risk.MeanVariance, Risk.Cvar, Risk.WorstCase {

  /** The value that the agent plans for in place of the random one. */
  double plannedValue(RandomValue value);

  /** The coefficient of x² that a random unit cost adds on a quantity x. */
  default double quadraticCharge(RandomValue value) {
    return 0;
  }

  private static double blend(double tail, double tailWeight, RandomValue value) {
    return tailWeight == 1
        ? tail
        : tailWeight == 0 ? value.mean() : tailWeight * tail + (1 - tailWeight) * value.mean();
  }

  /** The mean. */
  record Neutral() implements Risk {
    static final FieldTable<Neutral> FIELDS =
        new FieldTable<>(Neutral.class).kind("neutral", "the mean");

    @Override
    public double plannedValue(RandomValue value) {
      return value.mean();
    }
  }

  /** The mean, plus {@code weight} times the variance of the cost. */
  record MeanVariance(double weight) implements Risk {
    static final FieldTable<MeanVariance> FIELDS =
        new FieldTable<>(
                MeanVariance.class,
                Field.number("weight", "The weight of the variance.")
                    .range(NOT_NEGATIVE)
                    .required())
            .kind("mean-variance", "the mean, plus weight times the variance of the cost")
            .forCostsOnly();

    @Override
    public double plannedValue(RandomValue value) {
      return value.mean();
    }

    @Override
    public double quadraticCharge(RandomValue value) {
      return weight * value.variance();
    }
  }

  /** The mean of the upper {@code 1 − level} share, term by term. */
  record Cvar(double level, double tailWeight) implements Risk {
    static final FieldTable<Cvar> FIELDS =
        new FieldTable<>(
                Cvar.class,
                Field.number("level", "Where the tail starts.")
                    .range(NOT_NEGATIVE.below(1))
                    .in(Dimension.SHARE)
                    .orAssume(0.95),
                CommonFields.TAIL_WEIGHT)
            .kind("cvar", "the mean of the upper 1 − level share")
            .titled("CVaR");

    /** With all weight on the tail. */
    public Cvar(double level) {
      this(level, 1);
    }

    @Override
    public double plannedValue(RandomValue value) {
      return blend(value.upperTailMean(level), tailWeight, value);
    }
  }

  /** The quantile at {@code level}. */
  record WorstCase(double level, double tailWeight) implements Risk {
    static final FieldTable<WorstCase> FIELDS =
        new FieldTable<>(
                WorstCase.class,
                Field.number("level", "The quantile to plan for.")
                    .range(ValueRange.SHARE)
                    .in(Dimension.SHARE)
                    .orElse(1.0),
                CommonFields.TAIL_WEIGHT)
            .kind("worst-case", "the quantile at level; 1 needs bounded distributions")
            .titled("worst case");

    /** With all weight on the tail. */
    public WorstCase(double level) {
      this(level, 1);
    }

    @Override
    public double plannedValue(RandomValue value) {
      return blend(value.quantile(level), tailWeight, value);
    }
  }
}
