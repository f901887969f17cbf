package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.io.ModelFile;
import equichain.model.Cost;
import equichain.model.Model;
import equichain.model.Reserve;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonalReservesTest {
  /** A closure of one period stops what the shop sells a period later, at a margin of 60. */
  private static Model shop(String demand, double cost) {
    return Cases.parse(
        """
            {"format": 3, "firms": [{"id": "Maker", "cost": {"linear": 40}}, {"id": "Shop"}],
             "markets": [{"id": "Town", "demand": {"type": "fixed", "quantity": %s, "maxPrice": 100}}],
             "links": [{"from": "Maker", "to": "Shop", "leadTime": 1}, {"from": "Shop", "to": "Town"}],
             "disruptions": [{"id": "fire", "rate": 0.01, "duration": 1, "effects": [{"targets": ["Maker"], "capacity": 0}]}],
             "reserves": [{"id": "shelf", "inventoryOf": "Shop", "cost": %s}], "simulation": {"periods": 52}}
            """
            .formatted(demand, cost));
  }

  /** The first 100 units save 0.01 × 60 each a period, and the next 100 a quarter of that. */
  @ParameterizedTest
  @CsvSource({"0.1, 200, 20", "0.3, 100, 45", "0.7, 0, 75"})
  void stockIsHeldForThePeakIfThatPaysAtItsOdds(double cost, double units, double burden) {
    Model model = shop("[100, 100, 100, 200]", cost);
    for (Preparation found : List.of(Preparation.bySolver(model), Preparation.byAgents(model))) {
      assertThat(found.verdict()).isEqualTo(Check.Verdict.MATCH);
      assertThat(found.reserves().get(0).units()).isCloseTo(units, within(0.01));
      assertThat(found.prospect().burden()).isCloseTo(burden, within(0.01));
      assertThat(found.prospect().expectedSurplus()).isCloseTo(125 * 60 - burden, within(0.01));
      assertThat(found.withNone().burden()).isCloseTo(75, within(0.01));
    }
  }

  /** What would have cost 50 is replaced at 40, so an outage that the shelf covers is a gain. */
  @Test
  void goodsDrawnInADearSeasonAreReplacedInACheapOne() {
    Model model =
        ModelFile.of(shop("100", 0.1))
            .with("firms.Maker.cost.linear", "[40, 50]")
            .with(
                "inventories",
                "[{\"firm\": \"Maker\", \"units\": 0, \"holdingCost\": 20}, {\"firm\": \"Shop\", \"units\": 0, \"holdingCost\": 20}]")
            .with("disruptions.fire.rate", "0.5")
            .model();
    Preparation found = Preparation.bySolver(model);
    assertThat(found.scenarios())
        .extracting(Preparation.Outcome::loss)
        .usingComparatorForType(new DoubleComparator(0.01), Double.class)
        .containsExactly(0.0, 0.0, -1000.0);
  }

  /** The worst fire stops 12 periods' batteries: two cycles of 680. */
  @Test
  void anAverseHolderCoversItsWorstEvent() {
    Preparation found =
        Preparation.bySolver(
            Cases.model(
                "reserve-stock-cvar",
                "markets.Riders.demand.quantity",
                "[100, 100, 100, 180, 100, 100]"));
    assertThat(found.verdict()).isEqualTo(Check.Verdict.MATCH);
    assertThat(found.reserves().get(0).units()).isCloseTo(1360, within(0.01));
  }

  @Test
  void aConstantListEqualsANumber() {
    Preparation listed = Preparation.bySolver(shop("[100, 100, 100]", 0.3));
    Preparation plain = Preparation.bySolver(shop("100", 0.3));
    assertThat(listed.reserves()).isEqualTo(plain.reserves());
    assertThat(listed.scenarios()).isEqualTo(plain.scenarios());
  }

  /**
   * Each of the first 30 units saves two sales a cycle, one of them built ahead for 10. The next 30
   * save only that 10. The capacity's list is the model's only one.
   */
  @ParameterizedTest
  @CsvSource({"20, 30, 5250", "3, 60, 5820"})
  void capacityThatServesALeanSeasonIsAddedToItsList(double cost, double units, double surplus) {
    Model model =
        Cases.parse(
            """
                {"format": 3, "firms": [{"id": "Maker", "cost": {"linear": 40}, "capacity": [100, 40]}],
                 "markets": [{"id": "Town", "demand": {"type": "fixed", "quantity": 100, "maxPrice": 100}}],
                 "links": [{"from": "Maker", "to": "Town"}], "inventories": [{"firm": "Maker", "units": 0, "holdingCost": 10}],
                 "reserves": [{"id": "shift", "capacityOf": "Maker", "cost": %s}], "simulation": {"periods": 52}}
                """
                .formatted(cost));
    Preparation found = Preparation.bySolver(model);
    assertThat(found.prospect().expectedSurplus()).isCloseTo(surplus, within(0.01));
    assertThat(found.model().firms().get(0).capacities())
        .satisfiesExactly(
            first -> assertThat(first).isCloseTo(100 + units, within(0.01)),
            second -> assertThat(second).isCloseTo(40 + units, within(0.01)));
  }

  @Test
  void eachStartLosesWhatThatClosureIsKnownTo() {
    Model model =
        Cases.model("season").toBuilder()
            .disruptions(
                Cases.model("reserve-stock", "disruptions.fire.duration", "8").disruptions())
            .reserves(List.of(Reserve.ofInventory("dear", "Plant").cost(Cost.of(100, 0)).build()))
            .build();
    Map<String, Double> losses =
        Preparation.bySolver(model).scenarios().stream()
            .collect(Collectors.toMap(Preparation.Outcome::id, Preparation.Outcome::loss));
    assertThat(losses).hasSize(14);
    assertThat(losses.get("fire from 0")).isCloseTo(119_000, within(1.0));
    assertThat(losses.get("fire from 8")).isCloseTo(195_160, within(1.0));
  }
}
