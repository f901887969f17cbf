package equichain.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.Cases;
import equichain.exposure.ExposureResult.Kind;
import equichain.exposure.ExposureResult.Worst;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.study.Run;
import equichain.study.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorstSetTest {

  /** Small lines that each hurt alone, and a large one whose equal sources back each other up. */
  private static Model withBackups(int lines, int sources, int leadTime) {
    List<String> firms = new ArrayList<>();
    List<String> links = new ArrayList<>();
    List<String> markets = new ArrayList<>();
    String market = "{'id': '%s', 'demand': {'type': 'fixed', 'quantity': %d, 'maxPrice': 11}}";
    for (int i = 0; i < lines; i++) {
      firms.add("{'id': 'F%d', 'cost': {'linear': 1}}".formatted(i));
      links.add("{'from': 'F%d', 'to': 'M%d', 'leadTime': %d}".formatted(i, i, leadTime));
      markets.add(market.formatted("M" + i, 10 + i));
    }
    for (int i = 0; i < sources; i++) {
      firms.add("{'id': 'B%d', 'cost': {'linear': %s}}".formatted(i, 1 + 1e-3 * i));
      links.add("{'from': 'B%d', 'to': 'Large'}".formatted(i));
    }
    markets.add(market.formatted("Large", 1000));
    return Cases.parse(
        "{'format': 2, 'firms': %s, 'markets': %s, 'links': %s}".formatted(firms, markets, links));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void twoAtOnceEqualEveryPairRunByItself(int leadTime) {
    Model model = withBackups(3, 2, leadTime);
    double greatest = 0;
    for (int one = 0; one < 5; one++) {
      for (int other = 0; other < one; other++) {
        Closure pair = Closure.of(model.firms().get(one).id(), model.firms().get(other).id());
        greatest = Math.max(greatest, Run.of(pair.applyTo(model)).execute().loss());
      }
    }
    Worst worst = Exposure.of(model).worst(2).checks(0).execute().worst();
    assertThat(worst.ids()).containsExactly("B0", "B1");
    assertThat(worst.loss())
        .isCloseTo(greatest, withinPercentage(0.01))
        .isCloseTo(100_000, withinPercentage(0.01));
    assertThat(worst.exact()).isTrue();
    assertThat(worst.sets()).isEqualTo(10);
  }

  @Test
  void theSearchFindsFourSourcesOfWhichAnyOneIsEnough() {
    Worst worst = Exposure.of(withBackups(30, 4, 0)).worst(4).checks(0).execute().worst();
    assertThat(worst.ids()).containsExactly("B0", "B1", "B2", "B3");
    assertThat(worst.exact()).isFalse();
    assertThat(worst.sets()).isLessThan(1000);
  }

  /** The search promises no optimum. A longer run of these is {@code -Dseeds=200}. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theSearchMostlyFindsTheWorstSetAndAlwaysComesClose(int size) {
    int models = Integer.getInteger("seeds", 25);
    double[] shares =
        IntStream.rangeClosed(1, models).mapToDouble(seed -> shareFound(seed, size)).toArray();
    long found = Arrays.stream(shares).filter(share -> share > 1 - Tolerance.SAME_STATE).count();
    double least = Arrays.stream(shares).min().orElseThrow();
    System.out.printf("worst %d in %d of %d; least share %.4f%n", size, found, models, least);
    assertThat(found).isGreaterThanOrEqualTo(Math.round(0.9 * models));
    assertThat(least).isGreaterThan(0.8);
  }

  /** The loss of the set that the search finds, over that of the worst of all sets. */
  private static double shareFound(int seed, int size) {
    Model model = Factories.of(seed, 2 + seed % 3, 1 + seed % 2, false);
    Trials trials = new Trials(model, Settings.Engine.SOLVER, null, null);
    List<Target> targets = new Targets(model, 1).ofKinds(Set.of(Kind.FIRM));
    List<Trial> alone = targets.stream().map(one -> trials.play(List.of(one), 0)).toList();
    WorstSearch search = new WorstSearch(trials, targets, alone, Workers.allCores());
    double searched = search.search(size).trial().loss();
    WorstSearch.Found worst = search.enumerate(size);
    assertThat(worst.exact()).isTrue();
    assertThat(worst.trial().loss()).isPositive();
    return searched / worst.trial().loss();
  }
}
