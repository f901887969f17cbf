package equichain.sweep;

import equichain.model.Limits;
import equichain.model.ModelException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One field of a model, and the values that a {@link Sweep} gives it.
 *
 * @param path as for {@code --set}
 * @param values each a JSON value or a bare word
 */
public record Axis(String path, List<String> values) {
  public Axis {
    values = List.copyOf(values);
    if (values.isEmpty() || values.stream().anyMatch(String::isBlank)) {
      throw new ModelException(path, "a value is missing; write FROM:TO:COUNT or a,b,c");
    }
  }

  /** Evenly spaced values, worked out in decimal, so that both ends and round steps are exact. */
  public static Axis range(String path, double from, double to, int count) {
    if (!Double.isFinite(from) || !Double.isFinite(to)) {
      throw new ModelException(path, "the ends of a range must be finite numbers");
    }
    if (count < (from == to ? 1 : 2) || count > Limits.SWEEP_POINTS) {
      throw new ModelException(
          path,
          "a range needs from 2 to "
              + Limits.SWEEP_POINTS
              + " values, but COUNT is "
              + count
              + "; it counts the values and is no step");
    }
    BigDecimal first = BigDecimal.valueOf(from);
    BigDecimal last = BigDecimal.valueOf(to);
    return new Axis(
        path,
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    i == 0
                        ? first
                        : i == count - 1
                            ? last
                            : first
                                .multiply(BigDecimal.valueOf(count - 1L - i))
                                .add(last.multiply(BigDecimal.valueOf(i)))
                                .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL64))
            .map(value -> value.stripTrailingZeros().toPlainString())
            .toList());
  }

  /** From {@code FROM:TO:COUNT}, or from {@code a,b,c}. */
  public static Axis parse(String path, String text) {
    if (!text.matches("[-+.\\d\\s][-+.,\\deE\\s]*:.*")) {
      return new Axis(path, splitAtCommas(text));
    }
    String[] parts = text.split(":", -1);
    try {
      if (parts.length == 3) {
        return range(
            path,
            new BigDecimal(parts[0].strip()).doubleValue(),
            new BigDecimal(parts[1].strip()).doubleValue(),
            Integer.parseInt(parts[2].strip()));
      }
    } catch (NumberFormatException e) {
      // The message below covers it.
    }
    throw new ModelException(
        path,
        "\""
            + text
            + "\" is no range; write FROM:TO:COUNT with decimal points and a whole count of values, as in 0:5:11");
  }

  /** Leaves the commas inside JSON objects, lists and strings alone. */
  private static List<String> splitAtCommas(String text) {
    List<String> values = new ArrayList<>();
    int depth = 0;
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (i == 0 || text.charAt(i - 1) != '\\')) {
        quoted = !quoted;
      } else if (!quoted) {
        depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
        if (c == ',' && depth == 0) {
          values.add(text.substring(start, i).strip());
          start = i + 1;
        }
      }
    }
    values.add(text.substring(start).strip());
    return values;
  }
}
