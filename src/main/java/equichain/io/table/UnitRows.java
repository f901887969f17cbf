package equichain.io.table;

import equichain.io.table.ColumnTitles.Column;
import equichain.io.tree.Findings;
import equichain.io.tree.Numbers;
import equichain.io.tree.Source;
import equichain.io.unit.ColumnUnit;
import equichain.model.Spelling;
import java.util.List;
import java.util.regex.Pattern;

/** The rows beside a header that state units. */
final class UnitRows {
  /** What may stand over the ids in a row of units. */
  private static final Pattern LABEL =
      Pattern.compile("(?i)|[-–—]|[(\\[].*[)\\]]|units?:?|uom|text|name|code");

  private UnitRows() {}

  /** Whether a row has no id of its own, and words but no number under the titles of numbers. */
  static boolean isOne(Sheet.Row row, List<Column> fields, List<String> naming) {
    boolean hasUnit = false;
    for (Column column : fields) {
      String cell = row.cell(column.index());
      // A title may be merged over both rows.
      if (cell.isEmpty() || cell.equals(column.title())) {
        continue;
      }
      if (naming.contains(column.path()) && !LABEL.matcher(cell).matches()) {
        return false;
      }
      if (column.field().holdsNumbers()) {
        if (!Numbers.isUnit(cell) || row.format(column.index()).kind() != CellFormat.Kind.TEXT) {
          return false;
        }
        hasUnit = true;
      }
    }
    return hasUnit;
  }

  /** Nothing tells for which columns a caption such as "All amounts in k€" holds. */
  static void warnOfThoseAbove(Sheet.Table table, Source source, Findings findings) {
    for (Sheet.Row row : table.above()) {
      for (int column = 0; column < row.cells().size(); column++) {
        String cell = row.cell(column);
        if (!cell.equals(table.header().cell(column)) && ColumnUnit.statesUnit(cell)) {
          findings.warn(
              source.inColumn(column).at(row.line())
                  + ": "
                  + Spelling.quote(cell)
                  + " seems to state a unit, but is not read above the header; put it in brackets"
                  + " after the titles that it holds for");
          break;
        }
      }
    }
  }
}
