package equichain.economy.scale;

import equichain.economy.Economy;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A hash of all that a solver reads. Two plans of one model have the same one if they differ only
 * in their dates.
 */
@Internal
public final class Fingerprint {
  private long hash;

  private Fingerprint() {}

  /** Of a problem in some scales, solved from a state or from none. */
  public static long of(Problem problem, Scales scales, @Nullable State start) {
    Fingerprint print = new Fingerprint();
    print.add(problem.economy);
    for (int balance = 0; balance < problem.economy.structure.balanceCount; balance++) {
      print.add(new double[] {scales.flowAt(balance), scales.priceAt(balance)});
    }
    if (start != null) {
      start.arrays().forEach(print::add);
    }
    return print.hash;
  }

  private void add(Economy economy) {
    Structure structure = economy.structure;

    add(structure.from, structure.to, structure.firstEntry, structure.entryBalance);
    add(structure.entryUnits, structure.arriving);
    economy.numbers().forEach(this::add);
    mix(economy.demand.bids.hashCode());
    add(structure.sellers.groupOf);
    add(structure.rivals);
    add(structure.crossMarkets);
    Arrays.stream(structure.kind).forEach(kind -> mix(kind.name().hashCode()));
  }

  private void add(int[]... arrays) {
    for (int[] array : arrays) {
      Arrays.stream(array).forEach(this::mix);
    }
  }

  private void add(double[]... arrays) {
    for (double[] array : arrays) {
      for (double value : array) {
        mix(Double.doubleToRawLongBits(value));
      }
    }
  }

  /** SplitMix64's finaliser, in which every bit moves every other. */
  private void mix(long word) {
    long mixed = hash + word + 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    hash = mixed ^ (mixed >>> 31);
  }
}
