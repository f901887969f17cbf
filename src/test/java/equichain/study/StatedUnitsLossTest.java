package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.io.RemediedModels;
import equichain.model.Model;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One made-up workbook, in which a fire closes one of two sources, with its units restated. */
class StatedUnitsLossTest {
  private static ModelFile book(String name) {
    return ModelFile.read(Path.of("src/test/resources/workbooks", name + ".xlsx"));
  }

  private static double loss(Model model) {
    return Run.of(model).execute().loss();
  }

  @ParameterizedTest
  @ValueSource(strings = {"teur", "kunits", "per100", "cover-pcs"})
  void otherUnitsGiveTheSameModel(String name) {
    assertThat(book(name).model()).isEqualTo(book("reference").model());
    assertThat(book(name).warnings()).isEqualTo(book("reference").warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "reference, 2250",
    "plus-demand, -4440",
    "plus-cost, 500",
    "pct-lost-row, 730",
    "hold-pct, 2211"
  })
  void theLossIsThatOfWhatTheCellsSay(String name, double expected) {
    assertThat(loss(book(name).model())).isCloseTo(expected, within(0.5));
  }

  @Test
  void aRemedyInPercentRefersToThePresentAmount() {
    Model model = book("rem-plus").model();
    Model remedied = new RemediedModels(model).with(model.remedies());
    assertThat(remedied).isEqualTo(book("reference").with("firms.Total.capacity", "150").model());
    assertThat(loss(model) - loss(remedied) - 5 * 30).isCloseTo(1700, within(0.5));
  }

  @Test
  void aCarryingRateIsOfTheValueAtTheOpeningAndNeedsFormat3() {
    // The dearer source sets the value: 10 and a freight of 3.
    ModelFile byRate = book("reference").with("inventories.Plant.carryingRate", "0.02");
    ModelFile byCost = book("reference").with("inventories.Plant.holdingCost", "0.26");
    for (String duration : new String[] {"4", "null"}) {
      String path = "disruptions.fire.duration";
      assertThat(loss(byRate.with(path, duration).model()))
          .isCloseTo(loss(byCost.with(path, duration).model()), within(0.01));
    }
    assertThat(ModelWriter.toJson(byRate.model())).contains("\"format\": 3");
  }
}
