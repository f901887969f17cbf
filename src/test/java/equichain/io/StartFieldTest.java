package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cases;
import equichain.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartFieldTest {
  @Test
  void valuesByIdSurviveJsonAndAWorkbook(@TempDir Path folder) throws IOException {
    Model model =
        Cases.model(
            "rivals",
            "simulation.start",
            "random",
            "simulation.start.A",
            "2",
            "simulation.start.B->K",
            "25");
    assertThat(model.simulation().startValues()).isEqualTo(Map.of("A", 2.0, "B->K", 25.0));
    ModelWorkbook.write(model, folder.resolve("model.xlsx"));
    assertThat(ModelFile.read(folder.resolve("model.xlsx")).model()).isEqualTo(model);
    assertThat(ModelFile.of(model).model()).isEqualTo(model);
  }

  @Test
  void anUnknownIdIsRefused() {
    assertThatThrownBy(() -> Cases.model("rivals", "simulation.start.C", "2"))
        .hasMessageContainingAll("simulation.start", "\"C\"");
  }

  @ParameterizedTest
  @CsvSource({
    "start,random,1",
    "start,equilibrium,3",
    "start.A,3,3",
    "rule,gradient,1",
    "rule,tatonnement,3"
  })
  void onlyNewChoicesNeedTheNewFormat(String field, String value, int format) {
    assertThat(Formats.oldestFor(Cases.model("rivals", "simulation." + field, value)))
        .isEqualTo(format);
  }
}
