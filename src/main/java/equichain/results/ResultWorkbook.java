package equichain.results;

import equichain.io.xlsx.WorkbookWriter;
import equichain.model.Internal;
import equichain.model.Keywords;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.csv.CsvFactory;

/**
 * A command's summary, figures and tables as one workbook. The tables are copied from their CSV
 * files, since a run writes several at once and a workbook takes one sheet at a time.
 */
@Internal
public final class ResultWorkbook {
  public static final String FILE = "results.xlsx";

  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?(E-?\\d+)?");

  /**
   * A table that has been written.
   *
   * @param textColumns those that hold no numbers, whatever their text looks like
   */
  record Table(String name, Path file, BitSet textColumns) {}

  private final WorkbookWriter out;
  private final List<String> warnings = new ArrayList<>();

  private ResultWorkbook(WorkbookWriter out) {
    this.out = out;
  }

  /** Call it once the tables are written. Returns a warning for each table that is left out. */
  public static List<String> write(ResultFolder folder, List<String> summary, Fields result)
      throws IOException {
    List<Table> tables = folder.tables();
    try (WorkbookWriter out = new WorkbookWriter(folder.file(FILE))) {
      ResultWorkbook book = new ResultWorkbook(out);
      out.lines("summary", summary);
      out.sheet("figures", List.of("name", "value"));
      for (ResultValue figure : ResultValue.allOf(result)) {
        if (figure.isHeadline()) {
          out.row(Arrays.asList(figure.name(), cell(figure.value())));
        }
      }
      for (Table table : tables) {
        book.copy(table);
      }
      return book.warnings;
    }
  }

  private static @Nullable Object cell(@Nullable Object value) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      return null;
    }
    return value instanceof Enum<?> constant ? Keywords.of(constant) : value;
  }

  private void copy(Table table) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(table.file());
        JsonParser csv = new CsvFactory().createParser(ObjectReadContext.empty(), in)) {
      List<String> header = nextRow(csv);
      if (!WorkbookWriter.fits(header.size())) {
        warnings.add(table.name() + " has too many columns for a sheet, so " + FILE + " lacks it");
        return;
      }
      out.sheet(
          table.name().replace(".csv", ""),
          header.stream().map(title -> CsvTable.unguarded(title.replace("\uFEFF", ""))).toList());
      for (List<String> row = nextRow(csv); !row.isEmpty(); row = nextRow(csv)) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (String text : row) {
          cells.add(cell(text, table.textColumns().get(cells.size())));
        }
        out.row(cells);
      }
    }
  }

  /** Empty at the end of the file. */
  private static List<String> nextRow(JsonParser csv) {
    List<String> row = new ArrayList<>();
    if (csv.nextToken() == JsonToken.START_ARRAY) {
      while (csv.nextToken() == JsonToken.VALUE_STRING) {
        row.add(csv.getString());
      }
    }
    return row;
  }

  private static @Nullable Object cell(String text, boolean inTextColumn) {
    if (!inTextColumn && NUMBER.matcher(text).matches()) {
      return Double.valueOf(text);
    }
    if (!inTextColumn && (text.equals("true") || text.equals("false"))) {
      return Boolean.valueOf(text);
    }
    return text.isEmpty() ? null : CsvTable.unguarded(text);
  }
}
