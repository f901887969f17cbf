package equichain.economy.scale;

import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;
import java.util.Arrays;

/** Bounds on what can pass each balance. Cycles and competing takers only make them loose. */
final class FlowBounds {
  private FlowBounds() {}

  /** By balance: the most that capacities and resources let arrive. */
  static double[] ofSupply(Terms terms) {
    Network network = terms.network;
    Structure structure = network.structure;
    double[] reach = Arrays.stream(terms.economy.supply).map(there -> Math.max(0, there)).toArray();
    for (int link = 0; structure.hasCycles && link < network.linkCount; link++) {
      reach[structure.to[link]] += network.leadsBack(link) ? terms.costs.capacity[link] : 0;
    }
    for (int firm : network.upstreamFirst) {
      int work = structure.activity(firm);
      double most = mostOf(work, terms, reach);
      reach[structure.to[work]] = most;
      for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
        if (structure.entryUnits[e] > 0) {
          reach[structure.entryBalance[e]] = structure.entryUnits[e] * most;
        }
      }
      for (int link : network.outgoing[firm]) {
        reach[structure.to[link]] += mostOf(link, terms, reach);
      }
    }
    return reach;
  }

  /** What an activity's capacity, inputs and resources allow, if it had them to itself. */
  private static double mostOf(int activity, Terms terms, double[] reach) {
    Structure structure = terms.network.structure;
    double most = terms.costs.capacity[activity];
    if (structure.from[activity] != Structure.NONE) {
      most = Math.min(most, reach[structure.from[activity]]);
    }
    for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
      if (structure.entryUnits[e] < 0) {
        most = Math.min(most, reach[structure.entryBalance[e]] / -structure.entryUnits[e]);
      }
    }
    return most;
  }
}
