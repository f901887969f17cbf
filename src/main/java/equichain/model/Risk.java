package equichain.model;

import java.util.List;

/** How an agent weighs a random unit cost, or a market its random demand. */
public sealed interface Risk permits Risk.Neutral, Risk.MeanVariance, Risk.Cvar, Risk.WorstCase {

  /** The value that the agent plans for in place of the random one. */
  double plannedValue(RandomValue value);

  /** The coefficient of x² that a random unit cost adds on a quantity x. */
  default double quadraticCharge(RandomValue value) {
    return 0;
  }

  /** The mean. */
  record Neutral() implements Risk {
    static final Kind<Neutral> KIND =
        new Kind<>(Neutral.class, "neutral", List.of(), values -> new Neutral()).inFirstFormat();

    @Override
    public double plannedValue(RandomValue value) {
      return value.mean();
    }
  }

  /** The mean, plus {@code weight} times the variance of the cost. */
  record MeanVariance(double weight) implements Risk {
    static final Kind<MeanVariance> KIND =
        new Kind<>(
                MeanVariance.class,
                "mean-variance",
                List.of(
                    Parameter.number("weight", MeanVariance::weight, "The weight of the variance.")
                        .notNegative()),
                values -> new MeanVariance(values.number("weight")))
            .forCostsOnly()
            .inFirstFormat();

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
  record Cvar(double level) implements Risk {
    static final Kind<Cvar> KIND =
        new Kind<>(
                Cvar.class,
                "cvar",
                List.of(
                    Parameter.number("level", Cvar::level, "Where the tail starts.")
                        .within(
                            "at least 0 and less than 1", cvar -> cvar.level >= 0 && cvar.level < 1)
                        .orAssume(0.95)),
                values -> new Cvar(values.number("level")))
            .titled("CVaR")
            .inFirstFormat();

    @Override
    public double plannedValue(RandomValue value) {
      return value.upperTailMean(level);
    }
  }

  /** The quantile at {@code level}. */
  record WorstCase(double level) implements Risk {
    static final Kind<WorstCase> KIND =
        new Kind<>(
                WorstCase.class,
                "worst-case",
                List.of(
                    Parameter.number("level", WorstCase::level, "The quantile to plan for.")
                        .within("between 0 and 1", worst -> worst.level >= 0 && worst.level <= 1)
                        .orElse(1)),
                values -> new WorstCase(values.number("level")))
            .titled("worst case")
            .inFirstFormat();

    @Override
    public double plannedValue(RandomValue value) {
      return value.quantile(level);
    }
  }
}
