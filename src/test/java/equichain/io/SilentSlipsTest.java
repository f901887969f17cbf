package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cli;
import equichain.io.table.TitleMeaning;
import equichain.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips in a made-up paint maker's workbook that would give a valid model and wrong figures. */
class SilentSlipsTest {
  private static final String PAINT =
"""
#firms
id,product,price (EUR/t),cost,lead time
Mine,Chalk,100,,2
Works,Paint,,10,
Depot,Paint,,,
#markets
id,product,quantity,price
Shop,Paint,70,500
#links
from,to,lead time
Mine,Works,1
Works,Depot,1
Depot,Shop,1
#recipes
product,input,units
Paint,Chalk,0.3
#settings
setting,value
format,3
units.time,week
""";
  private static final String RECIPE = "product,input,units\nPaint,Chalk,0.3";

  @TempDir Path folder;

  private ModelFile read(String sheets) throws IOException {
    // A sheet is written as wide as its first line, which may be a caption.
    return ModelFile.read(Books.written(folder, sheets.replaceAll("(#.*\n[^,\n]*)\n", "$1,,,,\n")));
  }

  private String check(String sheets) throws IOException {
    Path file = Books.written(folder, sheets);
    return Cli.run("check", file).out().replaceAll("\\s+", " ");
  }

  @Test
  void aDemandThatIsTooDearToServeIsNamedWithItsDearestInput() throws IOException {
    assertThat(check(PAINT.replace("0.3", "300")))
        .contains(
            "1 market goes wholly unserved",
            "Shop: the cheapest unit costs 30,010 against a price of 500. It comes from Works, where 300 of Chalk cost 30,000.");
    assertThat(check(PAINT.replace("70,500", "70,39"))).contains("costs 40 against a price of 39");
    assertThat(check(PAINT.replace("70,500", "70,41"))).doesNotContain("unserved");
    assertThat(check(PAINT.replace("Depot,Shop,1\n", "")))
        .contains("Shop: no route from a source reaches it");
  }

  @Test
  void checkSaysHowLeadTimesCountAndLeavesOutWhatDoesNotApply() throws IOException {
    assertThat(check(PAINT))
        .contains("by Mine->Works, 2 and 1 make 3 weeks")
        .doesNotContain("No lane", "Cournot", "monotone", "emergency stock");
    assertThat(check(PAINT.replace(",1\n", ",\n")))
        .contains("No lane to a market has a lead time")
        .doesNotContain("are added");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "product,input,units,UoM;Paint,Chalk,300,KG | recipes!D2",
        "product,input,units (kg);Paint,Chalk,300 | recipes!C2",
        "product,input,units;Paint,Chalk,300 kg | recipes!C2",
        "All quantities in kg;product,input,units;Paint,Chalk,300 | recipes!C3",
        "Formulations (kg per tonne of paint);Product,Chalk;Paint,300 | recipes!B3"
      })
  void anItemInTwoMeasuresIsRefusedWithBothCells(String recipe, String cell) {
    assertThatThrownBy(() -> read(PAINT.replace(RECIPE, recipe.replace(';', '\n'))).model())
        .hasMessageContainingAll(
            cell, "\"Chalk\" could be counted in kg, as here, or in t", "firms!C2");
  }

  @Test
  void itemsThatEachKeepOneMeasureGetNoWarning() throws IOException {
    String sheets =
        PAINT
            .replace(RECIPE, "product,input,units,UoM\nPaint,Chalk,0.3,Tonnes")
            .replace("quantity,", "quantity (l),");
    assertThat(read(sheets).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Stock cover in days,2,",
    "Target (weeks),14,",
    "Days of supply,2,",
    "Stock in thousands,,14000",
    "S&OP pack - Week: 12,,14"
  })
  void theCaptionOfAMatrixIsRead(String caption, Double cover, Double units) throws IOException {
    Model model = read(PAINT + "#inventories\n" + caption + "\nSite,Chalk\nWorks,14").model();
    assertThat(model.inventories().get(0).cover()).isEqualTo(cover);
    assertThat(model.inventories().get(0).units()).isEqualTo(units);
  }

  @Test
  void aCaptionOverPeriodsIsConvertedOnce() throws IOException {
    String demand = "id,product,price,W1,W2\nShop,Paint,500,";
    String sheets = PAINT.replace("id,product,quantity,price\nShop,Paint,70,500", "%s");
    assertThat(read(sheets.formatted("Daily demand\n" + demand + "10,20")).model())
        .isEqualTo(read(sheets.formatted(demand + "70,140")).model());
  }

  @Test
  void aCaptionThatIsUnclearIsRefusedWithBothReadings() {
    assertThatThrownBy(
            () -> read(PAINT + "#inventories\nStock in EUR\nSite,Chalk\nWorks,14").model())
        .hasMessageContainingAll("inventories!A1", "could be in \"EUR\"", "or be the units");
    assertThatThrownBy(() -> read(PAINT.replace("#links\n", "#links\nAll times in days\n")).model())
        .hasMessageContainingAll("links!A1", "\"lead time\" could be in \"days\"", "as it stands");
  }

  @Test
  void aFaultInAMatrixNamesTheCellOfItsValue() {
    assertThatThrownBy(
            () -> read(PAINT + "#inventories\nSite,Paint,Chalk\nWorks,,1\nDepot,2,3").model())
        .hasMessageContainingAll("inventories!C3", "does not get \"Chalk\"");
  }

  @Test
  void aColumnThatGivesWayInEveryRowHadNoEffect() throws IOException {
    String sheets = PAINT + "markets.sheet,markets; Items\n#Items\nproduct,List price\nPaint,600";
    assertThat(read(sheets).idleColumns().values()).containsExactly(List.of("List price"));
    assertThat(read(sheets.replace("70,500", "70,")).idleColumns()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Overheads (kEUR/year),FIXED", "Annual overhead,FIXED", "Overhead ($/unit),COST"})
  void overheadsByTimeAreFixed(String title, TitleMeaning meaning) {
    assertThat(TitleMeaning.of(title, true)).isEqualTo(meaning);
  }

  @Test
  void ownSitesAreGuessedToBeOneCompanyUnlessOwnersAreGiven() throws IOException {
    String sheets =
"""
#Vendors
Supplier,Price
Mine,100
#Plants
Site,Unit cost
Works,10
Depot,1
#Freight
From,To
Mine,Works
Works,Depot
Depot,Shop
#Forecast
Customer,Demand,Price
Shop,70,500
""";
    assertThat(guessed(sheets)).containsEntry("firms.owners.Company", "Works; Depot");
    assertThat(guessed(sheets.replace("cost\nWorks,10", "cost,Owner\nWorks,10,Us")))
        .doesNotContainKey("firms.owners.Company");
  }

  private Map<String, String> guessed(String sheets) throws IOException {
    return Objects.requireNonNull(SettingsGuess.of(Books.written(folder, sheets))).settings();
  }

  @Test
  void aGainFromACheaperSourceIsNotPutDownToHolding() throws IOException {
    String sheets =
        PAINT
                .replace("Mine,Chalk,100,,2", "Mine,Chalk,100,,2\nPit,Chalk,50,,4")
                .replace(
                    "lead time\nMine,Works,1", "lead time,share\nMine,Works,1,60\nPit,Works,1,40")
            + "#inventories\nfirm,input,cover\nWorks,Chalk,3";
    Cli run =
        Cli.run(
            "run",
            Books.written(folder, sheets),
            "--down",
            "Mine",
            "--for",
            "3",
            "--out",
            folder.resolve("out"));
    assertThat(run.out().replaceAll("\\s+", " "))
        .contains(
            "brought a gain",
            "drew on inventories",
            "fell most was that of making",
            "sourcing shares")
        .doesNotContain("less to hold");
  }
}
