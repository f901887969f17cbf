package equichain.simulation;

import equichain.accounts.Ledger;
import equichain.economy.Factors;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Forecast;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.model.Seasons;
import equichain.model.Settings;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Trading in time. A run <em>rests</em> in a usual state until there is news. Then the agents
 * negotiate a {@link Plan}, and carry it out until the next news, until most of it is used up, or
 * until the goods are those of a usual state again.
 *
 * <p>A plan ends in the usual state of the conditions that are expected to last. If those are new,
 * that state is negotiated first. With seasons it is a cycle, which is negotiated after the steady
 * state of its mean period; the opening's, as the first period begins.
 *
 * <p>Where drawn demand meets inventories, every draw is news, so the run never rests. A plan then
 * has its first period's demand as drawn, and planned demand after that.
 */
final class Planning implements Trading {
  private static final double AT_REST_PER_TOLERANCE = 1e3;

  private final Negotiator negotiator;
  private final ActiveEvents events;
  private final Scales scales;
  private final Settings settings;
  private Inventories inventories;
  private final Horizon horizon;
  private final boolean hasSeasons;
  private final int firstPeriod;
  private final Map<Settlement, Ledger> usualLedgers = new HashMap<>();
  private Terms normal;
  private Terms terms;
  private Negotiation negotiation;

  private @Nullable Warehouses warehouses;
  private @Nullable Rest opening;

  /** The one that the run is in, or that its plan ends in. */
  private @Nullable Rest aim;

  /** Null at rest. */
  private @Nullable Plan plan;

  private @Nullable State planned;

  /** Not null while the usual state that a plan has to end in is negotiated. */
  private @Nullable Forecast awaitingOutlook;

  /** Not null while it is negotiated. The aim is then the steady state of its mean period. */
  private @Nullable Plan cycle;

  /** Whether a user has changed anything while the opening's cycle was negotiated. */
  private boolean editedMeanwhile;

  private List<Event> expected = List.of();
  private Horizon.Reach reach = new Horizon.Reach(0, 0, 0);
  private int planAnewAt;
  private boolean settlesPrices = true;

  /** Null unless demand is drawn before goods are shipped. */
  private @Nullable IntToDoubleFunction drawn;

  private int lastDestruction = Integer.MIN_VALUE;

  Planning(RunSetup setup, Negotiation opening, Negotiator negotiator, ActiveEvents events) {
    this.negotiator = negotiator;
    this.events = events;
    scales = setup.scales();
    normal = setup.normal();
    terms = normal;
    negotiation = opening;
    settings = normal.network.model.simulation();
    inventories = new Inventories(normal.network, setup.premiumShare());
    horizon = new Horizon(normal, negotiator.hasEngine(), setup.runsAtOnce());
    hasSeasons = normal.network.cycleLength() > 1;
    firstPeriod = -setup.warmUp();
    horizon.requireRoomFor(normal.network.model.effectiveDisruptions());
  }

  @Override
  public void open(Negotiation ended, Settlement shipped) {
    openIn(restIn(ended, shipped), firstPeriod);
  }

  private void openIn(Rest rest, int period) {
    opening = rest;
    aim = rest;
    warehouses = new Warehouses(rest, inventories, period);
  }

  private Rest restIn(Negotiation ended, Settlement shipped) {
    Outlook outlook =
        new Outlook(
            shipped.terms(),
            shipped.shipped(),
            inventories,
            scales,
            opening == null ? null : opening.outlook);
    return new Rest(normal, outlook, shipped, ended.isSettled());
  }

  @Override
  public @Nullable Plan plan() {
    return cycle != null ? cycle : awaitingOutlook == null ? plan : null;
  }

  private Rest opening() {
    return Objects.requireNonNull(opening);
  }

  @Override
  public @Nullable Warehouses warehouses() {
    return warehouses;
  }

  private Warehouses held() {
    return Objects.requireNonNull(warehouses);
  }

  private Rest aim() {
    return Objects.requireNonNull(aim);
  }

  @Override
  public void meetDrawnDemand(IntToDoubleFunction draws) {
    drawn = draws;
  }

  @Override
  public @Nullable Negotiation takeUp(int period, Terms undisrupted, boolean edited) {
    inventories = undisrupted == normal ? inventories : inventories.of(undisrupted.network);
    normal = undisrupted;
    if (hasSeasons && !opening().isCycle()) {
      editedMeanwhile |= edited;
      return cycle == null ? negotiateCycle(period) : null;
    }
    boolean destroyed = destroyInventories(period);
    if (events.advanceTo(period) || edited) {
      terms = normal.under(events.factors(normal.network, period), period);
    } else if (hasSeasons) {
      terms = normal.under(terms.factors, period);
    }
    terms = drawn == null ? terms : terms.withDrawnDemand(drawn);
    List<Event> before = expected.stream().filter(event -> event.mattersFrom(period)).toList();
    expected = events.expectedAt(period);
    if (!edited && !destroyed && expected.equals(before)) {
      if (drawn == null && (plan == null || comeToRest(period))) {
        return null;
      }
      if (plan != null && period < planAnewAt && negotiation.status() != null) {
        return null;
      }
    }
    return beginPlan(period);
  }

  private boolean destroyInventories(int period) {
    Map<Integer, Double> surviving =
        period > lastDestruction ? events.surviving(normal.network, period) : Map.of();
    lastDestruction = period;
    surviving.forEach(held()::destroy);
    return !surviving.isEmpty();
  }

  private boolean comeToRest(int period) {
    double near = Math.max(Tolerance.SAME_STATE, AT_REST_PER_TOLERANCE * settings.tolerance());
    boolean rests =
        expected.stream()
                .allMatch(event -> event.start() <= period && Double.isInfinite(event.end()))
            && fits(aim(), terms)
            && held().goods().isNear(aim().goods(period), scales, near);
    if (rests) {
      held().goods().alignWith(aim().goods(period));
      plan = null;
      planned = null;
    }
    return rests;
  }

  private boolean fits(Rest rest, Terms lasting) {
    return rest.normal == normal
        && rest.isCycle() == hasSeasons
        && rest.outlook.terms.factors.sameAs(lasting.factors);
  }

  private Negotiation beginPlan(int period) {
    return beginPlan(
        period, drawn == null ? horizon.of(period, expected) : horizon.afterDraw(period, expected));
  }

  private Negotiation beginPlan(int period, Horizon.Reach chosen) {
    // What is built ahead would be missed at the end, so a plan goes on until the least is.
    reach =
        horizon.longerBy(
            chosen, aim().outlook.periodsToLeanest(period + chosen.covered() - 1, scales));
    cycle = null;
    planAnewAt = period + reach.carriedOut();
    Forecast forecast = forecast(period, reach.covered());
    aim = opening != null && fits(opening, forecast.lasting()) ? opening : aim;
    awaitingOutlook = fits(aim(), forecast.lasting()) ? null : forecast;
    negotiation =
        awaitingOutlook == null
            ? negotiatePlan(period, forecast)
            : negotiator.steady(meanOf(forecast.lasting()), period);
    return negotiation;
  }

  private Terms meanOf(Terms lasting) {
    return hasSeasons ? normal.under(lasting.factors, Seasons.MEAN) : lasting;
  }

  private Forecast forecast(int period, int covered) {
    List<Terms> coming = new ArrayList<>(List.of(terms));
    Map<Integer, Map<Integer, Double>> surviving = new HashMap<>();
    for (int ahead = 1; ahead < covered; ahead++) {
      Factors factors = events.factors(normal.network, period + ahead, expected);
      Terms last = coming.get(ahead - 1);
      boolean same = !hasSeasons && factors.sameAs(last.factors) && (ahead > 1 || drawn == null);
      coming.add(same ? last : normal.under(factors, period + ahead));
      Map<Integer, Double> shares = events.surviving(normal.network, period + ahead);
      if (!shares.isEmpty()) {
        surviving.put(ahead, shares);
      }
    }
    return new Forecast(coming, surviving, reach.usual());
  }

  @Override
  public @Nullable Negotiation followUp(int period) {
    Forecast forecast = awaitingOutlook;
    Plan agreed = cycle;
    cycle = null;
    if (agreed != null && forecast == null) {
      openIn(aim().inCycle(agreed, negotiation, inventories, scales, null), period);
      return takeUp(period, normal, editedMeanwhile);
    }
    if (forecast == null) {
      Horizon.Reach further =
          plan != null && plan.firstPeriod == period && negotiation.isSettled()
              ? horizon.beyond(
                  reach, plan, negotiation.state(), drawn != null, !aim().equals(opening))
              : null;
      return further == null ? null : beginPlan(period, further);
    }
    if (agreed != null) {
      aim = aim().inCycle(agreed, negotiation, inventories, scales, opening);
    } else {
      Terms lasting = Objects.requireNonNull(negotiation.problem().asTerms());
      aim = restIn(negotiation, Settlement.of(lasting, negotiation, opening().mean));
      if (hasSeasons) {
        return negotiateCycle(period);
      }
    }
    awaitingOutlook = null;
    negotiation = negotiatePlan(period, forecast);
    return negotiation;
  }

  private Negotiation negotiateCycle(int period) {
    cycle = aim().cycleFrom(period, inventories, scales);
    negotiation = negotiator.plan(cycle, cycle.ownStart());
    return negotiation;
  }

  private Negotiation negotiatePlan(int period, Forecast forecast) {
    held().aimAt(aim().outlook);
    Plan next = Plan.of(period, forecast, held().goods(), aim().outlook, inventories, scales);
    Negotiation opened = negotiator.plan(next, next.start(plan, planned));
    plan = next;
    planned = opened.state();
    return opened;
  }

  @Override
  public boolean takesItsTime() {
    return awaitingOutlook != null || cycle != null;
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public boolean isSettled() {
    return rests() ? aim().settled : negotiation.isSettled();
  }

  @Override
  public void leavePricesOpen() {
    settlesPrices = false;
  }

  @Override
  public Settlement carryOut(int period) {
    if (plan != null) {
      // Prices decide how draws are met, and what duties on spot values cost.
      boolean settles = settlesPrices || drawn != null || plan.hasSpotDuties;
      return PlannedMoves.carryOut(
          held(),
          inventories,
          terms,
          plan,
          negotiation,
          settles ? negotiation.clearing(plan.usualPrices()) : null,
          period,
          drawn != null && period > plan.firstPeriod);
    }
    return held().rest(aim());
  }

  @Override
  public boolean rests() {
    return aim != null && drawn == null && plan == null && !takesItsTime();
  }

  @Override
  public Ledger charge(Ledger ledger) {
    return held().charge(ledger);
  }

  @Override
  public Ledger chargeAsUsual(Ledger ledger) {
    return held().chargeAsUsual(ledger);
  }

  @Override
  public @Nullable Ledger usualLedger(int period) {
    if (!hasSeasons || drawn != null) {
      return null;
    }
    Settlement usual = opening().shipped(period);
    return usualLedgers.computeIfAbsent(
        usual, unused -> chargeAsUsual(Ledger.of(usual.terms(), usual.shipped(), usual.passage())));
  }

  @Override
  public boolean holdsUsualGoods() {
    return rests() && aim().equals(opening);
  }

  @Override
  public boolean plannedTooShort() {
    return horizon.wasCutShort();
  }

  @Override
  public boolean isStrained() {
    return !rests();
  }

  @Override
  public void restock() {
    held().resetTo(held().usualGoods());
    aim = opening;
    plan = null;
    planned = null;
  }
}
