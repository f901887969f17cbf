package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.equilibrium.Solver;
import equichain.io.table.TableReading;
import equichain.io.table.TitleMeaning;
import equichain.io.tree.Findings;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Companies' workbooks, all made up, load with the settings that are guessed for them. */
class SettingsGuessTest {
  private static final String BAKERY =
"""
#Vendors
Vendor ID,Vendor Name,Max Supply (kg/wk)
V1,Oat Mill,3000
V2,Nordic Oats,1500
#Purchasing
Vendor ID,Ingredient,Plant,Cost per kg,Allocation,MOQ
V1,Oats,Bakery,1,70,5
V2,Oats,Bakery,2,30,5
#Recipes
Finished Good,Ingredient,Usage per Case,Scrap %
Granola,Oats,4,25
#Production
Factory,Finished Good,Cases per Week,Labour per Case
Bakery,Granola,300,3
#Demand
Week,Customer,Plant,Product,Cases,Net Price
1,Grocer,Bakery,Granola,400,25
2,Grocer,Bakery,Granola,400,25
""";
  private static final String BIKES =
"""
#Parts
Part #,Description,Supplier,Cost (£),In stock,Stock value
TUBE,Steel tube,Reynard,12,400,4800
WHEEL,Wheel,Mavik,30,500,15000
#Build sheet
Model,Part #,Qty
Tourer,FRAME,1
Tourer,WHEEL,2
FRAME,TUBE,4
#Range
Model,RRP (£)
Tourer,600
#Forecast
Model,Jan,Feb
Tourer,80,80
""";

  private static final String SAUCES =
"""
#Growers
Grower,Crop,$/unit,Country
Valley,Paste,1,Mexico
Hatch,Chiles,2,Peru
#Sites
Site,Country
Fresno,Mexico
Tulsa,Peru
#Usage
Product,Paste,Chiles
Marinara,8,0
Salsa,5,3
#Kitchens
Plant,Makes,Cases / day,Operating days per week,Labor $/case,Utilities $/case
Fresno,Marinara,10,5,2,0.5
,Salsa,4,6,3,
Tulsa,Marinara,2,5,4,1
#Freight
From,To,Mode,Freight
Fresno,Reno,truck,1
Tulsa,Reno,truck,1
Reno,Shop,truck,2
#Stock
Warehouse,Marinara,Salsa,Total
Reno,90,40,130
#Forecast
Account,Product,Week,Cases,Price
Shop,Marinara,1,100,22
,,2,100,22
,Salsa,1,100,26
,,2,100,26
""";

  @TempDir Path folder;

  private static SettingsGuess.Guess guess(Path file) {
    return Objects.requireNonNull(SettingsGuess.of(file));
  }

  private static Model asGuessed(Path file) {
    Findings findings = new Findings();
    TableFolder tables = new TableFolder(file.getParent(), file);
    return ModelFile.load(
            WorkbookModel.tree(tables.workbook(file), guess(file).settings(), findings),
            tables,
            findings,
            new TableReading(false))
        .model();
  }

  private void assertProfit(String sheets, double expected) throws IOException {
    Outcome outcome = Solver.solve(asGuessed(Books.written(folder, sheets))).outcome();
    assertThat(outcome.firms().stream().mapToDouble(Outcome.FirmOutcome::profit).sum())
        .isCloseTo(expected, within(1e-4));
  }

  @Test
  void anExportOpensWithItsQuotas() {
    Path file = Books.named("erp");
    // It loads without the owner.
    assertThat(guess(file).settings().keySet())
        .filteredOn(key -> !key.startsWith("firms.owners."))
        .hasSizeLessThanOrEqualTo(10);
    assertThat(guess(file).settings())
        .containsEntry("firms.owners.Company", "P10; P20; D1; D2; D3");
    // A year's 84,600 pumps take a motor each, and S100 has 70% of those.
    assertThat(Solver.solve(asGuessed(file)).outcome().firm("S100").throughput())
        .isCloseTo(0.7 * 84_600 / 52, within(1e-4));
  }

  @Test
  void aPlantMayBuyInOneSheetAndSellInAnother() throws IOException {
    assertProfit(BAKERY, 300 * (25 - 3 - 5 * (0.7 * 1 + 0.3 * 2)));
  }

  @Test
  void aWorkshopThatNamesNoSiteGetsItsLanesAndHoldsItsOwnStock() throws IOException {
    assertProfit(BIKES, 80 * (600 - 4 * 12 - 2 * 30));
    assertThat(asGuessed(Books.written(folder, BIKES)).inventories())
        .hasSize(2)
        .allMatch(held -> held.firm().startsWith("Plant/"));
  }

  @Test
  void whatIsIgnoredOrAddedIsPointedOut() throws IOException {
    Map<String, String> notes = guess(Books.written(folder, BIKES)).notes();
    assertThat(notes.get("firms.columns.Stock value")).contains("money");
    assertThat(notes.get("links.lanes.Plant")).contains("cost nothing");
  }

  @Test
  void unknownTitlesAreToldByTheNamesBelowThem() throws IOException {
    assertProfit(
"""
#Breweries
Brewery,Brand,Capacity (hl/yr),Brewing cost €/hl
Pilsen,Lager,5200,30
Pilsen,Stout,520,40
#Primary Freight
Origin,Destination,Rate €/hl,Cost per truck
Pilsen,North,3,900
#Accounts
Account,Served By,Brand,Weekly Volume (hl),Net Revenue per hl
Shop,North,Lager,60,85
Shop,North,Stout,20,110
""",
        60 * (85 - 30 - 3) + 10 * (110 - 40 - 3));
  }

  @Test
  void aDistributorsGoodsGoThroughItsWarehouse() throws IOException {
    Path file =
        Books.written(
            folder,
"""
#Suppliers
Supplier,Product,Price
Acme,Gloves,2
#Stock
Warehouse,Product,Current Stock
Central,Gloves,200
#Usage
Hospital,Product,Weekly demand,Selling price
St. Mary,Gloves,40,3
""");
    assertThat(asGuessed(file).links())
        .extracting(Link::id)
        .containsExactlyInAnyOrder("Acme->Central", "Central->St. Mary");
  }

  @Test
  void sourcesThatOnlyLanesNameAreListedUnlessTheyMayBeSlips() throws IOException {
    String flows =
        "#Flows\nFrom,To,Cost/unit,Max units\nA,K,10,6\nB,K,14,9\n#Orders\nClient,Qty,Price\nK,10,20\n";
    assertProfit(flows, 6 * 10 + 4 * 6);
    assertThat(guess(Books.written(folder, flows)).notes().get("firms.sheet")).contains("A, B");
    assertThat(guess(Books.written(folder, flows + "#Plants\nPlant,Capacity\nA,5\n")).faults())
        .singleElement()
        .asString()
        .contains("Flows!A3", "\"B\"");
  }

  @Test
  void aPlannersOutlinesAndMatricesAreReadRightly() throws IOException {
    assertProfit(SAUCES, 50 * (22 - 8 - 2.5 - 3) + 10 * (22 - 8 - 5 - 3) + 24 * (26 - 11 - 3 - 3));
    Path file = Books.written(folder, SAUCES);
    assertThat(asGuessed(file).inventories())
        .extracting(Inventory::units)
        .containsExactly(90.0, 40.0);
    assertThat(guess(file).settings())
        .containsEntry("links.lanes.Hatch", "Fresno")
        .doesNotContainKeys(
            "firms.columns.Sites!Country", "firms.columns.Country", "links.lanes.Reno");
  }

  @Test
  void noLaneIsGuessedFromAFaultyReadingOrToAMarketThatHasOne() throws IOException {
    SettingsGuess.Guess faulty =
        guess(Books.written(folder, SAUCES.replace("Valley,Paste,1", "Valley,Paste,-1")));
    assertThat(faulty.settings().keySet()).noneMatch(key -> key.startsWith("links.lanes"));
    assertThat(faulty.faults()).singleElement().asString().contains("Growers!C2");
    String misspelt =
        "#Plants\nPlant,Product\nA,jam\nB,tea\n#Orders\nClient,Product,Qty,Price\nK,jam,1,9\nK,tea,1,9\n#lanes\nFrom,To\nA,K\n";
    assertThat(guess(Books.written(folder, misspelt)).settings())
        .doesNotContainKey("links.lanes.B");
  }

  @Test
  void aWorkbookInTheManualsWordsNeedsNoGuess() {
    assertThat(SettingsGuess.of(Books.SAMPLE)).isNull();
    assertThat(SettingsGuess.of(Path.of("configs/company.xlsx"))).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
Unit Price (EUR)  | PRICE
Qty on Hand       | STOCK
Stock (€)         | SUM
Total demand      | DEMAND
Days of supply    | COVER
Freight per km    | OTHER_COST
Labour hours/unit | HOURS_A_UNIT
MaterialNo        | PRODUCT
Supplier rating   | UNUSED
""")
  void aTitleOverNumbersSuggestsAMeaning(String title, TitleMeaning meaning) {
    assertThat(TitleMeaning.of(title, true)).isEqualTo(meaning);
  }
}
