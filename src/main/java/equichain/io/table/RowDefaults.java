package equichain.io.table;

import equichain.io.table.ColumnNames.ColumnField;
import equichain.io.tree.JsonText;
import equichain.io.tree.JsonTree;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table's {@code defaults}: the values of the fields that a row leaves empty. */
final class RowDefaults {
  private @Nullable Node all;

  RowDefaults(ColumnNames names, @Nullable Section given) {
    if (given == null) {
      return;
    }
    for (Map.Entry<String, Node> entry : given.entries().entrySet()) {
      ColumnField field = names.fieldOrSynonym(entry.getKey());
      if (!field.isKnown()) {
        given.fault(entry.getKey(), field.shape().unknown(field.last()));
        continue;
      }
      Node value = withProperNames(entry.getValue(), field.shape());
      Node nested =
          nested((value instanceof Node.Fields ? field : field.ofPlainValue()).steps(), value);
      all = all == null ? nested : filled(all, nested);
    }
  }

  /** The file was parsed before the field of this value was known. */
  private static Node withProperNames(Node value, Shape shape) {
    if (value instanceof Node.Text text) {
      return TableCells.parsed(text, shape);
    }
    return value instanceof Node.Numeral
        ? value
        : JsonTree.parse(JsonText.of(value), shape, value.source, value.line);
  }

  static Node nested(List<String> steps, Node value) {
    return steps.isEmpty()
        ? value
        : Node.Fields.empty(value.source, value.line)
            .with(steps.get(0), nested(steps.subList(1, steps.size()), value));
  }

  Node applyTo(Node row) {
    return all == null ? row : filled(row, all);
  }

  static Node filled(Node own, Node usual) {
    if (!(usual instanceof Node.Fields defaults)) {
      return own;
    }
    if (own instanceof Node.Items effects) {
      Node[] each =
          Arrays.stream(effects.values()).map(effect -> filled(effect, usual)).toArray(Node[]::new);
      return new Node.Items(own.source, own.line, each);
    }
    if (!(own instanceof Node.Fields fields)) {
      return own;
    }
    for (int i = 0; i < defaults.keys.length; i++) {
      Node given = fields.get(defaults.keys[i]);
      Node value = defaults.values[i];
      fields = fields.with(defaults.keys[i], given == null ? value : filled(given, value));
    }
    return fields;
  }
}
