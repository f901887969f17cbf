package equichain.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Who sells to whom, by position, in a network that may be faulty. It takes linear time and a few
 * integers a link, where a graph of objects would take more memory than the model.
 */
final class Topology {
  static final int NONE = -1;

  final List<Firm> firms;
  final List<Market> markets;
  final List<Link> links;
  final Map<String, Integer> firmPositions = new LinkedHashMap<>();
  final Map<String, Integer> marketPositions = new LinkedHashMap<>();

  /** For each link, the position of its seller, or NONE where that is no firm. */
  final int[] seller;

  /** For each link, the position of the firm that buys, or NONE. */
  final int[] buyer;

  /** For each link, the position of the market that buys, or NONE. */
  final int[] market;

  /** For each firm, one link on which it buys, or NONE for a producer. */
  private final int[] firstPurchase;

  private final int[] nextPurchase;

  /** The links, each after all those into its seller. Those on or past a cycle are missing. */
  final int[] downstream;

  private final int[] unplacedPurchases;

  Topology(List<Firm> firms, List<Market> markets, List<Link> links) {
    this.firms = firms;
    this.markets = markets;
    this.links = links;
    for (int i = 0; i < firms.size(); i++) {
      firmPositions.putIfAbsent(firms.get(i).id(), i);
    }
    for (int i = 0; i < markets.size(); i++) {
      marketPositions.putIfAbsent(markets.get(i).id(), i);
    }
    seller = new int[links.size()];
    buyer = new int[links.size()];
    market = new int[links.size()];
    firstPurchase = filled(firms.size());
    nextPurchase = new int[links.size()];
    unplacedPurchases = new int[firms.size()];
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      seller[i] = firmPositions.getOrDefault(link.from(), NONE);
      buyer[i] = firmPositions.getOrDefault(link.to(), NONE);
      market[i] = buyer[i] == NONE ? marketPositions.getOrDefault(link.to(), NONE) : NONE;
      if (seller[i] != NONE && buyer[i] != NONE) {
        nextPurchase[i] = firstPurchase[buyer[i]];
        firstPurchase[buyer[i]] = i;
        unplacedPurchases[buyer[i]]++;
      }
    }
    downstream = sortLinks();
  }

  static int[] filled(int size) {
    int[] positions = new int[size];
    Arrays.fill(positions, NONE);
    return positions;
  }

  boolean isProducer(int firm) {
    return firstPurchase[firm] == NONE;
  }

  /** Kahn's algorithm. */
  private int[] sortLinks() {
    int[] firstSale = filled(firms.size());
    int[] nextSale = new int[links.size()];
    for (int link = links.size() - 1; link >= 0; link--) {
      if (seller[link] != NONE) {
        nextSale[link] = firstSale[seller[link]];
        firstSale[seller[link]] = link;
      }
    }
    int[] ready = new int[firms.size()];
    int readyCount = 0;
    for (int firm = 0; firm < firms.size(); firm++) {
      if (isProducer(firm)) {
        ready[readyCount++] = firm;
      }
    }
    int[] sorted = new int[links.size()];
    int sortedCount = 0;
    for (int next = 0; next < readyCount; next++) {
      for (int link = firstSale[ready[next]]; link != NONE; link = nextSale[link]) {
        sorted[sortedCount++] = link;
        if (buyer[link] != NONE && --unplacedPurchases[buyer[link]] == 0) {
          ready[readyCount++] = buyer[link];
        }
      }
    }
    return Arrays.copyOf(sorted, sortedCount);
  }

  /** Cycles that share no firm, each as its links in order; at least one if there is any. */
  List<List<Integer>> cycles() {
    List<List<Integer>> cycles = new ArrayList<>();
    int[] walkOf = filled(firms.size());
    int[] linkTaken = new int[firms.size()];
    for (int start = 0; start < firms.size(); start++) {
      // A firm that sorting did not reach buys from another such, so walking back must loop.
      int firm = start;
      while (unplacedPurchases[firm] > 0 && walkOf[firm] == NONE) {
        int link = firstPurchase[firm];
        while (unplacedPurchases[seller[link]] == 0) {
          link = nextPurchase[link];
        }
        walkOf[firm] = start;
        linkTaken[firm] = link;
        firm = seller[link];
      }
      if (walkOf[firm] == start) {
        List<Integer> cycle = new ArrayList<>();
        int member = firm;
        do {
          cycle.add(linkTaken[member]);
          member = seller[linkTaken[member]];
        } while (member != firm);
        Collections.reverse(cycle);
        cycles.add(cycle);
      }
    }
    return cycles;
  }

  /** The ids along some consecutive links, as {@code A -> B -> C}. */
  String route(List<Integer> path) {
    StringBuilder route = new StringBuilder(links.get(path.get(0)).from());
    for (int i = 0; i < path.size(); i++) {
      if (i < 20 || i == path.size() - 1) {
        route.append(i > 20 ? " -> ... -> " : " -> ").append(links.get(path.get(i)).to());
      }
    }
    return route.toString();
  }
}
