package equichain.agents;

import equichain.model.Internal;
import java.util.List;

/**
 * A resource. It posts the lowest price at which what it grants its users fits its capacity. A
 * closed one posts the most that any user would pay for a unit.
 */
@Internal
@SuppressWarnings("serial")
public final class ResourceAgent extends Agent {
  private final Side grants;

  ResourceAgent(Board board, int balance, Play play) {
    super(board, balance, play);
    List<Channels.Claim> claims = board.channels.claimsOn(balance);
    grants =
        new Side(
            board,
            balance,
            claims.stream().mapToInt(Channels.Claim::activity).toArray(),
            claims.stream().mapToInt(Channels.Claim::channel).toArray(),
            true);
  }

  @Override
  void readNews() {
    grants.readNews();
  }

  @Override
  void bestRespond() {
    double[] price = board.state.price;
    double capacity = board.news.economy().supply[balance];
    grants.readChannels();
    if (capacity > 0 && grants.totalAt(0) > capacity) {
      price[balance] = 0 - grants.pullFor(capacity, -price[balance], 0);
    } else {
      price[balance] = capacity > 0 ? 0 : board.news.closures().bestBid(balance, board.seen);
      grants.totalAt(0);
    }
    grants.post();
  }
}
