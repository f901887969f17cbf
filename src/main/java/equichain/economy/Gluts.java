package equichain.economy;

import equichain.model.Internal;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Finds where goods may be worth less than nothing: downstream of a negative cost, of goods that
 * are already there, or of a work that may run for its by-products' sake. Only there need a market
 * take, at a price of 0, more than it wants. Any other market refuses a surplus, even one that is
 * free to make and to bring.
 */
@Internal
public final class Gluts {
  private Gluts() {}

  /** The balances that a glut can reach. */
  public static BitSet in(Economy economy) {
    Structure structure = economy.structure;
    BitSet reached = new BitSet();
    int[] waiting = new int[structure.balanceCount];
    int[] count = {0};
    IntConsumer reach =
        balance -> {
          if (!reached.get(balance)) {
            reached.set(balance);
            waiting[count[0]++] = balance;
          }
        };
    for (int activity = 0; activity < structure.activityCount; activity++) {
      if (mayPush(economy, activity)) {
        reach.accept(structure.to[activity]);
      }
    }
    for (int balance = 0; balance < structure.balanceCount; balance++) {
      if (economy.supply[balance] > 0 && structure.kind[balance] != Structure.Kind.RESOURCE) {
        reach.accept(balance);
      }
    }
    for (int done = 0; done < count[0]; done++) {
      for (int taker : structure.linksOut[waiting[done]]) {
        reach.accept(structure.to[taker]);
      }
      for (int taker : structure.othersAt[waiting[done]]) {
        reach.accept(structure.to[taker]);
      }
    }
    return reached;
  }

  private static boolean mayPush(Economy economy, int activity) {
    Structure structure = economy.structure;
    boolean pushes = economy.firstUnitCost(activity) < 0;
    if (structure.isWork(activity)) {
      for (double weight : economy.rivalWeights[activity - structure.linkCount]) {
        pushes |= weight < 0;
      }
      for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
        pushes |= structure.entryUnits[e] > 0;
      }
    }
    return pushes;
  }
}
