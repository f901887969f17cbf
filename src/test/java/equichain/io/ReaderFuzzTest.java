package equichain.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Model;
import equichain.model.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, it gives a model that can be written again, or a ModelException. */
class ReaderFuzzTest {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 1000);
  private static final Pattern WORD =
      Pattern.compile("\"[^\"\n]*\"|[\\w.]+|\\{[^{}]*}|\\[[^\\[\\]]*]");
  private static final List<String> ODD_VALUES =
      List.of(
          "null",
          "-1",
          "0",
          "1",
          "-0.0",
          "1e308",
          "1e-320",
          "NaN",
          "-Infinity",
          "true",
          "[]",
          "{}",
          "[[]]",
          "[null]",
          "[1, 0]",
          "1;2",
          "[{}]",
          "\"\"",
          "\"",
          "*",
          ".",
          ",",
          ";",
          "\n",
          "\t",
          "[",
          "1,000",
          "1e9999%",
          "99999999999999999999",
          "\"\\ud800\"",
          "\"\\u0000\"",
          "\"..\"");

  private final Random random = new Random(1);
  private int accepted;

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String mutate(String text) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (words.isEmpty()) {
      return text;
    }
    MatchResult word = any(words);
    int at = random.nextInt(text.length());
    return switch (random.nextInt(10)) {
      case 0 -> text.substring(0, at);
      case 1 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
      case 2 -> text.substring(0, at) + any(ODD_VALUES) + text.substring(at);
      case 3, 4, 5 ->
          text.substring(0, word.start()) + any(words).group() + text.substring(word.end());
      default -> text.substring(0, word.start()) + any(ODD_VALUES) + text.substring(word.end());
    };
  }

  private void attempt(String input, Supplier<ModelFile> file) {
    Model model;
    try {
      model = file.get().model();
    } catch (ModelException e) {
      assertThat(e.getMessage())
          .as(input)
          .isNotBlank()
          .doesNotContain("Exception", "jackson", "Feature");
      return;
    } catch (RuntimeException e) {
      throw new AssertionError(input, e);
    }
    assertThat(ModelFile.of(model).model()).as(input).isEqualTo(model);
    accepted++;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src/test/resources/format-1",
        "src/test/resources/format-2",
        "src/test/resources/format-2-time",
        "src/test/resources/format-3",
        "src/test/resources/format-3-play",
        "src/test/resources/format-3-reserves",
        "configs/spreadsheet"
      })
  void mutatedFiles(Path sample, @TempDir Path folder) throws IOException {
    mutateFiles(sample, folder, RUNS);
  }

  /** These take ten times as long to read. */
  @Test
  void mutatedTablesOfACompany(@TempDir Path folder) throws IOException {
    mutateFiles(Path.of("src/test/resources/format-3-tables"), folder, RUNS / 4);
  }

  private void mutateFiles(Path sample, Path folder, int runs) throws IOException {
    List<Path> originals;
    try (Stream<Path> files = Files.list(sample)) {
      originals = files.filter(file -> !file.toString().endsWith(".xlsx")).sorted().toList();
    }
    for (Path original : originals) {
      Files.copy(original, folder.resolve(original.getFileName()));
    }
    for (int run = 0; run < runs; run++) {
      Path original = random.nextBoolean() ? sample.resolve("model.json") : any(originals);
      String text = Files.readString(original, ISO_8859_1);
      String mutated = random.nextBoolean() ? mutate(text) : mutate(mutate(text));
      Path copy = Files.writeString(folder.resolve(original.getFileName()), mutated, ISO_8859_1);
      attempt(mutated, () -> ModelFile.read(copy.toString().endsWith(".json") ? copy : user(copy)));
      Files.writeString(copy, text, ISO_8859_1);
    }
    assertThat(accepted).isBetween(runs / 50, runs / 2);
  }

  /** The model file that names a table. */
  private static Path user(Path table) {
    Path tables = table.resolveSibling("tables.json");
    boolean isListed = Files.exists(tables) && !table.endsWith("observed.csv");
    return isListed ? tables : table.resolveSibling("model.json");
  }

  @Test
  void mutatedChangesOfProducts() {
    mutateChanges(
        ModelFile.read(ModelSamples.PRODUCT_TABLES),
        List.of(
            "firms.Welder.inputs.tube",
            "firms.*.byproducts.scrap",
            "firms.Plant.uses.Line 1",
            "firms.Mill.uses.*",
            "links.*.product",
            "markets.Town.product",
            "recipes.bike:wheel.units",
            "recipes[0].input",
            "resources.Port, north.capacity"));
  }

  @Test
  void mutatedChangesOfTime() {
    mutateChanges(
        ModelFile.read(ModelSamples.TIME_TABLES),
        List.of(
            "firms.*.leadTime",
            "links.Wheels->Plant.leadTime.max",
            "inventories.Plant.units",
            "inventories.Plant/*.input",
            "inventories.Plant/battery.firm",
            "inventories.*.premium",
            "markets.Riders.demand.waitingCost",
            "disruptions.*.notice",
            "disruptions.fire.expectedDuration",
            "disruptions.fire.effects.0.inventory",
            "scenarios.jam.effects.0.delay",
            "simulation.horizon",
            "units.time"));
  }

  @Test
  void mutatedChangesOfTerms() {
    mutateChanges(
        ModelFile.read(ModelSamples.TERMS),
        List.of(
            "firms.Far.capacity.1",
            "firms.*.site",
            "firms.Near.cost.linear",
            "markets.Station.demand.quantity.mean.0",
            "links.*.share",
            "links.Far->Depot.spoilage",
            "inventories.*.policy.type",
            "inventories.Kiosk.policy.min",
            "inventories.Depot.limit",
            "disruptions.tariff.effects.0.duty"));
  }

  @Test
  void mutatedChangesOfReserves() {
    mutateChanges(
        ModelFile.read(ModelSamples.RESERVES),
        List.of(
            "reserves.*.holder",
            "reserves.shelf.inventoryOf",
            "reserves.standby.uses.Budget",
            "reserves.leased.held",
            "reserves.standby.cost.linear",
            "owners.Shop.risk.tailWeight",
            "owners.Shop.belief"));
  }

  @Test
  void mutatedChanges() {
    mutateChanges(
        ModelFile.read(ModelSamples.EVERY_FIELD),
        List.of(
            "firms.M.1.robust.rivals.M2",
            "firms.*.cost.linear.min",
            "firms[1].cost.rivals.*",
            "links.M.1->R1:air.tags.0",
            "links.*.from",
            "markets.K4.demand.quantity.values.file",
            "markets.K3.demand.scale.weights.1",
            "markets.K1.demand.cross.K2",
            "simulation.seed",
            "disruptions.*.effects.0.targets.0",
            "scenarios.strike.effects[1].demand",
            "design.owner"));
  }

  private void mutateChanges(ModelFile file, List<String> paths) {
    for (int run = 0; run < RUNS; run++) {
      String whole = any(paths);
      int at = random.nextInt(whole.length());
      String path =
          switch (random.nextInt(3)) {
            case 0 ->
                whole.substring(
                    0, whole.indexOf('.', at) < 0 ? whole.length() : whole.indexOf('.', at));
            case 1 ->
                whole.substring(0, at) + any(ODD_VALUES) + whole.substring(at + random.nextInt(2));
            default -> whole;
          };
      String value = any(ODD_VALUES);
      attempt(path + "=" + value, () -> file.with(path, value));
    }
    assertThat(accepted).isBetween(RUNS / 50, RUNS / 2);
  }
}
