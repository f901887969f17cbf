package equichain.io.xlsx;

import equichain.model.Internal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes an .xlsx file sheet by sheet and row by row. Text is never written as a formula. */
@Internal
public final class WorkbookWriter implements AutoCloseable {
  /** The most characters that a spreadsheet takes in a cell. Longer text is cut short. */
  static final int LONGEST_TEXT = 32_767;

  /** Characters that XML cannot hold, and text that would be taken for the code of one. */
  private static final Pattern NEEDS_CODE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)");

  private static final int ROWS_IN_MEMORY = 1_000;
  private static final int NARROWEST = 13;
  private static final int WIDEST = 60;
  private static final int LONGEST_SHEET_NAME = 25;

  private final OutputStream out;
  private final Workbook book;
  private @Nullable Worksheet sheet;
  private String name = "";
  private List<String> header = List.of();
  private int[] widths = new int[0];
  private int part;
  private int row;

  public WorkbookWriter(Path file) throws IOException {
    out = new BufferedOutputStream(Files.newOutputStream(file));
    book = new Workbook(out, "Equichain", null);
  }

  /** Whether a sheet has room for so many columns. */
  public static boolean fits(int columns) {
    return columns <= Worksheet.MAX_COLS;
  }

  /** Adds a sheet of lines that were laid out for a terminal. */
  public void lines(String sheetName, List<String> lines) throws IOException {
    finishSheet();
    sheet = null;
    Worksheet text = book.newWorksheet(sheetName);
    text.hideGridLines();
    text.width(0, 140);
    for (int line = 0; line < lines.size(); line++) {
      text.value(line, 0, encoded(lines.get(line)));
      text.style(line, 0).fontName("Courier New").fontSize(10).set();
    }
    text.finish();
  }

  /** Ends the sheet at hand, and starts another under this header. */
  public void sheet(String sheetName, List<String> titles) throws IOException {
    sheet(sheetName, titles, List.of());
  }

  /** The same, with a row of explanations above the header. */
  public void sheet(String sheetName, List<String> titles, List<String> explanations)
      throws IOException {
    name = sheetName;
    header = titles;
    part = 1;
    start(name, explanations);
  }

  private Worksheet start(String sheetName, List<String> explanations) throws IOException {
    finishSheet();
    Worksheet next = book.newWorksheet(sheetName);
    sheet = next;
    row = 0;
    widths = new int[header.size()];
    if (!explanations.isEmpty()) {
      for (int column = 0; column < explanations.size(); column++) {
        next.value(0, column, explanations.get(column));
        next.style(0, column)
            .italic()
            .fontSize(9)
            .fontColor("595959")
            .wrapText(true)
            .verticalAlignment("top")
            .set();
        widths[column] = 22;
      }
      next.rowHeight(row++, 66);
    }
    for (int column = 0; column < header.size(); column++) {
      next.style(row, column).bold().fillColor("DDE6F0").set();
    }
    row(header);
    next.freezePane(0, row);
    return next;
  }

  /** Adds a row of numbers, booleans, text and nulls. A full sheet goes on in another. */
  public void row(List<? extends @Nullable Object> cells) throws IOException {
    Worksheet current = sheet;
    if (current == null || row == Worksheet.MAX_ROWS) {
      String stem = name.substring(0, Math.min(name.length(), LONGEST_SHEET_NAME));
      current = start(stem + " (" + ++part + ")", List.of());
    }
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      if (cell instanceof Number number) {
        current.value(row, column, number);
      } else if (cell instanceof Boolean flag) {
        current.value(row, column, flag);
      } else if (cell != null) {
        current.value(row, column, encoded(cell.toString()));
        widths[column] = Math.max(widths[column], cell.toString().length() + 2);
      }
    }
    if (++row % ROWS_IN_MEMORY == 0) {
      flush(current);
    }
  }

  private static String encoded(String text) {
    String cut = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT - 1) + "…" : text;
    return NEEDS_CODE
        .matcher(cut)
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }

  /** Widths go out with the first rows. */
  private void flush(Worksheet current) throws IOException {
    for (int column = 0; row <= ROWS_IN_MEMORY && column < widths.length; column++) {
      current.width(column, Math.max(NARROWEST, Math.min(WIDEST, widths[column])));
    }
    current.flush();
  }

  private void finishSheet() throws IOException {
    if (sheet != null) {
      flush(sheet);
      sheet.finish();
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      finishSheet();
      book.finish();
    }
  }
}
