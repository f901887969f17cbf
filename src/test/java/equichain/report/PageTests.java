package equichain.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens reports in one Chromium for each class. After each test the page must still be clean, and
 * fit a phone and A4.
 */
abstract class PageTests {
  static final String HOME_KEY = "\uE011";
  static final String RIGHT_KEY = "\uE014";

  /** The pairs of labels in one figure that overlap, and the labels that leave their figure. */
  private static final String CLASHES =
      """
      return [...document.querySelectorAll(".canvas > svg")].flatMap((svg) => {
        const frame = svg.getBoundingClientRect();
        const labels = [...svg.querySelectorAll("text")].filter((text) => text.textContent.length > 1)
          .map((text) => [text.textContent, text.getBoundingClientRect()]);
        return labels.flatMap(([name, a], i) => [
          ...(a.left < frame.left - 1 || a.right > frame.right + 1 || a.bottom > frame.bottom + 1 ? [name] : []),
          ...labels.slice(0, i)
            .filter(([, b]) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 2 && b.top < a.bottom - 2)
            .map(([other]) => `${name} | ${other}`)]);
      }).join("; ");
      """;

  /** What leaves the page or its own frame sideways, and the text of figures that is too small. */
  private static final String MISFITS =
      """
      const edge = document.documentElement.clientWidth + 1;
      const mayScroll = (node) => node.closest(".tiers") && !matchMedia("print").matches;
      const cut = [...document.querySelectorAll("main :is(.canvas, .rows, pre, p, td, .tile, .controls)")].filter((node) =>
        node.checkVisibility() && !mayScroll(node) && (node.scrollWidth > node.clientWidth + 1 || node.getBoundingClientRect().right > edge));
      const small = [...document.querySelectorAll(".canvas > svg")].filter((svg) => svg.checkVisibility()
        && (mayScroll(svg) || !svg.closest(".tiers")) && svg.clientWidth < 0.84 * svg.viewBox.baseVal.width);
      return [...cut, ...small].map((node) => node.outerHTML.slice(0, 200)).join("; ");
      """;

  static final int PHONE = 390;

  /** The pixels across A4, within the page's margins. */
  private static final int PAPER = 703;

  @TempDir static Path folder;
  static Browser browser;
  static Reports reports;
  static Path plants;
  Path opened;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser(folder);
    reports = new Reports(folder);
    plants = reports.model(Reports.plants(20, ""));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  void open(int exit, Object... command) throws IOException {
    opened = reports.of(exit, command);
    browser.open(opened);
    assertThat(browser.consoleMessages()).isEmpty();
    assertThat(browser.texts("main[data-ready] h2")).startsWith("Findings");
    assertThat(browser.texts(".alert.fault")).hasSize(exit == 0 ? 0 : 1);
  }

  static void chooseProduct(String product) {
    browser.click(".finder option", browser.texts(".finder option").indexOf(product));
  }

  private static void assertFits(String where) {
    assertThat(browser.evaluate(MISFITS).asString()).as(where).isEmpty();
    assertThat(browser.evaluate(CLASHES).asString()).as(where).isEmpty();
  }

  private static void assertFitsEverywhere() {
    try {
      assertFits("as it was left");
      browser.setWidth(PHONE);
      assertFits("on a phone");
      browser.showAsPrinted();
      browser.setWidth(PAPER);
      assertFits("on A4");
    } finally {
      browser.reset();
    }
  }

  @AfterEach
  void isClean() {
    assertFitsEverywhere();
    String markup =
        browser
            .evaluate(
                """
                let markup = document.querySelector("main").outerHTML;
                for (let n = 0; n < document.querySelectorAll("select").length; n++) {
                  const select = document.querySelectorAll("select")[n];
                  for (let i = 0; i < Math.min(select.length, 12); i++) {
                    select.selectedIndex = select.length - 1 - i;
                    select.dispatchEvent(new Event("change"));
                    markup += document.querySelector("main").outerHTML;
                  }
                }
                return markup.match(/.{0,80}(NaN|undefined|Infinity|\\bnull\\b|>false<).{0,40}/)?.[0] ?? "";
                """)
            .asString();
    assertThat(markup).isEmpty();
    assertThat(browser.texts("img, main script, b:not(.tile > b)")).isEmpty();
    assertThat(browser.consoleMessages()).isEmpty();
    assertThat(browser.requests()).containsExactly(opened.toUri().toString());
  }

  static void inspect(String agent) {
    int index =
        browser
            .evaluate(
                "return page.network.agents.findIndex((agent) => agent.id === arguments[0])", agent)
            .asInt();
    browser.click(".agent", index);
    assertThat(browser.texts("#inspector .controls h3")).containsExactly(agent);
  }

  static double attribute(String selector, int index, String name) {
    return browser
        .evaluate(
            "return +document.querySelectorAll(arguments[0])[arguments[1]].getAttribute(arguments[2])",
            selector,
            index,
            name)
        .asDouble();
  }
}
