package equichain.io.site;

import equichain.io.tree.Node;
import equichain.model.Internal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Guesses the lanes without which a demand, a stock or a recipe's input could not be supplied. */
@Internal
public final class MissingLanes {
  private final Set<String> ownSites;
  private final Map<String, List<Lane>> inbound;
  private final Map<String, Set<String>> listers;
  private final Map<String, Set<String>> holders;
  private final Map<String, Set<String>> recipes;
  private final Set<List<String>> seen = new HashSet<>();
  private final Map<String, Set<String>> missing = new LinkedHashMap<>();

  private MissingLanes(Node.Fields root, Set<String> ownSites) {
    this.ownSites = ownSites;
    inbound =
        RowNodes.of(root.get("links")).stream()
            .map(Lane::new)
            .collect(Collectors.groupingBy(lane -> lane.to));
    listers = grouped(root, "firms", "product", "id");
    holders = grouped(root, "inventories", "input", "firm");
    recipes = grouped(root, "recipes", "product", "input");
  }

  /**
   * By seller: the buyers.
   *
   * @param root with its rows still by site and lane
   * @param ownSites the plants and warehouses. Others get what they sell from outside the model
   */
  public static Map<String, Set<String>> of(Node.Fields root, Set<String> ownSites) {
    MissingLanes guess = new MissingLanes(root, ownSites);
    grouped(root, "markets", "id", "product")
        .forEach(
            (market, products) -> products.forEach(product -> guess.supply(market, product, true)));
    guess.holders.forEach((item, sites) -> sites.forEach(site -> guess.supply(site, item, false)));
    return guess.missing;
  }

  private static Map<String, Set<String>> grouped(
      Node.Fields root, String list, String key, String value) {
    Map<String, Set<String>> groups = new LinkedHashMap<>();
    RowNodes.of(root.get(list))
        .forEach(
            row ->
                groups
                    .computeIfAbsent(RowNodes.name(row, key), same -> new LinkedHashSet<>())
                    .add(RowNodes.name(row, value)));
    return groups;
  }

  private static Set<String> in(Map<String, Set<String>> groups, String key) {
    return groups.getOrDefault(key, Set.of());
  }

  private void supply(String site, String product, boolean isMarket) {
    if (site.isEmpty()
        || (!isMarket && (product.isEmpty() || !ownSites.contains(site)))
        || !seen.add(List.of(site, product))) {
      return;
    }
    List<String> sellers = sellersTo(site, product);
    if (sellers.isEmpty() && !isMarket && makersOf(product).contains(site)) {
      in(recipes, product).forEach(input -> supply(site, input, false));
      return;
    }
    if (sellers.isEmpty()) {
      List<String> depots =
          ownSites.stream().filter(own -> isMarket && isDepot(own, product)).toList();
      sellers = depots.isEmpty() ? makersOf(product) : depots;
      // Where a sheet supplies the buyer, it is more likely a product that is missing or misspelt.
      if (lanesTo(site)
          .map(lane -> lane.from)
          .anyMatch(isMarket ? any -> true : sellers::contains)) {
        return;
      }
      sellers.forEach(
          seller -> missing.computeIfAbsent(seller, key -> new LinkedHashSet<>()).add(site));
    }
    sellers.forEach(seller -> supply(seller, product, false));
  }

  private List<String> sellersTo(String site, String product) {
    return lanesTo(site)
        .filter(
            lane ->
                lane.product.isEmpty()
                    ? mayHave(lane.from, product)
                    : product.isEmpty() || lane.product.equals(product))
        .map(lane -> lane.from)
        .toList();
  }

  private Stream<Lane> lanesTo(String site) {
    return inbound.getOrDefault(site, List.of()).stream();
  }

  private boolean mayHave(String site, String product) {
    return product.isEmpty()
        || in(listers, product).contains(site)
        || in(listers, "").contains(site)
        || listers.values().stream().noneMatch(sites -> sites.contains(site));
  }

  /** Whether a product ends up at a site that does not make it. */
  private boolean isDepot(String site, String product) {
    return !makersOf(product).contains(site)
        && (in(holders, product).contains(site) || !sellersTo(site, product).isEmpty())
        && ownSites.stream().flatMap(this::lanesTo).noneMatch(lane -> lane.from.equals(site));
  }

  /** Those that list it, or else the own sites that get its inputs, or else all own sites. */
  private List<String> makersOf(String product) {
    if (!product.isEmpty() && (listers.containsKey(product) || !recipes.containsKey(product))) {
      return List.copyOf(in(listers, product));
    }
    List<String> supplied =
        ownSites.stream()
            .filter(
                site ->
                    (product.isEmpty() ? Set.of("") : in(recipes, product))
                        .stream().anyMatch(input -> !sellersTo(site, input).isEmpty()))
            .toList();
    return supplied.isEmpty() ? List.copyOf(ownSites) : supplied;
  }
}
