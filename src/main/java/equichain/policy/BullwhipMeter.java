package equichain.policy;

import equichain.economy.Structure;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;

/**
 * Measures every store's {@link Bullwhip}. The final demand that it serves is what the period's
 * demand would take from it at once, by the recipes and the usual split of orders.
 */
@Internal
public final class BullwhipMeter {
  /** Enough for a cycle that gives back 99% of what it takes. */
  private static final int MOST_SWEEPS = 2000;

  /** Sums around the first value, so that a large mean does not drown a small variance. */
  private static final class Spread {
    final double[] first;
    final double[] sum;
    final double[] squares;

    Spread(double[] values) {
      first = values.clone();
      sum = new double[values.length];
      squares = new double[values.length];
    }

    void add(double[] values) {
      for (int i = 0; i < values.length; i++) {
        double deviation = values[i] - first[i];
        sum[i] += deviation;
        squares[i] += deviation * deviation;
      }
    }

    double variance(int i, int count) {
      return Math.max(0, squares[i] / count - sum[i] / count * sum[i] / count);
    }
  }

  private final PolicyChain chain;
  private final Wiring wiring;
  private final Structure structure;
  private final Routine usual;

  /** By balance. */
  private final double[] finalDemand;

  private final Spread ofOrders;
  private final Spread ofDemand;
  private int periods = 1;

  /** Counts from the period that the chain has just played. */
  public BullwhipMeter(PolicyChain chain) {
    this.chain = chain;
    wiring = chain.wiring;
    usual = chain.usual;
    structure = wiring.structure;
    finalDemand = new double[structure.balanceCount];
    traceDemand();
    ofOrders = new Spread(chain.ordered());
    ofDemand = new Spread(finalDemand);
  }

  /** Counts a further period. */
  public void add() {
    periods++;
    traceDemand();
    ofOrders.add(chain.ordered());
    ofDemand.add(finalDemand);
  }

  private void traceDemand() {
    double[] demand = chain.demand();
    boolean moves = !Arrays.equals(demand, 0, demand.length, finalDemand, 0, demand.length);
    System.arraycopy(demand, 0, finalDemand, 0, demand.length);
    for (int sweep = structure.hasCycles ? MOST_SWEEPS : 1; moves && sweep > 0; sweep--) {
      moves = false;
      for (int i = structure.workCount - 1; i >= 0; i--) {
        moves |= passOn(wiring.network.upstreamFirst[i]);
      }
    }
  }

  /** Returns whether the demand on a firm has moved. */
  private boolean passOn(int firm) {
    int output = structure.output(firm);
    double before = finalDemand[output];
    finalDemand[output] = 0;
    for (int link : structure.linksOut[output]) {
      finalDemand[output] +=
          usual.meanShare[link] * finalDemand[structure.to[link]] / wiring.arrives[link];
    }
    for (int i = 0; i < wiring.inputs[firm].length; i++) {
      finalDemand[wiring.inputs[firm][i]] = wiring.inputUnits[firm][i] * finalDemand[output];
    }
    return Math.abs(finalDemand[output] - before) > usual.dust[output];
  }

  /** In the order of {@link PolicyChain#stores}. */
  public List<Bullwhip> ratios() {
    return chain.stores().stream().map(this::of).toList();
  }

  private Bullwhip of(Store store) {
    double demand = ofDemand.variance(store.balance(), periods);
    double least = Tolerance.SAME_STATE / Tolerance.FINE_DUST * usual.dust[store.balance()];
    return new Bullwhip(
        wiring.network.id(store.firm()),
        store.product(),
        demand > least * least ? ofOrders.variance(store.balance(), periods) / demand : null);
  }
}
