package equichain.io;

import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Section;
import equichain.model.RandomValue;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a field that takes a number or a distribution. */
final class RandomValueReader {
  private static final RandomValue UNREAD = RandomValue.of(Double.NaN);
  static final List<String> DISTRIBUTIONS =
      List.of("uniform", "normal", "lognormal", "triangular", "exponential", "discrete");

  private final TableFolder tables;

  RandomValueReader(TableFolder tables) {
    this.tables = tables;
  }

  RandomValue required(Section parent, String key) {
    RandomValue value = parent.require(key) ? optional(parent, key) : null;
    return value == null ? UNREAD : value;
  }

  @Nullable RandomValue optional(Section parent, String key) {
    Node node = parent.get(key);
    if (node == null) {
      return null;
    }
    if (node instanceof Node.Items) {
      parent.fault(key, "for a list of values, write {\"dist\": \"discrete\", \"values\": [...]}");
      return UNREAD;
    }
    Section section = node instanceof Node.Fields ? parent.section(key) : null;
    if (section == null) {
      return RandomValue.of(parent.number(node, key));
    }
    String dist = section.require("dist") ? section.keyword("dist", DISTRIBUTIONS) : null;
    if (dist == null) {
      parent.markUnread(key);
      return UNREAD;
    }
    return distribution(section, dist);
  }

  private RandomValue distribution(Section in, String dist) {
    String kind = "this distribution";
    switch (dist) {
      case "uniform" -> {
        in.allowOnly(kind, "dist", "min", "max");
        return new RandomValue.Uniform(in.number("min"), in.number("max"));
      }
      case "normal" -> {
        in.allowOnly(kind, "dist", "mean", "sd");
        return new RandomValue.Normal(in.number("mean"), in.number("sd"));
      }
      case "lognormal" -> {
        in.allowOnly(kind, "dist", "mean", "sd");
        return new RandomValue.LogNormal(in.number("mean"), in.number("sd"));
      }
      case "triangular" -> {
        in.allowOnly(kind, "dist", "min", "mode", "max");
        return new RandomValue.Triangular(in.number("min"), in.number("mode"), in.number("max"));
      }
      case "exponential" -> {
        in.allowOnly(kind, "dist", "mean");
        return new RandomValue.Exponential(in.number("mean"));
      }
      default -> {
        in.allowOnly(kind, "dist", "values", "weights");
        return discrete(in);
      }
    }
  }

  private RandomValue discrete(Section in) {
    List<Node> values = in.require("values") ? data(in, "values") : List.of();
    if (!in.has("weights")) {
      return new RandomValue.Discrete(numbers(in, "values", values));
    }
    List<Node> weights = data(in, "weights");
    if (in.get("values") instanceof Node.Fields && in.get("weights") instanceof Node.Fields) {
      requireSameRows(in, values, weights);
    }
    return new RandomValue.Discrete(numbers(in, "values", values), numbers(in, "weights", weights));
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

  private static List<Double> numbers(Section in, String key, List<Node> nodes) {
    List<Double> numbers = new ArrayList<>();
    for (Node node : nodes) {
      numbers.add(in.number(node, key));
    }
    return numbers;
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
