package equichain.results;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import equichain.accounts.Money;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.model.Internal;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import equichain.study.TracePoint;
import org.jspecify.annotations.Nullable;

/** The tables that a run writes as it goes, so that memory does not grow with its periods. */
@Internal
public final class RunTables implements Observer, AutoCloseable {
  private final CsvTable periods;
  private final CsvTable firms;
  private final CsvTable markets;
  private final @Nullable CsvTable links;
  private final @Nullable CsvTable trace;

  public RunTables(ResultFolder folder, boolean withLinks, boolean withTrace) {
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
            "baselineSurplus");
    firms =
        folder.table(
            "firm-periods.csv",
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
        folder.table("market-periods.csv", "period", "market", "price", "delivered", "wanted");
    links = withLinks ? folder.table("link-periods.csv", "period", "link", "flow", "price") : null;
    trace = withTrace ? folder.table("trace.csv", TracePoint.class) : null;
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
        money.baselineSurplus());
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
      links.row(
          period,
          network.link(l).id(),
          shipped.flow[l],
          Ledger.linkPrice(ledger.terms(), shipped, l));
    }
  }

  @Override
  public void close() {
    try (periods;
        firms;
        markets;
        links;
        trace) {
      // Closes them all, even if one fails.
    }
  }
}
