package equichain.exposure;

import equichain.economy.Network;
import equichain.model.Tolerance;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The periods of a cycle in which closures start. A small model tries them all. A large one tries
 * evenly spaced ones, and then halves the step around the worst.
 */
final class ClosureStarts {
  private static final int LEAST_TRIED = 13;

  /** All starts are tried if their count, times the network's activities, is at most this. */
  private static final int AFFORDABLE = 3000;

  private final int length;
  private final int step;
  private final List<Integer> spaced;

  /**
   * @param chosen the only start; null to search
   */
  ClosureStarts(Network network, @Nullable Integer chosen) {
    length = network.cycleLength();
    int tried = Math.max(LEAST_TRIED, AFFORDABLE / network.structure.activityCount);
    step = chosen == null ? (length + tried - 1) / tried : 1;
    spaced =
        chosen == null
            ? IntStream.iterate(0, start -> start < length, start -> start + step).boxed().toList()
            : List.of(chosen % length);
  }

  /** Those that are tried for every closure. */
  List<Integer> spaced() {
    return spaced;
  }

  /** Whether some are left out that were not asked to be. */
  boolean areSampled() {
    return step > 1;
  }

  /** The first that does the most harm, or one that has failed. */
  Trial worst(IntFunction<Trial> from) {
    Trial worst = from.apply(spaced.get(0));
    for (int start : spaced.subList(1, spaced.size())) {
      worst = worse(worst, start, from);
    }
    for (int gap = step; gap > 1; ) {
      gap = (gap + 1) / 2;
      int middle = worst.start();
      worst = worse(worse(worst, middle - gap, from), middle + gap, from);
    }
    return worst;
  }

  private Trial worse(Trial worst, int start, IntFunction<Trial> from) {
    if (!worst.sound()) {
      return worst;
    }
    Trial other = from.apply(Math.floorMod(start, length));
    return other.harm() <= worst.harm() + Tolerance.DUST * Math.abs(worst.harm()) ? worst : other;
  }
}
