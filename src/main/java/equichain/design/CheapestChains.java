package equichain.design;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest path to a model's one market, for one demand or for a range of them.
 *
 * <p>At demand d a firm or link weighs {@code fixedCost + d·unitCost} and is usable if its capacity
 * is at least d. One pass in topological order finds the shortest path in O(firms + links),
 * whatever the weights' signs. A chain's cost is a line in d, so the demand at which it stops being
 * best is found exactly by Newton's method on the lower envelope: cross it with the chain that is
 * best further right, and repeat at the crossing. That takes a few passes for each change of chain.
 */
final class CheapestChains {
  private static final double COST_TOLERANCE = 1e-12;

  /** A path from a producer to the market, with its least capacity. */
  record Chain(List<Integer> facilities, double fixedCost, double unitCost, double capacity) {
    double cost(double demand) {
      return fixedCost + demand * unitCost;
    }
  }

  /** The chain that is best for demands from {@code from} to {@code to}; null where none fits. */
  record Range(double from, double to, @Nullable Chain chain) {}

  private final Facilities facilities;
  private final double[] fixedCost;
  private final double[] unitCost;
  private final double[] capacity;

  CheapestChains(Facilities facilities) {
    this.facilities = facilities;
    fixedCost = new double[facilities.size()];
    unitCost = new double[facilities.size()];
    capacity = new double[facilities.size()];
    for (int i = 0; i < facilities.size(); i++) {
      Facility facility = facilities.get(i);
      fixedCost[i] = facility.design().fixedCost();
      unitCost[i] = facility.plannedCost() + facility.capacityCost();
      // Capacity 0 closes a facility even to a demand of 0.
      capacity[i] = facility.capacity() > 0 ? facility.capacity() : -1;
    }
  }

  /** The best chain for this demand; null where none has the capacity. */
  @Nullable Chain at(double demand) {
    return cheapest(demand, demand);
  }

  /** The best chains for all demands above {@code least}, up to {@code most}, maybe infinite. */
  List<Range> between(double least, double most) {
    List<Range> ranges = new ArrayList<>();
    double from = least;
    Chain chain = cheapest(from, Math.nextUp(from));
    while (chain != null && from < most) {
      double to = Math.min(chain.capacity(), most);
      Chain successor = null;
      Chain rival = cheapest(to, Math.nextUp(from));
      while (rival != null && to > from && beats(rival, chain, to)) {
        successor = rival;
        double crossing =
            (rival.fixedCost() - chain.fixedCost()) / (chain.unitCost() - rival.unitCost());
        to = Math.max(from, Math.min(Math.nextDown(to), crossing));
        rival = cheapest(to, Math.nextUp(from));
      }
      ranges.add(new Range(from, to, chain));
      from = to;
      chain =
          successor != null && successor.capacity() > from
              ? successor
              : cheapest(from, Math.nextUp(from));
    }
    if (from < most) {
      ranges.add(new Range(from, most, null));
    }
    return ranges;
  }

  private static boolean beats(Chain rival, Chain chain, double demand) {
    boolean flatter = isLess(rival.unitCost(), chain.unitCost());
    return flatter && (Double.isInfinite(demand) || isLess(rival.cost(demand), chain.cost(demand)));
  }

  private static boolean isLess(double left, double right) {
    return left < right - COST_TOLERANCE * Math.abs(right);
  }

  /** The cheapest at {@code demand} among the chains that can carry {@code needed}. */
  private @Nullable Chain cheapest(double demand, double needed) {
    double[] distance = new double[facilities.firmCount()];
    int[] arrival = new int[facilities.firmCount()];
    for (int firm : facilities.upstreamFirst()) {
      int[] links = facilities.linksIntoFirm(firm);
      int link = cheapestOf(links, distance, demand, needed);
      arrival[firm] = link;
      double upstream =
          link >= 0
              ? distance[facilities.seller(link)] + weight(link, demand, needed)
              : links.length == 0 ? 0 : Double.POSITIVE_INFINITY;
      distance[firm] = upstream + weight(firm, demand, needed);
    }
    Deque<Integer> path = new ArrayDeque<>();
    int link = cheapestOf(facilities.linksIntoMarket(0), distance, demand, needed);
    for (; link >= 0; link = arrival[facilities.seller(link)]) {
      path.addFirst(link);
      path.addFirst(facilities.seller(link));
    }
    if (path.isEmpty()) {
      return null;
    }
    return new Chain(
        List.copyOf(path),
        path.stream().mapToDouble(i -> fixedCost[i]).sum(),
        path.stream().mapToDouble(i -> unitCost[i]).sum(),
        path.stream().mapToDouble(i -> capacity[i]).min().orElseThrow());
  }

  private int cheapestOf(int[] links, double[] distance, double demand, double needed) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int link : links) {
      double through = distance[facilities.seller(link)] + weight(link, demand, needed);
      if (through < least) {
        least = through;
        best = link;
      }
    }
    return best;
  }

  private double weight(int facility, double demand, double needed) {
    if (capacity[facility] < needed) {
      return Double.POSITIVE_INFINITY;
    }
    return Double.isInfinite(demand)
        ? unitCost[facility]
        : fixedCost[facility] + demand * unitCost[facility];
  }
}
