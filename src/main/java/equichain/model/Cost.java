package equichain.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a quantity x: {@code linear·x + quadratic·x² + power + x·Σ rivals[l]·throughput(l)}.
 *
 * @param rivals weights by firm id; only a firm's cost has them
 */
public record Cost(
    RandomValue linear, double quadratic, @Nullable Power power, Map<String, Double> rivals) {

  /** No cost at all. */
  public static final Cost NONE = of(0, 0);

  /** The term {@code coefficient·x^exponent}, with an exponent of at least 1. */
  public record Power(double coefficient, double exponent) {}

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

  /** This cost with a power term. */
  public Cost withPower(double coefficient, double exponent) {
    return new Cost(linear, quadratic, new Power(coefficient, exponent), rivals);
  }

  /** This cost with rival terms. */
  public Cost withRivals(Map<String, Double> weights) {
    return new Cost(linear, quadratic, power, weights);
  }
}
