package equichain.model.check;

import equichain.model.Firm;
import equichain.model.Topology;
import java.util.HashMap;
import java.util.Map;

/** Numbers the inputs of all firms in a valid network. A need is one input of one firm. */
final class Needs {
  private final Topology network;
  private final int[] first;
  private final double[] units;
  private final int[] metBy;

  Needs(Topology network) {
    this.network = network;
    int firms = network.firms.size();
    first = new int[firms + 1];
    for (int firm = 0; firm < firms; firm++) {
      first[firm + 1] = first[firm] + network.products.inputsOf(firm).size();
    }
    units = new double[first[firms]];
    metBy = Topology.filled(network.links.size());
    for (int firm = 0; firm < firms; firm++) {
      Map<String, Integer> byProduct = new HashMap<>();
      int need = first[firm];
      for (Map.Entry<String, Double> input : network.products.inputsOf(firm).entrySet()) {
        byProduct.put(input.getKey(), need);
        units[need++] = input.getValue();
      }
      for (int link = network.firstPurchase[firm]; link >= 0; link = network.nextPurchase[link]) {
        metBy[link] = byProduct.getOrDefault(network.products.carriedBy(link), Topology.NONE);
      }
    }
  }

  int count() {
    return units.length;
  }

  int first(int firm) {
    return first[firm];
  }

  /** One past a firm's last need. */
  int end(int firm) {
    return first[firm + 1];
  }

  double units(int need) {
    return units[need];
  }

  /** The need that a link meets, or NONE for a link into a market. */
  int metBy(int link) {
    return metBy[link];
  }

  boolean carriesByproduct(int link) {
    return !network.products.carriedBy(link).equals(network.products.madeBy(network.seller[link]));
  }

  /** Units of what a link carries that a unit of its seller's throughput yields. */
  double yieldOn(int link) {
    Firm seller = network.firms.get(network.seller[link]);
    return seller.byproducts().getOrDefault(network.products.carriedBy(link), 1.0);
  }

  /** Whether a firm has one input, and puts out no more units than it takes in. */
  boolean onlyPassesOn(int firm) {
    return end(firm) - first(firm) == 1
        && units[first(firm)] >= 1
        && network.firms.get(firm).byproducts().isEmpty();
  }
}
