package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds firms, markets and resources by a piece of their id, product, owner or tags. */
@Internal
public final class Search {
  private static final int NO_MATCH = -1;
  private static final List<BiPredicate<String, String>> MATCHES =
      List.of(String::equals, String::startsWith, String::contains);

  private Search() {}

  /**
   * The objects found, in any case of letters: by id first, then by product, owner and tags. In
   * each, the whole text comes before a start, and that before any other piece.
   */
  public static int[] find(Network network, String text) {
    String sought = text.strip().toLowerCase(Locale.ROOT);
    int[] ranks =
        IntStream.range(0, sought.isEmpty() ? 0 : network.objectCount())
            .map(object -> network.isLink(object) ? NO_MATCH : rank(network, object, sought))
            .toArray();
    return IntStream.range(0, ranks.length)
        .filter(object -> ranks[object] != NO_MATCH)
        .boxed()
        .sorted(Comparator.comparingInt(agent -> ranks[agent]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The tags of a firm, market or resource. */
  public static List<String> tags(Network network, int agent) {
    if (network.isResource(agent)) {
      return network.resource(agent - network.resourceObject(0)).tags();
    }
    return network.isMarket(agent)
        ? network.market(agent - network.firmCount).tags()
        : network.firm(agent).tags();
  }

  private static int rank(Network network, int agent, String sought) {
    String owner = agent < network.firmCount ? network.firm(agent).owner() : null;
    List<List<String>> fields =
        List.of(
            List.of(network.id(agent)),
            Stream.ofNullable(ProductClasses.productOf(network, agent)).toList(),
            Stream.ofNullable(owner).toList(),
            tags(network, agent));
    int rank = 0;
    for (List<String> field : fields) {
      for (BiPredicate<String, String> match : MATCHES) {
        if (field.stream().anyMatch(word -> match.test(word.toLowerCase(Locale.ROOT), sought))) {
          return rank;
        }
        rank++;
      }
    }
    return NO_MATCH;
  }
}
