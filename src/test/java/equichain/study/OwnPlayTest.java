package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.Cases;
import equichain.RandomModels;
import equichain.agents.AgentRule;
import equichain.agents.InformedRule;
import equichain.io.ModelFile;
import equichain.model.Cost;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.Episode.Status;
import equichain.study.LongRun.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnPlayTest {
  private static RunResult run(String name, String... changes) {
    return Run.of(Cases.model(name, changes)).execute();
  }

  private static void assertMatches(RunResult run) {
    assertThat(run.checks()).extracting(Check::verdict).containsOnly(Check.Verdict.MATCH);
  }

  @ParameterizedTest
  @CsvSource({
    "three-tier,0.1",
    "random-costs-1,0.05",
    "random-costs-2,0.05",
    "robust-1,0.1",
    "robust-2,0.1",
    "five-firms,0.01",
    "risk-attitudes,0.05",
    "theocharis,0.1"
  })
  void tatonnementSettlesWithASmallStep(String name, String step) {
    assertMatches(
        run(
            name,
            "simulation.rule",
            "tatonnement",
            "simulation.step",
            step,
            "simulation.periods",
            "0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"critical-needs-1", "critical-needs-2", "mixed", "five-tiers"})
  void tatonnementSettlesWithItsUsualStep(String name) {
    assertMatches(run(name, "simulation.rule", "tatonnement", "simulation.periods", "0"));
  }

  /** These have idle firms, whose values lie within rounding of where a link would open. */
  @ParameterizedTest
  @ValueSource(ints = {10, 12, 22, 38, 58})
  void tatonnementReturnsToARandomNetworksEquilibriumUnlessThatIsUnstable(int seed) {
    Model drawn = RandomModels.of(seed);
    Model model =
        drawn.toBuilder()
            .links(
                drawn.links().stream()
                    .map(
                        link ->
                            link.cost().quadratic() > 0
                                ? link
                                : link.toBuilder()
                                    .cost(Cost.of(link.cost().linear().mean(), 0.3))
                                    .build())
                    .toList())
            .simulation(
                Settings.builder()
                    .rule(Settings.Rule.TATONNEMENT)
                    .start(Settings.Start.EQUILIBRIUM)
                    .nudge(0.001)
                    .tolerance(1e-9)
                    .build())
            .build();
    Dynamics found = Dynamics.of(model);
    assertThat(found.longRun().behaviour() == Behaviour.SETTLES)
        .isEqualTo(found.stability().verdict() != Stability.Verdict.UNSTABLE);
  }

  @ParameterizedTest
  @CsvSource({"three-tier,0.1", "five-firms,0"})
  void tatonnementCountsDutiesAndSpoilage(String name, String spoilage) {
    assertMatches(
        run(
            name,
            "simulation.rule",
            "tatonnement",
            "simulation.step",
            "0.02",
            "links.*.duty",
            "0.2",
            "links.*.spoilage",
            spoilage));
  }

  @Test
  void tatonnementOnTheCobwebHasItsKnownRadius() {
    // Excess demand falls by 1.8 for each unit of price.
    for (double step : new double[] {0.2, 1, 1.2}) {
      Model model =
          Cases.model("cobweb", "simulation.rule", "tatonnement", "simulation.step", "" + step);
      assertThat(Dynamics.of(model).stability().radius())
          .isCloseTo(Math.abs(1 - 1.8 * step), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"three-tier", "random-costs-1", "robust-1"})
  void tatonnementLosesTheEquilibriumWhereTheRadiusPassesOne(String name) {
    ModelFile file =
        Cases.file(
            name,
            "simulation.rule",
            "tatonnement",
            "simulation.start",
            "equilibrium",
            "simulation.periods",
            "0");
    double stable = 0.01;
    double unstable = 3;
    while (unstable > 1.01 * stable) {
      double step = Math.sqrt(stable * unstable);
      boolean holds =
          Dynamics.of(file.with("simulation.step", "" + step).model()).stability().radius() < 1;
      stable = holds ? step : stable;
      unstable = holds ? unstable : step;
    }
    ModelFile nudged = file.with("simulation.nudge", "0.001").with("simulation.maxRounds", "3000");
    assertMatches(Run.of(nudged.with("simulation.step", "" + 0.99 * stable).model()).execute());
    assertThat(
            Run.of(nudged.with("simulation.step", "" + 1.01 * unstable).model())
                .execute()
                .openingEpisode()
                .status())
        .isNotEqualTo(Status.SETTLED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sawmill", "sawmill-scarce", "two-sectors", "shared-lanes"})
  void tatonnementPricesRecipesByProductsAndResources(String name) {
    assertMatches(
        run(
            name,
            "simulation.rule",
            "tatonnement",
            "firms.*.cost.quadratic",
            "0.2",
            "links.*.cost",
            "{\"linear\": 1, \"quadratic\": 0.2}",
            "simulation.step",
            "0.03",
            "simulation.maxRounds",
            "100000"));
  }

  @Test
  void tatonnementSwingsWithLinearCostsAndRefusesOnlyAnEndlessReply() {
    ModelFile linear =
        Cases.file(
            "cobweb",
            "simulation.rule",
            "tatonnement",
            "firms.Farm.cost.quadratic",
            "0",
            "simulation.maxRounds",
            "500");
    assertThat(
            Run.of(linear.with("firms.Farm.capacity", "200").model())
                .execute()
                .openingEpisode()
                .status())
        .isIn(Status.CYCLE, Status.UNSETTLED);
    assertThatThrownBy(() -> Run.of(linear.model()).execute())
        .hasMessageContaining("best reply of Farm has no bound");
  }

  @Test
  void aGradientFirmAndAMyopicOneShareARound() {
    Model model =
        Cases.model(
            "theocharis",
            "firms.F3.capacity",
            "0",
            "firms.F1.play",
            "{\"rule\": \"gradient\", \"step\": 0.25}");
    assertMatches(Run.of(model).execute());
    // The Jacobian is [[1 − 2s, −s], [−1/2, 0]].
    assertThat(Dynamics.of(model).stability().radius())
        .isCloseTo((0.5 + Math.sqrt(0.25 + 0.5)) / 2, within(1e-5));
  }

  @Test
  void aGradientFirmKeepsToItsCapacityAmongSeveralMarkets() {
    Model model =
        Cases.parse(
            """
            {'format':3,'simulation':{'rule':'myopic','step':0.5},
             'firms':[{'id':'A','conduct':'cournot','capacity':30,'cost':{'linear':5},'play':{'rule':'gradient','step':0.1}},
                      {'id':'B','conduct':'cournot','cost':{'linear':10}}],
             'markets':[{'id':'K','demand':{'type':'linear','intercept':100,'slope':1}},
                        {'id':'L','demand':{'type':'linear','intercept':140,'slope':2}}],
             'links':[{'from':'A','to':'K'},{'from':'A','to':'L'},{'from':'B','to':'K'}]}""");
    assertMatches(Run.of(model).execute());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"inertia\": 3}",
        "{\"rule\": \"gradient\", \"step\": 0.02}",
        "{\"rule\": \"tatonnement\", \"step\": 0.03}"
      })
  void habitsChangeThePathOfEveryRuleButNotItsEquilibrium(String settings) {
    RunResult plain = run("three-tier", "simulation", settings);
    for (String play :
        List.of(
            "{\"delay\": 1}",
            "{\"expectation\": 0.5}",
            "{\"chance\": 0.5}",
            settings.contains("rule") ? "{\"step\": 0.01}" : "{\"inertia\": 30}")) {
      RunResult own = run("three-tier", "simulation", settings, "firms.R1.play", play);
      assertMatches(own);
      assertThat(own.openingEpisode().residual())
          .as(play)
          .isNotEqualTo(plain.openingEpisode().residual());
    }
  }

  @Test
  void noiseHasTheSpreadOfItsAutoregression() {
    LongRun found =
        Dynamics.of(
                Cases.model(
                    "cobweb", "firms.Farm.play.noise", "0.02", "simulation.start", "equilibrium"))
            .longRun();
    assertThat(found.behaviour()).isEqualTo(Behaviour.NOISY);
    LongRun.Fluctuation farm = found.fluctuations().get(0);
    assertThat(farm.equilibrium()).isCloseTo(40, within(1e-6));
    assertThat(farm.mean()).isCloseTo(40, within(0.02));
    assertThat(farm.spread()).isCloseTo(0.02 * 40 / Math.sqrt(1 - 0.8 * 0.8), withinPercentage(5));
  }

  @Test
  void noisyAgentsLoseNothingWhereNothingStrikes() {
    RunResult run =
        run(
            "cobweb",
            "firms.Farm.play.noise",
            "0.05",
            "simulation.maxRounds",
            "100",
            "simulation.periods",
            "20");
    assertThat(run.unsettledPeriods()).isEqualTo(20);
    assertThat(run.loss()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "best-response,myopic",
    "myopic,best-response",
    "gradient,myopic",
    "myopic,tatonnement",
    "tatonnement,gradient"
  })
  void aMixThatCannotShareARoundIsRefusedByName(String shared, String own) {
    assertThatThrownBy(
            () -> Cases.model("theocharis", "simulation.rule", shared, "firms.F2.play.rule", own))
        .hasMessageContainingAll("F2", "play.rule", own + " cannot share a round of " + shared);
  }

  @Test
  void aRuleInJavaCannotJoinBestResponse() {
    Map<String, AgentRule> rules = Map.of("M1", unknowns -> {});
    assertThatThrownBy(() -> Run.of(Cases.model("three-tier")).rule(rules::get).execute())
        .hasMessageContaining("your own rule for M1 cannot share a round of best-response");
  }

  @Test
  void anInformedRuleSeesItsCircumstances() {
    Model model =
        Cases.model(
            "three-tier",
            "simulation",
            "{\"rule\": \"gradient\", \"step\": 0.05, \"periods\": 3}",
            "disruptions",
            "[{\"id\": \"fire\", \"at\": 1, \"duration\": 1, \"effects\": [{\"targets\": [\"M2\"], \"cost\": 2}]}]");
    List<String> seen = new ArrayList<>();
    double[] profit = new double[1];
    InformedRule rule =
        (unknowns, circumstances) -> {
          seen.add(circumstances.period() + " " + circumstances.events());
          profit[0] = circumstances.period() == null ? circumstances.profit() : profit[0];
          double step = circumstances.random().nextDouble(0.04, 0.05);
          unknowns.forEach(one -> one.moveTo(one.value() - step * one.condition()));
        };
    RunResult run = Run.of(model).rule(id -> id.equals("R1") ? rule : null).execute();
    assertMatches(run);
    assertThat(seen.stream().distinct()).containsExactly("null []", "1 [fire]", "2 []");
    assertThat(profit[0]).isCloseTo(run.opening().firms().get(2).profit(), withinPercentage(1e-3));
    assertThat(Run.of(model).rule(id -> id.equals("R1") ? rule : null).execute().episodes())
        .isEqualTo(run.episodes());
  }

  @Test
  void aStartByIdDecidesTheEquilibrium() {
    for (String rule : List.of("best-response", "gradient", "myopic")) {
      Model model =
          Cases.model(
              "rivals",
              "simulation.rule",
              rule,
              "simulation.start",
              "{\"A\": 2, \"B->K\": 25, \"K\": 73}",
              "simulation.step",
              "0.1");
      assertThat(Run.of(model).execute().opening().firms().get(1).throughput())
          .as(rule)
          .isCloseTo(100.0 / 3, within(1e-4));
    }
  }

  @Test
  void aNudgeTakesTheAgentsOffASaddle() {
    assertThat(run("rivals", "simulation.start", "equilibrium").openingEpisode().rounds()).isZero();
    for (String start : List.of("cold", "equilibrium")) {
      assertThat(
              run("rivals", "simulation.start", start, "simulation.nudge", "0.01")
                  .checks()
                  .get(0)
                  .verdict())
          .isEqualTo(Check.Verdict.OTHER_EQUILIBRIUM);
    }
  }
}
