package equichain.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.Cases;
import equichain.exposure.ExposureResult.Kind;
import equichain.exposure.ExposureResult.Worst;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.study.Run;
import equichain.study.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

  /** A longer run of these is {@code -Dseeds=100}. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theSearchComesCloseToPlayingEverySet(int size) {
    List<Double> shares = new ArrayList<>();
    for (long seed = 1; seed <= Long.getLong("seeds", 1); seed++) {
      Trials trials = new Trials(Factories.of(seed, 4, 3, false), Settings.Engine.SOLVER, null);
      List<Target> targets = new Targets(trials.network.model, 1).ofKinds(Set.of(Kind.FIRM));
      List<Trial> alone = targets.stream().map(one -> trials.play(List.of(one), 0)).toList();
      WorstSearch search = new WorstSearch(trials, targets, alone, Workers.allCores());
      double searched = search.search(size).trial().loss();
      shares.add(searched / search.enumerate(size).trial().loss());
    }
    assertThat(shares).allMatch(share -> share > 1 - 1e-5);
  }
}
