package equichain.agents;

import equichain.economy.State;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;
import sim.engine.Steppable;

/** A rule by which the agents of one part revise their decisions, round after round. */
interface Play {
  /** Called for each agent, before all else. */
  default void enrol(Agent agent) {}

  /** What MASON steps for one firm, market or resource, given its agent in each period. */
  default Steppable playerOf(Agent[] periods) {
    // A Sequence that MASON makes from a collection, rather than an array, steps nothing.
    return periods.length == 1 ? periods[0] : new Sequence(periods);
  }

  /** Called when the board has new terms, and once before the first round. */
  void termsChanged();

  void beginRound();

  void move(Agent agent);

  /** Called after an agent's turn, whether or not it moved. */
  default void afterMove(Agent agent) {}

  void endRound();

  /** What the rule remembers beyond the state. */
  default List<Remembered> memory() {
    return List.of();
  }

  /** Whether equal states and memories lead to equal futures. */
  default boolean isStationary() {
    return true;
  }

  /** Whether a round depends on more than the state and the memory, chance aside. */
  default boolean adapts() {
    return !isStationary();
  }

  default boolean drawsByChance() {
    return false;
  }

  /** Whether agents at an equilibrium would stay within so many scales of it. */
  default boolean mayRest(double tolerance) {
    return true;
  }

  /** The state that a firm replies to, where that is not what the board shows. */
  default @Nullable State ownViewOf(int firm) {
    return null;
  }
}
