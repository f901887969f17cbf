package equichain.agents;

import equichain.economy.Structure;
import equichain.model.Internal;

/** A firm's goods in one period of a plan that no work of that period uses or adds to. */
@Internal
@SuppressWarnings("serial")
public final class StoreAgent extends Agent {
  private final Desk desk;

  StoreAgent(Board board, int balance, Play play) {
    super(board, balance, play);
    desk = new Desk(board, balance);
  }

  @Override
  void readNews() {
    desk.readNews();
  }

  @Override
  void bestRespond() {
    desk.readChannels();
    if (board.structure.kind[balance] == Structure.Kind.SINK) {
      desk.netAt(0);
      desk.post(0);
    } else {
      desk.post(desk.valueFor(0, desk.lastValue()));
    }
  }
}
