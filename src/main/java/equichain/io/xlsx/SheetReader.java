package equichain.io.xlsx;

import static equichain.io.xlsx.WorkbookParts.attribute;

import equichain.io.table.Sheet;
import equichain.io.tree.Source;
import equichain.io.xlsx.CellValues.Value;
import equichain.model.Limits;
import equichain.model.ModelException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Puts a sheet's cells in their places. A row or cell with no address follows the one before. */
final class SheetReader {
  private static final int LAST_ROW = 1_048_576;
  private static final int COLUMNS = 16_384;
  private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})(\\d{1,7})");
  private static final Pattern SUM = Pattern.compile("SUM|SUBTOTAL|AVERAGE|COUNT");

  private record Address(int line, int column) {}

  private final CellValues values;
  private final Source source;
  private final NavigableMap<Integer, List<Value>> byLine = new TreeMap<>();
  private final Set<Integer> hiddenLines = new HashSet<>();
  private final Set<Integer> summingLines = new HashSet<>();
  private int line;
  private int column;
  private long rows;
  private int width;
  private long mergedRows;

  private SheetReader(CellValues values, Source source) {
    this.values = values;
    this.source = source;
  }

  static WorkbookSheet read(
      WorkbookParts parts, WorkbookParts.Tab tab, CellValues values, Source source)
      throws IOException, XMLStreamException {
    SheetReader reader = new SheetReader(values, source);
    parts.forEachElementOf(tab, reader::element);
    List<Sheet.Row> filled = new ArrayList<>();
    reader.byLine.forEach((line, cells) -> filled.add(asRow(line, cells)));
    return new WorkbookSheet(
        source, filled, reader.hiddenLines, reader.summingLines, tab.isHidden());
  }

  private static Sheet.Row asRow(int line, List<Value> cells) {
    return new Sheet.Row(
        line,
        cells.stream().map(Value::text).toList(),
        (int) cells.stream().filter(cell -> !cell.text().isEmpty()).count(),
        cells.stream().map(Value::format).toList());
  }

  private void element(XMLStreamReader element) throws XMLStreamException {
    switch (element.getLocalName()) {
      case "row" -> row(element);
      case "c" -> cell(element);
      case "mergeCell" -> merge(attribute(element, "ref"));
      default -> {}
    }
  }

  private void row(XMLStreamReader element) throws XMLStreamException {
    String number = attribute(element, "r");
    int next = number.isEmpty() ? line + 1 : Integer.parseInt(number);
    require(next > line && next <= LAST_ROW);
    line = next;
    column = -1;
    rows++;
    refuseIfTooLarge();
    if (WorkbookParts.isTrue(element, "hidden")) {
      hiddenLines.add(line);
    }
  }

  private void cell(XMLStreamReader element) throws XMLStreamException {
    String given = attribute(element, "r");
    Address address = given.isEmpty() ? new Address(line, column + 1) : address(given);
    if (column < 0 && address.line > line) {
      line = address.line;
    }
    require(address.line == line && address.column > column && address.column < COLUMNS);
    column = address.column;
    width = Math.max(width, column + 1);
    refuseIfTooLarge();
    StoredCell cell = StoredCell.read(element);
    if (cell.formula() != null && SUM.matcher(cell.formula()).find()) {
      summingLines.add(line);
    }
    Value value = values.of(cell);
    if (!value.text().isEmpty()) {
      put(byLine.computeIfAbsent(line, key -> new ArrayList<>()), column, value);
    }
  }

  private Address address(String text) throws XMLStreamException {
    Matcher parts = ADDRESS.matcher(text);
    require(parts.matches());
    int letters = parts.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1);
    return new Address(Integer.parseInt(parts.group(2)), letters - 1);
  }

  private static void put(List<Value> row, int index, Value value) {
    while (row.size() <= index) {
      row.add(CellValues.EMPTY);
    }
    row.set(index, value);
  }

  /** A cell that is merged over several rows counts for each of them. */
  private void merge(String range) throws XMLStreamException {
    int colon = range.indexOf(':');
    Address top = address(colon < 0 ? range : range.substring(0, colon));
    Address bottom = address(range.substring(colon + 1));
    require(top.line <= bottom.line && bottom.line <= LAST_ROW);
    mergedRows += Math.min(rows, bottom.line - top.line);
    refuseIfTooLarge();
    List<Value> first = byLine.get(top.line);
    if (first != null && top.column < first.size()) {
      for (List<Value> row : byLine.subMap(top.line, false, bottom.line, true).values()) {
        put(row, top.column, first.get(top.column));
      }
    }
  }

  private void refuseIfTooLarge() {
    if (rows * width > Limits.SHEET_CELLS || mergedRows > Limits.SHEET_CELLS) {
      throw new ModelException(
          source.name(),
          "the sheet spans more than the limit of "
              + Limits.SHEET_CELLS
              + " cells; delete the unused rows and columns, or save it as CSV");
    }
  }

  private void require(boolean holds) throws XMLStreamException {
    if (!holds) {
      throw new XMLStreamException("a cell in or after row " + line + " is malformed");
    }
  }
}
