package equichain.io;

import static equichain.io.ModelSamples.faults;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stated unit is converted, refused or warned of. The model counts in weeks and euros. */
class StatedUnitsTest {
  private static final String MODEL =
      """
      {format: 2, units: {time: 'week', money: 'EUR'},
       firms: [{id: 'A', product: 'tea', capacity: 80, cost: {linear: 2}, leadTime: 1}],
       markets: [{id: 'K', demand: {quantity: 5, price: 90}}],
       links: [{from: 'A', to: 'K'}],
       inventories: [{firm: 'A', units: 4, holdingCost: 2}],
       disruptions: [{id: 'x', at: 1, duration: 2, effects: [{targets: 'A', capacity: 0}]}]}
      """;

  /** By table: the columns and cells that make a row whole. */
  private static final Map<String, List<String>> REST =
      Map.of(
          "firms", List.of("id", "A"),
          "markets", List.of("id\tprice", "K\t90"),
          "inventories", List.of("firm", "A"),
          "recipes", List.of("product\tinput", "cake\tflour"),
          "disruptions", List.of("id\tat\ttag", "x\t1\tall"));

  @TempDir Path folder;

  private static ModelFile plain() {
    return ModelFile.parse(MODEL).with("firms.A.tags", "all").with("markets.K.tags", "all");
  }

  private ModelFile with(String list, String rows, String options, String... settings) {
    try {
      Path table = Files.writeString(folder.resolve("table.csv"), rows);
      ModelFile file = plain();
      for (int i = 0; i < settings.length; i += 2) {
        file = file.with(settings[i], settings[i + 1]);
      }
      String name = table.toString().replace('\\', '/');
      return file.with(list, "{file:'" + name + "',decimal:'.'," + options + "}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A table with one column of interest. "Title>field" maps a title. */
  private ModelFile column(String list, String title, String cell, String... settings) {
    String[] parts = title.split(">", -1);
    List<String> rest = REST.get(list);
    boolean lacksTarget = title.startsWith("Holding") || title.startsWith("carrying");
    return with(
        list,
        rest.get(0) + "\t" + parts[0] + "\n" + rest.get(1) + "\t" + cell,
        (lacksTarget ? "defaults:{units:4}," : "")
            + (parts.length > 1 ? "columns:{'" + parts[0] + "':'" + parts[1] + "'}" : ""),
        settings);
  }

  private static List<String> ofTable(ModelFile file) {
    return file.warnings().stream()
        .filter(text -> text.matches(".*csv:\\d: (column|this|\\d|\").*"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms       | Unit cost (TEUR)              | 0.012   | cost | 12 |
          firms       | Unit cost (T€)                | 0.012   | cost | 12 |
          firms       | Unit cost [k€/unit]           | 0.012   | cost | 12 |
          firms       | Unit cost (EUR '000)          | 0.012   | cost | 12 |
          firms       | Unit cost (in 1,000 EUR)      | 0.012   | cost | 12 |
          firms       | Unit cost (EUR m)             | 1.2E-5  | cost | 12 |
          firms       | Unit cost (Mio. €)            | 1.2E-5  | cost | 12 |
          firms       | Unit cost（TEUR）              | 0.012   | cost | 12 |
          firms       | Unit cost (cents)             | 1200    | cost | 12 |
          firms       | Unit cost (euro cents each)   | 1200    | cost | 12 |
          firms       | Unit cost (EUR/100 units)     | 1200    | cost | 12 |
          firms       | Unit cost (€ per dozen)       | 144     | cost | 12 |
          firms       | Unit cost (k€ per 1000 pcs)   | 12      | cost | 12 |
          firms       | Cost per 100>cost             | 1200    | cost | 12 |
          firms       | Unit cost (EUR, FOB 2026)     | 12      | cost | 12 |
          firms       | Unit cost                     | EUR 12  | cost | 12 |
          firms       | Unit cost                     | €2      | cost | 2 |
          firms       | Unit cost (RMB)               | 12      | cost | 12 | is in CNY, but units.money is in EUR
          firms       | Unit cost (EUR/bike)          | 12      | cost | 12 | "bike" in the unit
          firms       | Capacity (k units)            | 0.1     | capacity | 100 |
          firms       | Capacity                      | 1.5k    | capacity | 1500 |
          firms       | Capacity (k units)            | inf     | capacity | inf |
          firms       | Capacity (t per 4 weeks)      | 100     | capacity | 25 |
          firms       | Capacity (hours/week)         | 40      | capacity | 40 |
          firms       | Daily capacity (units)        | 10      | capacity | 70 | 7 days to the week
          firms       | dailyCapacity                 | 10      | capacity | 70 | 7 days to the week
          firms       | Capacity (t p.a.)             | 5200    | capacity | 100 | 52 weeks to the year
          firms       | Output per year>capacity      | 5200    | capacity | 100 | 52 weeks to the year
          firms       | Line hours>capacity           | 40      | capacity | 40 |
          firms       | Store K>capacity              | 40      | capacity | 40 |
          firms       | Lead time (days)              | 21      | leadTime | 3 |
          firms       | Lead time (Tage)              | 21      | leadTime | 3 |
          firms       | Transit days>leadTime         | 21      | leadTime | 3 |
          firms       | Weeks at sea>leadTime         | 3       | leadTime | 3 |
          firms       | Lead time                     | 14 days | leadTime | 2 |
          firms       | Lead time (months)            | 3       | leadTime | 13 | 4.333 weeks to the month
          firms       | Recovery time      | 3.0000000000000004 | timeToRecover | 3 |
          firms       | Failure probability (%)       | 5       | failureProbability | 0.05 |
          markets     | Monthly demand (000s)         | 1.3     | demand | 300 | 4.333 weeks to the month
          markets     | Demand (day)                  | 10      | demand | 70 | 7 days to the week
          recipes     | Quantity (per 100)            | 250     | units | 2.5 |
          inventories | Cover (pcs)                   | 100     | units | 100 |
          inventories | Units (days)                  | 14      | cover | 2 |
          inventories | Days of cover                 | 14      | cover | 2 |
          inventories | Holding cost (€/unit/year)    | 26      | Holding cost | 0.5 | 52 weeks to the year
          inventories | Holding cost (% of value p.a.) | 26     | carryingRate | 0.005 | 52 weeks to the year
          inventories | Holding cost (% a week)       | 1%      | carryingRate | 0.01 |
          inventories | Holding cost                  | 1%      | carryingRate | 0.01 | if it is for a year
          disruptions | Demand                        | +20%    | demand | 1.2 |
          disruptions | Demand                        | -20%    | demand | 0.8 |
          disruptions | Demand                        | 120%    | demand | 1.2 |
          disruptions | Cost                          | 30%     | cost | 0.3 | for a rise by 30%, write 130%
          disruptions | Cost (% increase)             | 30      | cost | 1.3 |
          disruptions | Demand (% change)             | -30%    | demand | 0.7 |
          disruptions | Capacity (% lost)             | 90      | capacity | 0.1 |
          disruptions | Capacity (% lost)             | 0       | capacity | 1 |
          disruptions | Capacity                      | 90% lost | capacity | 0.1 |
          disruptions | Capacity (% left)             | 40%     | capacity | 0.4 |
          disruptions | Output lost>capacity          | 0.8     | capacity | 0.2 |
          """)
  void aUnitIsConverted(
      String list, String title, String cell, String field, String number, String warning) {
    ModelFile file = column(list, title, cell);
    assertThat(file.model()).isEqualTo(column(list, field, number).model());
    if (warning == null) {
      assertThat(ofTable(file)).isEmpty();
    } else {
      assertThat(ofTable(file)).singleElement().asString().contains(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firms       | Unit cost (zorkmids)     | 3      | "zorkmids" in the unit "zorkmids" is not understood
          firms       | Unit cost (EUR/100 km)   | 3      | "km" in the unit
          firms       | Unit cost (EUR/year)     | 3      | give the numbers in money a unit
          firms       | Unit cost                | 5%     | give the numbers in money a unit
          firms       | Unit cost                | (5)    | is not a number
          firms       | Unit cost                | 5 or 6 | is not a number
          firms       | Capacity (m)             | 3      | "m" in the unit
          firms       | Capacity (units/shift)   | 3      | "shift" in the unit
          firms       | Capacity (units/hour)    | 3      | in working time or by the calendar
          firms       | Lead time (working days) | 3      | in working time or by the calendar
          firms       | Lead time (km)           | 3      | is not understood
          firms       | Lead time (pcs)          | 3      | give the numbers in periods
          firms       | Lead time (weeks)        | 3 days | this says "days", but the column
          firms       | Lead time (days)         | {dist:'exponential',mean:7} | only single numbers are converted
          firms       | Daily capacity (t/week)  | 3      | states two units
          firms       | cost.quadratic (k€)      | 3      | cannot be converted
          firms       | Latitude (° S)           | 3      | is not understood
          disruptions | Demand                   | +0.2   | the factor 0.2 or a change by +20%
          disruptions | Cost (EUR)               | 5      | cannot be converted
          disruptions | Capacity (% lost)        | 0.9    | could be 0.9% or 90%
          disruptions | Capacity (% lost)        | -90%   | with no minus
          disruptions | Cost increase>cost       | 1.3    | the factor 1.3 or a change by +130%
          """)
  void whatIsUnclearIsRefusedAtItsPlace(String list, String title, String cell, String fault) {
    assertThat(faults(() -> column(list, title, cell, "format", "3")).get(0))
        .contains("table.csv:", fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firms       | Lead time (sea)         | 3    | leadTime | 3
          firms       | Lead time (pcs)         | 3    | leadTime | 3
          firms       | Unit cost (EUR/year)    | 3    | cost     | 3
          firms       | Unit cost (RMB)         | 3    | cost     | 3
          firms       | Unit cost               | 5%   | cost     | 0.05
          firms       | Capacity (m)            | 3    | capacity | 3
          firms       | Capacity (units/shift)  | 3    | capacity | 3
          firms       | Daily capacity (t/week) | 3    | capacity | 3
          disruptions | Demand                  | +0.2 | demand   | 0.2
          disruptions | Cost (EUR)              | 5    | cost     | 5
          """)
  void whatTheFirstReleaseLoadedIsTakenAsItStands(
      String list, String title, String cell, String field, String number) {
    ModelFile file = column(list, title, cell);
    assertThat(file.model()).isEqualTo(column(list, field, number).model());
    assertThat(file.warnings())
        .anySatisfy(
            warning ->
                assertThat(warning)
                    .contains('"' + title.replaceAll(" \\(.*", ""), "taken as they stand"));
    assertThat(faults(() -> column(list, title, cell, "format", "3"))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "Lead time (working days), 3",
    "Capacity (units/hour), 3",
    "Failure probability (%), 0.5"
  })
  void whatTheFirstReleaseRefusedIsStillRefused(String title, String cell) {
    assertThat(faults(() -> column("firms", title, cell))).hasSize(1);
  }

  @Test
  void aStoredRemedyOrValueThatIsUnclearIsTakenAsItStands() {
    ModelFile file =
        plain()
            .with("remedies", "[{id:'r',cost:0,changes:['firms.A.capacity=+50']}]")
            .with("links.0", "{from:'A',to:'K',cost:{linear:'5%'}}");
    file.checkRemedies();
    Model model = new RemediedModels(file.model()).with(file.model().remedies());
    assertThat(model.firms().get(0).capacity()).isEqualTo(50);
    assertThat(model.links().get(0).cost().linear().mean()).isEqualTo(0.05);
    assertThat(file.warnings()).filteredOn(text -> text.contains("as it stands")).hasSize(2);
    assertThat(faults(() -> file.with("links.0.cost", "null").with("format", "3")))
        .singleElement()
        .asString()
        .contains("remedies.r", "50, or 50 more");
  }

  @Test
  void moneyIsConvertedToTheScaleThatTheModelCountsIn() {
    Model expected = column("firms", "cost", "2", "units.money", "k€").model();
    assertThat(column("firms", "cost (TEUR)", "2", "units.money", "k€").model())
        .isEqualTo(expected);
    assertThat(column("firms", "cost (EUR)", "2000", "units.money", "k€").model())
        .isEqualTo(expected);
    assertThat(column("firms", "cost", "€2", "units.money", "k€").model()).isEqualTo(expected);
  }

  @Test
  void aUnitThatTitleAndRowBothStateCountsOnce() {
    assertThat(with("firms", "id,cost (k€)\n,TEUR/unit\nA,0.002", "").model())
        .isEqualTo(column("firms", "cost", "2").model());
  }

  @Test
  void unitsThatAreNotConvertedGetAWarning() {
    assertThat(ofTable(with("firms", "All amounts in TEUR\nid,cost\nA,2", "")))
        .singleElement()
        .asString()
        .contains("table.csv:1", "not read above the header");
    assertThat(ofTable(with("firms", "id,cost (EUR/kg),capacity (t)\nA,2,3", "")))
        .singleElement()
        .asString()
        .contains("this is in t", "is in kg");
    assertThat(ofTable(column("firms", "cost (CAD)", "$2", "units.money", "USD")))
        .singleElement()
        .asString()
        .contains("this is in CAD");
  }

  @Test
  void observedDataIsConvertedToo() throws IOException {
    Path data = Files.writeString(folder.resolve("orders.csv"), "Orders (k units)\n1\n2\n");
    String named = "{file:'" + data.toString().replace('\\', '/') + "',column:'Orders (k units)'}";
    ModelFile file =
        plain()
            .with(
                "markets.K.demand",
                "{type:'fixed',price:9,quantity:{dist:'discrete',values:" + named + "}}");
    assertThat(file.model().markets().get(0).demand().level().mean()).isEqualTo(1500);
  }

  @Test
  void anyAmountComesBackFromAnyScale() {
    Random random = new Random(1);
    List<String> scales = List.of("cents", "EUR", "kEUR", "MEUR");
    int[] powers = {-2, 0, 3, 6};
    for (int i = 0; i < 40; i++) {
      BigDecimal cost = BigDecimal.valueOf(random.nextInt(100_000), 3);
      int scale = random.nextInt(powers.length);
      int count = 1 + random.nextInt(500);
      BigDecimal stated = cost.multiply(BigDecimal.valueOf(count)).movePointLeft(powers[scale]);
      String title = "cost (" + scales.get(scale) + " per " + count + " units)";
      assertThat(column("firms", title, stated.toPlainString()).model())
          .as(title)
          .isEqualTo(column("firms", "cost", cost.toPlainString()).model());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firms.A.capacity                  | +50%   | 120
          firms.A.capacity                  | 150%   | 120
          firms.*.capacity                  | "-25%" | 60
          firms.A.cost.linear               | +10%   | 2.2
          disruptions.x.duration | 3.0000000000000004 | 3
          inventories.A.holdingCost         | +50%   | 3
          firms.A.failureProbability        | 5%     | 0.05
          disruptions.x.effects.0.cost      | +30%   | 1.3
          disruptions.x.effects.0.capacity  | -30%   | 0.7
          disruptions.x.effects.0           | {targets:'A',cost:'+30%'} | {targets:'A',cost:1.3}
          """)
  void aChangeMayBeInPercent(String path, String value, String same) {
    assertThat(plain().with(path, value).model()).isEqualTo(plain().with(path, same).model());
  }

  @Test
  void aChangeInPercentScalesAWholeDistribution() {
    String path = "firms.A.cost.linear";
    assertThat(plain().with(path, "{dist:'normal',mean:4,sd:2}").with(path, "+50%").model())
        .isEqualTo(plain().with(path, "{dist:'normal',mean:6,sd:3}").model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firms.A.capacity              | +50  | could mean 50, or 50 more
          links.0.capacity              | +50% | has no number
          firms.A.failureProbability    | +5%  | in points, or in proportion
          inventories.A.holdingCost     | 1%   | carryingRate
          disruptions.x.effects.0.cost  | +0.3 | the factor 0.3 or a change by +30%
          firms.A                       | {id:'A',capacity:'150%'} | is a share, but this field is in units a period
          """)
  void anUnclearChangeIsRefused(String path, String value, String fault) {
    assertThat(faults(() -> plain().with("format", "3").with(path, value)).get(0)).contains(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          +0%;-0%      | 0.2  | Demand | demand | 1.2
          0%           | -0.2 | Demand | demand | 0.8
          0&quot;%&quot; | 120 | Demand | demand | 1.2
          0 &quot;days&quot; | 14 | Delay | delay | 2
          """)
  void aCellsFormatMayStateItsUnit(
      String code, String number, String title, String field, String same) throws IOException {
    Map<String, String> parts = Books.parts(Books.named("control-percent"));
    parts.compute(
        "xl/styles.xml",
        (name, xml) ->
            xml.replace("numFmtId=\"9\"", "numFmtId=\"164\"")
                .replace(
                    "<fonts",
                    "<numFmts><numFmt numFmtId=\"164\" formatCode=\""
                        + code
                        + "\"/></numFmts><fonts"));
    parts.compute(
        "xl/worksheets/sheet4.xml",
        (name, xml) -> xml.replace("currency", "time unit").replace("EUR", "week"));
    parts.compute(
        "xl/worksheets/sheet5.xml",
        (name, xml) ->
            xml.replace("capacity (% left)", title)
                .replace("0.4", number)
                .replace("<t>A</t>", field.equals("demand") ? "<t>M</t>" : "<t>A</t>"));
    ModelFile file = ModelFile.read(Files.write(folder.resolve("book.xlsx"), Books.zipped(parts)));
    assertThat(file.model())
        .isEqualTo(file.with("disruptions.flood.effects.0." + field, same).model());
  }
}
