package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the agents of each crowded column into a few groups: by site, product, owner or tags,
 * whichever first gives few enough. Failing that, a group is a run of neighbours in the column,
 * which the layout has put together because they trade with the same agents.
 */
@Internal
public final class Groups {
  /** A column that shows more agents than this shows them in groups. */
  public static final int MOST_SINGLES = 30;

  private static final int MOST_GROUPS = 14;

  /**
   * One agent, or several drawn as one.
   *
   * @param members objects, from the top down
   */
  public record Box(String title, List<Integer> members) {}

  /** The group of an agent within its column, and what its members share, if that has a name. */
  public record Group(int number, @Nullable String name) {}

  private final Network network;
  private final TierLayout layout;
  private final Map<Integer, Group> byAgent = new HashMap<>();

  public Groups(Network network, TierLayout layout) {
    this.network = network;
    this.layout = layout;
    List<IntFunction<@Nullable String>> traits =
        List.of(
            agent -> network.sites.isEmpty() ? null : network.sites.siteOf(network.id(agent)),
            agent -> ProductClasses.productOf(network, agent),
            agent -> agent < network.firmCount ? network.firm(agent).owner() : null,
            agent -> String.join(", ", Search.tags(network, agent)));
    for (int column = 0; column < layout.columnCount(); column++) {
      int[] agents = layout.agentsIn(column);
      if (traits.stream().noneMatch(trait -> groupBy(trait, agents))) {
        for (int i = 0; i < agents.length; i++) {
          byAgent.put(agents[i], new Group((int) ((long) i * MOST_GROUPS / agents.length), null));
        }
      }
    }
  }

  /** Returns false, and does nothing, unless all have the trait and it splits them into few. */
  private boolean groupBy(IntFunction<@Nullable String> trait, int[] agents) {
    Map<String, Group> byName = new HashMap<>();
    Map<Integer, Group> found = new HashMap<>();
    for (int agent : agents) {
      String name = trait.apply(agent);
      if (name == null || name.isEmpty()) {
        return false;
      }
      int next = byName.size();
      found.put(agent, byName.computeIfAbsent(name, key -> new Group(next, key)));
    }
    if (byName.size() < 2 || byName.size() > MOST_GROUPS) {
      return false;
    }
    byAgent.putAll(found);
    return true;
  }

  public Group of(int agent) {
    Group group = byAgent.get(agent);
    if (group == null) {
      throw new IllegalArgumentException(network.id(agent) + " is no firm, market or resource");
    }
    return group;
  }

  /** What a column shows of some agents, such as those of a {@link Trail}, from the top down. */
  public List<Box> boxes(int column, IntPredicate shown) {
    int[] agents = Arrays.stream(layout.agentsIn(column)).filter(shown).toArray();
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int agent : agents) {
      int key = agents.length > MOST_SINGLES ? of(agent).number() : agent;
      members.computeIfAbsent(key, unused -> new ArrayList<>()).add(agent);
    }
    return members.values().stream().map(some -> new Box(title(some), List.copyOf(some))).toList();
  }

  private String title(List<Integer> members) {
    String first = network.id(members.get(0));
    if (members.size() == 1) {
      return first;
    }
    String name = of(members.get(0)).name();
    return name == null
        ? first + " and " + (members.size() - 1) + " more"
        : name + " (" + members.size() + ")";
  }
}
