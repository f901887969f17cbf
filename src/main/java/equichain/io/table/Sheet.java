package equichain.io.table;

import equichain.io.tree.Source;
import equichain.model.Internal;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A CSV file or a sheet of a workbook, in which the header has yet to be found. */
@Internal
public interface Sheet {
  /** The rows, blank ones aside, among which the header must be. */
  int HEADER_WITHIN = 50;

  /**
   * The trimmed cells of a row that is not blank.
   *
   * @param formats one for each cell of a workbook; none for CSV
   */
  record Row(int line, List<String> cells, int filledCells, List<CellFormat> formats) {
    public static final Row NONE = new Row(1, List.of(), 0, List.of());

    /** The cell, which is empty past the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    public CellFormat format(int column) {
      return column < formats.size() ? formats.get(column) : CellFormat.TEXT;
    }

    Row withCellOf(Row other, int column) {
      List<Integer> all = IntStream.range(0, Math.max(cells.size(), column + 1)).boxed().toList();
      return new Row(
          line,
          all.stream().map(i -> (i == column ? other : this).cell(i)).toList(),
          filledCells + 1,
          all.stream().map(i -> (i == column ? other : this).format(i)).toList());
    }

    public List<String> filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Whether this passes for a header better than the best so far, which wins a tie. */
    public boolean beats(Row best, ToIntFunction<Row> score) {
      int own = score.applyAsInt(this);
      int other = own == 0 ? 0 : score.applyAsInt(best);
      return own > other || (own > 0 && own == other && filledCells > best.filledCells);
    }
  }

  /**
   * A header, and the rows of data below it.
   *
   * @param commaSeparated whether a comma in a number would have split its cell
   * @param above the captions and notes before the header
   */
  record Table(boolean commaSeparated, List<Row> above, Row header, List<Row> rows) {}

  Source source();

  @Nullable String warning();

  /** The table under the early row with the best score as a header; null if all score 0. */
  @Nullable Table table(ToIntFunction<Row> score);

  /** The first of the fullest early rows: the likely header, where none was recognised. */
  Row likelyHeader();
}
