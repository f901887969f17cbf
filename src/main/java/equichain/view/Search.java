package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds firms, markets and resources by a piece of their id, product, owner or tags. */
@Internal
public final class Search {
  private Search() {}

  /** The objects found, in any case of letters. An id that is just the text comes first. */
  public static int[] find(Network network, String text) {
    String sought = text.strip().toLowerCase(Locale.ROOT);
    return IntStream.range(0, sought.isEmpty() ? 0 : network.objectCount())
        .filter(object -> !network.isLink(object))
        .filter(
            agent ->
                words(network, agent).stream()
                    .anyMatch(word -> word.toLowerCase(Locale.ROOT).contains(sought)))
        .boxed()
        .sorted(Comparator.comparing(agent -> !network.id(agent).equalsIgnoreCase(sought)))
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

  private static List<String> words(Network network, int agent) {
    List<String> words = new ArrayList<>(tags(network, agent));
    words.add(network.id(agent));
    String product = ProductClasses.productOf(network, agent);
    if (product != null) {
      words.add(product);
    }
    String owner = agent < network.firmCount ? network.firm(agent).owner() : null;
    if (owner != null) {
      words.add(owner);
    }
    return words;
  }
}
