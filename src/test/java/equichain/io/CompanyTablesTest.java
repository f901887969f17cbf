package equichain.io;

import static equichain.io.ModelSamples.faults;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.economy.Network;
import equichain.equilibrium.Solver;
import equichain.exposure.Exposure;
import equichain.exposure.ExposureResult;
import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.RecipeLine;
import equichain.study.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as companies keep them. All data is made up. */
class CompanyTablesTest {
  private static final String ONE_MARKET = "#markets\nid,demand,price\nK,10,50\n";
  private static final String ONE_LANE = "#firms\nid,cost\nA,1\n#links\nfrom,to\nA,K\n";
  private static final String WORKS =
      """
      #firms
      Site,SKU,Unit cost,Capacity
      Mill,flour,2,
      Mill,bran,1,
      Bakery,bread,3,40
      Bakery,cake,5,30
      Bakery,muffin,4,20
      #recipes
      Parent,Component,Qty
      bread,flour,1
      cake,flour,2
      muffin,bran,1
      #markets
      Customer,SKU,Demand,Price
      Town,bread,30,20
      Town,cake,35,40
      Town,muffin,10,15
      #links
      From,To,Freight
      Mill,Bakery,1
      Bakery,Depot,0.5
      Depot,Town,0.25
      """;

  @TempDir Path folder;

  private ModelFile read(String sheets) throws IOException {
    return ModelFile.read(Books.written(folder, sheets));
  }

  private List<String> faultsOf(String sheets) throws IOException {
    Path file = Books.written(folder, sheets);
    return faults(() -> ModelFile.read(file));
  }

  private static double profit(Model model) {
    return Solver.solve(model).outcome().firms().stream()
        .mapToDouble(Outcome.FirmOutcome::profit)
        .sum();
  }

  private static Map<String, Double> losses(Exposure exposure) {
    return exposure.checks(0).execute().exposures().stream()
        .collect(Collectors.toMap(ExposureResult.Entry::id, ExposureResult.Entry::loss));
  }

  @Test
  void aSiteWithThreeProductsEqualsThreeFirmsWrittenByHand() throws IOException {
    Model byHand =
        ModelFile.parse(
                """
        {format: 2,
         firms: [{id: 'flour', product: 'flour', cost: {linear: 2}}, {id: 'bran', product: 'bran', cost: {linear: 1}},
           {id: 'B', product: 'bread', inputs: {flour: 1}, cost: {linear: 3}, capacity: 40, tags: ['oven']},
           {id: 'C', product: 'cake', inputs: {flour: 2}, cost: {linear: 5}, capacity: 30, tags: ['oven']},
           {id: 'M', product: 'muffin', inputs: {bran: 1}, cost: {linear: 4}, capacity: 20, tags: ['oven']}],
         markets: [{id: 'b', demand: {quantity: 30, price: 20}}, {id: 'c', demand: {quantity: 35, price: 40}},
           {id: 'm', demand: {quantity: 10, price: 15}}],
         links: [{from: 'flour', to: 'B', cost: {linear: 1}}, {from: 'flour', to: 'C', cost: {linear: 1}},
           {from: 'bran', to: 'M', cost: {linear: 1}}, {from: 'B', to: 'b', cost: {linear: 0.75}},
           {from: 'C', to: 'c', cost: {linear: 0.75}}, {from: 'M', to: 'm', cost: {linear: 0.75}}]}
        """)
            .model();
    Model sites = read(WORKS).model();
    double margins = 30 * 13.25 + 30 * 28.25 + 10 * 8.25;
    assertThat(profit(byHand)).isCloseTo(margins, within(1e-6));
    assertThat(profit(sites)).isCloseTo(margins, within(1e-6));
    Map<String, Double> losses = losses(Exposure.of(sites));
    assertThat(losses).containsOnlyKeys("Mill", "Bakery", "Depot");
    assertThat(losses.get("Bakery"))
        .isCloseTo(losses(Exposure.of(byHand).only("oven")).get("oven"), within(1e-3))
        .isCloseTo(10 * margins, within(1e-3));
    assertThat(losses(Exposure.of(sites).only("Bakery/cake", "Mill->Bakery")).values())
        .satisfiesExactlyInAnyOrder(
            loss -> assertThat(loss).isCloseTo(10 * 30 * 28.25, within(1e-3)),
            loss -> assertThat(loss).isCloseTo(10 * margins, within(1e-3)));
    assertThat(sites.firms().stream().map(Firm::ownerOrSelf).distinct())
        .containsExactly("Mill", "Bakery", "Depot");
    assertThat(ModelFile.parse(ModelWriter.toJson(sites)).model()).isEqualTo(sites);
  }

  @Test
  void anEffectOnASiteStrikesAllItsProductsOnce() throws IOException {
    Model model =
        read(WORKS + "#events\nid,at,duration,target,capacity,surcharge\nx,0,1,Bakery,0.5,1\n")
            .model();
    Network network = new Network(model);
    assertThat(
            IntStream.of(network.targets(model.effects().findFirst().orElseThrow()))
                .mapToObj(network::id))
        .containsExactly("Bakery/bread", "Bakery/cake", "Bakery/muffin");
  }

  @Test
  void eachStrikesASiteWhole() throws IOException {
    String events =
        "#settings\nsetting,value\nperiods,60\n#events\nid,rate,each,duration,target,capacity\nx,0.1,yes,1,Bakery,0\n";
    Model model = read(WORKS + events).model();
    assertThat(Run.of(model).execute().impacts())
        .isNotEmpty()
        .allMatch(event -> "Bakery".equals(event.detail()));
  }

  @Test
  void anInventoryNamesItsItem() throws IOException {
    Model model =
        read(WORKS
                + "#inventory\nSite,Item,Safety stock\nBakery,flour,5\nBakery,bran,6\nBakery,cake,7\nDepot,cake,8\n")
            .model();
    assertThat(model.inventories().stream().map(held -> held.firm() + " " + held.input()))
        .containsExactly(
            "Bakery/flour flour", "Bakery/muffin bran", "Bakery/cake null", "Depot/cake cake");
    assertThat(faultsOf(WORKS + "#inventory\nSite,Units\nBakery,5\n"))
        .singleElement()
        .asString()
        .contains("inventory!B2", "of each or of all together");
  }

  @Test
  void keyedSheetsFillAllRowsWithTheirKey() throws IOException {
    ModelFile file =
        read(
            WORKS
                + """
        #settings
        setting,value
        firms.sheet,Plants; firms
        links.sheet,links; Duties
        firms.owners.Us,Country:DE; Depot
        #Plants
        Site ID,Name,Country,Fixed cost,Line hours
        Bakery,The old one,DE,100,50
        #Duties
        Supplier,SKU,Transit
        Mill,bran,2
        """);
    Model model = file.model();
    List<Firm> bakery =
        model.firms().stream().filter(firm -> firm.siteOrSelf().equals("Bakery")).toList();
    assertThat(bakery)
        .hasSize(4)
        .allMatch(firm -> firm.tags().equals(List.of("Country:DE")) && "Us".equals(firm.owner()));
    assertThat(bakery.stream().mapToDouble(Firm::fixedCost).sum()).isEqualTo(100);
    assertThat(model.links().stream().filter(link -> link.leadTime().mean() == 2).map(Link::id))
        .containsExactly("Mill/bran->Bakery/muffin");
    // The 50 hours go to 30 cakes and 20 loaves.
    assertThat(profit(model)).isCloseTo(30 * 28.25 + 20 * 13.25 - 100, within(1e-6));
    assertThat(file.idleColumns().values()).containsExactly(List.of("Name"));
  }

  @Test
  void theCapacityOfASiteWithNoProductIsShared() throws IOException {
    ModelFile file = read(WORKS.replace("Bakery,bread,3", "Depot,,0,30\nBakery,bread,3"));
    assertThat(profit(file.model())).isCloseTo(30 * 28.25, within(1e-6));
    assertThat(file.warnings())
        .anyMatch(
            warning -> warning.contains("firms!D4") && warning.contains("all products together"));
  }

  @Test
  void sheetsThatContradictEachOtherAreRefusedWithBothCells() throws IOException {
    assertThat(
            faultsOf(
                WORKS
                    + "#settings\nsetting,value\nfirms.sheet,firms; More\n#More\nSite,SKU,Capacity\nBakery,cake,31\n"))
        .singleElement()
        .asString()
        .contains("More!C2", "31", "30", "firms!D5");
  }

  @Test
  void lanesMayDifferByProductAlone() throws IOException {
    Model model =
        read(ONE_MARKET
                + "#firms\nid,product,byproducts\nA,boards,chips: 1\n#links\nfrom,to,product\nA,K,boards\nA,K,chips\n")
            .model();
    assertThat(model.links().stream().map(Link::id)).containsExactly("A->K/boards", "A->K/chips");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",K,L\nA,1,2\nB,-,3",
        "From,K,L,Total\nA,1,2,3\nB,,3,3",
        "To,A,B\nK,1,\nL,2,3",
        ",A,B\nK,1,\nL,2,3",
        "K,L,From\n1,2,A\n,3,B",
        "Freight (cents),K,L\nA,100,200\nB,,300"
      })
  void freightMayBeAMatrix(String matrix) throws IOException {
    String rest = ONE_MARKET + "L,10,50\n#firms\nid,cost\nA,1\nB,2\n#links\n";
    assertThat(read(rest + matrix).model().links())
        .containsExactlyInAnyOrderElementsOf(
            read(rest + "from,to,cost\nA,K,1\nA,L,2\nB,L,3").model().links());
  }

  @Test
  void repeatedOrdersAreAddedUp() throws IOException {
    ModelFile file = read(ONE_LANE + "#demand\nCustomer,Qty,Price\nK,4,50\nK,6,50\n");
    assertThat(file.model()).isEqualTo(read(ONE_LANE + ONE_MARKET).model());
    assertThat(file.warnings()).singleElement().asString().contains("row 3", "added up");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Week,Qty/1,10/2,20/3,30                                 | 10; 20; 30
      Week,Qty/3,30/1,4/1,6                                   | 10; 0; 30
      W1,W2,W3,Total/10,20,30,60                              | 10; 20; 30
      1,2,3/10,20,                                            | 10; 20; 0
      2026-12-21,2026-12-28,2027-01-04/10,20,30               | 10; 20; 30
      Week,Qty/202652,10/202653,20/202701,30                  | 10; 20; 30
      Date,Qty/2026-03-02,4/2026-03-05,6/2026-03-15,20        | 10; 20
      Date,Qty/02.03.2026,10/09.03.2026,20                    | 10; 20
      Month,Qty/2026-01,13/2026-02,26/2026-03,13              | 3;3;3;3;5;6;6;6;5;3;3;3;3
          Date,Qty/2 Mar 2026,10/09-Mar-26,20                     | 10; 20
      Jan,Feb,Mar/130,130,130                                 | 30
      """)
  void demandMayBeByPeriod(String table, String expected) throws IOException {
    String rest = ONE_LANE + "#settings\nsetting,value\ntime unit,week\n#demand\nCustomer,Price,";
    assertThat(read(rest + table.replace("/", "\nK,50,")).model().markets())
        .isEqualTo(read(rest + "Demand\nK,50," + expected).model().markets());
  }

  @Test
  void datesThatCouldBeReadInTwoWaysAreRefused() throws IOException {
    assertThat(
            faultsOf(
                ONE_LANE
                    + "#demand\nCustomer,Date,Qty,Price\nK,01/02/2026,4,50\nK,01/03/2026,6,50\n"))
        .singleElement()
        .asString()
        .contains("demand!B2", "the day or the month");
  }

  @Test
  void allKindsOfFaultComeAtOnceAndEachOnlyOnce() throws IOException {
    String firms =
        IntStream.range(0, 300)
            .mapToObj(i -> "F" + i + ",-1,many,7\n")
            .collect(Collectors.joining());
    assertThat(
            faultsOf(
                ONE_MARKET + "#firms\nid,capacity,cost,MOQ\n" + firms + "#links\nfrom,to\nF0,Q\n"))
        .satisfiesExactlyInAnyOrder(
            fault -> assertThat(fault).contains("firms!D1", "MOQ"),
            fault -> assertThat(fault).contains("firms!B2", "300 faults"),
            fault -> assertThat(fault).contains("firms!C2", "300 faults"),
            fault -> assertThat(fault).contains("links!B2", "\"Q\""));
  }

  @Test
  void whatTheFirstReleaseLoadedKeepsItsMeaning() throws IOException {
    String rest = ONE_MARKET + "#links\nfrom,to\nA,K\n";
    Firm tagged =
        read(rest + "#firms\nid,Site,SKU,Size,cost\nA,Hull,tea,big,1\n").model().firms().get(0);
    assertThat(tagged)
        .isEqualTo(
            Firm.builder("A")
                .cost(Cost.of(1, 0))
                .tags(List.of("Site:Hull", "SKU:tea", "Size:big"))
                .build());
    assertThat(
            read(rest
                    + "#firms\nSite,cost,Price\nA,1,9\n#settings\nsetting,value\nfirms.columns.*,ignore\n")
                .model()
                .firms()
                .get(0)
                .price())
        .isNull();
  }

  @Test
  void aHeaderThatLacksAColumnIsToldWhichOne() throws IOException {
    assertThat(faultsOf(ONE_MARKET + ONE_LANE + "#recipes\nproduct,Stuff,units\nx,y,1\n"))
        .anyMatch(
            fault -> fault.contains("None is read as input") && fault.contains("Stuff | input"));
  }

  @Test
  void aPlantThatOnlyLanesNameMakesByRecipeThroughItsAssemblies() throws IOException {
    ModelFile file =
        read(
"""
#firms
id,product,cost
Mill,tube,2
#recipes
product,input,units
bike,frame,1
frame,tube,4
#markets
id,product,demand,price
K,bike,10,50
#links
from,to
Mill,Works
Works,K
""");
    assertThat(profit(file.model())).isCloseTo(10 * (50 - 4 * 2), within(1e-6));
    assertThat(file.warnings()).singleElement().asString().contains("Works", "make by recipe");
  }

  @Test
  void aSheetThatTwoTablesShareGivesEachLaneOnceAndEachWarningOnce() throws IOException {
    ModelFile file =
        read(
"""
#settings
setting,value
links.sheet,demand
#firms
id,cost
A,1
#demand
Week,Customer,Ship From,Rep,Qty,Price
1,K,A,Ann,4,50
2,K,A,Bob,6,50
""");
    assertThat(file.model().links()).extracting(Link::id).containsExactly("A->K");
    assertThat(file.warnings()).filteredOn(warning -> warning.contains("Rep")).hasSize(1);
  }

  @Test
  void aCapacityInRepeatedRowsCountsOnceAndIsPointedOut() throws IOException {
    ModelFile file =
        read(
            ONE_MARKET
                +
"""
L,10,50
#settings
setting,value
links.sheet,firms
#firms
Supplier,Ship To,Capacity
A,K,15
A,L,15
""");
    assertThat(profit(file.model())).isCloseTo(15 * 50, within(1e-6));
    assertThat(file.warnings()).singleElement().asString().contains("firms!C3", "counts once");
  }

  @Test
  void listedLanesTakeTheDefaultsAndNeedNoSheet() throws IOException {
    Model model =
        read(ONE_MARKET
                + "L,10,50\n#firms\nid,cost\nA,1\n#settings\nsetting,value\nlinks.lanes.A,K; L\nlinks.defaults.cost,2\n")
            .model();
    assertThat(profit(model)).isCloseTo(20 * (50 - 1 - 2), within(1e-6));
    assertThat(faultsOf(ONE_MARKET + ONE_LANE + "#settings\nsetting,value\nlinks.lanes.A,Q\n"))
        .singleElement()
        .asString()
        .contains("settings!B2", "\"Q\"");
  }

  @Test
  void aListedLaneIsNoFreeWayRoundASheets() throws IOException {
    String sheets = ONE_MARKET + "#firms\nid\nA\n#links\nfrom,to,mode,cost\nA,K,truck,5\n";
    assertThat(faultsOf(sheets + "#settings\nsetting,value\nlinks.lanes.A,K\n"))
        .singleElement()
        .asString()
        .contains("links.lanes.A", "links, row 2 has the lane");
  }

  @Test
  void aBlankKeyIsFilledDownOnlyWhereASettingSaysSo() throws IOException {
    String outlined = WORKS.replace("Bakery,cake", ",cake");
    assertThat(faultsOf(outlined))
        .singleElement()
        .asString()
        .contains("firms!A5", "\"Bakery\", as above, or no Site", "firms.fillDown | firms!Site");
    String setting = "#settings\nsetting,value\nfirms.fillDown,Site\n";
    assertThat(read(outlined + setting).model().firms()).isEqualTo(read(WORKS).model().firms());
    assertThat(faultsOf(WORKS + setting.replace("Site", "Plant")))
        .singleElement()
        .asString()
        .contains("no column \"Plant\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {",cake,9", ",,9"})
  void figuresAreNotDroppedForABlankKey(String row) throws IOException {
    String more =
        "#more\nSite,SKU,Fixed cost\n"
            + row
            + "\n#settings\nsetting,value\nfirms.sheet,firms; more\n";
    assertThat(faultsOf(WORKS + more)).singleElement().asString().contains("more", "has figures");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Product,flour (kg),bran\nbread,1,\ncake,2,0\nmuffin,-,1\n",
        "Ingredient,bread,cake,muffin\nflour,1,2,\nbran,,,1\n",
        "Item,bread,cake,muffin\nflour,1,2,\nbran,,,1\n"
      })
  void recipesMayBeAMatrix(String matrix) throws IOException {
    assertThat(read(WORKS.replaceFirst("(?s)Parent,.*?#", matrix + "#")).model().recipes())
        .containsExactlyInAnyOrderElementsOf(read(WORKS).model().recipes());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Site,cake,flour\nDepot,7,\nBakery,,9\n",
        "Item,Depot,Bakery\ncake,7,\nflour,,9\n"
      })
  void stockMayBeAMatrix(String matrix) throws IOException {
    assertThat(read(WORKS + "#inventory\n" + matrix).model().inventories())
        .extracting(held -> held.firm() + " " + held.units())
        .containsExactly("Depot/cake 7.0", "Bakery/flour 9.0");
  }

  @Test
  void columnsMappedToOneCostAreAddedUpAndTagsAreToldOfLast() throws IOException {
    String sheets =
        ONE_MARKET
            + "#firms\nid,Town,Labour,Power (cents)\nA,Leeds,2,50\n#links\nfrom,to\nA,K\n"
            + "#settings\nsetting,value\nformat,3\nfirms.columns.Labour,cost\nfirms.columns.Power,cost\n";
    ModelFile file =
        read(sheets.replace("#links\nfrom,to\nA,K", "#links\nfrom,to,leadTime\nA,K,0.4"));
    assertThat(profit(file.model())).isCloseTo(10 * (50 - 2.5), within(1e-6));
    assertThat(file.warnings().get(0)).contains("is added to \"Labour\"");
    assertThat(file.warnings()).hasSizeGreaterThan(2).last().asString().contains("became tags");
  }

  @ParameterizedTest
  @CsvSource({"week, 6, 6", "week, '', 5", "day, 3.5, 0.5"})
  void aCapacityADayCountsOnWorkingDays(String period, String days, double sold)
      throws IOException {
    String sheets =
        ONE_MARKET
            + "#firms\nid,Capacity (units/day),Working days per week\nA,1,DAYS\n#links\nfrom,to\nA,K\n"
            + "#settings\nsetting,value\nfirms.defaults.workingDays,5\nunits.time,"
            + period;
    assertThat(profit(read(sheets.replace("DAYS", days)).model()))
        .isCloseTo(sold * 50, within(1e-6));
    assertThat(faultsOf(sheets.replace("DAYS", "22")))
        .singleElement()
        .asString()
        .contains("firms!C2", "at most 7");
  }

  @Test
  void scrapIsAddedToARecipesUnits() throws IOException {
    String scrapped =
        WORKS.replace(
            "Qty\nbread,flour,1\ncake,flour,2", "Qty,Scrap %\nbread,flour,1,\ncake,flour,2,SCRAP");
    ModelFile file = read(scrapped.replace("SCRAP", "5"));
    assertThat(file.model().recipes()).extracting(RecipeLine::units).containsExactly(1.0, 2.1, 1.0);
    assertThat(file.warnings()).anyMatch(warning -> warning.contains("recipes!D3: scrap is added"));
    assertThat(faultsOf(scrapped.replace("SCRAP", "0.5")))
        .singleElement()
        .asString()
        .contains("recipes!D3", "0.5% or 50%");
  }

  @Test
  void theUnitsOfTitlesBecomeTheModelsUnlessTheFirstReleaseLoadedIt() throws IOException {
    String rest = ONE_MARKET + "#links\nfrom,to,Lead time (weeks),Freight (EUR)\nA,K,1,2\n#firms\n";
    Model model = read(rest + "Plant,cost\nA,1\n").model();
    assertThat(List.of(model.units().time(), model.units().money())).containsExactly("week", "EUR");
    assertThat(read(rest + "id,cost\nA,1\n").model().units())
        .isEqualTo(read(ONE_MARKET + ONE_LANE).model().units());
  }

  @Test
  void aColumnOfSeveralCurrenciesIsRefused() throws IOException {
    assertThat(
            faultsOf(
                ONE_MARKET
                    + "#links\nfrom,to\nA,K\nB,K\n#firms\nSupplier,Price,Currency\nA,1,EUR\nB,8,CNY\n"))
        .singleElement()
        .asString()
        .contains("firms!C1", "EUR, CNY", "or all in one");
  }

  @Test
  void freightByTheTruckIsNotTakenByTheUnitInSilence() throws IOException {
    String rest = ONE_MARKET + "#firms\nid,cost\nA,1\n#links\nfrom,to,";
    assertThat(faultsOf(rest + "Freight per truck\nA,K,9\n"))
        .singleElement()
        .asString()
        .contains("links!C1", "names no field");
    assertThat(read(rest + "Freight (EUR/truck)\nA,K,9\n").warnings())
        .singleElement()
        .asString()
        .contains("links!C1", "one unit of the product");
  }

  @Test
  void twoRowsOfOneSiteAndProductAreRefusedWithBothReadings() throws IOException {
    assertThat(faultsOf(WORKS.replace("Mill,bran,1,", "Mill,bran,1,\nMill,bran,2,")))
        .singleElement()
        .asString()
        .contains("firms, row 4", "firms, row 3", "replace that one or add");
  }

  @Test
  void manyWarningsOfOneKindComeOnce() throws IOException {
    String prices =
        "#settings\nsetting,value\nmarkets.sheet,markets; List\n#List\nSKU,Price\na,1\nb,1\nc,1\nd,1\ne,1\n";
    assertThat(read(ONE_LANE + ONE_MARKET + prices).warnings())
        .singleElement()
        .asString()
        .contains("List, row 2", "5 warnings");
  }
}
