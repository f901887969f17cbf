package equichain.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.io.xlsx.WorkbookWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Takes workbooks apart and puts them together, for the tests of reading. */
public final class Books {
  /** Saved by LibreOffice. Its sheets are settings, firms, markets, links and orders. */
  static final Path SAMPLE = Path.of("src/test/resources/format-2-workbook/model.xlsx");

  static final String FIRMS = "xl/worksheets/sheet2.xml";

  private Books() {}

  /** One of the small made-up workbooks, each of which shows one thing. */
  static Path named(String name) {
    return Path.of("src/test/resources/workbooks", name + ".xlsx");
  }

  /** Writes a workbook. A line that starts with # names a sheet, and commas part the cells. */
  public static Path written(Path folder, String sheets) throws IOException {
    Path file = Files.createTempFile(folder, "book", ".xlsx");
    try (WorkbookWriter out = new WorkbookWriter(file)) {
      for (String sheet : sheets.substring(1).split("\n#", -1)) {
        List<String> lines = sheet.lines().toList();
        out.sheet(lines.get(0), List.of(lines.get(1).split(",", -1)));
        for (String line : lines.subList(2, lines.size())) {
          out.row(List.of(line.split(",", -1)));
        }
      }
    }
    return file;
  }

  static Map<String, String> parts(Path file) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        parts.put(entry.getName(), new String(in.readAllBytes(), UTF_8));
      }
    }
    return parts;
  }

  static byte[] zipped(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
