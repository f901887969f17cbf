package equichain.economy.scenario;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.economy.time.Plan;
import equichain.model.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One scenario as a problem whose supplies follow the reserves. {@link #hold} changes them in
 * place, so only one engine at a time may work on it.
 */
@Internal
public final class Case {
  /** What a unit of a reserve adds to a balance, and what that has without reserves. */
  public record Grant(int reserve, int balance, double units, double ownSupply) {}

  /** Among the scenarios of its game. */
  public final int number;

  public final Problem problem;
  public final Scales scales;

  /** Null for one period's terms. */
  public final @Nullable Plan plan;

  public final List<Grant> grants;

  /**
   * By reserve: what a unit costs here beside its price. Goods that are drawn have to be replaced.
   */
  private final double[] setAgainst;

  private final double[] writtenSupply;
  private final Map<Integer, Integer> sharers = new HashMap<>();

  Case(
      int number,
      Problem problem,
      Scales scales,
      @Nullable Plan plan,
      List<Grant> grants,
      double[] setAgainst) {
    this.number = number;
    this.problem = problem;
    this.scales = scales;
    this.plan = plan;
    this.grants = grants;

    grants.forEach(grant -> sharers.merge(grant.balance(), 1, Integer::sum));
    writtenSupply = problem.economy.supply.clone();
    this.setAgainst = setAgainst;
  }

  /** A new state: for a plan the usual one, and otherwise all 0. */
  State usual() {
    State start = problem.ownStart();
    return start == null ? new State(problem.economy.structure) : start;
  }

  /** Sets the supplies for so many units of each reserve. */
  public void hold(double[] units) {
    double[] supply = problem.economy.supply;
    grants.forEach(grant -> supply[grant.balance()] = grant.ownSupply());
    grants.forEach(grant -> supply[grant.balance()] += grant.units() * units[grant.reserve()]);
  }

  /** How many reserves add to a grant's balance. */
  public int sharers(Grant grant) {
    return sharers.getOrDefault(grant.balance(), 1);
  }

  /** Sets the supplies back to those that the problem was written with. */
  public void asWritten() {
    System.arraycopy(writtenSupply, 0, problem.economy.supply, 0, writtenSupply.length);
  }

  /**
   * By reserve: what one more unit earns at some prices. In a plan, beyond what it earns in usual
   * times.
   */
  public double[] rents(double[] prices) {
    double[] rents = new double[setAgainst.length];
    Arrays.setAll(rents, reserve -> -setAgainst[reserve]);
    grants.forEach(grant -> rents[grant.reserve()] += grant.units() * prices[grant.balance()]);
    return rents;
  }

  /** What {@link #rents} sets against a reserve's prices. */
  public double setAgainst(int reserve) {
    return setAgainst[reserve];
  }

  /** The balances whose prices are rents. */
  public BitSet pools() {
    BitSet pools = new BitSet();
    grants.forEach(grant -> pools.set(grant.balance()));
    return pools;
  }
}
