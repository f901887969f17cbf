package equichain.io.site;

import equichain.io.tree.Findings;
import equichain.io.tree.JsonText;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.ShortForms;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and changes the rows of a list, before they are records. */
@Internal
public final class RowNodes {
  private RowNodes() {}

  /** The objects of a list; none if it is no list. */
  public static List<Node.Fields> of(@Nullable Node list) {
    return list instanceof Node.Items items
        ? Arrays.stream(items.values())
            .filter(Node.Fields.class::isInstance)
            .map(Node.Fields.class::cast)
            .toList()
        : List.of();
  }

  /** Empty where the row has none. */
  public static String name(Node.Fields row, String key) {
    Node value = row.get(key);
    String text = value == null ? null : value.asText();
    return text == null ? "" : Spelling.trim(text);
  }

  /** A field's own cell, or else its row. */
  public static Node cell(Node.Fields row, String key) {
    return Objects.requireNonNullElse(row.get(key), row);
  }

  /** The row with this name, placed at the cell that it replaces. */
  public static Node.Fields named(Node.Fields row, String key, String name) {
    Node old = cell(row, key);
    return name(row, key).equals(name)
        ? row
        : row.with(key, new Node.Text(old.source, old.line, name));
  }

  /** A new row, placed at another. */
  static Node.Fields at(Node place, String key, String name) {
    return named(Node.Fields.empty(place.source, place.line), key, name);
  }

  /** The row with some fields of another, where it lacks them. */
  static Node.Fields filled(Node.Fields row, Node.Fields other, List<String> keys) {
    Node.Fields filled = row;
    for (String key : keys) {
      Node value = other.get(key);
      filled = value == null || row.get(key) != null ? filled : filled.with(key, value);
    }
    return filled;
  }

  /** The names in a list, or in a text with separators. */
  public static List<String> names(@Nullable Node given) {
    if (given instanceof Node.Items items) {
      return Arrays.stream(items.values())
          .map(Node::asText)
          .filter(Objects::nonNull)
          .map(Spelling::trim)
          .toList();
    }
    String text = given == null ? null : given.asText();
    return text == null ? List.of() : Section.split(text);
  }

  public static Node.Fields withTags(Node.Fields row, Collection<String> tags) {
    Node old = cell(row, "tags");
    Node[] each =
        tags.stream()
            .distinct()
            .map(tag -> new Node.Text(old.source, old.line, tag))
            .toArray(Node[]::new);
    return each.length == 0
        ? row.without("tags")
        : row.with("tags", new Node.Items(old.source, old.line, each));
  }

  static Node.Fields withMoreTags(Node.Fields row, List<String> more) {
    return withTags(row, Stream.concat(names(row.get("tags")).stream(), more.stream()).toList());
  }

  public static List<String> commonTags(List<Node.Fields> rows) {
    List<String> common = new ArrayList<>(names(rows.get(0).get("tags")));
    rows.forEach(row -> common.retainAll(names(row.get("tags"))));
    return common;
  }

  /** A field such as inputs as an object, in whichever form it is given. */
  static Node.Fields units(Node.Fields row, String key) {
    Node given = row.get(key);
    return given != null && ShortForms.asObject(given, Set.of()) instanceof Node.Fields units
        ? units
        : Node.Fields.empty(row.source, row.line);
  }

  /** The names in such a field, but for those with 0 units. */
  static List<String> unitNames(Node.Fields row, String key) {
    Node.Fields units = units(row, key);
    return Arrays.stream(units.keys)
        .filter(name -> units.get(name) != null && !isZero(cell(units, name)))
        .toList();
  }

  static boolean isZero(Node value) {
    return JsonText.of(value).matches("\"?0*[.,]?0*\"?");
  }

  public static boolean areSame(Node one, Node other) {
    return JsonText.of(one).equals(JsonText.of(other));
  }

  /** Reports a cell that contradicts another. */
  public static void clash(Node cell, Node other, String field, String mend, Findings findings) {
    findings.fault(
        new ModelException.Problem(
            cell.where(),
            "%s could be %s, as here, or %s, as in %s; %s"
                .formatted(
                    field,
                    Spelling.shorten(JsonText.of(cell)),
                    Spelling.shorten(JsonText.of(other)),
                    other.where(),
                    mend)));
  }
}
