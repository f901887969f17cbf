package equichain.io.site;

import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.model.Products;
import equichain.model.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The firms of one site: one for each product, and a store for each item that several of them take
 * in, or that the site passes on. Free links join them.
 */
final class SiteFirms {
  private final Site site;
  private final Map<String, List<String>> recipes;
  private final Findings findings;
  private final Set<String> received;
  private final Set<String> sent;
  private final List<Node.Fields> firms = new ArrayList<>();

  // By item, the positions of firms.
  private final Map<String, List<Integer>> makers = new LinkedHashMap<>();
  private final Map<String, List<Integer>> users = new LinkedHashMap<>();
  private final Map<String, Integer> stores = new HashMap<>();

  SiteFirms(
      Site site, Map<String, List<String>> recipes, SharedAmounts amounts, Findings findings) {
    this.site = site;
    this.recipes = recipes;
    this.findings = findings;
    received = Site.carriedOn(site.inbound);
    sent = Site.carriedOn(site.outbound);
    if (site.isOpen()) {
      nameProducts();
    }
    firms.addAll(site.rows);
    for (int firm = 0; firm < firms.size(); firm++) {
      enter(firm);
    }
    addStores();
    List<Node.Fields> listed =
        amounts.share(site.name, List.copyOf(firms.subList(0, site.rows.size())), this::ofResource);
    for (int firm = 0; firm < firms.size(); firm++) {
      Node.Fields row = firm < listed.size() ? listed.get(firm) : firms.get(firm);
      String product = Site.productOf(row);
      boolean isTaken =
          firm >= listed.size()
              && site.rows.stream().anyMatch(other -> Site.productOf(other).equals(product));
      firms.set(firm, isSplit() ? site.part(row, isTaken ? product + " store" : product) : row);
    }
  }

  boolean isSplit() {
    return firms.size() > 1;
  }

  List<Node.Fields> firms() {
    return firms;
  }

  private Node.Fields ofResource() {
    Node.Fields common = site.common().without("owner", "location", "role");
    return isSplit() ? RowNodes.named(common, "site", site.name) : common;
  }

  /** A site that names no product supplies, makes or passes on what its lanes take away. */
  private void nameProducts() {
    Set<String> products = new LinkedHashSet<>(sent);
    Set<String> inputs = new HashSet<>();
    Deque<String> made = new ArrayDeque<>(received.isEmpty() ? Set.of() : sent);
    made.removeAll(received);
    made.stream().filter(product -> !recipes.containsKey(product)).forEach(this::refuseUnsupplied);
    while (!made.isEmpty()) {
      for (String input : recipes.getOrDefault(made.remove(), List.of())) {
        inputs.add(input);
        // An assembly that no lane brings is made here too.
        if (!received.contains(input) && recipes.containsKey(input) && products.add(input)) {
          made.add(input);
        }
      }
    }
    received.stream().filter(product -> !inputs.contains(product)).forEach(products::add);
    if (products.isEmpty()
        || products.contains(Products.UNNAMED)
        || (products.size() == 1 && received.equals(products))) {
      return;
    }
    Iterator<Node.Fields> rows =
        SharedAmounts.spread(site.rows.remove(0), products.size()).iterator();
    products.forEach(product -> site.rows.add(RowNodes.named(rows.next(), "product", product)));
  }

  private void refuseUnsupplied(String product) {
    Lane lane =
        site.outbound.stream()
            .filter(one -> one.carried.contains(product))
            .findFirst()
            .orElseThrow();
    findings.fault(
        RowNodes.cell(lane.row, "product"),
        "links." + lane.name() + ".product",
        "no lane brings %s to %s, and nothing says that it is made there; add a lane, or a row of firms for this product"
            .formatted(Spelling.quote(product), Spelling.quote(site.name)));
  }

  /** Notes what a listed firm makes and needs. One that only resells is its product's store. */
  private void enter(int firm) {
    Node.Fields row = firms.get(firm);
    String product = Site.productOf(row);
    List<String> inputs = RowNodes.unitNames(row, "inputs");
    List<String> recipe = recipes.getOrDefault(product, List.of());
    RowNodes.unitNames(row, "byproducts").forEach(byproduct -> note(makers, byproduct, firm));
    if (inputs.isEmpty()
        && received.contains(product)
        && recipe.stream().noneMatch(input -> received.contains(input) && !sent.contains(input))) {
      stores.put(product, firm);
      return;
    }
    note(makers, product, firm);
    if (inputs.isEmpty()
        && (recipe.stream().anyMatch(received::contains)
            || recipe.stream().allMatch(this::isListed)
            || (!received.isEmpty() && recipe.stream().anyMatch(this::isListed)))) {
      inputs = recipe;
    }
    inputs.forEach(input -> note(users, input, firm));
  }

  private boolean isListed(String product) {
    return site.rows.stream().anyMatch(row -> Site.productOf(row).equals(product));
  }

  private static void note(Map<String, List<Integer>> firms, String item, int firm) {
    firms.computeIfAbsent(item, key -> new ArrayList<>()).add(firm);
  }

  private static List<Integer> of(Map<String, List<Integer>> firms, String item) {
    return firms.getOrDefault(item, List.of());
  }

  private void addStores() {
    if (site.isOpen()) {
      return;
    }
    Set<String> items = new LinkedHashSet<>(received);
    items.addAll(sent);
    for (String item : items) {
      List<Integer> made = of(makers, item);
      int used = of(users, item).size();
      boolean isPassedOn = sent.contains(item) && (used == 0 || made.isEmpty());
      boolean isGathered = received.contains(item) ? used > 1 || isPassedOn : made.size() > 1;
      if (isGathered && !item.isEmpty() && !stores.containsKey(item)) {
        Node.Fields store = RowNodes.named(site.common(), "product", item);
        boolean isSold = made.size() == 1 && Site.productOf(firms.get(made.get(0))).equals(item);
        stores.put(item, firms.size());
        firms.add(
            isSold
                ? RowNodes.filled(store, firms.get(made.get(0)), List.of("price", "conduct"))
                : store);
      }
    }
  }

  private String id(int firm) {
    return RowNodes.name(firms.get(firm), "id");
  }

  /** The firm that takes in an item, or null. */
  @Nullable String buyerOf(String item) {
    Integer store = stores.get(item);
    return store != null
        ? id(store)
        : of(users, item).isEmpty() ? null : id(of(users, item).get(0));
  }

  /** The firm that sends an item off, or null. */
  @Nullable String sellerOf(String item) {
    Integer store = stores.get(item);
    return store != null
        ? id(store)
        : of(makers, item).isEmpty() ? null : id(of(makers, item).get(0));
  }

  boolean receives(String item) {
    return received.contains(item);
  }

  /** The firms that draw an item from its store. */
  List<String> drawing(String item) {
    return stores.containsKey(item) ? of(users, item).stream().map(this::id).toList() : List.of();
  }

  /** The firms at which lanes arrive. */
  List<String> receivers() {
    return received.stream().map(this::buyerOf).filter(Objects::nonNull).distinct().toList();
  }

  /** The firms at which lanes start. */
  List<String> senders() {
    return sent.stream().map(this::sellerOf).filter(Objects::nonNull).distinct().toList();
  }

  List<Node.Fields> innerLinks() {
    List<Node.Fields> links = new ArrayList<>();
    Set<String> items = new LinkedHashSet<>(makers.keySet());
    items.addAll(users.keySet());
    for (String item : items) {
      Integer store = stores.get(item);
      if (store == null) {
        join(of(makers, item), of(users, item), item, links);
      } else {
        join(of(makers, item), List.of(store), item, links);
        join(List.of(store), of(users, item), item, links);
      }
    }
    return links;
  }

  private void join(
      List<Integer> sellers, List<Integer> buyers, String item, List<Node.Fields> links) {
    for (int seller : sellers) {
      for (int buyer : buyers) {
        if (seller != buyer) {
          Node.Fields link =
              RowNodes.named(RowNodes.at(firms.get(buyer), "from", id(seller)), "to", id(buyer));
          links.add(RowNodes.named(link, "product", item));
        }
      }
    }
  }
}
