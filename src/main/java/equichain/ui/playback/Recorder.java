package equichain.ui.playback;

import equichain.economy.Closures;
import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.time.Plan;
import equichain.equilibrium.Equilibrium;
import equichain.simulation.Episode;
import equichain.simulation.Event;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import equichain.simulation.Warehouses;
import equichain.study.Check;
import equichain.study.CrossCheck;
import equichain.study.Dynamics;
import equichain.study.Learners;
import equichain.study.OpeningWatch;
import equichain.ui.playback.Snapshot.Sample;
import equichain.ui.playback.Snapshot.Still;
import equichain.view.ProductClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies what the window shows out of one simulation, and keeps a bounded past of it. The solver
 * runs between the schedule's steps, because MASON cannot paint during one.
 */
final class Recorder implements Observer {
  private static final int MOST_ROUNDS = 1000;
  private static final int MOST_PERIODS = 2000;
  private static final int FEWEST_READINGS = 16;

  /** What each history of readings may take, at worst: when each has terms of its own. */
  private static final long BYTES_FOR_READINGS = 64L << 20;

  private static final int BYTES_AN_OBJECT = 160;

  /** A moment in time also keeps its goods and its plans. */
  private static final int BYTES_AN_OBJECT_IN_TIME = 640;

  private final Simulation simulation;
  private final @Nullable Learners learners;
  private final Network network;
  private final boolean indexesPrices;
  private final boolean inTime;
  private final History<Sample> roundSamples = History.latest(MOST_ROUNDS);
  private final History<Sample> periodSamples = History.thinned(MOST_PERIODS);
  private final History<Reading> roundReadings;
  private final History<Still> periodStills;
  private final List<Event> announced = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final OpeningWatch watch = new OpeningWatch(List.of(), false);
  private Dynamics dynamics;
  private CrossCheck check;
  private Problem checked;
  private Reading.Setting setting;
  private Reading now;
  private State usual;
  private @Nullable Still opening;
  private @Nullable Stores stores;

  /** Null unless a plan is negotiated or followed. */
  private @Nullable PlanIndex planIndex;

  /** Null once the agents have moved on from it. */
  private Snapshot.@Nullable Plans plans;

  private Reading.@Nullable Books books;
  private Episode.@Nullable Status status;
  private Check.@Nullable Verdict verdict;
  private @Nullable PeriodTotals justClosed;
  private boolean justStruck;
  private boolean disrupted;
  private long rounds;
  private int periodsClosed;

  Recorder(Simulation simulation) {
    this.simulation = simulation;
    learners = Learners.in(simulation);
    network = simulation.terms().network;
    inTime = network.isInTime();
    indexesPrices = new ProductClasses(network).differByMarket();
    int bytes = inTime ? BYTES_AN_OBJECT_IN_TIME : BYTES_AN_OBJECT;
    long affordable = BYTES_FOR_READINGS / bytes / network.objectCount();
    int readings = (int) Math.max(FEWEST_READINGS, affordable);
    roundReadings = History.latest(Math.min(MOST_ROUNDS, readings));
    periodStills = History.thinned(Math.min(MOST_PERIODS, readings));
    check = new CrossCheck(simulation.terms(), simulation.setup().scales(), null);
    checked = simulation.terms();
    setting = settingInForce();
    // Until the agents have opened, the solver's equilibrium stands in for theirs.
    usual = check.solution().state();
    now = new Reading(new Moment(0, null, false), setting, simulation, null, null, usual);
    Equilibrium solved = check.equilibrium();
    dynamics = watch.expect(simulation, solved.isSolved() ? solved.state() : null);
    simulation.observe(watch);
    simulation.observe(this);
  }

  private Reading.Setting settingInForce() {
    Equilibrium solution = check.equilibrium();
    return new Reading.Setting(
        simulation.terms(),
        new Closures(simulation.terms().economy),
        simulation.setup().scales(),
        solution.isSolved() ? Trade.of(simulation, solution.state()) : null,
        checked.asTerms() != null ? check.solution().openPrices() : List.of());
  }

  @Override
  public void eventKnown(Event event) {
    announced.add(event);
  }

  @Override
  public void eventStarted(Event event) {
    announced.remove(event);
    events.add(event);
    justStruck = true;
  }

  @Override
  public void episodeBegan(Simulation source) {
    status = null;
    verdict = null;
  }

  @Override
  public void roundPlayed(Simulation source) {
    rounds++;
    plans = null;
  }

  @Override
  public void episodeEnded(Simulation source, Episode episode) {
    status = episode.status();
    dynamics = watch.dynamics();
  }

  @Override
  public void periodClosed(Simulation source, PeriodTotals totals) {
    justClosed = totals;
    periodsClosed++;
    copyPeriod(totals.period());
  }

  @Override
  public void warmUpClosed(Simulation source, PeriodTotals totals) {
    copyPeriod(totals.period());
  }

  private void copyPeriod(int period) {
    books = new Reading.Books(network, simulation.accounts());
    copyStores(period);
  }

  private void copyStores(int period) {
    Warehouses warehouses = simulation.warehouses();
    if (warehouses != null) {
      stores = new Stores(stores, warehouses, simulation.settlement(), period);
    }
  }

  /** The one after the latest that has begun. Those of a warm-up are negative. */
  int comingPeriod() {
    Integer period = simulation.period();
    return period == null ? -simulation.setup().warmUp() : period + 1;
  }

  /** Records the step just made, and says whether a disruption started in it. */
  @SuppressWarnings("ReferenceEquality") // The simulation makes new terms only when they change.
  boolean record() {
    Integer period = simulation.period();
    boolean negotiated = inTime && !simulation.rests();
    Problem problem = negotiated ? simulation.problem() : simulation.terms();
    boolean newProblem = problem != checked;
    if (newProblem) {
      checked = problem;
      check = new CrossCheck(problem, negotiated ? simulation.scales() : setting.scales(), check);
      Plan plan = simulation.plan();
      planIndex = plan == null ? null : new PlanIndex(plan);
      plans = null;
    }
    if (newProblem
        || simulation.terms() != setting.terms()
        || (negotiated && !Objects.equals(period, now.moment.period()))) {
      setting = settingInForce();
      disrupted = !simulation.terms().factors.sameAs(new Factors(network));
    }
    if (period != null) {
      events.removeIf(event -> period >= event.end() + event.recovery());
    } else if (simulation.hasOpened()) {
      usual = simulation.state().copy();
      copyStores(comingPeriod() - 1);
    }
    boolean played = rounds > now.moment.round();
    Moment moment = new Moment(rounds, period, disrupted);
    now = new Reading(moment, setting, simulation, books, stores, usual);
    State whole = negotiated ? simulation.state() : now.state;
    if (verdict == null && simulation.isSettled()) {
      verdict = check.judge(period, true, whole).verdict();
    }
    // Under policies only the opening is an equilibrium, so nothing else has a distance from one.
    boolean byPolicies = period != null && simulation.policyChain() != null;
    Sample sample =
        new Sample(moment, prices(), byPolicies ? null : check.distance(whole), justClosed);
    if (played) {
      roundSamples.add(sample);
      roundReadings.add(now);
    }
    if (justClosed != null) {
      periodSamples.add(sample);
      periodStills.add(still());
    } else if (period == null && simulation.hasOpened()) {
      opening = still();
    }
    boolean struck = justStruck;
    justStruck = false;
    justClosed = null;
    return struck;
  }

  private List<Double> prices() {
    double[] all =
        indexesPrices
            ? IntStream.range(0, network.marketCount).mapToDouble(now::priceIndex).toArray()
            : now.state.marketPrices();
    if (all.length <= Sample.MOST_NAMED_MARKETS) {
      return Arrays.stream(all).boxed().toList();
    }
    double[] prices = Arrays.stream(all).filter(price -> !Double.isNaN(price)).sorted().toArray();
    int count = prices.length;
    if (count == 0) {
      return List.of(Double.NaN, Double.NaN, Double.NaN);
    }
    return List.of(prices[count - 1], (prices[count / 2] + prices[(count - 1) / 2]) / 2, prices[0]);
  }

  boolean isNegotiationOver() {
    return status != null;
  }

  int periodsClosed() {
    return periodsClosed;
  }

  private Still still() {
    if (plans == null && planIndex != null) {
      Equilibrium solution = check.equilibrium();
      plans =
          new Snapshot.Plans(
              planIndex, simulation.state().copy(), solution.isSolved() ? solution.state() : null);
    }
    return new Still(
        now,
        simulation.isPeriodOpen(),
        simulation.rounds(),
        status,
        verdict,
        List.copyOf(events),
        List.copyOf(announced),
        plans);
  }

  Snapshot snapshot(ManualChanges byHand, int nextPeriod, boolean pending, boolean restarted) {
    History.Kept<Still> periods = periodStills.kept();
    List<Reading> readings = periods.items().stream().map(Still::now).toList();
    return new Snapshot(
        byHand,
        nextPeriod,
        periodsClosed,
        pending,
        restarted,
        still(),
        false,
        Stream.concat(Stream.ofNullable(opening), periods.items().stream()).toList(),
        new Snapshot.Series(roundSamples.kept(), roundReadings.kept()),
        new Snapshot.Series(periodSamples.kept(), new History.Kept<>(readings, periods.stride())),
        dynamics,
        simulation.setup().ownRule() != null,
        learners == null ? null : learners.soFar());
  }
}
