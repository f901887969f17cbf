package equichain.io.tree;

import equichain.io.tree.Numbers.DecimalMark;
import equichain.model.Internal;

/**
 * Where values come from: a file, a sheet or one of its columns, or a change such as {@code --set}.
 *
 * @param decimalMark how the source writes numbers that it gives as text
 * @param column the letters of a sheet's column; empty for anything else
 */
@Internal
public record Source(String name, DecimalMark decimalMark, boolean isSheet, String column) {

  public Source(String name, DecimalMark decimalMark) {
    this(name, decimalMark, false, "");
  }

  public static Source ofSheet(String file, String sheet) {
    return new Source(file + ": " + sheet, DecimalMark.UNKNOWN, true, "");
  }

  /** A sheet's own name, which cannot hold a colon; empty for anything else. */
  public String sheet() {
    return isSheet ? name.substring(name.lastIndexOf(": ") + 1).strip() : "";
  }

  public Source with(DecimalMark mark) {
    return new Source(name, mark, isSheet, column);
  }

  /** Narrowed to a column, counted from 0, if this is a sheet. */
  public Source inColumn(int index) {
    return isSheet ? new Source(name, decimalMark, true, letters(index)) : this;
  }

  private static String letters(int index) {
    return index < 0 ? "" : letters(index / 26 - 1) + (char) ('A' + index % 26);
  }

  /** {@code file:line}, {@code file: sheet!C7} or a sheet's row; the name alone with no line. */
  public String at(int line) {
    if (line <= 0) {
      return name;
    }
    if (!isSheet) {
      return name + ":" + line;
    }
    return column.isEmpty() ? name + ", row " + line : name + "!" + column + line;
  }
}
