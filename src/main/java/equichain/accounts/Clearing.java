package equichain.accounts;

import equichain.accounts.PriceBounds.Bound;
import equichain.accounts.PriceBounds.Group;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import equichain.numerics.LinearProgram;
import equichain.numerics.SparseColumns;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Settles the prices that an equilibrium leaves open, by one rule for every engine: they stay as
 * near to the usual ones as its flows allow, each measured in its own price scale. A plan's charges
 * are left out of them wherever the flows hold without. It moves no flow, and so no loss.
 */
@Internal
public final class Clearing {
  /**
   * What keeping a price as usual weighs, where keeping a charge out of one weighs 1. The simplex
   * method crawls if either is far above 1.
   */
  private static final double WEIGHT_OF_A_PRICE = 1e-5;

  private final Scales scales;
  private final PriceBounds bounds;
  private final State cleared;
  private boolean isComplete = true;

  /** The agreed state has to be an equilibrium. With usual prices of 0, prices are the lowest. */
  public Clearing(Problem problem, Scales scales, State agreed, double[] usual) {
    this(problem, scales, agreed, usual, new BitSet());
  }

  /** The same, where something else has settled the prices of some balances. */
  public Clearing(Problem problem, Scales scales, State agreed, double[] usual, BitSet kept) {
    this.scales = scales;
    bounds = new PriceBounds(problem, scales, agreed.copy(), kept);
    cleared = agreed.copy();
    bounds.groups().forEach(group -> settle(group, usual));
    bounds.tidy(cleared);
  }

  /** The agreed flows at the settled prices. Callers must leave it alone. */
  public State state() {
    return cleared;
  }

  /** False if some prices could not be settled, and so stay as the engine left them. */
  public boolean isComplete() {
    return isComplete;
  }

  /** Whether the charges did more than break ties, so that the flows would not hold without. */
  public boolean chargesMatter() {
    return bounds.needCharges(cleared);
  }

  private void settle(Group group, double[] usual) {
    double[] wish = new double[group.balances().length];
    Arrays.setAll(wish, i -> bounds.change(group.balances()[i], usual[group.balances()[i]]));
    double[] change = group.allows(wish) ? wish : group.isIdle() ? null : nearest(group, wish);
    isComplete &= change != null || group.isIdle();
    for (int i = 0; change != null && i < change.length; i++) {
      int balance = group.balances()[i];
      cleared.price[balance] =
          Math.abs(change[i] - wish[i]) < Tolerance.ELIMINATION
              ? usual[balance]
              : cleared.price[balance] + change[i] * scales.priceAt(balance);
    }
  }

  /** The least weighted distance from a wish is the dual of a programme with a column for each. */
  private static double @Nullable [] nearest(Group group, double[] wish) {
    SparseColumns matrix = matrixOf(group, wish.length);
    for (int row = 0; row < wish.length; row++) {
      matrix.add(row, 1);
      matrix.endColumn();
    }
    LinearProgram program = programOf(group, matrix);
    for (int row = 0; row < wish.length; row++) {
      int column = group.bounds().size() + row;
      // Irregular weights leave only one nearest point, whatever the search starts from.
      double weight = WEIGHT_OF_A_PRICE * (1 + Math.sin(group.balances()[row]) / 1000);
      program.cost[column] = wish[row];
      program.upper[column] = 2 * weight;
      program.quantity[column] = weight;
      program.rightSide[row] = weight;
      program.price[row] = wish[row];
    }
    return program.solve() ? program.price : null;
  }

  /**
   * How much more a sum of prices could be than it is at the settled ones; infinite if no bound is
   * found.
   *
   * @param weights by balance
   */
  public double mostRise(double[] weights) {
    double rise = 0;
    for (Group group : bounds.groups()) {
      int[] balances = group.balances();
      double largest =
          Arrays.stream(balances)
              .mapToDouble(b -> Math.abs(weights[b]) * scales.priceAt(b))
              .max()
              .orElse(0);
      if (largest == 0) {
        continue;
      }
      double unit = largest / WEIGHT_OF_A_PRICE;
      LinearProgram program = programOf(group, matrixOf(group, 0));
      Arrays.setAll(
          program.rightSide, i -> weights[balances[i]] * scales.priceAt(balances[i]) / unit);
      if (!program.solve()) {
        return Double.POSITIVE_INFINITY;
      }
      for (int i = 0; i < balances.length; i++) {
        double further = program.price[i] - bounds.change(balances[i], cleared.price[balances[i]]);
        rise += unit * program.rightSide[i] * (Math.abs(further) < Tolerance.DUST ? 0 : further);
      }
    }
    return Math.max(0, rise);
  }

  private static SparseColumns matrixOf(Group group, int moreColumns) {
    int columns = group.bounds().size() + moreColumns;
    SparseColumns matrix = new SparseColumns(group.balances().length, columns, 2 * columns);
    for (Bound bound : group.bounds()) {
      for (int i = 0; i < bound.rows().length; i++) {
        matrix.add(bound.rows()[i], bound.units()[i]);
      }
      matrix.endColumn();
    }
    return matrix;
  }

  private static LinearProgram programOf(Group group, SparseColumns matrix) {
    LinearProgram program = new LinearProgram(matrix);
    Arrays.fill(program.costScale, 1);
    for (int column = 0; column < group.bounds().size(); column++) {
      Bound bound = group.bounds().get(column);
      program.cost[column] = bound.slack();
      program.upper[column] = bound.isFirm() ? Double.POSITIVE_INFINITY : 1;
    }
    return program;
  }
}
