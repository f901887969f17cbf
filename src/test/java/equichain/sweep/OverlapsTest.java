package equichain.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.io.ModelFile;
import equichain.model.ModelException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlapsTest {
  private static final ModelFile FILE =
      ModelFile.parse(
          """
          {"format": 1, "firms": [{"id": "P", "capacity": 50}, {"id": "P.2", "cost": {"linear": 1}}],
           "markets": [{"id": "T", "demand": {"type": "fixed", "quantity": 9, "maxPrice": 50}}],
           "links": [{"from": "P", "to": "T"}, {"from": "P.2", "to": "T"}]}
          """);

  private static Sweep sweep(String first, String second) {
    return new Sweep(
        FILE,
        Stream.of(first, second)
            .map(axis -> axis.split("=", 2))
            .map(parts -> Axis.parse(parts[0], parts[1]))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firms.P.capacity=50,60             | firms.*.capacity=70,80
          firms.*.capacity=70,80             | firms.P.capacity=50,60
          firms.0.capacity=1,2               | firms.P.capacity=3,4
          links[1].capacity=1,2              | links.P.2->T.capacity=3,4
          firms.P.cost={"linear":1},null     | firms.P.cost.linear=3,4
          firms.P.cost.linear=3,4            | firms.P.cost={"linear":1},null
          firms.P.cost=null,{"linear":1}     | firms.*.cost.linear=3,4
          firms.P.capacity=1,2               | firms.P={"id":"P"}
          simulation.seed=1,2                | simulation={"periods":1}
          """)
  void axesThatSetTheSameFieldAreRefused(String first, String second) {
    assertThatThrownBy(() -> sweep(first, second))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("overlaps with the axis " + first.split("=", 2)[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firms.P.capacity=50,60   | firms.P.2.capacity=70,80
          firms.P.cost.linear=1,2  | firms.P.cost.quadratic=1,2
          firms.*.cost.linear=1,2  | firms.P.cost.linear=1,2
          firms.*.capacity=1,2     | links.*.capacity=1,2
          """)
  void axesOnDifferentFieldsGiveDifferentModels(String first, String second) {
    List<?> models =
        sweep(first, second).execute(model -> model).stream().map(Sweep.Point::result).toList();
    assertThat(models).hasSize(4).doesNotContainNull().doesNotHaveDuplicates();
  }
}
