package equichain.study;

import equichain.model.Internal;
import java.util.List;

/**
 * What one round does to a small departure from an equilibrium.
 *
 * @param radius the spectral radius of the round: the factor by which the worst departure grows.
 *     Infinite where a reply jumps, so that the least departure has a large effect
 * @param eigenvalues the leading ones, the largest first
 * @param at whose equilibrium it is
 * @param oneSided whether a bound or a kink lies at the equilibrium, so that this holds only for
 *     departures to one side
 * @param bounds the first few flows and prices that are at a bound, in words
 */
public record Stability(
    double radius,
    Verdict verdict,
    List<Eigenvalue> eigenvalues,
    Point at,
    boolean oneSided,
    List<String> bounds) {

  @Internal
  public Stability {
    eigenvalues = List.copyOf(eigenvalues);
    bounds = List.copyOf(bounds);
  }

  /** Whether the radius is below 1, above it, or 1 as nearly as can be told. */
  public enum Verdict {
    STABLE,
    UNSTABLE,
    NEUTRAL
  }

  /** Where the agents settled, or the solver's equilibrium if they did not. */
  public enum Point {
    AGENTS,
    SOLVER
  }

  /** A complex number. */
  public record Eigenvalue(double real, double imaginary, double modulus) {
    @Internal
    public Eigenvalue {}
  }
}
