package equichain.results.run;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import equichain.accounts.Money;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Products;
import equichain.policy.PolicyChain;
import equichain.policy.Store;
import equichain.results.About;
import equichain.results.CsvTable;
import equichain.results.ResultFolder;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import equichain.simulation.Warehouses;
import equichain.study.TracePoint;
import equichain.view.Holding;
import equichain.view.Negligible;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables that a run writes as it goes, so that memory does not grow with its periods. */
@Internal
public final class RunTables implements Observer, AutoCloseable {
  private final CsvTable periods;
  private final CsvTable firms;
  private final CsvTable markets;
  private final @Nullable CsvTable links;
  private final @Nullable CsvTable trace;
  private final @Nullable CsvTable inventories;
  private final @Nullable CsvTable orders;
  private List<Holding> holdings = List.of();

  public RunTables(ResultFolder folder, boolean withLinks, boolean withTrace, Model model) {
    periods =
        folder.table(
            "periods.csv",
            "period",
            "service",
            "delivered",
            "baselineService",
            "wanted",
            "unmet",
            "price",
            "profit",
            "baselineProfit",
            "stock",
            "disruptions",
            "rounds",
            "settled",
            "loss",
            "lostSales",
            "extraCosts",
            "surplus",
            "buyerSurplus",
            "baselineSurplus",
            "backlog",
            "lost");
    inventories =
        model.isInTime()
            ? folder.table(
                "inventory-periods.csv",
                About.firm("firm"),
                "period",
                "firm",
                "product",
                "onHand",
                "onTheWay",
                "target")
            : null;
    orders =
        model.ordersByPolicies()
            ? folder.table(
                "order-periods.csv",
                About.firm("firm"),
                "period",
                "firm",
                "product",
                "ordered",
                "owed")
            : null;
    firms =
        folder.table(
            "firm-periods.csv",
            About.firm("firm"),
            "period",
            "firm",
            "throughput",
            "fromStock",
            "stock",
            "lost",
            "value",
            "revenue",
            "purchases",
            "costs",
            "profit");
    markets =
        folder.table(
            "market-periods.csv",
            About.market("market"),
            "period",
            "market",
            "price",
            "delivered",
            "wanted");
    links =
        withLinks
            ? folder.table(
                "link-periods.csv", About.link("link"), "period", "link", "flow", "price")
            : null;
    trace = withTrace ? folder.table("trace.csv", CsvTable.columnsOf(TracePoint.class)) : null;
  }

  public void trace(TracePoint point) {
    if (trace != null) {
      trace.add(point);
    }
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    int period = totals.period();
    Money money = totals.money();
    periods.row(
        period,
        totals.service(),
        totals.delivered(),
        totals.baselineService(),
        totals.wanted(),
        totals.unmet(),
        totals.price(),
        totals.profit(),
        totals.baselineProfit(),
        totals.stock(),
        totals.disruptions(),
        totals.rounds(),
        totals.settled(),
        money.loss(),
        money.lostSales(),
        money.extraCosts(),
        money.surplus(),
        money.buyerSurplus(),
        money.baselineSurplus(),
        totals.backlog(),
        totals.lost());
    writeInventories(simulation, period);
    writeOrders(simulation, period);
    Accounts accounts = simulation.accounts();
    Settlement settlement = simulation.settlement();
    Ledger ledger = accounts.ledger();
    State shipped = settlement.shipped();
    Network network = settlement.terms().network;
    for (int f = 0; f < network.firmCount; f++) {

      firms.row(
          period,
          network.id(f),
          shipped.throughput(f),
          shipped.fromStock(f),
          simulation.stock(f),
          settlement.lost(f),
          shipped.value(f),
          ledger.revenue(f),
          ledger.purchases(f),
          ledger.costs(f),
          accounts.profit(f));
    }
    for (int k = 0; k < network.marketCount; k++) {
      markets.row(
          period,
          network.market(k).id(),
          ledger.price(k),
          settlement.delivered(k),
          accounts.wanted(k));
    }
    for (int l = 0; links != null && l < network.linkCount; l++) {
      links.row(period, network.link(l).id(), shipped.flow[l], settlement.linkPrice(l));
    }
  }

  private void writeInventories(Simulation simulation, int period) {
    Warehouses warehouses = simulation.warehouses();
    if (inventories == null || warehouses == null) {
      return;
    }
    Network network = simulation.terms().network;
    holdings = holdings.isEmpty() ? Holding.all(network) : holdings;
    Negligible dust = new Negligible(network, simulation.setup().scales());
    for (Holding holding : holdings) {
      inventories.row(
          period,
          network.id(holding.firm()),
          Products.nameOrNull(holding.product()),
          holding.total(balance -> warehouses.goods().onHand[balance], dust),
          holding.total(warehouses.goods()::onTheWay, dust),
          holding.total(warehouses::target, dust));
    }
  }

  private void writeOrders(Simulation simulation, int period) {
    PolicyChain chain = simulation.policyChain();
    if (orders == null || chain == null) {
      return;
    }
    Network network = simulation.terms().network;
    Negligible dust = new Negligible(network, simulation.setup().scales());
    for (Store store : chain.stores()) {
      orders.row(
          period,
          network.id(store.firm()),
          store.product(),
          chain.ordered()[store.balance()],
          Negligible.zeroed(chain.owed(store), dust.flowAt(store.balance())));
    }
  }

  @Override
  public void close() {
    try (periods;
        firms;
        markets;
        links;
        trace;
        inventories;
        orders) {
      // Closes them all, even if one fails.
    }
  }
}
