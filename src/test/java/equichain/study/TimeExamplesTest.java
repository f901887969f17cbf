package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cases;
import equichain.io.ModelFile;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The made-up models in time. */
class TimeExamplesTest {
  private static Generator recipes() {
    return Generator.of(List.of(200, 50, 20), 40).recipes();
  }

  @Test
  void timeAddsLeadTimesAndInventoriesToTheSameNetwork() {
    Model model = recipes().time().generate();
    assertThat(model.firms().stream().map(firm -> firm.toBuilder().leadTime(0).build()))
        .containsExactlyElementsOf(recipes().generate().firms());
    assertThat(model.inventories())
        .hasSize(200 + 20)
        .map(Inventory::firm)
        .allMatch(id -> id.matches("(part|good)_\\d+ A"));
    double[] partWeeks =
        model.firms().stream()
            .filter(firm -> firm.role() == Firm.Role.SUPPLIER)
            .mapToDouble(firm -> firm.leadTime().mean())
            .sorted()
            .toArray();
    assertThat(partWeeks[partWeeks.length / 2]).isEqualTo(1);
    assertThat(partWeeks[partWeeks.length - 1]).isBetween(6.0, 8.0);
    assertThat(model.warnings()).isEmpty();
    assertThat(ModelFile.of(model).model()).isEqualTo(model);
  }

  @Test
  void timeNeedsRecipes() {
    assertThatThrownBy(() -> Generator.of(List.of(2), 2).time().generate())
        .hasMessageContaining("ask for recipes");
  }

  @Test
  void theElectricBikesRaiseNoWarning() {
    assertThat(Cases.file("ebikes").warnings()).isEmpty();
  }

  /**
   * A fire of n weeks stops 700 batteries a week, and Danube sends 100 more for n + 3 weeks. The
   * makers cover fires of 2, 6 and 12 weeks.
   */
  @Test
  void theirMakersPrepareByTheirAttitudesAndCanStillTakeRemedies() {
    Preparation prepared = Preparation.bySolver(Cases.model("ebikes"));
    assertThat(prepared.reserves())
        .extracting(one -> Math.round(one.units()))
        .containsExactly(600L * 2 - 300, 600L * 6 - 300, 600L * 12 - 300);
    assertThatCode(ModelFile.of(prepared.model())::checkRemedies).doesNotThrowAnyException();
  }
}
