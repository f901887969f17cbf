package equichain.io.table;

import equichain.io.table.ColumnTitles.Column;
import equichain.io.table.ColumnTitles.Use;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Source;
import equichain.io.unit.CaptionUnits;
import equichain.io.unit.ColumnUnit;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** Gives captions' units to the columns that they can speak of, and says if all were taken. */
  static boolean readCaptions(TableHeader header, Map<Integer, ColumnUnit> columns) {
    boolean areTaken = true;
    SpreadColumns spread = header.spread;
    for (Node.Text caption : header.captions()) {
      for (String unit : CaptionUnits.in(caption.value)) {
        // Over periods, "in weeks" speaks of the titles.
        boolean isTaken =
            spread != null && spread.key().equals("period") && CaptionUnits.isTime(unit);
        for (int index : isTaken ? List.<Integer>of() : columns.keySet()) {
          boolean isSure = header.columns.get(index).use() == Use.SPREAD;
          ColumnUnit own = Objects.requireNonNull(columns.get(index));
          isTaken |= own.stateCaption(unit, caption.where(), isSure);
        }
        if (!isTaken && spread != null) {
          throw new ModelException(
              caption.where(),
              "the cells could be in %s, as this says, or be the %s as read without it; name their field in the corner, or start this with #"
                  .formatted(Spelling.quote(unit), spread.values().path()));
        }
        areTaken &= isTaken;
      }
    }
    return areTaken;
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
