package equichain.io.xlsx;

import static equichain.io.xlsx.WorkbookParts.attribute;

import equichain.io.table.CellFormat;
import equichain.io.table.CellFormat.Kind;
import equichain.io.tree.Numbers;
import equichain.io.tree.PlainSpaces;
import equichain.model.Limits;
import equichain.model.Spelling;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Turns the cells of a workbook into text, each with its format. */
final class CellValues {
  record Value(String text, CellFormat format) {}

  static final Value EMPTY = new Value("", CellFormat.TEXT);

  /** How a workbook writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final int LAST_DAY = 2_958_465;

  private final LocalDate dayZero;
  private final Map<Integer, String> formatCodes = new HashMap<>();
  private final List<CellFormat> styles = new ArrayList<>();
  private final List<Value> sharedTexts = new ArrayList<>();
  private final Map<String, Value> texts = new HashMap<>();

  /** Libraries that write formulas put 0 for their values, and ask to have them worked out. */
  private boolean zeroIsNoValue;

  CellValues(WorkbookParts parts) throws IOException, XMLStreamException {
    dayZero = parts.countsFrom1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    if (parts.has("styles")) {
      parts.forEachElementOf("styles", this::readStyles);
    }
    // Some programs name this part without writing it, where no cell refers to it.
    if (parts.has("sharedStrings")) {
      parts.forEachElementOf("sharedStrings", this::readSharedText);
    }
    zeroIsNoValue = parts.awaitsCalculation();
    for (WorkbookParts.Tab tab : parts.tabs()) {
      if (zeroIsNoValue && !parts.isFromFormulaWriter()) {
        parts.forEachElementOf(tab, this::lookForResult);
      }
    }
  }

  private void readStyles(XMLStreamReader xml) throws XMLStreamException {
    String list = xml.getLocalName();
    // Tables and conditional rules have formats elsewhere, whose ids may be those of cells'
    // formats.
    if (!list.equals("numFmts") && !list.equals("cellXfs")) {
      return;
    }
    while (StoredCell.nextChild(xml)) {
      String given = attribute(xml, "numFmtId");
      int id = given.isEmpty() ? 0 : Integer.parseInt(given);
      if (list.equals("numFmts")) {
        formatCodes.put(id, attribute(xml, "formatCode"));
      } else {
        styles.add(CellFormat.ofNumber(id, formatCodes.get(id)));
      }
      StoredCell.skip(xml);
    }
  }

  private void readSharedText(XMLStreamReader xml) throws XMLStreamException {
    if (xml.getLocalName().equals("si")) {
      sharedTexts.add(text(StoredCell.richText(xml)));
    }
  }

  /** One formula with another result than 0 shows that the workbook has been calculated. */
  private void lookForResult(XMLStreamReader xml) throws XMLStreamException {
    if (xml.getLocalName().equals("c")) {
      StoredCell cell = StoredCell.read(xml);
      zeroIsNoValue &= cell.formula() == null || cell.value() == null || cell.value().matches("0?");
    }
  }

  Value of(StoredCell cell) {
    String raw = Objects.requireNonNullElse(cell.value(), "");
    if (cell.formula() != null && lacksResult(cell)) {
      return new Value("=" + cell.formula(), CellFormat.of(Kind.UNCOMPUTED));
    }
    if (raw.isEmpty()) {
      return cell.type().equals("e") ? error("#N/A") : EMPTY;
    }
    return switch (cell.type()) {
      case "" -> number(raw.strip(), cell);
      case "s" -> sharedTexts.get(Integer.parseInt(raw.strip()));
      case "str", "inlineStr" -> texts.computeIfAbsent(raw, CellValues::text);
      case "b" -> text(String.valueOf(raw.equals("1") || raw.equals("true")));
      case "d" -> new Value(raw.replaceFirst("(?<=\\d)T.*", ""), CellFormat.of(Kind.DATE));
      default -> error(raw);
    };
  }

  private boolean lacksResult(StoredCell cell) {
    String result = cell.value();
    boolean isText = cell.type().equals("str") || cell.type().equals("inlineStr");
    return result == null
        || (!isText && (result.isEmpty() || (zeroIsNoValue && result.equals("0"))));
  }

  private static Value error(String text) {
    return new Value(text, CellFormat.of(Kind.ERROR));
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

  private Value number(String raw, StoredCell cell) {
    double number;
    try {
      number = raw.length() > Limits.NAME_LENGTH ? Double.NaN : new BigDecimal(raw).doubleValue();
    } catch (NumberFormatException e) {
      return error(raw);
    }
    if (!Double.isFinite(number)) {
      return error("#NUM!");
    }
    CellFormat format =
        cell.style() < styles.size() ? styles.get(cell.style()) : CellFormat.of(Kind.NUMBER);
    if (format.kind() == Kind.DATE && number >= 0 && number <= LAST_DAY) {
      return new Value(dayZero.plusDays((long) number).toString(), format);
    }
    String digits = Numbers.digits(cell.formula() == null ? number : Numbers.wholeIfNear(number));
    int zeros = format.digits() - digits.length();
    return new Value(
        zeros > 0 && digits.matches("\\d+") ? "0".repeat(zeros) + digits : digits, format);
  }
}
