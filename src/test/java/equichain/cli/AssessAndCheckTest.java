package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.io.Books;
import equichain.io.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class AssessAndCheckTest {
  @TempDir Path folder;

  private Cli assess(String name, String... options) {
    Stream<Object> start = Stream.of("assess", Cases.path(name), "--out", folder, "--force");
    return Cli.run(Stream.concat(start, Stream.of(options)).toArray());
  }

  @Test
  void theLossLeadsAndOrders() {
    assertThat(assess("ranking").out())
        .contains("The largest loss is 90,000 a period, without Sole.");
    for (String maxPrice : new String[] {"1000", "1e12"}) {
      JsonNode ranking =
          assess("ranking", "--json", "--set", "markets.A.demand.maxPrice=" + maxPrice)
              .json()
              .get("ranking");
      assertThat(ranking.valueStream().map(entry -> entry.get("id").asString()))
          .containsExactly("Sole", "Sole->B", "Cheap", "Cheap->A", "CheapBackup", "CheapBackup->A");
      assertThat(ranking.valueStream().mapToDouble(entry -> entry.get("loss").asDouble()).toArray())
          .containsExactly(new double[] {90_000, 90_000, 100, 100, 0, 0}, within(1e-5));
    }
  }

  @Test
  void anOwnerLosesItsOwnProfitAndGainsWhenARivalIsOut() {
    // Of n Cournot firms, each earns (90 / (n + 1))².
    JsonNode ranking = assess("theocharis", "--json", "--owner", "F2").json().get("ranking");
    assertThat(ranking.get(0).get("id").asString()).isEqualTo("F2");
    assertThat(ranking.get(0).get("ownerLoss").asDouble()).isCloseTo(22.5 * 22.5, within(1e-6));
    assertThat(ranking.get(2).get("ownerLoss").asDouble())
        .isCloseTo(22.5 * 22.5 - 900, within(1e-6));
    assertThat(ranking.get(2).get("loss").asDouble())
        .isCloseTo((900 - 22.5 * 22.5) / 2, within(1e-6));
    Cli unknown = assess("bicycles", "--owner", "Vello");
    assertThat(unknown.exit()).isEqualTo(2);
    assertThat(unknown.err()).contains("\"Velo\"");
  }

  @Test
  void checkPointsOutWhatAWorkbookThatLoadsLeavesOut() throws IOException {
    Path file =
        Books.written(
            folder,
"""
#Sites
Site,Product,Stock value,Unit cost
S,a,7,
P,b,9,2
#Demand
Customer,Product,Qty,Price
K,b,5,20
#Lanes
From,To
S,P
#BOM
Parent,Component,Qty
b,a,2
#settings
setting,value
firms.columns.Stock value,ignore
""");
    assertThat(Cli.run("check", file).out())
        .contains("links.lanes.P\tK\t", "neither a cost nor a price: S.")
        .containsIgnoringWhitespaces("Stock value (which seems to be money)");
  }

  @Test
  void checkShowsWhatItReadAndANameLeadsToItsId() throws IOException {
    Path file =
        Books.written(
            folder,
"""
#firms
id,Site Name,Capacity (k units)
P1,Leeds Works,2
#markets
id,demand,price
K,5,20
#links
from,to
P1,K
#Stock
Site,Safety stock
P1,-1
""");
    Path out = folder.resolve("out");
    Cli check = Cli.run("check", file, "--xlsx", "--out", out);
    assertThat(check.out()).contains("is valid", "as-read.xlsx");
    assertThat(check.err())
        .contains("with the guessed settings")
        .doesNotContain("still has faults");
    assertThat(ModelFile.read(out.resolve("as-read.xlsx")).model())
        .isEqualTo(ModelFile.read(file).model());
    assertThat(Cli.run("run", file, "--down", "leeds works", "--out", folder.resolve("run")).err())
        .contains("did you mean \"P1\"");
  }

  @Test
  void checkCountsWhatAModelHolds() {
    JsonNode result =
        Cli.run(
                "check",
                Cases.path("bicycles"),
                "--json",
                "--set",
                "firms.Tube Mill.stock.units=0",
                "--set",
                "firms.Cell Maker.stock.units=5")
            .json();
    assertThat(
            Stream.of("products", "recipes", "resources", "cycles", "parts", "stocks")
                .map(name -> result.get("counts").get(name).asInt()))
        .containsExactly(7, 3, 1, 0, 1, 1);
    assertThat(result.get("productScales").valueStream().map(one -> one.get("product").asString()))
        .containsExactly("tube", "frame", "offcut", "wheel", "battery", "city bike", "e-bike");
    assertThat(Cli.run("check", Cases.path("two-sectors")).out()).contains("in 1 group of firms");
    assertThat(Cli.run("check", Cases.path("ranking")).out()).contains("2 unconnected parts");
  }
}
