package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A piece of an economy that no link, resource, rival term or cross-price term joins to the rest.
 * It has an equilibrium of its own, so agents and solvers treat it alone. All lists are in order.
 */
@Internal
public final class Part {
  public final int number;
  public final int[] activities;
  public final int[] balances;

  /** So many of the activities, from the first on, are links. */
  public final int linkCount;

  public final int[] works;
  public final int[] markets;

  private Part(Structure structure, int number, int[] activities, int[] balances) {
    this.number = number;
    this.activities = activities;
    this.balances = balances;
    linkCount = countBelow(activities, structure.linkCount);
    works =
        Arrays.copyOfRange(
            activities, linkCount, countBelow(activities, structure.activity(structure.workCount)));
    Arrays.setAll(works, i -> works[i] - structure.linkCount);
    markets = Arrays.copyOf(balances, countBelow(balances, structure.marketCount));
  }

  static List<Part> listOf(Structure structure) {
    int count = Indices.countOf(structure.partOf);
    int[] partOfActivity = new int[structure.activityCount];
    Arrays.setAll(partOfActivity, activity -> structure.partOf[structure.to[activity]]);
    int[][] activities = Indices.byKey(partOfActivity, count);
    int[][] balances = Indices.byKey(structure.partOf, count);
    return IntStream.range(0, count)
        .mapToObj(part -> new Part(structure, part, activities[part], balances[part]))
        .toList();
  }

  private static int countBelow(int[] sorted, int bound) {
    int found = Arrays.binarySearch(sorted, bound);
    return found >= 0 ? found : -found - 1;
  }
}
