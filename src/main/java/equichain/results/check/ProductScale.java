package equichain.results.check;

import equichain.economy.Network;
import equichain.economy.scale.Scales;
import equichain.model.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A product's typical flow and price: the geometric means over the firms that offer it and the
 * markets that buy it.
 *
 * @param product null for the one with no name
 */
record ProductScale(@Nullable String product, double flow, double price) {

  /** Of every product and by-product, in the model's order. */
  static List<ProductScale> allOf(Network network, Scales scales) {
    Map<String, List<Integer>> balances = new LinkedHashMap<>();
    for (int firm = 0; firm < network.firmCount; firm++) {
      add(balances, network.products.madeBy(firm), network.numbering.output(firm));
      int position = 0;
      for (String byproduct : network.firm(firm).byproducts().keySet()) {
        add(balances, byproduct, network.numbering.byproduct(firm, position++));
      }
    }
    for (int market = 0; market < network.marketCount; market++) {
      int own = market;
      Arrays.stream(network.into(market))
          .mapToObj(network.products::carriedBy)
          .distinct()
          .forEach(product -> add(balances, product, own));
    }
    List<ProductScale> all = new ArrayList<>();
    balances.forEach(
        (product, own) ->
            all.add(
                new ProductScale(
                    Products.nameOrNull(product),
                    StatUtils.geometricMean(own.stream().mapToDouble(scales::flowAt).toArray()),
                    StatUtils.geometricMean(own.stream().mapToDouble(scales::priceAt).toArray()))));
    return all;
  }

  private static void add(Map<String, List<Integer>> balances, String product, int balance) {
    balances.computeIfAbsent(product, key -> new ArrayList<>()).add(balance);
  }
}
