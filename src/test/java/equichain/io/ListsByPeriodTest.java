package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cases;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value for every period, in each kind of file. */
class ListsByPeriodTest {
  private static final String TEXT =
      """
      {"format": 3,
       "firms": [{"id": "A", "capacity": [90, 1.125], "uses": {"Line": 1},
                  "cost": {"linear": {"dist": "lognormal", "mean": [1, 2, 3, 4], "sd": 0.5}}}],
       "markets": [{"id": "M", "demand": {"type": "fixed", "quantity": [10, 10, 30, 0], "maxPrice": 50}}],
       "links": [{"from": "A", "to": "M", "capacity": [5, 5], "cost": {"linear": [0, -1]}}],
       "resources": [{"id": "Line", "capacity": [7, 8]}]}""";

  @Test
  void listsSurviveJsonAndAWorkbook(@TempDir Path folder) throws IOException {
    Model model = ModelFile.parse(TEXT).model();
    assertThat(model.cycleLength()).isEqualTo(4);
    assertThat(model.firms().get(0).cost().linear().inPeriod(6))
        .isEqualTo(new RandomValue.LogNormal(3, 0.5));
    assertThat(ModelWriter.toJson(model)).contains("\"format\": 3");
    assertThat(ModelFile.of(model).model()).isEqualTo(model);
    ModelWorkbook.write(model, folder.resolve("model.xlsx"));
    assertThat(ModelFile.read(folder.resolve("model.xlsx")).model()).isEqualTo(model);
  }

  @Test
  void aCellTakesValuesBetweenSemicolons(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("firms.csv"), "id,capacity,cost\nA,10; 20,1;3\n");
    Files.writeString(folder.resolve("markets.csv"), "id,demand,maxPrice\nM,5; 15,9\n");
    Path file = folder.resolve("model.json");
    Files.writeString(
        file,
        "{'format': 3, 'firms': 'firms.csv', 'markets': 'markets.csv', 'links': [{'from': 'A', 'to': 'M'}]}"
            .replace('\'', '"'));
    ModelFile read = ModelFile.read(file);
    assertThat(read.model().firms().get(0).capacities()).containsExactly(10.0, 20.0);
    assertThat(read.model().markets().get(0).demand().level())
        .isEqualTo(RandomValue.of(0).withMeans(List.of(5.0, 15.0)));
    assertThat(read.with("firms.A.capacity", "+50%").model().firms().get(0).capacities())
        .containsExactly(15.0, 30.0);
  }

  @Test
  void aChangeInPercentScalesEveryPeriod() {
    Model model = ModelFile.parse(TEXT).with("resources.Line.capacity", "+100%").model();
    assertThat(model.resources().get(0).capacities()).containsExactly(14.0, 16.0);
  }

  @Test
  void onlyAListWhoseValuesDifferPutsAModelInTime() {
    assertThat(Cases.model("three-tier", "firms.*.capacity", "[900, 900]").isInTime()).isFalse();
    assertThat(Cases.model("three-tier", "firms.*.capacity", "[900, 800]").isInTime()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firms.A.capacity          | [1, 2, 3]     | has 3 values, but the longest list has 4
          firms.A.capacity          | [1, -2]       | is -2, but must be
          firms.A.capacity          | []            | the list is empty
          firms.A.capacity          | 1;;2          | a period has no value
          firms.A.capacity          | [1, null]     | must be one number
          firms.A.capacity          | 1; unlimited  | capacity
          markets.M.demand.quantity | [1, -2]       | is -2, but must be 0 or more
          firms.A.cost.linear.mean  | [1, 0]        | is 0, but must be
          firms.A.cost.linear.sd    | [1, 2]        | must be one number
          firms.A.leadTime          | [1, 2]        | for a list of values
          """)
  void aBadListIsRefusedAtItsPlace(String path, String value, String cause) {
    assertThatThrownBy(() -> ModelFile.parse(TEXT).with(path, value).model())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(path)
        .hasMessageContaining(cause);
  }
}
