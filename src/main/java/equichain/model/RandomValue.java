package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;
import static equichain.model.ValueRange.POSITIVE;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;

/** A number or a distribution. Each random value in a model is independent of all others. */
public sealed interface RandomValue
    permits RandomValue.Constant,
        RandomValue.Uniform,
        RandomValue.Normal,
        RandomValue.CutNormal,
        RandomValue.Seasonal,
        RandomValue.LogNormal,
        RandomValue.Triangular,
        RandomValue.Exponential,
        RandomValue.Discrete,
        RandomValue.Poisson {
  /** A value that is known for certain. */
  static RandomValue of(double value) {
    return new Constant(value);
  }

  /** The expected value. */
  double mean();

  /** The variance. */
  double variance();

  /** The least value that is not exceeded with probability {@code level}; may be infinite. */
  double quantile(double level);

  /** The mean of the upper {@code 1 - level} share, a boundary atom split pro rata: the CVaR. */
  double upperTailMean(double level);

  /** Whether draws can differ. */
  default boolean isRandom() {
    return variance() > 0;
  }

  /**
   * This value where nothing can be negative. Only a normal changes, as no other may go below 0.
   */
  @Internal
  default RandomValue cutOffAtZero() {
    return this instanceof Normal normal && normal.isRandom() ? new CutNormal(normal) : this;
  }

  /**
   * This value with a mean for every period, in a list that repeats. It has to be certain, or a
   * distribution that is given by its mean.
   */
  default RandomValue withMeans(List<Double> means) {
    RandomValue shape = inPeriod(Seasons.MEAN);
    if (means.isEmpty()) {
      throw new ModelException("mean", "needs at least one value");
    }
    RandomValue typical = withMean(shape, Seasons.valueIn(means, Seasons.MEAN));
    return means.size() == 1 ? typical : new Seasonal(typical, means);
  }

  private static RandomValue withMean(RandomValue shape, double mean) {
    if (shape instanceof Constant) {
      return new Constant(mean);
    }
    FieldTable<?> kind = Kinds.DISTRIBUTIONS.tableOf(shape);
    if (!kind.has("mean")) {
      throw new ModelException("mean", "a " + kind.keyword() + " distribution has no such field");
    }
    return Kinds.DISTRIBUTIONS.make(kind.valuesOf(shape).put("mean", mean));
  }

  /** What it is in a period of a run, or in the {@link Seasons#MEAN} one. */
  @Internal
  default RandomValue inPeriod(int period) {
    return this instanceof Seasonal seasonal
        ? withMean(seasonal.typical(), Seasons.valueIn(seasonal.means(), period))
        : this;
  }

  /** A value whose mean goes by period. Asked for no period, it answers for the mean one. */
  @Internal
  record Seasonal(RandomValue typical, List<Double> means) implements RandomValue {
    public Seasonal {
      means = List.copyOf(means);
    }

    @Override
    public double mean() {
      return typical.mean();
    }

    @Override
    public double variance() {
      return typical.variance();
    }

    @Override
    public double quantile(double level) {
      return typical.quantile(level);
    }

    @Override
    public double upperTailMean(double level) {
      return typical.upperTailMean(level);
    }
  }

  /** A certain value. */
  record Constant(double value) implements RandomValue {
    @Override
    public double mean() {
      return value;
    }

    @Override
    public double variance() {
      return 0;
    }

    @Override
    public double quantile(double level) {
      return value;
    }

    @Override
    public double upperTailMean(double level) {
      return value;
    }
  }

  /** Uniform between two bounds. */
  record Uniform(double min, double max) implements RandomValue {
    static final FieldTable<Uniform> FIELDS =
        new FieldTable<>(
                Uniform.class,
                Field.number("min", "The least value.").required(),
                Field.number("max", "The greatest value.").required())
            .constrain("max", own -> ValueRange.atLeast(own.max, "min", own.min))
            .kind("uniform", "any value between the two is as likely");

    @Override
    public double mean() {
      return (min + max) / 2;
    }

    @Override
    public double variance() {
      return (max - min) * (max - min) / 12;
    }

    @Override
    public double quantile(double level) {
      return min + level * (max - min);
    }

    @Override
    public double upperTailMean(double level) {
      return (quantile(level) + max) / 2;
    }
  }

  /** Normal. */
  record Normal(double mean, double sd) implements RandomValue {
    static final FieldTable<Normal> FIELDS =
        new FieldTable<>(
                Normal.class,
                Field.number("mean", "The mean of the value itself.").required(),
                Field.number("sd", "Its standard deviation.").range(NOT_NEGATIVE).required())
            .kind("normal", "the bell curve");

    @Override
    public double variance() {
      return sd * sd;
    }

    @Override
    public double quantile(double level) {
      return sd == 0 ? mean : mean + sd * StandardNormal.quantile(level);
    }

    @Override
    public double upperTailMean(double level) {
      return mean + sd * StandardNormal.density(StandardNormal.quantile(level)) / (1 - level);
    }
  }

  /** A normal whose values below 0 count as 0. It is derived, and never part of a model. */
  @Internal
  record CutNormal(Normal uncut) implements RandomValue {
    @Override
    public double mean() {
      double z = uncut.mean() / uncut.sd();
      return uncut.mean() * StandardNormal.below(z) + uncut.sd() * StandardNormal.density(z);
    }

    @Override
    public double variance() {
      double z = uncut.mean() / uncut.sd();
      double cut = StandardNormal.below(-z);
      if (cut == 0) {
        return uncut.variance();
      }
      double kept = 1 - cut;
      double density = StandardNormal.density(z);
      // In this form no large terms cancel where the mean dwarfs the deviation.
      return uncut.variance()
          * (kept + z * z * kept * cut + z * density * (cut - kept) - density * density);
    }

    @Override
    public double quantile(double level) {
      return Math.max(0, uncut.quantile(level));
    }

    @Override
    public double upperTailMean(double level) {
      return uncut.quantile(level) > 0 ? uncut.upperTailMean(level) : mean() / (1 - level);
    }
  }

  /** Lognormal, by the mean and standard deviation of the value itself, not of its logarithm. */
  record LogNormal(double mean, double sd) implements RandomValue {
    static final FieldTable<LogNormal> FIELDS =
        new FieldTable<>(
                LogNormal.class,
                Field.number("mean", "The mean of the value itself.").range(POSITIVE).required(),
                Field.number("sd", "Its standard deviation.").range(NOT_NEGATIVE).required())
            .kind("lognormal", "a value whose logarithm is normal");

    double logSd() {
      return Math.sqrt(Math.log1p(sd * sd / (mean * mean)));
    }

    double logMean() {
      return Math.log(mean) - logSd() * logSd() / 2;
    }

    @Override
    public double variance() {
      return sd * sd;
    }

    @Override
    public double quantile(double level) {
      return sd == 0 ? mean : Math.exp(logMean() + logSd() * StandardNormal.quantile(level));
    }

    @Override
    public double upperTailMean(double level) {
      double boundary = StandardNormal.quantile(level);
      return mean * StandardNormal.below(logSd() - boundary) / (1 - level);
    }
  }

  /** Triangular. */
  record Triangular(double min, double mode, double max) implements RandomValue {
    static final FieldTable<Triangular> FIELDS =
        new FieldTable<>(
                Triangular.class,
                Field.number("min", "The least value.").required(),
                Field.number("mode", "The likeliest value.").required(),
                Field.number("max", "The greatest value.").required())
            .constrain("mode", own -> ValueRange.atLeast(own.mode, "min", own.min))
            .constrain("max", own -> ValueRange.atLeast(own.max, "mode", own.mode))
            .kind("triangular", "likelier toward the mode");

    @Override
    public double mean() {
      return (min + mode + max) / 3;
    }

    @Override
    public double variance() {
      double rise = mode - min;
      double fall = max - mode;
      return (rise * rise + rise * fall + fall * fall) / 18;
    }

    @Override
    public double quantile(double level) {
      double width = max - min;
      return level * width < mode - min
          ? min + Math.sqrt(level * width * (mode - min))
          : max - Math.sqrt((1 - level) * width * (max - mode));
    }

    @Override
    public double upperTailMean(double level) {
      // A tail that lies on one side of the mode is a triangle, with its centroid a third in.
      double boundary = quantile(level);
      return boundary >= mode
          ? (2 * boundary + max) / 3
          : (mean() - level * (min + 2 * boundary) / 3) / (1 - level);
    }
  }

  /** Exponential. */
  record Exponential(double mean) implements RandomValue {
    static final FieldTable<Exponential> FIELDS =
        new FieldTable<>(
                Exponential.class,
                Field.number("mean", "The mean of the value itself.")
                    .range(NOT_NEGATIVE)
                    .required())
            .kind("exponential", "the time between Poisson arrivals");

    @Override
    public double variance() {
      return mean * mean;
    }

    @Override
    public double quantile(double level) {
      return mean == 0 ? 0 : -mean * Math.log1p(-level);
    }

    @Override
    public double upperTailMean(double level) {
      return quantile(level) + mean;
    }
  }

  /** Poisson. */
  record Poisson(double mean) implements RandomValue {
    static final FieldTable<Poisson> FIELDS =
        new FieldTable<>(
                Poisson.class,
                Field.number("mean", "The mean of the value itself.")
                    .range(ValueRange.limited(0, Limits.POISSON_MEAN))
                    .required())
            .kind("poisson", "a count of independent arrivals")
            .since(3);

    @Override
    public double variance() {
      return mean;
    }

    @Override
    public double quantile(double level) {
      if (mean == 0) {
        return 0;
      }
      return level == 1 ? Double.POSITIVE_INFINITY : law().inverseCumulativeProbability(level);
    }

    @Override
    public double upperTailMean(double level) {
      if (mean == 0) {
        return 0;
      }
      // The counts above k add up to the mean times the chance of k or more.
      int boundary = (int) quantile(level);
      double above = mean * (1 - law().cumulativeProbability(boundary - 1));
      return (above + boundary * (law().cumulativeProbability(boundary) - level)) / (1 - level);
    }

    /** It has no random generator, so it cannot be drawn from. */
    PoissonDistribution law() {
      return new PoissonDistribution(
          null,
          mean,
          PoissonDistribution.DEFAULT_EPSILON,
          PoissonDistribution.DEFAULT_MAX_ITERATIONS);
    }
  }

  /** Finitely many values, such as observed data. The weights need not sum to 1. */
  record Discrete(List<Double> values, List<Double> weights) implements RandomValue {
    static final FieldTable<Discrete> FIELDS =
        new FieldTable<>(
                Discrete.class,
                Field.numbers("values", "The possible or observed values.").required(),
                Field.numbers("weights", "One for each value. They need not add up to 1.")
                    .range(NOT_NEGATIVE)
                    .orElse(null, "equal")
                    .readBy(
                        Discrete.class,
                        own -> own.equals(new Discrete(own.values)) ? null : own.weights))
            .kind("discrete", "one of the values")
            .madeBy(Discrete::from);

    public Discrete {
      values = List.copyOf(values);
      weights = List.copyOf(weights);
    }

    /** Equally likely values. */
    public Discrete(List<Double> values) {
      this(values, Collections.nCopies(values.size(), 1.0));
    }

    @Override
    public double mean() {
      double sum = 0;
      for (int i = 0; i < values.size(); i++) {
        sum += weights.get(i) * values.get(i);
      }
      return sum / totalWeight();
    }

    @Override
    public double variance() {
      double mean = mean();
      double sum = 0;
      for (int i = 0; i < values.size(); i++) {
        double deviation = values.get(i) - mean;
        sum += weights.get(i) * deviation * deviation;
      }
      return sum / totalWeight();
    }

    @Override
    public double quantile(double level) {
      // The margin keeps 0.1 + 0.7 from falling short of a level of 0.8.
      double needed =
          level == 1 ? Double.POSITIVE_INFINITY : level * totalWeight() * (1 - Tolerance.ROUNDING);
      double reached = 0;
      double value = Double.NaN;
      for (int i : ascending()) {
        value = values.get(i);
        reached += weights.get(i);
        if (reached >= needed) {
          break;
        }
      }
      return value;
    }

    @Override
    public double upperTailMean(double level) {
      double tail = (1 - level) * totalWeight();
      double left = tail;
      double sum = 0;
      List<Integer> order = ascending();
      for (int rank = order.size() - 1; rank >= 0 && left > 0; rank--) {
        double taken = Math.min(left, weights.get(order.get(rank)));
        sum += taken * values.get(order.get(rank));
        left -= taken;
      }
      return sum / tail;
    }

    private static Discrete from(Values<Discrete> given) {
      List<Double> values = given.numbers("values");
      return given.has("weights")
          ? new Discrete(values, given.numbers("weights"))
          : new Discrete(values);
    }

    private double totalWeight() {
      return weights.stream().mapToDouble(Double::doubleValue).sum();
    }

    private List<Integer> ascending() {
      return IntStream.range(0, values.size())
          .filter(i -> weights.get(i) > 0)
          .boxed()
          .sorted(Comparator.comparing(values::get))
          .toList();
    }
  }
}
