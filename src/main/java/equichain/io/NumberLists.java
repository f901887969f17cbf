package equichain.io;

import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Section;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a field that takes a list of numbers, or a column of observed data. */
final class NumberLists {
  private final TableFolder tables;

  /** The column that was read last, and the object that named it. */
  private List<Node> lastColumn = List.of();

  private @Nullable Section lastOwner;

  NumberLists(TableFolder tables) {
    this.tables = tables;
  }

  List<Double> read(Section in, String key) {
    List<Node> nodes = data(in, key);
    if (in.get(key) instanceof Node.Fields) {
      // Two columns of one object are a distribution's values and weights.
      if (in.equals(lastOwner)) {
        requireSameRows(in, lastColumn, nodes);
      }
      lastOwner = in;
      lastColumn = nodes;
    }
    return nodes.stream().map(node -> in.number(node, key)).toList();
  }

  private static void requireSameRows(Section in, List<Node> values, List<Node> weights) {
    for (int i = 0; i < Math.min(values.size(), weights.size()); i++) {
      Node value = values.get(i);
      Node weight = weights.get(i);
      if (value.line != weight.line && value.source.name().equals(weight.source.name())) {
        Node lone = value.line < weight.line ? value : weight;
        in.fault(lone, "weights", "a row needs both its value and its weight, or neither");
        return;
      }
    }
  }

  /** The items of a list, of a table's column, or of one text that separates them. */
  private List<Node> data(Section in, String key) {
    Node node = in.get(key);
    if (node instanceof Node.Items items) {
      return List.of(items.values());
    }
    if (node instanceof Node.Text text) {
      return split(in, key, text);
    }
    if (node instanceof Node.Fields) {
      List<Node> column = tables.column(in, key);
      if (column.isEmpty()) {
        in.markUnread(key);
      }
      return column;
    }
    return node == null ? List.of() : List.of(node);
  }

  private static List<Node> split(Section in, String key, Node.Text list) {
    String text = list.value;
    if (text.toLowerCase(Locale.ROOT).endsWith(".csv")) {
      in.fault(
          key, "name the column too: {\"file\": " + Spelling.quote(text) + ", \"column\": ...}");
      return List.of();
    }
    String separator = " +";
    if (text.contains(";") || text.contains("|") || text.contains("\n")) {
      separator = "[;|\n]";
    } else if (Numbers.isNumber(text) && (text.contains(",") || text.contains(" "))) {
      in.fault(key, Spelling.quote(text) + " could be one number or several; end each with ;");
      return List.of();
    } else if (text.contains(", ")) {
      separator = ", ";
    } else if (!text.contains(" ")) {
      separator = ",";
    }
    List<Node> parts = new ArrayList<>();
    for (String part : text.split(separator, 0)) {
      parts.add(new Node.Text(list.source, list.line, part));
    }
    return parts;
  }
}
