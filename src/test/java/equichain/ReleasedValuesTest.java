package equichain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Holds every example's results to the values that were released, down to the rounds played. */
class ReleasedValuesTest {
  private static final Path VALUES = Path.of("src/test/resources/released/values");

  private static final Path PRICE_TAKING = VALUES.resolveSibling("price-taking");

  /** Released values that were wrong: the samples, the paths in them, and why. */
  private record Correction(String samples, String paths, String reason) {}

  private static final String AT_OPEN_PRICES = "\\.profit|\\.earnings\\[\\d+]\\.profit";
  private static final String OPEN_PRICES = "open prices no longer depend on where the agents stop";

  private static final List<Correction> CORRECTIONS =
      List.of(
          new Correction(
              "single-chain-run.json",
              ".*[pP]rofit",
              "these profits were the tolerance's dust, and are now 0"),
          new Correction(
              "(critical-needs-.|smac)-run.json",
              "\\.events\\[\\d+]\\.profitChange",
              "events that overlap or adjoin now get shares, which add up"),
          new Correction(
              "critical-needs-.-run.json",
              AT_OPEN_PRICES + "|\\.events\\[\\d+]\\.highestPrice",
              OPEN_PRICES),
          new Correction(
              "appliances-.*",
              "\\.(?!format|command|seed|periods|status|method).*",
              "Cournot owners now count cross terms and buyer costs, and stock stands in for other suppliers"));

  static List<String> samples() throws IOException {
    try (Stream<Path> files = Files.list(VALUES)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void anExampleGivesItsReleasedValues(String sample, @TempDir Path folder) {
    assertReleased(
        VALUES.resolve(sample),
        CORRECTIONS.stream().filter(one -> sample.matches(one.samples())).toList(),
        folder);
  }

  /**
   * Pins periods in which the agents do not settle, without the conduct and stock that were
   * corrected.
   */
  @ParameterizedTest
  @ValueSource(strings = {"appliances-run.json", "appliances-solve.json"})
  void aCorrectedExampleGivesItsReleasedValuesWithPriceTakers(String sample, @TempDir Path folder) {
    Correction shares =
        new Correction(
            sample,
            "\\.events\\[\\d+]\\.(profitChange|extraUnmet)",
            "events that overlap or adjoin now get shares, which add up");
    assertReleased(
        PRICE_TAKING.resolve(sample),
        List.of(shares, new Correction(sample, AT_OPEN_PRICES, OPEN_PRICES)),
        folder,
        "--set",
        "firms.*.conduct=price-taking",
        "--set",
        "firms.*.stock=null");
  }

  private static void assertReleased(
      Path stored, List<Correction> corrections, Path folder, String... options) {
    String sample = stored.getFileName().toString();
    String example = sample.substring(0, sample.lastIndexOf('-'));
    JsonNode released = Cli.JSON.readTree(stored);
    Path model = Cases.path(example);
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                released.get("command").asString(),
                Files.exists(model) ? model : Path.of("configs", example, "model.json"),
                "--out",
                folder,
                "--no-report",
                "--json"));
    arguments.addAll(List.of(options));
    JsonNode today = Cli.run(arguments.toArray()).json();
    Map<String, Double> largest = new HashMap<>();
    noteLargest("", released, largest);
    compare("", "", released, today, largest, corrections);
  }

  private static void noteLargest(String field, JsonNode node, Map<String, Double> largest) {
    if (node.isNumber()) {
      largest.merge(field, Math.abs(node.asDouble()), Math::max);
    } else if (node.isArray()) {
      node.forEach(item -> noteLargest(field, item, largest));
    } else {
      node.forEachEntry((name, value) -> noteLargest(name, value, largest));
    }
  }

  /** A number is held to a millionth of the largest of its name; a profit of 0 to 1e-4. */
  private static void compare(
      String path,
      String field,
      JsonNode released,
      JsonNode today,
      Map<String, Double> largest,
      List<Correction> corrections) {
    if (corrections.stream().anyMatch(one -> path.matches(one.paths()))) {
      assertThat(today.isMissingNode()).as(path).isFalse();
    } else if (released.isFloatingPointNumber()) {
      assertThat(today.isNumber()).as(path).isTrue();
      double size = field.equals("profit") ? Math.max(100, largest.get(field)) : largest.get(field);
      assertThat(today.asDouble()).as(path).isCloseTo(released.asDouble(), within(1e-6 * size));
    } else if (released.isArray()) {
      assertThat(today.size()).as(path).isEqualTo(released.size());
      for (int i = 0; i < released.size(); i++) {
        compare(path + "[" + i + "]", field, released.get(i), today.get(i), largest, corrections);
      }
    } else if (released.isObject()) {
      released.forEachEntry(
          (name, value) ->
              compare(path + "." + name, name, value, today.path(name), largest, corrections));
    } else {
      assertThat(today).as(path).isEqualTo(released);
    }
  }
}
