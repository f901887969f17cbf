package equichain.io.change;

import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.model.Dimension;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A change's value such as +50% or 150%, which for an amount refers to the present one. */
record RelativeValue(Node.Text given, BigDecimal factor) {

  /**
   * Null where the value stands for itself.
   *
   * @throws ModelException where it could be meant either way
   */
  static @Nullable RelativeValue of(Node.Text given, String field, Dimension dimension) {
    String text = Spelling.trim(given.value);
    boolean hasPlus = text.startsWith("+");
    if ((!hasPlus && !text.endsWith("%")) || dimension == Dimension.FACTOR) {
      return null;
    }
    BigDecimal number = number(given);
    if (number == null) {
      return null;
    }
    String plain = number.stripTrailingZeros().toPlainString();
    if (!text.endsWith("%")) {
      if (dimension.isAmount()) {
        throw unclear(
            given,
            plain + ", or " + plain + " more than now",
            "the new value, or a change such as +10%");
      }
      return null;
    }
    boolean isSigned = hasPlus || text.startsWith("-") || text.startsWith("−");
    if (!dimension.isAmount()
        && dimension != Dimension.NONE
        && dimension != Dimension.UNITS_A_UNIT) {
      if (isSigned) {
        throw unclear(given, "a change in points, or in proportion", "the new value");
      }
      return null;
    }
    if (isSigned) {
      return new RelativeValue(given, BigDecimal.ONE.add(number));
    }
    String other =
        !dimension.isAmount()
            ? plain
            : field.equals("sd")
                ? "that share of the mean"
                : field.equals("holdingCost")
                    ? "that share of the goods' value, which is an inventory's carryingRate"
                    : null;
    if (other != null) {
      throw unclear(
          given, text + " of the present value, or " + other, "a number, or a change such as +10%");
    }
    return new RelativeValue(given, number);
  }

  private static @Nullable BigDecimal number(Node.Text text) {
    try {
      double number = Numbers.parse(text.value, text.source.decimalMark());
      return Double.isFinite(number) ? BigDecimal.valueOf(number) : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static ModelException unclear(Node.Text given, String readings, String mend) {
    return new ModelException(
        given.where(), Spelling.quote(given.value) + " could mean " + readings + "; give " + mend);
  }

  /** The present number or distribution, scaled; null where it holds no numbers of its own. */
  @Nullable Node applyTo(@Nullable Node present) {
    if (present instanceof Node.Fields distribution) {
      Node.Fields scaled = distribution;
      for (String key : distribution.keys) {
        if (!key.equals("dist") && !key.equals("weights") && distribution.get(key) != null) {
          Node part = applyTo(distribution.get(key));
          if (part == null) {
            return null;
          }
          scaled = scaled.with(key, part);
        }
      }
      return scaled;
    }
    if (present instanceof Node.Text cell && cell.value.contains(";")) {
      Node[] values =
          Arrays.stream(cell.value.split(";", 0))
              .map(value -> new Node.Text(cell.source, cell.line, value))
              .toArray(Node[]::new);
      return applyTo(new Node.Items(cell.source, cell.line, values));
    }
    if (present instanceof Node.Items list) {
      Node[] scaled = Arrays.stream(list.values()).map(this::applyTo).toArray(Node[]::new);
      return Arrays.asList(scaled).contains(null)
          ? null
          : new Node.Items(list.source, list.line, scaled);
    }
    BigDecimal number =
        present instanceof Node.Numeral numeral && Double.isFinite(numeral.value)
            ? BigDecimal.valueOf(numeral.value)
            : present instanceof Node.Text text ? number(text) : null;
    return number == null
        ? null
        : new Node.Numeral(given.source, given.line, number.multiply(factor).doubleValue(), false);
  }
}
