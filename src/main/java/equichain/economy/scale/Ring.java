package equichain.economy.scale;

import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Firms that supply one another, however indirectly, or one firm that is on no cycle. An estimate
 * at each of them rests on those at the others, so it is repeated until it settles. This is the
 * Gauss-Seidel method.
 */
final class Ring {
  /** Enough for a cycle that uses up 99.9% of what it yields. */
  private static final int MOST_LAPS = 900;

  /** No model's units give such a figure, or its reciprocal. */
  private static final double RUNAWAY = 1e100;

  final boolean isCycle;

  private final Structure structure;

  /** From upstream to downstream, as far as a ring has such an order. */
  private final int[] firms;

  private Ring(Network network, int[] firms) {
    this.firms = firms;
    structure = network.structure;
    isCycle =
        firms.length > 1
            || (structure.hasCycles
                && Arrays.stream(network.outgoing[firms[0]]).anyMatch(network::leadsBack));
  }

  /** From upstream to downstream. */
  static List<Ring> allOf(Chain chain, Network network) {
    List<Ring> rings = new ArrayList<>();
    int[] firms = chain.firms;
    int first = 0;
    for (int end = 1; end <= firms.length; end++) {
      if (end == firms.length || network.ring[firms[end]] != network.ring[firms[first]]) {
        rings.add(new Ring(network, Arrays.copyOfRange(firms, first, end)));
        first = end;
      }
    }
    return rings;
  }

  /**
   * Lets each work, suppliers first, revise the estimates at its own balances until they settle.
   */
  void passDownstream(double[] estimates, IntConsumer revise) {
    settle(
        estimates,
        () -> {
          for (int firm : firms) {
            revise.accept(structure.activity(firm));
          }
        });
  }

  /** The same, with customers first. */
  void passUpstream(double[] estimates, IntConsumer revise) {
    settle(
        estimates,
        () -> {
          for (int i = firms.length - 1; i >= 0; i--) {
            revise.accept(structure.activity(firms[i]));
          }
        });
  }

  /**
   * Estimates grow or shrink without end on a cycle that uses more than it yields, or that earns a
   * subsidy on every lap. Those of the first lap then stand, since a scale should err low.
   */
  private void settle(double[] estimates, Runnable lap) {
    lap.run();
    if (!isCycle) {
      return;
    }
    int[] balances = balances();
    double[] first = Arrays.stream(balances).mapToDouble(balance -> estimates[balance]).toArray();
    double[] last = first.clone();
    for (int laps = 1; laps < MOST_LAPS; laps++) {
      lap.run();
      boolean settled = true;
      boolean ranAway = false;
      for (int i = 0; i < balances.length; i++) {
        double now = estimates[balances[i]];
        settled &= now == last[i] || Math.abs(now / last[i] - 1) < Tolerance.WORTH_A_WORD;
        ranAway |= hasRunAway(now);
        last[i] = now;
      }
      if (settled) {
        return;
      }
      if (ranAway) {
        break;
      }
    }
    for (int i = 0; i < balances.length; i++) {
      estimates[balances[i]] = first[i];
    }
  }

  /** Left to go on, it would come to rest at the end of a double's range. */
  private static boolean hasRunAway(double estimate) {
    double size = Math.abs(estimate);
    return size > 0 && Double.isFinite(size) && Math.max(size, 1 / size) > RUNAWAY;
  }

  private int[] balances() {
    IntStream.Builder balances = IntStream.builder();
    for (int firm : firms) {
      structure.visit(structure.activity(firm), (balance, units) -> balances.add(balance));
    }
    return balances.build().toArray();
  }
}
