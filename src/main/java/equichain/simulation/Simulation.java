package equichain.simulation;

import equichain.accounts.Accounts;
import equichain.accounts.HeldReserves;
import equichain.accounts.Ledger;
import equichain.accounts.Money;
import equichain.accounts.Yardstick;
import equichain.agents.Population;
import equichain.agents.Surroundings;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.economy.time.Plan;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.RandomStreams;
import equichain.model.Tolerance;
import equichain.policy.PolicyChain;
import equichain.simulation.Episode.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;

/**
 * One run on MASON's schedule: the opening, then period after period. The opening takes schedule
 * time [0, 1), and each period, from the first of any warm-up, takes the next unit. One step of the
 * schedule plays at most one round, and closes the period if that was its last. Nothing draws from
 * MASON's own generator.
 */
@Internal
@SuppressWarnings("serial")
public final class Simulation extends SimState implements Surroundings {

  private static final int AFTER_EVENTS = Integer.MAX_VALUE;

  private final RunSetup setup;
  private final RandomStreams streams;
  private final List<Observer> observers = new ArrayList<>();
  private final Negotiator negotiator;
  private final Trading trading;
  private final Stocks stocks;
  private final ActiveEvents events;
  private final HandEdits byHand;
  private final BaselinePath baseline = new BaselinePath(() -> withoutEvents(setup().engine()));
  private final StallWatch stalls;
  private final boolean drawsDemandFirst;
  private boolean staysAtOpening;

  private Negotiation negotiation;
  private @Nullable Status reported;
  private @Nullable Accounts accounts;
  private Yardstick yardstick = Yardstick.OWN;
  private boolean drawsEvents = true;
  private boolean wasEdited;
  private boolean atMeans;
  private @Nullable Settlement lastShipped;
  private boolean finished;

  /** The number that the opening has among the periods. */
  private final int openingPeriod;

  private int period;
  private boolean periodOpen = true;
  private int roundsThisPeriod;

  /** Of those, the ones that count toward the limit on a period's rounds. */
  private int limitedRounds;

  public Simulation(RunSetup setup, long replication) {
    super(0);
    this.setup = setup;
    openingPeriod = -1 - setup.warmUp();
    period = openingPeriod;
    Terms normal = setup.normal();
    streams = new RandomStreams(normal.network.model.simulation().seed(), replication);
    boolean inTime = normal.network.isInTime();
    if (inTime && setup.ownRule() != null) {
      throw new ModelException(
          "simulation.rule",
          "a rule of your own cannot plan in time; use best-response or gradient");
    }
    drawsDemandFirst = normal.network.model.drawsDemandFirst();
    negotiator = new Negotiator(setup, streams);
    stocks = new Stocks(normal.network, setup.scales());
    events = new ActiveEvents();
    stalls = new StallWatch(normal);
    byHand = new HandEdits(normal, events, streams);
    negotiation = negotiator.steady(normal, null);
    trading =
        setup.policies() != null
            ? new PolicyTrading(this, setup, negotiation, negotiator, events)
            : inTime
                ? new Planning(setup, negotiation, negotiator, events)
                : new SpotTrading(normal, negotiation, negotiator, events, stocks);
  }

  public void observe(Observer observer) {
    observers.add(observer);
  }

  /** Measures service at another model's opening prices. Call it before the start. */
  public void measureBy(Yardstick prices) {
    yardstick = prices;
  }

  /** Books every period at mean costs and demand. Call it before the start. */
  public void keepToMeans() {
    atMeans = true;
  }

  /** The prices that it is measured at, once it has opened. */
  public Yardstick yardstick() {
    return accounts == null ? yardstick : accounts.yardstick();
  }

  /** The same run from its beginning, with the same draws but only the events that it is given. */
  Simulation withoutEvents(@Nullable Engine engine) {
    Simulation again = again(setup.with(setup.policies() == null ? engine : knownOpening()));
    again.drawsEvents = false;
    return again;
  }

  /** The same run from its beginning, with the same draws and events, under another setup. */
  public Simulation again(RunSetup other) {
    Simulation again = new Simulation(other, streams.replication());
    again.yardstick = yardstick;
    again.atMeans = atMeans;
    return again;
  }

  /** Brings an event into force from the next period on. */
  public void strike(Event event) {
    events.add(event);
  }

  /** Ends an event without warning, from the next period on. */
  public void withdraw(Event event) {
    events.remove(event);
  }

  /** Whether no earlier event has left a trace, so that the next meets the network as it opened. */
  boolean isAsOpened() {
    return hasNoEvents()
        && isSettled()
        && (leavesOpening()
            ? holdsBaselineGoods()
            : trading.holdsUsualGoods() && accounts().expectsNoLoss());
  }

  /** Whether demand is drawn before goods are shipped, so that the run never comes to rest. */
  public boolean meetsDrawnDemand() {
    return drawsDemandFirst && !atMeans;
  }

  /** Whether it may move with no disruption, so that only a twin can tell what one has changed. */
  private boolean leavesOpening() {
    return meetsDrawnDemand() || ordersByPolicies();
  }

  @Nullable KnownOpening knownOpening() {
    return trading instanceof PolicyTrading own ? own.knownOpening() : null;
  }

  private boolean ordersByPolicies() {
    return trading instanceof PolicyTrading;
  }

  /** Whether it rests, or else where it never does is as it would be had nothing struck. */
  public boolean hasRecovered() {
    return leavesOpening() ? isAsOpened() : rests();
  }

  /** Where costs are curved, the run only ever nears its twin, so near has to be enough. */
  private boolean holdsBaselineGoods() {
    return ordersByPolicies()
        ? trading.holdsUsualGoods()
        : baseline.twin() == null
            || held().goods().isNear(baselineGoods(), setup.scales(), Tolerance.WORTH_A_WORD);
  }

  /** In time: the goods that the latest period would have left with no disruption. */
  public Goods baselineGoods() {
    Simulation twin = baseline.twin();
    return leavesOpening() ? (twin == null ? this : twin).held().goods() : held().usualGoods();
  }

  /** In time: the demand that the latest period would have lost with no disruption. */
  public double baselineLost(int market) {
    Simulation twin = baseline.twin();
    return leavesOpening()
        ? (twin == null ? this : twin).held().lost(market)
        : held().usuallyLost(market);
  }

  private Warehouses held() {
    return Objects.requireNonNull(warehouses());
  }

  /** Whether none is known to come, in force or recovering. */
  boolean hasNoEvents() {
    return events.isEmpty();
  }

  /** Puts back what earlier events have used up. */
  void restock() {
    trading.restock();
    if (meetsDrawnDemand() && !ordersByPolicies()) {
      held().resetTo(baselineGoods());
    }
  }

  /** Whether the latest period lived on goods that cannot last. */
  public boolean drawsOnStock() {
    return meetsDrawnDemand() ? !holdsBaselineGoods() : trading.isStrained();
  }

  /** Runs from start to end. */
  public void run() {
    start();
    while (!finished) {
      schedule.step(this);
    }
    finish();
  }

  /** Fills the schedule. A simulation starts only once. */
  @Override
  public void start() {
    if (schedule.getSteps() > 0) {
      throw new IllegalStateException("a simulation runs only once; make a new one to run again");
    }
    super.start();
    schedule.scheduleOnce(Schedule.EPOCH, AFTER_EVENTS, state -> tick());
    if (drawsEvents) {
      new Announcer(schedule, events, observers, openingPeriod, setup.periods())
          .schedule(EventSource.of(byHand.normal().network, streams, setup.warmUp()));
    }
    observers.forEach(observer -> observer.episodeBegan(this));
  }

  /**
   * One step of the schedule. A period's phases are draws, news, negotiation, shipping and booking.
   */
  private void tick() {
    if (!periodOpen) {
      period++;
      periodOpen = true;
      roundsThisPeriod = 0;
      limitedRounds = 0;
      accounts().draw(period);
      takeUpNews();
    } else if (byHand.areNews() && period != openingPeriod) {
      takeUpNews();
    }
    negotiate();
    if (!wantsRound() && !beginFollowUp()) {
      closePeriod();
    }
    if (finished) {
      kill();
    } else {
      schedule.scheduleOnce(
          periodOpen ? schedule.getTime() : period + 1.0 - openingPeriod,
          AFTER_EVENTS,
          state -> tick());
    }
  }

  private void takeUpNews() {
    // The agents' state is about to be put to other terms, so the episode has to be described now.
    Negotiation last = negotiation;
    Episode cutShort =
        last.status() == null && !rests()
            ? last.episode(Math.max(openingPeriod + 1, period - 1))
            : null;
    boolean edited = byHand.takeNews();
    wasEdited |= edited;
    if (edited || !events.isEmpty()) {
      baseline.strike();
    }
    Negotiation next = trading.takeUp(period, byHand.normal(), edited);
    if (cutShort != null && (next != null || rests())) {
      observers.forEach(observer -> observer.episodeEnded(this, cutShort));
    }
    if (next != null) {
      begin(next);
    }
  }

  /** Whether a run in time is in a steady state, so that the latest negotiation is past. */
  public boolean rests() {
    return trading.rests();
  }

  private void begin(Negotiation next) {
    negotiation = next;
    reported = null;
    observers.forEach(observer -> observer.episodeBegan(this));
  }

  private void negotiate() {
    if (wantsRound()) {
      negotiation.playRound(this, takesItsTime(), limitedRounds);
      roundsThisPeriod++;
      limitedRounds += takesItsTime() ? 0 : 1;
      for (Observer observer : observers) {
        observer.roundPlayed(this);
      }
    }
    if (negotiation.status() != reported) {
      endEpisode();
    }
  }

  private boolean takesItsTime() {
    return period == openingPeriod || trading.takesItsTime();
  }

  private boolean wantsRound() {
    return !rests() && negotiation.wantsRound(takesItsTime(), limitedRounds);
  }

  private boolean beginFollowUp() {
    Negotiation next = negotiation.status() == Status.DIVERGED ? null : trading.followUp(period);
    if (next != null) {
      begin(next);
    }
    return next != null;
  }

  private void interrupt(int lastPeriod) {
    if (negotiation.status() == null && !rests()) {
      Episode episode = negotiation.episode(lastPeriod);
      observers.forEach(observer -> observer.episodeEnded(this, episode));
    }
  }

  private void endEpisode() {
    reported = negotiation.status();
    Episode episode = negotiation.episode(period());
    observers.forEach(observer -> observer.episodeEnded(this, episode));
  }

  private void closePeriod() {
    periodOpen = false;
    if (negotiation.status() == Status.DIVERGED) {
      finished = true;
      return;
    }
    if (accounts == null) {
      staysAtOpening = negotiation.isSettled() && !leavesOpening();
      lastShipped =
          setup.engine() instanceof KnownOpening known
              ? known.shipped()
              : Settlement.of(setup.normal(), negotiation, null);
      trading.open(negotiation, lastShipped);
      accounts =
          new Accounts(
              setup.normal(),
              lastShipped.shipped(),
              ledger -> withReserves(trading.chargeAsUsual(ledger), setup.normal()),
              setup.scales(),
              streams,
              yardstick);
      if (atMeans) {
        accounts.keepToMeans();
      }
      if (leavesOpening()) {
        trading.meetDrawnDemand(accounts::drawnDemand);
      }
    } else {
      lastShipped = trading.carryOut(period);
      PeriodTotals totals = book(accounts, lastShipped);
      if (trading instanceof PolicyTrading own) {
        Simulation twin = baseline.twin();
        if (twin != null) {
          own.compareWith((PolicyTrading) twin.trading);
        }
      } else if (warehouses() != null) {
        stalls.observe(
            totals,
            hasNoEvents() && isSettled() && !wasEdited,
            () -> held().goods().distanceFrom(baselineGoods(), setup.scales()));
      }
      for (Observer observer : observers) {
        if (period < 0) {
          observer.warmUpClosed(this, totals);
        } else {
          observer.periodClosed(this, totals);
        }
      }
    }
    finished = period + 1 >= setup.periods();
    if (finished) {
      interrupt(period);
    }
  }

  private PeriodTotals book(Accounts books, Settlement shipped) {
    books.enter(
        shipped.terms(),
        shipped.shipped(),
        shipped.passage(),
        ledger -> withReserves(trading.charge(ledger), byHand.normal()));
    Ledger usual = trading.usualLedger(period);
    Money money =
        books.close(
            usual != null ? usual : baseline.of(period, books, staysAtOpening), isSettled());
    return PeriodTotals.of(
        period,
        books,
        money,
        stocks.total(),
        roundsThisPeriod,
        isSettled(),
        events.count(period),
        warehouses(),
        setup.scales());
  }

  private Ledger withReserves(Ledger ledger, Terms undisrupted) {
    if (undisrupted.network.model.reserves().isEmpty()) {
      return ledger;
    }
    Plan plan = plan();
    State prices = plan == null ? ledger.state() : negotiation.cleared(plan.usualPrices());
    return new HeldReserves(undisrupted.network)
        .charge(
            ledger,
            activity ->
                plan == null
                    ? ledger.terms().economy.margin(activity, prices)
                    : plan.economy.margin(plan.activity(Plan.Role.OWN, activity, period), prices));
  }

  /** Replaces the model's numbers from the next step on, or after the opening if that runs. */
  public void edit(Terms undisrupted) {
    byHand.replace(undisrupted, accounts, period);
  }

  /** Closes an object, or opens it again, from the next step on. */
  public void knockOut(int object, boolean out) {
    byHand.knockOut(object, out);
  }

  public boolean isKnockedOut(int object) {
    return events.isKnockedOut(object);
  }

  /** MASON calls this before it writes a checkpoint. */
  @Override
  public void preCheckpoint() {
    throw new UnsupportedOperationException(
        "a run cannot be checkpointed; the same model, seed and replication repeat it exactly");
  }

  public RunSetup setup() {
    return setup;
  }

  /** The terms in force. */
  public Terms terms() {
    return trading.terms();
  }

  /** What is being negotiated, or was last: one period's terms, or a plan. */
  public Problem problem() {
    return negotiation.problem();
  }

  /** That problem's. */
  public Scales scales() {
    return negotiation.scales();
  }

  /** That problem's live state, which callers must leave alone. */
  public State state() {
    return negotiation.state();
  }

  /** Null without time, and until the opening has ended. */
  public @Nullable Warehouses warehouses() {
    return trading.warehouses();
  }

  /** Null unless stores order by policies, and until the opening has ended. */
  public @Nullable PolicyChain policyChain() {
    return trading instanceof PolicyTrading own ? own.chain() : null;
  }

  /** The plan that is being negotiated or carried out; null at rest, and without time. */
  public @Nullable Plan plan() {
    return trading.plan();
  }

  /** Those of the latest negotiation. There are none if an engine stands in for them. */
  public Population agents() {
    return negotiation.agents();
  }

  @Override
  public List<String> eventsInForce() {
    return events.idsInForce(period);
  }

  @Override
  public @Nullable Integer period() {
    return period == openingPeriod ? null : period;
  }

  /** Whether the latest period, or the opening, has rounds still to come. */
  public boolean isPeriodOpen() {
    return periodOpen;
  }

  boolean hasClosed(int some) {
    return period > some || (period == some && !periodOpen);
  }

  /** From when a run in time has stayed away from its usual state with no cause; null if never. */
  public @Nullable Integer stalledSince() {
    return stalls.since();
  }

  /** Whether a plan has had to stay shorter than it should be. */
  public boolean plannedTooShort() {
    return trading.plannedTooShort();
  }

  /** The rounds played under the terms in force. */
  public int rounds() {
    return negotiation.rounds();
  }

  public double residual() {
    return negotiation.residual();
  }

  public boolean isSettled() {
    return trading.isSettled();
  }

  public boolean isFinished() {
    return finished;
  }

  public double stock(int firm) {
    return stocks.level(firm);
  }

  public boolean hasOpened() {
    return accounts != null;
  }

  /** The accounts of the latest period; there are none until {@link #hasOpened}. */
  public Accounts accounts() {
    if (accounts == null) {
      throw new IllegalStateException("the opening has not ended");
    }
    return accounts;
  }

  /** What the latest period shipped; there is nothing until {@link #hasOpened}. */
  public Settlement settlement() {
    return Objects.requireNonNull(lastShipped, "the opening has not ended");
  }
}
