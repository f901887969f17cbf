package equichain.accounts;

import equichain.model.Internal;
import equichain.model.Keywords;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Real costs by kind, in the model's money. Immutable. */
public final class Costs {
  /** Later versions may add kinds. */
  public enum Kind {
    /** The firms' own costs, fixed ones included. */
    MAKING,
    /** The links' costs, those of their buyers included. */
    FREIGHT,
    HOLDING,
    WAITING,
    /** The fall in the worth of the goods on hand and on their way. */
    INVENTORY,
    /** They leave the chain, but are no loss to society. */
    DUTIES,
    /** What policies pay for placing orders. */
    ORDERING,
    /** What reserves cost, beside the holding of their goods. */
    RESERVES
  }

  /** Nothing of any kind. */
  public static final Costs NONE = new Costs(new double[Kind.values().length]);

  private final double[] amounts;

  private Costs(double[] amounts) {
    this.amounts = amounts;
  }

  @SuppressWarnings("EnumOrdinal") // Nothing is stored, and this is read in every period.
  public double of(Kind kind) {
    return amounts[kind.ordinal()];
  }

  public double total() {
    return Arrays.stream(amounts).sum();
  }

  /** By each kind's name in results. */
  @Internal
  public Map<String, Double> byName() {
    Map<String, Double> byName = new LinkedHashMap<>();
    Arrays.stream(Kind.values()).forEach(kind -> byName.put(Keywords.of(kind), of(kind)));
    return byName;
  }

  @Internal
  @SuppressWarnings("EnumOrdinal")
  public Costs plus(Kind kind, double amount) {
    double[] sums = amounts.clone();
    sums[kind.ordinal()] += amount;
    return new Costs(sums);
  }

  /** These and a multiple of others. */
  @Internal
  public Costs plus(double factor, Costs others) {
    double[] sums = new double[amounts.length];
    for (int kind = 0; kind < sums.length; kind++) {
      sums[kind] = amounts[kind] + factor * others.amounts[kind];
    }
    return new Costs(sums);
  }

  /** With 0 for each kind below some dust, and what then misses a total added to the largest. */
  @Internal
  public Costs addingUpTo(double total, double dust) {
    double[] kept = new double[amounts.length];
    int largest = 0;
    for (int kind = 0; kind < kept.length; kind++) {
      kept[kind] = Math.abs(amounts[kind]) < dust ? 0 : amounts[kind];
      largest = Math.abs(amounts[kind]) > Math.abs(amounts[largest]) ? kind : largest;
    }
    kept[largest] += total - Arrays.stream(kept).sum();
    return new Costs(kept);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Costs costs && Arrays.equals(amounts, costs.amounts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(amounts);
  }

  @Override
  public String toString() {
    return byName().toString();
  }
}
