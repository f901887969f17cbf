package equichain.policy;

import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.model.Tolerance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps books of its own from each period's flows, and knows nothing of orders. No flow may pass
 * its capacity, and no place may end with more than those books allow: that would be goods that
 * were made from nothing, or that arrived early.
 */
final class GoodsAudit {
  private final Wiring wiring;
  private final Structure structure;
  private final double[] dust;
  private final Goods books;
  private final int[] leadTime;

  /** By balance: all that was taken from it in the period, by which rounding is judged. */
  private final double[] taken;

  /** Null if nothing spoils. */
  private final @Nullable Inventories spoiling;

  private Terms terms;

  GoodsAudit(
      Wiring wiring, double[] dust, Goods start, Terms terms, @Nullable Inventories spoiling) {
    this.spoiling = spoiling;
    this.wiring = wiring;
    this.dust = dust;
    this.terms = terms;
    structure = wiring.structure;
    books = start.copy();
    leadTime = new int[wiring.activityCount];
    taken = new double[dust.length];
  }

  void face(Terms next) {
    terms = next;
    Arrays.setAll(leadTime, activity -> wiring.leadTime(next, activity));
  }

  void restart(Goods goods) {
    books.copyFrom(goods);
  }

  /**
   * @param served by market
   * @param onHand by balance, as the period ends
   */
  void check(int period, double[] flow, double[] served, double[] onHand) {
    if (spoiling != null) {
      books.spoil(spoiling);
    }
    books.takeIn();
    Arrays.fill(taken, 0);
    System.arraycopy(served, 0, taken, 0, served.length);
    for (int activity = 0; activity < leadTime.length; activity++) {
      double amount = flow[activity];
      if (!(amount >= 0 && amount <= terms.costs.capacity[activity] * (1 + Tolerance.ROUNDING))) {
        throw fault(period, terms.describeActivity(activity), "is beyond its bounds");
      }
      enter(activity, amount);
    }
    for (int balance = 0; balance < taken.length; balance++) {
      double left =
          books.onHand[balance] + Math.max(0, terms.economy.supply[balance]) - taken[balance];
      double slack = dust[balance] + Tolerance.ROUNDING * (taken[balance] + onHand[balance]);
      if (!(onHand[balance] >= 0 && onHand[balance] <= left + slack)) {
        throw fault(period, terms.describeBalance(balance), "has more than it was given");
      }
      books.onHand[balance] = onHand[balance];
    }
  }

  private void enter(int activity, double amount) {
    double[] gains = leadTime[activity] == 0 ? books.onHand : books.due(leadTime[activity] - 1);
    gains[structure.to[activity]] += structure.arrives(activity) * amount;
    if (structure.from[activity] != Structure.NONE) {
      taken[structure.from[activity]] += amount;
    }
    for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
      double units = structure.entryUnits[e] * amount;
      (units < 0 ? taken : gains)[structure.entryBalance[e]] += Math.abs(units);
    }
  }

  private static IllegalStateException fault(int period, String place, String what) {
    return new IllegalStateException(
        "the audit of the policies failed in period " + period + ": " + place + " " + what);
  }
}
