package equichain.io.site;

import equichain.io.tree.Node;
import equichain.model.Products;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds what each lane with no product carries: whatever its seller has and its buyer needs. */
final class LaneProducts {
  /** Stands for every product, among those that a site wants. */
  private static final String ANY = "\0";

  private final Map<String, Site> sites;
  private final Map<String, List<String>> recipes;
  private final Map<Site, Set<String>> offered = new HashMap<>();
  private final Map<Site, Set<String>> wanted = new HashMap<>();

  LaneProducts(Map<String, Site> sites, Map<String, List<String>> recipes) {
    this.sites = sites;
    this.recipes = recipes;
    for (Site site : sites.values()) {
      offered.put(site, ownOffer(site));
      wanted.put(site, ownWants(site));
    }
    passOn(offered, site -> site.outbound, lane -> lane.to);
    passOn(wanted, site -> site.inbound, lane -> lane.from);
  }

  private static Set<String> namedOn(List<Lane> lanes) {
    return lanes.stream()
        .map(lane -> lane.product)
        .filter(product -> !product.isEmpty())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Set<String> ownOffer(Site site) {
    if (!site.isOpen()) {
      return site.rows.stream()
          .map(Site::productOf)
          .collect(Collectors.toCollection(LinkedHashSet::new));
    }
    Set<String> products = namedOn(site.inbound);
    products.addAll(namedOn(site.outbound));
    return products.isEmpty() && site.inbound.isEmpty()
        ? new LinkedHashSet<>(Set.of(Products.UNNAMED))
        : products;
  }

  private Set<String> ownWants(Site site) {
    Set<String> products = new HashSet<>();
    if (site.isOpen() && !site.isMarket) {
      for (String product : namedOn(site.outbound)) {
        products.add(product);
        products.addAll(site.isListed ? recipes.getOrDefault(product, List.of()) : List.of());
      }
      return products;
    }
    for (Node.Fields row : site.rows) {
      String product = Site.productOf(row);
      List<String> inputs = RowNodes.unitNames(row, "inputs");
      products.addAll(inputs);
      if (inputs.isEmpty()) {
        products.add(product.isEmpty() ? ANY : product);
        products.addAll(site.isMarket ? List.of() : recipes.getOrDefault(product, List.of()));
      }
    }
    return products;
  }

  /** Carries products along lanes that name none, through the sites that name none either. */
  private void passOn(
      Map<Site, Set<String>> products,
      Function<Site, List<Lane>> lanes,
      Function<Lane, String> otherEnd) {
    Deque<Site> changed = new ArrayDeque<>(sites.values());
    while (!changed.isEmpty()) {
      Site site = changed.remove();
      for (Lane lane : lanes.apply(site)) {
        Site next = sites.get(otherEnd.apply(lane));
        if (lane.product.isEmpty()
            && next != null
            && !next.isMarket
            && next.isOpen()
            && of(products, next).addAll(of(products, site))) {
          changed.add(next);
        }
      }
    }
  }

  private static Set<String> of(Map<Site, Set<String>> products, Site site) {
    return Objects.requireNonNull(products.get(site));
  }

  /** A seller with one product sends that, needed or not. */
  Set<String> of(Lane lane) {
    Site seller = sites.get(lane.from);
    Site buyer = sites.get(lane.to);
    if (!lane.product.isEmpty()
        || seller == null
        || buyer == null
        || seller.isMarket
        || of(offered, seller).isEmpty()) {
      return Set.of(lane.product);
    }
    Set<String> products = new LinkedHashSet<>(of(offered, seller));
    if (products.size() > 1 && !of(wanted, buyer).contains(ANY)) {
      products.retainAll(of(wanted, buyer));
    }
    // A site that has nothing that its buyer needs can only be meant to make it.
    if (seller.isOpen()
        && !seller.inbound.isEmpty()
        && Collections.disjoint(products, of(wanted, buyer))) {
      List<String> made =
          of(wanted, buyer).stream()
              .filter(product -> canBeMade(product, of(offered, seller), new HashSet<>()))
              .sorted()
              .toList();
      return made.isEmpty() ? products : new LinkedHashSet<>(made);
    }
    return products;
  }

  private boolean canBeMade(String product, Set<String> from, Set<String> seen) {
    return seen.add(product)
        && recipes.getOrDefault(product, List.of()).stream()
            .anyMatch(input -> from.contains(input) || canBeMade(input, from, seen));
  }
}
