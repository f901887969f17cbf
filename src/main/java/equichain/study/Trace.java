package equichain.study;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.simulation.Simulation;
import java.util.function.Consumer;

/**
 * Measures rounds. A measurement costs as much as many rounds, so an episode has its first rounds
 * all measured and later ones ever more sparsely, and always its last. How many count as first
 * falls with the size of the network and the length of the trace, never with the time taken.
 */
final class Trace {
  private static final int MOST_FIRST_ROUNDS = 1000;
  private static final int LINKS_TIMES_FIRST_ROUNDS = 200_000;
  private static final int EPISODES_AT_FULL_DETAIL = 10;

  private final Consumer<TracePoint> receiver;

  private int firstRounds;
  private int points;
  private int episode = -1;
  private int lastRound;

  Trace(Consumer<TracePoint> receiver) {
    this.receiver = receiver;
  }

  void beginEpisode(Problem problem) {
    int links = problem.economy.structure.linkCount;
    firstRounds =
        Math.max(1, Math.min(MOST_FIRST_ROUNDS, LINKS_TIMES_FIRST_ROUNDS / Math.max(1, links)));
    episode++;
    lastRound = 0;
  }

  boolean wants(int round) {
    int halvings = Math.min(30, points / (EPISODES_AT_FULL_DETAIL * firstRounds));
    return round - lastRound >= lastRound / Math.max(1, firstRounds >> halvings);
  }

  void measure(Simulation simulation, CrossCheck check) {
    if (simulation.rounds() > lastRound) {
      lastRound = simulation.rounds();
      points++;
      State state = simulation.state();
      receiver.accept(
          new TracePoint(
              episode,
              simulation.period(),
              lastRound,
              simulation.residual(),
              check.distance(state),
              check.regret(state).amount()));
    }
  }
}
