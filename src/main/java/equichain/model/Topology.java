package equichain.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who sells to whom, by position, in a network that may be faulty. It takes linear time and a few
 * integers a link, where a graph of objects would take more memory than the model.
 */
@Internal
public final class Topology {
  public static final int NONE = -1;

  public final List<Firm> firms;
  public final List<Market> markets;
  public final List<Link> links;
  public final List<RecipeLine> recipes;
  public final List<Resource> resources;
  public final Products products;
  public final Sites sites;
  public final Map<String, Integer> resourcePositions = new LinkedHashMap<>();
  public final Map<String, Integer> firmPositions = new LinkedHashMap<>();
  public final Map<String, Integer> marketPositions = new LinkedHashMap<>();

  /** For each link, the position of its seller, or NONE where that is no firm. */
  public final int[] seller;

  /** For each link, the position of the firm that buys, or NONE. */
  public final int[] buyer;

  /** For each link, the position of the market that buys, or NONE. */
  public final int[] market;

  /** For each firm, one link on which it buys, or NONE for a producer. */
  public final int[] firstPurchase;

  /** For each link into a firm, the next on which that firm buys, or NONE. */
  public final int[] nextPurchase;

  /** For each firm, one link on which it sells, or NONE. */
  public final int[] firstSale;

  /** For each link, the next on which its seller sells, or NONE. */
  public final int[] nextSale;

  /** All firms, each after its sellers, but for sellers that share a cycle with it. */
  public final int[] downstream;

  private boolean hasCycle;

  public static Topology of(Model model) {
    return new Topology(model);
  }

  private Topology(Model model) {
    firms = model.firms();
    markets = model.markets();
    links = model.links();
    recipes = model.recipes();
    resources = model.resources();
    sites = new Sites(model);
    for (int i = 0; i < resources.size(); i++) {
      resourcePositions.putIfAbsent(resources.get(i).id(), i);
    }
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
    firstSale = filled(firms.size());
    nextSale = new int[links.size()];
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      seller[i] = firmPositions.getOrDefault(link.from(), NONE);
      buyer[i] = firmPositions.getOrDefault(link.to(), NONE);
      market[i] = buyer[i] == NONE ? marketPositions.getOrDefault(link.to(), NONE) : NONE;
      if (seller[i] != NONE && buyer[i] != NONE) {
        nextPurchase[i] = firstPurchase[buyer[i]];
        firstPurchase[buyer[i]] = i;
      }
      if (seller[i] != NONE) {
        nextSale[i] = firstSale[seller[i]];
        firstSale[seller[i]] = i;
      }
    }
    downstream = sortFirms();
    products = new Products(firms, links, recipes, seller, buyer);
  }

  public static int[] filled(int size) {
    int[] positions = new int[size];
    Arrays.fill(positions, NONE);
    return positions;
  }

  public boolean isProducer(int firm) {
    return firstPurchase[firm] == NONE;
  }

  public Cost costOf(int firm) {
    return firms.get(firm).effectiveCost(isProducer(firm));
  }

  /** Null for a link at spot prices. */
  public @Nullable Double contractPrice(int link) {
    return seller[link] == NONE || buyer[link] == NONE
        ? null
        : links.get(link).contractPrice(firms.get(seller[link]), firms.get(buyer[link]));
  }

  /** The firm that pays a link's cost: its seller, or under a contract its buyer. */
  public int payer(int link) {
    return contractPrice(link) == null ? seller[link] : buyer[link];
  }

  public boolean hasCycle() {
    return hasCycle;
  }

  /** The most that an activity can do, by its own capacity and by that of each resource. */
  private double limit(double capacity, Map<String, Double> uses) {
    if (uses.isEmpty()) {
      return capacity;
    }
    double limit = capacity;
    for (Map.Entry<String, Double> use : uses.entrySet()) {
      double shared = resources.get(resourcePositions.getOrDefault(use.getKey(), NONE)).capacity();
      // A quotient that overflows is a limit all the same.
      if (Double.isFinite(shared)) {
        limit = Math.min(limit, Math.min(shared / use.getValue(), Double.MAX_VALUE));
      }
    }
    return limit;
  }

  public double firmLimit(int firm) {
    return limit(firms.get(firm).capacity(), firms.get(firm).uses());
  }

  public double linkLimit(int link) {
    return limit(links.get(link).capacity(), links.get(link).uses());
  }

  /** A depth-first search toward the sellers, which lists a firm as it leaves it. */
  private int[] sortFirms() {
    int[] sorted = new int[firms.size()];
    int sortedCount = 0;
    int[] pending = firstPurchase.clone();
    int[] stack = new int[firms.size()];
    boolean[] seen = new boolean[firms.size()];
    boolean[] listed = new boolean[firms.size()];
    for (int start = 0; start < firms.size(); start++) {
      int depth = seen[start] ? 0 : 1;
      stack[0] = start;
      while (depth > 0) {
        int firm = stack[depth - 1];
        seen[firm] = true;
        int link = pending[firm];
        if (link == NONE) {
          sorted[sortedCount++] = firm;
          listed[firm] = true;
          depth--;
        } else {
          pending[firm] = nextPurchase[link];
          if (!seen[seller[link]]) {
            stack[depth++] = seller[link];
          } else {
            hasCycle |= !listed[seller[link]];
          }
        }
      }
    }
    return sorted;
  }

  /**
   * The cycles among some links, each as its links in order.
   *
   * @param purchase for each firm, one link on which it buys, or NONE
   */
  public List<List<Integer>> cyclesAmong(int[] purchase) {
    List<List<Integer>> cycles = new ArrayList<>();
    int[] walkOf = filled(firms.size());
    for (int start = 0; start < firms.size(); start++) {
      int firm = start;
      while (purchase[firm] != NONE && walkOf[firm] == NONE) {
        walkOf[firm] = start;
        firm = seller[purchase[firm]];
      }
      if (walkOf[firm] == start) {
        List<Integer> cycle = new ArrayList<>();
        int member = firm;
        do {
          cycle.add(purchase[member]);
          member = seller[purchase[member]];
        } while (member != firm);
        Collections.reverse(cycle);
        cycles.add(cycle);
      }
    }
    return cycles;
  }

  /** The ids along some consecutive links, as {@code A -> B -> C}. */
  public String route(List<Integer> path) {
    StringBuilder route = new StringBuilder(links.get(path.get(0)).from());
    for (int i = 0; i < path.size(); i++) {
      if (i < 20 || i == path.size() - 1) {
        route.append(i > 20 ? " -> ... -> " : " -> ").append(links.get(path.get(i)).to());
      }
    }
    return route.toString();
  }
}
