package equichain.agents;

import equichain.model.Internal;
import equichain.model.Tolerance;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * A firm, a market or a resource in one period. Each step of it is its one move in a round. In a
 * plan, the MASON agent is the sequence of all of its periods.
 */
@Internal
@SuppressWarnings("serial") // MASON makes agents Serializable; nothing here stores them that way.
public abstract sealed class Agent implements Steppable
    permits FirmAgent, MarketAgent, MixAgent, ResourceAgent, StoreAgent {
  /** In flow scales: far below any tolerance on the residual. */
  static final double ACCURACY = Tolerance.ARITHMETIC;

  final Board board;

  /** The balance whose price it sets; for a firm, its product's. */
  final int balance;

  private final Play play;

  Agent(Board board, int balance, Play play) {
    this.board = board;
    this.balance = balance;
    this.play = play;
  }

  @Override
  public final void step(SimState simulation) {
    play.move(this);
    play.afterMove(this);
  }

  /** Takes up the board's present news. */
  abstract void readNews();

  /** Posts the offers and orders that are best at the channels' prices, given its inertia. */
  abstract void bestRespond();
}
