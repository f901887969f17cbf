package equichain.io.table;

import equichain.model.Internal;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a workbook knows of a cell beyond its text.
 *
 * @param unit the words and signs that it shows beside a number, such as days or €
 * @param signed whether it shows a plus before a positive number
 * @param digits to which it pads a whole number with zeros, as for the part number 00123
 */
@Internal
public record CellFormat(Kind kind, String unit, boolean signed, int digits) {
  public static final CellFormat TEXT = of(Kind.TEXT);

  /** Quoted text, escaped characters, padding, and colours or locales in brackets. */
  private static final Pattern LITERAL =
      Pattern.compile(
          "\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General", Pattern.CASE_INSENSITIVE);

  /** What a format prints as it stands: quoted or escaped text, or a currency. */
  private static final Pattern SHOWN =
      Pattern.compile("\"([^\"]*)\"|\\\\(.)|\\[\\$([^]-]*)[^]]*]|([\\p{Sc}+/ ])|[_*].|\\[[^]]*]");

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
    return new CellFormat(kind, "", false, 0);
  }

  /** The format of a number, by the id and the code that the workbook gives it. */
  public static CellFormat ofNumber(int id, @Nullable String code) {
    if (code == null || code.length() > LONGEST_CODE) {
      boolean isDate = DATE_IDS.matcher(Integer.toString(id)).matches();
      return of(isDate ? Kind.DATE : id == 9 || id == 10 ? Kind.PERCENT : Kind.NUMBER);
    }
    String bare = LITERAL.matcher(code).replaceAll("");
    if (bare.matches("(?is)[^#?]*[dmyhs][^#?]*") && !bare.matches("(?s)0.*")) {
      return of(Kind.DATE);
    }
    String shown = shownBy(code.split(";", -1)[0]);
    // A comma after the digits shows thousands of a number that is stored in full.
    boolean isShortened = bare.matches("[^;]*[0#],+(?![0#,]).*");
    String unit = isShortened ? shown.replaceAll("[^\\p{Sc}]", "") : shown;
    return new CellFormat(
        bare.contains("%") ? Kind.PERCENT : Kind.NUMBER,
        unit.replaceAll("^[-+/ ]+|[-+/ ]+$", ""),
        shown.contains("+") && !bare.contains("E+"),
        code.matches("0{2,}") ? code.length() : 0);
  }

  private static String shownBy(String code) {
    StringBuilder shown = new StringBuilder();
    for (Matcher part = SHOWN.matcher(code); part.find(); ) {
      for (int group = 1; group <= part.groupCount(); group++) {
        shown.append(Objects.requireNonNullElse(part.group(group), ""));
      }
    }
    return shown.toString();
  }

  /** A cell's digits with the plus and the percent sign that it shows. */
  String withSigns(String cell) {
    String plus = signed && !cell.startsWith("-") ? "+" : "";
    return kind == Kind.PERCENT
        ? plus + new BigDecimal(cell).movePointRight(2).toPlainString() + "%"
        : plus.isEmpty() ? cell : plus + cell;
  }

  /** Whether the cell holds a number itself, whatever decimal mark the sheet's text uses. */
  public boolean isNumber() {
    return kind == Kind.NUMBER || kind == Kind.PERCENT;
  }
}
