package equichain.economy.scale;

import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;

/** Bounds on what can pass each balance. Cycles and competing takers only make them loose. */
final class FlowBounds {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private FlowBounds() {}

  /** By balance: the most that capacities let arrive. */
  static double[] ofSupply(Terms terms) {
    Network network = terms.network;
    Structure structure = network.structure;
    double[] reach = terms.economy.supply.clone();
    for (int link = 0; structure.hasCycles && link < network.linkCount; link++) {
      reach[structure.to[link]] += network.leadsBack(link) ? terms.costs.capacity[link] : 0;
    }
    for (int firm : network.upstreamFirst) {
      int work = structure.activity(firm);
      double most = terms.costs.capacity[work];
      if (structure.from[work] != Structure.NONE) {
        most = Math.min(most, reach[structure.from[work]]);
      }
      for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
        double units = structure.entryUnits[e];
        boolean isInput = structure.kind[structure.entryBalance[e]] == Structure.Kind.GOOD;
        most = Math.min(most, isInput ? reach[structure.entryBalance[e]] / -units : UNLIMITED);
      }
      reach[structure.to[work]] = most;
      for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
        if (structure.entryUnits[e] > 0) {
          reach[structure.entryBalance[e]] = structure.entryUnits[e] * most;
        }
      }
      for (int link : network.outgoing[firm]) {
        double capacity = terms.costs.capacity[link];
        double offered = reach[structure.from[link]];
        reach[structure.to[link]] += capacity < offered ? capacity : offered;
      }
    }
    return reach;
  }
}
