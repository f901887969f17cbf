package equichain.economy.time;

import equichain.economy.Closures;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steady state that lasting conditions lead to: its flows, the values of goods, and the
 * inventories' targets. A plan ends in it.
 */
@Internal
public final class Outlook {
  /** Enough for an idle cycle that gives back 97% of what it takes. */
  private static final int MOST_SWEEPS = 1000;

  public final Terms terms;

  /** What is shipped in each period, and at which prices. */
  public final State steady;

  /** By balance. */
  public final double[] value;

  public final double[] target;

  final double[] openingValue;
  final Stakes stakes;

  private final Structure structure;
  private final boolean[] idle;

  /**
   * @param opening null for the opening itself
   */
  public Outlook(
      Terms terms,
      State steady,
      Inventories inventories,
      Scales scales,
      @Nullable Outlook opening) {
    this.terms = terms;
    this.steady = steady;
    structure = steady.structure;
    value = steady.price.clone();
    openingValue = opening == null ? value : opening.openingValue;
    target = new double[value.length];
    idle = new boolean[value.length];
    for (int firm = 0; firm < structure.workCount; firm++) {
      int work = structure.activity(firm);
      boolean rests = steady.flow[work] < Tolerance.DUST * scales.flowOf(work);
      structure.visit(
          work,
          (balance, units) -> {
            idle[balance] = rests && structure.kind[balance] != Structure.Kind.RESOURCE;
            // What a change for good has made useless is sold off, whatever its target was.
            boolean useless = rests && opening != null && !opening.idle[balance];
            // Goods that spoil are kept just where the steady state makes up for that.
            useless =
                inventories.spoilage(balance) > 0 ? terms.economy.supply[balance] == 0 : useless;
            target[balance] =
                useless
                    ? 0
                    : inventories.target(balance, rests ? 0 : Math.abs(units) * steady.flow[work]);
          });
    }
    valueIdleGoodsAtCost(scales);
    stakes = new Stakes(terms, steady, value, scales);
  }

  /**
   * Many values fit an idle firm's goods. Plans take the highest: what it costs to replace them.
   * Its by-products count at the lowest: the best bid for them.
   */
  private void valueIdleGoodsAtCost(Scales scales) {
    Closures closures = new Closures(terms.economy);
    for (int balance = 0; balance < value.length; balance++) {
      if (idle[balance] && structure.kind[balance] == Structure.Kind.BYPRODUCT) {
        value[balance] =
            Math.max(0, value[balance] - leastLoss(balance, structure.linksOut[balance], closures));
      }
    }
    boolean rose = true;
    for (int sweep = structure.hasCycles ? MOST_SWEEPS : 1; sweep > 0 && rose; sweep--) {
      double[] before = value.clone();
      for (int firm : terms.network.upstreamFirst) {
        int work = structure.activity(firm);
        if (idle[structure.to[work]]) {
          structure.visit(
              work,
              (balance, units) -> raiseToCheapest(balance, structure.linksIn[balance], closures));
          raiseToCheapest(structure.to[work], new int[] {work}, closures);
        }
      }
      rose =
          IntStream.range(0, value.length)
              .anyMatch(b -> value[b] - before[b] > Tolerance.SOLVER * scales.priceAt(b));
    }
    // What cannot be replaced is worth what it earns beside the others at those values, no more,
    // or firms would hoard it.
    State valued = steady.copy();
    System.arraycopy(value, 0, valued.price, 0, value.length);
    structure.parts.forEach(part -> closures.price(part, valued));
    System.arraycopy(valued.price, 0, value, 0, value.length);
  }

  private void raiseToCheapest(int balance, int[] sources, Closures closures) {
    double loss = leastLoss(balance, sources, closures);
    value[balance] += Double.isFinite(loss) ? loss : 0;
  }

  /** On a first unit of a good by any of some activities; infinite if all are closed. */
  private double leastLoss(int good, int[] sources, Closures closures) {
    double loss = Double.POSITIVE_INFINITY;
    for (int source : sources) {
      if (!closures.isClosed(source)) {
        loss =
            Math.min(
                loss,
                (terms.economy.firstUnitCost(source)
                        + rivalCost(source)
                        - terms.economy.earnings(source, value))
                    / Math.abs(terms.economy.earningsRate(source, good)));
      }
    }
    return Math.max(0, loss);
  }

  /** What one more unit at the end of an activity is worth to the firm that starts it. */
  double worthOf(int activity) {
    return value[structure.to[activity]]
        - terms.economy.discount(activity, steady) / structure.arrives(activity);
  }

  /** Whether the steady state makes no use of a good. */
  boolean isIdle(int balance) {
    return idle[balance];
  }

  private double rivalCost(int activity) {
    return structure.isWork(activity)
        ? terms.economy.rivalCost(activity - structure.linkCount, steady)
        : 0;
  }

  /** The goods of this steady state: every inventory at its target, and every pipeline full. */
  public Goods goods() {
    Goods goods = new Goods(structure);
    System.arraycopy(target, 0, goods.onHand, 0, target.length);
    for (int activity = 0; activity < structure.activity(structure.workCount); activity++) {
      for (int ahead = 0; ahead < terms.leadTime(activity); ahead++) {
        goods.expect(activity, steady.flow[activity], ahead);
      }
    }
    return goods;
  }
}
