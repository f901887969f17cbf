package equichain.io;

import static equichain.io.ModelSamples.faults;
import static equichain.io.ModelSamples.small;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Location;
import equichain.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables with people's own titles, and the fields that may be left to the reader. */
class TableColumnsTest {
  @TempDir Path folder;

  /** The small model with one list from a table, whose rows are separated by slashes. */
  private ModelFile with(String list, String rows, String options) {
    try {
      Files.writeString(folder.resolve("table.csv"), rows.replace('/', '\n'));
      return ModelFile.read(Files.writeString(folder.resolve("model.json"), ModelSamples.SMALL))
          .with(list, "{file:'table.csv'," + options + "}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Firm first(String rows, String options) {
    return with("firms", rows, options).model().firms().get(0);
  }

  @Test
  void unknownTextBecomesTagsThatEffectsCanPick() {
    ModelFile file =
        with("firms", "id,tags,Country/M1,a;b,China/R1,,", "")
            .with("disruptions+", "{id:'ban',at:1,effects:[{tag:'Country:China',capacity:0}]}");
    assertThat(file.model().firms().get(0).tags()).containsExactly("a", "b", "Country:China");
    assertThat(file.model().firms().get(1).tags()).isEmpty();
    assertThat(file.warnings()).anyMatch(warning -> warning.contains("such as \"Country:China\""));
  }

  @Test
  void theMappingInTheErrorMendsTheTable() {
    String rows = "id,Staff,\"Size \"\"XL\"\"\"/M1,12,3 halls/R1,,";
    String fault = faults(() -> with("firms", rows, "")).get(0);
    String mapping = fault.substring(fault.indexOf("\"columns\""), fault.indexOf("}.") + 1);
    assertThat(first(rows, mapping)).isEqualTo(Firm.builder("M1").build());
  }

  @Test
  void aMappingOverridesTitlesAndSynonyms() {
    Firm firm =
        first(
            "Site,Code,Capacity,Out (t),Lat,LON/Ulm,M1,9,80,48.4,10/Bonn,R1,,,,",
            "columns:{Code:'id',Site:'tag',Capacity:null,out:'capacity'}");
    assertThat(firm.id()).isEqualTo("M1");
    assertThat(firm.capacity()).isEqualTo(80);
    assertThat(firm.tags()).containsExactly("Site:Ulm");
    assertThat(firm.location()).isEqualTo(new Location(48.4, 10));
  }

  @Test
  void aTitleMayOnlyShareItsNameWithAGroupOfFields() {
    Firm firm = first("id,Location,Risk,Lat,Lon/M1,Ulm,High,48,10/R1,,,,", "");
    assertThat(firm.tags()).containsExactly("Location:Ulm", "Risk:High");
    assertThat(firm.location()).isEqualTo(new Location(48, 10));
    assertThat(faults(() -> with("firms", "id,Risk/M1,CVaR/R1,", ""))).isNotEmpty();
    assertThat(faults(() -> with("firms", "id,Stock/M1,5/R1,", "")).get(0)).contains("stock.units");
  }

  @Test
  void everydayTitlesNeedNoMapping() {
    Firm firm = first("Site name,Recovery time (weeks)/M1,6/R1,", "");
    assertThat(firm.timeToRecover()).isEqualTo(6);
    assertThat(first("id,Weekly capacity/M1,80/R1,", "").capacity()).isEqualTo(80);
    assertThat(
            faults(() -> with("firms", "id,Daily capacity,Recovery time (weeks)/M1,80,2/R1,,", "")))
        .hasSize(1);
    ModelFile stocked = with("inventories", "Site name,Weeks of cover/M1,3", "");
    assertThat(stocked.model().inventories().get(0).cover()).isEqualTo(3);
  }

  @Test
  void aStarMapsAllUnknownColumns() {
    assertThat(first("id,capacity,Staff,Town/M1,5,9,Ulm/R1,,,", "columns:{'*':null}"))
        .isEqualTo(Firm.builder("M1").capacity(5).build());
  }

  @Test
  void aRowOfDataThatLooksLikeATitleIsNoHeader() {
    assertThat(first("Site,Country,Capacity/M1,ID,5/R1,NL,", "").tags())
        .containsExactly("Country:ID");
  }

  @Test
  void defaultsFillOnlyWhatARowLeavesEmpty() {
    Model model =
        with(
                "firms",
                "id,cost,capacity/M1,2,7/R1,,",
                "defaults:{Capacity:9,cost:{Quadratic:0.5},'Unit cost':3}")
            .model();
    assertThat(model.firms()).extracting(Firm::capacity).containsExactly(7.0, 9.0);
    assertThat(model.firms())
        .extracting(Firm::cost)
        .containsExactly(Cost.of(2, 0.5), Cost.of(3, 0.5));
  }

  @Test
  void defaultsReachEachEffect() {
    assertThat(
            with(
                    "disruptions",
                    "id,duration,targets,capacity/f,2,M1,0.5/f,,R1,",
                    "defaults:{at:4,duration:9,capacity:0}")
                .model())
        .isEqualTo(
            small(
                    "disruptions=[{id:'f',at:4,duration:2,effects:[{targets:'M1',capacity:0.5},{targets:'R1',capacity:0}]}]")
                .model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,Onwer/M1,Us/R1,                   |                        | did you mean "owner"
          id,risk.atitude/M1,cvar/R1,          |                        | did you mean "attitude"
          id,X/M1,1/R1,                        | columns:{X:'capcity'}  | firms.columns.X: there is no field "capcity"
          id/M1/R1                             | defaults:{size:1}      | firms.defaults.size: there is no field "size"
          id/M1/R1                             | sheet:'Firms'          | only an .xlsx workbook has sheets
          id,Lat/M1,48/R1,                     |                        | location.longitude: this field is missing
          id,capacity/M1,lots/R1,              |                        | :2: firms.M1.capacity: "lots" is not a number
          id,leadTime (days),timeToRecover (weeks)/M1,1,2/R1,, |        | this counts time by the week, but
          """)
  void whatMayBeMeantToCountIsRefused(String rows, String options, String expected) {
    assertThat(faults(() -> with("firms", rows, options == null ? "" : options)).get(0))
        .contains(expected);
  }

  @Test
  void twoCurrenciesGetAWarning() {
    assertThat(with("firms", "id,cost/,EUR/M1,€2/R1,", "").warnings()).isEmpty();
    assertThat(with("firms", "id,cost/,EUR/M1,€2/R1,$3", "").warnings())
        .singleElement()
        .asString()
        .contains("table.csv:4: this is in $");
  }

  @Test
  void aNoBreakSpaceMatchesAPlainOneButASoundModelKeepsIt() {
    ModelFile file = with("firms", "id/M\u00a01/R1", "");
    assertThat(file.with("links.0.from", "M 1").model().firms().get(0).id()).isEqualTo("M 1");
    assertThat(file.with("links.0.from", "M\u00a01").model().firms().get(0).id())
        .isEqualTo("M\u00a01");
  }

  @Test
  void aRoleMayBeAnyWord() {
    assertThat(small("firms.R1.role=Port").model().firms().get(1).tags())
        .containsExactly("role:Port");
    assertThat(small("firms.R1.role=retaler").warnings().get(0))
        .contains("did you mean \"retailer\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          quantity:5,price:9                                   | fixed
          quantity:{dist:'exponential',mean:5},maxPrice:9      | fixed
          quantity:{dist:'exponential',mean:5},price:9,salvage:1 | newsvendor
          scale:5,elasticity:2,maxPrice:9                      | isoelastic
          intercept:5,slope:1,cross:{}                         | linear
          intercept:5,slope:1                                  |
          quantity:{dist:'exponential',mean:5},price:9         |
          """)
  void aDemandsTypeIsInferredOnlyWhereOneFits(String fields, String type) {
    ModelFile file = small("markets.K1.demand={" + fields + "}");
    if (type == null) {
      assertThat(faults(() -> file)).singleElement().asString().contains("give the type");
    } else {
      assertThat(file.model()).isEqualTo(file.with("markets.K1.demand.type", type).model());
    }
  }
}
