package equichain.equilibrium;

import equichain.accounts.ReserveAccounts;
import equichain.conditions.ReserveJudge;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.economy.scenario.Case;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.Hazard;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Internal;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a reserve game's equilibrium by cutting planes (Van Slyke and Wets, 1969). It solves every
 * scenario at some reserves, lets a {@link ReserveSearch} choose the next on all that it has
 * learnt, and goes on until the scenarios turn out as foreseen. Rents jump where capacity just
 * meets a fixed demand, and the search mixes the prices on both sides of such a jump.
 */
@Internal
public final class ReserveSolver implements ReserveAccounts.Chooser {
  public static final int DIGITS = 12;

  /** What the judge may find in a solved game. Rents on curved costs are known to about this. */
  public static final double TOLERANCE = Tolerance.SAME_STATE;

  private static final int MOST_ITERATIONS = 300;

  /**
   * Once the cuts are as good as rounding allows, so many more iterations may better the answer.
   */
  private static final int MOST_POLISHING = 30;

  /** In typical sizes. A reserve that comes near its ceiling gets one this many times as high. */
  private static final double FIRST_CEILING = 4;

  /** In typical sums of money. A reserve's error can be the root of the last, on curved costs. */
  private static final double FIRST_BARRIER = 10;

  private static final double LAST_BARRIER = 1e-13;

  /** A search goes down to this share of the cuts' error. Stopping early keeps it from straying. */
  private static final double BARRIER_OF_AN_ERROR = 0.01;

  /** In typical sizes: how far from the answer the scenarios are solved again, in turn. */
  private static final double[] PROBES = {1e-3, 1e-4, 1e-5, 1e-6, 1e-6};

  private final ReserveGame game;
  private final ReserveAccounts accounts;
  private final IntConsumer progress;
  private final double[] sizes;
  private final double money;

  /** The progress takes the digits that the answer has so far, from 0 to {@link #DIGITS}. */
  public ReserveSolver(ReserveGame game, IntConsumer progress) {
    this.game = game;
    this.progress = progress;
    accounts = new ReserveAccounts(game);
    sizes = IntStream.range(0, game.reserves.size()).mapToDouble(game::size).toArray();
    money =
        IntStream.range(0, sizes.length)
            .mapToDouble(r -> sizes[r] * game.rentScale(r))
            .max()
            .orElseThrow();
  }

  public Choice solve() {
    return accounts.settle(this, new double[sizes.length]);
  }

  @Override
  public State usualTrade(Problem problem, Scales scales) {
    Equilibrium found = Equilibrium.of(problem, scales, SolverSettings.DEFAULT, null);
    if (!found.isSolved()) {
      throw new UnsolvedScenario(game.nameOf(0));
    }
    return found.state();
  }

  /** By scenario, with so many units of each reserve, whether or not anyone would choose them. */
  public List<ReserveAccounts.Worth> worthsWith(double[] units) {
    if (game.model.isInTime()) {
      game.strike(accounts.usualState(this, units));
    }
    return game.inEach(own -> accounts.worth(own, solve(own, units, null), units));
  }

  private State solve(Case own, double[] units, @Nullable State near) {
    State state = CaseSolver.solve(own, units, sizes, near);
    if (state == null) {
      throw new UnsolvedScenario(game.nameOf(own.number));
    }
    return state;
  }

  /** The solver found no equilibrium of trade in a scenario. */
  @Internal
  @SuppressWarnings("serial")
  public static final class UnsolvedScenario extends RuntimeException {
    UnsolvedScenario(String name) {
      super(
          "the solver found no equilibrium in the scenario "
              + Spelling.quote(name)
              + ", so no reserves could be chosen");
    }
  }

  @Override
  public Choice choose(double[] start) {
    List<Cuts> cuts = Stream.generate(() -> new Cuts(game)).limit(game.scenarioCount()).toList();
    double[] ceilings = new double[sizes.length];
    Arrays.setAll(ceilings, r -> ceiling(r, FIRST_CEILING * Math.max(start[r], ampleUnits(r))));
    learn(cuts, start);
    double lastBarrier = LAST_BARRIER * money;
    // A few cuts describe a linear scenario exactly, so the search may trust them from the start.
    boolean isLinear = game.isLinearProgramme();
    double barrier = isLinear ? lastBarrier : BARRIER_OF_AN_ERROR * money;
    ReserveJudge judge = new ReserveJudge(game);
    Choice best = null;
    double leastFlaw = Double.POSITIVE_INFINITY;
    int polishing = 0;
    for (int iteration = 1; ; iteration++) {
      ReserveSearch search = new ReserveSearch(game, cuts, ceilings, FIRST_BARRIER * money);
      search.descendTo(barrier);
      double[] units = barrier == lastBarrier ? withinLimits(search.units()) : search.units();
      boolean raised = raise(ceilings, units);
      boolean isLast = iteration == MOST_ITERATIONS;
      double error = learn(cuts, units);
      progress.accept((int) Math.max(0, Math.min(DIGITS, -Math.log10(error / money))));
      if ((barrier == lastBarrier && !raised && cuts.stream().noneMatch(own -> own.wasNews))
          || isLast) {
        Choice choice =
            new Choice(
                units,
                cuts.stream().map(own -> Objects.requireNonNull(own.trade)).toList(),
                search.weights(),
                search.landPrices(),
                true,
                iteration);
        double flaw = judge.of(choice, accounts.profits(choice)).flaw();
        if (best == null || flaw < leastFlaw) {
          best = choice;
          leastFlaw = flaw;
        }
        if (leastFlaw <= (isLinear ? TOLERANCE : TOLERANCE / 100)
            || ++polishing == MOST_POLISHING
            || isLast) {
          return leastFlaw <= TOLERANCE ? best : best.unsettled();
        }
        if (leastFlaw > TOLERANCE / 10) {
          learnAround(cuts, units, polishing);
        }
      }
      barrier =
          error <= Tolerance.FINE_DUST * money
              ? lastBarrier
              : Math.min(barrier, BARRIER_OF_AN_ERROR * error);
    }
  }

  /**
   * Renews the cuts on both sides of the answer. Old ones can place a jump in a rent a little off.
   */
  private void learnAround(List<Cuts> cuts, double[] units, int attempt) {
    SplittableRandom random = new SplittableRandom(attempt);
    double distance = PROBES[(attempt - 1) % PROBES.length];
    double[] step = new double[units.length];
    Arrays.setAll(step, r -> distance * sizes[r] * random.nextDouble(-1, 1));
    for (int side : new int[] {-1, 1}) {
      double[] near = new double[units.length];
      Arrays.setAll(near, r -> Math.max(0, units[r] + side * step[r]));
      learn(cuts, near);
    }
  }

  /** Goods have to last through an event. */
  private double ampleUnits(int reserve) {
    int longest = game.hazards.stream().mapToInt(Hazard::duration).reduce(1, Math::max);
    return sizes[reserve] * (game.isOfGoods(reserve) ? longest : 1);
  }

  private double ceiling(int reserve, double wished) {
    return Math.max(
        Tolerance.ROUNDING * sizes[reserve], Math.min(wished, game.reserves.get(reserve).limit()));
  }

  /**
   * Returns whether any was raised. A reserve that earns nothing more is not drawn to its ceiling.
   */
  private boolean raise(double[] ceilings, double[] units) {
    double[] before = ceilings.clone();
    Arrays.setAll(
        ceilings,
        r -> units[r] > 0.9 * ceilings[r] ? ceiling(r, FIRST_CEILING * ceilings[r]) : ceilings[r]);
    return !Arrays.equals(before, ceilings);
  }

  private double[] withinLimits(double[] units) {
    double[] kept = new double[units.length];
    for (int r = 0; r < kept.length; r++) {
      double limit = game.reserves.get(r).limit();
      // The barrier holds a reserve that does not pay at about its own worth, so cheap ones stay
      // higher.
      boolean isHeldUp = units[r] * game.marginalCost(r, 0) < 10 * LAST_BARRIER * money;
      double dust = (isHeldUp ? Tolerance.SAME_STATE : Tolerance.FINE_DUST) * sizes[r];
      kept[r] = units[r] < dust ? 0 : units[r] > limit - dust ? limit : units[r];
    }
    return kept;
  }

  /**
   * Solves every scenario, and adds a cut to each. Returns the most by which their cuts were off.
   */
  private double learn(List<Cuts> cuts, double[] units) {
    Case first = game.scenario(0);
    double error = learn(cuts.get(0), first, units, null);
    State usual = cuts.get(0).last(first);
    return Collections.max(
        game.inEach(
            own -> own.number == 0 ? error : learn(cuts.get(own.number), own, units, usual)));
  }

  private double learn(Cuts cuts, Case own, double[] units, @Nullable State usual) {
    State state = solve(own, units, cuts.last(own));
    double[] profits = {};
    if (game.hasAverseHolders()) {
      // These holders go by their profits, which must not depend on where open prices stop.
      state = accounts.withPricesSettled(own, state, usual, new BitSet());
      profits = game.isCertain(own.number) ? profits : accounts.worth(own, state, units).profits();
    }
    return cuts.add(own, units, state, profits, Tolerance.SOLVER * money);
  }
}
