package equichain.results.check;

import static equichain.results.Summary.number;

import equichain.economy.Network;
import equichain.economy.SupplyCosts;
import equichain.economy.Terms;
import equichain.model.Demand;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Why fixed demands get nothing with no disruption. Costs tell that, so no solver is needed. */
final class UnservedDemand {
  private UnservedDemand() {}

  static List<String> causes(Terms terms) {
    Network network = terms.network;
    SupplyCosts supply = terms.cheapestSupply();
    // A by-product may pay for a good that costs more than its price.
    boolean costsDecide = network.model.firms().stream().allMatch(f -> f.byproducts().isEmpty());
    List<String> causes = new ArrayList<>();
    for (int market = 0; market < network.marketCount; market++) {
      String id = network.market(market).id();
      double cost = supply.cost[market];
      double price = terms.demand.maxPrice[market];
      boolean isFixed = network.market(market).demand() instanceof Demand.Fixed;
      boolean wants = isFixed && terms.demand.level[market] > 0;
      if (wants && !SupplyCosts.isKnown(cost)) {
        causes.add(id + ": no route from a source reaches it.");
      } else if (wants && costsDecide && cost > price) {
        String words = "%s: the cheapest unit costs %s against a price of %s.%s";
        causes.add(
            words.formatted(id, number(cost), number(price), origin(network, supply, market)));
      }
    }
    return causes;
  }

  /** The maker on the cheapest route, and its dearest input. */
  private static String origin(Network network, SupplyCosts supply, int market) {
    int maker = network.seller[supply.cheapestInto(market)];
    for (int step = 0; step < network.firmCount && network.resells(maker); step++) {
      maker = network.seller[supply.cheapestInto(network.numbering.input(maker, 0))];
    }
    String dearest = "";
    double most = 0;
    int position = 0;
    for (Map.Entry<String, Double> input : network.products.inputsOf(maker).entrySet()) {
      double part = input.getValue() * supply.cost[network.numbering.input(maker, position++)];
      if (part > most) {
        most = part;
        dearest =
            ", where %s of %s cost %s"
                .formatted(number(input.getValue()), input.getKey(), number(part));
      }
    }
    return " It comes from " + network.id(maker) + dearest + ".";
  }
}
