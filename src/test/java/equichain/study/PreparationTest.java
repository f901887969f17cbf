package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.Cases;
import equichain.Cli;
import equichain.LinearPeers;
import equichain.TwoStagePlanner;
import equichain.economy.scenario.Attitude;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.Hazard;
import equichain.economy.scenario.ReserveGame;
import equichain.equilibrium.ReserveSolver;
import equichain.equilibrium.Solver;
import equichain.io.ModelFile;
import equichain.model.Cost;
import equichain.model.Model;
import equichain.model.Owner;
import equichain.model.RandomStreams;
import equichain.model.Reserve;
import equichain.model.Risk;
import equichain.simulation.ReserveTalks;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class PreparationTest {
  private static final JsonNode EXPECTED =
      Cli.JSON.readTree(Path.of("src/test/resources/cases/expected-3.json"));

  private static List<Preparation> byBothEngines(String name) {
    List<Preparation> both =
        List.of(Preparation.bySolver(Cases.model(name)), Preparation.byAgents(Cases.model(name)));
    assertThat(both).extracting(Preparation::verdict).containsOnly(Check.Verdict.MATCH);
    return both;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"reserve-neutral", "standby", "reserve-variance", "reserve-supplier", "farmer"})
  void bothEnginesFindTheKnownReservesAndProfits(String name) {
    JsonNode expected = EXPECTED.get(name);
    for (Preparation found : byBothEngines(name)) {
      for (Preparation.Holding reserve : found.reserves()) {
        double units = expected.get("reserves").get(reserve.id()).asDouble();
        assertThat(reserve.units()).isCloseTo(units, within(1e-5 * Math.max(1, units)));
      }
      double surplus = expected.get("expectedSurplus").asDouble();
      assertThat(found.prospect().expectedSurplus()).isCloseTo(surplus, within(1e-5 * surplus));
      Preparation.Stance holder = found.holders().get(0);
      for (int s = 0; s < found.scenarios().size(); s++) {
        assertThat(holder.profits().get(s))
            .isCloseTo(
                expected
                    .get("profits")
                    .get(holder.id())
                    .get(found.scenarios().get(s).id())
                    .asDouble(),
                within(1e-5 * surplus));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reserve-stock", "reserve-stock-cvar", "reserve-mix"})
  void bothEnginesFindTheKnownReservesInTime(String name) {
    JsonNode expected = EXPECTED.get(name);
    for (Preparation found : byBothEngines(name)) {
      found
          .reserves()
          .forEach(
              reserve ->
                  assertThat(reserve.units())
                      .isCloseTo(
                          expected.get("reserves").get(reserve.id()).asDouble(),
                          withinPercentage(1)));
      assertThat(found.prospect().burden())
          .isCloseTo(expected.get("burden").asDouble(), withinPercentage(1));
    }
  }

  @Test
  void anAverseBuyerIsComparedWithNoReservesAndWithNeutralOnes() {
    Preparation found = Preparation.bySolver(Cases.model("standby"));
    assertThat(found.prospect().burden()).isCloseTo(480, within(0.01));
    assertThat(found.withNeutralHolders().burden()).isCloseTo(420, within(0.01));
    assertThat(found.withNone().burden()).isCloseTo(540, within(0.01));
  }

  @Test
  void randomStartsFindBothStableEquilibriaAndNotTheOneBetween() {
    List<Double> units =
        ReserveStarts.explore(Cases.model("three-equilibria"), 12).equilibria().stream()
            .map(one -> one.units().get(0))
            .sorted()
            .toList();
    assertThat(units).hasSize(2);
    assertThat(units.get(0)).isCloseTo(0.1282577, within(1e-5));
    assertThat(units.get(1)).isCloseTo(0.1616327, within(1e-5));
  }

  @Test
  void aHolderWithTheWrongWeightsIsAMismatch() {
    ReserveGame game = new ReserveGame(Cases.model("standby"));
    List<ReserveGame.Holder> averse = game.holders();
    game.replace(
        List.of(
            new ReserveGame.Holder(
                averse.get(0).owner(), Attitude.NEUTRAL, averse.get(0).probabilities())));
    Choice planted = new ReserveTalks(game, new RandomStreams(1, 0)).negotiate(new double[1]);
    assertThat(Preparer.verdict(game, planted, planted)).isEqualTo(Check.Verdict.MATCH);
    game.replace(averse);
    assertThat(Preparer.verdict(game, planted, planted)).isEqualTo(Check.Verdict.MISMATCH);
  }

  @Test
  void aChainInTimeReachesTheTwoStageOptimum() {
    Model model = TwoStagePlanner.chain(6, 2);
    Preparation found = Preparation.bySolver(model);
    assertThat(found.prospect().burden())
        .isLessThan(found.withNone().burden())
        .isCloseTo(LinearPeers.optimum(TwoStagePlanner.forGlop(model)), withinPercentage(1e-4));
  }

  @Test
  void aSiteWithSeveralProductsIsOneTargetOfAStream() {
    Model model =
        Cases.parse(
            """
        {"format": 3, "firms": [{"id": "Site", "product": "a"}, {"id": "Site", "product": "b"}],
         "markets": [{"id": "Town", "product": "a", "demand": {"type": "fixed", "quantity": 1, "maxPrice": 2}}],
         "links": [{"from": "Site", "to": "Town"}], "reserves": [{"id": "all", "inventoryOf": "*", "cost": 1}],
         "disruptions": [{"id": "fire", "rate": 0.01, "duration": 1, "each": true,
                          "effects": [{"targets": ["Site"], "capacity": 0}]}]}
        """);
    assertThat(new ReserveGame(model).hazards)
        .extracting(Hazard::id)
        .containsExactly("fire at Site");
  }

  private static ReserveGame withHeapOf(long bytesAnActivity, Model model) {
    return new ReserveGame(
        model, (owner, hazard) -> hazard.odds(), bytesAnActivity * new ReserveGame(model).size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"farmer", "reserve-stock-cvar", "reserve-mix"})
  void scenariosThatAreNotKeptGiveTheSameReserves(String name) {
    ReserveGame tight = withHeapOf(500, Cases.model(name));
    Choice found = new ReserveSolver(tight, digits -> {}).solve();
    assertThat(tight.keepsCases()).isFalse();
    assertThat(found.settled()).isTrue();
    assertThat(found.units())
        .isEqualTo(
            new ReserveSolver(new ReserveGame(Cases.model(name)), digits -> {}).solve().units());
  }

  @Test
  void whatDoesNotFitTheHeapIsRefusedWithTheMend() {
    Model model = Cases.model("reserve-stock");
    assertThatThrownBy(() -> withHeapOf(1, model))
        .hasMessageContaining("set simulation.mostScenarios to 1 ");
    assertThatThrownBy(() -> withHeapOf(500, model).cases())
        .hasMessageContaining("let the solver choose");
  }

  @Test
  void theStoredSampleOfFormat3OpensWhole() {
    Model model =
        ModelFile.read(Path.of("src/test/resources/format-3-reserves/model.json")).model();
    assertThat(model.reserves().get(0))
        .isEqualTo(
            Reserve.ofCapacity("standby", "Near")
                .cost(Cost.of(2, 0.01))
                .holder("Shop")
                .limit(80)
                .uses(Map.of("Budget", 2.0))
                .build());
    assertThat(model.reserves().get(1))
        .isEqualTo(Reserve.ofInventory("shelf", "Shop").carryingRate(0.005).build());
    assertThat(model.reserves().get(2).held()).isEqualTo(10);
    assertThat(model.owners())
        .containsExactly(
            Owner.builder("Shop").risk(new Risk.Cvar(0.9, 0.5)).belief(2).memory(50.0).build());
    assertThat(model.simulation().reservesEvery()).isEqualTo(13);
    assertThat(Preparation.bySolver(model).verdict()).isEqualTo(Check.Verdict.MATCH);
  }

  @Test
  void openReservesAreNeverLeftOutInSilence() {
    assertThatThrownBy(() -> Solver.solve(Cases.model("standby")))
        .hasMessageContaining("Preparation.bySolver");
  }

  @Test
  void aHoldersAttitudeIsNotCalledIdle() {
    assertThat(Cases.model("reserve-neutral", "firms.Shop.risk.attitude", "worst-case").warnings())
        .isEmpty();
  }

  @Test
  void aFreeReserveAndOneWithNothingToPrepareForAreWarnedOf() {
    assertThat(
            Cases.model("reserve-neutral", "reserves.standby.cost.linear", "0")
                .warnings()
                .toString())
        .contains("costs nothing and has no limit");
    assertThat(
            Cases.model("reserve-neutral").toBuilder()
                .scenarios(List.of())
                .build()
                .warnings()
                .toString())
        .contains("nothing to prepare for");
  }
}
