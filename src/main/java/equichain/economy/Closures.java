package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;

/**
 * What can carry nothing at any price. An activity is closed if it has no capacity, or needs
 * something from a balance that is cut off. A balance is cut off if it has no supply of its own and
 * all that could give to it is closed.
 */
@Internal
public final class Closures {
  private final Economy economy;
  private final Structure structure;
  private final boolean[] closed;
  private final boolean[] cutOff;

  /** By activity: the cut-off balance that closed it, if one did. */
  private final int[] lacks;

  /** By balance: how many open activities give to it. */
  private final int[] sources;

  private final int[] cutOffInOrder;
  private final int[] cutOffRank;
  private int cutOffCount;

  public Closures(Economy economy) {
    this.economy = economy;
    structure = economy.structure;
    closed = new boolean[structure.activityCount];
    lacks = new int[structure.activityCount];
    cutOff = new boolean[structure.balanceCount];
    sources = new int[structure.balanceCount];
    cutOffInOrder = new int[structure.balanceCount];
    cutOffRank = new int[structure.balanceCount];
    Arrays.fill(lacks, Structure.NONE);
    for (int activity = 0; activity < closed.length; activity++) {
      closed[activity] = economy.costs.capacity[activity] == 0;
      if (!closed[activity]) {
        countAsSource(activity, 1);
      }
    }
    for (int balance = 0; balance < cutOff.length; balance++) {
      cutOffIfDry(balance);
    }
    for (int done = 0; done < cutOffCount; done++) {
      int balance = cutOffInOrder[done];
      // A market can always do without, so waiting for it is never closed.
      if (balance >= structure.marketCount) {
        closeFor(balance, structure.linksOut[balance]);
        closeFor(balance, structure.othersAt[balance]);
      }
    }
  }

  private void countAsSource(int activity, int change) {
    sources[structure.to[activity]] += change;
    for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
      sources[structure.entryBalance[e]] += structure.entryUnits[e] > 0 ? change : 0;
    }
  }

  private void cutOffIfDry(int balance) {
    if (sources[balance] == 0
        && economy.supply[balance] == 0
        && !cutOff[balance]
        && structure.kind[balance] != Structure.Kind.SINK) {
      cutOff[balance] = true;
      cutOffRank[balance] = cutOffCount;
      cutOffInOrder[cutOffCount++] = balance;
    }
  }

  /** Whatever is still open at a cut-off balance can only take from it. */
  private void closeFor(int balance, int[] activities) {
    for (int activity : activities) {
      if (!closed[activity]) {
        closed[activity] = true;
        lacks[activity] = balance;
        countAsSource(activity, -1);
        structure.visit(activity, (other, units) -> cutOffIfDry(other));
      }
    }
  }

  public boolean isCutOff(int balance) {
    return cutOff[balance];
  }

  public boolean isClosed(int activity) {
    return closed[activity];
  }

  /** The cut-off balance that closed an activity; NONE if it is open or has no capacity. */
  public int lackedBy(int activity) {
    return lacks[activity];
  }

  public boolean allClosed(int[] activities) {
    return Arrays.stream(activities).allMatch(this::isClosed);
  }

  /** What a unit would be worth at a cut-off balance: the most that any taker could pay for it. */
  public double bestBid(int balance, State seen) {
    return Math.max(
        bestBid(balance, structure.linksOut[balance], seen),
        bestBid(balance, structure.othersAt[balance], seen));
  }

  private double bestBid(int balance, int[] activities, State seen) {
    double best = 0;
    for (int activity : activities) {
      if (lacks[activity] == balance) {
        double margin =
            earningsWithout(balance, activity, seen.price) - economy.firstUnitCost(activity);
        if (structure.isWork(activity)) {
          margin -= economy.rivalCost(activity - structure.linkCount, seen);
        }
        best = Math.max(best, margin / -economy.earningsRate(activity, balance));
      }
    }
    return best;
  }

  private double earningsWithout(int balance, int activity, double[] price) {
    int from = structure.from[activity];
    double earnings =
        structure.arrives(activity) * price[structure.to[activity]]
            - (from == Structure.NONE || from == balance
                ? 0
                : price[from] + economy.dutyOn(activity, price));
    for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
      int other = structure.entryBalance[e];
      earnings += other == balance ? 0 : structure.entryUnits[e] * price[other];
    }
    return earnings;
  }

  /** Gives a part's cut-off balances, but for markets, their best bids, from the buyers upward. */
  public void price(Part part, State state) {
    Arrays.stream(part.balances)
        .filter(balance -> isCutOff(balance) && balance >= structure.marketCount)
        .map(balance -> cutOffCount - cutOffRank[balance])
        .sorted()
        .map(fromLast -> cutOffInOrder[cutOffCount - fromLast])
        .forEachOrdered(balance -> state.price[balance] = bestBid(balance, state));
  }
}
