package equichain.io;

import equichain.io.tree.JsonText;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Keywords;
import equichain.model.Link;
import equichain.model.Remedy;
import equichain.model.Resource;
import equichain.model.Robust;
import equichain.model.Scenario;
import equichain.model.Spelling;
import equichain.model.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The few fields that their form alone does not tell how to read. Some depend on the resources and
 * links, so those have to be read first.
 */
final class SpecialFields {
  /** Reads a field that is there. */
  interface Reader {
    @Nullable Object read(Section in, String key);
  }

  private final Map<Field, Reader> readers = new HashMap<>();
  private final Map<String, Integer> sales = new HashMap<>();
  private final Map<String, Integer> purchases = new HashMap<>();
  private final Set<String> resources = new HashSet<>();

  SpecialFields() {
    readers.put(FieldTable.of(Firm.class).field("role"), SpecialFields::role);
    readers.put(FieldTable.of(Robust.class).field("rivals"), this::spreads);
    readers.put(FieldTable.of(Remedy.class).field("changes"), SpecialFields::changes);
  }

  @Nullable Reader readerOf(Field field) {
    return readers.get(field);
  }

  /** Whether an object can do without a required field: the normal scenario has no effects. */
  static boolean mayLack(Section in, FieldTable<?> table, Field field) {
    return table.type() == Scenario.class
        && field.name().equals("effects")
        && Scenario.NORMAL.equals(in.name("id"));
  }

  /** Looks at a record's values once all are read. */
  void finish(Section in, Class<?> record, Values<?> values) {
    if (record == Link.class) {
      sales.merge(Objects.toString(values.get("from"), ""), 1, Integer::sum);
      purchases.merge(Objects.toString(values.get("to"), ""), 1, Integer::sum);
    } else if (record == Resource.class && values.get("id") instanceof String id) {
      resources.add(id);
    } else if (record == Firm.class) {
      finishFirm(in, values);
    }
  }

  private void finishFirm(Section in, Values<?> firm) {
    String word = firm.has("role") ? null : in.name("role");
    if (word != null && !word.isEmpty()) {
      List<?> tags = firm.get("tags", List.class);
      firm.put("tags", Stream.concat(tags.stream(), Stream.of("role:" + word)).toList());
    }
    // With no inputs left, the firm would silently go by a default.
    if (Map.of().equals(firm.get("inputs"))
        && !in.units("inputs", Set.of()).isEmpty()
        && purchases.containsKey(in.name("id"))) {
      in.fault(
          "inputs",
          "all are 0, but links lead to this firm; give the units that it needs, or leave inputs"
              + " empty to go by its links and the recipes");
    }
  }

  /** A table with a column for each product or resource may well hold 0 for none. */
  Map<String, Double> units(Section in, Field field) {
    // A resource's id is one name, whatever it holds.
    boolean ofResources = field.referents().contains(Field.Referent.RESOURCE);
    Map<String, Double> kept =
        new LinkedHashMap<>(in.units(field.name(), ofResources ? resources : Set.of()));
    kept.values().removeIf(number -> number == 0);
    return kept;
  }

  /** One of the known roles. Any other word becomes a tag, as in {@code role:Port}. */
  private static Firm.@Nullable Role role(Section in, String key) {
    String word = in.name(key);
    if (word == null || word.isEmpty()) {
      return null;
    }
    for (Firm.Role role : Firm.Role.values()) {
      String keyword = Keywords.of(role);
      if (keyword.equals(Shape.fold(word))) {
        return role;
      }
      if (Spelling.isSlipFor(Shape.fold(word), keyword)) {
        in.warn(
            key,
            Spelling.quote(word)
                + " is kept as a role of its own; did you mean "
                + Spelling.quote(keyword)
                + "?");
      }
    }

    return null;
  }

  private @Nullable Map<String, Double> spreads(Section robust, String key) {
    Section rivals = robust.section(key);
    if (rivals == null) {
      return null;
    }
    Map<String, Double> spreads = new LinkedHashMap<>();
    rivals
        .entries()
        .forEach(
            (rival, given) ->
                spreads.put(
                    rival,
                    given instanceof Node.Items matrix
                        ? spread(rivals, rival, matrix)
                        : rivals.number(given, rival)));
    return spreads;
  }

  private double spread(Section rivals, String rival, Node.Items rows) {
    double[][] matrix = new double[rows.values().length][];
    for (int i = 0; i < matrix.length; i++) {
      if (!(rows.values()[i] instanceof Node.Items row)
          || row.values().length == 0
          || (i > 0 && row.values().length != matrix[0].length)) {
        rivals.fault(rival, "a matrix is a list of equally long rows, such as [[1, 0], [0, 2]]");
        return Double.NaN;
      }
      matrix[i] = new double[row.values().length];
      for (int j = 0; j < row.values().length; j++) {
        matrix[i][j] = rivals.number(row.values()[j], rival);
      }
    }
    boolean resells = purchases.containsKey(rival);
    int links = (resells ? purchases : sales).getOrDefault(rival, 0);
    if (matrix.length == 0 || matrix.length != links) {
      rivals.fault(
          rival,
          "the matrix needs one row for each link on which this rival "
              + (resells ? "buys" : "sells")
              + ": "
              + links
              + ", not "
              + matrix.length);
      return Double.NaN;
    }
    return Robust.spread(matrix);
  }

  /** A list, an object by path, or the text of a table's cell. */
  private static List<String> changes(Section in, String key) {
    Node given = in.get(key);
    if (given instanceof Node.Fields byPath) {
      List<String> changes = new ArrayList<>();
      for (int i = 0; i < byPath.keys.length; i++) {
        changes.add(byPath.keys[i] + "=" + JsonText.of(byPath.values[i]));
      }
      return changes;
    }
    return given instanceof Node.Text cell ? split(cell.value) : in.names(key);
  }

  /** At semicolons and line ends, except within a JSON value. */
  private static List<String> split(String cell) {
    List<String> changes = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (quoted) {
        i += c == '\\' ? 1 : 0;
        quoted = c != '"';
      } else if (depth == 0 && (c == ';' || c == '\n' || c == '\r')) {
        changes.add(cell.substring(start, i));
        start = i + 1;
      } else {
        quoted = c == '"';
        depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
      }
    }
    changes.add(cell.substring(start));
    return changes.stream().map(Spelling::trim).filter(change -> !change.isEmpty()).toList();
  }
}
