package equichain.io.xlsx;

import equichain.model.Limits;
import equichain.model.ModelException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** The XML files inside a workbook. Opening it checks that they are whole and not too large. */
final class WorkbookParts {
  private static final String RELATIONS = "_rels/workbook.xml.rels";

  interface ElementReader {
    void read(XMLStreamReader element) throws XMLStreamException;
  }

  /** A sheet, with the id of its part. */
  record Tab(String name, String id, boolean isHidden) {}

  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> byName = new HashMap<>();
  private final Map<String, String> namesById = new HashMap<>();
  private final Map<String, String> namesByType = new HashMap<>();
  private final List<Tab> tabs = new ArrayList<>();
  private boolean countsFrom1904;
  private String calculationId = "";
  private boolean awaitsCalculation;

  WorkbookParts(String file, byte[] bytes) throws IOException, XMLStreamException {
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    checkEntries(file);
    String relations =
        byName.keySet().stream()
            .filter(name -> name.endsWith(RELATIONS))
            .sorted()
            .findFirst()
            .orElseThrow(
                () -> new ModelException(file, "this archive is no workbook; save it as .xlsx"));
    String folder = relations.substring(0, relations.length() - RELATIONS.length());
    forEachElement(relations, element -> noteRelation(element, folder, file));
    forEachElement(folder + "workbook.xml", this::noteSetting);
  }

  private void noteSetting(XMLStreamReader element) {
    switch (element.getLocalName()) {
      case "sheet" ->
          tabs.add(
              new Tab(
                  attribute(element, "name"),
                  attribute(element, "id"),
                  !attribute(element, "state").matches("|visible")));
      case "workbookPr" -> countsFrom1904 |= isTrue(element, "date1904");
      case "calcPr" -> {
        awaitsCalculation = isTrue(element, "fullCalcOnLoad");
        calculationId = attribute(element, "calcId");
      }
      default -> {}
    }
  }

  /** Unpacks everything once, since the sizes that an archive declares may be false. */
  private void checkEntries(String file) throws IOException {
    long unpacked = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      CRC32 checksum = new CRC32();
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          checksum.update(buffer, 0, count);
          unpacked += count;
          if (unpacked > Limits.UNPACKED_BYTES) {
            throw new ModelException(
                file,
                "the workbook unpacks to more than the limit of "
                    + Limits.UNPACKED_BYTES / 1_000_000
                    + " MB; remove the sheets that are not needed, or save the tables as CSV");
          }
        }
      }
      if (checksum.getValue() != entry.getCrc()
          || byName.put(entry.getName().toLowerCase(Locale.ROOT), entry) != null) {
        throw new IOException("the archive's part " + entry.getName() + " is damaged");
      }
    }
  }

  private void noteRelation(XMLStreamReader element, String folder, String file) {
    String target = attribute(element, "Target");
    String type = attribute(element, "Type");
    if (type.contains("purl.oclc.org")) {
      throw new ModelException(
          file, "this is a Strict Open XML workbook; save it as an ordinary .xlsx workbook");
    }
    String name = target.startsWith("/") ? target.substring(1) : folder + target;
    namesById.put(attribute(element, "Id"), name);
    namesByType.put(type.substring(type.lastIndexOf('/') + 1), name);
  }

  List<Tab> tabs() {
    return tabs;
  }

  boolean countsFrom1904() {
    return countsFrom1904;
  }

  /** Whether the archive holds the part of a type, such as styles. */
  boolean has(String type) {
    return byName.containsKey(namesByType.getOrDefault(type, "").toLowerCase(Locale.ROOT));
  }

  /** Whether the program that wrote the file left its formulas for a spreadsheet to work out. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  /** XlsxWriter, known by this id, stores the results that it is given and 0 for all others. */
  boolean isFromFormulaWriter() {
    return calculationId.equals("124519");
  }

  void forEachElementOf(String type, ElementReader reader) throws IOException, XMLStreamException {
    forEachElement(namesByType.get(type), reader);
  }

  void forEachElementOf(Tab tab, ElementReader reader) throws IOException, XMLStreamException {
    forEachElement(
        namesById.get(tab.id),
        element -> {
          // Extensions of the format use the same short names.
          String namespace = element.getNamespaceURI();
          if (namespace == null
              || namespace.isEmpty()
              || namespace.contains("/spreadsheetml/2006/")) {
            reader.read(element);
          }
        });
  }

  private void forEachElement(@Nullable String name, ElementReader reader)
      throws IOException, XMLStreamException {
    ZipArchiveEntry entry = name == null ? null : byName.get(name.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw new IOException("the archive lacks the part " + name);
    }
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          reader.read(xml);
        }
      }
    }
  }

  /** Empty where the element has none by this name. */
  static String attribute(XMLStreamReader element, String name) {
    // By its short name, since that of a sheet's part has a namespace.
    for (int i = 0; i < element.getAttributeCount(); i++) {
      if (element.getAttributeLocalName(i).equals(name)) {
        return element.getAttributeValue(i);
      }
    }
    return "";
  }

  static boolean isTrue(XMLStreamReader element, String name) {
    String value = attribute(element, name);
    return value.equals("1") || value.equals("true");
  }
}
