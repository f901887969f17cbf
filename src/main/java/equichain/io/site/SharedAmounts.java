package equichain.io.site;

import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.model.Spelling;
import equichain.model.TableFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The amounts that hold for a whole site or lane, and must not count once for each of its products.
 * A capacity or a chance of failure becomes a resource that they all use.
 */
final class SharedAmounts {
  private static final String CAPACITY = TableFields.SITE_CAPACITY;
  private static final String USE = TableFields.SITE_USE;
  private static final String FAILURE = "#failureProbability";

  private final Findings findings;
  private final List<Node.Fields> resources = new ArrayList<>();
  private final Map<String, List<Node.Fields>> sharedBySheet = new LinkedHashMap<>();

  SharedAmounts(Findings findings) {
    this.findings = findings;
  }

  /** A row as it holds for each of several products. The first bears its fixed cost. */
  static List<Node.Fields> spread(Node.Fields row, int products) {
    if (products == 1) {
      return List.of(row);
    }
    Node.Fields first = renamed(renamed(row, "capacity", CAPACITY), "failureProbability", FAILURE);
    List<Node.Fields> all =
        new ArrayList<>(Collections.nCopies(products, first.without("fixedCost")));
    all.set(0, first);
    return all;
  }

  private static Node.Fields renamed(Node.Fields row, String key, String other) {
    Node value = row.get(key);
    return value == null || row.get(other) != null ? row : row.without(key).with(other, value);
  }

  /**
   * The rows of a site or lane, with resources in the place of what they share.
   *
   * @param common what the resources take over, such as tags
   */
  List<Node.Fields> share(String name, List<Node.Fields> rows, Supplier<Node.Fields> common) {
    Node capacity = agreed(rows, CAPACITY);
    Node failure = agreed(rows, FAILURE);
    boolean statesUse = rows.stream().anyMatch(row -> row.get(USE) != null);
    if (capacity != null) {
      Node.Fields resource =
          RowNodes.named(common.get(), "id", name + "/capacity").with("capacity", capacity);
      resources.add(resource);
      if (rows.size() > 1 && !statesUse) {
        sharedBySheet
            .computeIfAbsent(capacity.source.name(), key -> new ArrayList<>())
            .add(RowNodes.at(capacity, "id", name));
      }
    } else if (statesUse) {
      findings.warn(rows.get(0), "", "the site has no siteCapacity, so its siteUse has no effect");
    }
    if (failure != null && !RowNodes.isZero(failure)) {
      resources.add(
          RowNodes.named(common.get().without("tags"), "id", name + "/running")
              .with("failureProbability", failure));
    }
    List<Node.Fields> users = new ArrayList<>();
    for (Node.Fields row : rows) {
      Node one = new Node.Numeral(row.source, row.line, 1, true);
      Node use = statesUse ? row.get(USE) : one;
      Node.Fields user = row.without(CAPACITY, USE, FAILURE);
      if (capacity != null && use != null) {
        user = user.with("uses", RowNodes.units(user, "uses").with(name + "/capacity", use));
      }
      if (failure != null && !RowNodes.isZero(failure)) {
        user = user.with("uses", RowNodes.units(user, "uses").with(name + "/running", one));
      }
      users.add(user);
    }
    return users;
  }

  private @Nullable Node agreed(List<Node.Fields> rows, String key) {
    Node first = null;
    for (Node.Fields row : rows) {
      Node value = row.get(key);
      if (first != null && value != null && !RowNodes.areSame(first, value)) {
        RowNodes.clash(
            value,
            first,
            "what the site's products share",
            "give one amount for the site, or map the column to capacity if each product has its own",
            findings);
      }
      first = first == null ? value : first;
    }
    return first;
  }

  /** The new resources. It also says how capacities were read. */
  List<Node.Fields> resources() {
    sharedBySheet
        .values()
        .forEach(
            places ->
                findings.warn(
                    places.get(0),
                    "",
                    "the capacity of "
                        + Spelling.list(
                            places.stream().map(place -> RowNodes.name(place, "id")).toList())
                        + " is taken for all products together, and not for each; for each, give a capacity by product"));
    return resources;
  }
}
