package equichain.io.table;

import equichain.io.table.ColumnTitles.Column;
import equichain.io.table.ColumnTitles.Use;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;

/** A blank key may mean the same as above. It is filled down where the table says so. */
record BlankKeys(TableHeader header, List<Column> keys, Findings findings) {
  private static final String KEYS = "id|firm|from|to|product|input|period";

  /** The rows, filled down. A blank key that may not be is reported. */
  static List<Sheet.Row> filled(
      TableHeader header, List<Sheet.Row> given, Node.Fields defaults, Findings findings) {
    List<Column> keys = header.fields().filter(key -> key.path().matches(KEYS)).toList();
    BlankKeys blanks = new BlankKeys(header, keys, findings);
    List<Sheet.Row> rows = new ArrayList<>(given);
    List<String> named = header.options.filledDown().stream().map(Shape::fold).toList();
    boolean hasKeys =
        !header.reading.isAsReleased()
            && header.names.list().matches("firms|markets|links|recipes|inventories");
    // From the right, so that the keys to a cell's left are still as they were typed.
    for (int index = header.columns.size() - 1; index >= 0; index--) {
      Column column = header.columns.get(index);
      if (header.titles.keysOf(column).anyMatch(named::contains)) {
        blanks.fill(rows, column, true);
      } else if (hasKeys && keys.contains(column) && defaults.get(column.path()) == null) {
        blanks.fill(rows, column, false);
      }
    }
    return rows;
  }

  private void fill(List<Sheet.Row> rows, Column column, boolean isAsked) {
    int index = column.index();
    Sheet.Row above = Sheet.Row.NONE;
    for (int i = 0; i < rows.size(); i++) {
      Sheet.Row row = rows.get(i);
      if (!row.cell(index).isEmpty()) {
        above = row;
      } else if (keys.stream().anyMatch(key -> !row.cell(key.index()).isEmpty())
          // A row with no key at all is more likely a total.
          && ((isAsked && !above.equals(Sheet.Row.NONE))
              || reports(row, column, above.cell(index)))) {
        rows.set(i, row.withCellOf(above, index));
      }
    }
  }

  /** Whether the cell is a fault. To read on as if it were filled down spares further ones. */
  private boolean reports(Sheet.Row row, Column column, String above) {
    Source source = header.sheet.source();
    String place = source.inColumn(column.index()).at(row.line());
    String title =
        (source.isSheet() ? source.sheet() + "!" : "") + column.title().replaceAll("\\s+", " ");
    boolean leads =
        !above.isEmpty()
            && keys.stream()
                .limit(keys.indexOf(column))
                .allMatch(key -> row.cell(key.index()).isEmpty());
    String doubt =
        above.isEmpty()
            ? "this row has figures, but no " + column.title() + "; fill it in"
            : "this cell is blank, so it could be %s, as above, or no %s in particular; for the first, fill it in or add the setting %s.fillDown | %s"
                .formatted(Spelling.quote(above), column.title(), header.names.list(), title);
    boolean isRequired = header.names.required().contains(column.path());
    // A warehouse or a lane may well have no product.
    if (leads && !isRequired && keys.get(0).equals(column)) {
      findings.warn(new Problem(place, doubt + ". It is read as the second"));
      return false;
    }
    if (!leads && !(isRequired && hasFigures(row))) {
      return false;
    }
    if (leads) {
      header.reading.suggestFillDown(header.names.list(), title);
    }
    findings.fault(new Problem(place, doubt));
    header.reading.spoil(false);
    return true;
  }

  private boolean hasFigures(Sheet.Row row) {
    return header.columns.stream()
        .filter(
            one ->
                one.use() == Use.SPREAD || (one.use() == Use.FIELD && one.field().holdsNumbers()))
        .anyMatch(one -> !row.cell(one.index()).isEmpty());
  }
}
