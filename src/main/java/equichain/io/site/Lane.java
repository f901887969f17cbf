package equichain.io.site;

import equichain.io.tree.Node;
import equichain.model.Internal;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A row of links, which joins two sites and becomes a link for each product that it carries. */
@Internal
public final class Lane {
  /** The key under which a lane with no product keeps the fields that hold for single products. */
  static final String BY_PRODUCT = "#byProduct";

  /** What a table's defaults would fill, were it not for such fields. */
  private static final String GIVEN = "#given";

  final Node.Fields row;
  final String from;
  final String to;

  /** Empty where it names none. */
  final String product;

  final Set<String> carried = new LinkedHashSet<>();

  Lane(Node.Fields row) {
    this.row = row;
    from = RowNodes.name(row, "from");
    to = RowNodes.name(row, "to");
    product = RowNodes.name(row, "product");
  }

  /** A row with its table's defaults, which rank below what other sheets give for a product. */
  public static Node.Fields withDefaults(Node.Fields row, UnaryOperator<Node.Fields> defaults) {
    Node.Fields whole = defaults.apply(row);
    return row.get(BY_PRODUCT) == null ? whole : whole.with(GIVEN, row);
  }

  String name() {
    String mode = RowNodes.name(row, "mode");
    return from + "->" + to + (mode.isEmpty() ? "" : ":" + mode);
  }

  /** One of its links, with the fields that hold for that link's product. */
  Node.Fields completed(Node.Fields link, String carries) {
    Node.Fields own = link.without(BY_PRODUCT, GIVEN);
    if (row.get(BY_PRODUCT) instanceof Node.Fields variants
        && variants.get(carries) instanceof Node.Fields variant
        && row.get(GIVEN) instanceof Node.Fields given) {
      own = RowNodes.withMoreTags(own, RowNodes.names(variant.get("tags")));
      for (String key : variant.without("tags").keys) {
        // A sheet keyed by both ends and the product says more than the lane's own row.
        boolean wins =
            given.get(key) == null || (variant.get("from") != null && variant.get("to") != null);
        own = wins ? own.with(key, RowNodes.cell(variant, key)) : own;
      }
    }
    return own;
  }
}
