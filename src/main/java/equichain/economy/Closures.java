package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;

/**
 * What can carry nothing at any price. A firm is cut off if it has no stock to sell, and either no
 * capacity or no open link in. A link is closed if it has no capacity or its seller is cut off.
 */
@Internal
public final class Closures {
  private final Terms terms;
  private final Network network;
  private final boolean[] cutOff;

  public Closures(Terms terms) {
    this.terms = terms;
    network = terms.network;
    cutOff = new boolean[network.firmCount];
    for (int firm : network.upstreamFirst) {
      boolean unsupplied = !network.produces(firm) && allClosed(network.incoming[firm]);
      cutOff[firm] = terms.stockLimit[firm] == 0 && (terms.firms.capacity[firm] == 0 || unsupplied);
    }
  }

  public boolean isCutOff(int firm) {
    return cutOff[firm];
  }

  public boolean isClosed(int link) {
    return cutOff[network.seller[link]] || terms.links.capacity[link] == 0;
  }

  public boolean allClosed(int[] links) {
    return Arrays.stream(links).allMatch(this::isClosed);
  }

  /** What a unit would be worth to a cut-off firm: the most that a buyer bids, less carriage. */
  public double bestBid(int firm, State seen) {
    double best = 0;
    for (int link : network.outgoing[firm]) {
      if (terms.links.capacity[link] > 0) {
        int market = network.marketOf(link);
        double bid =
            market < 0
                ? seen.inputValue[network.buyer[link]]
                : seen.price[market] - terms.buyerBase[link];
        best = Math.max(best, bid - terms.links.linear[link]);
      }
    }
    return best;
  }
}
