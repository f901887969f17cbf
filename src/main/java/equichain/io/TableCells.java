package equichain.io;

import equichain.io.Numbers.DecimalMark;
import equichain.model.ModelException.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has to be settled of any table before its cells can be trusted. */
final class TableCells {
  private TableCells() {}

  /** The declared mark, or else the one that the numbers in some columns prove. */
  static DecimalMark decimalMark(
      Sheet.Table table, List<Integer> numberColumns, @Nullable DecimalMark declared) {
    if (declared != null) {
      return declared;
    }
    DecimalMark proven = null;
    for (Sheet.Row row : table.rows()) {
      for (int column : numberColumns) {
        DecimalMark shown = Numbers.markShownBy(row.cell(column));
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
    return table.separator() == ',' ? DecimalMark.LIKELY_POINT : DecimalMark.UNKNOWN;
  }

  /** Reports rows whose cells may have slid into other columns, and gives those that fit. */
  static List<Sheet.Row> alignedRows(Sheet.Table table, Source source, Findings findings) {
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
      boolean overflows = table.separator() == ',' && size > Math.max(width, narrowest);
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
