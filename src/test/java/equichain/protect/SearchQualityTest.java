package equichain.protect;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.model.Model;
import equichain.model.Remedy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The search against trying every set. {@code -Dprotect.models=20} prints the manual's figures. */
class SearchQualityTest {
  private static final int MODELS = Integer.getInteger("protect.models", 3);

  private static List<Integer> best(
      double[] costs, double budget, ToDoubleFunction<List<Integer>> value, int exactUpTo) {
    SetSearch search =
        new SetSearch(
            costs, budget, set -> true, sets -> sets.stream().mapToDouble(value).toArray());
    search.run(exactUpTo);
    List<List<Integer>> frontier = search.frontier(1e-9);
    return frontier.get(frontier.size() - 1);
  }

  @Test
  void fourThatHelpOnlyTogetherAreFoundAmongTwenty() {
    double[] costs = new double[20];
    Arrays.fill(costs, 1);
    List<Integer> group = List.of(2, 7, 11, 18);
    ToDoubleFunction<List<Integer>> value =
        set ->
            (set.containsAll(group) ? 30 : 0)
                + 2 * set.stream().filter(one -> one % 5 == 0).count()
                - set.size();
    assertThat(best(costs, 4, value, 256)).isEqualTo(group);
  }

  @Test
  void costsThatAddUpToTheBudgetFitIt() {
    assertThat(best(new double[] {0.1, 0.2}, 0.3, List::size, 256)).containsExactly(0, 1);
  }

  /** The search promises no optimum, so this bounds how often it misses, and by how much. */
  @Test
  void onManyMadeUpProblemsItMostlyFindsTheBestSet() {
    int problems = 300;
    double[] shares =
        IntStream.range(0, problems).mapToDouble(SearchQualityTest::shareFound).toArray();
    long found = Arrays.stream(shares).filter(share -> share > 1 - 1e-9).count();
    double least = Arrays.stream(shares).min().orElseThrow();
    System.out.printf("best set in %d of %d problems; least share %.4f%n", found, problems, least);
    assertThat(found).isGreaterThanOrEqualTo(Math.round(0.9 * problems));
    assertThat(Arrays.stream(shares).average().orElseThrow()).isGreaterThan(0.99);
    assertThat(least).as("the worst miss, which the manual gives").isGreaterThan(0.71);
  }

  /**
   * Ten remedies guard against four risks. Each guard needs one to three of them, and a risk's best
   * guard alone counts, so remedies both complete and replace each other. Sets are masks of bits.
   */
  private static double shareFound(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] costs = random.doubles(10, 1, 10).toArray();
    double budget = random.nextDouble(0.2, 0.7) * Arrays.stream(costs).sum();
    double[] cost = new double[1 << costs.length];
    double[] value = new double[cost.length];
    for (int set = 1; set < cost.length; set++) {
      cost[set] = cost[set & (set - 1)] + costs[Integer.numberOfTrailingZeros(set)];
      value[set] = -cost[set];
    }
    for (int risk = 0; risk < 4; risk++) {
      double[] saved = new double[cost.length];
      for (int members = 1; members <= 3; members++) {
        int guard = maskOf(random.ints(0, costs.length).distinct().limit(members).boxed().toList());
        double worth = random.nextDouble(5, 15) * members;
        Arrays.setAll(saved, set -> Math.max(saved[set], (set & guard) == guard ? worth : 0));
      }
      Arrays.setAll(value, set -> value[set] + saved[set]);
    }
    double most =
        IntStream.range(0, cost.length)
            .filter(set -> cost[set] <= budget)
            .mapToDouble(set -> value[set])
            .max()
            .orElseThrow();
    int found = maskOf(best(costs, budget, set -> value[maskOf(set)], 1));
    assertThat(cost[found]).isLessThanOrEqualTo(budget);
    return value[found] == most ? 1 : value[found] / most;
  }

  private static int maskOf(List<Integer> set) {
    return set.stream().mapToInt(one -> 1 << one).sum();
  }

  @Test
  void onMadeUpNetworksItComesCloseToTheBestSet() {
    int found = 0;
    double least = 1;
    long tried = 0;
    long all = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      Random random = new Random(seed);
      Model model = network(random, MODELS < 10 ? 2 : 3);
      double budget =
          (0.3 + 0.5 * random.nextDouble())
              * model.remedies().stream().mapToDouble(Remedy::cost).sum();
      ProtectResult exact = Protect.of(model).budget(budget).exactUpTo(1 << 12).execute();
      ProtectResult searched = Protect.of(model).budget(budget).exactUpTo(1).execute();
      double share = searched.best().netBenefit().mean() / exact.best().netBenefit().mean();
      assertThat(exact.search().exact()).isTrue();
      assertThat(share).isBetween(0.9, 1 + 1e-9);
      found += share > 1 - 1e-9 ? 1 : 0;
      least = Math.min(least, share);
      tried += searched.search().sets();
      all += exact.search().sets();
    }
    System.out.printf(
        "best set in %d of %d; least share %.4f; %d sets tried of %d%n",
        found, MODELS, least, tried, all);
  }

  /** Each standby needs capacity and a road, can be made cheaper, and can serve a second town. */
  private static Model network(Random random, int standbys) {
    List<String> changes =
        new ArrayList<>(
            List.of(
                "simulation.periods=4",
                "disruptions.fire.duration=2",
                "markets+={id:'City',demand:{type:'linear',intercept:90,slope:1}}",
                "firms.Plant.capacity=200",
                "links+={from:'Plant',to:'City'}"));
    List<Remedy> remedies = new ArrayList<>();
    for (int i = 0; i < standbys; i++) {
      String id = "S" + i;
      int unitCost = 20 + random.nextInt(20);
      changes.add("firms+={id:'" + id + "',capacity:0,cost:{linear:" + unitCost + "}}");
      for (String market : List.of("Town", "City")) {
        changes.add("links+={from:'" + id + "',to:'" + market + "',capacity:0}");
        remedies.add(
            Remedy.of(
                id + market,
                10 + random.nextInt(120),
                "links." + id + "->" + market + ".capacity=" + (20 + random.nextInt(60))));
      }
      remedies.add(
          Remedy.of(
              id,
              20 + random.nextInt(200),
              "firms." + id + ".capacity=" + (30 + random.nextInt(70))));
      remedies.add(
          Remedy.of(
              id + " cheaper",
              20 + random.nextInt(200),
              "firms." + id + ".cost.linear=" + (unitCost - 8)));
    }
    return Towns.town(remedies, changes.toArray(String[]::new));
  }
}
