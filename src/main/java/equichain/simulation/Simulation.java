package equichain.simulation;

import equichain.accounts.Accounts;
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
import equichain.policy.PolicyChain;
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
  private final Trading trading;
  private final Stocks stocks;
  private final ActiveEvents events;
  private final HandEdits byHand;
  private final Episodes episodes;
  private final BaselinePath baseline;
  private final StallWatch stalls;
  private final boolean drawsDemandFirst;

  /** Null until the opening has ended. */
  private @Nullable Bookkeeper books;

  /** Null unless holders learn. */
  private @Nullable ReservePath reserves;

  private @Nullable PeriodTotals lastTotals;
  private Yardstick yardstick = Yardstick.OWN;
  private boolean drawsEvents = true;
  private boolean wasEdited;
  private boolean atMeans;
  private boolean finished;

  /** The number that the opening has among the periods. */
  private final int openingPeriod;

  private int period;
  private boolean periodOpen = true;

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
    Negotiator negotiator = new Negotiator(setup, streams);
    stocks = new Stocks(normal.network, setup.scales());
    events = new ActiveEvents();
    stalls = new StallWatch(normal);
    byHand = new HandEdits(normal, events, streams);
    Negotiation opening = negotiator.steady(normal, null);
    trading =
        setup.policies() != null
            ? new PolicyTrading(this, setup, opening, negotiator, events)
            : inTime
                ? new Planning(setup, opening, negotiator, events)
                : new SpotTrading(normal, opening, negotiator, events, stocks);
    episodes = new Episodes(this, trading, opening, observers);
    baseline = new BaselinePath(this, trading);
  }

  public void observe(Observer observer) {
    observers.add(observer);
  }

  /** Lets the reserves change during the run. Call it before the start. */
  public void learnBy(Renegotiator holders) {
    observe(holders);
    reserves = new ReservePath(holders);
  }

  boolean learns() {
    return reserves != null;
  }

  /** Measures service at another model's opening prices. Call it before the start. */
  public void measureBy(Yardstick prices) {
    yardstick = prices;
  }

  /** Books every period at mean costs and demand. Call it before the start. */
  public void keepToMeans() {
    atMeans = true;
  }

  /** Saves settling a plan's open prices, for callers who do not ask who bears a loss. */
  public void leavePricesOpen() {
    trading.leavePricesOpen();
  }

  /** The prices that it is measured at, once it has opened. */
  public Yardstick yardstick() {
    return books == null ? yardstick : books.accounts.yardstick();
  }

  /** The same run from its beginning, with the same draws but only the events that it is given. */
  Simulation withoutEvents(@Nullable Engine engine) {
    Simulation again =
        again(setup.with(setup.policies() == null ? engine : trading.knownOpening()));
    again.drawsEvents = false;
    return again;
  }

  /** The same with the opening's reserves throughout. */
  Simulation asBaseline() {
    Simulation again = withoutEvents(setup.engine());
    again.reserves = null;
    return again;
  }

  /** The same run from its beginning, with the same draws and events, under another setup. */
  public Simulation again(RunSetup other) {
    Simulation again = new Simulation(other, streams.replication());
    again.yardstick = yardstick;
    again.atMeans = atMeans;
    again.reserves = reserves == null ? null : reserves.again();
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
    return hasNoEvents() && isSettled() && baseline.isRejoined();
  }

  /** Whether demand is drawn before goods are shipped, so that the run never comes to rest. */
  public boolean meetsDrawnDemand() {
    return drawsDemandFirst && !atMeans;
  }

  /** Whether it rests, or else where it never does is as it would be had nothing struck. */
  public boolean hasRecovered() {
    return baseline.needsCalmRun() ? isAsOpened() : rests();
  }

  /** In time: the goods that the latest period would have left with no disruption. */
  public Goods baselineGoods() {
    return baseline.goods();
  }

  /** In time: the demand that the latest period would have lost with no disruption. */
  public double baselineLost(int market) {
    return baseline.lost(market);
  }

  /** Whether none is known to come, in force or recovering. */
  boolean hasNoEvents() {
    return events.isEmpty();
  }

  /** Puts back what earlier events have used up. */
  void restock() {
    if (baseline.rejoin()) {
      byHand.stir();
    }
  }

  /** Whether the latest period lived on goods that cannot last. */
  public boolean drawsOnStock() {
    boolean movesAnyway = meetsDrawnDemand() || (learns() && warehouses() != null);
    return movesAnyway ? !baseline.holdsSameGoods() : trading.isStrained();
  }

  /** Runs from start to end. */
  public void run() {
    start();
    playThrough(Integer.MAX_VALUE);
    finish();
  }

  /** Steps on until a period has closed, or the run has ended. */
  void playThrough(int last) {
    while (!finished && (period < last || (period == last && periodOpen))) {
      schedule.step(this);
    }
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
      episodes.openPeriod();
      accounts().draw(period);
      if (reserves != null) {
        byHand.follow(reserves, period);
      }
      takeUpNews();
    } else if (byHand.areNews() && period != openingPeriod) {
      takeUpNews();
    }
    if (!episodes.play(period)) {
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
    Episode cutShort = episodes.unfinished(Math.max(openingPeriod + 1, period - 1));
    boolean edited = byHand.takeNews();
    wasEdited |= edited;
    baseline.note(edited, !events.isEmpty());
    Negotiation next = trading.takeUp(period, byHand.normal(), edited);
    if (next != null || rests()) {
      episodes.end(cutShort);
    }
    if (next != null) {
      episodes.begin(next);
    }
  }

  /** Whether a run in time is in a steady state, so that the latest negotiation is past. */
  public boolean rests() {
    return trading.rests();
  }

  private void closePeriod() {
    periodOpen = false;
    if (episodes.haveDiverged()) {
      finished = true;
      return;
    }
    if (books == null) {
      open();
    } else {
      book(books);
    }
    finished = period + 1 >= setup.periods();
    if (finished) {
      episodes.end(episodes.unfinished(period));
    }
  }

  private void open() {
    baseline.open(episodes.latest().isSettled());
    books = new Bookkeeper(setup, trading, episodes, streams, yardstick);
    if (atMeans) {
      books.accounts.keepToMeans();
    }
    if (baseline.leavesOpening()) {
      trading.meetDrawnDemand(books.accounts::drawnDemand);
    }
  }

  private void book(Bookkeeper keeper) {
    Money money = keeper.book(period, byHand.normal().network, baseline);
    PeriodTotals totals =
        PeriodTotals.of(
            period,
            keeper.accounts,
            money,
            stocks.total(),
            episodes.roundsThisPeriod(),
            isSettled(),
            events.count(period),
            warehouses(),
            setup.scales());
    lastTotals = totals;
    if (warehouses() != null && !trading.followsTwin()) {
      stalls.observe(totals, hasNoEvents() && isSettled() && !wasEdited, baseline::distance);
    }
    for (Observer observer : observers) {
      if (period < 0) {
        observer.warmUpClosed(this, totals);
      } else {
        observer.periodClosed(this, totals);
      }
    }
  }

  /** What events did in the latest period, given the reserves that were then held. */
  Harm harm(int[] ownersFirms) {
    Harm own = harmBesideBaseline(ownersFirms);
    return learns() ? own.plus(baseline.calmRun().harmBesideBaseline(ownersFirms).times(-1)) : own;
  }

  private Harm harmBesideBaseline(int[] ownersFirms) {
    return Harm.of(accounts(), Objects.requireNonNull(lastTotals), ownersFirms);
  }

  /** Replaces the model's numbers from the next step on, or after the opening if that runs. */
  public void edit(Terms undisrupted) {
    byHand.replace(undisrupted, books == null ? null : books.accounts, period);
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

  Trading trading() {
    return trading;
  }

  /** The terms in force. */
  public Terms terms() {
    return trading.terms();
  }

  /** What is being negotiated, or was last: one period's terms, or a plan. */
  public Problem problem() {
    return episodes.latest().problem();
  }

  /** That problem's. */
  public Scales scales() {
    return episodes.latest().scales();
  }

  /** That problem's live state, which callers must leave alone. */
  public State state() {
    return episodes.latest().state();
  }

  /** Null without time, and until the opening has ended. */
  public @Nullable Warehouses warehouses() {
    return trading.warehouses();
  }

  /** Null unless stores order by policies, and until the opening has ended. */
  public @Nullable PolicyChain policyChain() {
    return trading.chain();
  }

  /** The plan that is being negotiated or carried out; null at rest, and without time. */
  public @Nullable Plan plan() {
    return trading.plan();
  }

  /** Those of the latest negotiation. There are none if an engine stands in for them. */
  public Population agents() {
    return episodes.latest().agents();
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
    return episodes.latest().rounds();
  }

  public double residual() {
    return episodes.latest().residual();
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
    return books != null;
  }

  /** The accounts of the latest period; there are none until {@link #hasOpened}. */
  public Accounts accounts() {
    return opened().accounts;
  }

  /** What the latest period shipped; there is nothing until {@link #hasOpened}. */
  public Settlement settlement() {
    return opened().shipped();
  }

  private Bookkeeper opened() {
    if (books == null) {
      throw new IllegalStateException("the opening has not ended");
    }
    return books;
  }
}
