package equichain.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.io.ModelFile;
import equichain.model.Assignment;
import equichain.model.Model;
import equichain.model.RandomValue;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelInputTest {
  private static final ModelFile REMEDIES = ModelFile.read(Path.of("configs/remedies.json"));

  private static ModelInput input(Model model, String path) {
    return ModelInput.allOf(model).stream()
        .filter(one -> one.path().equals(path))
        .findAny()
        .orElseThrow();
  }

  @Test
  void goodsTimesAndOddsAreInDoubtButMoneyRecipesAndSettingsAreNot() {
    assertThat(
            ModelInput.allOf(REMEDIES.model()).stream()
                .filter(ModelInput::isInDoubt)
                .map(ModelInput::path))
        .containsExactlyInAnyOrder(
            "firms.Cells.capacity",
            "firms.Wheels.capacity",
            "firms.Plant.capacity",
            "markets.Riders.demand.quantity",
            "links.Cells->Plant:sea.leadTime",
            "links.Local Cells->Plant.leadTime",
            "links.Wheels->Plant.leadTime",
            "inventories.Plant/battery.cover",
            "disruptions.cell outage.rate",
            "disruptions.cell outage.duration",
            "disruptions.wheel outage.rate",
            "disruptions.wheel outage.duration");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "company.xlsx",
        "appliances.json",
        "remedies.json",
        "beer-game.json",
        "random-costs-1.json",
        "smac.json"
      })
  void everyInputsPathAndValueSetTheFieldThatTheyCameFrom(String example) {
    ModelFile file = ModelFile.read(Path.of("configs", example));
    List<ModelInput> inputs = ModelInput.allOf(file.model());
    assertThat(inputs).isNotEmpty();
    ModelFile setAgain = file;
    for (ModelInput input : inputs) {
      setAgain = setAgain.with(input.path(), input.times(1));
      assertThat(file.fieldsAt(input.path())).containsExactly(input.steps());
    }
    List<ModelInput> again = ModelInput.allOf(setAgain.model());
    assertThat(again.stream().map(one -> one.path() + one.times(1)))
        .containsExactlyElementsOf(inputs.stream().map(one -> one.path() + one.times(1)).toList());
  }

  @Test
  void aDistributionScalesWhole() {
    String path = "disruptions.cell outage.duration";
    String longer = input(REMEDIES.model(), path).times(1.5);
    assertThat(input(REMEDIES.with(path, longer).model(), path).value())
        .isInstanceOfSatisfying(
            RandomValue.class, value -> assertThat(value.mean()).isCloseTo(11.5, within(1e-9)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "firms.Plant.capacity | [100, 200] | [150, 300]",
        "markets.Riders.demand.quantity | [80, 120] | [120, 180]",
        "markets.Riders.demand.quantity | {dist: normal, mean: [80, 120], sd: 2} | {dist: normal, mean: [120, 180], sd: 3}"
      })
  void seasonsScaleInEveryPeriod(String path, String given, String scaled) {
    UnaryOperator<String> json = text -> text.replace("normal", "\"normal\"");
    String moved = input(REMEDIES.with(path, json.apply(given)).model(), path).times(1.5);
    assertThat(REMEDIES.with(path, moved).model())
        .isEqualTo(REMEDIES.with(path, json.apply(scaled)).model());
  }

  @Test
  void aMoveKeepsToTheFieldsRangeAndToWholeNumbers() {
    Model model =
        Cases.model("three-tier", "firms.M1.failureProbability", "0.9", "simulation.periods", "3");
    assertThat(input(model, "firms.M1.failureProbability").times(1.2)).isEqualTo("1");
    assertThat(input(model, "simulation.periods").times(0.9)).isEqualTo("2");
    assertThat(input(model, "simulation.periods").times(1.1)).isEqualTo("4");
  }

  @Test
  void aRangeWritesItsValuesAsItsFieldTakesThem() {
    assertThat(range("simulation.horizon", "10..12").at(0.34)).isEqualTo("11");
    assertThat(range("simulation.horizon", "10..12").at(1)).isEqualTo("12");
    assertThat(range("firms.*.capacity", "-20%..20%").at(0.75)).isEqualTo("+10%");
    assertThat(range("firms.*.capacity", "0%..+20%").at(0.5)).isEqualTo("+10%");
    assertThat(range("firms.*.capacity", "80%..120%").at(0.25)).isEqualTo("90%");
    assertThat(range("disruptions.cell outage.rate", "1e-2..0.5").at(1)).isEqualTo("0.5");
  }

  private static InputRange range(String path, String ends) {
    return InputRange.parse(REMEDIES, new Assignment(path, ends));
  }
}
