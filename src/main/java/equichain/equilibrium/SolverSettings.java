package equichain.equilibrium;

import equichain.model.ModelException;
import equichain.model.Tolerance;

/**
 * How to solve.
 *
 * @param tolerance the largest residual that counts as solved, in units of the model's scales
 */
public record SolverSettings(Method method, double tolerance, int maxIterations) {
  /** Newton's method to a residual of 1e-9. */
  public static final SolverSettings DEFAULT = of(Method.NEWTON);

  /** The solution methods. */
  public enum Method {
    /** Interior-point and active-set Newton steps on the system reduced to the agents. */
    NEWTON,
    /** The modified projection (extragradient) method of the papers. */
    PROJECTION
  }

  public SolverSettings {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new ModelException("tolerance", "must lie between 0 and 1, but is " + tolerance);
    }
    if (maxIterations < 1) {
      throw new ModelException("max-iterations", "must be at least 1, but is " + maxIterations);
    }
  }

  /** A method with its default tolerance and limit. */
  public static SolverSettings of(Method method) {
    return new SolverSettings(
        method, Tolerance.SOLVER, method == Method.NEWTON ? 2_000 : 2_000_000);
  }
}
