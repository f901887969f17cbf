package equichain.agents;

import java.util.List;

/** A rule by which the agents of one part revise their decisions, round after round. */
interface Play {
  /** Called for each agent, before all else. */
  default void enrol(Agent agent) {}

  /** Called when the board has new terms, and once before the first round. */
  void termsChanged();

  void beginRound();

  void move(Agent agent);

  void endRound();

  /** What the rule remembers beyond the state. */
  default List<Remembered> memory() {
    return List.of();
  }

  /** Whether equal states and memories lead to equal futures. */
  default boolean isStationary() {
    return true;
  }
}
