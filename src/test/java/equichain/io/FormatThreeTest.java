package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.FirmPlay;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.OrderPolicy;
import equichain.model.RandomValue;
import equichain.model.Resource;
import equichain.model.Risk;
import equichain.model.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored files of format 3 keep their meaning. PreparationTest has that of the reserves. */
class FormatThreeTest {
  private final Model model = ModelFile.read(ModelSamples.TERMS).model();

  private static Model stored(String file) {
    return ModelFile.read(Path.of("src/test/resources", file)).model();
  }

  private static RandomValue byPeriod(Double... values) {
    return RandomValue.of(0).withMeans(List.of(values));
  }

  @Test
  void firmsAndResources() {
    assertThat(model.firms())
        .startsWith(
            Firm.builder("Far").price(40.0).capacities(List.of(150.0, 120.0)).site("Works").build(),
            Firm.builder("Near").cost(Cost.of(byPeriod(50.0, 52.0, 54.0, 56.0), 0)).build(),
            Firm.builder("Depot").fixedCost(75).build());
    assertThat(model.firms().get(3).risk()).isEqualTo(new Risk.WorstCase(0.9, 0.25));
    assertThat(model.resources())
        .containsExactly(
            Resource.builder("Dock").capacities(List.of(200.0, 180.0)).site("Works").build());
  }

  @Test
  void markets() {
    assertThat(model.markets()).extracting(Market::site).containsExactly("Centre", null, null);
    assertThat(model.markets().stream().map(Market::demand).map(Demand::level))
        .containsExactly(
            byPeriod(80.0, 80.0, 120.0, 100.0),
            new RandomValue.Poisson(1).withMeans(List.of(6.0, 9.0)),
            new RandomValue.Poisson(2));
  }

  @Test
  void linksAndEffects() {
    assertThat(model.links())
        .startsWith(
            Link.builder("Far", "Depot")
                .leadTime(2)
                .orderDelay(1)
                .duty(0.05)
                .share(70.0)
                .spoilage(0.02)
                .uses(Map.of("Dock", 1.0))
                .build(),
            Link.builder("Near", "Depot")
                .price(60.0)
                .share(30.0)
                .capacities(List.of(90.0, 60.0))
                .build());
    assertThat(model.effects())
        .startsWith(Effect.on("Far->Depot").withDuty(0.2).withSurcharge(1.5));
  }

  @Test
  void inventoriesAndTheirPolicies() {
    assertThat(model.inventories())
        .extracting(Inventory::policy)
        .containsExactly(
            new OrderPolicy.BaseStock(90.0, null, 0, 0),
            new OrderPolicy.BaseStock(null, 5, 10, 3),
            new OrderPolicy.Anchoring(0.36, 0.26, 0.34, 2, 1),
            new OrderPolicy.MinMax(4, 20, 4, 6));
    assertThat(model.inventories().get(1))
        .extracting(Inventory::carryingRate, Inventory::spoilage, Inventory::limit)
        .containsExactly(0.004, 0.01, 400.0);
    assertThat(model.simulation())
        .isEqualTo(
            Settings.builder().periods(8).engine(Settings.Engine.POLICIES).replanEvery(2).build());
  }

  @Test
  void waysOfPlay() {
    Model players = ModelFile.read(ModelSamples.PLAY).model();
    assertThat(players.firms())
        .extracting(Firm::play)
        .containsExactly(
            new FirmPlay(null, null, null, 2, 0.3, 0.05, 0.5),
            new FirmPlay(Settings.Rule.TATONNEMENT, 0.1, 2.0, 0, 1, 0, 1));
    assertThat(players.simulation())
        .isEqualTo(
            Settings.builder()
                .rule(Settings.Rule.TATONNEMENT)
                .startValues(Map.of("Late", 20.0, "K", 70.0))
                .nudge(0.01)
                .build());
  }

  @Test
  void aCompanysOwnTables() {
    assertThat(stored("format-3-tables/model.json"))
        .isEqualTo(stored("format-3-tables/as-read.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-3", "format-3-play", "format-3-reserves"})
  void aWorkbookHoldsWhatItsJsonDoes(String sample) {
    assertThat(stored(sample + "/model.xlsx")).isEqualTo(stored(sample + "/model.json"));
  }
}
