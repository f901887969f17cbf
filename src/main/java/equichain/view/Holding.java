package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** One product at one firm. A reseller holds it twice: as bought, and as ready for sale. */
@Internal
public record Holding(int firm, String product, List<Integer> balances) {

  /** Firm by firm. */
  public static List<Holding> all(Network network) {
    List<Holding> all = new ArrayList<>();
    for (int firm = 0; firm < network.firmCount; firm++) {
      all.addAll(of(network, firm));
    }
    return all;
  }

  /** A firm's product, then its inputs and by-products. */
  public static List<Holding> of(Network network, int firm) {
    Map<String, List<Integer>> byProduct = new LinkedHashMap<>();
    byProduct.put(
        network.products.madeBy(firm), new ArrayList<>(List.of(network.numbering.output(firm))));
    List<String> others = new ArrayList<>(network.products.inputsOf(firm).keySet());
    network.firm(firm).byproducts().keySet().stream().sorted().forEach(others::add);
    for (int i = 0; i < others.size(); i++) {
      byProduct
          .computeIfAbsent(others.get(i), unused -> new ArrayList<>())
          .add(network.numbering.input(firm, i));
    }
    return byProduct.entrySet().stream()
        .map(one -> new Holding(firm, one.getKey(), List.copyOf(one.getValue())))
        .toList();
  }

  /** The sum of an amount that goes by balance, with what is only tolerance as 0. */
  public double total(IntToDoubleFunction byBalance, Negligible dust) {
    double sum = 0;
    for (int balance : balances) {
      sum += Negligible.zeroed(byBalance.applyAsDouble(balance), dust.flowAt(balance));
    }
    return sum;
  }
}
