package equichain.results;

import equichain.model.Internal;
import equichain.model.Keywords;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  private final UnaryOperator<List<@Nullable Object>> completion;
  private final BitSet withText = new BitSet();
  private final BitSet withNumbers = new BitSet();
  private final StringBuilder line = new StringBuilder();

  /**
   * Writes the header.
   *
   * @param further columns after those that the caller fills
   * @param completion gives their cells for a row
   */
  CsvTable(
      Writer writer,
      List<String> columns,
      List<String> further,
      UnaryOperator<List<@Nullable Object>> completion) {
    this.writer = writer;
    this.columns = List.copyOf(columns);
    this.completion = completion;
    print(line(Stream.concat(columns.stream(), further.stream()).toList()));
  }

  /** The names of a record's components, and then any others. */
  public static String[] columnsOf(Class<? extends Record> type, String... more) {
    return Stream.concat(
            Stream.of(type.getRecordComponents()).map(RecordComponent::getName), Stream.of(more))
        .toArray(String[]::new);
  }

  /** Some names first, and then those of a record's other components. */
  public static String[] columnsOf(List<String> first, Class<? extends Record> type) {
    return Stream.concat(first.stream(), Stream.of(columnsOf(type)))
        .distinct()
        .toArray(String[]::new);
  }

  /** The columns that have held text and no number. */
  BitSet textColumns() {
    BitSet text = (BitSet) withText.clone();
    text.andNot(withNumbers);
    return text;
  }

  /** A row by position. */
  public void row(@Nullable Object... cells) {
    write(Arrays.asList(cells));
  }

  /** A row from the components of a record, or from {@link Fields}, by the columns' names. */
  public void add(Object recordOrFields) {
    @Nullable Object[] cells = new Object[columns.size()];
    if (recordOrFields instanceof Fields fields) {
      Arrays.setAll(cells, column -> fields.asMap().get(columns.get(column)));
    } else {
      for (Component component : Component.allOf(recordOrFields)) {
        int column = columns.indexOf(component.name());
        if (column >= 0) {
          cells[column] = component.of(recordOrFields);
        }
      }
    }
    row(cells);
  }

  private void write(List<@Nullable Object> own) {
    List<@Nullable Object> further = completion.apply(own);
    line.setLength(0);
    for (int column = 0; column < own.size() + further.size(); column++) {
      Object cell = column < own.size() ? own.get(column) : further.get(column - own.size());
      if (cell != null) {
        (cell instanceof Number || cell instanceof Boolean ? withNumbers : withText).set(column);
      }
      line.append(column == 0 ? "" : ",").append(cell(cell));
    }
    print(line.append('\n').toString());
  }

  private void print(String text) {
    try {
      writer.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One row as text, with its line end. */
  public static String line(Collection<? extends @Nullable Object> cells) {
    return cells.stream().map(CsvTable::cell).collect(Collectors.joining(",", "", "\n"));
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
      return items.isEmpty()
          ? ""
          : text(items.stream().map(String::valueOf).collect(Collectors.joining("; ")));
    }
    return value instanceof Enum<?> constant ? Keywords.of(constant) : text(value.toString());
  }

  private static String text(String raw) {
    String text = looksLikeFormula(raw) ? "'" + raw : raw;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // Spreadsheets in some locales split at semicolons or tabs, so those are quoted too.
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }

  private static boolean looksLikeFormula(String text) {
    String visible = text.stripLeading();
    return !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0;
  }

  /** A cell's text without the apostrophe that kept it from being a formula. */
  static String unguarded(String cell) {
    return cell.startsWith("'") && looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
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
