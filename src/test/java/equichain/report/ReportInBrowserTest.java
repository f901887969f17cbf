package equichain.report;

import static equichain.report.Reports.COMMENT_NAME;
import static equichain.report.Reports.MARKUP_NAME;
import static equichain.report.Reports.SCRIPT_NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** Opens every kind of report. */
class ReportInBrowserTest extends PageTests {
  private static final String STORMS =
      """
      , {"id": "storm", "rate": 0.1, "duration": 2, "effects": [{"targets": ["Other"], "capacity": {"dist": "uniform", "min": 0, "max": 0.6}}]}
      """;

  @Test
  void protectOpensWithItsAnswer() throws IOException {
    String larger =
        "remedies+={id:'" + SCRIPT_NAME + "',cost:1,changes:['firms.Other.capacity=100']}";
    String idle = "remedies+={id:'" + MARKUP_NAME + "',cost:9,changes:['name=other']}";
    open(0, "protect", plants, "--set", larger, "--set", idle);
    assertThat(browser.texts("#answer").get(0))
        .contains("If it strikes, buy \"" + SCRIPT_NAME + "\", for 1 per");
    assertThat(browser.texts(".answer")).hasSize(3);
    List<Double> tiles =
        browser.texts(".tile b").stream()
            .map(text -> Double.valueOf(text.replace(",", "")))
            .toList();
    assertThat(tiles.get(2)).as("the full cost").isEqualTo(20);
    assertThat(tiles.get(1) - tiles.get(2)).isCloseTo(tiles.get(3), within(1.0));
    assertThat(browser.texts("#remedies tbody tr")).hasSize(2);
    assertThat(browser.texts("#budgets tbody tr")).hasSize(2);
  }

  @Test
  void aTornadoDrawsBothEndsOfWhatMatters() throws IOException {
    open(0, "sweep", plants, "--tornado", "20%", "--vary", "firms.Other.capacity");
    assertThat(browser.text("#answer")).contains("depends most on firms.Other.capacity");
    assertThat(browser.texts(".tornado-bar")).hasSize(2);
  }

  @Test
  void samplesDrawTheirIndicesAndWarnInTheFigure() throws IOException {
    open(0, "sweep", plants, "--samples", "8", "--vary", "firms.Other.capacity=10..40");
    assertThat(browser.text("figure h3")).startsWith("Sobol's indices of");
    assertThat(browser.text(".stamp")).isEqualTo("The samples are too few.");
  }

  @Test
  void protectShowsItsProposals() throws IOException {
    open(0, "protect", plants);
    assertThat(browser.texts("#proposals tbody tr")).hasSize(6);
  }

  @Test
  void exposureOpensWithThreeSentencesAndItsFigures() throws Exception {
    open(0, "exposure", plants, "--worst", "2", "--links");
    assertThat(browser.texts(".answer")).hasSize(3).first().asString().contains(MARKUP_NAME);
    assertThat(browser.texts("figure h3"))
        .containsExactly(
            "The largest losses", "Time to survive against time to recover", "Loss against spend");
    assertThat(browser.text("#worst")).contains("Every set was played");
  }

  @Test
  void theSliderReplaysARunAndAnAgentShowsItsHistory() throws Exception {
    open(0, "run", plants);
    assertThat(browser.texts("h1")).containsExactly(SCRIPT_NAME);
    assertThat(browser.text("#findings"))
        .contains("from 100.0% to 98.0%", "lowest in period 5, during " + SCRIPT_NAME);
    assertThat(browser.texts(".agent .name")).contains(MARKUP_NAME);
    assertThat(browser.text(".network-status")).isEqualTo("Period 5: service 60.0%");
    assertThat(browser.texts(".agent .caption"))
        .containsExactly("✕ closed", "60 of 60", "60", "60 at price 90");

    inspect(SCRIPT_NAME);
    assertThat(browser.text("#inspector")).contains("owned by " + COMMENT_NAME, "Throughput 0,");
    assertThat(browser.texts("#inspector figure h3"))
        .contains(SCRIPT_NAME + ": throughput", SCRIPT_NAME + ": profit");
    browser.type("#time", RIGHT_KEY + RIGHT_KEY);
    assertThat(browser.text(".network-status")).isEqualTo("Period 7: service 100.0%");
    // Equal marginal costs: 10 + 0.2·55 = 12 + 0.2·45.
    assertThat(browser.text("#inspector")).contains("Throughput 55,", "value of a unit 21,");
    assertThat(browser.texts("#inspector td"))
        .containsExactly("to " + MARKUP_NAME, MARKUP_NAME, "55", "");
    inspect(COMMENT_NAME);
    assertThat(browser.text("#inspector")).contains("Delivered 100, wanted 100, price 24.");

    browser.type("#time", HOME_KEY);
    assertThat(browser.text("output")).isEqualTo("Opening");
    browser.click("#play", 0);
    Browser.await("the replay to move", () -> browser.text("output").startsWith("Period"));
    browser.click("#play", 0);
    assertThat(browser.texts(".axis-label")).contains("Service", "Mean price", "Period", "Round");
    assertThat(browser.text("#checks")).contains("10⁻⁷", "10⁻³", "match");
  }

  @Test
  void recipesResourcesAndCyclesAreShownEachOnItsOwnScale() throws IOException {
    open(0, "run", Cases.path("power-station"));
    assertThat(browser.texts(".agent .product"))
        .containsExactly("coal", "kWh", "engine", "kWh", "engine");
    assertThat(browser.texts(".agent .caption"))
        .containsSubsequence("0 of 560", "no coal", "no kWh", "✕ closed");
    assertThat(browser.texts(".arrows")).hasSize(1);
    assertThat(browser.texts(".axis-label")).contains("Price index").doesNotContain("Mean price");
    inspect("Port");
    assertThat(browser.texts("#inspector td")).containsExactly("Mine->Power", "1", "0");

    browser.type("#time", HOME_KEY + RIGHT_KEY.repeat(3));
    assertThat(browser.texts(".agent .caption")).startsWith("118 of 118, was 560");
    assertThat(attribute(".share", 0, "width") / attribute(".back", 0, "width"))
        .isCloseTo(0.21, within(1e-4));
    assertThat(attribute(".link", 4, "stroke-width")).as("of 0.01 engines").isGreaterThan(10);
    inspect("Power");
    assertThat(browser.text("#inspector")).contains("limited by coal, of which");
    assertThat(browser.texts("#inspector td"))
        .startsWith("coal", "input", "0.001", "117.6", "890", "short");
  }

  @Test
  void aClickOnTheNetworkLeavesThePageWhereItIs() throws IOException {
    open(0, "run", Cases.path("mexican-steel"), "--set", "simulation.periods=2");
    String click =
        """
        document.documentElement.style.scrollBehavior = "auto";
        const box = document.querySelector(".agent");
        box.scrollIntoView({block: "center"});
        const before = scrollY;
        box.dispatchEvent(new MouseEvent("click"));
        const top = (selector) => document.querySelector(selector).getBoundingClientRect().top;
        return [scrollY === before, top("#inspector") > innerHeight, top(".selection") < innerHeight].join();
        """;
    assertThat(browser.evaluate(click).asString()).isEqualTo("true,true,true");
    assertThat(browser.text(".selection span")).startsWith("ahmsa pig-iron: Throughput");
  }

  @Test
  void theFlagshipCanBeReadAndItsFiguresSaved() throws Exception {
    open(0, "run", "configs/appliances.json");
    assertThat(browser.texts(".tile b"))
        .contains(
            String.format(
                Locale.ROOT, "%.1f%%", 100 * Reports.result(opened).get("service").asDouble()));
    assertThat(browser.text(".agent .name")).doesNotContain("…");
    browser.click("#replay figure header button", 0);
    browser.click("#replay figure header button", 1);
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(browser.downloaded("the-network.svg").toFile())
            .getDocumentElement();
    assertThat(svg.getTextContent()).contains(browser.texts(".agent .name"));
    BufferedImage png = ImageIO.read(browser.downloaded("the-network.png").toFile());
    assertThat(png.getWidth()).isEqualTo(3 * Integer.parseInt(svg.getAttribute("width")));
    assertThat(
            Arrays.stream(
                    png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth()))
                .anyMatch(pixel -> pixel == 0xFFB5DCF5))
        .as("the colour of used capacity")
        .isTrue();
    browser.click(".agent", 5);
  }

  @Test
  void aLongRunSaysThatItIsThinnedAndOpensAtItsOutage() throws IOException {
    open(0, "run", reports.model(Reports.plants(5000, "")));
    assertThat(browser.text(".network-status"))
        .isEqualTo("Period 5, the worst of 5 to 9: service 60.0%");
    assertThat(browser.text("figcaption")).contains("thinned to steps of 5 periods");
    inspect(SCRIPT_NAME);
  }

  @Test
  void aLargeNetworkSaysThatItIsThinned() throws IOException {
    open(0, "solve", reports.model(ReportDataTest.wide(142)));
    assertThat(browser.text("figcaption"))
        .contains("Thinned to 72 of 284 agents and 1,000 of 20,164 links");
    inspect("F141");
  }

  @Test
  void randomStartsShowEachEquilibrium() throws IOException {
    open(0, "run", "configs/rivals.json", "--starts", 20);
    assertThat(browser.texts("#starts > .controls option"))
        .hasSize(Reports.result(opened).get("equilibria").size())
        .hasSizeGreaterThan(1);
  }

  @Test
  void agentsThatCycleAreNoAnswer() throws IOException {
    open(3, "run", "configs/theocharis.json", "--set", "simulation.periods=3");
    assertThat(browser.text(".tile.bad")).contains("Cycle");
    assertThat(browser.texts(".stamp")).hasSameSizeAs(browser.texts("figure"));
    assertThat(browser.text(".network-status")).contains("no equilibrium");
  }

  @Test
  void agentsThatDivergeBreakNothing() throws IOException {
    open(
        3,
        "run",
        "configs/cobweb.json",
        "--set",
        "simulation.rule=gradient",
        "--set",
        "simulation.step=1e9",
        "--set",
        "simulation.periods=3",
        "--no-trace");
    assertThat(browser.text("#findings")).doesNotContain("Demand served");
    inspect("Farm");
  }

  @Test
  void solveShowsBottlenecks() throws IOException {
    open(0, "solve", plants, "--scenario", MARKUP_NAME + " 1");
    assertThat(browser.text("#findings"))
        .contains("Unmet demand40", "One bottleneck works at full capacity: " + SCRIPT_NAME);
    inspect(MARKUP_NAME);
    browser.click("#tables th button", 4);
    assertThat(browser.texts("#tables .table:nth-child(2) td:nth-child(2)"))
        .containsExactly("60", "60", "0");
  }

  @Test
  void aFailedSolveIsNoAnswer() throws IOException {
    open(3, "solve", plants, "--method", "projection", "--max-iterations", 1);
    assertThat(browser.text(".tile.bad")).contains("Not solved");
    assertThat(browser.text(".stamp")).contains("did not converge");
  }

  @Test
  void solveFlagsOpenPrices() throws IOException {
    open(0, "solve", plants, "--set", "firms.Other.capacity=40");
    assertThat(browser.text(".alert.caution")).contains("open", COMMENT_NAME);
    assertThat(browser.texts(".agent .caption")).contains("100 at an open price");
  }

  @Test
  void runFlagsOpenPrices() throws IOException {
    open(0, "run", plants, "--set", "firms.Other.capacity=40");
    assertThat(browser.text(".alert.caution")).containsOnlyOnce("were open");
  }

  @Test
  void checkShowsTheStructure() throws IOException {
    open(0, "check", plants);
    assertThat(browser.text("#findings")).contains("The model is valid");
    inspect(SCRIPT_NAME);
  }

  @Test
  void assessRanksLosses() throws IOException {
    open(0, "assess", plants);
    assertThat(browser.text("#needs")).contains(MARKUP_NAME + " 1", "40.0%");
    assertThat(browser.texts("#ranking td")).contains(SCRIPT_NAME);
    inspect(SCRIPT_NAME);
  }

  @Test
  void aSweepLeavesFailedPointsOutOfItsCurves() throws IOException {
    open(3, "sweep", plants, "--vary", "firms.Other.capacity=20,-1,0,40,60");
    assertThat(browser.text("#findings"))
        .contains(
            "Delivered lies between 60 (at firms.Other.capacity = 0) and 100",
            "At 1 point other prices");
    assertThat(browser.texts("#figures figure:first-child circle")).hasSize(4);
    assertThat(browser.texts("#figures figure:first-child .failed")).hasSize(1);
  }

  @Test
  void aSweepOfSeveralFieldsIsAHeatMap() throws IOException {
    open(
        0,
        "sweep",
        plants,
        "--of",
        "run",
        "--vary",
        "firms.Other.capacity=10,20,30",
        "--vary",
        "simulation.periods=5,10",
        "--vary",
        "simulation.order=simultaneous,sequential");
    // Only the longer runs meet the outage, which costs them 60 of the 1,000 units wanted.
    assertThat(browser.texts("#figures svg[aria-label^='Service'] text[font-size='10']"))
        .containsExactly("70.0%", "64.0%", "80.0%", "74.0%", "90.0%", "84.0%");
  }

  @Test
  void aSweepMapsWords() throws IOException {
    open(
        0,
        "sweep",
        "configs/single-chain.json",
        "--of",
        "design",
        "--vary",
        "markets.K.risk.level=0,0.2,0.9");
    assertThat(browser.text("#findings")).contains("Route changes");
  }

  @Test
  void stressComparesAlternatives() throws IOException {
    String stormy = Reports.plants(20, STORMS);
    open(
        0,
        "stress",
        reports.model(stormy),
        reports.model(
            stormy
                .replace("\"capacity\": 60", "\"capacity\": 80")
                .replace("\"name\": \"" + SCRIPT_NAME, "\"name\": \"Larger plants")),
        "--replications",
        30);
    assertThat(browser.text("h1")).isEqualTo(SCRIPT_NAME + " against Larger plants");
    assertThat(browser.text("#findings"))
        .contains("On the same disasters, Larger plants ", "Service changes by +", "beyond chance");
    assertThat(browser.texts("figure h3"))
        .contains("Service: paired difference", "Service", "Service over time");
    assertThat(browser.text("#worst"))
        .contains(
            SCRIPT_NAME,
            "--replication " + Reports.result(opened).at("/worst/0/replication").asInt());
  }

  @Test
  void stressOfOneReplicationHasNoSpreadToShow() throws IOException {
    open(0, "stress", plants, "--replications", 1);
    assertThat(browser.text("#distributions")).contains("Service was 98.00% in every replication.");
  }

  @Test
  void whatLastsForGoodSortsAsTheLongest() throws IOException {
    open(0, "stress", plants, "--replications", 1, "--set", "firms.Other.capacity=1200");
    String survival = "#worst .grid .table:last-child ";
    browser.click(survival + "th button", 1);
    assertThat(browser.texts(survival + "td:nth-child(2)")).containsExactly("for good", "0", "0");
    browser.click(survival + "th button", 1);
    assertThat(browser.texts(survival + "td:nth-child(2)")).containsExactly("0", "0", "for good");
  }

  @Test
  void designShowsTheChosenChain() throws IOException {
    open(0, "design", reports.renamed("single-chain.json", "C1", "C2"));
    assertThat(browser.texts(".agent .caption"))
        .filteredOn("chosen"::equals)
        .hasSize(Reports.result(opened).get("chain").size());
    inspect(SCRIPT_NAME);
  }

  @Test
  void designShowsAResilientNetworkInEachScenario() throws IOException {
    open(0, "design", reports.renamed("smac.json", "S3", "R4"));
    assertThat(browser.texts("#flows option")).contains("normal", SCRIPT_NAME);
    assertThat(browser.texts(".agent .caption"))
        .contains("not opened", "not served", "rival", "933, stock 933");
    assertThat(browser.text(".tiles")).contains("Firms opened95 of them with stock");
    inspect(MARKUP_NAME);
  }

  @Test
  void designTellsApartScenariosOfTheSameName() throws IOException {
    String smac = Files.readString(Path.of("configs/smac.json"));
    open(
        0,
        "design",
        reports.model(
            smac.replace("\"S1\"", "\"S2+S3\"")
                .replace(
                    "{\"id\": \"S2+S3\",", "{\"id\": \"S2+S3\", \"failureProbability\": 0.02,")));
    assertThat(
            browser
                .evaluate(
                    """
                return page.drawings.filter(({ id }) => id === "S2+S3")
                  .map(({ snapshot }) => [0, 1, 2].map((i) => (agentMarks(snapshot, i) & MARK.closed ? "x" : "-")).join("")).sort().join();
                """)
                .asString())
        .isEqualTo("-xx,x--");
  }

  @Test
  void thePageMayNotUseTheNetwork() throws Exception {
    open(0, "check", plants);
    assertThat(browser.requests()).hasSize(1);
    try (ServerSocket own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(
              browser
                  .evaluate(
                      "return fetch(arguments[0]).then(() => 'fetched', () => 'refused')",
                      "http://127.0.0.1:" + own.getLocalPort())
                  .asString())
          .isEqualTo("refused");
    }
    assertThat(browser.consoleMessages())
        .anyMatch(message -> message.contains("Content Security Policy"));
    browser.open(opened);
  }
}
