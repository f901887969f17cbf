package equichain.economy;

import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Who has market power where. A <em>group</em> is one Cournot owner in one market.
 *
 * <p>An owner's markup in a market is {@code (sales + spillover) / (−∂demand/∂price)}. Selling more
 * there lowers the price, which shifts demand in every market that names it in a cross term, and so
 * moves the prices that the owner gets in those. The <em>spillover</em> counts this: it is the sum
 * of the owner's markups in those markets, each times the cross weight. So an owner also has a
 * group, with no links, in each market that passes such an effect on.
 */
@Internal
public final class Sellers {

  /**
   * A group's markup spills over through the cross term at this position in its market's demand.
   */
  public record Source(int group, int term) {}

  /** By link: its group, or NONE. */
  public final int[] groupOf;

  /** By group. */
  public final int[][] links;

  public final int[] market;
  public final int[] owner;
  public final List<List<Source>> sources = new ArrayList<>();

  /** By market: its groups. */
  public final int[][] groupsAt;

  /** By market: the markets that cross terms join it to, however indirectly, itself among them. */
  private final int[][] cluster;

  private record OwnerAt(int owner, int market) {}

  /**
   * @param ownerOf by link: a number for the Cournot owner that sells on it to a market, or NONE
   * @param to by link: the balance that it ends at
   */
  public Sellers(int[] ownerOf, int[] to, int[][] crossMarkets) {
    List<OwnerAt> groups = new ArrayList<>();
    Map<OwnerAt, Integer> numbers = new HashMap<>();
    ToIntFunction<OwnerAt> number =
        key ->
            numbers.computeIfAbsent(
                key,
                fresh -> {
                  groups.add(fresh);
                  return groups.size() - 1;
                });
    groupOf = new int[ownerOf.length];
    Arrays.setAll(
        groupOf,
        link ->
            ownerOf[link] == Structure.NONE
                ? Structure.NONE
                : number.applyAsInt(new OwnerAt(ownerOf[link], to[link])));
    Clusters joined = new Clusters(crossMarkets.length);
    Map<Integer, List<int[]>> namedBy = new HashMap<>();
    for (int k = 0; k < crossMarkets.length; k++) {
      for (int term = 0; term < crossMarkets[k].length; term++) {
        joined.join(k, crossMarkets[k][term]);
        namedBy
            .computeIfAbsent(crossMarkets[k][term], key -> new ArrayList<>())
            .add(new int[] {k, term});
      }
    }
    for (int group = 0; group < groups.size(); group++) {
      OwnerAt own = groups.get(group);
      List<Source> found = new ArrayList<>();
      for (int[] term : namedBy.getOrDefault(own.market(), List.of())) {
        found.add(new Source(number.applyAsInt(new OwnerAt(own.owner(), term[0])), term[1]));
      }
      sources.add(List.copyOf(found));
    }
    links = Indices.byKey(groupOf, groups.size());
    market = groups.stream().mapToInt(OwnerAt::market).toArray();
    owner = groups.stream().mapToInt(OwnerAt::owner).toArray();
    groupsAt = Indices.byKey(market, crossMarkets.length);
    int[] clusterOf = joined.numbered();
    int[][] members = Indices.byKey(clusterOf, Indices.countOf(clusterOf));
    cluster = Arrays.stream(clusterOf).mapToObj(one -> members[one]).toArray(int[][]::new);
  }

  public int count() {
    return market.length;
  }

  /** Whether any owner's markup arises in a market or passes through it. */
  public boolean haveMarkupsAt(int k) {
    return groupsAt[k].length > 0;
  }

  public boolean isCournot(int link) {
    return groupOf[link] != Structure.NONE;
  }

  /** The markets that cross terms join to this one, itself among them. */
  public int[] clusterOf(int k) {
    return cluster[k];
  }
}
