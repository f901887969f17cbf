package equichain.report;

import static equichain.report.Reports.MARKUP_NAME;
import static equichain.report.Reports.SCRIPT_NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The map, the goods, the plans and the groups of a page's network, as a reader uses them. */
class NetworkViewsTest extends PageTests {
  private static final String ENTER_KEY = "\uE007";
  private static final String ESCAPE_KEY = "\uE00C";

  /**
   * Batteries take five weeks from Cells to Plant, which needs 100 a week and holds 300. Cells is
   * closed in weeks 10 to 17, so Plant runs out in week 18. The wheels' maker has no location.
   */
  private void openOutage(String... changes) throws IOException {
    Path model =
        reports.model(
            Files.readString(Cases.path("time-outage"))
                .replace("wheel\"", SCRIPT_NAME + "\"")
                .replace("Riders", MARKUP_NAME)
                .replace("\"Cells\", \"cost", "\"Cells\", " + location(31, 121) + ", \"cost")
                .replace("\"id\": \"Plant\",", "\"id\": \"Plant\", " + location(40, -105) + ",")
                .replace("\"demand\"", location(40, -105) + ", \"demand\""));
    List<Object> command =
        new ArrayList<>(List.of("run", model, "--set", "units={time:'week',money:'EUR'}"));
    for (String change : changes) {
      command.addAll(List.of("--set", change));
    }
    open(0, command.toArray());
  }

  private static String location(int latitude, int longitude) {
    return "\"location\": {\"latitude\": %d, \"longitude\": %d}".formatted(latitude, longitude);
  }

  private static void goTo(int period) {
    browser.type("#time", HOME_KEY + RIGHT_KEY.repeat(period + 1));
  }

  private static double number(String expression) {
    return browser.evaluate("return " + expression).asDouble();
  }

  private static double xOnMap(int place) {
    return number(
        "document.querySelectorAll('.place')[" + place + "].transform.baseVal[0].matrix.e");
  }

  @Test
  void theMapCrossesThePacificAndSaysWhatItLacks() throws IOException {
    openOutage(
        "disruptions+={id:'flood',at:12,duration:1,effects:[{targets:['Wheels'],capacity:0.9}]}");
    assertThat(browser.text("figcaption")).contains("for want of a location: Wheels, with 1 link.");
    assertThat(browser.texts(".place")).hasSize(3);
    double apart = xOnMap(1) - xOnMap(0);
    assertThat(apart).as("Denver lies east of Shanghai").isGreaterThan(900);
    goTo(12);
    assertThat(browser.text(".off-map")).isEqualTo("Disrupted, and not on the map: Wheels");
    assertThat(browser.texts(".place .halo:not([visibility])")).hasSize(1);
    browser.click(".place", 0);
    assertThat(browser.text(".selection span")).startsWith("Cells: Throughput 0,");
    browser.click("figure:has(.map) header button", 0);
    assertThat(xOnMap(1) - xOnMap(0)).as("zoomed in").isCloseTo(2 * apart, within(1.0));
  }

  @Test
  void onAPhoneTheMapIsDraggedAndThePageStillScrolls() throws Exception {
    browser.setWidth(PHONE);
    openOutage("simulation.engine=solver");
    inspect("Plant");
    assertThat(number("document.querySelector('.selection').offsetHeight")).isBetween(30.0, 100.0);
    assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(PHONE);
    assertThat(List.of(xOnMap(0), xOnMap(1))).allMatch(x -> x > 0 && x < PHONE);

    String map = ".canvas:has(.map)";
    double before = xOnMap(1);
    browser.touchDrag(map, -80, 10);
    assertThat(xOnMap(1)).isCloseTo(before - 80, within(1.0));
    double scrolled = number("scrollY");
    browser.touchDrag(map, 20, -120);
    Browser.await("the page to scroll", () -> number("scrollY") > scrolled + 50);
    assertThat(xOnMap(1)).isCloseTo(before - 80, within(1.0));
  }

  @Test
  void aStepIsReadOutRightToItsEndAndTheSliderKnowsItsWeek() throws IOException {
    openOutage("simulation.engine=solver");
    inspect("Plant");
    String pointAt =
        """
        const pane = document.querySelector(arguments[0] + " .seeks");
        const {x, y, width} = pane.getBoundingClientRect();
        pane.dispatchEvent(new PointerEvent("pointermove", {clientX: x + width * arguments[1] / page.periods, clientY: y + 5}));
        return document.querySelector("#tooltip").textContent;
        """;
    for (String chart : List.of("#replay", ".store", "#inspector")) {
      for (double week : List.of(17.1, 17.9, 59.9)) {
        assertThat(browser.evaluate(pointAt, chart, week).asString())
            .startsWith("Week: " + (int) week + "\n");
      }
    }
    assertThat(browser.evaluate(pointAt, "#inspector", 17.9).asString())
        .contains("Throughput: 100");
    assertThat(browser.evaluate(pointAt, "#inspector", 18.1).asString()).contains("Throughput: 0");

    goTo(33);
    assertThat(number("+document.querySelector('#time').value")).isEqualTo(33);
    assertThat(browser.texts("#time[aria-valuetext='Week 33']")).hasSize(1);
    browser.press(" ");
    assertThat(browser.text("#play")).isEqualTo("Pause");
    browser.press(" ");
    assertThat(browser.text("#play")).isEqualTo("Play");
  }

  @Test
  void theKeyboardLeadsFromTheSearchToTheDetailsAndBack() throws IOException {
    open(0, "solve", "src/test/resources/cases/ebikes-spot.json");
    browser.type(".finder input", "battery" + ENTER_KEY);
    assertThat(browser.text(".selection span")).startsWith("Battery Plant:");
    browser.press(" ");
    assertThat(browser.text("#inspector:focus h3")).isEqualTo("Battery Plant");
    browser.press(ESCAPE_KEY);
    assertThat(browser.texts("#inspector h3, .agent[opacity]")).isEmpty();
    assertThat(browser.texts(".finder input:focus")).hasSize(1);

    assertThat(browser.texts(".agent[tabindex='0']")).hasSize(1);
    browser.evaluate("document.querySelector('.agent').focus()");
    String first = browser.text(".agent:focus .name");
    browser.press(RIGHT_KEY);
    String next = browser.text(".agent:focus .name");
    assertThat(next).isNotEmpty().isNotEqualTo(first);
    browser.press(" ");
    assertThat(browser.text("#inspector h3")).isEqualTo(next);
    browser.press(ESCAPE_KEY);
    assertThat(browser.text(".agent:focus .name")).isEqualTo(next);
  }

  @Test
  void goodsMoveAlongTheirLinksAndInventoriesRunDown() throws Exception {
    openOutage();
    assertThat(browser.text(".tiles")).contains("Loss from disruptions (EUR)", "in week 18");
    goTo(9);
    assertThat(browser.texts(".map .cargo")).as("five weeks of batteries").hasSize(5);
    goTo(12);
    assertThat(browser.texts(".map .cargo")).hasSize(2);
    goTo(15);
    assertThat(browser.text(".store")).startsWith("battery at Plant200 on hand, against 300");

    goTo(1);
    browser.click("#play", 0);
    String firstDot = "document.querySelector('.tiers .cargo').transform.baseVal[0].matrix.e";
    double start = number(firstDot);
    Browser.await("the goods to move", () -> number(firstDot) > start + 5);
    browser.click("#play", 0);
  }

  @Test
  void theCargoAddsUpToWhatTheTablesHaveOnItsWay() throws IOException {
    openOutage(
        "simulation.warmUp=3",
        "disruptions+={id:'storm',at:2,duration:3,effects:[{targets:['Cells->Plant:sea'],delay:7}]}");
    List<Map<String, String>> batteries =
        Cli.table(opened.resolveSibling("inventory-periods.csv")).stream()
            .filter(row -> row.get("firm").equals("Plant") && row.get("product").equals("battery"))
            .toList();
    assertThat(batteries).hasSize(60);
    for (Map<String, String> row : batteries) {
      String frame = "page.frames[" + row.get("period") + "]";
      assertThat(number("d3.sum(cargoIn(" + frame + "), (one) => one.link === 0 ? one.units : 0)"))
          .as(frame)
          .isCloseTo(Double.parseDouble(row.get("onTheWay")), within(0.01));
    }
  }

  @Test
  void theInspectorNamesWhatHoldsAFirmBackAndShowsItsPlanRoundByRound() throws IOException {
    openOutage();
    inspect("Plant");
    assertThat(browser.text("#inspector"))
        .contains("below its usual 100, held back by battery, whose value has risen from 154 to");
    assertThat(browser.text(".plan")).contains("the plan made in week 10", "The solver's plan");
    String planned =
        "planInForce(page.frames[18]).%s.slice(2 * page.plans[0].periods).slice(7, 14).map(Math.round).join()";
    for (String plan : List.of("solved", "drafts.at(-1).quantities")) {
      assertThat(browser.evaluate("return " + planned.formatted(plan)).asString())
          .as("weeks 17 to 23")
          .isEqualTo("100,0,0,0,0,0,100");
    }
    String line =
        "return document.querySelector('.plan path[stroke-width=\"3.5\"]').getAttribute('d')";
    String settled = browser.evaluate(line).asString();
    browser.type(".round", HOME_KEY);
    assertThat(browser.text(".plan")).contains("before the first round");
    assertThat(browser.evaluate(line).asString()).isNotEqualTo(settled);

    goTo(3);
    assertThat(browser.text("#inspector")).contains("steady state").doesNotContain("held back");
  }

  @Test
  void whereTheSolverIsTheEngineOnlyItsPlanIsShown() throws IOException {
    openOutage("simulation.engine=solver");
    inspect(MARKUP_NAME);
    assertThat(browser.text(".plan")).contains("The solver's plan").doesNotContain("agents");
  }

  @Test
  void storesThatOrderByPoliciesHaveNoPlanToShow() throws IOException {
    open(0, "run", "configs/beer-game.json");
    inspect("Factory");
    assertThat(browser.text("#inspector")).contains("Factory: throughput").doesNotContain("plan");
  }

  @Test
  void aProductCanBeSingledOutAndFollowed() throws IOException {
    open(0, "solve", "configs/bicycles.json");
    assertThat(
            number(
                "new Set(d3.selectAll('.link').nodes().map((link) => link.getAttribute('stroke'))).size"))
        .as("a colour for each product")
        .isEqualTo(7);
    chooseProduct("battery");
    String inFocus = ".agent:not([opacity]) .name";
    assertThat(browser.texts(inFocus)).containsExactly("Cell Maker", "E-bike Assembly");
    browser.click(".finder button", 0);
    assertThat(browser.text(".network-status")).endsWith("battery reaches 1 of 3 markets");
    assertThat(browser.texts(".reached td button")).containsExactly("Tourers");
    browser.click(".finder button", 1);
    assertThat(browser.texts(inFocus)).hasSameSizeAs(browser.texts(".agent"));
  }

  @Test
  void aCrowdedNetworkIsGroupedAndCanBeSearched() throws IOException {
    open(0, "solve", reports.model(ReportDataTest.wide(70)));
    assertThat(browser.texts(".agent .name")).hasSize(28).startsWith("F0 +4");
    browser.click(".agent", 1);
    assertThat(browser.texts("#inspector td button")).containsExactly("F5", "F6", "F7", "F8", "F9");
    browser.click("#inspector td button", 2);
    assertThat(browser.text(".selection span")).startsWith("F7: Throughput");

    browser.type(".finder input", "f6");
    assertThat(browser.text(".found")).startsWith("Follow:F6F60").endsWith("and 3 more");
    browser.type(".finder input", "9" + ENTER_KEY);
    assertThat(browser.texts(".agent .name")).hasSize(15).startsWith("F69");
    assertThat(browser.text(".network-status")).endsWith("F69 reaches 70 of 70 markets");
  }
}
