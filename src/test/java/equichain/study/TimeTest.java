package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.economy.Terms;
import equichain.model.Inventory;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.simulation.Impact;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Runs in time whose answers are known. A bike costs 262 to deliver, and earns 238 beyond that. */
class TimeTest {
  private static final double MARGIN = 238;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Played(RunResult result, double[] delivered, double[] onHand) {}

  private static Played play(Model model) {
    List<Double> delivered = new ArrayList<>();
    List<Double> onHand = new ArrayList<>();
    RunResult result =
        Run.of(model)
            .observe(
                new Observer() {
                  @Override
                  public void periodClosed(Simulation simulation, PeriodTotals totals) {
                    delivered.add(totals.delivered());
                    onHand.add(
                        simulation.warehouses() == null
                            ? 0
                            : Arrays.stream(simulation.warehouses().goods().onHand).sum());
                  }
                })
            .execute();
    assertThat(result.checks())
        .extracting(Check::verdict)
        .isNotEmpty()
        .isSubsetOf(Verdict.MATCH, Verdict.OTHER_EQUILIBRIUM);
    return new Played(
        result,
        delivered.stream().mapToDouble(d -> d).toArray(),
        onHand.stream().mapToDouble(d -> d).toArray());
  }

  /** The bicycle chain: five weeks at sea from Cells, and three weeks' batteries at the plant. */
  private static Played bikes(String engine, String disruptions, String... pathsAndValues) {
    return play(
        Cases.file("time-outage", pathsAndValues)
            .with("simulation.engine", engine)
            .with("disruptions", disruptions.replace('\'', '"'))
            .model());
  }

  private static String closure(String id, double at, String more) {
    return "{'id':'"
        + id
        + "','at':"
        + at
        + more
        + ",'effects':[{'targets':['Cells'],'capacity':0}]}";
  }

  static Stream<Arguments> casesAndEngines() {
    return Stream.of(
            "air", "backlog", "backup", "detour", "fire", "hopeful", "notice", "outage", "quiet")
        .flatMap(
            name ->
                Stream.of("agents", "solver").map(engine -> Arguments.of("time-" + name, engine)));
  }

  @ParameterizedTest
  @MethodSource("casesAndEngines")
  void theCasesHaveTheirKnownAnswers(String name, String engine) {
    Played played = play(Cases.model(name, "simulation.engine", engine));
    JsonNode expected = Cases.EXPECTED_2.get(name);
    assertThat(played.result().loss()).isCloseTo(expected.get("loss").asDouble(), within(0.1));
    assertThat(played.delivered())
        .containsExactly(
            expected.get("delivered").valueStream().mapToDouble(JsonNode::asDouble).toArray(),
            within(1e-3));
  }

  @Test
  void aQuietRunStaysAtTheSteadyStateWithNoRounds() {
    List<PeriodTotals> periods = new ArrayList<>();
    Run.of(Cases.model("time-quiet")).onPeriod(periods::add).execute();
    assertThat(periods).extracting(PeriodTotals::rounds).containsOnly(0);
    assertThat(periods)
        .extracting(PeriodTotals::delivered)
        .containsOnly(periods.get(0).delivered());
    assertThat(periods).extracting(period -> period.money().loss()).containsOnly(0.0);
  }

  @Test
  void withNoLeadTimesAndNothingToGainFromStoringTimeChangesNothing() {
    String network =
        "'firms':[{'id':'A','cost':{'linear':10,'quadratic':0.1},'capacity':100,'conduct':'cournot'},{'id':'B','cost':{'linear':14,'quadratic':0.05}}],"
            + "'markets':[{'id':'K','demand':{'type':'linear','intercept':200,'slope':2}}],'links':[{'from':'A','to':'K'},{'from':'B','to':'K'}],"
            + "'disruptions':[{'id':'cut','at':3,'duration':4,'effects':[{'targets':['A'],'capacity':0.1}]}],'simulation':{'periods':12}}";
    Played atOnce = play(Cases.parse("{'format':1," + network));
    Model inTime = Cases.parse("{'format':2,'inventories':[{'firm':'A','units':0}]," + network);
    assertThat(inTime.isInTime()).isTrue();
    Played planned = play(inTime);
    assertThat(planned.delivered()).containsExactly(atOnce.delivered(), within(1e-4));
    assertThat(planned.result().loss())
        .isPositive()
        .isCloseTo(atOnce.result().loss(), within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void whenTheOnlySupplierClosesForGoodTheInventoryIsSold(String engine) {
    Played played = bikes(engine, "[" + closure("gone", 10, "") + "]");
    assertThat(played.delivered()[17]).isCloseTo(100, within(1e-3));
    assertThat(Arrays.stream(played.delivered()).sum()).isCloseTo(100 * (10 + 5 + 3), within(1e-2));
    assertThat(played.onHand()[59]).isCloseTo(0, within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void whenItsCostRisesForGoodTheInventoryEndsAtItsTarget(String engine) {
    Played played =
        bikes(
            engine,
            "[{'id':'dear','at':10,'effects':[{'targets':['Cells'],'cost':1.3333333333333333}]}]");
    assertThat(played.onHand()[59]).isCloseTo(300, within(1e-2));
    assertThat(played.result().loss()).isCloseTo(50 * 100 * 50, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void overlappingClosuresCostAsMuchAsTheirUnion(String engine) {
    Played played =
        bikes(
            engine,
            "["
                + closure("a", 10, ",'duration':5")
                + ","
                + closure("b", 13, ",'duration':6")
                + "]");
    assertThat(played.result().loss()).isCloseTo((9 - 3) * 100 * MARGIN, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aClosureInPeriodZeroMeetsFullPipelines(String engine) {
    Played played = bikes(engine, "[" + closure("a", 0, ",'duration':8") + "]");
    assertThat(played.result().loss()).isCloseTo((8 - 3) * 100 * MARGIN, within(1.0));
    assertThat(
            new double[] {
              played.delivered()[7],
              played.delivered()[8],
              played.delivered()[12],
              played.delivered()[13]
            })
        .containsExactly(new double[] {100, 0, 0, 100}, within(1e-3));
  }

  /** Cells can make 150 a period, and gets 25 of them back in each period of its recovery. */
  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aGradualRecoveryLosesWhatItsPeriodsLack(String engine) {
    Played played = bikes(engine, "[" + closure("a", 10, ",'duration':8,'recovery':6") + "]");
    double lacking = 100 + 75 + 50 + 25;
    assertThat(played.result().loss()).isCloseTo((500 + lacking) * MARGIN, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aLeadTimeIntoTheMarketPutsTheShortageOff(String engine) {
    Played played =
        bikes(
            engine,
            "[" + closure("a", 10, ",'duration':8") + "]",
            "links.Plant->Riders.leadTime",
            "2");
    assertThat(played.result().loss()).isCloseTo(500 * MARGIN, within(1.0));
    assertThat(
            new double[] {
              played.delivered()[19],
              played.delivered()[20],
              played.delivered()[24],
              played.delivered()[25]
            })
        .containsExactly(new double[] {100, 0, 0, 100}, within(1e-3));
  }

  @Test
  void anEventAnswersForAShortageThatBeginsAfterItHasEnded() {
    Impact impact =
        bikes("solver", "[" + closure("a", 10, ",'duration':5") + "]").result().impacts().get(0);
    assertThat(impact.lowestService()).isCloseTo(0, within(1e-6));
    assertThat(impact.timeToRecover()).isEqualTo(10);
  }

  @Test
  void theGradientRuleReachesTheSamePlan() {
    Model model =
        Cases.parse(
            "{'format':2,'firms':[{'id':'A','cost':{'linear':10,'quadratic':0.1},'capacity':100}],"
                + "'markets':[{'id':'K','demand':{'type':'linear','intercept':100,'slope':2}}],'links':[{'from':'A','to':'K','leadTime':1,'cost':{'quadratic':0.05}}],"
                + "'disruptions':[{'id':'cut','at':3,'duration':2,'notice':2,'effects':[{'targets':['A'],'capacity':0.2}]}],'simulation':{'periods':8}}");
    Played usual = play(model);
    Played gradient =
        play(
            model.toBuilder()
                .simulation(model.simulation().toBuilder().rule(Settings.Rule.GRADIENT).build())
                .build());
    assertThat(usual.onHand()[2]).isPositive();
    assertThat(gradient.delivered()).containsExactly(usual.delivered(), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"time-air", "time-backlog", "time-fire", "time-notice", "time-outage"})
  void theGradientRuleFindsTheKnownLossesOfLinearCases(String name) {
    assertThat(play(Cases.model(name, "simulation.rule", "gradient")).result().loss())
        .isCloseTo(Cases.EXPECTED_2.get(name).get("loss").asDouble(), within(0.1));
  }

  /** Each battery that is bought 30% cheaper saves 45, and one that is kept 20 periods costs 40. */
  @ParameterizedTest
  @ValueSource(strings = {"agents", "solver"})
  void aPassingBargainIsBoughtUntilHoldingItWouldCostAsMuch(String engine) {
    Played played =
        bikes(
            engine,
            "[{'id':'sale','at':10,'duration':1,'effects':[{'targets':['Cells'],'cost':0.7}]}]",
            "firms.Cells.capacity",
            "null",
            "firms.Plant.capacity",
            "100",
            "inventories",
            "[{\"firm\":\"Cells\",\"units\":0,\"holdingCost\":2},{\"firm\":\"Plant\",\"input\":\"battery\",\"units\":0,\"holdingCost\":2},{\"firm\":\"Plant\",\"units\":0,\"holdingCost\":2}]");
    assertThat(played.result().loss())
        .isCloseTo(
            -100 * IntStream.rangeClosed(0, 22).map(kept -> 45 - 2 * kept).sum(), within(1.0));
  }

  @Test
  void aPriceRiseThatIsKnownAheadHasAPlanAndAWarningThoughNothingLimitsTheSupplier() {
    Model model =
        Cases.file(
                "time-outage",
                "firms.Cells.capacity",
                "null",
                "simulation.periods",
                "12",
                "disruptions",
                "[{\"id\":\"duty\",\"at\":10,\"notice\":3,\"effects\":[{\"targets\":[\"Cells\"],\"cost\":1.3}]}]")
            .model();
    Played played = play(model);
    assertThat(played.result().service()).isCloseTo(1, within(1e-6));
    assertThat(played.onHand()[9]).isGreaterThan(played.onHand()[0]);
    assertThat(model.warnings())
        .singleElement()
        .asString()
        .contains("disruptions.duty", "stock up", "'Cells'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"myopic", "fictitious-play"})
  void otherRulesRefuseTimeByName(String rule) {
    assertThatThrownBy(() -> Run.of(Cases.model("time-outage", "simulation.rule", rule)).execute())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(rule);
  }

  @Test
  void aPlanTooLargeForTheHeapIsRefusedAtOnce() {
    Model large = Generator.of(List.of(60), 60).degree(60).withoutRivals().generate();
    Model model =
        large.toBuilder()
            .inventories(List.of(Inventory.builder(large.firms().get(0).id()).cover(1.0).build()))
            .simulation(Settings.builder().periods(5).horizon(5000).build())
            .build();
    assertThatThrownBy(() -> new Simulation(RunSetup.of(Terms.of(model)), 0))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("longer periods", "solver");
  }
}
