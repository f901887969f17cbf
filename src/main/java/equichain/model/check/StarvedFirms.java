package equichain.model.check;

import equichain.model.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Finds what can never get goods. Every firm counts as working until it is shown to lack an input,
 * since recipes that yield more than they use need no outside source.
 */
final class StarvedFirms {
  /** An empty ring may starve the source of another. So many in a row are followed. */
  private static final int PASSES = 10;

  private final Topology network;
  private final Needs needs;
  private final boolean[] idle;
  private final int[] workingLinks;
  private final List<List<Integer>> emptyRings = new ArrayList<>();

  StarvedFirms(Topology network, Needs needs) {
    this.network = network;
    this.needs = needs;
    idle = new boolean[network.firms.size()];
    workingLinks = new int[needs.count()];
    for (int link = 0; link < network.links.size(); link++) {
      if (network.buyer[link] >= 0 && works(link)) {
        workingLinks[needs.metBy(link)]++;
      }
    }
    for (int firm = 0; firm < idle.length; firm++) {
      boolean stopped = network.firmLimit(firm) == 0;
      for (int need = needs.first(firm); need < needs.end(firm); need++) {
        stopped |= workingLinks[need] == 0;
      }
      if (stopped) {
        stop(firm);
      }
    }
    boolean found = network.hasCycle();
    for (int pass = 0; found && pass < PASSES; pass++) {
      found = stopEmptyRings();
    }
  }

  /** By firm: whether links, open or not, lead from it to a market. */
  static boolean[] leadsToMarket(Topology network) {
    boolean[] leads = new boolean[network.firms.size()];
    Deque<Integer> found = new ArrayDeque<>();
    for (int link = 0; link < network.links.size(); link++) {
      if (network.market[link] >= 0) {
        mark(network.seller[link], leads, found);
      }
    }
    while (!found.isEmpty()) {
      int firm = found.remove();
      for (int link = network.firstPurchase[firm]; link >= 0; link = network.nextPurchase[link]) {
        mark(network.seller[link], leads, found);
      }
    }
    return leads;
  }

  /** One step of a search: queues a position unless it has been before. */
  static void mark(int position, boolean[] marked, Deque<Integer> pending) {
    if (!marked[position]) {
      marked[position] = true;
      pending.add(position);
    }
  }

  /** Rings of resellers that nothing enters, each as its links in order. */
  List<List<Integer>> emptyRings() {
    return emptyRings;
  }

  /** By market: whether goods may reach it. */
  boolean[] markets() {
    boolean[] reached = new boolean[network.markets.size()];
    for (int link = 0; link < network.links.size(); link++) {
      if (network.market[link] >= 0 && works(link)) {
        reached[network.market[link]] = true;
      }
    }
    return reached;
  }

  private boolean works(int link) {
    return !idle[network.seller[link]] && network.linkLimit(link) > 0;
  }

  /** Stops a firm, and all that are left without an input by that. */
  private void stop(int start) {
    Deque<Integer> stopped = new ArrayDeque<>();
    mark(start, idle, stopped);
    while (!stopped.isEmpty()) {
      int firm = stopped.remove();
      for (int link = network.firstSale[firm]; link >= 0; link = network.nextSale[link]) {
        if (network.buyer[link] >= 0
            && network.linkLimit(link) > 0
            && --workingLinks[needs.metBy(link)] == 0) {
          mark(network.buyer[link], idle, stopped);
        }
      }
    }
  }

  /** Stops the resellers that only other resellers supply, and says whether there were any. */
  private boolean stopEmptyRings() {
    boolean[] supplied = new boolean[idle.length];
    Deque<Integer> found = new ArrayDeque<>();
    for (int firm = 0; firm < idle.length; firm++) {
      if (!needs.onlyPassesOn(firm)) {
        mark(firm, supplied, found);
      }
    }
    while (!found.isEmpty()) {
      int firm = found.remove();
      for (int link = network.firstSale[firm]; link >= 0; link = network.nextSale[link]) {
        if (network.buyer[link] >= 0 && works(link)) {
          mark(network.buyer[link], supplied, found);
        }
      }
    }
    int[] purchase = Topology.filled(idle.length);
    for (int link = 0; link < network.links.size(); link++) {
      int buyer = network.buyer[link];
      if (buyer >= 0 && !supplied[buyer] && works(link)) {
        purchase[buyer] = link;
      }
    }
    for (int firm = 0; firm < idle.length; firm++) {
      if (!supplied[firm]) {
        stop(firm);
      }
    }
    return emptyRings.addAll(network.cyclesAmong(purchase));
  }
}
