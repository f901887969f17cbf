package equichain.io.table;

import equichain.io.tree.JsonTree;
import equichain.io.tree.Numbers;
import equichain.io.tree.Source;
import equichain.io.tree.TextFile;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.FormatSchema;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvReadFeature;
import tools.jackson.dataformat.csv.CsvSchema;

/** The text of a CSV file, in which the separator and the header have yet to be found. */
@Internal
public final class CsvSheet implements Sheet {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvReadFeature.TRIM_SPACES).build();

  /** Of equally good separators the first wins, so that a lone column keeps its commas. */
  private static final String SEPARATORS = "\t;,|";

  private static final Pattern FENCE = Pattern.compile("(`{3,}|~{3,}) *\\w*");
  private static final Pattern RULE = Pattern.compile(":?-{3,}:?|:-+:?|-+:");

  private final String name;
  private final TextFile file;
  private final Map<Character, List<Row>> firstRows = new HashMap<>();
  private @Nullable Table latest;

  public CsvSheet(String name, TextFile file) {
    this.name = name;
    this.file = file;
  }

  @Override
  public Source source() {
    return new Source(name, Numbers.DecimalMark.UNKNOWN);
  }

  @Override
  public @Nullable String warning() {
    return file.warning();
  }

  @Override
  public synchronized @Nullable Table table(ToIntFunction<Row> score) {
    Row header = Row.NONE;
    char separator = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char candidate = SEPARATORS.charAt(i);
      for (Row row : firstRows.computeIfAbsent(candidate, key -> rows(key, HEADER_WITHIN))) {
        if (row.beats(header, score)) {
          header = row;
          separator = candidate;
        }
      }
    }
    if (header.equals(Row.NONE)) {
      return null;
    }
    if (latest == null || !latest.header().equals(header)) {
      List<Row> early = firstRows.getOrDefault(separator, List.of());
      latest =
          new Table(
              separator == ',',
              early.subList(0, early.indexOf(header)),
              header,
              dataBelow(header, separator));
    }
    return latest;
  }

  private List<Row> dataBelow(Row header, char separator) {
    List<Row> data = new ArrayList<>();
    boolean fencedOff = false;
    for (Row row : rows(separator, Integer.MAX_VALUE)) {
      boolean isRemark = row.cell(0).startsWith("# ") && row.filledCells() == 1;
      if (row.line() <= header.line() || isRemark || isMarkdownRule(row)) {
        continue;
      }
      if (row.filledCells() == 1 && FENCE.matcher(row.cell(0)).matches()) {
        fencedOff = !data.isEmpty();
      } else if (row.cells().equals(header.cells())) {
        fencedOff = false;
      } else if (fencedOff) {
        throw new ModelException(
            name + ":" + row.line(),
            "this row follows the Markdown fence that ends the table; remove the row, or the fence if the row belongs to the table");
      } else {
        data.add(row);
      }
    }
    return data;
  }

  /** The row of dashes under a Markdown table's header. */
  private static boolean isMarkdownRule(Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty() && (cell.indexOf('-') < 0 || !RULE.matcher(cell).matches())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public synchronized Row likelyHeader() {
    Row fullest = Row.NONE;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      for (Row row : firstRows.getOrDefault(SEPARATORS.charAt(i), List.of())) {
        fullest = row.filledCells() > fullest.filledCells() ? row : fullest;
      }
    }
    return fullest;
  }

  private List<Row> rows(char separator, int most) {
    ObjectReadContext context =
        new ObjectReadContext.Base() {
          @Override
          public FormatSchema getSchema() {
            return CsvSchema.emptySchema().withColumnSeparator(separator);
          }
        };
    List<Row> rows = new ArrayList<>();
    Map<String, String> shared = new HashMap<>();
    int line = 1;
    try (JsonParser parser = FACTORY.createParser(context, new StringReader(file.text()))) {
      while (rows.size() < most && parser.nextToken() == JsonToken.START_ARRAY) {
        List<String> cells = new ArrayList<>();
        int start = line;
        int filled = 0;
        int breaks = 1;
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
          String raw = parser.getString();
          if (raw.indexOf('\n') >= 0 || raw.indexOf('\r') >= 0) {
            raw = raw.replace("\r\n", "\n").replace('\r', '\n');
            breaks += raw.length() - raw.replace("\n", "").length();
          }
          String cell = Spelling.trim(raw);
          // Ids repeat from row to row, and are worth sharing; numbers seldom do.
          boolean isName = !cell.isEmpty() && !Character.isDigit(cell.charAt(0));
          cells.add(isName ? shared.computeIfAbsent(cell, same -> same) : cell);
          filled += cell.isEmpty() ? 0 : 1;
          refusePast(cells.size(), Limits.COLUMNS, "columns", start);
        }
        line += breaks;
        if (filled > 0) {
          rows.add(new Row(start, List.copyOf(cells), filled, List.of()));
          refusePast(rows.size() - HEADER_WITHIN, Limits.LINKS, "rows", start);
        }
      }
    } catch (JacksonException e) {
      // While looking for the header, a fault may only mean that this is not the separator.
      if (most > HEADER_WITHIN) {
        throw new ModelException(
            name + ":" + line,
            e instanceof StreamConstraintsException
                ? JsonTree.tooLong(String.valueOf(e.getOriginalMessage()))
                : "a quote in this row is not closed at the end of its cell; inside quotes, write \"\" for \"");
      }
    }
    return rows;
  }

  private void refusePast(int count, int limit, String things, int line) {
    if (count > limit) {
      throw new ModelException(
          name + ":" + line, "the table has more " + things + " than the limit of " + limit);
    }
  }
}
