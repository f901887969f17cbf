package equichain.io;

import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One {@code PATH=VALUE}, applied by copying only the nodes on its path. */
final class Change {
  private final FieldPath paths = new FieldPath();
  private final String path;
  private final String value;
  private final Source source;
  private @Nullable Node parsedValue;
  private int passedOver;
  private Set<String> resources = Set.of();

  Change(String path, String value) {
    this.path = Spelling.trim(path);
    this.value = Spelling.trim(value);
    source =
        new Source(
            "set " + this.path + "=" + Spelling.shorten(this.value),
            Numbers.DecimalMark.LIKELY_POINT);
  }

  /** The changed tree. */
  Node.Fields applyTo(Node.Fields root) {
    if (value.isEmpty()) {
      throw fault("the value is missing; to remove a field, set it to null");
    }
    if (root.get("resources") instanceof Node.Items items) {
      resources = paths.positions(items, Shape.FILE.of("resources").item()).keySet();
    }
    if (!(change(root, Shape.FILE, "." + path, false) instanceof Node.Fields changed)) {
      throw fault(
          "the path matches nothing, since * takes only what has the field's parent already; name"
              + " an id, or set the whole parent, as in firms.*.risk={\"attitude\":\"cvar\"}");
    }
    return changed;
  }

  /** After {@link #applyTo}, what the user should know of it. */
  @Nullable String warning() {
    return passedOver == 0
        ? null
        : source.name() + ": * passes over " + passedOver + " without that field's parent";
  }

  /** The node as changed, or null where a wildcard finds nothing to change in it. */
  private @Nullable Node change(@Nullable Node node, Shape shape, String rest, boolean wildcard) {
    if (rest.isEmpty()) {
      return value(shape);
    }
    if (node instanceof Node.Items items && shape.isList()) {
      return changeItems(items, shape.item(), rest, wildcard);
    }
    FieldPath.FieldStep step = FieldPath.field(rest, shape);
    if (shape.isList() && !shape.has(step.name())) {
      if (wildcard) {
        return null;
      }
      throw fault("the path matches nothing: there is no list before " + Spelling.quote(rest));
    }
    if (!shape.isById() && !shape.has(step.name())) {
      throw fault(shape.unknown(step.name()));
    }
    Node object = node != null && shape == Shape.UNITS ? Units.asObject(node, resources) : node;
    Node.Fields fields = object instanceof Node.Fields given ? given : null;
    if (shape.isById() && step.name().equals("*")) {
      return fields == null ? null : changeAllKeys(fields);
    }
    Node old = fields == null ? null : fields.get(step.name());
    Node changed = change(old, shape.of(step.name()), step.rest(), wildcard);
    if (changed == null || (fields == null && wildcard)) {
      return null;
    }
    if (shape.isById() && old == null && changed instanceof Node.Nothing && !wildcard) {
      throw fault(
          "the path matches nothing: there is no " + Spelling.quote(step.name()) + " to remove");
    }
    if (fields == null && changed instanceof Node.Nothing) {
      return node == null ? changed : node;
    }
    return (fields == null ? Node.Fields.empty(source, JsonTree.NO_LINES) : fields)
        .with(step.name(), changed);
  }

  private @Nullable Node changeAllKeys(Node.Fields fields) {
    Node[] values = new Node[fields.keys.length];
    Arrays.fill(values, value(Shape.VALUE));
    return values.length == 0
        ? null
        : new Node.Fields(fields.source, fields.line, fields.keys, values);
  }

  private @Nullable Node changeItems(Node.Items items, Shape shape, String rest, boolean wildcard) {
    int first = 0;
    int end = items.values.length;
    String inner;
    boolean all = rest.equals(".*") || rest.startsWith(".*.");
    if (all) {
      inner = rest.substring(2);
    } else {
      FieldPath.ItemStep step = paths.item(rest, items, shape);
      if (step == null && wildcard) {
        return null;
      }
      if (step == null) {
        throw noItem(items, shape, rest);
      }
      first = step.position();
      end = first + 1;
      inner = step.rest();
    }
    List<Node> values = new ArrayList<>(items.values.length);
    boolean matched = false;
    for (int i = 0; i < items.values.length; i++) {
      boolean named = i >= first && i < end;
      Node changed = named ? change(items.values[i], shape, inner, wildcard || all) : null;
      matched |= changed != null;
      passedOver += all && !wildcard && changed == null ? 1 : 0;
      if (!(changed instanceof Node.Nothing)) {
        values.add(changed == null ? items.values[i] : changed);
      }
    }
    return matched ? new Node.Items(items.source, items.line, values.toArray(new Node[0])) : null;
  }

  private ModelException noItem(Node.Items items, Shape shape, String rest) {
    int end = rest.indexOf('.', 1);
    while (end > 0 && !shape.has(FieldPath.field(rest.substring(end), shape).name())) {
      end = rest.indexOf('.', end + 1);
    }
    String id = rest.substring(rest.startsWith(".") ? 1 : 0, end < 0 ? rest.length() : end);
    Set<String> ids = paths.positions(items, shape).keySet();
    return fault(
        "the path matches nothing: there is no "
            + Spelling.quote(id)
            + "; "
            + (ids.isEmpty()
                ? "the list has " + items.values.length + " items, counted from 0"
                : Spelling.suggest(id, ids)));
  }

  private Node value(Shape shape) {
    if (parsedValue == null) {
      boolean json = value.equals("null") || "\"[{".indexOf(value.charAt(0)) >= 0;
      parsedValue =
          json
              ? JsonTree.parse(value, shape, source, JsonTree.NO_LINES)
              : new Node.Text(source, JsonTree.NO_LINES, value);
    }
    return parsedValue;
  }

  private ModelException fault(String message) {
    return new ModelException(source.name(), message);
  }
}
