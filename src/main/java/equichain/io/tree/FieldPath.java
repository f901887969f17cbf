package equichain.io.tree;

import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows dotted paths such as {@code links.M1->R1:air.cost.linear} through a tree. A list's item
 * is named by its id, which may itself hold dots, or by its position: {@code .0} or {@code [0]}.
 */
@Internal
public final class FieldPath {
  private final IdentityHashMap<Node.Items, Map<String, Integer>> positions =
      new IdentityHashMap<>();

  /** A field's name, and what follows it in a path: nothing, or a dot or bracket and more. */
  public record FieldStep(String name, String rest) {}

  /** An item's position, and what follows it in a path. */
  public record ItemStep(int position, String rest) {}

  /**
   * The id of a list's item, a link's default id included; null where it has none. A recipe line
   * goes by {@code product:input}, and an inventory by {@code firm} or {@code firm/input}.
   */
  public static @Nullable String idOf(Node item, Shape shape) {
    if (!(item instanceof Node.Fields fields)) {
      return null;
    }
    if (shape == Shape.RECIPE_LINE) {
      String product = name(fields, "product");
      String input = name(fields, "input");
      return product == null || input == null ? null : product + ":" + input;
    }
    if (shape == Shape.INVENTORY) {
      String firm = name(fields, "firm");
      String input = name(fields, "input");
      return firm == null || input == null ? firm : firm + "/" + input;
    }
    String id = name(fields, "id");
    if (id == null && shape == Shape.LINK) {
      String from = name(fields, "from");
      String to = name(fields, "to");
      String mode = name(fields, "mode");
      return from == null || to == null
          ? null
          : from + "->" + to + (mode == null ? "" : ":" + mode);
    }
    return id == null || id.isEmpty() ? null : id;
  }

  private static @Nullable String name(Node.Fields fields, String key) {
    Node value = fields.get(key);
    String text = value == null ? null : value.asText();
    return text == null ? null : Spelling.trim(text);
  }

  /** Takes a field off a path that starts with a dot. In an object keyed by id, that is all. */
  public static FieldStep field(String path, Shape shape) {
    int end = shape.isById() ? path.length() : 1;
    while (end < path.length() && path.charAt(end) != '.' && path.charAt(end) != '[') {
      end++;
    }
    return new FieldStep(shape.properName(path.substring(1, end)), path.substring(end));
  }

  /** Takes an item off a path; null where it names none. */
  public @Nullable ItemStep item(String path, Node.Items items, Shape shape) {
    if (path.startsWith("[")) {
      int close = path.indexOf(']');
      return close < 0 ? null : byPosition(path.substring(1, close), path, close + 1, items);
    }
    // The longest id that a field follows wins; failing that, the longest id.
    Map<String, Integer> byId = positions(items, shape);
    ItemStep longest = null;
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      Integer position = byId.get(path.substring(1, end));
      if (position != null) {
        ItemStep step = new ItemStep(position, path.substring(end));
        if (!step.rest().isEmpty() && shape.has(field(step.rest(), shape).name())) {
          return step;
        }
        longest = longest == null ? step : longest;
      }
    }
    // Where ids are numbers, a number that is no id is a slip and not a position.
    if (longest != null || byId.keySet().stream().anyMatch(FieldPath::isPosition)) {
      return longest;
    }
    int end = path.indexOf('.', 1) < 0 ? path.length() : path.indexOf('.', 1);
    return byPosition(path.substring(1, end), path, end, items);
  }

  private static boolean isPosition(String text) {
    return !text.isEmpty() && text.length() < 10 && text.chars().allMatch(Character::isDigit);
  }

  private static @Nullable ItemStep byPosition(
      String digits, String path, int end, Node.Items items) {
    return isPosition(digits) && Integer.parseInt(digits) < items.values().length
        ? new ItemStep(Integer.parseInt(digits), path.substring(end))
        : null;
  }

  /** The position of each id in a list. */
  public Map<String, Integer> positions(Node.Items items, Shape shape) {
    Map<String, Integer> byId = positions.get(items);
    if (byId == null) {
      byId = new LinkedHashMap<>();
      for (int i = 0; i < items.values().length; i++) {
        String id = idOf(items.values()[i], shape);
        if (id != null) {
          byId.putIfAbsent(id, i);
        }
      }
      positions.put(items, byId);
    }
    return byId;
  }

  /** The node that a path names, or the nearest one around it where it is left out. */
  public Node locate(Node.Fields root, String path) {
    Node node = root;
    Shape shape = Shape.FILE;
    String rest = "." + path;
    while (!rest.isEmpty()) {
      Node next = null;
      if (node instanceof Node.Fields fields) {
        FieldStep step = field(rest, shape);
        next = fields.get(step.name());
        shape = shape.of(step.name());
        rest = step.rest();
      } else if (node instanceof Node.Items items) {
        shape = shape.item();
        ItemStep step = item(rest, items, shape);
        if (step != null) {
          next = items.values()[step.position()];
          rest = step.rest();
        }
      }
      if (next == null) {
        break;
      }
      node = next;
    }
    return node;
  }
}
