package equichain.io;

import static equichain.io.ModelSamples.faults;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Limits;
import equichain.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a workbook, it is read or refused in words. Any other exception fails. */
class WorkbookFuzzTest {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 300);
  private static final Pattern VALUES = Pattern.compile("(?<==\")[^\"]*(?=\")|(?<=>)[^<>]+(?=</)");
  private static final Pattern ELEMENTS =
      Pattern.compile("<(c|row|si|v|f)\\b[^>]*>.*?</\\1>|<[^>]*>");
  private static final List<String> ODD =
      List.of(
          (" |0|-1|2147483647|99999999999|1E999|1E-999999999|NaN|XFD1048576|ZZZZZZZ1|A0|A1:XFD1048576"
                  + "|B9:A1|e|s|b|d|str|inlineStr|#REF!|{|[[|{dist:1}|id|effects|tags|cost.|.|[|x (|Total|value"
                  + "|firms|firms.file|firms.defaults.tags|links.columns.To|&amp;|&x;|_xD800_|_x0000_|../x|%|dd|\n")
              .split("\\|", -1));

  @TempDir Path folder;

  private List<String> faultsOf(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("book.xlsx"), bytes);
    List<String> faults = faults(() -> ModelFile.read(file));
    assertThat(faults).noneMatch(fault -> fault.contains("Exception") || fault.contains("java."));
    return faults;
  }

  @Test
  void aDamagedArchiveIsRefusedOrGivesTheSameModel() throws IOException {
    byte[] whole = Files.readAllBytes(Books.SAMPLE);
    Model model = ModelFile.read(Books.SAMPLE).model();
    Random random = new Random(1);
    int refused = 0;
    for (int run = 0; run < RUNS; run++) {
      byte[] bytes =
          Arrays.copyOf(whole, run % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      // The directory at the end of an archive gets half of the damage.
      int span = run % 2 == 0 ? bytes.length : 1000;
      bytes[bytes.length - 1 - random.nextInt(span)] = (byte) random.nextInt();
      if (faultsOf(bytes).isEmpty()) {
        assertThat(ModelFile.read(folder.resolve("book.xlsx")).model()).isEqualTo(model);
      } else {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(RUNS / 3);
  }

  @Test
  void oddCellsAndPartsAreReadOrRefused() throws IOException {
    Map<String, String> whole = Books.parts(Books.SAMPLE);
    List<String> names =
        whole.keySet().stream()
            .filter(name -> name.matches("xl/(work|shared|sty|_rel).*|\\[.*"))
            .toList();
    Random random = new Random(2);
    int refused = 0;
    for (int run = 0; run < 2 * RUNS; run++) {
      Map<String, String> parts = new LinkedHashMap<>(whole);
      String name = run % 3 == 0 ? "xl/sharedStrings.xml" : names.get(random.nextInt(names.size()));
      String xml = whole.get(name);
      boolean ofValue = run % 5 > 0;
      List<MatchResult> places = (ofValue ? VALUES : ELEMENTS).matcher(xml).results().toList();
      MatchResult place = places.get(random.nextInt(places.size()));
      String other =
          ofValue
              ? ODD.get(random.nextInt(ODD.size()))
              : place.group().repeat(2 * random.nextInt(2));
      parts.put(name, xml.substring(0, place.start()) + other + xml.substring(place.end()));
      refused += faultsOf(Books.zipped(parts)).isEmpty() ? 0 : 1;
    }
    assertThat(refused).isBetween(RUNS / 10, 2 * RUNS - 1);
  }

  @Test
  void whatUnpacksBeyondTheLimitIsRefused() throws IOException {
    Path file = folder.resolve("huge.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(1);
      out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i <= Limits.UNPACKED_BYTES / megabyte.length; i++) {
        out.write(megabyte);
      }
    }
    assertThat(faults(() -> ModelFile.read(file)).get(0)).contains("more than the limit of 250 MB");
  }

  private List<String> faultsWithRows(String rows) throws IOException {
    Map<String, String> parts = Books.parts(Books.SAMPLE);
    parts.compute(Books.FIRMS, (name, xml) -> xml.replace("</sheetData>", rows + "</sheetData>"));
    return faultsOf(Books.zipped(parts));
  }

  @Test
  void aSmallFileCannotAskForMuchMemory() throws IOException {
    String far =
        IntStream.range(100, 3000)
            .mapToObj(row -> "<row r=\"" + row + "\"><c r=\"XFD" + row + "\"><v>1</v></c></row>")
            .collect(Collectors.joining());
    assertThat(faultsWithRows(far).get(0)).contains("Firms: the sheet spans more than the limit");
    assertThat(
            faultsWithRows("<row r=\"99\"><c r=\"A99\" t=\"s\"><v>2000000000</v></c></row>").get(0))
        .contains("Firms: the sheet is damaged");
  }

  @Test
  void otherFilesAreCalledWhatTheyAre() throws IOException {
    assertThat(faultsOf(new byte[0]).get(0)).contains("no workbook");
    assertThat(faultsOf(Books.zipped(Map.of("content.xml", "<a/>"))).get(0))
        .contains("no workbook");
    assertThat(faultsOf(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}).get(0))
        .contains("has a password, or is an old .xls");
  }
}
