package equichain.conditions;

import equichain.economy.Network;
import equichain.economy.Numbering;
import equichain.economy.State;
import equichain.model.Firm;
import equichain.model.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One firm's recipe and the links that bring and take each of its goods, read from the model's
 * records. Agents and solver work on the compiled economy, so a fault in compiling shows here.
 */
final class FirmGoods {

  /** A product at the firm: so many units go with a unit of throughput. */
  static final class Good {
    final double units;

    /** Where a state keeps its value. */
    final int balance;

    final int[] links;

    private Good(double units, int balance, int[] links) {
      this.units = units;
      this.balance = balance;
      this.links = links;
    }
  }

  /** So many units of the resource whose price a state keeps at a balance. */
  record Use(int balance, double units) {}

  final Good output;
  final List<Good> inputs;
  final List<Good> byproducts;
  final List<Use> uses;

  FirmGoods(Network network, int number) {
    Firm firm = network.firm(number);
    Products products = network.products;
    Numbering numbering = network.numbering;
    int[] sales = network.outgoing[number];
    String made = products.madeBy(number);
    output =
        new Good(
            1,
            numbering.output(number),
            firm.byproducts().isEmpty()
                ? sales
                : Arrays.stream(sales)
                    .filter(link -> products.carriedBy(link).equals(made))
                    .toArray());
    Map<String, Double> needed = products.inputsOf(number);
    int[] purchases = network.incoming[number];
    inputs =
        goods(
            needed,
            numbering.input(number, 0),
            needed.size() == 1 ? product -> purchases : byProduct(products, purchases));
    byproducts =
        firm.byproducts().isEmpty()
            ? List.of()
            : goods(firm.byproducts(), numbering.byproduct(number, 0), byProduct(products, sales));
    uses = uses(network, firm.uses());
  }

  private static List<Good> goods(
      Map<String, Double> units, int firstBalance, Function<String, int[]> links) {
    List<Good> goods = new ArrayList<>(units.size());
    units.forEach(
        (product, amount) ->
            goods.add(new Good(amount, firstBalance + goods.size(), links.apply(product))));
    return goods;
  }

  private static Function<String, int[]> byProduct(Products products, int[] links) {
    Map<String, List<Integer>> sorted = new HashMap<>();
    for (int link : links) {
      sorted.computeIfAbsent(products.carriedBy(link), key -> new ArrayList<>()).add(link);
    }
    return product ->
        sorted.getOrDefault(product, List.of()).stream().mapToInt(link -> link).toArray();
  }

  static List<Use> uses(Network network, Map<String, Double> uses) {
    return uses.isEmpty()
        ? List.of()
        : uses.entrySet().stream()
            .map(use -> new Use(network.numbering.resource(use.getKey()), use.getValue()))
            .toList();
  }

  /** What the resources for one unit are worth. */
  static double rent(List<Use> uses, State state) {
    double rent = 0;
    for (int i = 0; i < uses.size(); i++) {
      rent += uses.get(i).units() * state.price[uses.get(i).balance()];
    }
    return rent;
  }

  /** What some goods for one unit of throughput are worth. */
  static double worth(List<Good> goods, State state) {
    double worth = 0;
    for (int i = 0; i < goods.size(); i++) {
      worth += goods.get(i).units * state.price[goods.get(i).balance];
    }
    return worth;
  }
}
