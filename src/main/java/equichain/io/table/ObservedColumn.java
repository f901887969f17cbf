package equichain.io.table;

import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.io.unit.ColumnUnit;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Reads one column of observed numbers from a table that may hold anything else beside it. */
@Internal
public final class ObservedColumn {
  private static final Set<String> SUMMARIES =
      Set.of("total", "totals", "grandtotal", "subtotal", "sum", "average", "mean");

  private ObservedColumn() {}

  /** The cells that are not empty, in the model's units. */
  public static List<Node> read(
      Sheet sheet,
      String title,
      @Nullable ColumnUnit unit,
      Numbers.@Nullable DecimalMark declared,
      Findings findings) {
    Sheet.Table table = sheet.table(row -> columnsNamed(title, row).isEmpty() ? 0 : 1);
    if (table == null) {
      Sheet.Row likely = sheet.likelyHeader();
      String mend =
          likely.cells().isEmpty() ? "the table is empty" : Spelling.suggest(title, likely.cells());
      throw new ModelException(
          sheet.source().at(likely.line()),
          "there is no column " + Spelling.quote(title) + "; " + mend);
    }
    List<Integer> columns = columnsNamed(title, table.header());
    TableCells values = new TableCells(table, sheet.source(), columns, declared, findings);
    Source source = values.source();
    String column = ": column " + Spelling.quote(title);
    if (columns.size() > 1) {
      throw new ModelException(
          source.at(table.header().line()) + column, "two columns have this name; rename one");
    }
    if (unit != null) {
      stateUnit(unit, title, source.at(table.header().line()) + column, findings);
      values.survey(columns.get(0), unit);
    }
    List<Node> cells = new ArrayList<>();
    int firstEmptyLine = 0;
    for (Sheet.Row row : values.alignedRows()) {
      String cell = row.cell(columns.get(0));
      if (cell.isEmpty()) {
        firstEmptyLine = firstEmptyLine == 0 ? row.line() : firstEmptyLine;
      } else if (SUMMARIES.contains(Shape.fold(row.cell(0).replace(":", "")))) {
        throw new ModelException(
            source.at(row.line()) + column, "this row sums up the others; remove it");
      } else {
        cells.add(
            unit == null
                ? values.text(row, columns.get(0))
                : values.converted(row, columns.get(0), unit).value());
      }
    }
    if (cells.isEmpty()) {
      throw new ModelException(source.at(table.header().line()) + column, "it has no values");
    }
    if (firstEmptyLine > 0 && firstEmptyLine < cells.get(cells.size() - 1).line) {
      findings.warn(
          source.at(firstEmptyLine) + column + ": empty cells are skipped, not read as 0");
    }
    return values.areFaulty() ? List.of() : cells;
  }

  private static void stateUnit(ColumnUnit unit, String title, String place, Findings findings) {
    Matcher withUnit = ColumnTitles.WITH_UNIT.matcher(title);
    boolean hasUnit = withUnit.matches();
    unit.stateTitle(hasUnit ? withUnit.group(1) : title, hasUnit ? withUnit.group(2) : "", place);
    // Such a title may be any name, as Thousand Oaks is.
    if (unit.scales()) {
      findings.warn(place + ": its numbers are converted from the unit in this title");
    }
  }

  /** The columns with exactly this title, or failing that with one that is spelt alike. */
  private static List<Integer> columnsNamed(String title, Sheet.Row row) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> alike = new ArrayList<>();
    String folded = Shape.fold(title);
    for (int column = 0; column < row.cells().size(); column++) {
      String cell = row.cell(column);
      if (cell.equals(title)) {
        exact.add(column);
      } else if (!cell.isEmpty()
          && cell.length() <= 2 * title.length()
          && Shape.fold(cell).equals(folded)) {
        alike.add(column);
      }
    }
    return exact.isEmpty() ? alike : exact;
  }
}
