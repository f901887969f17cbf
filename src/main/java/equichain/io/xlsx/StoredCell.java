package equichain.io.xlsx;

import static equichain.io.xlsx.WorkbookParts.attribute;

import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A cell as the file holds it (ECMA-376, part 1, 18.3.1.4).
 *
 * @param type empty for a number
 * @param formula empty where it shares that of another cell
 */
record StoredCell(String type, int style, @Nullable String formula, @Nullable String value) {

  /** Reads from the start of a cell to its end. */
  static StoredCell read(XMLStreamReader xml) throws XMLStreamException {
    String type = attribute(xml, "t");
    String style = attribute(xml, "s");
    String formula = null;
    String value = null;
    while (nextChild(xml)) {
      switch (xml.getLocalName()) {
        case "f" -> formula = xml.getElementText();
        case "v" -> value = xml.getElementText();
        case "is" -> value = richText(xml);
        default -> skip(xml);
      }
    }
    return new StoredCell(
        type.equals("n") ? "" : type,
        style.isEmpty() ? 0 : Integer.parseInt(style),
        formula,
        value);
  }

  /** The runs of a text, without the reading aids that Japanese text carries. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      if (!nextChild(xml)) {
        depth--;
      } else if (xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      } else if (xml.getLocalName().equals("r")) {
        depth++;
      } else {
        skip(xml);
      }
    }
    return text.toString();
  }

  /** Moves to the next start of an element, or else to the next end. */
  static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    do {
      xml.next();
    } while (!xml.isStartElement() && !xml.isEndElement());
    return xml.isStartElement();
  }

  static void skip(XMLStreamReader xml) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      depth += nextChild(xml) ? 1 : -1;
    }
  }
}
