package equichain.study;

import equichain.agents.Population;
import equichain.agents.RoundMap;
import equichain.conditions.Conditions;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Monotonicity;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.simulation.Rehearsal;
import equichain.simulation.Simulation;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Experiments on other agents of the same model, once a run's opening has ended. The run's own are
 * only read. Effort is counted in rounds and never in time, so that results repeat exactly.
 */
final class Probe {
  /** In the numbers that agents remember. Up to here, every experiment is quick. */
  static final int SMALL = 400;

  /**
   * A larger model gets one application of the map for so many of its opening's rounds. One costs
   * as much as two or three rounds, with the sums that go with it.
   */
  private static final int ROUNDS_AN_APPLICATION = 40;

  private static final int APPLICATIONS_IF_THOROUGH = 40_000;
  private static final int MOST_ROUNDS_AHEAD = 4000;
  private static final int LEAST_ROUNDS_AHEAD = 400;

  /** In flow scales. */
  private static final double NUDGE = Tolerance.WORTH_A_WORD;

  private static final double FAR = 30 * NUDGE;

  private final Simulation run;
  private final Terms terms;
  private final Scales scales;
  private final Settings settings;
  private final int size;
  private final boolean thorough;
  private @Nullable RoundMap map;
  private @Nullable Stability stability;
  private @Nullable String note;

  /** The solver's equilibrium is null if that failed. */
  Probe(Simulation run, boolean settled, @Nullable State solved, boolean thorough) {
    this.run = run;
    this.thorough = thorough;
    terms = run.setup().normal();
    scales = run.setup().scales();
    settings = terms.network.model.simulation();
    size = RoundMap.sizeOf(run.agents());
    note = examine(settled, solved);
  }

  /** Returns why there is no stability, if there is none. */
  private @Nullable String examine(boolean settled, @Nullable State solved) {
    if (run.agents().drawsByChance()) {
      return "play draws by chance, so a round has no radius";
    }
    if (run.agents().adapts()) {
      return "the rule adapts as it is played, so a round has no radius"
          + (settings.rule() == Settings.Rule.BEST_RESPONSE
              ? "; fix simulation.inertia to get one"
              : "");
    }
    String tooSlow =
        "it was left out, as it would add over a tenth to the time of this run; run with --stability to get it";
    long applications =
        thorough || size <= SMALL ? APPLICATIONS_IF_THOROUGH : run.rounds() / ROUNDS_AN_APPLICATION;
    if (applications < 2 * Linearisation.OVERHEAD) {
      return tooSlow;
    }
    State point = settled || solved == null ? run.state() : solved;
    RoundMap round = new RoundMap(agentsAt(point.copy()), terms);
    double[] vector = round.vector();
    if (run.setup().ownRule() != null && !round.coverHiddenMemory()) {
      return "your rule draws by chance, adapts, or remembers over "
          + RoundMap.LONGEST_MEMORY
          + " rounds, so a round has no radius";
    }
    map = round;
    if (!settled && solved == null) {
      return "neither the agents nor the solver found an equilibrium";
    }
    Linearisation slopes =
        new Linearisation(round, settled ? round.vectorOf(run.agents()) : round.repeated(vector));
    boolean mayJump =
        run.setup().ownRule() != null
            || settings.rule().clearsAtOnce()
            || settings.rule() == Settings.Rule.TATONNEMENT;
    stability =
        slopes.find(
            settled ? Stability.Point.AGENTS : Stability.Point.SOLVER,
            settings.tolerance(),
            applications,
            mayJump);
    if (stability != null) {
      return null;
    }
    if (slopes.isTooSteep()) {
      return "a round is too steep at the equilibrium to measure; the step or inertia may not suit the units of all products";
    }
    return applications < APPLICATIONS_IF_THOROUGH
        ? tooSlow
        : "the search for the largest eigenvalue did not converge";
  }

  private Population agentsAt(State start) {
    return new Population(
        terms, scales, start, new RandomStreams(settings.seed(), 0), run.setup().ownRule(), false);
  }

  @Nullable Stability stability() {
    return stability;
  }

  @Nullable String note() {
    return note;
  }

  /** Empty where play cannot be taken up by other agents, or that would take too long. */
  Optional<LongRun> lookAhead() {
    if (map == null) {
      return Optional.empty();
    }
    int affordable =
        size <= SMALL
            ? SMALL * LEAST_ROUNDS_AHEAD / size
            : run.rounds() / ROUNDS_AN_APPLICATION / 3;
    int rounds = thorough ? MOST_ROUNDS_AHEAD : Math.min(MOST_ROUNDS_AHEAD, affordable);
    return rounds < LEAST_ROUNDS_AHEAD
        ? Optional.empty()
        : Optional.of(
            new LookAhead(map, map.vectorOf(run.agents()), new Conditions(terms, scales))
                .classify(rounds, settings.tolerance(), stability));
  }

  /** Stands in for the radius where a rule has none, so that a symmetric start hides no saddle. */
  boolean leavesWhenNudged() {
    if (stability != null
        || !(thorough || size <= SMALL)
        || Monotonicity.of(terms).verdict() == Monotonicity.Verdict.MONOTONE) {
      return false;
    }
    State rest = run.state();
    State nudged = rest.copy();
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < nudged.flow.length; i++) {
      nudged.flow[i] =
          Math.min(
              terms.costs.capacity[i],
              nudged.flow[i] + NUDGE * random.nextDouble() * scales.flowOf(i));
    }
    Rehearsal again = Rehearsal.by(agentsAt(nudged), terms, scales);
    return IntStream.range(0, terms.network.firmCount)
        .map(terms.network::activity)
        .anyMatch(
            work ->
                !(Math.abs(again.state().flow[work] - rest.flow[work])
                    <= FAR * scales.flowOf(work)));
  }
}
