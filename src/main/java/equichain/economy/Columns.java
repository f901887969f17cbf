package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects the activities of a {@link Structure}, in order. */
@Internal
public final class Columns {
  final int[] from;
  public final int[] to;
  final int[] firstEntry;

  private final IntStream.Builder entryBalance = IntStream.builder();
  private final DoubleStream.Builder entryUnits = DoubleStream.builder();
  private int count;

  /** By activity; empty while all of each arrives. */
  double[] arriving = {};

  public Columns(int activityCount) {
    from = new int[activityCount];
    to = new int[activityCount];
    firstEntry = new int[activityCount + 1];
  }

  /** Begins an activity, and returns its number. */
  public int add(int takesFrom, int givesTo) {
    from[count] = takesFrom;
    to[count] = givesTo;
    firstEntry[count + 1] = firstEntry[count];
    return count++;
  }

  /** Lets the latest activity give so many units to a balance; negative units take. */
  public void addEntry(int balance, double units) {
    entryBalance.add(balance);
    entryUnits.add(units);
    firstEntry[count]++;
  }

  /** Lets only a share of the latest activity, which is a link, arrive. */
  public void letArrive(double share) {
    if (share != 1 && arriving.length == 0) {
      arriving = new double[from.length];
      Arrays.fill(arriving, 1);
    }
    if (share != 1) {
      arriving[count - 1] = share;
    }
  }

  int[] entryBalance() {
    return entryBalance.build().toArray();
  }

  double[] entryUnits() {
    return entryUnits.build().toArray();
  }
}
