package equichain.io.table;

import equichain.io.tree.Findings;
import equichain.io.tree.JsonTree;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Numbers.DecimalMark;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.io.unit.ColumnUnit;
import equichain.model.Dimension;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cells of a table, once it is settled how they write numbers and whether they line up. */
@Internal
public final class TableCells {
  private final Sheet.Table table;
  private final Source source;
  private final Findings findings;
  private final Map<Integer, Source> textSources = new HashMap<>();
  private final Map<Integer, Source> numberSources = new HashMap<>();
  private boolean faulty;

  /** Text is read by the declared decimal mark, or else by the one that some columns prove. */
  public TableCells(
      Sheet.Table table,
      Source sheet,
      List<Integer> numberColumns,
      @Nullable DecimalMark declared,
      Findings findings) {
    this.table = table;
    source = sheet.with(declared == null ? provenMark(table, numberColumns) : declared);
    this.findings = findings;
  }

  private static DecimalMark provenMark(Sheet.Table table, List<Integer> numberColumns) {
    DecimalMark proven = null;
    for (Sheet.Row row : table.rows()) {
      for (int column : numberColumns) {
        DecimalMark shown =
            row.format(column).isNumber()
                ? DecimalMark.UNKNOWN
                : Numbers.markShownBy(row.cell(column));
        if (shown != DecimalMark.UNKNOWN) {
          if (proven != null && proven != shown) {
            return DecimalMark.UNKNOWN;
          }
          proven = shown;
        }
      }
    }
    if (proven != null) {
      return proven;
    }
    return table.commaSeparated() ? DecimalMark.LIKELY_POINT : DecimalMark.UNKNOWN;
  }

  /** Of whole rows. */
  Source source() {
    return source;
  }

  /** Whether a cell that was asked for had no value that can be used. */
  boolean areFaulty() {
    return faulty;
  }

  Node.Text shown(Sheet.Row row, int column) {
    CellFormat format = row.format(column);
    Source own = source;
    if (format.isNumber()) {
      own =
          numberSources.computeIfAbsent(
              column, key -> source.inColumn(key).with(DecimalMark.POINT));
    } else if (source.isSheet()) {
      own = textSources.computeIfAbsent(column, source::inColumn);
    }
    return new Node.Text(own, row.line(), format.withSigns(row.cell(column)));
  }

  /** A cell that is not empty. An error or a date is reported, and stands as its text. */
  public Node.Text text(Sheet.Row row, int column) {
    Node.Text text = shown(row, column);
    String fault =
        switch (row.format(column).kind()) {
          case ERROR ->
              "this cell holds the error "
                  + Spelling.shorten(text.value)
                  + "; mend it, or empty it";
          case UNCOMPUTED ->
              "the file holds no value for this formula, or only a 0 that may be its result or may stand in for one; open it in a spreadsheet program, recalculate it and save it";
          case DATE ->
              "this cell is formatted as a date or time; format it as a number or as text, and type its value again. Time is counted in periods from 0";
          default -> null;
        };
    if (fault != null) {
      fault(text, fault);
    }
    return text;
  }

  /** Lets a column's unit see all of its cells, before it reads the first. */
  void survey(int column, ColumnUnit unit) {
    unit.survey(
        table.rows().stream()
            .filter(row -> row.format(column).unit().isEmpty())
            .map(row -> shown(row, column)));
  }

  /** A cell of numbers that is not empty, in the model's units. */
  ColumnUnit.Reading converted(Sheet.Row row, int column, ColumnUnit unit) {
    Node.Text cell = text(row, column);
    try {
      return unit.read(cell, row.format(column).unit());
    } catch (ModelException e) {
      faulty = true;
      findings.faults(e);
      return new ColumnUnit.Reading("", cell);
    }
  }

  private void fault(Node cell, String message) {
    faulty = true;
    findings.fault(new Problem(cell.where(), message));
  }

  /** A number to compute with; 0 where a fault has been reported. */
  static BigDecimal amount(Node.Text cell, String name, Dimension dimension, Findings findings) {
    try {
      double number = Numbers.parse(cell.value, cell.source.decimalMark(), dimension);
      if (number >= 0 && Double.isFinite(number)) {
        return BigDecimal.valueOf(number);
      }
      findings.fault(
          cell,
          "",
          "the " + name + " is " + Spelling.number(number) + ", but must be 0 or more, and finite");
    } catch (NumberFormatException e) {
      findings.fault(cell, "", String.valueOf(e.getMessage()));
    }
    return BigDecimal.ZERO;
  }

  /** A cell as it is, or the JSON in it where its field can take that. */
  public static Node parsed(Node.Text cell, Shape shape) {
    boolean bracketed = cell.value.startsWith("{") || cell.value.startsWith("[");
    return bracketed && shape != Shape.VALUE
        ? JsonTree.parse(cell.value, shape, cell.source, cell.line)
        : cell;
  }

  /** Reports rows of CSV whose cells may have slid into other columns, and gives those that fit. */
  List<Sheet.Row> alignedRows() {
    if (source.isSheet()) {
      return table.rows();
    }
    int width = table.header().cells().size();
    int narrowest = Integer.MAX_VALUE;
    for (Sheet.Row row : table.rows()) {
      narrowest = Math.min(narrowest, row.cells().size());
    }
    List<Sheet.Row> aligned = new ArrayList<>();
    boolean warned = false;
    for (Sheet.Row row : table.rows()) {
      int size = row.cells().size();
      // A comma in a number pushes the rest of its row along, even if only an empty cell drops off.
      boolean overflows = table.commaSeparated() && size > Math.max(width, narrowest);
      for (int column = width; column < size; column++) {
        overflows |= !row.cell(column).isEmpty();
      }
      if (overflows) {
        String mend = "; put quotes around a cell that holds the separator, as in \"1,5\"";
        findings.fault(new Problem(source.at(row.line()), counts(size, width) + mend));
        continue;
      }
      if (!warned && size < width && !table.header().cell(size).isEmpty()) {
        warned = true;
        findings.warn(
            source.at(row.line()) + ": " + counts(size, width) + "; its last ones count as empty");
      }
      aligned.add(row);
    }
    return aligned;
  }

  private static String counts(int cells, int columns) {
    return "this row has " + cells + " cells under " + columns + " columns";
  }
}
