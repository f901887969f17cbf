package equichain.economy;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/**
 * Sorts the firms from upstream to downstream. Firms that supply one another, however indirectly,
 * form a <em>ring</em> and stay together, in the order in which outside supplies reach them.
 */
final class FirmOrder {
  final int[] upstreamFirst;
  final int[] rank;
  final int[] tier;

  /** By firm: its ring, by the number of one member. A firm on no cycle is a ring of its own. */
  final int[] ring;

  private final Network network;
  private int placed;

  FirmOrder(Network network) {
    this.network = network;
    upstreamFirst = new int[network.firmCount];
    rank = new int[network.firmCount];
    tier = new int[network.firmCount];
    ring = IntStream.range(0, network.firmCount).toArray();
    sort();
    if (placed < network.firmCount) {
      findRings();
      sort();
    }
  }

  /** Kahn's algorithm, on whole rings. */
  private void sort() {
    int[][] members = Indices.byKey(ring, ring.length);
    int[] waiting = new int[ring.length];
    for (int link = 0; link < network.linkCount; link++) {
      if (network.marketOf(link) < 0 && ring[network.seller[link]] != ring[network.buyer[link]]) {
        waiting[ring[network.buyer[link]]]++;
      }
    }
    placed = 0;
    Arrays.fill(tier, 0);
    Arrays.fill(rank, Integer.MAX_VALUE);
    for (int firm = 0; firm < ring.length; firm++) {
      if (ring[firm] == firm && waiting[firm] == 0) {
        placeRing(members[firm]);
      }
    }
    for (int done = 0; done < placed; done++) {
      int firm = upstreamFirst[done];
      for (int link : network.outgoing[firm]) {
        int next = network.buyer[link];
        if (next < ring.length && ring[next] != ring[firm]) {
          tier[next] = Math.max(tier[next], tier[firm] + 1);
          if (--waiting[ring[next]] == 0) {
            placeRing(members[ring[next]]);
          }
        }
      }
    }
  }

  private void placeRing(int[] members) {
    int first = placed;
    for (int firm : members) {
      if (tier[firm] > 0) {
        place(firm);
      }
    }
    if (placed == first) {
      place(members[0]);
    }
    for (int done = first; done < placed && members.length > 1; done++) {
      int firm = upstreamFirst[done];
      for (int link : network.outgoing[firm]) {
        int next = network.buyer[link];
        if (next < ring.length && ring[next] == ring[firm] && rank[next] == Integer.MAX_VALUE) {
          tier[next] = tier[firm] + 1;
          place(next);
        }
      }
    }
  }

  private void place(int firm) {
    rank[firm] = placed;
    upstreamFirst[placed++] = firm;
  }

  /** Only the firms that sorting left over can lie on a cycle. */
  private void findRings() {
    Graph<Integer, DefaultEdge> rest = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (int link = 0; link < network.linkCount; link++) {
      if (network.marketOf(link) < 0 && rank[network.seller[link]] == Integer.MAX_VALUE) {
        rest.addVertex(network.seller[link]);
        rest.addVertex(network.buyer[link]);
        rest.addEdge(network.seller[link], network.buyer[link]);
      }
    }
    for (Set<Integer> members :
        new KosarajuStrongConnectivityInspector<>(rest).stronglyConnectedSets()) {
      int first = Collections.min(members);
      members.forEach(firm -> ring[firm] = first);
    }
  }
}
