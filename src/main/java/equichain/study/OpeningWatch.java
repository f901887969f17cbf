package equichain.study;

import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.model.Internal;
import equichain.model.Settings;
import equichain.simulation.Episode;
import equichain.simulation.Observer;
import equichain.simulation.Simulation;
import equichain.study.LongRun.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.jspecify.annotations.Nullable;

/** Watches a run's opening, and finds its {@link Dynamics} when that ends. */
@Internal
public final class OpeningWatch implements Observer {
  /** Of the residual, in the later half of the rounds. */
  private static final int MOST_SAMPLES = 256;

  /** On a large model a residual costs about as much as a round. */
  private static final int LEAST_STRIDE_IF_LARGE = 11;

  private record Moments(Followed of, Mean mean, StandardDeviation spread) {}

  private final List<String> follow;
  private final boolean thorough;
  private final List<Moments> moments = new ArrayList<>();
  private @Nullable Orbit orbit;
  private @Nullable Trend trend;
  private @Nullable State solved;
  private @Nullable Dynamics dynamics;
  private int stride = 1;

  /**
   * @param follow the ids for the orbit; empty for the usual ones
   * @param thorough whether a large model gets all the time that it needs
   */
  public OpeningWatch(List<String> follow, boolean thorough) {
    this.follow = follow;
    this.thorough = thorough;
  }

  public Dynamics dynamics() {
    return Objects.requireNonNull(dynamics, "the opening has not ended");
  }

  /** Whether the user chose whom to follow. */
  public boolean followsChosen() {
    return !follow.isEmpty();
  }

  public Orbit orbit() {
    return Objects.requireNonNull(orbit, "the opening has not begun");
  }

  /**
   * Takes the solver's equilibrium before the first round, for a run that has no cross-check to
   * tell it. Returns what is known by then.
   */
  public Dynamics expect(Simulation simulation, @Nullable State equilibrium) {
    solved = equilibrium == null ? null : equilibrium.copy();
    Probe probe = new Probe(simulation, false, solved, thorough);
    return new Dynamics(probe.stability(), probe.note(), LongRun.of(null), false);
  }

  private static Settings settingsOf(Simulation simulation) {
    return simulation.problem().network.model.simulation();
  }

  @Override
  public void episodeBegan(Simulation simulation) {
    if (orbit == null) {
      orbit = new Orbit(Followed.in(simulation.problem().network, follow));
      orbit.add(simulation.problem(), simulation.state());
    }
  }

  @Override
  public void roundPlayed(Simulation simulation) {
    if (dynamics != null) {
      return;
    }
    orbit().add(simulation.problem(), simulation.state());
    int round = simulation.rounds();
    if (round <= settingsOf(simulation).maxRounds() / 2) {
      return;
    }
    Trend residuals = trend == null ? beginLaterHalf(simulation) : trend;
    if (round % stride == 0) {
      residuals.add(round, simulation.residual());
    }
    for (Moments one : moments) {
      double value = one.of().chosen(simulation.problem(), simulation.state());
      one.mean().increment(value);
      one.spread().increment(value);
    }
  }

  private Trend beginLaterHalf(Simulation simulation) {
    int most = settingsOf(simulation).maxRounds();
    boolean large = simulation.state().flow.length > Probe.SMALL;
    // Odd, so that it meets both sides of a swing.
    stride = Math.max(large ? LEAST_STRIDE_IF_LARGE : 1, most / 2 / MOST_SAMPLES) | 1;
    Network network = simulation.problem().network;
    if (simulation.agents().drawsByChance()) {
      for (int agent = 0; agent < network.agentCount(); agent++) {
        moments.add(new Moments(new Followed(network, agent), new Mean(), new StandardDeviation()));
      }
    }
    trend = new Trend(most / 2, most);
    return trend;
  }

  @Override
  public void solverAnswered(Problem problem, State answer) {
    if (dynamics == null) {
      solved = answer.copy();
      orbit().markEquilibrium(problem, answer);
    }
  }

  @Override
  public void episodeEnded(Simulation simulation, Episode episode) {
    if (dynamics != null) {
      return;
    }
    if (simulation.setup().engine() != null) {
      dynamics =
          new Dynamics(
              null, "the engine was the solver, which plays no rounds", LongRun.of(null), false);
      return;
    }
    boolean settled = episode.status() == Episode.Status.SETTLED;
    Probe probe = new Probe(simulation, settled, solved, thorough);
    LongRun longRun =
        switch (episode.status()) {
          case SETTLED -> LongRun.of(Behaviour.SETTLES);
          case DIVERGED -> LongRun.of(Behaviour.DIVERGES);
          case CYCLE -> new LongRun(Behaviour.CYCLE, null, null, episode.cycleLength(), List.of());
          case UNSETTLED, INTERRUPTED -> probe.lookAhead().orElseGet(() -> byTrend(simulation));
        };
    dynamics =
        new Dynamics(probe.stability(), probe.note(), longRun, settled && probe.leavesWhenNudged());
  }

  /** From the rounds that were played, where no others can be. */
  private LongRun byTrend(Simulation simulation) {
    Trend seen = Objects.requireNonNull(trend);
    Problem problem = simulation.problem();
    Settings settings = settingsOf(simulation);
    boolean adapts = simulation.agents().adapts();
    boolean errs = problem.network.model.firms().stream().anyMatch(firm -> firm.play().noise() > 0);
    boolean falls =
        moments.isEmpty()
            ? (seen.falls() && (seen.isMarked() || seen.isEven() || adapts))
                || (adapts && seen.hasHalved())
            : seen.falls() && (adapts || seen.hasHalved());
    if (!errs && falls) {
      boolean averages = adapts && settings.rule().clearsAtOnce();
      return LongRun.slow(
          averages
              ? seen.roundsByPowerTo(settings.tolerance())
              : seen.roundsTo(settings.tolerance()));
    }
    if (moments.isEmpty() || (!errs && adapts)) {
      return LongRun.of(null);
    }
    State equilibrium = solved;
    return new LongRun(
        Behaviour.NOISY,
        null,
        null,
        null,
        moments.stream()
            .map(
                one ->
                    new LongRun.Fluctuation(
                        one.of().id(),
                        equilibrium == null ? null : one.of().chosen(problem, equilibrium),
                        one.mean().getResult(),
                        one.spread().getResult()))
            .toList());
  }
}
