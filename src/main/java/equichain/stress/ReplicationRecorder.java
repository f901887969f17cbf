package equichain.stress;

import equichain.accounts.Money;
import equichain.economy.Network;
import equichain.equilibrium.Solution;
import equichain.model.Tolerance;
import equichain.simulation.Episode;
import equichain.simulation.Event;
import equichain.simulation.Impact;
import equichain.simulation.ImpactWatch;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunTotals;
import equichain.simulation.Simulation;
import equichain.stress.Replication.Status;
import equichain.study.Check;
import equichain.study.CrossCheck;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows one replication and makes its row, in memory that does not grow with the periods. */
final class ReplicationRecorder implements Observer {
  /** A flow within so many of the agents' tolerances of a limit counts as at that limit. */
  private static final double TOLERANCES_FROM_A_BOUND = 100;

  /** So many characters of an exception's text are kept. */
  private static final int LONGEST_FAILURE = 500;

  private final Replicator replicator;
  private final RowLayout layout;
  private final int number;
  private final int periods;
  private final boolean checked;
  private final ImpactWatch impacts;
  private final Sales sales;
  private final Bands.Series series;
  private final double[] values;
  private @Nullable CrossCheck check;
  private CheckCounts checks = CheckCounts.NONE;
  private Status status = Status.SETTLED;
  private boolean openingSettled;

  private int events;
  private int unrecovered;
  private int openPrices;
  private final RunTotals sums;
  private double prices;
  private double lowestService = 1;
  private double highestPrice;
  private double timeToRecover;

  ReplicationRecorder(Replicator replicator, int number, boolean checked) {
    this.replicator = replicator;
    this.number = number;
    this.checked = checked;
    layout = replicator.layout;
    periods = replicator.setup.periods();
    sales = new Sales(replicator.setup.normal().network, replicator.setup.scales());
    sums = new RunTotals(replicator.setup.normal().network);
    series = new Bands.Series(periods);
    values = new double[layout.width()];
    if (layout.agentsLossColumn >= 0) {
      values[layout.agentsLossColumn] = Double.NaN;
    }
    impacts = new ImpactWatch((impact, unused) -> add(impact));
  }

  @Override
  public void eventStarted(Event event) {
    impacts.eventStarted(event);
    if (event.start() < 0 && event.end() + event.recovery() <= 0) {
      return;
    }
    events++;
    int disruption = Objects.requireNonNull(replicator.disruptionById.get(event.id()));
    values[layout.eventsColumn(disruption)]++;
    values[layout.periodsColumn(disruption)] +=
        Math.max(0, Math.min(event.end(), periods) - Math.max(0, event.start()));
  }

  private void add(Impact impact) {
    Double time = impact.timeToRecover();
    if (time != null && impact.start() + time <= 0) {
      // Service was back before the warm-up ended.
      return;
    }
    unrecovered += time == null ? 1 : 0;
    timeToRecover = Math.max(timeToRecover, time == null ? periods - impact.start() : time);
  }

  @Override
  public void episodeEnded(Simulation simulation, Episode episode) {
    Status ending =
        switch (episode.status()) {
          case SETTLED -> Status.SETTLED;
          case INTERRUPTED -> Status.ADJUSTING;
          case CYCLE, UNSETTLED -> Status.UNSETTLED;
          case DIVERGED -> Status.DIVERGED;
        };
    status = ending.compareTo(status) > 0 ? ending : status;
    if (!simulation.hasOpened()) {
      openingSettled = ending == Status.SETTLED;
    }
    if (checked && ending != Status.ADJUSTING) {
      check = new CrossCheck(simulation.problem(), simulation.scales(), check);
      Check judged =
          check.judge(episode.lastPeriod(), ending == Status.SETTLED, simulation.state());
      checks = checks.plus(judged.verdict());
      boolean open =
          simulation.problem().asTerms() != null
              ? sellsAtOpenPrice(check.solution(), simulation)
              : judged.openPrices();
      openPrices += open ? 1 : 0;
    }
  }

  private static boolean sellsAtOpenPrice(Solution solution, Simulation simulation) {
    Network network = simulation.terms().network;
    // A stock's limit is an opening throughput, which is exact only to the agents' tolerance.
    double margin =
        TOLERANCES_FROM_A_BOUND
            * Math.max(Tolerance.FINE_DUST, network.model.simulation().tolerance());
    return solution.openMarkets(margin).stream()
        .anyMatch(
            market ->
                solution.state().delivered(market)
                    > Tolerance.FINE_DUST * simulation.setup().scales().flowAt(market));
  }

  @Override
  public void warmUpClosed(Simulation simulation, PeriodTotals totals) {
    impacts.warmUpClosed(simulation, totals);
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    impacts.periodClosed(simulation, totals);
    sales.add(simulation.accounts().ledger());
    series.add(totals);
    sums.add(totals, simulation.accounts());
    prices += totals.price();
    lowestService = Math.min(lowestService, totals.service());
    highestPrice = Math.max(highestPrice, totals.price());
  }

  Played result(Simulation simulation) {
    impacts.flush();
    if (!status.isComplete()) {
      return brokenOff(null);
    }
    set(Measure.SERVICE, sums.service().share());
    set(Measure.BASELINE_SERVICE, sums.service().baselineShare());
    set(Measure.LOWEST_SERVICE, lowestService);
    set(Measure.UNMET, sums.unmet());
    set(Measure.PRICE, prices / periods);
    set(Measure.HIGHEST_PRICE, highestPrice);
    set(Measure.PROFIT, sums.profit());
    set(Measure.BASELINE_PROFIT, sums.baselineProfit());
    set(Measure.TIME_TO_RECOVER, timeToRecover);
    if (!Double.isFinite(sums.unmet() + prices + sums.profit() + sums.money().loss())) {
      throw new ArithmeticException("a quantity, price or profit is not a finite number");
    }
    setMoney(sums.money());
    setParts();
    sales.report(replicator.sellers, simulation.accounts().weights(), this::set);
    Integer stall = simulation.stalledSince();
    return new Played(
        row(stall == null ? null : "no recovery from period " + stall + " on"), series.means());
  }

  private void setMoney(Money money) {
    set(Measure.LOSS, money.loss());
    set(Measure.LOST_SALES, money.lostSales());
    set(Measure.EXTRA_COSTS, money.extraCosts());
    if (replicator.layout.column(Measure.DUTIES) >= 0) {
      set(Measure.DUTIES, money.duties());
    }
    set(Measure.BUYER_LOSS, money.buyerLoss());
    set(Measure.UNSETTLED_LOSS, money.unsettledLoss());
    set(Measure.SURPLUS, money.surplus());
    set(Measure.BUYER_SURPLUS, money.buyerSurplus());
    set(Measure.BASELINE_SURPLUS, money.baselineSurplus());
  }

  private void setParts() {
    for (Sales.Seller seller : replicator.sellers) {
      set(Measure.profit(seller.scope(), seller.id()), sums.profit(seller.firms()));
      set(Measure.loss(seller.scope(), seller.id()), sums.loss(seller.firms()));
    }
    for (int market = 0; market < replicator.model.markets().size(); market++) {
      set(
          Measure.service(replicator.model.markets().get(market).id()),
          sums.service(new int[] {market}).share());
    }
    layout.products.forEach(
        (product, markets) -> set(Measure.productService(product), sums.service(markets).share()));
  }

  Played failed(RuntimeException failure) {
    status = Status.FAILED;
    String text = failure.toString();
    return brokenOff(text.substring(0, Math.min(text.length(), LONGEST_FAILURE)));
  }

  private void set(Measure measure, double value) {
    values[layout.column(measure)] = value;
  }

  private Played brokenOff(@Nullable String failure) {
    Arrays.fill(values, Double.NaN);
    return new Played(row(failure), new float[0]);
  }

  private Replication row(@Nullable String failure) {
    return new Replication(
        layout,
        number,
        new Replication.Course(
            status,
            failure,
            openingSettled,
            sums.unsettledPeriods(),
            events,
            unrecovered,
            checks,
            openPrices),
        values);
  }
}
