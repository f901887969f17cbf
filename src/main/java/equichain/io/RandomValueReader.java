package equichain.io;

import equichain.model.RandomValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a field that takes a number or a distribution. */
final class RandomValueReader {
  private static final RandomValue UNREAD = RandomValue.of(Double.NaN);
  private static final List<String> DISTRIBUTIONS =
      List.of("uniform", "normal", "lognormal", "triangular", "exponential", "discrete");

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
    List<Double> values = in.require("values") ? numbers(in, "values") : List.of();
    return in.has("weights")
        ? new RandomValue.Discrete(values, numbers(in, "weights"))
        : new RandomValue.Discrete(values);
  }

  private List<Double> numbers(Section in, String key) {
    List<Double> numbers = new ArrayList<>();
    if (in.get(key) instanceof Node.Items items) {
      for (Node item : items.values) {
        numbers.add(in.number(item, key));
      }
    }
    return numbers;
  }
}
