package equichain.results;

import equichain.model.Internal;
import equichain.model.Keywords;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/**
 * A tidy table that is written row by row: UTF-8, commas, decimal points, and an empty cell for a
 * value that does not exist. Text that a spreadsheet would run as a formula gets an apostrophe.
 */
@Internal
public final class CsvTable implements AutoCloseable {
  private static final String FORMULA_STARTS = "=+-@";

  private final Writer writer;
  private final List<String> columns;

  CsvTable(Writer writer, List<String> columns) {
    this.writer = writer;
    this.columns = List.copyOf(columns);
    write(columns);
  }

  /** A row by position. */
  public void row(@Nullable Object... cells) {
    write(Arrays.asList(cells));
  }

  /** A row from the components of a record, or from {@link Fields}, by the columns' names. */
  public void add(Object recordOrFields) {
    var values = Fields.of(recordOrFields).asMap();
    write(columns.stream().map(values::get).toList());
  }

  private void write(Collection<? extends @Nullable Object> cells) {
    try {
      writer.write(line(cells));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One row as text, with its line end. */
  public static String line(Collection<? extends @Nullable Object> cells) {
    StringBuilder line = new StringBuilder();
    String separator = "";
    for (Object value : cells) {
      line.append(separator).append(cell(value));
      separator = ",";
    }
    return line.append('\n').toString();
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? NumberOutput.toString(number + 0.0, true) : "";
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    if (value instanceof Collection<?> items) {
      return text(items.stream().map(String::valueOf).collect(Collectors.joining("; ")));
    }
    return value instanceof Enum<?> constant ? Keywords.of(constant) : text(value.toString());
  }

  private static String text(String raw) {
    String visible = raw.stripLeading();
    String text =
        !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0 ? "'" + raw : raw;
    // Spreadsheets in some locales split at semicolons or tabs, so those are quoted too.
    boolean plain = text.chars().noneMatch(c -> c == ',' || c == '"' || c == ';' || c < ' ');
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() {
    try {
      writer.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
