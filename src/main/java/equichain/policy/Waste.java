package equichain.policy;

import equichain.economy.time.Inventories;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Takes away the goods on hand that spoil, that have no room, or that nobody wants. */
final class Waste {
  /** By store: what has spoilt since the last period. */
  final double[] spoilt;

  private final Wiring wiring;
  private final Inventories inventories;
  private final double[] onHand;
  private final int[] spoiling;
  private final int[] limited;
  private final int[] byproducts;

  /** By balance: how much of its limit is taken. */
  private final double[] filled;

  Waste(Wiring wiring, Inventories inventories, double[] onHand) {
    this.wiring = wiring;
    this.inventories = inventories;
    this.onHand = onHand;
    spoilt = new double[onHand.length];
    filled = new double[onHand.length];
    spoiling = IntStream.range(0, onHand.length).filter(b -> inventories.spoilage(b) > 0).toArray();
    limited =
        IntStream.range(0, onHand.length)
            .filter(b -> Double.isFinite(inventories.limit(b)))
            .toArray();
    byproducts = Arrays.stream(wiring.byproducts).flatMapToInt(Arrays::stream).toArray();
  }

  boolean anySpoils() {
    return spoiling.length > 0;
  }

  /** As a period begins. */
  void spoil() {
    for (int good : spoiling) {
      spoilt[wiring.storeOf[good]] = 0;
    }
    for (int good : spoiling) {
      double lost = inventories.spoilage(good) * onHand[good];
      spoilt[wiring.storeOf[good]] += lost;
      onHand[good] -= lost;
    }
  }

  /** As a period ends. Of a by-product, no more is kept than usual. */
  void discard(Routine.Phase usual) {
    for (int good : byproducts) {
      onHand[good] = Math.min(onHand[good], usual.target[good]);
    }
    for (int good : limited) {
      filled[inventories.roomOf(good)] = 0;
    }
    for (int good : limited) {
      int room = inventories.roomOf(good);
      onHand[good] = Math.min(onHand[good], Math.max(0, inventories.limit(good) - filled[room]));
      filled[room] += onHand[good];
    }
  }
}
