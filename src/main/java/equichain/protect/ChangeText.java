package equichain.protect;

import equichain.io.ModelWriter;
import java.math.BigDecimal;
import java.math.MathContext;

/** Writes the changes of proposed remedies, with numbers that people can read. */
final class ChangeText {
  private ChangeText() {}

  static String add(String list, Object item) {
    return list + "+=" + ModelWriter.itemToJson(item);
  }

  /** To four digits, for an amount that a proposal makes up. */
  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
  }

  /** To twelve digits, which drops the rounding error of a sum. */
  static String text(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }
}
