package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The agents and links that one part passes on its way to the markets, whether they trade or not.
 */
@Internal
public final class Trail {
  private final Network network;

  /** By object. */
  private final BitSet reached = new BitSet();

  private Trail(Network network) {
    this.network = network;
  }

  /** All that depends on a firm or resource. For a market, all that it depends on. */
  public static Trail of(Network network, int agent) {
    Trail trail = new Trail(network);
    if (network.isResource(agent)) {
      trail.reached.set(agent);
      trail.follow(IntStream.of(Loads.usersOf(network, agent)), true);
    } else {
      trail.follow(IntStream.of(agent), !network.isMarket(agent));
    }
    return trail;
  }

  /** The links that carry a product, their sellers, and all that depends on them. */
  public static Trail ofProduct(Network network, String product) {
    Trail trail = new Trail(network);
    trail.follow(
        IntStream.range(0, network.linkCount)
            .filter(link -> network.products.carriedBy(link).equals(product))
            .map(link -> network.agentCount() + link),
        true);
    return trail;
  }

  private void follow(IntStream starts, boolean downstream) {
    Deque<Integer> waiting = new ArrayDeque<>(starts.boxed().toList());
    while (!waiting.isEmpty()) {
      int object = waiting.remove();
      if (reached.get(object)) {
        continue;
      }
      reached.set(object);
      if (network.isLink(object)) {
        waiting.add((downstream ? network.buyer : network.seller)[network.activity(object)]);
      } else if (!downstream || !network.isMarket(object)) {
        for (int link : (downstream ? network.outgoing : network.incoming)[object]) {
          waiting.add(network.agentCount() + link);
        }
      }
    }
    // A link that the trail starts with needs its seller, but not the seller's other links.
    for (int link = 0; link < network.linkCount; link++) {
      if (reached.get(network.agentCount() + link)) {
        reached.set(network.seller[link]);
      }
    }
  }

  /** Whether a firm, market, link or resource is on the trail. */
  public boolean has(int object) {
    return reached.get(object);
  }

  /** Its firms, markets and resources, as objects. */
  public int[] agents() {
    return reached.stream().filter(object -> !network.isLink(object)).toArray();
  }

  /** Its markets, as objects. */
  public int[] markets() {
    return reached.stream().filter(network::isMarket).toArray();
  }
}
