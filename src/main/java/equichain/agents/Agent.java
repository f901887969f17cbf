package equichain.agents;

import equichain.model.Internal;
import sim.engine.SimState;
import sim.engine.Steppable;

/** A firm or a market. Each step of it is its one move in a round. */
@Internal
@SuppressWarnings("serial") // MASON makes agents Serializable; nothing here stores them that way.
public abstract sealed class Agent implements Steppable permits FirmAgent, MarketAgent {
  final Board board;

  /** Its object number: firms first, then markets. */
  final int number;

  private final Play play;

  Agent(Board board, int number, Play play) {
    this.board = board;
    this.number = number;
    this.play = play;
  }

  @Override
  public final void step(SimState simulation) {
    play.move(this);
  }

  /** Takes up the board's present terms. */
  abstract void readTerms();

  /** Posts the offers and orders that are best at the links' prices, given its inertia. */
  abstract void bestRespond();
}
