package equichain.io.xlsx;

import equichain.io.table.ColumnTitles;
import equichain.io.table.Sheet;
import equichain.io.tree.Source;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, with titles above its table, and totals and notes below. */
@Internal
public final class WorkbookSheet implements Sheet {
  private static final Pattern TOTAL =
      Pattern.compile("(?is)((grand |sub-?)?totals?|sum|average|mean)( *[:(].*)?");

  /** Three words or a colon tell a note from the id of a row that has nothing else. */
  private static final Pattern NOTE = Pattern.compile("(?s)[#*].*|.*:(\\s.*)?|\\S+\\s+\\S+\\s.*");

  private final Source source;
  private final List<Row> rows;
  private final Set<Integer> hiddenLines;

  /** Those in which a formula adds up, averages or counts. */
  private final Set<Integer> summingLines;

  private final boolean hidden;

  WorkbookSheet(
      Source source,
      List<Row> rows,
      Set<Integer> hiddenLines,
      Set<Integer> summingLines,
      boolean hidden) {
    this.source = source;
    this.rows = rows;
    this.hiddenLines = hiddenLines;
    this.summingLines = summingLines;
    this.hidden = hidden;
  }

  public List<Row> rows() {
    return rows;
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public @Nullable String warning() {
    if (hidden) {
      return source.name() + ": this sheet is hidden, but is read all the same";
    }
    return rows.stream()
        .filter(row -> hiddenLines.contains(row.line()))
        .findFirst()
        .map(row -> source.at(row.line()) + ": rows that are hidden or filtered out are read too")
        .orElse(null);
  }

  private List<Row> earlyRows() {
    return rows.subList(0, Math.min(rows.size(), HEADER_WITHIN));
  }

  @Override
  public @Nullable Table table(ToIntFunction<Row> score) {
    Row header = Row.NONE;
    for (Row row : earlyRows()) {
      header = row.beats(header, score) ? row : header;
    }
    return header.equals(Row.NONE)
        ? null
        : new Table(false, rows.subList(0, rows.indexOf(header)), header, dataBelow(header));
  }

  private List<Row> dataBelow(Row header) {
    List<Row> data = new ArrayList<>();
    int first = rows.indexOf(header) + 1;
    for (Row row : rows.subList(first, startOfNotes(first))) {
      String lead = row.filled().get(0);
      boolean isTotal =
          TOTAL.matcher(lead).matches() && (summingLines.contains(row.line()) || addsUp(row, data));
      boolean isRemark = row.filledCells() == 1 && lead.startsWith("# ");
      if (!isTotal && !isRemark && !row.cells().equals(header.cells())) {
        data.add(row);
      }
    }
    return data;
  }

  /** Whether a number in a row is the sum of several above it, as in a total pasted as values. */
  private static boolean addsUp(Row row, List<Row> above) {
    for (int column = 0; column < row.cells().size(); column++) {
      double own = number(row, column);
      double sum = 0;
      int terms = 0;
      for (int i = 0; own != 0 && i < above.size(); i++) {
        double term = number(above.get(i), column);
        sum += term;
        terms += term == 0 ? 0 : 1;
      }
      if (terms > 1 && Math.abs(sum - own) <= Tolerance.TYPED * Math.abs(own)) {
        return true;
      }
    }
    return false;
  }

  private static double number(Row row, int column) {
    return row.format(column).isNumber() ? Double.parseDouble(row.cell(column)) : 0;
  }

  /** Notes are the last rows, of one cell each, from the first that follows a blank row. */
  private int startOfNotes(int firstOfData) {
    int start = rows.size();
    for (int i = rows.size() - 1; i >= firstOfData && rows.get(i).filledCells() == 1; i--) {
      boolean isSetOff = rows.get(i).line() > rows.get(i - 1).line() + 1;
      String text = rows.get(i).filled().get(0);
      if (isSetOff && (NOTE.matcher(text).matches() || ColumnTitles.isRemark(text))) {
        start = i;
      }
    }
    return start;
  }

  @Override
  public Row likelyHeader() {
    Row fullest = Row.NONE;
    for (Row row : earlyRows()) {
      fullest = row.filledCells() > fullest.filledCells() ? row : fullest;
    }
    return fullest;
  }
}
