package equichain.io;

import static equichain.io.ModelSamples.SMALL;
import static equichain.io.ModelSamples.faults;
import static equichain.io.ModelSamples.small;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Model;
import equichain.model.RandomValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save or type them give the model of a clean one, or a fault that says why. */
class RealFilesTest {
  private static final String FIRMS = "id,cost.linear,capacity,tags\nM1,2.5,1200,north\nR1,,,\n";
  private static final String ORDERS = "{file:'table.csv',column:'orders'}";
  private final Model clean = small().model();
  @TempDir Path folder;

  private Path write(String name, String text, Charset charset) {
    try {
      return Files.write(folder.resolve(name), text.getBytes(charset));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ModelFile besideTable(String table, Charset charset) {
    write("table.csv", table, charset);
    return ModelFile.read(write("model.json", SMALL, UTF_8));
  }

  private ModelFile withFirms(String table) {
    return besideTable(table, UTF_8).with("firms", "table.csv");
  }

  private ModelFile withObserved(String table) {
    return besideTable(table, UTF_8)
        .with("markets.K1.demand.intercept", "{dist:'discrete',values:" + ORDERS + "}");
  }

  @Test
  void markdownAroundATableIsNoData() {
    assertThat(withFirms("Here it is:\n```csv\n" + FIRMS + "```\n").model()).isEqualTo(clean);
    assertThat(withFirms("| id |\n| --- |\n| M1 |\n| R1 |\n").model().firms()).hasSize(2);
    assertThat(faults(() -> withFirms("~~~\n" + FIRMS + "~~~\nHope this helps\n")))
        .singleElement()
        .asString()
        .contains("table.csv:6", "follows the Markdown fence");
  }

  @Test
  void whatIsNoModelIsCalledWhatItIs() {
    for (String name : new String[] {"firms.csv", "firms.txt"}) {
      assertThat(faults(() -> ModelFile.read(write(name, FIRMS, UTF_8))).get(0))
          .contains("this is a table, not a model");
    }
    assertThat(faults(() -> ModelFile.parse("```json\n" + SMALL + "```")).get(0))
        .contains("Markdown fence");
  }

  @Test
  void theParsersOwnLimitsAreToldInFull() {
    assertThat(faults(() -> ModelFile.parse("{format: " + "1".repeat(2000) + "}")).get(0))
        .contains("a number is longer than the limit of 1000 characters; shorten it");
    assertThat(faults(() -> ModelFile.parse("{\"" + "x".repeat(60_000) + "\": 1}")).get(0))
        .contains("a field's name is longer than the limit of 50000 characters");
  }

  @Test
  void jsonMayBeTypedLoosely() {
    String typed =
        """
        // A comment
        {Format: '1', /* another */
         "FIRMS ": [{"ID": " M1\u00a0", "Cost": {"linear": "2,5"}, "capacity": "1 200", "tags": "north"},
                   {"id": "R1", "conduct": "Price Taking", "failure_probability": null,},],
         "markets": [{"id": "K1", "demand": {"type": "LINEAR", "intercept": +100, "slope": 2.}}], # more
         "links": [{"from": "M1", "to": "R1"}, {"from": "R1", "to": "K1"}],
        }
        """;
    assertThat(ModelFile.parse(typed).model()).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true"
  })
  void unicodeIsReadInAnyEncoding(Charset charset, boolean marked) {
    String mark = marked ? "\uFEFF" : "";
    write("table.csv", mark + FIRMS.replace("north", "北方🙂"), charset);
    ModelFile file =
        ModelFile.read(write("model.json", mark + SMALL, charset)).with("firms", "table.csv");
    assertThat(file.model()).isEqualTo(small("firms.M1.tags=北方🙂").model());
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aWesternCodePageIsReadWithAWarning() {
    ModelFile file =
        besideTable(FIRMS.replace("north", "Größe €"), Charset.forName("windows-1252"))
            .with("firms", "table.csv");
    assertThat(file.model().firms().get(0).tags()).containsExactly("Größe €");
    assertThat(file.warnings()).singleElement().asString().contains("table.csv:2: not UTF-8");
  }

  @Test
  void anotherCodePageHasToBeNamed() {
    ModelFile file = besideTable(FIRMS.replace("north", "север"), Charset.forName("windows-1251"));
    assertThat(faults(() -> file.with("firms", "table.csv")).get(0))
        .contains("table.csv:2", "encoding");
    Model named = file.with("firms", "{file:'table.csv',encoding:'windows-1251'}").model();
    assertThat(named.firms().get(0).tags()).containsExactly("север");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        FIRMS,
        "id,cost.linear,capacity,tags\rM1,2.5,1200,north\rR1,,,",
        "sep=;\r\nid;cost.linear;capacity;tags\r\nM1;2,5;1.200;north\r\nR1;;;\r\n;;;\r\n",
        "\tid\tcost.linear\tcapacity\ttags\n\tM1\t2.5\t1,200\tnorth\n\tR1\t\t\t\n",
        "Our firms, 2025\n\n ID , Cost.Linear , CAPACITY , Tags\n\n M1 , \"2,5\" , 1200 , north \nR1,,,\n",
        "\"\",\"id\",\"cost.linear\",\"capacity\",\"tags\"\n\"1\",\"M1\",2.5,1200,\"north\"\n\"2\",\"R1\",,,\n",
        "id,cost,capacity,tags,Notes,#town\nM1,{linear: 2.5},1200,['north'],\"two\nlines\",Ulm\n# so far\nR1,,,,,\n",
        "id,cost.linear,capacity,tags\nM1,2.5,1200,north,\nid,cost.linear,capacity,tags\nR1,,,,\n"
      })
  void tablesMayBeSavedInManyWays(String table) {
    ModelFile file = withFirms(table);
    assertThat(file.model()).isEqualTo(clean);
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id;capacity/M1;1.200/R1;                 | :2: firms.M1.capacity: "1.200" could be 1200
      id,capacity/M1,"1,200"/R1,               | :2: firms.M1.capacity: "1,200" could be 1200
      id;capacity;cost.linear/M1;1.200;1,5/R1;;1.5 | :2: firms.M1.capacity: "1.200" could be 1200
      id,capacity/M1,/R1,/X,1,5                | :4: this row has 3 cells under 2 columns
      id,cost.linear,capacity/M1,,/R1,,/X,1,5, | :4: this row has 4 cells under 3 columns
      id,capacty/M1,5/R1,                      | :1: column "capacty": there is no field "capacty" here; did you mean "capacity"?
      id,capacity,Capacity/M1,5,6/R1,,         | :1: column "Capacity": this field has two columns
      id,/M1,5/R1,                             | :1: column 2: it has values but no name
      code,capacity/M1,5                       | :1: the table needs a header with the columns id
      id,cost,cost.linear/M1,{},2/R1,,         | :2: cost: both this column and those of its parts
      Title//id,notes,capacity/M1,"a/b",1//R1,,-1 | :7: firms.R1.capacity: is -1
      id,capacity/M1,1/R1,NA                   | :3: firms.R1.capacity: "NA" is not a number
      id,capacity/M1,1/R1,2/M1,3               | :4: firms[2].id: "M1" is already
      id,capacity/M1,1/"R1,2/X,3               | :3: a quote in this row is not closed
      """)
  void anUnclearTableIsRefusedAtItsLine(String rows, String expected) {
    assertThat(faults(() -> withFirms(rows.replace('/', '\n'))))
        .singleElement()
        .asString()
        .contains("table.csv" + expected);
  }

  @Test
  void aDeclaredDecimalMarkSettlesAnUnclearNumber() {
    ModelFile file = besideTable("id;capacity\nM1;1.200\nR1;\n", UTF_8);
    assertThat(
            file.with("firms", "{file:'table.csv',decimal:','}").model().firms().get(0).capacity())
        .isEqualTo(1200);
    assertThat(
            file.with("firms", "{file:'table.csv',decimal:'.'}").model().firms().get(0).capacity())
        .isEqualTo(1.2);
  }

  @Test
  void namesAreNoEvidenceOfTheDecimalMark() {
    assertThat(faults(() -> withFirms("id;capacity\nM1;1,200\nR1;\n2.5;\n")).get(0))
        .contains("could be 1200");
  }

  @Test
  void aRowThatIsCutShortGetsAWarning() {
    assertThat(withFirms("id,capacity\nM1,5\nR1").warnings())
        .singleElement()
        .asString()
        .contains("table.csv:3: this row has 1 cells");
  }

  @Test
  void aTableOfRivalsMayHaveZerosOnItsDiagonal() {
    Model model = withFirms("id,cost.rivals.M1,cost.rivals.R1\nM1,0,2\nR1,3,0\n").model();
    assertThat(model.firms().get(0).cost().rivals()).containsEntry("R1", 2.0);
  }

  @Test
  void aRowOfATableCanBeChanged() {
    assertThat(
            withFirms(FIRMS).with("firms.M1.capacity", "1.500").model().firms().get(0).capacity())
        .isEqualTo(1.5);
  }

  @Test
  void aMissingTableOrAWorkbookIsNamed() {
    assertThat(faults(() -> withFirms(FIRMS).with("links", "link.csv")).get(0))
        .contains("links: there is no file \"link.csv\"");
    assertThat(faults(() -> withFirms("PK\003\004")).get(0)).contains("save it as an .xlsx");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "orders\n10,5\n1200\n",
        "Orders\n\nweek;Orders;other\n1.1.;10,5;x\n8.1.;1.200;y\n15.1.;;z\n",
        "day,orders\n2025-01-01,10.5\n2025-01-02,\"1,200\"\n"
      })
  void observedDataComesFromAColumn(String table) {
    ModelFile file = withObserved(table);
    assertThat(file.model().markets().get(0).demand().level())
        .isEqualTo(new RandomValue.Discrete(List.of(10.5, 1200.0)));
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void unclearObservationsAreNotReadInSilence() {
    assertThat(faults(() -> withObserved("day,order\n1,5\n")))
        .singleElement()
        .asString()
        .contains("did you mean \"order\"");
    assertThat(faults(() -> withObserved("day,orders\n1,5\n2,6\nTotal,11\n")).get(0))
        .contains("table.csv:4", "sums up");
    assertThat(withObserved("day,orders\n1,5\n2,\n3,6\n").warnings().get(0))
        .contains("table.csv:3", "skipped");
    ModelFile gaps =
        withObserved("orders,days\n5,\n,2\n6,3\n")
            .with("markets.K1.demand.intercept.weights", ORDERS.replace("orders", "days"));
    assertThat(faults(() -> gaps).get(0)).contains("table.csv:2", "both its value and its weight");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5;20", "1,5 | 20;", "1.5, 20", "1.5,20", "1,5 20", "[1.5, 20]"})
  void oneCellMayListValues(String values) {
    Model model =
        small("firms.M1.cost.linear.dist=discrete", "firms.M1.cost.linear.values=" + values)
            .model();
    assertThat(model.firms().get(0).cost().linear())
        .isEqualTo(new RandomValue.Discrete(List.of(1.5, 20.0)));
  }

  @Test
  void aListThatCouldBeOneNumberIsRefused() {
    assertThat(faults(() -> small("firms.M1.cost.linear={dist:'discrete',values:'100,200'}")))
        .singleElement()
        .asString()
        .contains("one number or several");
  }

  @Test
  void theMachinesLocaleChangesNothing() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Model model = withFirms(FIRMS.replace("id,cost.linear", "ID,COST.LINEAR")).model();
      assertThat(ModelWriter.toJson(model)).isEqualTo(SMALL);
    } finally {
      Locale.setDefault(before);
    }
  }
}
