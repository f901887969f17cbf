package equichain.model;

/** How an agent weighs a random unit cost, or a market its random demand. */
public sealed interface Risk {

  /** The value that the agent plans for in place of the random one. */
  double plannedValue(RandomValue value);

  /** The coefficient of x² that a random unit cost adds on a quantity x. */
  default double quadraticCharge(RandomValue value) {
    return 0;
  }

  /** The mean. */
  record Neutral() implements Risk {
    @Override
    public double plannedValue(RandomValue value) {
      return value.mean();
    }
  }

  /** The mean, plus {@code weight} times the variance of the cost. */
  record MeanVariance(double weight) implements Risk {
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
    @Override
    public double plannedValue(RandomValue value) {
      return value.upperTailMean(level);
    }
  }

  /** The quantile at {@code level}. */
  record WorstCase(double level) implements Risk {
    @Override
    public double plannedValue(RandomValue value) {
      return value.quantile(level);
    }
  }
}
