package equichain.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cli;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A plant uses 100 batteries a period, with 300 on hand and 500 at sea. Their maker, which can make
 * 150, closes in periods 10 to 17, so none arrive in periods 15 to 22.
 */
class ResultsInTimeTest {
  @TempDir Path out;

  private Cli call(String command, String name, Object... options) {
    Cli call =
        Cli.run(
            Stream.concat(
                    Stream.of(
                        command,
                        "src/test/resources/cases/time-" + name + ".json",
                        "--out",
                        out,
                        "--force"),
                    Stream.of(options))
                .toArray());
    assertThat(call.exit()).as(call.err()).isZero();
    return call;
  }

  private String story(String name, Object... options) {
    return call(
            "run",
            name,
            Stream.concat(Stream.of("--set", "simulation.engine=solver"), Stream.of(options))
                .toArray())
        .out()
        .replace('\n', ' ');
  }

  private static void assertCell(Map<String, String> row, String column, double expected) {
    assertThat(Double.parseDouble(row.get(column))).as(column).isCloseTo(expected, within(1e-3));
  }

  @Test
  void theTablesShowWhatWaitsAndWhatIsHeld() {
    assertThat(story("backlog"))
        .contains("the backlog peaked at 500 units in period 22", "The engine was the solver")
        .doesNotContain("was lost");
    var periods = Cli.table(out.resolve("periods.csv"));
    assertCell(periods.get(19), "backlog", 200);
    assertCell(periods.get(19), "lost", 0);
    var batteries =
        Cli.table(out.resolve("inventory-periods.csv")).stream()
            .filter(row -> row.get("firm").equals("Plant") && row.get("product").equals("battery"))
            .toList();
    assertThat(batteries).hasSize(60);
    assertCell(batteries.get(0), "onTheWay", 500);
    assertCell(batteries.get(15), "onHand", 200);
    assertCell(batteries.get(15), "onTheWay", 0);
    assertCell(batteries.get(15), "target", 300);
  }

  @Test
  void aGainFromEmptierShelvesIsExplained() {
    assertThat(
            story(
                "outage",
                "--set",
                "disruptions.outage.duration=2",
                "--set",
                "inventories.Plant/battery.holdingCost=1"))
        .contains("brought a gain of 600", "goods that run down cost less to hold");
  }

  /** The last batteries that are missed would have arrived in period 22. */
  @Test
  void aRunThatEndsTooSoonSaysSo() {
    assertThat(story("outage", "--set", "simulation.periods=14"))
        .contains(
            "The run ends before its last disruption has run its course",
            "It cost nothing before the run ended");
    assertThat(Cli.JSON.readTree(out.resolve("result.json")).get("recovered").booleanValue())
        .isFalse();
    assertThat(story("outage")).doesNotContain("The run ends before");
    assertThat(Cli.JSON.readTree(out.resolve("result.json")).get("recovered").booleanValue())
        .isTrue();
  }

  @Test
  void aGainFromFurtherSalesIsNotPutDownToPricesOrShelves() {
    assertThat(
            story(
                "backlog",
                "--set",
                "disruptions.outage.effects=[{targets:['Riders'],demand:2}]",
                "--set",
                "markets.Riders.demand={quantity:100,price:500,waitingCost:10}"))
        .contains("margin on further sales", "Buyers lost", "drew on inventories")
        .doesNotContain("higher prices", "cost less to hold");
  }

  /** For 8 periods, 300 bikes on their way are not wanted, and 500 more are not made. */
  @Test
  void sellersAtAListPriceBearWhatArrivesUnwantedThoughTheySendNothing() {
    var result =
        call(
                "run",
                "quiet",
                "--json",
                "--set",
                "simulation.engine=solver",
                "--set",
                "links.Plant->Riders.leadTime=3",
                "--set",
                "markets.Riders.demand={quantity:100,price:500}",
                "--set",
                "disruptions=[{id:'slump',at:10,duration:8,effects:[{targets:['Riders'],demand:0}]}]")
            .json();
    assertThat(result.get("buyerLoss").asDouble()).isCloseTo(0, within(1e-3));
    assertThat(result.get("loss").asDouble()).isGreaterThan(300 * 500 + 500 * 238 - 1.0);
  }

  /** Riders who wait are all served, so the sales lost early and those won late cancel. */
  @Test
  void sumsThatCancelAreExactlyZero() {
    var result = call("run", "backlog", "--json").json();
    assertThat(result.get("lostSales").asDouble()).isZero();
    assertThat(result.get("extraCosts").asDouble()).isEqualTo(result.get("loss").asDouble());
  }

  @Test
  void theStoryTellsOfNoticeAndBuildingAhead() {
    assertThat(story("notice", "--set", "units.time=week", "--set", "units.money=EUR"))
        .contains(
            "In week 10, 'outage' closed Cells for 8 weeks. Firms had known of it since week 4. It cost 47,600 EUR.",
            "Service fell to 0.0% in week 21",
            "Cells made 300 more than usual",
            "battery at Plant ran out",
            "Demand for 200 units was lost")
        .doesNotContain("Trade shifted", "Buyers waited");
    assertCell(Cli.table(out.resolve("periods.csv")).get(21), "lost", 100);
  }

  @Test
  void theStoryTellsOfAirFreightAndDoesNotTakeAFireForUse() {
    assertThat(story("air")).contains("600 units went from Cells to Plant by air");
    assertThat(story("fire")).contains("destroyed the goods at Plant").doesNotContain("drew on");
  }

  @Test
  void solveGivesTheSteadyGoodsAndCheckTheLeadTime() {
    var goods = call("solve", "outage", "--json").json().at("/inventories/0");
    assertThat(goods.get("product").asString()).isEqualTo("battery");
    assertThat(goods.get("onHand").asDouble()).isCloseTo(300, within(1e-3));
    assertThat(goods.get("onTheWay").asDouble()).isCloseTo(500, within(1e-3));
    assertThat(call("check", "outage", "--json").json().get("longestLeadTime").asInt())
        .isEqualTo(5);
  }
}
