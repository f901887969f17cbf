package equichain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.io.ModelFile;
import equichain.model.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tools.jackson.databind.JsonNode;

/** The cases with known answers, which come from an independent solver. */
public final class Cases {
  public static final JsonNode EXPECTED =
      Cli.JSON.readTree(Path.of("src/test/resources/cases/expected.json"));

  /** For the cases of model format 2. */
  public static final JsonNode EXPECTED_2 =
      Cli.JSON.readTree(Path.of("src/test/resources/cases/expected-2.json"));

  private Cases() {}

  /** A small model on which the first release was wrong. */
  public static Model fault(String name) {
    return ModelFile.read(Path.of("src/test/resources/faults", name + ".json")).model();
  }

  public static Path path(String name) {
    Path example = Path.of("configs", name + ".json");
    return Files.exists(example) ? example : Path.of("src/test/resources/cases", name + ".json");
  }

  public static ModelFile file(String name, String... pathsAndValues) {
    ModelFile file = ModelFile.read(path(name));
    for (int i = 0; i < pathsAndValues.length; i += 2) {
      file = file.with(pathsAndValues[i], pathsAndValues[i + 1]);
    }
    return file;
  }

  public static Model model(String name, String... pathsAndValues) {
    return file(name, pathsAndValues).model();
  }

  /** A model from JSON with single quotes. */
  public static Model parse(String json) {
    return ModelFile.parse(json.replace('\'', '"')).model();
  }

  public static List<String> withFlows() {
    return EXPECTED.propertyNames().stream()
        .filter(name -> EXPECTED.get(name).has("flows"))
        .toList();
  }

  /** Holds values to 1e-6 of the largest expected one. */
  public static void assertMatches(JsonNode expected, ToDoubleFunction<String> actual) {
    double largest = expected.valueStream().mapToDouble(JsonNode::asDouble).max().orElse(0);
    expected.forEachEntry(
        (id, value) ->
            assertThat(actual.applyAsDouble(id))
                .as(id)
                .isCloseTo(value.asDouble(), within(1e-6 * largest)));
  }
}
