package equichain.conditions;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.Sellers;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says where an equilibrium need not be a Nash equilibrium of the Cournot owners. The conditions
 * rule out that a small change in one firm's sales pays. They rule out large changes too where the
 * owner's revenue is concave, and the owner counts all of its profit.
 */
@Internal
public final class MarketPower {
  /** What any doubt means for the results. */
  public static final String WARNING =
      "a Cournot owner might gain by changing its sales, so this may be no Nash equilibrium";

  private static final int MOST_NAMED = 3;

  private final Problem problem;
  private final Network network;
  private final Scales scales;
  private final State state;
  private final Set<String> doubts = new LinkedHashSet<>();

  private MarketPower(Problem problem, Scales scales, State state) {
    this.problem = problem;
    this.scales = scales;
    this.state = state;
    network = problem.network;
  }

  /** In words; empty where no owner can gain by any change of its sales. */
  public static List<String> doubts(Problem problem, Scales scales, State state) {
    MarketPower power = new MarketPower(problem, scales, state);
    Sellers sellers = problem.network.structure.sellers;
    if (sellers.count() > 0) {
      Arrays.stream(sellers.market)
          .map(market -> sellers.clusterOf(market)[0])
          .distinct()
          .mapToObj(sellers::clusterOf)
          .filter(cluster -> cluster.length > 1)
          .forEach(power::doubtCluster);
      power.doubtSisters();
    }
    return List.copyOf(power.doubts);
  }

  /** The first few doubts as one text; null if there are none. */
  public static @Nullable String doubt(Problem problem, Scales scales, State state) {
    List<String> all = doubts(problem, scales, state);
    int named = Math.min(MOST_NAMED, all.size());
    return all.isEmpty()
        ? null
        : String.join("; ", all.subList(0, named))
            + (all.size() > named ? "; and " + (all.size() - named) + " more" : "");
  }

  private void doubtCluster(int[] markets) {
    DemandCurves demand = problem.economy.demand;
    boolean complements =
        Arrays.stream(markets)
            .mapToObj(k -> demand.crossWeights[k])
            .flatMapToDouble(Arrays::stream)
            .anyMatch(w -> w < 0);
    for (int k : markets) {
      double margin = Tolerance.DUST * scales.priceAt(k);
      String tied = "cross terms tie market " + network.market(k).id() + " to others, and ";
      if (demand.elasticity[k] > 0) {
        doubts.add(tied + "its demand is isoelastic");
      } else if (demand.hasBids(k)) {
        doubts.add(tied + "its demand is not linear");
      } else if (demand.respondsToPrice(k)) {
        if (state.price[k] >= demand.maxPrice[k] - margin) {
          doubts.add(tied + "its maxPrice binds");
        } else if (state.price[k] <= margin) {
          doubts.add(tied + "its price is 0");
        } else if (complements && Double.isFinite(demand.maxPrice[k])) {
          doubts.add(tied + "a large change could reach its maxPrice");
        } else if (crossWeightOn(k, markets) > 2 * demand.slope[k]) {
          doubts.add(tied + "they outweigh its own slope");
        }
      }
    }
  }

  /** The sizes of the terms in a market's demand, and of those that name it. */
  private double crossWeightOn(int market, int[] markets) {
    double weight = 0;
    for (int k : markets) {
      int[] named = network.structure.crossMarkets[k];
      for (int i = 0; i < named.length; i++) {
        weight +=
            k == market || named[i] == market
                ? Math.abs(problem.economy.demand.crossWeights[k][i])
                : 0;
      }
    }
    return weight;
  }

  private void doubtSisters() {
    Sellers sellers = network.structure.sellers;
    Map<String, Set<Integer>> clustersOfOwner = new HashMap<>();
    for (int link = 0; link < network.linkCount; link++) {
      if (sellers.isCournot(link)) {
        clustersOfOwner
            .computeIfAbsent(ownerOf(network.seller[link]), key -> new HashSet<>())
            .add(clusterOf(link));
      }
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      String owner = ownerOf(firm);
      Set<Integer> clusters = clustersOfOwner.getOrDefault(owner, Set.of());
      if (Arrays.stream(network.outgoing[firm])
          .anyMatch(
              link ->
                  network.marketOf(link) >= 0
                      && !sellers.isCournot(link)
                      && clusters.contains(clusterOf(link)))) {
        doubts.add(
            network.id(firm)
                + " takes prices in a market where its owner "
                + owner
                + " has market power");
      }
      for (int rival : network.structure.rivals[firm]) {
        if (!clusters.isEmpty() && rival != firm && ownerOf(rival).equals(owner)) {
          doubts.add(
              network.id(rival)
                  + " ignores what it adds to the costs of its sister firm "
                  + network.id(firm));
        }
      }
    }
  }

  private String ownerOf(int firm) {
    return network.firm(firm).ownerOrSelf();
  }

  private int clusterOf(int link) {
    return network.structure.sellers.clusterOf(network.marketOf(link))[0];
  }
}
