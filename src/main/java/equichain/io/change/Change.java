package equichain.io.change;

import equichain.io.tree.Doubts;
import equichain.io.tree.FieldPath;
import equichain.io.tree.JsonTree;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Shape;
import equichain.io.tree.ShortForms;
import equichain.io.tree.Source;
import equichain.model.Dimension;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One {@code PATH=VALUE} or {@code LIST+=ITEM}, applied by copying only the nodes on its path. */
@Internal
public final class Change {
  private static final String ADD = "+";

  private final FieldPath paths = new FieldPath();
  private final String path;
  private final String value;
  private final Source source;
  private final Supplier<String> usualDraws;
  private @Nullable Node parsedValue;
  private int passedOver;
  private boolean isRelative;
  private boolean refusesDoubts;
  private @Nullable String doubt;
  private Set<String> resources = Set.of();

  /** Takes the usual draws as the JSON of a disruption. */
  public Change(String path, String value, Supplier<String> usualDraws) {
    this.usualDraws = usualDraws;
    this.path = Spelling.trim(path);
    this.value = Spelling.trim(value);
    source =
        new Source(
            "set " + this.path + "=" + Spelling.shorten(this.value),
            Numbers.DecimalMark.LIKELY_POINT);
  }

  /** The changed tree. */
  public Node.Fields applyTo(Node.Fields root) {
    refusesDoubts = Doubts.areRefusedIn(root);
    if (value.isEmpty()) {
      throw fault("the value is missing; to remove a field, set it to null");
    }
    if (root.get("resources") instanceof Node.Items items) {
      resources = paths.positions(items, Shape.FILE.of("resources").item()).keySet();
    }
    if (!(change(withUsualDraws(root), Shape.FILE, null, "." + path, false)
        instanceof Node.Fields changed)) {
      throw fault(
          isRelative
              ? "the path matches no number that a percentage could refer to; give the amount itself"
              : "the path matches nothing, since * takes only what has the field's parent already; name"
                  + " an id, or set the whole parent, as in firms.*.risk={\"attitude\":\"cvar\"}");
    }
    return changed;
  }

  /** The draws that a file plays for want of a list of disruptions stay when one is added. */
  private Node.Fields withUsualDraws(Node.Fields root) {
    boolean addsTheFirst =
        root.get("disruptions") == null && Shape.fold(path).equals("disruptions" + ADD);
    if (!addsTheFirst || !hasScenarios(root)) {
      return root;
    }
    String draws = "[" + usualDraws.get() + "]";
    return root.with(
        "disruptions",
        JsonTree.parse(draws, Shape.FILE.of("disruptions"), source, JsonTree.NO_LINES));
  }

  private static boolean hasScenarios(Node.Fields root) {
    return itemsOf(root.get("scenarios")).findAny().isPresent()
        || Stream.of("firms", "links", "resources")
            .flatMap(list -> itemsOf(root.get(list)))
            .anyMatch(item -> item instanceof Node.Fields fields && mayFail(fields));
  }

  private static boolean mayFail(Node.Fields item) {
    Node chance = item.get("failureProbability");
    return chance instanceof Node.Numeral numeral
        ? numeral.value > 0
        : chance instanceof Node.Text text && text.value.matches(".*[1-9].*");
  }

  private static Stream<Node> itemsOf(@Nullable Node list) {
    return list instanceof Node.Items items ? Arrays.stream(items.values()) : Stream.empty();
  }

  /** After {@link #applyTo}, the warning of a value that could be meant in two ways. */
  public @Nullable String doubt() {
    return doubt;
  }

  /** After {@link #applyTo}, what the user should know of it. */
  public @Nullable String warning() {
    return passedOver == 0 || doubt != null
        ? doubt
        : source.name()
            + ": * passes over "
            + passedOver
            + (isRelative ? " with no number in that field" : " without that field's parent");
  }

  /**
   * The node as changed, or null where a wildcard finds nothing to change in it.
   *
   * @param counted what its numbers count, if it holds any
   */
  private @Nullable Node change(
      @Nullable Node node,
      Shape shape,
      @Nullable Dimension counted,
      String rest,
      boolean wildcard) {
    if (rest.isEmpty()) {
      return valueFor(node, "", shape, counted, wildcard);
    }
    if (rest.equals(ADD)) {
      return added(node, shape);
    }
    if (node instanceof Node.Items items && shape.isList()) {
      return changeItems(items, shape.item(), counted, rest, wildcard);
    }
    FieldPath.FieldStep step = field(rest, shape);
    if (shape.isList() && !shape.has(step.name())) {
      if (wildcard) {
        return null;
      }
      throw fault(
          "the path matches nothing: there is no list before "
              + Spelling.quote(rest)
              + howToAdd(rest));
    }
    if (!shape.isById() && !shape.has(step.name())) {
      throw fault(shape.unknown(step.name()));
    }
    Node object =
        node != null && shape == Shape.UNITS ? ShortForms.asObject(node, resources) : node;
    Node.Fields fields = object instanceof Node.Fields given ? given : null;
    if (shape.isById() && step.name().equals("*")) {
      return fields == null ? null : changeAllKeys(fields, counted);
    }
    Node old = fields == null ? null : fields.get(step.name());
    Dimension dimension = shape.dimensionOf(step.name(), counted);
    Node changed =
        step.rest().isEmpty()
            ? valueFor(old, step.name(), shape.of(step.name()), dimension, wildcard)
            : change(old, shape.of(step.name()), dimension, step.rest(), wildcard);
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

  /** Takes a field off a path, and leaves a closing plus as the rest. */
  private static FieldPath.FieldStep field(String path, Shape shape) {
    FieldPath.FieldStep step = FieldPath.field(path, shape);
    return step.rest().isEmpty() && path.endsWith(ADD) && !shape.isById()
        ? new FieldPath.FieldStep(
            FieldPath.field(path.substring(0, path.length() - 1), shape).name(), ADD)
        : step;
  }

  /** The list with the value at its end, or with all items of a value that is a list. */
  private Node added(@Nullable Node list, Shape shape) {
    if (!shape.isList()) {
      throw fault("+= adds to a list, and this field is none; set it with =");
    }
    Node more = value(value.startsWith("[") ? shape : shape.item());
    if (more instanceof Node.Nothing) {
      throw fault("there is nothing to add; give an item, or a list of them");
    }
    if (list instanceof Node.Text cell && more instanceof Node.Text name) {
      return new Node.Text(source, JsonTree.NO_LINES, cell.value + ";" + name.value);
    }
    if (list != null && !(list instanceof Node.Items)) {
      throw fault("the file does not give this field as a list, [...]; set it whole, with =");
    }
    Node[] all =
        Stream.concat(itemsOf(list), more instanceof Node.Items ? itemsOf(more) : Stream.of(more))
            .toArray(Node[]::new);
    return list == null
        ? new Node.Items(source, JsonTree.NO_LINES, all)
        : new Node.Items(list.source, list.line, all);
  }

  /** A hint for one who gives a whole item under a name that the list lacks. */
  private String howToAdd(String rest) {
    return value.startsWith("{")
        ? ". To add an item, write " + path.substring(0, path.length() - rest.length()) + "+={...}"
        : "";
  }

  private @Nullable Node changeAllKeys(Node.Fields fields, @Nullable Dimension counted) {
    Node[] values = new Node[fields.keys.length];
    Arrays.setAll(values, i -> valueFor(fields.values[i], "", Shape.VALUE, counted, false));
    return values.length == 0
        ? null
        : new Node.Fields(fields.source, fields.line, fields.keys, values);
  }

  private @Nullable Node changeItems(
      Node.Items items, Shape shape, @Nullable Dimension counted, String rest, boolean wildcard) {
    int first = 0;
    int end = items.values().length;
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
    List<Node> values = new ArrayList<>(items.values().length);
    boolean matched = false;
    for (int i = 0; i < items.values().length; i++) {
      boolean named = i >= first && i < end;
      Node changed =
          named ? change(items.values()[i], shape, counted, inner, wildcard || all) : null;
      matched |= changed != null;
      passedOver += all && !wildcard && changed == null ? 1 : 0;
      if (!(changed instanceof Node.Nothing)) {
        values.add(changed == null ? items.values()[i] : changed);
      }
    }
    return matched ? new Node.Items(items.source, items.line, values.toArray(new Node[0])) : null;
  }

  private ModelException noItem(Node.Items items, Shape shape, String rest) {
    int end = rest.indexOf('.', 1);
    while (end > 0 && !shape.has(field(rest.substring(end), shape).name())) {
      end = rest.indexOf('.', end + 1);
    }
    String id = rest.substring(rest.startsWith(".") ? 1 : 0, end < 0 ? rest.length() : end);
    Set<String> ids = paths.positions(items, shape).keySet();
    return fault(
        "the path matches nothing: there is no "
            + Spelling.quote(id)
            + "; "
            + (ids.isEmpty()
                ? "the list has " + items.values().length + " items, counted from 0"
                : Spelling.suggest(id, ids))
            + (end < 0 ? howToAdd(rest) : ""));
  }

  /** What takes a node's place; null where a wildcard finds no number to change in percent. */
  private @Nullable Node valueFor(
      @Nullable Node present,
      String field,
      Shape shape,
      @Nullable Dimension dimension,
      boolean wildcard) {
    Node given = value(shape);
    RelativeValue relative = null;
    if (dimension != null && given instanceof Node.Text text) {
      try {
        relative = RelativeValue.of(text, field, dimension);
      } catch (ModelException e) {
        if (refusesDoubts) {
          throw e;
        }
        double number = Numbers.parse(text.value, text.source.decimalMark());
        doubt =
            Doubts.warning(
                e.problems().get(0), "it was taken as it stands, as " + Spelling.number(number));
        return new Node.Numeral(source, JsonTree.NO_LINES, number, false);
      }
    }
    if (relative == null) {
      return given;
    }
    isRelative = true;
    Node scaled = relative.applyTo(present);
    if (scaled == null && !wildcard) {
      throw fault(
          "this field has no number yet that a percentage could refer to; give the amount itself");
    }
    return scaled;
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
