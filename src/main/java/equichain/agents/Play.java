package equichain.agents;

/** A rule by which all agents revise their decisions, round after round. */
interface Play {
  /** Called when the board has new terms, and once before the first round. */
  void termsChanged();

  void beginRound();

  void move(Agent agent);

  void endRound();

  /** Prices, and then flows, that the rule remembers beyond the state and that shape its future. */
  Population.Memory memory();

  /** Whether equal states and memories lead to equal futures. */
  default boolean isStationary() {
    return true;
  }
}
