package equichain.io.table;

import equichain.model.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a workbook knows of a cell beyond its text.
 *
 * @param currency the sign or code that it shows, if any
 * @param digits to which it pads a whole number with zeros, as for the part number 00123
 */
@Internal
public record CellFormat(Kind kind, @Nullable String currency, int digits) {
  public static final CellFormat TEXT = of(Kind.TEXT);

  /** Quoted text, escaped characters, padding, and colours or locales in brackets. */
  private static final Pattern LITERAL =
      Pattern.compile(
          "\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General", Pattern.CASE_INSENSITIVE);

  private static final Pattern CURRENCY = Pattern.compile("\\[\\$([^]-]*)[^]]*]|(\\p{Sc})");

  /** The built-in formats of dates and times, which a file names only by these numbers. */
  private static final Pattern DATE_IDS = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  private static final int LONGEST_CODE = 255;

  public enum Kind {
    TEXT,
    NUMBER,
    PERCENT,
    DATE,
    /** Such as #DIV/0!. */
    ERROR,
    /** A formula whose value the file does not hold. */
    UNCOMPUTED
  }

  public static CellFormat of(Kind kind) {
    return new CellFormat(kind, null, 0);
  }

  /** The format of a number, by the id and the code that the workbook gives it. */
  public static CellFormat ofNumber(int id, @Nullable String code) {
    if (code == null || code.length() > LONGEST_CODE) {
      return of(DATE_IDS.matcher(Integer.toString(id)).matches() ? Kind.DATE : Kind.NUMBER);
    }
    String bare = LITERAL.matcher(code).replaceAll("");
    if (bare.matches("(?is)[^#?]*[dmyhs][^#?]*") && !bare.matches("(?s)0.*")) {
      return of(Kind.DATE);
    }
    return new CellFormat(
        bare.contains("%") ? Kind.PERCENT : Kind.NUMBER,
        currencyIn(code),
        code.matches("0{2,}") ? code.length() : 0);
  }

  /** The first currency sign in a text or in a format's code. */
  static @Nullable String currencyIn(String text) {
    Matcher found = CURRENCY.matcher(text);
    while (found.find()) {
      String sign = found.group(1) == null ? found.group(2) : found.group(1);
      if (!sign.isEmpty()) {
        return sign;
      }
    }
    return null;
  }

  /** Whether the cell holds a number itself, whatever decimal mark the sheet's text uses. */
  public boolean isNumber() {
    return kind == Kind.NUMBER || kind == Kind.PERCENT;
  }
}
