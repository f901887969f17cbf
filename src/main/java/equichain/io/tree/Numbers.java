package equichain.io.tree;

import equichain.model.Dimension;
import equichain.model.Internal;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberOutput;

/** Reads numbers as people write them, and refuses those that could be read in two ways. */
@Internal
public final class Numbers {

  /** What a source is known to put before a fraction. */
  public enum DecimalMark {
    POINT,
    COMMA,
    /** Not known, but a point is the custom: {@code 1.234} is a fraction, {@code 1,234} unclear. */
    LIKELY_POINT,
    /** Not known: both {@code 1.234} and {@code 1,234} are unclear. */
    UNKNOWN
  }

  private static final Set<String> INFINITE = Set.of("inf", "infinity", "unlimited", "∞");
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");
  private static final Pattern CURRENCY = Pattern.compile("^([+-]?)\\p{Sc} ?| ?[\\p{Sc}&&[^¢]]$");
  private static final int LONGEST = 400;

  private Numbers() {}

  /** Digits in groups of three, or in the Indian manner, then a fraction and an exponent. */
  private static Pattern pattern(String mark, String separator) {
    String grouped = "[1-9]\\d{0,2}([ '" + separator + "])(?:\\d{3}\\1)*\\d{3}";
    String indian = "[1-9]\\d?(?:,\\d{2})+,\\d{3}";
    String whole = "(?:\\d+|" + grouped + (separator.equals(",") ? "|" + indian : "") + ")";
    return Pattern.compile(
        "[+-]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][+-]?\\d{1,4})?");
  }

  /**
   * The number that a text stands for.
   *
   * @throws NumberFormatException with the cause and the mend
   */
  public static double parse(String text, DecimalMark mark) {
    if (isPlain(text, mark == DecimalMark.POINT || mark == DecimalMark.LIKELY_POINT)) {
      return Double.parseDouble(text);
    }
    String bare = bare(text);
    if (INFINITE.contains(bare.toLowerCase(Locale.ROOT))) {
      return Double.POSITIVE_INFINITY;
    }
    boolean point = fits(WITH_POINT, bare);
    boolean comma = fits(WITH_COMMA, bare);
    boolean hasComma = bare.indexOf(',') >= 0;
    if (!point && !comma) {
      throw new NumberFormatException(
          Spelling.quote(text) + " is not a number; write one such as 1234.5, with no unit");
    }
    if (point && comma && (hasComma || bare.indexOf('.') >= 0)) {
      if (mark == DecimalMark.UNKNOWN || (mark == DecimalMark.LIKELY_POINT && hasComma)) {
        throw ambiguous(text, bare);
      }
      point = mark != DecimalMark.COMMA;
    } else if (point ? !comma && mark == DecimalMark.COMMA : mark == DecimalMark.POINT) {
      throw new NumberFormatException(
          Spelling.quote(text)
              + " does not fit this table, whose decimal mark is a "
              + (point ? "comma" : "point")
              + "; use one mark throughout");
    }
    String plain = plain(bare, point);
    return Spelling.trim(text).endsWith("%")
        ? new BigDecimal(plain).movePointLeft(2).doubleValue()
        : Double.parseDouble(plain);
  }

  /**
   * The number that a text stands for in a field. For a factor, +20% is 1.2 and -20% is 0.8.
   *
   * @throws NumberFormatException with the cause and the mend
   */
  public static double parse(String text, DecimalMark mark, Dimension dimension) {
    double number = parse(text, mark);
    String trimmed = Spelling.trim(text);
    boolean isPercent = trimmed.endsWith("%");
    boolean hasPlus = trimmed.startsWith("+");
    if (isPercent && dimension.isAmount() && number != 0) {
      throw new NumberFormatException(
          Spelling.quote(text)
              + " is a share, but this field is in "
              + dimension.words()
              + "; give the amount itself");
    }
    if (dimension != Dimension.FACTOR || !Double.isFinite(number)) {
      return number;
    }
    if (hasPlus && !isPercent) {
      throw new NumberFormatException(factorOrChange(text, BigDecimal.valueOf(number)));
    }
    boolean isChange = isPercent && (hasPlus || trimmed.startsWith("-") || trimmed.startsWith("−"));
    return isChange ? BigDecimal.valueOf(number).add(BigDecimal.ONE).doubleValue() : number;
  }

  /** Digits, with at most a point after the first. Most cells are, and need no closer look. */
  public static boolean isPlain(String text, boolean mayHavePoint) {
    int point = mayHavePoint ? text.indexOf('.', 1) : -1;
    for (int i = 0; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= LONGEST;
  }

  /** The fault of a number that could be a factor or a change. */
  public static String factorOrChange(String text, BigDecimal number) {
    String size = number.abs().stripTrailingZeros().toPlainString();
    String change = number.movePointRight(2).stripTrailingZeros().toPlainString();
    return "%s could be the factor %s or a change by %s%%; write the factor with no sign, or the change with its sign and %%, as in +20%%"
        .formatted(Spelling.quote(text), size, number.signum() < 0 ? change : "+" + change);
  }

  /** The shortest digits of a finite number, so that 1.1 does not become 1.1000000000000001. */
  public static String digits(double number) {
    return new BigDecimal(NumberOutput.toString(number, true)).stripTrailingZeros().toPlainString();
  }

  /** Without what arithmetic leaves beside a whole number, as in 3.0000000000000004. */
  public static double wholeIfNear(double number) {
    double whole = Math.rint(number);
    return Math.abs(number - whole) <= Tolerance.ARITHMETIC * Math.abs(whole) ? whole : number;
  }

  /** The mark that a text proves its source to use: POINT, COMMA, or else UNKNOWN. */
  public static DecimalMark markShownBy(String text) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return DecimalMark.UNKNOWN;
    }
    String bare = bare(text);
    boolean point = fits(WITH_POINT, bare);
    if (point == fits(WITH_COMMA, bare)) {
      return DecimalMark.UNKNOWN;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Whether a text is a number under either mark. */
  public static boolean isNumber(String text) {
    String bare = bare(text);
    return fits(WITH_POINT, bare) || fits(WITH_COMMA, bare);
  }

  /** Whether a text could name a unit: it is no number, no word for infinity and no JSON. */
  public static boolean isUnit(String text) {
    return !isNumber(text)
        && !INFINITE.contains(text.toLowerCase(Locale.ROOT))
        && !text.startsWith("{");
  }

  private static boolean fits(Pattern pattern, String bare) {
    return bare.length() <= LONGEST && pattern.matcher(bare).matches();
  }

  private static NumberFormatException ambiguous(String text, String bare) {
    String mark = bare.indexOf(',') >= 0 ? "," : ".";
    return new NumberFormatException(
        Spelling.quote(text)
            + " could be "
            + bare.replace(mark, "")
            + " or a fraction; write it as "
            + bare.replace(mark, "")
            + " or "
            + bare.replace(mark, ".")
            + "0; a table can also declare its decimal mark: {\"file\": ..., \"decimal\": \",\"} or \".\"");
  }

  /** Without a currency or percent sign, and with ASCII digits, signs, spaces and apostrophes. */
  private static String bare(String text) {
    StringBuilder ascii = new StringBuilder();
    boolean currency = false;
    String trimmed = Spelling.trim(text);
    for (int i = 0; i < trimmed.length(); i++) {
      char c = trimmed.charAt(i);
      currency |= Character.getType(c) == Character.CURRENCY_SYMBOL;
      if (Character.isDigit(c)) {
        ascii.append(Character.digit(c, 10));
      } else {
        ascii.append(c == '−' ? '-' : c == '’' ? '\'' : Character.isSpaceChar(c) ? ' ' : c);
      }
    }
    String bare = ascii.toString();
    if (bare.endsWith("%")) {
      return bare.substring(0, bare.length() - 1).strip();
    }
    return currency ? CURRENCY.matcher(bare).replaceFirst("$1") : bare;
  }

  private static String plain(String bare, boolean point) {
    String ungrouped = bare.replace(" ", "").replace("'", "");
    return point ? ungrouped.replace(",", "") : ungrouped.replace(".", "").replace(',', '.');
  }
}
