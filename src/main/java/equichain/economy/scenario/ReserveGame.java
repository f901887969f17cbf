package equichain.economy.scenario;

import equichain.economy.Economy;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.model.Effect;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Owner;
import equichain.model.Reserve;
import equichain.model.Reserves;
import equichain.model.Resource;
import equichain.model.Scenario;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holders choose reserves, and then one of some scenarios strikes. In each, trade is in equilibrium
 * given the reserves; and taking its prices as given, no holder gains by other reserves. This is
 * all that agents and solver see of a model with reserves.
 *
 * <p>Scenario 0 is the undisrupted one. In time, money is counted over a <em>window</em> of
 * periods. Scenario 0, a period or a cycle, then fills the window whatever happens, and each other
 * one is what an event changes.
 */
@Internal
public final class ReserveGame {
  /** For each activity of a scenario that is kept, with the agents who trade in it. */
  private static final long BYTES_WITH_AGENTS = 1200;

  /** The same for the solver alone. Its cuts on a linear plan are few, and change few prices. */
  private static final long BYTES_OF_FEW_CUTS = 20;

  private static final long BYTES_OF_MANY_CUTS = 300;

  /** In activities. Smaller games take less time than handing them to threads. */
  private static final long LEAST_FOR_THREADS = 5000;

  /** An owner who holds reserves, with the probabilities that it believes by scenario. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Holder(Owner owner, Attitude attitude, double[] probabilities) {}

  /** A resource that reserves use, with what a unit of each takes of it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Land(String id, double capacity, double[] use) {}

  public final Model model;
  public final List<Reserve> reserves;

  /** By reserve: the number of its holder. */
  public final int[] holderOf;

  public final List<Land> lands = new ArrayList<>();
  public final double window;
  public final Scales scales;

  /** For the scenarios from 1 on. */
  public final List<Hazard> hazards;

  /** How many scenarios there would be without sampling. */
  public final double countIfAll;

  private final Reserves places;
  private final Pools pools;
  private final long size;
  private final long heap;

  /** By scenario; null unless all are kept. */
  private @Nullable List<Case> kept;

  private List<Holder> holders;
  private @Nullable EventPlans plans;

  /** Refuses a model whose scenarios would not fit the heap. */
  public ReserveGame(Model model) {
    this(model, (owner, hazard) -> owner.belief() * hazard.odds());
  }

  /** With the odds that each holder gives each hazard. */
  public ReserveGame(Model model, ToDoubleBiFunction<Owner, Hazard> believed) {
    this(model, believed, Runtime.getRuntime().maxMemory());
  }

  /** The same, for a heap of so many bytes. */
  public ReserveGame(Model model, ToDoubleBiFunction<Owner, Hazard> believed, long heap) {
    this.heap = heap;
    this.model = model;
    places = new Reserves(model);
    reserves = places.open();
    pools = new Pools(model, places);
    scales = Scales.of(pools.normal);
    Hazards listed = new Hazards(model, pools.normal.network);
    hazards = listed.all();
    countIfAll = listed.countIfAll();
    size = countActivities();

    List<String> owners =
        reserves.stream()
            .map(reserve -> Objects.requireNonNull(reserve.holder()))
            .distinct()
            .toList();
    // In a longer window, a holder could not expect as many events as it believes in.
    double mostOdds =
        owners.stream()
            .map(places::owner)
            .mapToDouble(
                owner ->
                    hazards.stream().mapToDouble(one -> believed.applyAsDouble(owner, one)).sum())
            .reduce(totalOdds(), Math::max);
    window = model.isInTime() ? Math.min(Math.max(1, model.periods()), 1 / mostOdds) : 1;
    holderOf = reserves.stream().mapToInt(reserve -> owners.indexOf(reserve.holder())).toArray();
    holders =
        owners.stream()
            .map(places::owner)
            .map(owner -> holder(owner, hazard -> believed.applyAsDouble(owner, hazard)))
            .toList();
    for (Resource resource : model.resources()) {
      double[] use =
          reserves.stream()
              .mapToDouble(one -> one.uses().getOrDefault(resource.id(), 0.0))
              .toArray();
      double room = Collections.min(resource.capacities());
      if (Double.isFinite(room) && Arrays.stream(use).anyMatch(units -> units > 0)) {
        lands.add(new Land(resource.id(), room, use));
      }
    }

    requireRoom(
        model.isInTime() && isLinearProgramme() ? BYTES_OF_FEW_CUTS : BYTES_OF_MANY_CUTS, "");
    if (!model.isInTime()) {
      keepCasesIfSmall();
    }
  }

  /** About how many activities all scenarios have together. */
  public long size() {
    return size;
  }

  private long countActivities() {
    Structure structure = pools.normal.network.structure;
    long period =
        structure.activityCount
            + (model.isInTime() ? structure.workCount + 2L * reserves.size() : 0);
    int cycle = model.cycleLength();
    return period
        * (cycle
            + hazards.stream()
                .mapToLong(
                    one -> model.isInTime() ? EventPlans.reach(pools.normal, one) + cycle / 4 : 1)
                .sum());
  }

  private void requireRoom(long bytesAnActivity, String otherMend) {
    long bytes = size * bytesAnActivity;
    if (bytes > heap) {
      throw new ModelException(
          "reserves",
          hazards.size()
              + " scenarios need about "
              + (bytes >> 20)
              + " MB, and the heap has "
              + (heap >> 20)
              + " MB; "
              + otherMend
              + "set simulation.mostScenarios to "
              + Math.max(1, hazards.size() * heap / bytes)
              + " or less to sample them, give fewer disruptions a rate, use longer periods, or raise the heap with JAVA_OPTS=-Xmx");
    }
  }

  /** Without time the probability of any disruption, and in time the rate of all. */
  public double totalOdds() {
    return hazards.stream().mapToDouble(Hazard::odds).sum();
  }

  /**
   * By scenario, from each hazard's odds. Odds that add up to more than certainty are scaled down.
   */
  public double[] probabilities(ToDoubleFunction<Hazard> odds) {
    double total = window * hazards.stream().mapToDouble(odds).sum();
    return DoubleStream.concat(
            DoubleStream.of(total > 1 - Tolerance.TYPED ? 0 : 1 - total),
            hazards.stream()
                .mapToDouble(odds)
                .map(own -> window * own / (total > 1 - Tolerance.TYPED ? total : 1)))
        .toArray();
  }

  private Holder holder(Owner owner, ToDoubleFunction<Hazard> odds) {
    return new Holder(
        owner, Attitude.of(Objects.requireNonNull(owner.risk())), probabilities(odds));
  }

  public List<Holder> holders() {
    return holders;
  }

  /** Plays on with holders who think otherwise, in the same order. */
  public void replace(List<Holder> others) {
    holders = others;
  }

  public boolean hasAverseHolders() {
    return holders.stream().anyMatch(holder -> !holder.attitude().equals(Attitude.NEUTRAL));
  }

  public boolean isLinearProgramme() {
    Economy usual = pools.normal.economy;
    return !hasAverseHolders() && usual.structure.parts.stream().allMatch(usual::isLinearIn);
  }

  Case ofOnePeriod(int number, List<Effect> effects) {
    Terms terms = pools.under(effects, effects.isEmpty() ? 0 : 1);
    return new Case(
        number,
        terms,
        scales,
        null,
        pools.capacityIn(terms, reserves),
        new double[reserves.size()]);
  }

  /** The undisrupted terms, with pools that hold any amount. */
  public Terms normal() {
    return pools.normal;
  }

  /** With the undisrupted one. */
  public int scenarioCount() {
    return hazards.size() + 1;
  }

  /**
   * Where all scenarios would fill much of the heap, each is written anew whenever it is asked for.
   * In time, there is only the first until {@link #strike} has been called.
   */
  public Case scenario(int number) {
    if (kept != null) {
      return kept.get(number);
    }
    if (number == 0) {
      return plans == null ? ofOnePeriod(0, List.of()) : plans.undisrupted;
    }
    Hazard hazard = hazards.get(number - 1);
    return model.isInTime()
        ? Objects.requireNonNull(plans).of(number, hazard)
        : ofOnePeriod(number, hazard.effects());
  }

  /** By scenario: what a task makes of it. Several tasks may run at once. */
  public <T> List<T> inEach(Function<Case, T> task) {
    IntStream numbers = IntStream.range(0, scenarioCount());
    return (size < LEAST_FOR_THREADS ? numbers : numbers.parallel())
        .mapToObj(number -> task.apply(scenario(number)))
        .toList();
  }

  /** All scenarios at once, as agents need them. From now on they are kept. */
  public List<Case> cases() {
    if (kept == null) {
      requireRoom(BYTES_WITH_AGENTS, "let the solver choose the reserves, ");
      kept = inEach(own -> own);
    }
    return kept;
  }

  /** Whether {@link #scenario} always gives the same object. */
  public boolean keepsCases() {
    return kept != null;
  }

  private void keepCasesIfSmall() {
    kept = null;
    if (size * BYTES_WITH_AGENTS <= heap / 2) {
      cases();
    }
  }

  /**
   * The undisrupted terms of a period with so many units of each reserve, as a model of their own.
   */
  public Terms usualTerms(double[] units, int period) {
    return pools.holding(units, reserves, period);
  }

  /** With the charges that a run's cycle has, since they decide when goods are built ahead. */
  public Plan cycleOf(Outlook mean, IntFunction<Terms> byPeriod) {
    List<Terms> seasons = IntStream.range(0, model.cycleLength()).mapToObj(byPeriod).toList();
    return Plan.cycle(0, seasons, mean, new Inventories(pools.normal.network), scales);
  }

  /** In time: lets the hazards strike. */
  public void strike(UsualState usual) {
    plans = new EventPlans(this, pools, usual);
    keepCasesIfSmall();
  }

  /** What the hazards strike; null without time. */
  public @Nullable UsualState usual() {
    return plans == null ? null : plans.usual;
  }

  /** What is paid for a unit of a good on hand for a period. */
  public double holdingCost(int good) {
    return Objects.requireNonNull(plans).holdingCost(good);
  }

  /** Whether a scenario fills the window whatever happens, so that no holder has to weigh it. */
  public boolean isCertain(int scenario) {
    return scenario == 0 && plans != null;
  }

  /** How much a scenario's rents count for a holder with some weights. */
  public double count(int scenario, double[] weights) {
    return isCertain(scenario) ? window / pools.normal.network.cycleLength() : weights[scenario];
  }

  public boolean isOfGoods(int reserve) {
    return reserves.get(reserve).inventoryOf() != null;
  }

  /** The model's balance that a reserve adds to. */
  public int poolOf(int reserve) {
    return pools.balance[reserve];
  }

  /** The units that a reserve's inventory has without reserves. */
  public double ownTarget(int reserve) {
    return plans == null ? 0 : plans.ownTarget[reserve];
  }

  private double value(int reserve) {
    return plans == null || !isOfGoods(reserve)
        ? 0
        : Math.max(0, plans.outlook.value[poolOf(reserve)]);
  }

  /** What a reserve's first unit costs a period, with any cost of holding it. */
  public double unitCost(int reserve) {
    Reserve own = reserves.get(reserve);
    return own.cost().linear().mean()
        + own.carryingRate() * value(reserve)
        + (isOfGoods(reserve) ? holdingCost(poolOf(reserve)) : 0);
  }

  public double quadraticCost(int reserve) {
    return reserves.get(reserve).cost().quadratic();
  }

  /** A period. */
  public double cost(int reserve, double units) {
    return (unitCost(reserve) + quadraticCost(reserve) * units) * units;
  }

  /** Over the window. */
  public double marginalCost(int reserve, double units) {
    return window * (unitCost(reserve) + 2 * quadraticCost(reserve) * units);
  }

  /** A typical number of units. */
  public double size(int reserve) {
    double limit = reserves.get(reserve).limit();
    double usual = scales.flowAt(poolOf(reserve));
    return limit > 0 ? Math.min(limit, usual) : usual;
  }

  /** A typical rent of a unit where it is scarce. */
  public double rentScale(int reserve) {
    return scales.priceAt(poolOf(reserve));
  }

  /** The model with so many units of each reserve held. */
  public Model holding(double[] units) {

    double[] values = new double[units.length];
    double[] targets = new double[units.length];
    Arrays.setAll(values, this::value);
    Arrays.setAll(targets, this::ownTarget);
    return places.holding(units, values, targets);
  }

  public String nameOf(int scenario) {
    return scenario == 0 ? Scenario.NORMAL : hazards.get(scenario - 1).id();
  }
}
