package equichain.economy.time;

import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is on hand, on its way and still owed, as a period begins. Its owner changes it in place.
 */
@Internal
public final class Goods {
  /** By balance. */
  public final double[] onHand;

  /** By market: the demand that waits. */
  public final double[] backlog;

  private final Structure structure;

  /** By periods ahead, and then by balance: what arrives then. */
  private final List<double[]> arrivals = new ArrayList<>();

  /** An emptied row of arrivals, so that a period needs no new one. */
  private double @Nullable [] spare;

  /** With nothing anywhere. */
  public Goods(Structure structure) {
    this.structure = structure;
    onHand = new double[structure.balanceCount];
    backlog = new double[structure.marketCount];
  }

  public double arriving(int balance, int ahead) {
    return ahead < arrivals.size() ? arrivals.get(ahead)[balance] : 0;
  }

  /** In transit or in process, to arrive at a balance. */
  public double onTheWay(int balance) {
    double sum = 0;
    for (double[] due : arrivals) {
      sum += due[balance];
    }
    return sum;
  }

  /** No arrival is as far ahead as this. */
  public int reach() {
    return arrivals.size();
  }

  /** Notes all that so much of an activity will give, so many periods ahead. */
  public void expect(int activity, double quantity, int ahead) {
    double[] due = due(ahead);
    structure.visit(
        activity,
        (balance, units) ->
            due[balance] += structure.holdsGoods(balance) ? Math.max(0, units) * quantity : 0);
  }

  /** Throws away so much of a good, and whatever else it has no room for. */
  public void discard(int good, double planned, Inventories inventories) {
    onHand[good] = Math.max(0, Math.min(inventories.limit(good), onHand[good] - planned));
  }

  /** Takes away what has spoilt since the last period. */
  public void spoil(Inventories inventories) {
    Arrays.setAll(onHand, good -> (1 - inventories.spoilage(good)) * onHand[good]);
  }

  /** By balance: what arrives so many periods ahead. Callers add what they send. */
  public double[] due(int ahead) {
    while (arrivals.size() <= ahead) {
      arrivals.add(spare == null ? new double[onHand.length] : spare);
      spare = null;
    }
    return arrivals.get(ahead);
  }

  /** Writes {@link #onTheWay} of every balance. */
  public void sumOnTheWay(double[] sums) {
    Arrays.fill(sums, 0);
    for (int ahead = 0; ahead < arrivals.size(); ahead++) {
      add(arrivals.get(ahead), sums);
    }
  }

  private static void add(double[] amounts, double[] sums) {
    for (int balance = 0; balance < sums.length; balance++) {
      sums[balance] += amounts[balance];
    }
  }

  /** Puts this period's arrivals on hand, and moves on. */
  public void takeIn() {
    if (!arrivals.isEmpty()) {
      add(arrivals.get(0), onHand);
      advance();
    }
  }

  /** Moves on a period, once this one's arrivals are taken in. */
  public void advance() {
    if (!arrivals.isEmpty()) {
      spare = arrivals.remove(0);
      Arrays.fill(spare, 0);
    }
  }

  /** Becomes a copy of other goods. */
  public void copyFrom(Goods other) {
    System.arraycopy(other.onHand, 0, onHand, 0, onHand.length);
    takePipelines(other);
  }

  /** Whether no quantity differs from other goods' by more than so many flow scales. */
  public boolean isNear(Goods other, Scales scales, double within) {
    for (int balance = 0; balance < onHand.length; balance++) {
      double gap = Math.abs(onHand[balance] - other.onHand[balance]);
      gap = Math.max(gap, Math.abs(owed(balance) - other.owed(balance)));
      for (int ahead = 0; ahead < Math.max(reach(), other.reach()); ahead++) {
        gap = Math.max(gap, Math.abs(arriving(balance, ahead) - other.arriving(balance, ahead)));
      }
      if (!(gap <= within * scales.flowAt(balance))) {
        return false;
      }
    }
    return true;
  }

  /** In flow scales, over all goods and all buyers who wait. */
  public double distanceFrom(Goods other, Scales scales) {
    double distance = 0;
    for (int b = 0; b < onHand.length; b++) {
      double more = onHand[b] + onTheWay(b) - other.onHand[b] - other.onTheWay(b);
      distance += (Math.abs(more) + Math.abs(owed(b) - other.owed(b))) / scales.flowAt(b);
    }
    return distance;
  }

  /** The demand that waits at a balance; 0 unless it is a market's. */
  public double owed(int balance) {
    return balance < backlog.length ? backlog[balance] : 0;
  }

  /** On hand and on its way, less what is owed. */
  public double position(int balance) {
    return onHand[balance] + onTheWay(balance) - owed(balance);
  }

  public Goods copy() {
    Goods copy = new Goods(structure);
    System.arraycopy(onHand, 0, copy.onHand, 0, onHand.length);
    copy.takePipelines(this);
    return copy;
  }

  /** Takes on the pipelines of goods that are near, and keeps the small differences on hand. */
  public void alignWith(Goods other) {
    for (int balance = backlog.length; balance < onHand.length; balance++) {
      onHand[balance] =
          Math.max(0, onHand[balance] + (onTheWay(balance) - other.onTheWay(balance)));
    }
    takePipelines(other);
  }

  private void takePipelines(Goods other) {
    System.arraycopy(other.backlog, 0, backlog, 0, backlog.length);
    arrivals.clear();
    other.arrivals.forEach(due -> arrivals.add(due.clone()));
  }
}
