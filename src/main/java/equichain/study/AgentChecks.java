package equichain.study;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.RandomStreams;
import equichain.simulation.Episode;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Rehearsal;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The cross-checks of a run whose engine is the solver. Agents negotiate the opening again, an even
 * sample of the later episodes, and the one under which the most was lost. Let it observe the run,
 * and ask for {@link #checks} afterwards.
 */
@Internal
public final class AgentChecks implements Observer {
  private static final int LARGEST_SAMPLE = 8;

  /** Larger problems get a smaller sample, down to one. */
  private static final int ACTIVITIES_IN_SAMPLE = 20_000;

  /** In activities. */
  private static final int LARGEST_PLAN = 500_000;

  /** Of heap, for each activity of a plan that both engines hold. */
  private static final long BYTES = 2500;

  /** A cycle of seasons differs from its start in every period, so it takes far more rounds. */
  private static final int LARGEST_CYCLE = 20_000;

  /** What the engine found in an episode, which are numbered from 0. */
  private record Answer(
      int number, @Nullable Integer period, Problem problem, Scales scales, State state) {}

  private final RandomStreams streams;
  private final boolean mayUseThreads;
  private final List<Answer> sample = new ArrayList<>();
  private final Map<Integer, Check> failures = new TreeMap<>();
  private boolean failuresOnly;
  private int stride = 1;
  private int episodes;
  private @Nullable Answer current;
  private double currentLoss;
  private @Nullable Answer worst;
  private double worstLoss;

  /** The streams are the run's, from which agents draw their start and their order. */
  public AgentChecks(RandomStreams streams, boolean mayUseThreads) {
    this.streams = streams;
    this.mayUseThreads = mayUseThreads;
  }

  /** Makes it list only the episodes in which the solver failed. */
  AgentChecks ofFailuresOnly() {
    failuresOnly = true;
    return this;
  }

  @Override
  public void episodeEnded(Simulation simulation, Episode episode) {
    int number = episodes++;
    currentLoss = 0;
    if (episode.status() != Episode.Status.SETTLED) {
      current = null;
      failures.put(
          number,
          new Check(episode.lastPeriod(), Verdict.UNCHECKED, null, Double.NaN, null, false));
      return;
    }
    if (failuresOnly || isTooLarge(simulation.problem())) {
      current = null;
      return;
    }
    current =
        new Answer(
            number,
            episode.lastPeriod(),
            simulation.problem(),
            simulation.scales(),
            simulation.state());
    if (isSampled(number)) {
      sample.add(current);
    }
    int room =
        Math.max(
            1,
            Math.min(
                LARGEST_SAMPLE,
                ACTIVITIES_IN_SAMPLE / Math.max(1, simulation.state().flow.length)));
    while (sample.stream().filter(answer -> answer.number() > 0).count() > room) {
      // Odd, so that it does not keep to the starts of events and miss their ends.
      stride *= 3;
      sample.removeIf(answer -> !isSampled(answer.number()));
    }
  }

  /**
   * Whether agents would take minutes over it, where the solver takes seconds, or fill the heap.
   */
  public static boolean isTooLarge(Problem problem) {
    long most =
        Math.min(
            problem.underliesPlans() ? LARGEST_CYCLE : LARGEST_PLAN,
            Runtime.getRuntime().maxMemory() / BYTES);
    return problem.hasNearTies() && problem.economy.structure.activityCount > most;
  }

  private boolean isSampled(int number) {
    return number == 0 || (number - 1) % stride == 0;
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    currentLoss += Math.abs(totals.money().loss());
    if (current != null && currentLoss > worstLoss) {
      worst = current;
      worstLoss = currentLoss;
    }
  }

  /** Lets the agents play. In the episodes' order, with one for each in which the solver failed. */
  public List<Check> checks() {
    Map<Integer, Check> all = new TreeMap<>(failures);
    List<Answer> chosen = new ArrayList<>(sample);
    if (worst != null) {
      chosen.add(worst);
    }
    for (Answer answer : chosen) {
      all.computeIfAbsent(
          answer.number(),
          unused -> check(answer.period(), answer.problem(), answer.scales(), answer.state()));
    }
    return List.copyOf(all.values());
  }

  /** Lets agents negotiate one problem, and judges their state and the engine's answer alike. */
  public Check check(@Nullable Integer period, Problem problem, Scales scales, State answer) {
    Rehearsal agents = Rehearsal.of(problem, scales, streams, mayUseThreads);
    CrossCheck judge = new CrossCheck(problem, scales, null);
    Check ofAgents = judge.judge(period, agents.settled(), agents.state());
    Check ofEngine = judge.judge(period, true, answer);
    return ofEngine.verdict() == Verdict.MISMATCH
            || (ofEngine.verdict() == Verdict.OTHER_EQUILIBRIUM
                && ofAgents.verdict() == Verdict.MATCH)
        ? ofEngine
        : ofAgents;
  }
}
