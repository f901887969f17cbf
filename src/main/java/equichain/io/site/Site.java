package equichain.io.site;

import equichain.io.tree.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The rows of firms, or of markets, that share an id, and the lanes that meet there. */
final class Site {
  /** What holds for the whole site, so that one row may give it for all. */
  private static final List<String> COMMON =
      List.of("owner", "location", "role", "timeToRecover", "tags");

  final String name;
  final boolean isMarket;
  final List<Node.Fields> rows = new ArrayList<>();
  final List<Lane> inbound = new ArrayList<>();
  final List<Lane> outbound = new ArrayList<>();

  /** False where only lanes name it. */
  boolean isListed = true;

  Site(String name, boolean isMarket) {
    this.name = name;
    this.isMarket = isMarket;
  }

  static String productOf(Node.Fields row) {
    return RowNodes.name(row, "product");
  }

  /** Whether its lanes have to tell what it deals in. */
  boolean isOpen() {
    Node.Fields row = rows.get(0);
    return rows.size() == 1
        && productOf(row).isEmpty()
        && row.get("inputs") == null
        && row.get("byproducts") == null;
  }

  static Set<String> carriedOn(List<Lane> lanes) {
    Set<String> products = new LinkedHashSet<>();
    lanes.forEach(lane -> products.addAll(lane.carried));
    return products;
  }

  /** Fills the common fields of each row, where the rows that give them agree. */
  void fillCommon() {
    for (String key : COMMON) {
      List<Node.Fields> giving = rows.stream().filter(row -> row.get(key) != null).toList();
      if (!giving.isEmpty()
          && giving.stream()
              .allMatch(
                  row ->
                      RowNodes.areSame(
                          RowNodes.cell(row, key), RowNodes.cell(giving.get(0), key)))) {
        rows.replaceAll(row -> RowNodes.filled(row, giving.get(0), List.of(key)));
      }
    }
  }

  /** The fields for a further part of the site. */
  Node.Fields common() {
    Node.Fields first = rows.get(0);
    return RowNodes.withTags(
        RowNodes.filled(Node.Fields.empty(first.source, first.line), first, COMMON),
        RowNodes.commonTags(rows));
  }

  /** A row as one of several parts of the site. */
  Node.Fields part(Node.Fields row, String what) {
    Node.Fields part = RowNodes.named(row, "id", name + "/" + what);
    return row.get("site") == null ? RowNodes.named(part, "site", name) : part;
  }
}
