package equichain.results.solve;

import equichain.economy.Network;
import equichain.economy.time.Goods;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.equilibrium.Solution;
import equichain.model.Products;
import equichain.results.Summary;
import equichain.view.Holding;
import equichain.view.Negligible;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The goods of a steady state in time: every inventory at its target, and every pipeline full.
 *
 * @param holdingCost of them all, in each period
 */
record SteadyGoods(List<Row> rows, double holdingCost) {

  record Row(String firm, @Nullable String product, double onHand, double onTheWay) {}

  static SteadyGoods of(Solution solution) {
    Network network = solution.terms().network;
    Inventories inventories = new Inventories(network);
    Outlook opening =
        new Outlook(solution.terms(), solution.state(), inventories, solution.scales(), null);
    Goods goods = opening.goods();
    Negligible dust = new Negligible(network, solution.scales());
    return new SteadyGoods(
        Holding.all(network).stream()
            .map(
                holding ->
                    new Row(
                        network.id(holding.firm()),
                        Products.nameOrNull(holding.product()),
                        holding.total(balance -> goods.onHand[balance], dust),
                        holding.total(goods::onTheWay, dust)))
            .filter(row -> row.onHand() + row.onTheWay() > 0)
            .toList(),
        IntStream.range(0, goods.onHand.length)
            .mapToDouble(
                balance -> inventories.holdingCost(balance, opening) * goods.onHand[balance])
            .sum());
  }

  void summarize(Summary summary) {
    summary
        .gap()
        .say(
            "This is the steady state, with every pipeline full and every inventory at its target."
                + (holdingCost > 0
                    ? " Holding those costs "
                        + Summary.number(holdingCost)
                        + " a period, which the surplus and the profits above leave out."
                    : ""));
    if (!rows.isEmpty()) {
      summary.table(
          List.of("goods at", "on hand", "on the way"),
          rows,
          row ->
              List.of(
                  row.firm() + (row.product() == null ? "" : ": " + row.product()),
                  Summary.number(row.onHand()),
                  Summary.number(row.onTheWay())),
          "inventory-results.csv");
    }
  }
}
