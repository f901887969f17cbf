package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.Cases;
import equichain.agents.AgentRule;
import equichain.agents.InformedRule;
import equichain.agents.Unknown;
import equichain.model.Model;
import equichain.simulation.Episode;
import equichain.study.LongRun.Behaviour;
import equichain.study.Stability.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
  private static Dynamics of(String name, String... changes) {
    return Dynamics.of(Cases.model(name, changes));
  }

  @Test
  void aSymmetricStartHidesNoSaddle() {
    Dynamics saddle = of("saddle", "simulation.step", "0.1");
    assertThat(saddle.longRun().behaviour()).isEqualTo(Behaviour.SETTLES);
    assertThat(saddle.stability().verdict()).isEqualTo(Verdict.UNSTABLE);
    assertThat(saddle.stability().oneSided()).isFalse();
    assertThat(
            saddle.stability().eigenvalues().stream()
                .mapToDouble(Stability.Eigenvalue::real)
                .toArray())
        .containsExactly(new double[] {1.2, 0.5}, within(1e-6));
  }

  @Test
  void aRuleWithNoRadiusIsNudgedInstead() {
    assertThat(of("rivals").stability()).isNull();
    assertThat(of("rivals").leftWhenNudged()).isTrue();
    assertThat(of("rivals", "simulation.start", "random").leftWhenNudged()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.2,STABLE", "0.8,STABLE", "0.9,STABLE", "1,NEUTRAL", "1.2,UNSTABLE"})
  void theocharis(double step, Verdict verdict) {
    Stability found = of("theocharis", "simulation.step", "" + step).stability();
    assertThat(found.radius()).isCloseTo(Math.max(1 - step / 2, 2 * step - 1), within(1e-6));
    assertThat(found.verdict()).isEqualTo(verdict);
    assertThat(found.at()).isEqualTo(step < 1 ? Stability.Point.AGENTS : Stability.Point.SOLVER);
  }

  @ParameterizedTest
  @CsvSource({
    "delay,0,0.8",
    "delay,1,0.894427191",
    "delay,3,0.945741609",
    "expectation,0.5,0.1",
    "expectation,0.2,0.64",
    "expectation,0.9,0.62"
  })
  void cobweb(String field, String value, double radius) {
    Dynamics found = of("cobweb", "firms.Farm.play." + field, value);
    assertThat(found.stability().radius()).isCloseTo(radius, within(1e-6));
    assertThat(found.longRun().behaviour()).isEqualTo(Behaviour.SETTLES);
  }

  @ParameterizedTest
  @CsvSource({"5,SETTLES", "5.8,SLOW", "5.9,CYCLE", "6.1,CYCLE", "6.2,CHAOTIC", "6.25,CHAOTIC"})
  void puusDuopolyGoesFromRestToChaos(double ratio, Behaviour behaviour) {
    Dynamics found = of("puu", "firms.B.cost.linear", "" + ratio);
    assertThat(found.stability().radius())
        .isCloseTo((ratio - 1) / (2 * Math.sqrt(ratio)), within(1e-6));
    assertThat(found.longRun().behaviour()).isEqualTo(behaviour);
    if (behaviour == Behaviour.CHAOTIC) {
      assertThat(found.longRun().lyapunov()).isCloseTo(puusExponent(ratio), within(0.02));
    }
  }

  @Test
  void firmsThatGoPartOfTheWayCircleInstead() {
    // The eigenvalues are 1 − step ± i·step·3/√7, which leave the unit circle at a step of 7/8.
    Dynamics found = of("puu", "firms.B.cost.linear", "7", "simulation.step", "0.88");
    assertThat(found.stability().radius())
        .isCloseTo(Math.hypot(0.12, 0.88 * 3 / Math.sqrt(7)), within(1e-6));
    assertThat(found.longRun().behaviour()).isEqualTo(Behaviour.QUASI_PERIODIC);
  }

  /** From the replies' formulas. Two rounds map a firm's quantity to itself. */
  private static double puusExponent(double ratio) {
    double x = 12.5;
    double sum = 0;
    for (int i = 0; i < 100_000; i++) {
      double y = Math.sqrt(100 * x / ratio) - x;
      sum += Math.log(Math.abs((5 / Math.sqrt(ratio * x) - 1) * (5 / Math.sqrt(y) - 1)));
      x = Math.sqrt(100 * y) - y;
    }
    return sum / 200_000;
  }

  @ParameterizedTest
  @CsvSource({"0.501,1000", "0.5001,1000", "0.625,10"})
  void slowPlayKnowsItsRounds(String quadratic, int played) {
    Model model =
        Cases.model(
            "cobweb", "firms.Farm.cost.quadratic", quadratic, "simulation.maxRounds", "" + played);
    int needed =
        Run.of(
                Cases.model(
                    "cobweb",
                    "firms.Farm.cost.quadratic",
                    quadratic,
                    "simulation.maxRounds",
                    "200000"))
            .execute()
            .openingEpisode()
            .rounds();
    assertThat(played + Dynamics.of(model).longRun().roundsNeeded())
        .isCloseTo(needed, withinPercentage(1));
  }

  @Test
  void fictitiousPlayIsSlowFromAnUnevenStart() {
    Dynamics found =
        of(
            "theocharis",
            "simulation.rule",
            "fictitious-play",
            "simulation.start",
            "random",
            "simulation.maxRounds",
            "2000");
    assertThat(found.stability()).isNull();
    assertThat(found.longRun().behaviour()).isEqualTo(Behaviour.SLOW);
    assertThat(found.longRun().roundsNeeded()).isGreaterThan(1e9);
  }

  @Test
  void aBoundMakesItOneSided() {
    Stability found =
        of("saddle", "simulation.step", "0.1", "simulation.start", "{\"A\": 20}").stability();
    assertThat(found.radius()).isCloseTo(0.9, within(1e-5));
    assertThat(found.oneSided()).isTrue();
    assertThat(found.bounds()).anyMatch(bound -> bound.contains("B->K"));
  }

  @Test
  void anIdleFirmsOpenValueIsNoNeutralDirection() {
    String[] gradient = {"simulation.rule", "gradient", "simulation.step", "0.1"};
    Model with =
        Cases.file("theocharis", gradient)
            .with("firms.F3.cost.linear", "90")
            .with("firms.*.cost.quadratic", "1")
            .model();
    Stability found = Dynamics.of(with).stability();
    assertThat(found.verdict()).isEqualTo(Verdict.STABLE);
    assertThat(found.oneSided()).isTrue();
  }

  /** Cournot firms with rival terms, whose Jacobian under the myopic rule is known. */
  @ParameterizedTest
  @CsvSource({"0,3", "1,5", "2,8", "3,12", "4,20", "5,170"})
  void theRadiusIsThatOfTheJacobianByHand(int seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    double step = random.nextDouble(1, 8) / (count + 1);
    double[][] jacobian = new double[count][count];
    List<String> firms = new ArrayList<>();
    List<String> links = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double quadratic = random.nextDouble(0.5, 2);
      double weight = random.nextDouble(0, 0.4);
      int rival = (i + 1 + random.nextInt(count - 1)) % count;
      for (int j = 0; j < count; j++) {
        jacobian[i][j] =
            i == j ? 1 - step : -step * (1 + (j == rival ? weight : 0)) / (2 + 2 * quadratic);
      }
      firms.add(
          "{'id':'F"
              + i
              + "','conduct':'cournot','cost':{'quadratic':"
              + quadratic
              + ",'rivals':{'F"
              + rival
              + "':"
              + weight
              + "}}}");
      links.add("{'from':'F" + i + "','to':'K'}");
    }
    EigenDecomposition byHand = new EigenDecomposition(new Array2DRowRealMatrix(jacobian));
    double radius =
        IntStream.range(0, count)
            .mapToDouble(i -> Math.hypot(byHand.getRealEigenvalue(i), byHand.getImagEigenvalue(i)))
            .max()
            .orElseThrow();
    Model model =
        Cases.parse(
            "{'format':3,'simulation':{'rule':'myopic','start':'equilibrium','step':"
                + step
                + "},'firms':"
                + firms
                + ",'links':"
                + links
                + ",'markets':[{'id':'K','demand':{'type':'linear','intercept':1000,'slope':1}}]}");
    assertThat(Dynamics.of(model).stability().radius())
        .isCloseTo(radius, within(count > 100 ? 1e-4 : 1e-6));
  }

  /** The three-tier network with drawn costs, which keep every flow above 0. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void theRadiusIsTheRateFromANudgedStart(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String rule =
        List.of("'rule':'gradient','step':0.02", "'rule':'tatonnement','step':0.05", "'inertia':20")
            .get(seed % 3);
    String order = seed % 2 == 0 ? "simultaneous" : "sequential";
    var file =
        Cases.file(
            "three-tier",
            "simulation",
            ("{"
                    + rule
                    + ",'order':'"
                    + order
                    + "','start':'equilibrium','nudge':0.05,'tolerance':1e-11}")
                .replace('\'', '"'));
    for (String firm : List.of("M1", "M2", "R1", "R2")) {
      file = file.with("firms." + firm + ".cost.quadratic", "" + random.nextDouble(1, 3));
    }
    Episode opening = Run.of(file.model()).execute().openingEpisode();
    assertThat(Math.log(opening.rate()))
        .isCloseTo(Math.log(Dynamics.of(file.model()).stability().radius()), withinPercentage(10));
  }

  /** Steps against twice the present condition less the last. */
  private static final class Optimist implements AgentRule {
    private final Map<Unknown, Double> last = new HashMap<>();

    @Override
    public void revise(List<Unknown> unknowns) {
      for (Unknown unknown : unknowns) {
        double expected = 2 * unknown.condition() - last.getOrDefault(unknown, 0.0);
        last.put(unknown, unknown.condition());
        unknown.moveTo(unknown.value() - 0.3 * expected);
      }
    }
  }

  @Test
  void aUsersRuleWithAMemoryOfItsOwnHasARadius() {
    // The farm's loss on a unit rises by 2.25 with each, so z² = (1 − 1.35) z + 0.675.
    Stability found =
        Dynamics.of(Cases.model("cobweb"), id -> id.equals("Farm") ? new Optimist() : null)
            .stability();
    assertThat(found.radius())
        .isCloseTo((0.35 + Math.sqrt(0.35 * 0.35 + 4 * 0.675)) / 2, within(1e-6));
  }

  @Test
  void aUsersRuleThatAdaptsHasNone() {
    InformedRule slowing =
        (unknowns, circumstances) ->
            unknowns.forEach(
                one ->
                    one.moveTo(
                        one.value()
                            - one.condition() / (5 + Math.sqrt((double) circumstances.round()))));
    Dynamics found = Dynamics.of(Cases.model("cobweb"), id -> id.equals("Farm") ? slowing : null);
    assertThat(found.stability()).isNull();
    assertThat(found.stabilityNote()).contains("adapts");
  }

  @Test
  void aLargeModelIsLeftOutUnlessAskedFor() {
    Model drawn = Generator.of(List.of(12, 12), 12).generate();
    Model model =
        drawn.toBuilder()
            .simulation(drawn.simulation().toBuilder().inertia(5.0).periods(0).build())
            .build();
    OpeningWatch watch = new OpeningWatch(List.of(), false);
    Run.of(model).observe(watch).execute();
    assertThat(watch.dynamics().stabilityNote()).contains("--stability");
    assertThat(Dynamics.of(model).stability().verdict()).isNotEqualTo(Verdict.UNSTABLE);
  }

  @Test
  void aReplyThatJumpsIsUnstable() {
    Stability found =
        of("cobweb", "firms.Farm.cost.quadratic", "0", "firms.Farm.capacity", "200").stability();
    assertThat(found.verdict()).isEqualTo(Verdict.UNSTABLE);
    assertThat(found.radius()).isInfinite();
  }
}
