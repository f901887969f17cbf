package equichain.io;

import static equichain.io.ModelSamples.faults;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.io.table.CellFormat;
import equichain.io.table.ColumnNames;
import equichain.io.tree.Shape;
import equichain.io.xlsx.WorkbookWriter;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Location;
import equichain.model.Model;
import equichain.model.RandomValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Workbooks as people keep them give the model that they show, or a fault that names the cell. */
class WorkbookTest {
  @TempDir Path folder;

  @Test
  void theStoredWorkbookKeepsItsMeaning() {
    ModelFile file = ModelFile.read(Books.SAMPLE);
    Model model = file.model();
    assertThat(model.firms())
        .containsExactly(
            Firm.builder("00123")
                .role(Firm.Role.SUPPLIER)
                .owner("Group")
                .tags(List.of("Country:Korea, South", "Tier:2", "Since:2020-03-01"))
                .location(new Location(37.5, 127))
                .cost(Cost.of(2.5, 0))
                .capacity(1200)
                .failureProbability(0.05)
                .build(),
            Firm.builder("Coast plant")
                .owner("Group")
                .tags(List.of("Country:Chile", "Tier:1", "role:Contract packer"))
                .location(new Location(-33.4, -70.6))
                .cost(Cost.of(1.5, 0))
                .failureProbability(0.02)
                .build());
    assertThat(model.markets().get(0).demand())
        .isEqualTo(new Demand.Fixed(new RandomValue.Discrete(List.of(40.0, 60.125)), 90));
    assertThat(model.links())
        .containsExactly(
            Link.builder("00123", "Coast plant").cost(Cost.of(1.125, 0)).leadTime(3).build(),
            Link.builder("Coast plant", "1.1").leadTime(1).build());
    assertThat(model.simulation().seed()).isEqualTo(7);
    assertThat(model.units().time()).isEqualTo("week");
    assertThat(file.warnings()).singleElement().asString().contains("Firms, row 3", "\"Country\"");
  }

  @Test
  void aJsonModelTakesTheSameTablesFromSheets() {
    ModelFile file = ModelFile.read(Books.SAMPLE.resolveSibling("tables.json"));
    assertThat(file.model())
        .extracting(Model::firms, Model::markets, Model::links)
        .isEqualTo(List.of(whole().firms(), whole().markets(), whole().links()));
    assertThat(file.warnings()).isEmpty();
    assertThat(file.tableFiles()).containsExactly(Books.SAMPLE);
    assertThat(faults(() -> file.with("links", "{file:'model.xlsx',sheet:'Order'}")).get(0))
        .contains("no sheet \"Order\"; did you mean \"Orders\"");
    assertThat(faults(() -> file.with("links", "model.xlsx")).get(0)).contains("name the sheet");
  }

  private static Model whole() {
    return ModelFile.read(Books.SAMPLE).model();
  }

  @Test
  void theCompanyExampleIsReadAsItsSheetsShowIt() {
    ModelFile file = ModelFile.read(Path.of("configs/company.xlsx"));
    Model model = file.model();
    assertThat(file.warnings()).singleElement().asString().contains("repeats after 26 periods");
    assertThat(model.firms().get(0).price()).isEqualTo(19.09);
    assertThat(model.firms().get(0).capacity()).isEqualTo(2250);
    assertThat(model.markets().stream().map(market -> market.demand().level().mean()))
        .containsExactly(400.0, 200.0, 250.0, 100.0);
    assertThat(model.recipes())
        .filteredOn(line -> line.product().equals("café machine"))
        .hasSize(4);
    file.checkRemedies();
  }

  private Path withPart(String part, String pattern, String replacement) throws IOException {
    Map<String, String> parts = Books.parts(Books.SAMPLE);
    assertThat(parts.get(part)).containsPattern(pattern);
    parts.put(part, parts.get(part).replaceFirst(pattern, replacement));
    return Files.write(folder.resolve("book.xlsx"), Books.zipped(parts));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          J5 | ><v>-5</v>                        | firms.00123.capacity: is -5
          J5 | t="e"><f>1/0</f><v>#DIV/0!</v>    | this cell holds the error #DIV/0!
          B5 | t="e"><v>#N/A</v>                 | this cell holds the error #N/A
          J5 | ><f>F5*2</f><v></v>               | the file holds no value for this formula
          J5 | ><f>F5*2</f>                      | the file holds no value for this formula
          J5 | ><v>1E999</v>                     | this cell holds the error #NUM!
          J5 | t="str"><v>many</v>               | firms.00123.capacity: "many" is not a number
          K5 | ><v>0.5</v>                       | the column is in percent
          G5 | ><v>127</v>                       | firms.00123.location.latitude: is 127
          J4 | t="str"><v>units/hour</v>         | this counts time by the hour, but the model by the week
          I4 | t="str"><v>k€/km</v>              | "km" in the unit "k€/km" is not understood
          """)
  void aFaultNamesItsSheetAndCell(String cell, String xml, String expected) throws IOException {
    Path book = withCell(cell, xml);
    assertThat(faults(() -> ModelFile.read(book)))
        .singleElement()
        .asString()
        .contains("book.xlsx: Firms!" + cell + ": " + expected);
  }

  private Path withCell(String cell, String xml) throws IOException {
    String start = "<c r=\"" + cell + "\" ";
    return withPart(Books.FIRMS, start + ".*?</c>", start + xml + "</c>");
  }

  @Test
  void aTotalIsKnownByItsFormulaOrItsSum() throws IOException {
    assertThat(ModelFile.read(withCell("F7", "><v>130</v>")).model()).isEqualTo(whole());
    assertThat(ModelFile.read(withCell("F7", "><v>131</v>")).model().firms()).hasSize(3);
  }

  @Test
  void aDateIsNoNumber() throws IOException {
    Path book =
        withPart(Books.FIRMS, "<c r=\"J5\" .*?</c>(.*?)<c r=\"L5\"( .*?</c>)", "<c r=\"J5\"$2$1");
    assertThat(faults(() -> ModelFile.read(book)).get(0)).contains("Firms!J5", "as a date");
  }

  @Test
  void hiddenRowsAreReadWithAWarning() throws IOException {
    ModelFile file =
        ModelFile.read(withPart(Books.FIRMS, "(<row r=\"6\"[^>]*hidden=)\"false\"", "$1\"true\""));
    assertThat(file.model()).isEqualTo(whole());
    assertThat(file.warnings())
        .anyMatch(warning -> warning.contains("row 6: rows that are hidden"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          General                       | NUMBER  |
          0.00E+00                      | NUMBER  |
          0.0 "days"                    | NUMBER  | days
          0\\ \\d                       | NUMBER  | d
          #,##0,"k€"                    | NUMBER  | €
          [Red]0.0%                     | PERCENT |
          0"%"                          | NUMBER  | %
          _("$"* #,##0_);_("$"* "-"_)   | NUMBER  | $
          [$CHF-807] 0.00               | NUMBER  | CHF
          [$-409]d-mmm                  | DATE    |
          [h]:mm                        | DATE    |
          """)
  void aFormatShowsTheKindOfItsNumber(String code, CellFormat.Kind kind, String unit) {
    assertThat(CellFormat.ofNumber(164, code))
        .isEqualTo(new CellFormat(kind, unit == null ? "" : unit, false, 0));
  }

  /**
   * A small sound workbook, but for these sheets, each as NAME=row/row with cells split by commas.
   */
  private ModelFile book(String... changed) throws IOException {
    Map<String, String> sheets = new LinkedHashMap<>();
    sheets.put("firms", "id,cost/A,1");
    sheets.put("markets", "id,demand,price/K,5,9");
    sheets.put("links", "from,to/A,K");
    for (String sheet : changed) {
      sheets.put(sheet.split("=", 2)[0], sheet.split("=", 2)[1]);
    }
    sheets.values().removeIf(String::isEmpty);
    Path file = folder.resolve("book.xlsx");
    try (WorkbookWriter out = new WorkbookWriter(file)) {
      for (Map.Entry<String, String> sheet : sheets.entrySet()) {
        out.sheet(sheet.getKey(), Collections.nCopies(9, ""));
        for (String row : sheet.getValue().split("/", -1)) {
          out.row(List.of(row.split(",", -1)));
        }
      }
    }
    return ModelFile.read(file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          links=                               | there is no sheet named links, only firms, markets
          settings=format,9/new,1              | format 9 is newer
          settings=nmae,Ours                   | settings!A2: there is no field "nmae" here; did you mean "name"
          settings=seed,1/simulation.seed,2    | settings!A3: this setting is given twice
          settings=Our settings//periods,-1    | settings!B4: simulation.periods: is -1
          settings=firms.columns.Size,capacity | settings!B2: firms.columns.Size: the table has no such column
          settings=firms.defaults.capacity,-1  | settings!B2: firms.A.capacity: is -1
          firms=id,Staff/A,12                  | the row firms.columns.Staff
          firms=id,cost/A,1,7                  | firms!C2: it has values but no name
          firms=id,cost/A,1.200                | firms!B3: firms.A.cost.linear: "1.200" could be 1200
          firms=id,cost/A,1/,2                 | firms, row 4: firms[1].id: this field is missing
          links=from,to/A,K//A                 | links, row 5: links[1].to: this field is missing
          """)
  void anUnclearWorkbookIsRefused(String sheet, String expected) {
    assertThatThrownBy(() -> book(sheet).model()).hasMessageContaining(expected);
  }

  @Test
  void aSheetThatIsNotReadIsNamed() throws IOException {
    ModelFile file = book("Stock=firm,cover/A,2", "# Rates=dollar,1.1", "Notes=none");
    assertThat(file.model().inventories()).isEmpty();
    assertThat(file.warnings()).singleElement().asString().contains("are not read: Stock. ");
  }

  @ParameterizedTest
  @MethodSource("equichain.io.StoredFormatTest#modelFiles")
  void aTemplateReadsBackAsItsModel(Path source) throws IOException {
    Model model = ModelFile.read(source).model();
    ModelWorkbook.write(model, folder.resolve("copy.xlsx"));
    ModelFile copy = ModelFile.read(folder.resolve("copy.xlsx"));
    assertThat(copy.model()).isEqualTo(model);
    assertThat(copy.warnings()).hasSize(model.warnings().size());
  }

  @Test
  void oddTextSurvivesATemplateOrIsRefused() throws IOException {
    List<String> tags = new ArrayList<>(List.of("=1+1", "a;b", "_x0041_", "bell\u0007.", "<&>🙂"));
    Model small = ModelSamples.small().model();
    Firm tagged = small.firms().get(0).toBuilder().tags(tags).owner("=_x0041_\u0007.").build();
    Model model = small.toBuilder().firms(List.of(tagged, small.firms().get(1))).build();
    Path file = folder.resolve("copy.xlsx");
    ModelWorkbook.write(model, file);
    assertThatThrownBy(
            () -> ModelWorkbook.write(model.toBuilder().name("x".repeat(40_000)).build(), file))
        .hasMessageContaining("a workbook cannot hold this model");
    assertThat(ModelFile.read(file).model()).isEqualTo(model);
  }

  @Test
  void theTemplateExplainsEveryColumn() {

    for (String list : Shape.TABLES) {
      assertThat(FieldGuide.columns(list))
          .isNotEmpty()
          .allSatisfy(
              (title, meaning) -> {
                assertThat(new ColumnNames(list).field(title).isKnown()).as(title).isTrue();
                assertThat(meaning.meaning()).as(title).matches("(?s)\\S.*\\.");
              });
    }
  }
}
