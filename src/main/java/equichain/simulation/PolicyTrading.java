package equichain.simulation;

import equichain.accounts.Costs;
import equichain.accounts.Ledger;
import equichain.accounts.Passage;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.model.Link;
import equichain.model.Tolerance;
import equichain.policy.OrderRule;
import equichain.policy.PolicyChain;
import equichain.policy.UsualPeriod;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * Trading by order policies. Nobody negotiates after the opening, whose prices stay. Such a run
 * need not stay at the opening even if nothing strikes, so it is always held against its twin.
 */
final class PolicyTrading implements Trading {
  private static final int LEAST_CALM_PERIODS = 12;

  /** All that is known once the opening has ended. */
  private record Opened(Warehouses held, PolicyChain chain, State usual) {}

  private final SimState run;
  private final Simulation.Setup setup;
  private final Function<String, @Nullable OrderRule> ownPolicies;
  private final ActiveEvents events;
  private final Network network;
  private final double[] linkPrice;
  private final Negotiation opening;
  private Terms terms;
  private @Nullable Opened opened;
  private IntToDoubleFunction drawn;
  private boolean disrupted;
  private boolean paysForOrders;
  private int lastDestruction = Integer.MIN_VALUE;

  /** By link and work: the most that has been left open. Empty unless stores order in batches. */
  private double[] mostOpen = {};

  private int calmPeriodsNeeded;
  private int calmPeriods;
  private @Nullable PolicyTrading twin;

  PolicyTrading(SimState run, Simulation.Setup setup, Negotiation opening, ActiveEvents events) {
    this.opening = opening;
    this.run = run;
    this.setup = setup;
    this.events = events;
    ownPolicies = Objects.requireNonNull(setup.policies());
    terms = setup.normal();
    network = terms.network;
    linkPrice = new double[network.linkCount];
    drawn = market -> network.market(market).demand().effectiveLevel().mean();
  }

  @Override
  public void open(Negotiation ended, Settlement shipped) {
    Terms normal = shipped.terms();
    State usual = shipped.shipped();
    Inventories inventories = new Inventories(network);
    Outlook outlook = new Outlook(normal, usual, inventories, setup.scales(), null);
    double[] unitCost = new double[network.linkCount];
    Arrays.setAll(unitCost, link -> landedCost(link, outlook));
    Arrays.setAll(linkPrice, link -> priceOf(link, shipped, outlook));
    double[] sold = IntStream.range(0, network.marketCount).mapToDouble(usual::delivered).toArray();
    Warehouses held =
        new Warehouses(
            new Rest(normal, outlook, shipped, ended.isSettled()), inventories, -setup.warmUp());
    PolicyChain chain =
        new PolicyChain(
            List.of(new UsualPeriod(normal, usual, outlook.target, sold)),
            unitCost,
            inventories,
            ownPolicies,
            setup.scales(),
            held.goods(),
            -setup.warmUp());
    held.close(chain.lost());
    opened = new Opened(held, chain, usual);
    paysForOrders = chain.hasOrderCosts();
    if (chain.ordersInBatches()) {
      mostOpen = new double[chain.flows().length];
      int delays = network.model.links().stream().mapToInt(Link::orderDelay).max().orElse(0);
      calmPeriodsNeeded = LEAST_CALM_PERIODS + 2 * (normal.longestLeadTime() + delays);
    }
  }

  /** What a link's first unit costs its buyer, if its seller asks no more than its own value. */
  private double landedCost(int link, Outlook usual) {
    double value = usual.value[network.structure.from[link]];
    double spotDuty = network.contracts.covers(link) ? 0 : usual.terms.duty(link, value);
    return value + usual.terms.economy.firstUnitCost(link) + spotDuty;
  }

  /** A source that is too dear for the opening sells at its cost, unless its price is fixed. */
  private double priceOf(int link, Settlement shipped, Outlook usual) {
    Terms normal = usual.terms;
    int market = network.marketOf(link);
    if (usual.steady.flow[link] > Tolerance.FINE_DUST * setup.scales().flowOf(link)
        || (market >= 0 && normal.demand.listed[market])) {
      return shipped.linkPrice(link);
    }
    double bid = landedCost(link, usual) - normal.economy.buyerCost(link, 0);
    return Math.max(shipped.linkPrice(link), normal.paid(link, bid, good -> usual.value[good]));
  }

  private Opened opened() {
    return Objects.requireNonNull(opened);
  }

  /** Null until the opening has ended. */
  @Nullable PolicyChain chain() {
    return opened == null ? null : opened.chain();
  }

  @Override
  public void meetDrawnDemand(IntToDoubleFunction draws) {
    drawn = draws;
  }

  @Override
  public @Nullable Negotiation takeUp(int period, Terms normal, boolean edited) {
    if (period > lastDestruction && !events.isEmpty()) {
      events.surviving(network, period).forEach(opened().held()::destroy);
    }
    lastDestruction = period;
    if (events.advanceTo(period) || edited) {
      terms = normal.under(events.factors(network, period));
      disrupted = !terms.isUndisrupted();
    }
    return null;
  }

  @Override
  public Settlement carryOut(int period) {
    Warehouses held = opened().held();
    PolicyChain chain = opened().chain();
    double[] waited = held.goods().backlog.clone();
    chain.play(run, period, terms, drawn);
    held.close(chain.lost());
    for (int activity = 0; activity < mostOpen.length; activity++) {
      mostOpen[activity] = Math.max(mostOpen[activity], chain.open(activity));
    }
    State shipped = opened().usual().copy();
    System.arraycopy(chain.flows(), 0, shipped.flow, 0, chain.flows().length);
    Passage passage =
        new Passage(
            linkPrice, chain.served().clone(), waited, held.noteSenders(shipped, setup.scales()));
    return new Settlement(terms, shipped, passage, null);
  }

  /** Call it after each period in which a twin has played beside the run. */
  void compareWith(PolicyTrading undisrupted) {
    twin = undisrupted;
    boolean calm = mostOpen.length > 0 && !disrupted;
    for (int activity = 0; calm && activity < mostOpen.length; activity++) {
      double dust = Tolerance.SAME_STATE * setup.scales().flowOf(activity);
      calm = opened().chain().open(activity) <= undisrupted.mostOpen[activity] + dust;
    }
    calmPeriods = calm ? calmPeriods + 1 : 0;
  }

  /**
   * Stores that order in batches may stay out of step with the twin's for good. They count as
   * recovered once no orders have piled up for a while, beyond what the twin has known.
   */
  @Override
  public boolean holdsUsualGoods() {
    return twin == null
        || calmPeriods > calmPeriodsNeeded
        || opened().chain().isNear(twin.opened().chain());
  }

  /** A closure leaves no trace until the next batch is ordered. */
  @Override
  public boolean isStrained() {
    return !holdsUsualGoods() || (disrupted && mostOpen.length > 0);
  }

  @Override
  public void restock() {
    if (twin != null) {
      opened().chain().copyFrom(twin.opened().chain());
      opened().held().close(opened().chain().lost());
    }
  }

  @Override
  public Ledger charge(Ledger ledger) {
    Ledger held = opened().held().charge(ledger);
    return paysForOrders ? held.charged(Costs.Kind.ORDERING, opened().chain().orderCosts()) : held;
  }

  @Override
  public Ledger chargeAsUsual(Ledger ledger) {
    return opened().held().chargeAsUsual(ledger);
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public boolean isSettled() {
    return opening.isSettled();
  }

  @Override
  public boolean rests() {
    return opened != null;
  }

  @Override
  public @Nullable Plan plan() {
    return null;
  }

  @Override
  public @Nullable Warehouses warehouses() {
    return opened == null ? null : opened.held();
  }

  @Override
  public boolean plannedTooShort() {
    return false;
  }
}
