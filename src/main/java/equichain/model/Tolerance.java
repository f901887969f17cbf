package equichain.model;

/**
 * Every tolerance, from the finest on. Each is a share of the amounts compared, or is in the flow
 * and price scales, so none depends on a model's units. A number that only steers a method, such as
 * a damping, is no tolerance and stays with its method.
 */
@Internal
public final class Tolerance {
  /** The spacing of doubles near 1, with room for one operation. No search can get finer. */
  public static final double LAST_BITS = 4e-16;

  /** What a few operations leave. A search for one root ends here. */
  public static final double LAST_DIGIT = 1e-15;

  /** What a short loop leaves. An inner iteration ends here, far below any residual that counts. */
  public static final double ARITHMETIC = 1e-14;

  /** What a sum of many terms leaves, as a share of their sizes. */
  public static final double ROUNDING = 1e-12;

  /** What an elimination leaves, in which errors are passed on from row to row. */
  public static final double ELIMINATION = 1e-11;

  /** The solver aims well below its tolerance, and this is what it then leaves in a run's sums. */
  public static final double SOLVER_DUST = 1e-10;

  /** The residual at which the solver stops by default. */
  public static final double SOLVER = 1e-9;

  /** People type at most ten digits, so thirds that are rounded up may miss 1 by this. */
  public static final double TYPED = 1e-9;

  /** The residual at which agents stop by default. The solver cannot confirm a finer one. */
  public static final double AGENTS = 1e-8;

  /** What the agents' tolerance leaves in one quantity or price. */
  public static final double FINE_DUST = 1e-7;

  /** What it leaves in a figure that is made of many, such as goods on hand or a loss. */
  public static final double DUST = 1e-6;

  /** States this near are one: a flat cost turns a small residual into a larger gap in flows. */
  public static final double SAME_STATE = 1e-5;

  /** Less than this is no reason to act: to plan further, or to tell two equilibria apart. */
  public static final double SLIGHT = 1e-4;

  /** Less than this is real, but not worth a reader's attention. */
  public static final double WORTH_A_WORD = 1e-3;

  /** The most by which equally good equilibria may move a loss. A wider gap is a fault. */
  public static final double OTHER_EQUILIBRIUM = 1e-2;

  private Tolerance() {}
}
