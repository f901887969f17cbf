package equichain.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.simulation.Impact;
import equichain.stress.Measure.Scope;
import equichain.study.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Stress tests against closed forms. */
class KnownAnswersTest {
  private static final ModelFile UNRELIABLE =
      Plants.parse(
          """
          {'format': 1,
           'firms': [{'id': 'a', 'cost': {'quadratic': 1}, 'failureProbability': 0.2},
                     {'id': 'b', 'cost': {'quadratic': 1}, 'failureProbability': 0.1}],
           'markets': [{'id': 'town', 'demand': {'type': 'linear', 'intercept': 60, 'slope': 1}}],
           'links': [{'from': 'a', 'to': 'town'}, {'from': 'b', 'to': 'town'}],
           'disruptions': [{'id': 'draws', 'fromScenarios': true, 'every': 2}],
           'simulation': {'periods': 6000}}
          """);

  /** The plant works if no outage is in force, and their number is Poisson: an M/G/∞ queue. */
  private static double exponentialService(int period) {
    return Math.exp(-0.02 * 10 * (1 - Math.exp(-period / 10.0)));
  }

  private static double lognormalService(int period) {
    double sigma = Math.sqrt(Math.log(1 + 0.8 * 0.8));
    double z = (Math.log(period / 10.0) + sigma * sigma / 2) / sigma;
    NormalDistribution normal = new NormalDistribution();
    return Math.exp(
        -0.02
            * (10 * normal.cumulativeProbability(z - sigma)
                + period * normal.cumulativeProbability(-z)));
  }

  private static double overHorizon(IntToDoubleFunction service, int periods) {
    return IntStream.range(0, periods).mapToDouble(service).average().orElseThrow();
  }

  @Test
  void serviceInEachPeriodFollowsTheClosedForm() {
    assertFollows(Plants.EXPONENTIAL, KnownAnswersTest::exponentialService);
    assertFollows(Plants.LOGNORMAL, KnownAnswersTest::lognormalService);
  }

  private static void assertFollows(String duration, IntToDoubleFunction expected) {
    int count = 3000;
    Alternative found =
        Plants.bare(Plants.withOutages(duration, 80).model()).replications(count).execute().first();
    Band band = found.bands().get(0);
    assertThat(band.points()).hasSize(80);
    for (Band.Point point : band.points()) {
      double service = expected.applyAsDouble(point.period());
      assertThat(point.mean()).isCloseTo(service, within(4 * error(service, count)));
    }
    Band.Point last = band.points().get(79);
    assertThat(last.mean()).isCloseTo(Math.exp(-0.2), within(4 * error(Math.exp(-0.2), count)));
    assertThat(List.of(last.p5(), last.p25(), last.p95())).containsExactly(0.0, 1.0, 1.0);
    Metric service = found.metrics().get(Measure.SERVICE);
    assertThat(service.mean())
        .isCloseTo(overHorizon(expected, 80), within(4 * service.sd() / Math.sqrt(count)))
        .isCloseTo(overHorizon(period -> band.points().get(period).mean(), 80), within(1e-6));
    assertThat(found.causes().get(0).events())
        .isCloseTo(0.02 * 79, within(4 * Math.sqrt(0.02 * 79 / count)));
    assertThat(found.causes().get(0).periodsInTail())
        .isGreaterThan(2 * found.causes().get(0).periods());
  }

  private static double error(double probability, int count) {
    return Math.sqrt(probability * (1 - probability) / count);
  }

  @Test
  void intervalsCoverTheMeanAboutNineteenTimesInTwenty() {
    int seeds = 400;
    double truth = overHorizon(KnownAnswersTest::exponentialService, 60);
    ModelFile file = Plants.withOutages(Plants.EXPONENTIAL, 60);
    long covered =
        IntStream.range(0, seeds)
            .mapToObj(seed -> Plants.bare(Plants.seeded(file, seed)).replications(30).execute())
            .map(result -> result.first().metrics().get(Measure.SERVICE))
            .filter(service -> service.low() <= truth && truth <= service.high())
            .count();
    assertThat((double) covered / seeds).isCloseTo(0.95, within(3 * error(0.95, seeds)));
  }

  @Test
  void listedScenariosAreDrawnWithTheirProbabilities() {
    ModelFile listed =
        UNRELIABLE
            .with("firms.*.failureProbability", "null")
            .with(
                "scenarios",
                """
                [{"id": "flood", "probability": 0.3, "effects": [{"targets": ["a"], "capacity": 0}]},
                 {"id": "boom", "probability": 0.05, "effects": [{"targets": ["town"], "demand": 2}]}]
                """);
    assertFrequencies(listed.model(), Map.of("flood", 0.3, "boom", 0.05));
  }

  @Test
  void independentFailuresAreDrawnWithTheirProbabilities() {
    assertFrequencies(UNRELIABLE.model(), Map.of("a", 0.2 * 0.9, "b", 0.8 * 0.1, "a+b", 0.2 * 0.1));
  }

  private static void assertFrequencies(Model model, Map<String, Double> probabilities) {
    int draws = model.periods() / 2;
    Map<String, Long> counts =
        Run.of(model).execute().impacts().stream()
            .collect(Collectors.groupingBy(Impact::detail, Collectors.counting()));
    assertThat(counts.keySet()).isEqualTo(probabilities.keySet());
    probabilities.forEach(
        (id, probability) ->
            assertThat((double) counts.get(id) / draws)
                .isCloseTo(probability, within(4 * error(probability, draws))));
  }

  @Test
  void oneMoreUnreliableFirmLeavesTheOthersFailuresAsTheyWere() {
    ModelFile both = UNRELIABLE.with("simulation.periods", "200");
    assertThat(failuresOfB(both.with("firms.a.failureProbability", "null")))
        .isNotEmpty()
        .isEqualTo(failuresOfB(both));
  }

  private static List<Double> failuresOfB(ModelFile file) {
    return Run.of(file.model()).execute().impacts().stream()
        .filter(event -> event.detail().contains("b"))
        .map(Impact::start)
        .toList();
  }

  @Test
  void aMeanVarianceFirmsProfitVariesLessOnTheSameDraws() {
    ModelFile neutral =
        Plants.parse(
            """
            {'format': 1,
             'firms': [{'id': 'plant', 'cost': {'linear': {'dist': 'normal', 'mean': 10, 'sd': 2}, 'quadratic': 1}}],
             'markets': [{'id': 'town', 'demand': {'type': 'inverse-linear', 'intercept': 100, 'slope': 1}}],
             'links': [{'from': 'plant', 'to': 'town'}],
             'simulation': {'periods': 25}}
            """);
    ModelFile wary =
        neutral.with("firms.plant.risk", "{\"attitude\": \"mean-variance\", \"weight\": 0.375}");
    List<Alternative> found =
        Plants.bare(neutral.model())
            .against(wary.model())
            .replications(400)
            .execute()
            .alternatives();
    Measure profit = Measure.profit(Scope.FIRMS, "plant");
    // 100 - x = 10 + 2x + 2·weight·4·x gives x = 30 and x = 15, and the risk is x times the cost's.
    double neutralSd = found.get(0).metrics().get(profit).sd();
    assertThat(neutralSd).isCloseTo(30 * 2 * 5, within(4 * 300 / Math.sqrt(800)));
    assertThat(found.get(1).metrics().get(profit).sd()).isCloseTo(neutralSd / 2, within(1e-3));
  }

  @Test
  void aScriptedOutageGivesEveryMeasureExactly() {
    Model model =
        Plants.withStock()
            .with("firms.*.owner", "group")
            .with("firms.shop.stock.units", "6")
            .model();
    Alternative found = Stress.of(model).replications(3).execute().first();
    Map.of(
            Measure.SERVICE,
            106 / 200.0,
            Measure.BASELINE_SERVICE,
            1.0,
            Measure.LOWEST_SERVICE,
            0.0,
            Measure.UNMET,
            94.0,
            Measure.PRICE,
            (10 * 5 + 10 * 100) / 20.0,
            Measure.HIGHEST_PRICE,
            100.0,
            Measure.TIME_TO_RECOVER,
            10.0,
            Measure.profit(Scope.OWNERS, "group"),
            6 * 95.0,
            Measure.marketShare(Scope.OWNERS, "group"),
            1.0,
            Measure.marketShare(Scope.FIRMS, "plant"),
            100 / 106.0)
        .forEach(
            (measure, value) -> {
              Metric metric = found.metrics().get(measure);
              assertThat(List.of(metric.mean(), metric.low(), metric.high(), metric.cvar()))
                  .as(measure.path())
                  .allSatisfy(figure -> assertThat(figure).isCloseTo(value, within(1e-3)));
            });
    assertThat(found.censored()).isZero();
  }

  @Test
  void aRecoveryBeyondTheHorizonIsCountedAsCensored() {
    Model model = Plants.withStock().with("simulation.periods", "12").model();
    Alternative found = Stress.of(model).replications(2).execute().first();
    assertThat(found.values(Measure.TIME_TO_RECOVER)).containsExactly(7, 7);
    assertThat(found.censored()).isEqualTo(2);
  }

  @Test
  void aBriefRecoveryOnStockDoesNotEndTheTimeToRecover() {
    // Slow agents miss some deliveries, catch up from stock, and then run out of it.
    Model model =
        Plants.withStock()
            .with("disruptions.fire.duration", "60")
            .with("disruptions.fire.effects.0.capacity", "0.35")
            .with("firms.shop.stock.units", "90")
            .with("simulation.periods", "90")
            .with("simulation.roundsPerPeriod", "8")
            .model();
    assertThat(
            Plants.bare(model).replications(1).execute().first().values(Measure.TIME_TO_RECOVER)[0])
        .isGreaterThanOrEqualTo(60);
  }

  @Test
  void aLongRunsBandsAreMeansOverEqualStretches() {
    Model model = Plants.withStock().with("simulation.periods", "1000").model();
    Band service = Plants.bare(model).replications(1).execute().first().bands().get(0);
    assertThat(service.periodsPerPoint()).isEqualTo(3);
    assertThat(service.points()).hasSize(334);
    assertThat(service.points().get(2).period()).isEqualTo(6);
    assertThat(service.points().get(2).median()).isCloseTo(2.5 / 3, within(1e-5));
    assertThat(service.points().get(333).mean()).isEqualTo(1);
  }

  @Test
  void sellersToMarketsShareAllOfThem() {
    Model model = ModelFile.read(Path.of("configs/risk-attitudes.json")).model();
    Alternative found = Plants.bare(model).replications(2).execute().first();
    for (String tier : List.of("M", "R")) {
      double[] shares =
          IntStream.of(1, 2)
              .mapToDouble(i -> found.values(Measure.marketShare(Scope.FIRMS, tier + i))[0])
              .toArray();
      assertThat(StatUtils.sum(shares)).isCloseTo(1, within(1e-6));
    }
  }
}
