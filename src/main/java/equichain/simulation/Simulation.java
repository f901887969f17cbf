package equichain.simulation;

import equichain.accounts.Accounts;
import equichain.accounts.Money;
import equichain.accounts.Yardstick;
import equichain.agents.AgentRule;
import equichain.agents.Population;
import equichain.economy.Factors;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.simulation.Episode.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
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
public final class Simulation extends SimState {

  private static final int AFTER_EVENTS = Integer.MAX_VALUE;

  /**
   * What a run needs; runs may share all of it.
   *
   * @param normal the undisrupted terms
   * @param ownRule makes each agent's rule from its id; null for the rule of the model's settings
   * @param warmUp periods before period 0, which are played and not counted
   */
  public record Setup(
      Terms normal,
      Scales scales,
      int periods,
      @Nullable Function<String, AgentRule> ownRule,
      boolean mayUseThreads,
      int warmUp) {
    /** With no warm-up. */
    public Setup(
        Terms normal,
        Scales scales,
        int periods,
        @Nullable Function<String, AgentRule> ownRule,
        boolean mayUseThreads) {
      this(normal, scales, periods, ownRule, mayUseThreads, 0);
    }

    public static Setup of(Terms normal) {
      return of(normal, null, true);
    }

    /** With the model's own periods and warm-up. */
    public static Setup of(
        Terms normal, @Nullable Function<String, AgentRule> ownRule, boolean mayUseThreads) {
      Model model = normal.network.model;
      int warmUp = model.periods() == 0 ? 0 : model.simulation().warmUp();
      return new Setup(normal, Scales.of(normal), model.periods(), ownRule, mayUseThreads, warmUp);
    }

    /** Plays the opening alone, for the prices that other models are then measured at. */
    public Yardstick yardstick(long replication) {
      Simulation opening =
          new Simulation(new Setup(normal, scales, 0, ownRule, mayUseThreads), replication);
      opening.run();
      return opening.yardstick();
    }
  }

  private final Setup setup;
  private final Settings settings;
  private final RandomStreams streams;
  private final List<Observer> observers = new ArrayList<>();
  private final Population agents;
  private final Stocks stocks;
  private final ActiveEvents events;
  private Terms normal;
  private Terms disrupted;
  private Terms terms;
  private Negotiation negotiation;
  private @Nullable Status reported;
  private @Nullable Accounts accounts;
  private Yardstick yardstick = Yardstick.OWN;
  private boolean drawsEvents = true;
  private @Nullable Settlement settlement;
  private @Nullable Settlement lastShipped;
  private boolean edited;
  private boolean finished;

  /** The number that the opening has among the periods. */
  private final int openingPeriod;

  private int period;
  private boolean periodOpen = true;
  private int roundsThisPeriod;

  public Simulation(Setup setup, long replication) {
    super(0);
    this.setup = setup;
    openingPeriod = -1 - setup.warmUp();
    period = openingPeriod;
    normal = setup.normal();
    disrupted = normal;
    terms = normal;
    settings = normal.network.model.simulation();
    streams = new RandomStreams(settings.seed(), replication);
    agents =
        new Population(
            normal, setup.scales(), null, streams, setup.ownRule(), setup.mayUseThreads());
    stocks = new Stocks(normal.network, setup.scales());
    events = new ActiveEvents();
    negotiation = new Negotiation(agents, terms, setup.scales(), null, null);
  }

  public void observe(Observer observer) {
    observers.add(observer);
  }

  /** Measures service at another model's opening prices. Call it before the start. */
  public void measureBy(Yardstick prices) {
    yardstick = prices;
  }

  /** The prices that it is measured at, once it has opened. */
  public Yardstick yardstick() {
    return accounts == null ? yardstick : accounts.yardstick();
  }

  /** The same run from its beginning, with the same draws but only the events that it is given. */
  Simulation withoutEvents() {
    Simulation again = new Simulation(setup, streams.replication());
    again.yardstick = yardstick;
    again.drawsEvents = false;
    return again;
  }

  /** Brings an event into force from the next period on. */
  void strike(Event event) {
    events.add(event);
  }

  /** Whether no earlier event has left a trace, so that the next meets the network as it opened. */
  boolean isAsOpened() {
    return events.count() == 0 && isSettled() && stocks.areFull() && accounts().expectsNoLoss();
  }

  /** Puts back what earlier events have used up. */
  void restock() {
    stocks.fill();
  }

  /** Whether the latest period lived on goods that cannot last. */
  boolean drawsOnStock() {
    return stocks.areSold(settlement().shipped());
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
    super.start();
    schedule.scheduleOnce(Schedule.EPOCH, AFTER_EVENTS, state -> tick());
    List<EventSource> sources =
        drawsEvents ? EventSource.of(normal.network, streams, setup.warmUp()) : List.of();
    for (int ordering = 0; ordering < sources.size(); ordering++) {
      scheduleNext(sources.get(ordering), ordering);
    }
    observers.forEach(observer -> observer.episodeBegan(this));
  }

  /** An event first matters to the period that begins at or after its start. */
  private void scheduleNext(EventSource source, int ordering) {
    double firstPeriod = Math.ceil(source.nextStart());
    if (firstPeriod < setup.periods()) {
      schedule.scheduleOnce(
          firstPeriod - openingPeriod,
          ordering,
          state -> {
            while (source.nextStart() <= firstPeriod) {
              Event event = source.next();
              if (event != null) {
                events.add(event);
                observers.forEach(observer -> observer.eventStarted(event));
              }
            }
            scheduleNext(source, ordering);
          });
    }
  }

  private void tick() {
    if (!periodOpen) {
      period++;
      periodOpen = true;
      roundsThisPeriod = 0;
      takeUpConditions();
    } else if (edited && period != openingPeriod) {
      takeUpConditions();
    }
    if (wantsRound()) {
      negotiation.playRound(this, period == openingPeriod, roundsThisPeriod);
      roundsThisPeriod++;
      settlement = null;
      for (Observer observer : observers) {
        observer.roundPlayed(this);
      }
    }
    if (negotiation.status() != reported) {
      endEpisode();
    }
    if (!wantsRound()) {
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

  private boolean wantsRound() {
    return negotiation.wantsRound(period == openingPeriod, roundsThisPeriod);
  }

  private void takeUpConditions() {
    boolean changed = edited;
    if (events.advanceTo(period) || edited) {
      Factors factors = events.factors(normal.network, period);
      changed |= !factors.sameAs(disrupted.factors);
      if (changed) {
        disrupted = normal.under(factors);
        stocks.expose(factors);
      }
    }
    edited = false;
    changed |= stocks.updateLimits();
    if (changed) {
      interrupt(Math.max(openingPeriod + 1, period - 1));
      terms = stocks.offeredUnder(disrupted);

      negotiation = new Negotiation(agents, terms, setup.scales(), period, negotiation);
      reported = null;
      settlement = null;
      observers.forEach(observer -> observer.episodeBegan(this));
    }
  }

  private void interrupt(int lastPeriod) {
    if (negotiation.status() == null) {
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
    if (settlement == null) {
      settlement = new Settlement(terms, agents);
    }
    lastShipped = settlement;
    if (accounts == null) {
      stocks.open(terms, agents.state());
      accounts =
          new Accounts(
              terms,
              settlement.shipped(),
              stocks::chargeWhenFull,
              setup.scales(),
              streams,
              yardstick);
    } else {
      PeriodTotals totals = book(accounts, settlement.shipped());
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

  private PeriodTotals book(Accounts books, State shipped) {
    stocks.turnOver(shipped);
    Money money = books.close(terms, shipped, stocks::charge, isSettled());
    return PeriodTotals.of(
        period, books, money, stocks.total(), roundsThisPeriod, isSettled(), events.count());
  }

  /**
   * Replaces the model's numbers from the next step on, or after the opening if that is still
   * running. The structure, the scales, the stock and the opening prices stay as they are. So do
   * the random draws, unless a random cost or a demand is changed.
   */
  public void edit(Terms undisrupted) {
    boolean redraw = !drawnValues(undisrupted).equals(drawnValues(normal));
    normal = undisrupted;
    edited = true;
    if (redraw && accounts != null) {
      accounts.redraw(normal.network, new RandomStreams(streams.seed(), -1L - period));
    }
  }

  /** What the accounts draw from, with every certain cost as 0. */
  private static List<RandomValue> drawnValues(Terms terms) {
    Model model = terms.network.model;
    Stream<RandomValue> costs =
        Stream.concat(
                model.firms().stream().map(Firm::cost), model.links().stream().map(Link::cost))
            .map(cost -> cost.linear().isRandom() ? cost.linear() : RandomValue.of(0));
    return Stream.concat(costs, model.markets().stream().map(market -> market.demand().level()))
        .toList();
  }

  /** Closes an object, or opens it again, from the next step on. */
  public void knockOut(int object, boolean out) {
    events.knockOut(object, out);
    edited = true;
  }

  public boolean isKnockedOut(int object) {
    return events.isKnockedOut(object);
  }

  public Setup setup() {
    return setup;
  }

  /** The terms in force. */
  public Terms terms() {
    return terms;
  }

  public Population agents() {
    return agents;
  }

  /** Null during the opening. */
  public @Nullable Integer period() {
    return period == openingPeriod ? null : period;
  }

  /** Whether the latest period, or the opening, has rounds still to come. */
  public boolean isPeriodOpen() {
    return periodOpen;
  }

  /** The rounds played under the terms in force. */
  public int rounds() {
    return negotiation.rounds();
  }

  public double residual() {
    return negotiation.residual();
  }

  public boolean isSettled() {
    return negotiation.status() == Status.SETTLED;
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
