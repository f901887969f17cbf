package equichain.policy;

import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where a model's stores are, and how long its orders and goods take. Immutable. */
final class Wiring {
  final Network network;
  final Structure structure;

  /** Links and works. */
  final int activityCount;

  /** By link: the periods until an order reaches the seller. */
  final int[] orderDelay;

  /** By activity: the share that arrives. */
  final double[] arrives;

  /** The balances of the resources. */
  final int[] resources;

  /** By balance: the store that it belongs to. A reseller's product is part of its input's. */
  final int[] storeOf;

  /** By firm: the balances that its work takes goods from, and the units of each. */
  final int[][] inputs;

  final double[][] inputUnits;

  /** By firm: the same for what it gives beside its product. */
  final int[][] byproducts;

  final double[][] byproductUnits;

  Wiring(Network network) {
    this.network = network;
    structure = network.structure;
    activityCount = structure.activity(network.firmCount);
    orderDelay = new int[network.linkCount];
    // The seller on a link that closes a cycle has had its turn when the buyer orders.
    Arrays.setAll(
        orderDelay,
        link -> Math.max(network.link(link).orderDelay(), network.leadsBack(link) ? 1 : 0));
    arrives = IntStream.range(0, activityCount).mapToDouble(structure::arrives).toArray();
    resources =
        IntStream.range(0, network.resourceCount).map(network.numbering::resource).toArray();
    storeOf = new int[structure.balanceCount];
    Arrays.setAll(storeOf, balance -> balance);
    inputs = new int[network.firmCount][];
    inputUnits = new double[network.firmCount][];
    byproducts = new int[network.firmCount][];
    byproductUnits = new double[network.firmCount][];
    for (int firm = 0; firm < network.firmCount; firm++) {
      wire(firm);
    }
  }

  private void wire(int firm) {
    int work = structure.activity(firm);
    inputs[firm] = new int[network.products.inputsOf(firm).size()];
    Arrays.setAll(inputs[firm], i -> network.numbering.input(firm, i));
    inputUnits[firm] =
        Arrays.stream(inputs[firm]).mapToDouble(b -> -structure.units(work, b)).toArray();
    byproducts[firm] = new int[network.firm(firm).byproducts().size()];
    Arrays.setAll(byproducts[firm], i -> network.numbering.byproduct(firm, i));
    byproductUnits[firm] =
        Arrays.stream(byproducts[firm]).mapToDouble(b -> structure.units(work, b)).toArray();
    if (resells(firm)) {
      storeOf[structure.output(firm)] = inputs[firm][0];
    }
  }

  boolean resells(int firm) {
    return structure.from[structure.activity(firm)] != Structure.NONE;
  }

  /** The buyer on a link that closes a cycle has had its turn too, when the seller ships. */
  int leadTime(Terms terms, int activity) {
    boolean closesCycle = activity < network.linkCount && network.leadsBack(activity);
    return Math.max(terms.leadTime(activity), closesCycle ? 1 : 0);
  }

  int orderDelayOf(int activity) {
    return activity < orderDelay.length ? orderDelay[activity] : 0;
  }
}
