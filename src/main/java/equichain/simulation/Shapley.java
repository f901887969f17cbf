package equichain.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;

/**
 * The rule of Shapley (1953) for sharing out what some events do together. An event's share is what
 * it adds to those before it, on average over the orders in which they could be taken. A set of
 * events is a mask of bits, and each share is a weighted sum of the sets' harms.
 */
final class Shapley {
  /** As many as a mask holds. */
  private static final int MOST_EVENTS = Integer.SIZE - 2;

  private static final int MOST_SAMPLED_PAIRS = 32;

  private final int size;
  private final boolean exact;

  /** By set, and then by event. */
  private final Map<Integer, double[]> weights = new TreeMap<>();

  private Shapley(int size, boolean exact) {
    this.size = size;
    this.exact = exact;
  }

  /**
   * Over all orders if that is affordable, or else over a sample; null if even that is not. The
   * limits are on the sets other than single events and the whole.
   *
   * @param mostEvents in all those sets together
   */
  static @Nullable Shapley within(int size, long mostSets, long mostEvents, long seed) {
    if (size > MOST_EVENTS) {
      return null;
    }
    long sets = 1L << size;
    if (sets - size - 2 <= mostSets && size * (sets / 2 - 2) <= mostEvents) {
      return overAllOrders(size);
    }
    long pairs = Math.min(mostSets / (2L * (size - 2)), mostEvents / (size * (size - 1L) - 2));
    return pairs == 0 ? null : sampled(size, (int) Math.min(MOST_SAMPLED_PAIRS, pairs), seed);
  }

  private static Shapley overAllOrders(int size) {
    Shapley rule = new Shapley(size, true);
    for (int before = 0; before < (1 << size) - 1; before++) {
      long alike = CombinatoricsUtils.binomialCoefficient(size - 1, Integer.bitCount(before));
      for (int event = 0; event < size; event++) {
        if ((before >> event & 1) == 0) {
          rule.addStep(before, event, 1.0 / (size * alike));
        }
      }
    }
    return rule;
  }

  /** Each order comes with its reverse, which is exact where events interact only in pairs. */
  private static Shapley sampled(int size, int pairs, long seed) {
    Shapley rule = new Shapley(size, false);
    Random random = new Random(seed);
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    for (int count = 0; count < 2 * pairs; count++) {
      if (count % 2 == 0) {
        Collections.shuffle(order, random);
      } else {
        Collections.reverse(order);
      }
      int before = 0;
      for (int event : order) {
        rule.addStep(before, event, 0.5 / pairs);
        before |= 1 << event;
      }
    }
    return rule;
  }

  private void addStep(int before, int event, double weight) {
    weights.computeIfAbsent(before | (1 << event), set -> new double[size])[event] += weight;
    if (before != 0) {
      weights.computeIfAbsent(before, set -> new double[size])[event] -= weight;
    }
  }

  boolean isExact() {
    return exact;
  }

  /** Those whose harm it needs. */
  Set<Integer> sets() {
    return weights.keySet();
  }

  Harm[] shares(IntFunction<Harm> harmOfSet) {
    Harm[] shares = new Harm[size];
    Arrays.fill(shares, Harm.NONE);
    weights.forEach(
        (set, weight) -> {
          Harm harm = harmOfSet.apply(set);
          Arrays.setAll(shares, event -> shares[event].plus(harm.times(weight[event])));
        });
    return shares;
  }
}
