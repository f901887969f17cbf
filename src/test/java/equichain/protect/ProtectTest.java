package equichain.protect;

import static equichain.protect.Towns.FAR;
import static equichain.protect.Towns.NEAR;
import static equichain.protect.Towns.RANDOM;
import static equichain.protect.Towns.ROAD;
import static equichain.protect.Towns.town;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.model.Remedy;
import equichain.model.Settings;
import equichain.stress.Difference;
import equichain.stress.Measure;
import equichain.stress.Stress;
import equichain.stress.StressResult;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtectTest {
  private static final List<Remedy> THREE = List.of(NEAR, FAR, ROAD);

  private static Model timeCase(String name, Remedy... remedies) {
    return ModelFile.read(Path.of("src/test/resources/cases", name + ".json")).model().toBuilder()
        .remedies(List.of(remedies))
        .build();
  }

  /** In the fire's 3 periods, near saves 40 × 25 in each, and far with its road 50 × 20. */
  @ParameterizedTest
  @CsvSource({"49, '', 0", "50, near, 2500", "119, near, 2500", "120, near far road, 4800"})
  void theBestSetAtEachBudgetIsTheOneFoundByHand(double budget, String set, double benefit) {
    ProtectResult result = Protect.of(town(THREE)).budget(budget).execute();
    assertThat(String.join(" ", result.best().remedies())).isEqualTo(set);
    assertThat(result.best().netBenefit().mean()).isCloseTo(benefit, within(1e-4));
    assertThat(result.replications()).isEqualTo(1);
    assertThat(result.search().exact()).isTrue();
    assertThat(result.faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"256, true", "1, false"})
  void remediesThatHelpOnlyTogetherAreFound(int exactUpTo, boolean exact) {
    ProtectResult result = Protect.of(town(List.of(FAR, ROAD))).exactUpTo(exactUpTo).execute();
    assertThat(result.remedies())
        .extracting(one -> one.netBenefit().mean())
        .containsExactly(-300.0, -400.0);
    assertThat(result.best().remedies()).containsExactly("far", "road");
    assertThat(result.best().netBenefit().mean()).isCloseTo(2300, within(1e-4));
    assertThat(result.search().exact()).isEqualTo(exact);
  }

  @Test
  void aRemedyMayNeedAnotherAndTwoMayExcludeEachOther() {
    Remedy small = Remedy.of("small", 10, "firms+={id:'New',cost:{linear:20},capacity:10}");
    Remedy large = Remedy.of("large", 20, "firms+={id:'New',cost:{linear:20},capacity:60}");
    Remedy link = Remedy.of("link", 5, "links+={from:'New',to:'Town'}");
    ProtectResult result = Protect.of(town(List.of(small, large, link))).execute();
    assertThat(result.best().remedies()).containsExactly("large", "link");
    assertThat(result.best().netBenefit().mean()).isCloseTo(3 * 60 * 30 - 250, within(1e-4));
    assertThat(result.remedies()).hasSize(2);
    assertThat(result.protectedModel().firms()).hasSize(4);
  }

  /** The brute force is one plain stress test of all sets, played by the agents. */
  @ParameterizedTest
  @CsvSource({"MEAN", "CVAR"})
  void itEqualsBruteForceAndValuesOnOtherReplications(Objective objective) {
    Remedy dear = Remedy.of("dear", 150, "firms.Near.capacity=100");
    Model model = town(List.of(NEAR, FAR, ROAD, dear), RANDOM);
    ProtectResult result =
        Protect.of(model).objective(objective).level(0.8).budget(200).replications(20).execute();
    double[] searched = bruteForce(model, result.search().seed(), objective);
    int best = 0;
    for (int bits = 0; bits < searched.length; bits++) {
      best = cost(model, bits) <= 200 && searched[bits] > searched[best] + 1e-3 ? bits : best;
    }
    assertThat(result.best().remedies())
        .isEqualTo(Towns.subset(model, best).stream().map(Remedy::id).toList())
        .isNotEmpty();
    assertThat(result.search().seed()).isNotEqualTo(model.simulation().seed());
    assertThat(result.best().benefit(objective).mean())
        .isCloseTo(bruteForce(model, model.simulation().seed(), objective)[best], within(0.01));
  }

  private static double cost(Model model, int bits) {
    return Towns.subset(model, bits).stream().mapToDouble(Remedy::cost).sum();
  }

  private static double[] bruteForce(Model model, long seed, Objective objective) {
    int sets = 1 << model.remedies().size();
    Stress stress =
        Stress.of(Towns.seeded(model, seed)).replications(20).level(0.8).worst(0).withoutSurvival();
    IntStream.range(0, sets)
        .forEach(bits -> stress.against(Towns.with(model, Towns.subset(model, bits))));
    StressResult played = stress.execute();
    return IntStream.range(0, sets)
        .mapToDouble(
            bits -> {
              Difference gain =
                  played.alternatives().get(bits + 1).differences().get(Measure.SURPLUS);
              return (objective == Objective.MEAN ? gain.mean() : gain.cvar())
                  - 10 * cost(model, bits);
            })
        .toArray();
  }

  /** Near saves 1,000 a run on average, and about 2,600 in the worst tenth. */
  @Test
  void theBadTailBuysInsuranceThatTheMeanDoesNot() {
    Model model = town(List.of(Remedy.of("near", 160, "firms.Near.capacity=40")), RANDOM);
    Protect protect = Protect.of(model).replications(100).level(0.9).checkEvery(100);
    assertThat(protect.execute().best().remedies()).isEmpty();
    assertThat(protect.objective(Objective.CVAR).execute().best().remedies())
        .containsExactly("near");
  }

  /** The tail of 19 runs is the worst run alone, which shows no spread at all. */
  @Test
  void aTailOfFewRunsHasNoInterval() {
    ProtectResult result =
        Protect.of(town(List.of(NEAR), RANDOM))
            .replications(19)
            .objective(Objective.CVAR)
            .execute();
    assertThat(result.best().tailBenefit().low()).isNull();
    assertThat(result.best().tailBenefit().high()).isNull();
    assertThat(result.best().netBenefit().low()).isNotNull();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("has no interval"));
  }

  /** Near earns 25 a unit in the shortage, which more capacity than is wanted would end. */
  @Test
  void anOwnerCountsItsOwnProfit() {
    Model model = town(List.of(NEAR, Remedy.of("ample", 50, "firms.Near.capacity=150")));
    assertThat(Protect.of(model).execute().best().remedies()).containsExactly("ample");
    ProtectResult result = Protect.of(model).owner("Near").execute();
    assertThat(result.best().remedies()).containsExactly("near");
    assertThat(result.best().netBenefit().mean()).isCloseTo(2500, within(1e-3));
  }

  @Test
  void aFirmThatIsAddedLeavesTheDisruptionsAndDrawsAsTheyWere() {
    Remedy idle =
        Remedy.of(
            "idle",
            0,
            "firms+={id:'A',cost:{linear:{dist:'uniform',min:60,max:70}},capacity:9,tags:['coast'],failureProbability:0.3}",
            "links+={from:'A',to:'Town'}");
    Model model =
        town(
            List.of(idle),
            RANDOM[0],
            RANDOM[1],
            "firms.Plant.cost.linear={dist:'uniform',min:5,max:15}",
            "disruptions+={id:'storm',rate:0.2,each:true,duration:{dist:'exponential',mean:2},effects:[{tag:'coast',capacity:{dist:'uniform',min:0,max:0.8}}]}");
    ProtectResult result = Protect.of(model).replications(15).execute();
    assertThat(result.loss().sd()).isGreaterThan(1000);
    assertThat(result.remedies().get(0).netBenefit().min()).isZero();
    assertThat(result.remedies().get(0).netBenefit().max()).isZero();
    assertThat(result.best().remedies()).isEmpty();
  }

  @Test
  void goodsThatARemedyPutsOnTheShelfAreNoGift() {
    Remedy free = Remedy.of("free", 0, "inventories.Plant/battery.cover=20");
    assertThat(
            Protect.of(timeCase("time-quiet", free))
                .execute()
                .remedies()
                .get(0)
                .netBenefit()
                .mean())
        .isZero();
    // The 500 bikes that were lost bring their margin of 238, and not their price.
    ProtectResult outage = Protect.of(timeCase("time-outage", free)).execute();
    assertThat(outage.best().netBenefit().mean()).isCloseTo(500 * 238, within(1.0));
    assertThat(outage.engine()).isEqualTo(Settings.Engine.SOLVER);
    assertThat(outage.checks().match()).isPositive();
    assertThat(outage.checks().match() + outage.checks().otherEquilibrium())
        .isEqualTo(outage.checks().made());
  }

  /** Each of 250 units brings 40, whether or not it is replaced before the run ends. */
  @ParameterizedTest
  @CsvSource({"firms.Plant.stock.units=250", "'inventories+={firm:\"Plant\",units:250}'"})
  void goodsThatAreNeverReplacedCountAtTheirCost(String change) {
    Model model = town(List.of(Remedy.of("goods", 0, change)), "simulation.periods=5");
    assertThat(Protect.of(model).execute().best().netBenefit().mean())
        .isCloseTo(10_000, within(0.1));
  }

  @Test
  void holdingCostsCountInQuietTimes() {
    Remedy held = Remedy.of("held", 3, "inventories+={firm:'Plant',units:50,holdingCost:2}");
    Valuation value = Protect.of(town(List.of(held), "disruptions=[]")).execute().remedies().get(0);
    assertThat(value.quietGain()).isCloseTo(-1000, within(1e-6));
    assertThat(value.netBenefit().mean()).isCloseTo(-1030, within(1e-6));
  }

  /** Only in time can the plant heed the warning and build ahead. */
  @Test
  void aRemedyGetsNoCreditForPuttingTheModelInTime() {
    Remedy token = Remedy.of("token", 0, "inventories+={firm:'Far',units:0}");
    ProtectResult result = Protect.of(town(List.of(token), "disruptions.fire.notice=2")).execute();
    assertThat(result.loss().mean()).isCloseTo(12_000 - 40 * 40, within(0.1));
    assertThat(result.remedies().get(0).netBenefit().mean()).isCloseTo(0, within(1e-3));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("in time"));
  }

  /**
   * At its own lower prices more would be wanted, and a gap of the same size would look smaller.
   */
  @Test
  void serviceIsMeasuredAtThePricesOfTheModelWithNoRemedy() {
    Model model =
        town(
            List.of(Remedy.of("dearer", 0, "firms.Plant.cost.linear=20")),
            "markets.Town.demand={type:'linear',intercept:110,slope:1}",
            "disruptions=[]");
    assertThat(Protect.of(model).execute().remedies().get(0).service())
        .isCloseTo(0.9, within(1e-6));
  }

  @Test
  void agentsWithFewRoundsPlayThemselves() {
    ProtectResult result =
        Protect.of(town(List.of(NEAR), "simulation.roundsPerPeriod=50")).execute();
    assertThat(result.engine()).isEqualTo(Settings.Engine.AGENTS);
    assertThat(result.protectedModel().simulation().engine()).isNull();
  }

  /**
   * Half of the line's work moves to the standby, at 11, and half of the port's at no more cost.
   */
  @ParameterizedTest
  @CsvSource({"firms.Plant, 19500", "links.Plant->Town, 20000"})
  void aResourceGetsAStandbyThatDoesNotCloseWithIt(String user, double saved) {
    Model model = town(List.of(), "resources+={id:'Shared'}", user + ".uses=Shared");
    assertThat(Protect.of(model).execute().proposals())
        .filteredOn(one -> one.exposure().equals("Shared"))
        .singleElement()
        .satisfies(one -> assertThat(one.outage().lossAvoided()).isCloseTo(saved, within(0.01)));
  }

  /** For 10 periods, 50 units go through both copies, each of which costs 1 more. */
  @Test
  void usersOfAResourceThatSupplyEachOtherHaveStandbysThatDoToo() {
    Model model =
        town(
            List.of(),
            "resources+={id:'Site'}",
            "firms=[{id:'Plant',cost:{linear:10},uses:'Site'},{id:'Shop',uses:'Site'}]",
            "links=[{from:'Plant',to:'Shop'},{from:'Shop',to:'Town'}]");
    assertThat(Protect.of(model).execute().proposals())
        .filteredOn(one -> one.exposure().equals("Site"))
        .singleElement()
        .satisfies(one -> assertThat(one.outage().lossAvoided()).isCloseTo(19_000, within(0.01)));
  }

  /** As in the fire below, the standby saves 150 × 39. */
  @Test
  void aDisruptionByTagSparesTheStandbysLinks() {
    Model model =
        town(
            List.of(),
            "links.Plant->Town.tags=['coast']",
            "disruptions.fire.effects=[{tag:'coast',capacity:0}]");
    assertThat(Protect.of(model).execute().proposals())
        .filteredOn(one -> one.remedy().id().startsWith("standby"))
        .singleElement()
        .satisfies(one -> assertThat(one.valuation().worth()).isCloseTo(585, within(0.01)));
  }

  /** Stock saves 300 × 40 in the fire, and a standby at 11 saves 150 × 39. */
  @Test
  void withNoRemediesItProposesSomeAndSaysWhatEachIsWorth() {
    ProtectResult result = Protect.of(town(List.of())).execute();
    assertThat(result.best().remedies()).isEmpty();
    assertThat(result.proposals())
        .extracting(
            one -> one.remedy().id(),
            one -> Math.round(one.valuation().worth()),
            one -> Math.round(one.outage().loss()),
            one -> Math.round(one.outage().lossAvoided()))
        .containsExactly(
            tuple("hold 1000 more units at Plant", 1200L, 40_000L, 40_000L),
            tuple("standby for 50 units of Plant", 585L, 40_000L, 19_500L));
  }
}
