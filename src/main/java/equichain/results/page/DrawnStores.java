package equichain.results.page;

import equichain.economy.Network;
import equichain.economy.time.Inventories;
import equichain.model.Products;
import equichain.model.Stock;
import equichain.results.Fields;
import equichain.view.Holding;
import equichain.view.Negligible;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The inventories that a model in time lists for some firms, or without time their stocks. */
final class DrawnStores {
  private final Network network;
  private final int[] agents;
  private final List<Holding> holdings = new ArrayList<>();

  /**
   * @param agents objects, in order
   */
  DrawnStores(Network network, int[] agents) {
    this.network = network;
    this.agents = agents;
    Inventories inventories = new Inventories(network);
    for (int firm : Arrays.stream(agents).filter(agent -> agent < network.firmCount).toArray()) {
      List<Holding> all = Holding.of(network, firm);
      if (network.isInTime()) {
        all.stream()
            .filter(holding -> holding.balances().stream().anyMatch(inventories::isListed))
            .forEach(holdings::add);
      } else if (fullStock(firm) > 0) {
        holdings.add(all.get(0));
      }
    }
  }

  int count() {
    return holdings.size();
  }

  double fullStock(int firm) {
    Stock stock = network.firm(firm).stock();
    return stock == null ? 0 : stock.units();
  }

  /** For each, the sum of an amount that goes by balance. */
  double[] byBalance(IntToDoubleFunction amount, Negligible dust) {
    return holdings.stream().mapToDouble(holding -> holding.total(amount, dust)).toArray();
  }

  /** For each, an amount that goes by firm. */
  double[] byFirm(IntToDoubleFunction amount) {
    return holdings.stream().mapToInt(Holding::firm).mapToDouble(amount).toArray();
  }

  List<Fields> fields() {
    return holdings.stream()
        .map(
            holding ->
                new Fields()
                    .put("agent", Arrays.binarySearch(agents, holding.firm()))
                    .put("product", Products.nameOrNull(holding.product())))
        .toList();
  }
}
