package equichain.io.xlsx;

import static equichain.io.xlsx.WorkbookParts.attribute;

import equichain.io.table.CellFormat;
import equichain.model.Limits;
import equichain.model.ModelException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over a sheet, for what fastexcel does not tell: merged cells, hidden rows, and
 * formulas that have failed or have no value. It also checks the sizes that fastexcel trusts.
 */
final class SheetSurvey {
  private static final int LAST_ROW = 1_048_576;
  private static final int COLUMNS = 16_384;
  private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");
  private static final Pattern SUM = Pattern.compile("SUM|SUBTOTAL|AVERAGE|COUNT");

  private record Place(int line, int column) {}

  private final WorkbookParts parts;
  private final String name;
  private final List<CellRangeAddress> merged = new ArrayList<>();
  private final Set<Integer> hiddenLines = new HashSet<>();
  private final Set<Integer> summingLines = new HashSet<>();
  private final Map<Place, CellFormat.Kind> valueless = new HashMap<>();
  private int line;
  private int column;
  private String type = "";
  private long rows;
  private int width;
  private long mergedRows;

  SheetSurvey(WorkbookParts parts, String sheetId, String name)
      throws IOException, XMLStreamException {
    this.parts = parts;
    this.name = name;
    parts.forEachElementOfSheet(sheetId, this::read);
  }

  List<CellRangeAddress> merged() {
    return merged;
  }

  boolean isHidden(int row) {
    return hiddenLines.contains(row);
  }

  /** Whether a formula in this row adds up, averages or counts. */
  boolean sums(int row) {
    return summingLines.contains(row);
  }

  /** ERROR or UNCOMPUTED for a cell that is one of these, and otherwise null. */
  CellFormat.@Nullable Kind faultAt(int row, int index) {
    return valueless.isEmpty() ? null : valueless.get(new Place(row, index));
  }

  private void read(XMLStreamReader element) throws XMLStreamException {
    // Extensions of the format use the same short names.
    if (!String.valueOf(element.getNamespaceURI()).contains("/spreadsheetml/2006/")) {
      return;
    }
    switch (element.getLocalName()) {
      case "row" -> row(element);
      case "c" -> cell(element);
      case "f" -> formula(element.getElementText());
      case "v" -> value(element.getElementText());
      case "mergeCell" -> merge(CellRangeAddress.valueOf(attribute(element, "ref")));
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
    String address = attribute(element, "r");
    require(address.isEmpty() || ADDRESS.matcher(address).matches());
    int next = address.isEmpty() ? column + 1 : new CellAddress(address).getColumn();
    require(next > column && next < COLUMNS);
    column = next;
    width = Math.max(width, column + 1);
    refuseIfTooLarge();
    type = attribute(element, "t");
    if (type.equals("e")) {
      valueless.put(new Place(line, column), CellFormat.Kind.ERROR);
    }
  }

  private void formula(String formula) {
    if (!type.equals("inlineStr")) {
      valueless.putIfAbsent(new Place(line, column), CellFormat.Kind.UNCOMPUTED);
    }
    if (SUM.matcher(formula).find()) {
      summingLines.add(line);
    }
  }

  private void value(String value) throws XMLStreamException {
    if (type.equals("s") && !value.isEmpty()) {
      require(Integer.parseInt(value) < parts.sharedTexts());
    }
    require(type.equals("str") || value.length() <= Limits.NAME_LENGTH);
    // Libraries that write formulas put nothing, or 0, in place of the value.
    boolean isStandIn = value.isEmpty() || (value.equals("0") && parts.awaitsCalculation());
    if (type.equals("str") || !isStandIn) {
      valueless.remove(new Place(line, column), CellFormat.Kind.UNCOMPUTED);
    }
  }

  private void merge(CellRangeAddress range) throws XMLStreamException {
    require(range.getFirstRow() >= 0 && range.getFirstRow() <= range.getLastRow());
    require(range.getFirstColumn() >= 0 && range.getLastRow() < LAST_ROW);
    merged.add(range);
    mergedRows += Math.min(rows, range.getLastRow() - range.getFirstRow());
    refuseIfTooLarge();
  }

  private void refuseIfTooLarge() {
    if (rows * width > Limits.SHEET_CELLS || mergedRows > Limits.SHEET_CELLS) {
      throw new ModelException(
          name,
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
