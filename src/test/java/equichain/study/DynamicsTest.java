package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomModels;
import equichain.equilibrium.Monotonicity;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.model.Settings.Order;
import equichain.model.Settings.Rule;
import equichain.simulation.Episode;
import equichain.simulation.Episode.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicsTest {
  private static RunResult oligopoly(int count, Settings.Builder settings) {
    List<Firm> firms =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    Firm.builder("F" + i)
                        .conduct(Firm.Conduct.COURNOT)
                        .cost(Cost.of(10, 0))
                        .build())
            .toList();
    return Run.of(
            Model.builder()
                .firms(firms)
                .markets(List.of(Market.builder("K", Demand.linear(100, 1)).build()))
                .links(firms.stream().map(firm -> Link.builder(firm.id(), "K").build()).toList())
                .simulation(settings.build())
                .build())
        .execute();
  }

  private static Settings.Builder myopic() {
    return Settings.builder().rule(Rule.MYOPIC);
  }

  private static void assertCournot(int count, RunResult result) {
    assertThat(result.checks()).extracting(Check::verdict).containsExactly(Check.Verdict.MATCH);
    assertThat(result.opening().firms())
        .isNotEmpty()
        .allSatisfy(
            firm -> assertThat(firm.throughput()).isCloseTo(90.0 / (count + 1), within(1e-4)));
  }

  private static Episode opening(String name, String... changes) {
    return Run.of(Cases.model(name, changes)).execute().openingEpisode();
  }

  @Test
  void aMyopicDuopolySettlesAtHalfARound() {
    RunResult result = oligopoly(2, myopic());
    assertCournot(2, result);
    assertThat(result.openingEpisode().rate()).isCloseTo(0.5, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 20})
  void moreMyopicFirmsCycle(int count) {
    RunResult result = oligopoly(count, myopic());
    assertThat(result.openingEpisode().status()).isEqualTo(Status.CYCLE);
    assertThat(result.openingEpisode().cycleLength()).isEqualTo(2);
    assertThat(result.checks()).extracting(Check::verdict).containsExactly(Check.Verdict.UNSETTLED);
    assertThat(result.isSound()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7, 20})
  void anyNumberSettlesInSequenceOrUnderBestResponse(int count) {
    assertCournot(count, oligopoly(count, myopic().order(Order.SEQUENTIAL)));
    assertCournot(count, oligopoly(count, myopic().order(Order.RANDOM)));
    for (Order order : Order.values()) {
      assertCournot(count, oligopoly(count, Settings.builder().order(order)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7, 20})
  void aStepSettlesJustBelowItsBound(int count) {
    double bound = 4.0 / (count + 1);
    RunResult below = oligopoly(count, myopic().step(0.995 * bound));
    assertCournot(count, below);
    assertThat(below.openingEpisode().rate()).isCloseTo(0.99, within(1e-3));

    assertThat(oligopoly(count, myopic().step(1.005 * bound)).openingEpisode().cycleLength())
        .isEqualTo(2);
  }

  @Test
  void aSlowlyDampedSwingIsNoCycle() {
    assertThat(oligopoly(3, myopic().step(1 - 1e-7).maxRounds(3000)).openingEpisode().status())
        .isEqualTo(Status.UNSETTLED);
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, SETTLED",
    "0.8, SETTLED",
    "0.99, SETTLED",
    "1, CYCLE",
    "1.01, CYCLE",
    "3, CYCLE"
  })
  void theCobwebSettlesJustWhenSupplyRespondsLessThanDemand(double supplySlope, Status status) {
    String quadratic = String.valueOf(0.5 / supplySlope);
    Episode episode = opening("cobweb", "firms.Farm.cost.quadratic", quadratic);
    assertThat(episode.status()).isEqualTo(status);
    if (status == Status.SETTLED) {
      assertThat(episode.rate()).isCloseTo(supplySlope, within(1e-4));
    }
    assertThat(
            opening(
                    "cobweb",
                    "firms.Farm.cost.quadratic",
                    quadratic,
                    "simulation.rule",
                    "best-response")
                .status())
        .isEqualTo(Status.SETTLED);
  }

  @Test
  void anUnboundedReplyDiverges() {
    RunResult result =
        Run.of(Cases.model("cobweb", "firms.Farm.cost.quadratic", "0", "simulation.periods", "5"))
            .execute();
    assertThat(result.openingEpisode().status()).isEqualTo(Status.DIVERGED);
    assertThat(result.service()).isNull();
  }

  @Test
  void fictitiousPlayRepliesToTheAverage() {
    // Three firms sell 45, then 0, and then the reply to their average of 22.5, which is 22.5.
    RunResult three = oligopoly(3, Settings.builder().rule(Rule.FICTITIOUS_PLAY));
    assertCournot(3, three);
    assertThat(three.openingEpisode().rounds()).isEqualTo(3);
    assertCournot(6, oligopoly(6, Settings.builder().rule(Rule.FICTITIOUS_PLAY)));
    // Differences between the firms fade only as the square root of the rounds.
    RunResult inTurn =
        oligopoly(
            6,
            Settings.builder().rule(Rule.FICTITIOUS_PLAY).order(Order.SEQUENTIAL).maxRounds(400));
    RunResult longer =
        oligopoly(
            6,
            Settings.builder().rule(Rule.FICTITIOUS_PLAY).order(Order.SEQUENTIAL).maxRounds(1600));
    assertThat(longer.openingEpisode().status()).isEqualTo(Status.UNSETTLED);
    assertThat(longer.checks().get(0).distance() / inTurn.checks().get(0).distance())
        .isCloseTo(0.5, within(0.02));
    assertThat(
            opening(
                    "cobweb",
                    "firms.Farm.cost.quadratic",
                    "0.2",
                    "simulation.rule",
                    "fictitious-play")
                .status())
        .isEqualTo(Status.SETTLED);
  }

  @Test
  void myopicPlaySettlesOnNonlinearCournotFirmsInSequence() {
    RunResult result =
        Run.of(
                Cases.model(
                    "five-firms", "simulation.rule", "myopic", "simulation.order", "sequential"))
            .execute();
    Cases.assertMatches(
        Cases.EXPECTED.get("five-firms").get("flows"), id -> result.opening().link(id).flow());
  }

  @ParameterizedTest
  @ValueSource(strings = {"myopic", "fictitious-play"})
  void replyRulesAreRefusedWhereTheyAreNotDefined(String rule) {
    assertThatThrownBy(() -> opening("three-tier", "simulation.rule", rule))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("R1 resells");
    assertThatThrownBy(
            () ->
                opening(
                    "cobweb",
                    "simulation.rule",
                    rule,
                    "markets.K.demand",
                    "{\"type\":\"fixed\",\"quantity\":5,\"maxPrice\":50}"))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("K is fixed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"simultaneous", "sequential", "random"})
  void gradientSettlesWithASmallStepAndSaysSoWhenALargeOneFails(String order) {
    for (String step : List.of("0.05", "null")) {
      RunResult small =
          Run.of(
                  Cases.model(
                      "three-tier",
                      "simulation.rule",
                      "gradient",
                      "simulation.order",
                      order,
                      "simulation.step",
                      step))
              .execute();
      assertThat(small.checks()).extracting(Check::verdict).containsExactly(Check.Verdict.MATCH);
      Cases.assertMatches(
          Cases.EXPECTED.get("three-tier").get("flows"), id -> small.opening().link(id).flow());
    }
    RunResult large =
        Run.of(
                Cases.model(
                    "three-tier",
                    "simulation.rule",
                    "gradient",
                    "simulation.order",
                    order,
                    "simulation.step",
                    "2"))
            .execute();
    assertThat(large.openingEpisode().status()).isNotEqualTo(Status.SETTLED);
    assertThat(large.isSound()).isFalse();
  }

  @Test
  void aGradientStepIsInTheModelsUnits() {
    RunResult result =
        Run.of(
                Cases.model(
                    "cobweb",
                    "simulation.rule",
                    "gradient",
                    "simulation.step",
                    "0.03",
                    "simulation.maxRounds",
                    "1"))
            .execute();
    assertThat(result.opening().market("K").price()).isCloseTo(3, within(1e-12));
  }

  @Test
  void plainBestResponseFollowsItsDefinition() {
    // The market orders 50 at a price of 50 and the farm offers nothing, so the link has 25 at 25.
    // Then the farm offers (25 + 25 - 10) / 2.25, and the market orders 50 again.
    RunResult result =
        Run.of(
                Cases.model(
                    "cobweb", "simulation", "{\"inertia\":1,\"relaxation\":1,\"maxRounds\":2}"))
            .execute();
    assertThat(result.opening().market("K").delivered())
        .isCloseTo((40 / 2.25 + 50) / 2, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void purelyLinearNetworksWithFixedDemandSettleQuickly(int seed) {
    RunResult result =
        Run.of(
                RandomModels.linear(Generator.of(List.of(4, 5, 6), 8).seed(seed).outages(10))
                    .toBuilder()
                    .simulation(Settings.builder().periods(100).maxRounds(4000).build())
                    .build())
            .execute();
    assertThat(result.checks()).extracting(Check::verdict).containsOnly(Check.Verdict.MATCH);
  }

  @Test
  void aFixedInertiaIsHeld() {
    assertThat(opening("three-tier", "simulation.inertia", "5").status()).isEqualTo(Status.SETTLED);
    assertThat(opening("three-tier", "simulation.inertia", "500").rounds())
        .isGreaterThan(10 * opening("three-tier").rounds());
  }

  @Test
  void randomStartsFindBothCorners() {
    Starts starts = Starts.explore(Cases.model("rivals"), 40);
    assertThat(starts.unsettled()).isZero();
    assertThat(starts.equilibria())
        .extracting(
            reached ->
                Math.round(100 * reached.outcome().firm("A").throughput())
                    + ","
                    + Math.round(100 * reached.outcome().firm("B").throughput()))
        .containsExactlyInAnyOrder("3333,0", "0,3333");
    assertThat(starts.equilibria())
        .extracting(reached -> reached.check().verdict())
        .isNotEmpty()
        .isSubsetOf(Check.Verdict.MATCH, Check.Verdict.OTHER_EQUILIBRIUM);
    assertThat(starts.equilibria().stream().mapToDouble(Starts.Reached::share).sum())
        .isCloseTo(1, within(1e-12));
    assertThat(Starts.explore(Cases.model("three-tier"), 10).equilibria()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "6, 6, NOT_MONOTONE",
    "2, 2, MONOTONE",
    "2.01, 2, NOT_MONOTONE",
    "50, -50, MONOTONE",
    "3.9, 0, MONOTONE"
  })
  void monotonicityIsThatOfTheSymmetricPart(
      String one, String other, Monotonicity.Verdict verdict) {
    assertThat(
            Monotonicity.of(
                    Cases.model(
                        "rivals", "firms.A.cost.rivals.B", one, "firms.B.cost.rivals.A", other))
                .verdict())
        .isEqualTo(verdict);
  }

  @Test
  void monotonicityHeedsDemandToo() {
    assertThat(Monotonicity.of(Cases.model("three-tier")).verdict())
        .isEqualTo(Monotonicity.Verdict.MONOTONE);
    assertThat(
            Monotonicity.of(Cases.model("three-tier", "markets.K1.demand.cross.K2", "-3"))
                .verdict())
        .isEqualTo(Monotonicity.Verdict.NOT_MONOTONE);
    assertThat(Monotonicity.of(Cases.model("five-firms")).verdict())
        .isEqualTo(Monotonicity.Verdict.UNKNOWN);
  }

  @Test
  void overshootIsTheFirstSwingOfTheCobweb() {
    // Demand falls by a tenth while supply stays at 40: the price drops from 60 past its new level.
    RunResult result =
        Run.of(
                Cases.model(
                    "cobweb",
                    "simulation.periods",
                    "2",
                    "disruptions",
                    "[{\"id\":\"slump\",\"at\":1,\"effects\":[{\"targets\":[\"K\"],\"demand\":0.9}]}]"))
            .execute();
    Episode.Overshoot overshoot = result.episodes().get(1).overshoot();
    assertThat(overshoot.newPrice()).isCloseTo(98 / 1.7, within(1e-5));
    assertThat(overshoot.amount()).isCloseTo(98 / 1.7 - 50 / 0.9, within(1e-5));
  }

  @Test
  void theTraceHasEveryRoundOfAShortRunAndThinsALongOne() {
    List<TracePoint> points = new ArrayList<>();
    RunResult result = Run.of(Cases.model("three-tier")).onRound(points::add).execute();
    assertThat(points)
        .extracting(TracePoint::round)
        .isEqualTo(IntStream.rangeClosed(1, result.openingEpisode().rounds()).boxed().toList());
    assertThat(points.get(0).distance()).isGreaterThan(0.01);
    assertThat(points.get(points.size() - 1).distance())
        .isEqualTo(result.checks().get(0).distance());
    points.clear();
    Run.of(Cases.model("three-tier", "simulation.rule", "gradient", "simulation.step", "1e-5"))
        .onRound(points::add)
        .execute();
    assertThat(points)
        .hasSizeBetween(1000, 6000)
        .last()
        .extracting(TracePoint::round)
        .isEqualTo(20_000);
  }
}
