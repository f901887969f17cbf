package equichain.simulation;

import equichain.accounts.Costs;
import equichain.accounts.Ledger;
import equichain.accounts.Passage;
import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.model.Link;
import equichain.model.Tolerance;
import equichain.policy.PolicyChain;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * Trading by order policies. Nobody negotiates after the opening and its cycle of seasons, whose
 * prices stay. Such a run need not stay at the opening even if nothing strikes, so it is always
 * held against its twin.
 */
final class PolicyTrading implements Trading {
  private static final int LEAST_CALM_PERIODS = 12;

  /** All that is known once the usual state is. */
  private record Opened(UsualTrade usual, PolicyChain chain) {}

  private final SimState run;
  private final RunSetup setup;
  private final Negotiator negotiator;
  private final ActiveEvents events;
  private final Network network;
  private final Inventories inventories;

  /** By period of the cycle: the terms under the factors in force, once they have been needed. */
  private final @Nullable Terms[] seasons;

  private Negotiation negotiation;
  private Terms normal;
  private Factors factors;
  private Terms terms;
  private IntToDoubleFunction drawn;
  private @Nullable Warehouses warehouses;
  private @Nullable Opened opened;
  private @Nullable KnownOpening known;

  /** The steady state of the mean period, and the cycle while it is negotiated. */
  private @Nullable Rest mean;

  private @Nullable Plan cycle;
  private boolean disrupted;
  private boolean paysForOrders;
  private int lastDestruction = Integer.MIN_VALUE;

  /** By link and work: the most that has been left open. Empty unless stores order in batches. */
  private double[] mostOpen = {};

  private int calmPeriodsNeeded;
  private int calmPeriods;
  private @Nullable PolicyTrading twin;

  PolicyTrading(
      SimState run,
      RunSetup setup,
      Negotiation opening,
      Negotiator negotiator,
      ActiveEvents events) {
    this.run = run;
    this.setup = setup;
    this.negotiator = negotiator;
    this.events = events;
    negotiation = opening;
    normal = setup.normal();
    terms = normal;
    factors = normal.factors;
    network = normal.network;
    inventories = new Inventories(network);
    seasons = new Terms[network.cycleLength()];
    drawn = market -> network.market(market).demand().effectiveLevel().mean();
  }

  @Override
  public void open(Negotiation ended, Settlement shipped) {
    if (setup.engine() instanceof KnownOpening given) {
      known = given;
      openIn(given.usual());
      return;
    }
    Outlook outlook = new Outlook(normal, shipped.shipped(), inventories, setup.scales(), null);
    mean = new Rest(normal, outlook, shipped, ended.isSettled());
    if (seasons.length > 1) {
      warehouses = new Warehouses(mean, inventories, -setup.warmUp());
    } else {
      agreeOn(mean);
    }
  }

  private void agreeOn(Rest rest) {
    UsualTrade usual = new UsualTrade(rest, setup.scales());
    known = rest.settled && Objects.requireNonNull(mean).settled ? new KnownOpening(usual) : null;
    openIn(usual);
  }

  private void openIn(UsualTrade usual) {
    warehouses = new Warehouses(usual.rest, inventories, -setup.warmUp());
    PolicyChain chain =
        new PolicyChain(
            usual.periods,
            usual.unitCost,
            inventories,
            Objects.requireNonNull(setup.policies()),
            setup.scales(),
            warehouses.goods(),
            -setup.warmUp());
    warehouses.recount();
    opened = new Opened(usual, chain);
    paysForOrders = chain.hasOrderCosts();
    if (chain.ordersInBatches()) {
      mostOpen = new double[chain.flows().length];
      int delays = network.model.links().stream().mapToInt(Link::orderDelay).max().orElse(0);
      calmPeriodsNeeded = LEAST_CALM_PERIODS + 2 * (normal.longestLeadTime() + delays);
    }
  }

  /** Null unless the agents have settled on the usual state. */
  @Override
  public @Nullable KnownOpening knownOpening() {
    return known;
  }

  private Opened opened() {
    return Objects.requireNonNull(opened);
  }

  private Warehouses held() {
    return Objects.requireNonNull(warehouses);
  }

  @Override
  public @Nullable PolicyChain chain() {
    return opened == null ? null : opened.chain();
  }

  @Override
  public void meetDrawnDemand(IntToDoubleFunction draws) {
    drawn = draws;
  }

  @Override
  public @Nullable Negotiation takeUp(int period, Terms undisrupted, boolean edited) {
    normal = undisrupted;
    if (opened == null) {
      return cycle == null ? negotiateCycle(period) : null;
    }
    if (period > lastDestruction && !events.isEmpty()) {
      events.surviving(network, period).forEach(held()::destroy);
    }
    lastDestruction = period;
    if (events.advanceTo(period) || edited) {
      factors = events.factors(network, period);
      disrupted = !factors.sameAs(new Factors(network));
      Arrays.fill(seasons, null);
    }
    int season = Math.floorMod(period, seasons.length);
    Terms kept = seasons[season];
    terms = kept == null ? normal.under(factors, period) : kept;
    seasons[season] = terms;
    return null;
  }

  private Negotiation negotiateCycle(int period) {
    cycle = Objects.requireNonNull(mean).cycleFrom(period, inventories, setup.scales());
    negotiation = negotiator.plan(cycle, cycle.ownStart());
    return negotiation;
  }

  @Override
  public @Nullable Negotiation followUp(int period) {
    Plan agreed = cycle;
    if (agreed == null) {
      return null;
    }
    cycle = null;
    agreeOn(
        Objects.requireNonNull(mean)
            .inCycle(agreed, negotiation, inventories, setup.scales(), null));
    return takeUp(period, normal, true);
  }

  @Override
  public boolean takesItsTime() {
    return cycle != null;
  }

  @Override
  public Settlement carryOut(int period) {
    PolicyChain chain = opened().chain();
    double[] waited = held().goods().backlog.clone();
    chain.play(run, period, terms, drawn);
    held().close(chain.lost());
    for (int activity = 0; activity < mostOpen.length; activity++) {
      mostOpen[activity] = Math.max(mostOpen[activity], chain.open(activity));
    }
    State shipped = opened().usual().with(chain.flows(), period);
    Passage passage =
        new Passage(
            opened().usual().linkPrices(period),
            chain.served().clone(),
            waited,
            held().noteSenders(shipped, setup.scales()));
    return new Settlement(terms, shipped, passage, null);
  }

  @Override
  public boolean followsTwin() {
    return true;
  }

  @Override
  public void compareWith(Trading other) {
    PolicyTrading undisrupted = (PolicyTrading) other;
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
      held().recount();
    }
  }

  @Override
  public Ledger charge(Ledger ledger) {
    Ledger held = held().charge(ledger);
    return paysForOrders ? held.charged(Costs.Kind.ORDERING, opened().chain().orderCosts()) : held;
  }

  @Override
  public Ledger chargeAsUsual(Ledger ledger) {
    return held().chargeAsUsual(ledger);
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public boolean isSettled() {
    return negotiation.isSettled();
  }

  @Override
  public boolean rests() {
    return warehouses != null && cycle == null;
  }

  @Override
  public @Nullable Plan plan() {
    return cycle;
  }

  @Override
  public @Nullable Warehouses warehouses() {
    return warehouses;
  }

  @Override
  public boolean plannedTooShort() {
    return false;
  }
}
