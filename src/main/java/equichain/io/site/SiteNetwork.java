package equichain.io.site;

import equichain.io.tree.FieldPath;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Shape;
import equichain.model.Internal;
import equichain.model.Spelling;
import equichain.model.TableFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns sites and lanes into plain firms, markets and links, each with an id of its own. What it
 * cannot place it leaves as it is, for the model's checks to report.
 */
@Internal
public final class SiteNetwork {
  private static final String TOTAL = "(?i)(grand )?totals?|sum";

  private final Node.Fields root;
  private final Findings findings;
  private final SharedAmounts amounts;
  private final Map<String, Site> sites = new LinkedHashMap<>();
  private final Map<String, SiteFirms> firmsBySite = new LinkedHashMap<>();
  private final List<Lane> lanes;

  /** Rows of firms that are no part of any site, such as those with a faulty id. */
  private final List<Node.Fields> strays = new ArrayList<>();

  private SiteNetwork(Node.Fields root, Findings findings) {
    this.root = root;
    this.findings = findings;
    amounts = new SharedAmounts(findings);
    lanes = RowNodes.of(root.get("links")).stream().map(Lane::new).toList();
  }

  /** The same tree where there is nothing to resolve. */
  public static Node.Fields resolved(Node.Fields root, Findings findings) {
    for (String list : List.of("firms", "markets", "links", "inventories", "resources")) {
      Node given = root.get(list);
      if (given != null
          && !(given instanceof Node.Items items
              && RowNodes.of(items).size() == items.values().length)) {
        return root;
      }
    }
    return isPlain(root) ? root : new SiteNetwork(root, findings).resolved();
  }

  /** Most large networks name no product, and have a row with an id of its own for every site. */
  private static boolean isPlain(Node.Fields root) {
    Set<String> ids = new HashSet<>();
    for (String list : List.of("firms", "markets")) {
      for (Node.Fields row : RowNodes.of(root.get(list))) {
        String id = RowNodes.name(row, "id");
        if (!ids.add(id)
            || id.matches(TOTAL)
            || Stream.of("product", TableFields.SITE_CAPACITY, TableFields.SITE_USE)
                .anyMatch(key -> row.get(key) != null)) {
          return false;
        }
      }
    }
    return RowNodes.of(root.get("links")).stream()
        .allMatch(
            link ->
                link.get("product") == null
                    && link.get(Lane.BY_PRODUCT) == null
                    && ids.contains(RowNodes.name(link, "to")));
  }

  /** Whether some firms, or some markets, share an id. */
  public static boolean hasSharedIds(Node.Fields root) {
    return Stream.of("firms", "markets")
        .map(list -> RowNodes.of(root.get(list)))
        .anyMatch(
            rows ->
                rows.stream().map(row -> RowNodes.name(row, "id")).distinct().count()
                    < rows.size());
  }

  private Node.Fields resolved() {
    if (!findSites()) {
      return root;
    }
    Map<String, List<String>> recipes =
        RowNodes.of(root.get("recipes")).stream()
            .collect(
                Collectors.groupingBy(
                    Site::productOf,
                    Collectors.mapping(line -> RowNodes.name(line, "input"), Collectors.toList())));
    LaneProducts products = new LaneProducts(sites, recipes);
    lanes.forEach(lane -> lane.carried.addAll(products.of(lane)));
    List<Node.Fields> firms = new ArrayList<>();
    List<Node.Fields> markets = new ArrayList<>();
    for (Site site : sites.values()) {
      if (site.isMarket) {
        site.rows.forEach(
            row -> markets.add(site.rows.size() > 1 ? site.part(row, Site.productOf(row)) : row));
      } else {
        SiteFirms own = new SiteFirms(site, recipes, amounts, findings);
        firmsBySite.put(site.name, own);
        firms.addAll(own.firms());
      }
    }
    firms.addAll(strays);
    List<Node.Fields> links = new ArrayList<>();
    lanes.forEach(lane -> links.addAll(linksOf(lane)));
    firmsBySite.values().forEach(site -> links.addAll(site.innerLinks()));
    List<Node.Fields> inventories = new ArrayList<>();
    for (Node.Fields row : RowNodes.of(root.get("inventories"))) {
      SiteFirms site = firmsBySite.get(RowNodes.name(row, "firm"));
      inventories.addAll(site == null ? List.of(row) : SiteInventories.of(row, site, findings));
    }
    List<Node.Fields> resources = new ArrayList<>(RowNodes.of(root.get("resources")));
    resources.addAll(amounts.resources());
    Node.Fields tree = with(with(root, "firms", firms), "markets", markets);
    return with(
        with(with(tree, "links", toldApart(links)), "inventories", inventories),
        "resources",
        resources);
  }

  private static Node.Fields with(Node.Fields tree, String list, List<Node.Fields> rows) {
    Node old = RowNodes.cell(tree, list);
    return rows.equals(RowNodes.of(tree.get(list)))
        ? tree
        : tree.with(list, new Node.Items(old.source, old.line, rows.toArray(Node[]::new)));
  }

  /** False where rows share an id that no product tells apart. */
  private boolean findSites() {
    for (Node.Fields row : RowNodes.of(root.get("markets"))) {
      sites.computeIfAbsent(RowNodes.name(row, "id"), name -> new Site(name, true)).rows.add(row);
    }
    Set<String> sellers = lanes.stream().map(lane -> lane.from).collect(Collectors.toSet());
    List<Node.Fields> customers = new ArrayList<>();
    for (Node.Fields row : RowNodes.of(root.get("firms"))) {
      Site site = sites.computeIfAbsent(RowNodes.name(row, "id"), name -> new Site(name, false));
      if (!site.isMarket) {
        site.rows.add(row);
      } else if (sellers.contains(site.name) || row.get("product") != null) {
        strays.add(row);
      } else {
        customers.add(row);
        site.rows.replaceAll(
            market ->
                RowNodes.withMoreTags(
                    RowNodes.filled(market, row, List.of("location")),
                    RowNodes.names(row.get("tags"))));
      }
    }
    note(customers, "markets too, so only the tags and locations of these rows are read");
    boolean areSound = !sites.containsKey("");
    for (Site site : sites.values()) {
      areSound &= site.rows.size() == 1 || isToldApart(site);
    }
    addUnlisted(sellers);
    for (Lane lane : lanes) {
      Optional.ofNullable(sites.get(lane.from)).ifPresent(site -> site.outbound.add(lane));
      Optional.ofNullable(sites.get(lane.to)).ifPresent(site -> site.inbound.add(lane));
    }
    note(
        sites.values().stream()
            .filter(
                site ->
                    site.name.matches(TOTAL) && site.inbound.isEmpty() && site.outbound.isEmpty())
            .map(site -> site.rows.get(0))
            .toList(),
        "read like any other; if they only sum up other rows, remove them");
    return areSound;
  }

  private boolean isToldApart(Site site) {
    List<Node.Fields> unnamed =
        site.rows.stream().filter(row -> Site.productOf(row).isEmpty()).toList();
    if (!unnamed.isEmpty() && unnamed.size() < site.rows.size()) {
      findings.fault(
          unnamed.get(0),
          "",
          "other rows of "
              + Spelling.quote(site.name)
              + " name a product, so this one could be a further product or hold for them all; name its product, or move it to a sheet of its own");
      site.rows.removeAll(unnamed);
    }
    Map<String, Node.Fields> byProduct = new HashMap<>();
    site.rows.removeIf(
        row -> {
          Node.Fields first =
              Site.productOf(row).isEmpty()
                  ? null
                  : byProduct.putIfAbsent(Site.productOf(row), row);
          if (first != null) {
            findings.fault(
                row,
                "",
                "%s has %s in %s too, so this row could replace that one or add to it; keep one, or map what differs by buyer to the links"
                    .formatted(
                        Spelling.quote(site.name),
                        Spelling.quote(Site.productOf(row)),
                        first.where()));
          }
          return first != null;
        });
    site.fillCommon();
    return !Site.productOf(site.rows.get(0)).isEmpty();
  }

  /** A name at only one end of its lanes is more likely a slip, and stays a fault. */
  private void addUnlisted(Set<String> sellers) {
    List<Node.Fields> unlisted = new ArrayList<>();
    for (Lane lane : lanes) {
      if (!lane.to.isEmpty()
          && !lane.to.equals(lane.from)
          && !sites.containsKey(lane.to)
          && sellers.contains(lane.to)) {
        Site site = new Site(lane.to, false);
        site.isListed = false;
        site.rows.add(RowNodes.at(RowNodes.cell(lane.row, "to"), "id", lane.to));
        sites.put(lane.to, site);
        unlisted.addAll(site.rows);
      }
    }
    note(
        unlisted,
        "named only by lanes, so they pass on what they get, or make by recipe, at no cost and with no limit; if a name is a slip, mend it");
  }

  private void note(List<Node.Fields> rows, String what) {
    if (!rows.isEmpty()) {
      findings.warn(
          rows.get(0),
          "",
          "these sites ("
              + Spelling.list(rows.stream().map(row -> RowNodes.name(row, "id")).toList())
              + ") are "
              + what);
    }
  }

  private List<Node.Fields> linksOf(Lane lane) {
    if (lane.carried.isEmpty()) {
      findings.fault(
          lane.row,
          "links." + lane.name(),
          Spelling.quote(lane.from)
              + " has no product that "
              + Spelling.quote(lane.to)
              + " needs; name the lane's product, or remove it");
      return List.of();
    }
    String id = RowNodes.name(lane.row, "id");
    Iterator<Node.Fields> rows = SharedAmounts.spread(lane.row, lane.carried.size()).iterator();
    List<Node.Fields> links = new ArrayList<>();
    for (String product : lane.carried) {
      Node.Fields link = lane.completed(rows.next(), product);
      String from = end(lane, "from", product, SiteFirms::sellerOf, " neither makes nor gets ");
      String to = end(lane, "to", product, SiteFirms::buyerOf, " neither needs nor passes on ");
      if (from == null || to == null) {
        continue;
      }
      if (!from.equals(lane.from) || !to.equals(lane.to)) {
        link =
            RowNodes.named(
                RowNodes.named(RowNodes.named(link, "from", from), "to", to), "product", product);
      }
      boolean sharesId = !id.isEmpty() && lane.carried.size() > 1;
      links.add(
          sharesId
              ? RowNodes.withMoreTags(RowNodes.named(link, "id", id + "/" + product), List.of(id))
              : link);
    }
    return lane.carried.size() == 1
        ? links
        : amounts.share(
            lane.name(),
            links,
            () ->
                RowNodes.withTags(
                    Node.Fields.empty(lane.row.source, lane.row.line),
                    RowNodes.names(lane.row.get("tags"))));
  }

  /** The firm or market at one end of a lane's link; null where a fault has been reported. */
  private @Nullable String end(
      Lane lane,
      String key,
      String product,
      BiFunction<SiteFirms, String, @Nullable String> firm,
      String lack) {
    String name = RowNodes.name(lane.row, key);
    Site site = sites.get(name);
    SiteFirms firms = firmsBySite.get(name);
    if (site == null || (firms == null ? site.rows.size() == 1 : !firms.isSplit())) {
      return name;
    }
    boolean isBought = site.rows.stream().anyMatch(row -> Site.productOf(row).equals(product));
    String id = firms != null ? firm.apply(firms, product) : isBought ? name + "/" + product : null;
    if (id == null && !(sites.containsKey(lane.from) && sites.containsKey(lane.to))) {
      // The unknown end is the fault, and any part of this site lets the model's checks report it.
      return firms == null
          ? name + "/" + Site.productOf(site.rows.get(0))
          : RowNodes.name(firms.firms().get(0), "id");
    }
    if (id == null) {
      findings.fault(
          RowNodes.cell(lane.row, "product"),
          "links." + lane.name() + ".product",
          Spelling.quote(name)
              + (firms == null ? " has no demand for " : lack)
              + (product.isEmpty()
                  ? "a product with no name; give the seller a product"
                  : Spelling.quote(product) + "; mend the product, or remove the lane"));
    }
    return id;
  }

  /** Links with the same ends that differ by product alone get it into their ids. */
  private static List<Node.Fields> toldApart(List<Node.Fields> links) {
    Shape shape = Shape.FILE.of("links").item();
    Map<String, Set<String>> products = new HashMap<>();
    for (Node.Fields link : links) {
      if (link.get("product") != null) {
        products
            .computeIfAbsent(String.valueOf(FieldPath.idOf(link, shape)), id -> new HashSet<>())
            .add(Site.productOf(link));
      }
    }
    if (!products.isEmpty()) {
      links.replaceAll(
          link -> {
            String id = FieldPath.idOf(link, shape);
            return id != null
                    && link.get("product") != null
                    && products.getOrDefault(id, Set.of()).size() > 1
                ? RowNodes.named(link, "id", id + "/" + Site.productOf(link))
                : link;
          });
    }
    return links;
  }
}
