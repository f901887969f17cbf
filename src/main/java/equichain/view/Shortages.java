package equichain.view;

import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.model.Internal;

/**
 * The inputs and resources that hold firms back, because more could only be had by outbidding
 * another user. A resource is short if it is full and has a price. A product is short if none is
 * left over and all that could bring more is closed, full, or itself short of something.
 */
@Internal
public final class Shortages {
  private final Loads loads;
  private final Structure structure;

  /** By balance. */
  private final boolean[] isShort;

  public Shortages(Loads loads) {
    this.loads = loads;
    Network network = loads.network;
    structure = network.structure;
    isShort = new boolean[structure.balanceCount];
    for (int resource = network.resourceObject(0); resource < network.objectCount(); resource++) {
      int balance = network.balance(resource);
      isShort[balance] =
          loads.isFull(resource) && loads.state.price[balance] > loads.dust.price(resource);
    }
    boolean spreading;
    do {
      spreading = false;
      for (int firm : network.upstreamFirst) {
        for (int link : network.incoming[firm]) {
          spreading |= markIfShort(structure.from[link]);
        }
        for (int i = 0; i < network.products.inputsOf(firm).size(); i++) {
          spreading |= markIfShort(network.numbering.input(firm, i));
        }
      }
    } while (spreading && structure.hasCycles);
  }

  public boolean holdsBack(RecipeEntry entry) {
    // In time, today's supply of an input says nothing about what is on hand today.
    return isShort[entry.balance()]
        && loads.canLimit(entry)
        && !(loads.inTime && entry.kind() == RecipeEntry.Kind.INPUT);
  }

  /** Returns whether the mark is new. */
  private boolean markIfShort(int balance) {
    if (isShort[balance]
        || anyCanGiveMore(structure.linksIn[balance], balance)
        || anyCanGiveMore(structure.othersAt[balance], balance)
        || (structure.kind[balance] == Structure.Kind.BYPRODUCT
            && loads.state.netSupply(balance) > loads.dust.flowAt(balance))) {
      return false;
    }
    isShort[balance] = true;
    return true;
  }

  private boolean anyCanGiveMore(int[] activities, int balance) {
    for (int activity : activities) {
      if (structure.units(activity, balance) > 0 && canGrow(activity)) {
        return true;
      }
    }
    return false;
  }

  private boolean canGrow(int activity) {
    int from = structure.from[activity];
    if (loads.closures.isClosed(activity) || (from != Structure.NONE && isShort[from])) {
      return false;
    }
    for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
      if (structure.entryUnits[e] < 0 && isShort[structure.entryBalance[e]]) {
        return false;
      }
    }
    return !Negligible.fills(
        loads.state.flow[activity],
        loads.terms.costs.capacity[activity],
        loads.dust.flowOf(activity));
  }
}
