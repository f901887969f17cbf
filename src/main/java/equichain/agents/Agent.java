package equichain.agents;

import equichain.model.Internal;
import sim.engine.SimState;
import sim.engine.Steppable;

/** A firm, a market or a resource. Each step of it is its one move in a round. */
@Internal
@SuppressWarnings("serial") // MASON makes agents Serializable; nothing here stores them that way.
public abstract sealed class Agent implements Steppable
    permits FirmAgent, MarketAgent, ResourceAgent {
  /** In flow scales: far below any tolerance on the residual. */
  static final double ACCURACY = 1e-14;

  final Board board;

  /** Its object number in the network. */
  final int object;

  private final Play play;

  Agent(Board board, int object, Play play) {
    this.board = board;
    this.object = object;
    this.play = play;
  }

  @Override
  public final void step(SimState simulation) {
    play.move(this);
  }

  /** Takes up the board's present news. */
  abstract void readNews();

  /** Posts the offers and orders that are best at the channels' prices, given its inertia. */
  abstract void bestRespond();
}
