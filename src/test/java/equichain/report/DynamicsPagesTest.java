package equichain.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class DynamicsPagesTest extends PageTests {
  private void open(String command) throws IOException {
    open(0, (Object[]) command.split(" "));
  }

  /** How many dots each group of a figure's has. */
  private static String dotsIn(String title) {
    return browser
        .evaluate(
            "return [...document.querySelectorAll(`svg[aria-label='${arguments[0]}'] .dots`)]"
                + ".map((path) => path.getAttribute('d').split('M').length - 1).join(' ')",
            title)
        .asString();
  }

  @Test
  void aRunDrawsItsPathAndItsBasins() throws IOException {
    open(
        "run configs/rivals.json --set simulation.rule=myopic --set simulation.step=0.1 --starts 20");
    assertThat(browser.text("#findings")).contains("unstable");
    assertThat(browser.texts("#dynamics h3"))
        .containsExactly(
            "Phase portrait of the opening", "Leading eigenvalues of a round: unstable");
    var equilibria = Reports.result(opened).get("equilibria");
    assertThat(dotsIn("Basins of attraction"))
        .isEqualTo(equilibria.get(0).get("starts") + " " + equilibria.get(1).get("starts"));
    browser.click("#dynamics option", browser.texts("#dynamics option").indexOf("Later"));
    assertThat(dotsIn("Phase portrait of the opening")).doesNotContain(" ");
  }

  @Test
  void aSweepOverOneFieldDrawsItsBifurcations() throws IOException {
    open(
        "sweep configs/theocharis.json --of run --allow-unsettled --vary simulation.step=0.5,0.8,1");
    assertThat(dotsIn("Bifurcation diagram")).isEqualTo("2 2");
  }

  @Test
  void aSweepOverTwoDrawsAStabilityMap() throws IOException {
    open(
        "sweep configs/cobweb.json --of run --allow-unsettled --vary firms.Farm.cost.quadratic=0.3,0.7 --vary firms.Farm.play.expectation=0.5,1");
    assertThat(
            browser.texts("svg[aria-label='Stability map'] text").stream()
                .filter("unstable"::equals))
        .as("one cell, and the legend")
        .hasSize(2);
    assertThat(browser.texts("p"))
        .contains("The equilibrium is stable at 3 points and unstable at 1 point.");
  }
}
