package equichain.simulation;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.model.Internal;

/** Listens to a run. It may read the simulation, and must not change it. */
@Internal
public interface Observer {
  /** A disruption has become known, at its start or with notice before that. */
  default void eventKnown(Event event) {}

  /** A disruption has started; the next period trades under it. */
  default void eventStarted(Event event) {}

  /** The agents face new terms, the opening's among them, and have not yet moved. */
  default void episodeBegan(Simulation simulation) {}

  default void roundPlayed(Simulation simulation) {}

  /** The cross-check has solved what the agents are negotiating. */
  default void solverAnswered(Problem problem, State solved) {}

  /** An episode that failed ends a second time if the agents then settle or diverge after all. */
  default void episodeEnded(Simulation simulation, Episode episode) {}

  /** A period of the warm-up has closed. Its number is negative, and it counts for nothing. */
  default void warmUpClosed(Simulation simulation, PeriodTotals totals) {}

  default void periodClosed(Simulation simulation, PeriodTotals totals) {}
}
