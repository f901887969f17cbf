package equichain.io.xlsx;

import equichain.io.table.CellFormat;
import equichain.io.table.CellFormat.Kind;
import equichain.io.table.Sheet;
import equichain.io.tree.PlainSpaces;
import equichain.model.Spelling;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import tools.jackson.core.io.NumberOutput;

/** Turns the cells of a workbook's sheet into text, each with its format. */
final class SheetCells {
  /** How a workbook writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final int LAST_DAY = 2_958_465;

  private record Value(String text, CellFormat format) {}

  private static final Value EMPTY = new Value("", CellFormat.TEXT);

  private final SheetSurvey survey;
  private final LocalDate dayZero;
  private final Map<Integer, CellFormat> formatsById = new HashMap<>();
  private final Map<String, Value> texts = new HashMap<>();

  SheetCells(SheetSurvey survey, boolean countsFrom1904) {
    this.survey = survey;
    dayZero = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
  }

  /** The rows that are not blank. */
  List<Sheet.Row> read(Stream<Row> rows) {
    NavigableMap<Integer, List<Value>> byLine = new TreeMap<>();
    rows.forEachOrdered(
        row -> {
          List<Value> values = new ArrayList<>();
          for (int column = 0; column < row.getCellCount(); column++) {
            Cell cell = row.getCell(column);
            Value value = cell == null ? EMPTY : value(cell, row.getRowNum(), column);
            if (!value.text.isEmpty()) {
              put(values, column, value);
            }
          }
          if (!values.isEmpty()) {
            byLine.put(row.getRowNum(), values);
          }
        });
    survey.merged().forEach(range -> fillDown(range, byLine));
    List<Sheet.Row> read = new ArrayList<>();
    byLine.forEach((line, values) -> read.add(row(line, values)));
    return read;
  }

  private static Sheet.Row row(int line, List<Value> values) {
    return new Sheet.Row(
        line,
        values.stream().map(Value::text).toList(),
        (int) values.stream().filter(value -> !value.text.isEmpty()).count(),
        values.stream().map(Value::format).toList());
  }

  private static void put(List<Value> values, int column, Value value) {
    while (values.size() <= column) {
      values.add(EMPTY);
    }
    values.set(column, value);
  }

  /** A cell that is merged over several rows counts for each of them. */
  private static void fillDown(CellRangeAddress range, NavigableMap<Integer, List<Value>> byLine) {
    int top = range.getFirstRow() + 1;
    int column = range.getFirstColumn();
    List<Value> first = byLine.get(top);
    if (first != null && column < first.size()) {
      for (List<Value> row : byLine.subMap(top, false, range.getLastRow() + 1, true).values()) {
        put(row, column, first.get(column));
      }
    }
  }

  private Value value(Cell cell, int line, int column) {
    Kind fault = survey.faultAt(line, column);
    Object value = cell.getValue();
    if (fault == Kind.UNCOMPUTED) {
      return new Value("=" + cell.getFormula(), CellFormat.of(fault));
    }
    String raw = cell.getRawValue() == null ? "" : cell.getRawValue();
    if (fault != null || (value == null && !raw.isEmpty())) {
      return new Value(raw.isEmpty() ? "#N/A" : raw, CellFormat.of(Kind.ERROR));
    }
    if (value instanceof BigDecimal) {
      return number(Double.parseDouble(raw), format(cell));
    }
    return value == null ? EMPTY : texts.computeIfAbsent(value.toString(), SheetCells::text);
  }

  private static Value text(String raw) {
    String plain =
        ESCAPE
            .matcher(raw)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    String text = PlainSpaces.in(plain).replace("\r\n", "\n").replace('\r', '\n');
    return new Value(Spelling.trim(text), CellFormat.TEXT);
  }

  private CellFormat format(Cell cell) {
    Integer id = cell.getDataFormatId();
    return formatsById.computeIfAbsent(
        id == null ? 0 : id, key -> CellFormat.ofNumber(key, cell.getDataFormatString()));
  }

  private Value number(double number, CellFormat format) {
    if (!Double.isFinite(number)) {
      return new Value("#NUM!", CellFormat.of(Kind.ERROR));
    }
    if (format.kind() == Kind.DATE && number >= 0 && number <= LAST_DAY) {
      return new Value(dayZero.plusDays((long) number).toString(), format);
    }
    // The shortest digits, so that the id 1.1 does not become 1.1000000000000001.
    String digits =
        new BigDecimal(NumberOutput.toString(number, true)).stripTrailingZeros().toPlainString();
    int zeros = format.digits() - digits.length();
    return new Value(
        zeros > 0 && digits.matches("\\d+") ? "0".repeat(zeros) + digits : digits, format);
  }
}
