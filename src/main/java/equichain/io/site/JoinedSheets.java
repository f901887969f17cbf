package equichain.io.site;

import equichain.io.tree.Findings;
import equichain.io.tree.JsonText;
import equichain.io.tree.Node;
import equichain.model.Internal;
import equichain.model.TableFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes one list of a table's several sheets. A row whose key other sheets have already fills their
 * rows, and any other is a row of its own.
 */
@Internal
public final class JoinedSheets {
  private static final String PRODUCT = "product";

  private final boolean ofLanes;
  private final boolean ofFirms;
  private final List<String> keys;
  private final Findings findings;
  private final List<Node.Fields> rows = new ArrayList<>();

  private JoinedSheets(String list, Findings findings) {
    ofLanes = list.equals("links");
    ofFirms = list.equals("firms");
    keys = keysOf(list);
    this.findings = findings;
  }

  /** The fields by which a sheet may be keyed. The sheets of other lists just follow each other. */
  public static List<String> keysOf(String list) {
    return switch (list) {
      case "firms", "markets" -> List.of("id", PRODUCT);
      case "links" -> List.of("from", "to", PRODUCT, "mode");
      default -> List.of();
    };
  }

  public static List<Node.Fields> join(
      String list, List<List<Node.Fields>> sheets, Findings findings) {
    JoinedSheets joined = new JoinedSheets(list, findings);
    if (sheets.size() == 1 || joined.keys.isEmpty()) {
      return sheets.stream().flatMap(List::stream).toList();
    }
    for (int rank = 0; rank <= 2; rank++) {
      int now = rank;
      sheets.forEach(
          sheet -> joined.take(sheet.stream().filter(row -> joined.rank(row) == now).toList()));
    }
    return joined.rows;
  }

  /** A sheet of orders or contracts names a lane or a supplier many times. Each counts once. */
  public static List<Node.Fields> withoutRepeats(List<Node.Fields> rows, Findings findings) {
    Map<String, List<Node.Fields>> alike = new LinkedHashMap<>();
    rows.forEach(
        row ->
            alike
                .computeIfAbsent(JsonText.of(row.without("tags")), key -> new ArrayList<>())
                .add(row));
    for (List<Node.Fields> same : alike.values()) {
      for (String amount : List.of("capacity", TableFields.SITE_CAPACITY, "fixedCost", "share")) {
        if (same.size() > 1 && same.get(1).get(amount) != null) {
          findings.warn(
              RowNodes.cell(same.get(1), amount),
              "",
              "this row repeats an earlier one, so its "
                  + amount
                  + " counts once, and is not added; if it should be, give the sum in both");
        }
      }
    }
    return alike.values().stream()
        .map(same -> RowNodes.withTags(same.get(0), RowNodes.commonTags(same)))
        .toList();
  }

  /** Whole rows come first, then those that may stand alone, and then those that can only fill. */
  private int rank(Node.Fields row) {
    if (ofLanes) {
      return row.get("from") != null && row.get("to") != null ? 0 : 2;
    }
    return row.get("id") == null ? 2 : row.get(PRODUCT) == null ? 1 : 0;
  }

  private void take(List<Node.Fields> sheet) {
    int earlier = rows.size();
    Map<List<String>, Map<List<String>, List<Integer>>> indexes = new HashMap<>();
    List<Node.Fields> unmatched = new ArrayList<>();
    for (Node.Fields row : sheet) {
      List<String> given = keys.stream().filter(key -> row.get(key) != null).toList();
      Map<List<String>, List<Integer>> index =
          indexes.computeIfAbsent(
              given,
              unused ->
                  IntStream.range(0, earlier)
                      .boxed()
                      .collect(Collectors.groupingBy(i -> values(rows.get(i), given))));
      List<Integer> matches =
          given.isEmpty() ? List.of() : index.getOrDefault(values(row, given), List.of());
      List<Integer> open =
          ofLanes && given.contains(PRODUCT)
              ? index.getOrDefault(values(row.without(PRODUCT), given), List.of())
              : List.of();
      fill(matches, row);
      open.forEach(i -> rows.set(i, withVariant(rows.get(i), row)));
      if (matches.isEmpty() && open.isEmpty()) {
        unmatched.add(row);
      }
    }
    for (Node.Fields row : unmatched) {
      if (rank(row) == 2) {
        boolean hasFigures =
            row.without(keys.toArray(String[]::new)).without("tags").keys.length > 0;
        if (hasFigures && keys.stream().allMatch(key -> row.get(key) == null)) {
          findings.fault(
              row, "", "this row has figures, but does not say whose; name that, or remove it");
        } else if (hasFigures) {
          findings.warn(
              row,
              "",
              "no row of the table's other sheets has this key, so this row has no effect");
        }
        continue;
      }
      rows.add(row);
      if (ofLanes && unmatched.size() < sheet.size()) {
        findings.warn(
            row,
            "",
            "other rows of this sheet fill earlier lanes, but this one matches none; it is taken as a further lane, and not as a slip");
      }
    }
  }

  private static List<String> values(Node.Fields row, List<String> keys) {
    return keys.stream().map(key -> RowNodes.name(row, key)).toList();
  }

  private void fill(List<Integer> matches, Node.Fields row) {
    boolean isOfSite = ofFirms && matches.size() > 1 && row.get(PRODUCT) == null;
    List<Node.Fields> parts =
        isOfSite
            ? SharedAmounts.spread(row, matches.size())
            : Collections.nCopies(matches.size(), row);
    for (int i = 0; i < matches.size(); i++) {
      Node.Fields own = rows.get(matches.get(i));
      if (ofLanes && rank(row) == 0 && row.get("mode") == null && own.get("mode") != null) {
        findings.warn(
            row.source.name()
                + ": lanes with no mode fill the earlier ones with the same ends; if they are further lanes, give them a mode");
      }
      boolean isGeneral =
          keys.stream().anyMatch(key -> row.get(key) == null && own.get(key) != null);
      rows.set(matches.get(i), merged(own, parts.get(i), isGeneral ? own.source.name() : ""));
    }
  }

  /** A lane with no product keeps what holds for one product, until its products are known. */
  private Node.Fields withVariant(Node.Fields lane, Node.Fields row) {
    Node.Fields variants =
        lane.get(Lane.BY_PRODUCT) instanceof Node.Fields known
            ? known
            : Node.Fields.empty(lane.source, lane.line);
    String product = RowNodes.name(row, PRODUCT);
    Node.Fields own =
        variants.get(product) instanceof Node.Fields known ? merged(known, row, "") : row;
    return lane.with(Lane.BY_PRODUCT, variants.with(product, own));
  }

  /**
   * A row with the fields of another.
   *
   * @param winner the sheet whose values stand where the two differ; elsewhere that is a fault
   */
  private Node.Fields merged(Node.Fields own, Node.Fields other, String winner) {
    Node.Fields merged = own;
    for (int i = 0; i < other.keys.length; i++) {
      String key = other.keys[i];
      Node given = own.get(key);
      Node value = other.values[i];
      if (given == null) {
        merged = merged.with(key, value);
      } else if (key.equals("tags")) {
        merged = RowNodes.withMoreTags(merged, RowNodes.names(value));
      } else if (given instanceof Node.Fields these && value instanceof Node.Fields those) {
        merged = merged.with(key, merged(these, those, winner));
      } else if (!given.source.name().equals(winner) && !RowNodes.areSame(given, value)) {
        RowNodes.clash(value, given, key, "keep one", findings);
      }
    }
    return merged;
  }
}
