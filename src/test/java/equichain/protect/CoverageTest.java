package equichain.protect;

import static equichain.protect.Towns.town;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Model;
import equichain.model.Remedy;
import equichain.protect.Valuation.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The chosen set's interval against its true value, over seeds. Seeds on which nothing is chosen
 * would always be covered, and are left out. {@code -Dprotect.seeds=400 -Dprotect.level=0.95}
 * prints the manual's figures.
 */
class CoverageTest {
  private static final int SEEDS = Integer.getInteger("protect.seeds", 20);

  /** Lower than the usual 0.95, so that fewer runs fill the tail. */
  private static final double LEVEL =
      Double.parseDouble(System.getProperty("protect.level", "0.75"));

  private static void covers(
      String name,
      Model model,
      Objective objective,
      int replications,
      ToDoubleFunction<List<String>> truth) {
    int chosen = 0;
    int covered = 0;
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Valuation best =
          Protect.of(Towns.seeded(model, seed))
              .replications(replications)
              .objective(objective)
              .level(LEVEL)
              .checkEvery(replications)
              .threads(1)
              .execute()
              .best();
      Estimate found = best.benefit(objective);
      double value = truth.applyAsDouble(best.remedies());
      if (!best.remedies().isEmpty()) {
        chosen++;
        covered += found.low() <= value && value <= found.high() ? 1 : 0;
        errors.addValue(found.mean() - value);
      }
    }
    double bias = errors.getMean() / errors.getStandardDeviation() * Math.sqrt(chosen);
    System.out.printf(
        "%s: covered %d of %d, off by %.2f standard errors%n", name, covered, chosen, bias);
    assertThat(chosen).isGreaterThan(SEEDS / 2);
    assertThat(covered).isGreaterThanOrEqualTo(leastCovered(chosen));
    assertThat(bias).isBetween(-3.0, 3.0);
  }

  /** A true 95% interval covers fewer of so many trials once in a thousand times. */
  private static int leastCovered(int trials) {
    return new BinomialDistribution(trials, 0.95).inverseCumulativeProbability(0.001);
  }

  /**
   * Whole searches are too dear to tell 95% from 90%, so this values drawn replications. A run's
   * loss is exponential with mean 1, and the remedy halves it.
   */
  @ParameterizedTest
  @CsvSource({"MEAN, 30", "CVAR, 200"})
  void overThousandsOfValuationsTheIntervalHoldsItsLevel(Objective objective, int replications) {
    int trials = 2000;
    double level = 0.95;
    double truth = (objective == Objective.MEAN ? 1 : 1 - Math.log(1 - level)) / 2;
    SplittableRandom random = new SplittableRandom(1);
    int covered = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[] losses =
          DoubleStream.generate(random::nextExponential).limit(replications).toArray();
      Estimate found =
          new Comparison(runs(losses, 1), runs(losses, 0.5), true, 0)
              .value(List.of(), 1, level)
              .benefit(objective);
      covered += found.low() <= truth && truth <= found.high() ? 1 : 0;
    }
    System.out.printf("%s: covered %d of %d%n", objective, covered, trials);
    assertThat(new BinomialDistribution(trials, 0.9).cumulativeProbability(leastCovered(trials)))
        .as("the chance that a 90% interval fails")
        .isGreaterThan(0.999);
    assertThat(covered).isGreaterThanOrEqualTo(leastCovered(trials));
  }

  private static Runs runs(double[] losses, double factor) {
    double[] loss = Arrays.stream(losses).map(one -> factor * one).toArray();
    return new Runs(Arrays.stream(loss).map(one -> -one).toArray(), loss, new double[loss.length]);
  }

  /** The plant is out for one period of a run on average. */
  @Test
  void whereRemediesPay() {
    covers(
        "paying",
        town(List.of(Towns.NEAR, Towns.FAR, Towns.ROAD), Towns.RANDOM),
        Objective.MEAN,
        20,
        set ->
            (set.contains("near") ? 1000 - 500 : 0)
                + (set.containsAll(List.of("far", "road")) ? 1000 : 0)
                - (set.contains("far") ? 300 : 0)
                - (set.contains("road") ? 400 : 0));
  }

  /** Each remedy is free, and only adds noise to a cost. Some set will look good by chance. */
  @Test
  void whereAllAreWorthless() {
    String noise = ".cost.linear={dist:'uniform',min:0,max:4}";
    List<Remedy> remedies =
        Stream.of("firms.Plant", "firms.Shop", "links.Plant->Shop")
            .map(path -> Remedy.of(path, 0, path + noise))
            .toList();
    Model model =
        town(
            remedies,
            "firms=[{id:'Plant',cost:{linear:2}},{id:'Shop',cost:{linear:2}}]",
            "links=[{from:'Plant',to:'Shop',cost:{linear:2}},{from:'Shop',to:'Town'}]");
    covers("worthless", model, Objective.MEAN, 10, set -> 0);
  }

  /**
   * Near saves 1,000 in each period that the plant is out, and the worst runs are those with most
   * such periods. The tail holds ten runs, which is the fewest that get an interval.
   */
  @Test
  void inTheBadTail() {
    BinomialDistribution periodsOut = new BinomialDistribution(10, 0.1);
    double inTail = 0;
    for (int out = 1; out <= 10; out++) {
      double atLeast = 1 - periodsOut.cumulativeProbability(out - 1);
      inTail += Math.min(1, atLeast / (1 - LEVEL));
    }
    double truth = 1000 * inTail - 500;
    covers(
        "tail",
        town(List.of(Towns.NEAR), Towns.RANDOM),
        Objective.CVAR,
        (int) Math.round(10 / (1 - LEVEL)),
        set -> truth);
  }
}
