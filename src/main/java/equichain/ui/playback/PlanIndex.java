package equichain.ui.playback;

import static equichain.economy.Structure.NONE;

import equichain.economy.Factors;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.time.Plan;
import equichain.economy.time.Plan.Role;
import equichain.model.Internal;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the model's activities and balances among a plan's, period by period. It is far smaller
 * than the plan, so the timeline can keep one for every plan of a run.
 */
@Internal
public final class PlanIndex {
  private final int first;
  private final List<Terms> expected;
  private final boolean[] disrupted;

  /** All by periods ahead. */
  private final int[][] started;

  private final int[][] balances;
  private final int[][] stored;
  private final int[][] reserved;
  private final int[][] waiting;

  PlanIndex(Plan plan) {
    first = plan.firstPeriod;
    expected = plan.forecast.terms();
    Factors none = new Factors(plan.network);
    disrupted = new boolean[expected.size()];
    for (int ahead = 0; ahead < disrupted.length; ahead++) {
      disrupted[ahead] = !expected.get(ahead).factors.sameAs(none);
    }
    int goods = plan.network.structure.balanceCount;
    started = table(plan, Role.OWN, plan.network.structure.activityCount);
    stored = table(plan, Role.STORE, goods);
    reserved = table(plan, Role.TARGET, goods);
    waiting = table(plan, Role.WAIT, plan.network.marketCount);
    balances = table(goods, plan::balance);
  }

  private int[][] table(Plan plan, Role role, int count) {
    return table(count, (origin, period) -> plan.activity(role, origin, period));
  }

  private int[][] table(int count, IntBinaryOperator place) {
    return IntStream.range(first, end())
        .mapToObj(
            period -> IntStream.range(0, count).map(i -> place.applyAsInt(i, period)).toArray())
        .toArray(int[][]::new);
  }

  /** The first period that the plan does not cover. */
  public int end() {
    return first + expected.size();
  }

  public Terms expectedIn(int period) {
    return expected.get(period - first);
  }

  public boolean expectsDisruptionIn(int period) {
    return disrupted[period - first];
  }

  /** How much of one of the model's activities starts in a period. */
  public double started(State plan, int activity, int period) {
    return flow(plan, started[period - first][activity]);
  }

  public double price(State plan, int balance, int period) {
    return plan.price[balances[period - first][balance]];
  }

  /** What is on hand when a period ends. */
  public double kept(State plan, int balance, int period) {
    return flow(plan, stored[period - first][balance])
        + flow(plan, reserved[period - first][balance]);
  }

  public double backlog(State plan, int market, int period) {
    return flow(plan, waiting[period - first][market]);
  }

  private static double flow(State plan, int activity) {
    return activity == NONE ? 0 : plan.flow[activity];
  }
}
