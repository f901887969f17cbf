package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.DesignCosts;
import equichain.model.DesignProblem;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Risk;
import equichain.model.Robust;
import equichain.model.Scenario;
import equichain.model.Settings;
import equichain.model.Stock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of format 1 keep their meaning, and what is written reads back the same. */
class StoredFormatTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private final Model model = ModelFile.read(ModelSamples.EVERY_FIELD).model();

  @Test
  void firmsKeepTheirMeaning() {
    assertThat(model.firms())
        .containsExactly(
            Firm.builder("M.1")
                .role(Firm.Role.MANUFACTURER)
                .cost(
                    Cost.of(new RandomValue.Uniform(1, 3), 0.5)
                        .withPower(0.1, 1.5)
                        .withRivals(Map.of("M2", 0.25)))
                .capacity(50)
                .risk(new Risk.MeanVariance(0.2))
                .robust(new Robust(2, Map.of("M2", 5.0)))
                .owner("Group")
                .tags(List.of("north", "plant"))
                .design(new DesignCosts(10, 0.3, null))
                .build(),
            Firm.builder("M2")
                .role(Firm.Role.SUPPLIER)
                .cost(Cost.of(new RandomValue.LogNormal(4, 1), 0).withRivals(Map.of("M.1", 0.1)))
                .capacity(60)
                .risk(new Risk.Cvar(0.9))
                .robust(new Robust(1, Map.of("M.1", 1.5)))
                .build(),
            Firm.builder("R1")
                .role(Firm.Role.RETAILER)
                .cost(Cost.of(new RandomValue.Triangular(1, 2, 5), 0))
                .risk(new Risk.WorstCase(0.99))
                .conduct(Firm.Conduct.COURNOT)
                .owner("Group")
                .stock(new Stock(20, 2, 0.05))
                .design(new DesignCosts(0, null, 0.07))
                .build(),
            Firm.builder("R2").role(Firm.Role.DISTRIBUTOR).build());
  }

  @Test
  void marketsKeepTheirMeaning() {
    assertThat(model.markets().stream().map(Market::demand))
        .containsExactly(
            new Demand.Linear(new RandomValue.Normal(100, 5), 2, Map.of("K2", 0.5), UNLIMITED),
            new Demand.InverseLinear(RandomValue.of(80), 0.5, 70),
            new Demand.Isoelastic(
                new RandomValue.Discrete(List.of(400.0, 600.0), List.of(3.0, 1.0)), 1.2, 90),
            new Demand.Fixed(
                new RandomValue.Discrete(List.of(1250.0, 980.0), List.of(2.0, 5.0)), 200));
    assertThat(model.markets().get(0).risk()).isEqualTo(new Risk.Cvar(0.8));
    assertThat(model.markets().get(0).tags()).containsExactly("north");
  }

  @Test
  void linksKeepTheirMeaning() {
    assertThat(model.links())
        .hasSize(8)
        .contains(
            Link.builder("M.1", "R1")
                .mode("air")
                .cost(Cost.of(3, 0.2).withPower(0.01, 3))
                .capacity(15)
                .tags(List.of("north"))
                .design(new DesignCosts(7, null, null))
                .build(),
            Link.builder("M.1", "R1").customId("sea lane").build(),
            Link.builder("R1", "K1").buyerCost(new BuyerCost(1, 0.4)).build());
  }

  @Test
  void disruptionsAndSettingsKeepTheirMeaning() {
    Effect strike = Effect.on("M2", "M.1->R1:air").withCapacity(0.5).withCost(1.2);
    Effect storm =
        new Effect(
            List.of(), "north", new RandomValue.Uniform(0.2, 0.6), null, RandomValue.of(0.9));
    assertThat(model.scenarios())
        .containsExactly(
            new Scenario("strike", 0.1, List.of(strike, Effect.on("K4").withDemand(1.3))));
    assertThat(model.disruptions())
        .containsExactly(
            new Disruption.Scripted(
                "fire", List.of(Effect.on("sea lane").withCapacity(0)), 5, RandomValue.of(10), 4),
            new Disruption.RandomStream(
                "storm", List.of(storm), 0.02, new RandomValue.Exponential(6), true, 0),
            new Disruption.ScenarioDraws("draws", 14, 0));
    assertThat(model.simulation())
        .isEqualTo(
            new Settings(
                9007199254740993L,
                50,
                3,
                500,
                1e-7,
                Settings.Rule.FICTITIOUS_PLAY,
                1.5,
                2.0,
                1.2,
                Settings.Order.SEQUENTIAL,
                Settings.Start.RANDOM));
    assertThat(model.design()).isEqualTo(new DesignProblem.Resilient("Group"));
    assertThat(model.name()).isEqualTo("Every field of format 1");
  }

  @Test
  void tablesKeepTheirMeaning() {
    Model tables = ModelFile.read(ModelSamples.TABLES).model();
    assertThat(tables.firms())
        .containsExactly(
            Firm.builder("A")
                .cost(Cost.of(2.5, 0))
                .failureProbability(0.1)
                .tags(List.of("east", "plant"))
                .build());
    assertThat(tables.markets().get(0).demand())
        .isEqualTo(new Demand.Fixed(new RandomValue.Discrete(List.of(4.0, 6.0)), 1000));
    assertThat(tables.links().get(0).failureProbability()).isEqualTo(0.2);
    assertThat(tables.simulation()).isEqualTo(Settings.DEFAULT);
    assertThat(tables.design()).isEqualTo(new DesignProblem.SingleChain());
  }

  static List<Path> modelFiles() throws IOException {
    try (Stream<Path> configs = Files.walk(Path.of("configs"));
        Stream<Path> cases = Files.list(Path.of("src/test/resources/cases"))) {
      Stream<Path> inTime = cases.filter(file -> file.getFileName().toString().startsWith("time-"));
      return Stream.concat(
              Stream.concat(configs.filter(file -> file.toString().endsWith(".json")), inTime)
                  .sorted(),
              Stream.of(
                  ModelSamples.EVERY_FIELD,
                  ModelSamples.TABLES,
                  ModelSamples.PRODUCTS,
                  ModelSamples.PRODUCT_TABLES,
                  ModelSamples.TIME,
                  ModelSamples.TIME_TABLES,
                  ModelSamples.REMEDIES,
                  ModelSamples.REMEDY_TABLES,
                  ModelSamples.TERMS,
                  ModelSamples.PLAY,
                  ModelSamples.RESERVES))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("modelFiles")
  void whatIsWrittenReadsBackEqual(Path file, @TempDir Path folder) {
    Model original = ModelFile.read(file).model();
    ModelWriter.write(original, folder.resolve("copy.json"));
    assertThat(ModelFile.read(folder.resolve("copy.json")).model()).isEqualTo(original);
    assertThat(ModelFile.of(original).model()).isEqualTo(original);
  }

  @Test
  void theWriterPutsOneItemOnALineAndLeavesOutDefaults() {
    Model small = ModelSamples.small("firms.R1.risk.attitude=neutral", "simulation.seed=1").model();
    assertThat(ModelWriter.toJson(small)).isEqualTo(ModelSamples.SMALL);
  }

  @Test
  void anEmptyListOfDisruptionsDiffersFromNone() {
    Model calm = model.toBuilder().disruptions(List.of()).build();
    assertThat(ModelFile.of(calm).model().effectiveDisruptions()).isEmpty();
  }

  @Test
  void theSpreadsheetExampleRaisesNoWarning() {
    ModelFile example = ModelFile.read(Path.of("configs/spreadsheet/model.json"));
    assertThat(example.warnings()).isEmpty();
    assertThat(example.model().markets().get(2).demand().level().mean()).isEqualTo(1014.0 / 20);
  }
}
