package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings.Engine;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spoilage and the limits of inventories, against answers worked out by hand. */
class SpoilageTest {
  private static Model closed(String firm, int notice, String... changes) {
    return Cases.file("spoilage", changes)
        .with(
            "disruptions",
            "[{'id': 'e', 'at': 4, 'duration': 6, 'notice': %d, 'effects': [{'targets': ['%s'], 'capacity': 0}]}]"
                .formatted(notice, firm)
                .replace('\'', '"'))
        .with("simulation.periods", "30")
        .model();
  }

  @Test
  void whatSpoilsIsMadeUpFor() {
    for (Outcome found : TermsRuns.openings(Cases.model("spoilage"))) {
      assertThat(found.link("Farm->Plant").flow()).isCloseTo(120, within(1e-4));
      assertThat(found.firm("Plant").profit()).isCloseTo(18_920, within(1e-2));
    }
  }

  @ByBothEngines
  void anInventorySpoilsAsItRunsDown(Engine engine) {
    double left = 400;
    for (int period = 0; period < 3; period++) {
      left = 0.98 * left - 100;
    }
    assertThat(TermsRuns.run(closed("Farm", 0), engine).unmet())
        .isCloseTo(300 - 0.98 * left, within(1e-3));
  }

  @ByBothEngines
  void aLimitStopsBuildingAhead(Engine engine) {
    String[] lasting = {"inventories.Plant.spoilage", "0", "inventories.Plant.limit", "450"};
    assertThat(TermsRuns.run(closed("Farm->Plant", 4, lasting[0], lasting[1]), engine).unmet())
        .isCloseTo(0, within(1e-3));
    assertThat(TermsRuns.run(closed("Farm->Plant", 4, lasting), engine).unmet())
        .isCloseTo(150, within(1e-3));
  }

  /** The 100 that are on their way when the plant's only outlet closes find room for 50. */
  @ByBothEngines
  void whatFindsNoRoomIsThrownAway(Engine engine) {
    RunResult run =
        TermsRuns.run(
            closed(
                "Plant->Town",
                0,
                "inventories.Plant.spoilage",
                "0",
                "inventories.Plant.limit",
                "450"),
            engine);
    assertThat(run.money().loss()).isCloseTo(600 * 190 + 50 * 10, within(0.1));
  }

  @Test
  void aListPriceIsPaidForWhatArrivesInPlansToo(@TempDir Path out) {
    Cli.run(
        "run",
        Cases.path("spoilage"),
        "--set",
        "links.Plant->Town.spoilage=0.1",
        "--down",
        "Farm",
        "--for",
        "1",
        "--link-periods",
        "--out",
        out);
    assertThat(Cli.table(out.resolve("link-periods.csv")))
        .filteredOn(row -> row.containsValue("Plant->Town"))
        .hasSizeGreaterThan(1)
        .allMatch(row -> Double.parseDouble(row.get("price")) == 180);
  }

  @Test
  void aProposalToHoldMoreMakesRoomForIt(@TempDir Path out) {
    Cli protect =
        Cli.run(
            "protect",
            Cases.path("spoilage"),
            "--set",
            "inventories.Plant.limit=450",
            "--set",
            "disruptions=[{\"id\": \"e\", \"at\": 2, \"duration\": 6, \"effects\": [{\"targets\": [\"Plant\"], \"capacity\": 0}]}]",
            "--set",
            "simulation.periods=12",
            "--out",
            out);
    assertThat(protect.out()).contains("more units at Plant");
    assertThat(protect.err()).doesNotContain("left out");
  }

  @Test
  void whatCannotBePlayedIsRefusedByName() {
    assertThatThrownBy(() -> Cases.model("spoilage", "inventories.Plant.limit", "300"))
        .hasMessageContainingAll("limit", "less than the target of 400");
    assertThatThrownBy(() -> Cases.model("spoilage", "firms.Plant.capacity", "5"))
        .hasMessageContainingAll("spoilage", "more spoils in a period");
    assertThatThrownBy(() -> Cases.model("wholesale", "links.Shop->Town.spoilage", "0.1"))
        .hasMessageContainingAll("spoilage", "cournot");
  }
}
