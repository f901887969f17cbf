package equichain.io;

import static equichain.io.ModelSamples.faults;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up workbooks in the rarer forms that the file format allows. */
class OddWorkbooksTest {
  @TempDir Path folder;

  private static ModelFile book(String name) {
    return ModelFile.read(Books.named(name));
  }

  private Path changed(String name, String part, String old, String replacement)
      throws IOException {
    Map<String, String> parts = Books.parts(Books.named(name));
    assertThat(parts.get(part)).contains(old);
    parts.put(part, parts.get(part).replace(old, replacement));
    return Files.write(folder.resolve("book.xlsx"), Books.zipped(parts));
  }

  @Test
  void aCellWithNoAddressFollowsTheOneBefore() {
    assertThat(book("cells-without-address").model().firms())
        .extracting(Firm::id, Firm::capacity, Firm::cost)
        .containsExactly(tuple("A", 60.0, Cost.of(5, 0)), tuple("B", 60.0, Cost.of(6, 0)));
  }

  @Test
  void aRowWithNoNumberFollowsTheOneBefore() throws IOException {
    assertThat(book("rows-without-number").model().links())
        .extracting(Link::from, Link::cost)
        .containsExactly(
            tuple("A", Cost.of(1, 0)), tuple("B", Cost.of(1, 0)), tuple("C", Cost.of(2, 0)));
    Path faulty =
        changed("rows-without-number", "xl/worksheets/sheet3.xml", "<v>2</v>", "<v>x</v>");
    assertThat(faults(() -> ModelFile.read(faulty)))
        .singleElement()
        .asString()
        .contains("links!C5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"control-date", "dxf-date-read-as-number"})
  void aDateStaysOneWhateverAConditionalRuleShows(String name) {
    assertThat(faults(() -> book(name)))
        .singleElement()
        .asString()
        .contains("disruptions!B2", "as a date");
  }

  @Test
  void aPercentageStaysOneWhateverAConditionalRuleShows() {
    ModelFile file = book("dxf-percent-read-as-dollars");
    assertThat(file.model()).isEqualTo(book("control-percent").model());
    assertThat(ModelWriter.toJson(file.model())).contains("\"capacity\": 0.4");
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void datesMayCountFrom1904OrBeWrittenOut() throws IOException {
    Path written = changed("iso-date-cell", "xl/worksheets/sheet1.xml", "# Audited", "Audited");
    for (ModelFile file : new ModelFile[] {book("date1904"), ModelFile.read(written)}) {
      assertThat(file.model().firms().get(0).tags()).containsExactly("Audited:2026-03-01");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"iso-date-cell", "no-shared-strings-part", "us-dollar-format"})
  void whatChangesNoCellChangesNothing(String name) {
    ModelFile file = book(name);
    assertThat(file.with("units", "null").model()).isEqualTo(book("control-plain").model());
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aReadingAidIsNoPartOfAnId() {
    assertThat(book("inline-phonetic").model().firms()).extracting(Firm::id).containsExactly("東京");
  }

  @Test
  void aFormulasRoundingLeavesALeadTimeWhole() {
    ModelFile file = book("lead-time-float");
    assertThat(file.model().links().get(0).leadTime().mean()).isEqualTo(3);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aZeroIsAResultOnlyWhereTheWorkbookWasCalculated() throws IOException {
    assertThat(book("true-zero-fullcalc").model().links())
        .extracting(Link::cost)
        .containsExactly(Cost.of(0, 0), Cost.of(1, 0));
    Path allZero =
        changed("true-zero-fullcalc", "xl/worksheets/sheet3.xml", "<v>1</v>", "<v>0</v>");
    assertThat(faults(() -> ModelFile.read(allZero)).get(0)).contains("links!C2", "only a 0");
    Path byLibrary = changed("true-zero-fullcalc", "xl/workbook.xml", "191029", "124519");
    assertThat(faults(() -> ModelFile.read(byLibrary)).get(0)).contains("links!C2", "only a 0");
  }
}
