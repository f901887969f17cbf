package equichain.io.table;

import equichain.io.table.ColumnTitles.Column;
import equichain.io.tree.Findings;
import equichain.io.tree.JsonText;
import equichain.io.tree.Node;
import equichain.model.Dimension;
import equichain.model.TableFields;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The days of a week on which a sheet's capacities a day count, by its column or the default. */
record WorkingDays(TableHeader header, @Nullable Column column, @Nullable Node usual) {
  private static final BigDecimal WEEK = BigDecimal.valueOf(7);

  static @Nullable WorkingDays of(TableHeader header, Node.Fields defaults) {
    Column column = header.fields().filter(WorkingDays::areIn).findFirst().orElse(null);
    Node usual = defaults.get(TableFields.WORKING_DAYS);
    return column == null && usual == null ? null : new WorkingDays(header, column, usual);
  }

  static boolean areIn(Column column) {
    return column.field().isKnown() && column.path().equals(TableFields.WORKING_DAYS);
  }

  BigDecimal in(Sheet.Row row, TableCells cells, Findings findings) {
    Node given = usual;
    if (column != null && !row.cell(column.index()).isEmpty()) {
      given = cells.text(row, column.index());
      header.reading.noteColumn(cells.source(), column.title(), true);
    }
    if (given == null) {
      findings.warn(cells.source().name() + ": rows with no working days count 7 a week");
      return WEEK;
    }
    findings.warn(cells.source().name() + ": capacities a day count on working days alone");
    Node.Text text =
        given instanceof Node.Text cell
            ? cell
            : new Node.Text(given.source, given.line, JsonText.of(given));
    BigDecimal days = TableCells.amount(text, "number of days", Dimension.NONE, findings);
    if (days.compareTo(WEEK) > 0) {
      findings.fault(given, "", "give the working days of a week, which are at most 7");
    }
    return days;
  }
}
