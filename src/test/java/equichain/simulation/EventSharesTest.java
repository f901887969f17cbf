package equichain.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.study.Run;
import equichain.study.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventSharesTest {
  /** A period without U loses 300, and one without both U and R loses 4,000. */
  private static String twoSources(List<String> events, String more) {
    return """
        {'format': 2, 'simulation': {'periods': 60, 'engine': 'solver'},
         'firms': [{'id': 'U', 'cost': {'linear': 10}, 'capacity': 180},
                   {'id': 'R', 'cost': {'linear': 13}, 'capacity': 120}, {'id': 'Shop'}],
         'markets': [{'id': 'K', 'demand': {'type': 'fixed', 'quantity': 100, 'price': 50}}],
         'links': [{'from': 'U', 'to': 'Shop'}, {'from': 'R', 'to': 'Shop'},
                   {'from': 'Shop', 'to': 'K'}],
         'disruptions': %s %s}"""
        .formatted(events, more);
  }

  private static RunResult run(List<String> events, String more) {
    return Run.of(Cases.parse(twoSources(events, more))).execute();
  }

  private static String event(String id, String target, int at, int periods, String effect) {
    return "{'id': '%s', 'at': %d, 'duration': %d, 'effects': [{'targets': ['%s'], %s}]}"
        .formatted(id, at, periods, target, effect);
  }

  private static double[] of(RunResult run, ToDoubleFunction<Impact> figure) {
    return run.impacts().stream().mapToDouble(figure).toArray();
  }

  @Test
  void anEventThatOverlapsNothingIsChargedItsOwnLossAndJointCausesShareTheirs() {
    RunResult run = Run.of(Cases.fault("isolated-event")).execute();
    assertThat(of(run, Impact::loss))
        .containsExactly(new double[] {1200, 8600, 7400}, within(1e-2));
    assertThat(of(run, Impact::extraUnmet))
        .containsExactly(new double[] {0, 200, 200}, within(1e-4));
    assertThat(run.impacts()).allMatch(Impact::exactShare);
  }

  @Test
  void anOwnerWhoAloneEarnsBearsEachEventsWholeShare() {
    RunResult run = Run.of(Cases.fault("owner-split")).owner("Us").execute();
    double[] shares = {-108_000, 96_000};
    assertThat(of(run, Impact::loss)).containsExactly(shares, within(0.1));
    assertThat(of(run, Impact::ownerLoss)).containsExactly(shares, within(0.1));
    assertThat(of(run, one -> -one.profitChange())).containsExactly(shares, within(0.1));
  }

  @Test
  void theAppliancesTyphoonCostsWhatItDoesAlone() {
    Model model = ModelFile.read(Path.of("configs/appliances.json")).model();
    assertThat(Run.of(model).execute().impacts())
        .filteredOn(event -> event.id().equals("east-asia-typhoon"))
        .singleElement()
        .satisfies(event -> assertThat(event.loss()).isCloseTo(286_056, within(1.0)));
  }

  /** The oracle runs each set of events as a model of its own, and knows nothing of overlaps. */
  @ParameterizedTest
  @ValueSource(strings = {"", ", 'inventories': [{'firm': 'Shop', 'units': 150}]"})
  void sharesAreWhatEachEventAddsOverAllOrders(String more) {
    int count = 4;
    double[] weightBySize = {1 / 4.0, 1 / 12.0, 1 / 12.0, 1 / 4.0};
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<String> events = new ArrayList<>();
      for (int i = 0, at = 0; i < count; i++) {
        at += 1 + random.nextInt(5);
        String target = List.of("U", "R", "U", "K").get(random.nextInt(4));
        String effect =
            target.equals("K") ? "'demand': 2" : "'capacity': " + random.nextInt(2) / 4.0;
        events.add(event("e" + i, target, at, 2 + random.nextInt(10), effect));
      }
      double[] loss = new double[1 << count];
      for (int set = 1; set < loss.length; set++) {
        int bits = set;
        loss[set] =
            run(
                    IntStream.range(0, count)
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(events::get)
                        .toList(),
                    more)
                .loss();
      }
      double[] expected = new double[count];
      for (int i = 0; i < count; i++) {
        for (int set = 0; set < loss.length; set++) {
          if ((set >> i & 1) == 0) {
            expected[i] += weightBySize[Integer.bitCount(set)] * (loss[set | (1 << i)] - loss[set]);
          }
        }
      }
      RunResult run = run(events, more);
      assertThat(run.impacts()).allMatch(Impact::exactShare);
      assertThat(of(run, Impact::loss)).as("seed %d", seed).containsExactly(expected, within(0.1));
    }
  }

  /** R is out throughout, and U for one period after another. */
  private static List<String> manyInOneOutage(int count) {
    List<String> events = new ArrayList<>(List.of(event("long", "R", 0, 55, "'capacity': 0")));
    IntStream.range(1, count).forEach(i -> events.add(event("e" + i, "U", i, 1, "'capacity': 0")));
    return events;
  }

  /** Twelve get a sample of orders, and forty are shared by period. */
  @ParameterizedTest
  @ValueSource(ints = {12, 40})
  void estimatesAreRightWhereEventsInteractInPairs(int count) {
    RunResult run = run(manyInOneOutage(count), "");
    double[] expected =
        IntStream.range(0, count)
            .mapToDouble(i -> i == 0 ? 1850 * (count - 1) : 300 + 1850)
            .toArray();
    assertThat(of(run, Impact::loss)).containsExactly(expected, within(1e-2));
    assertThat(run.impacts()).noneMatch(Impact::exactShare);
  }

  @Test
  void estimatesAddUpInTime() {
    RunResult run = run(manyInOneOutage(40), ", 'inventories': [{'firm': 'Shop', 'units': 900}]");
    assertThat(run.loss()).isPositive();
    assertThat(of(run, Impact::loss)).hasSize(40);
    assertThat(run.impacts().stream().mapToDouble(Impact::loss).sum())
        .isCloseTo(run.loss(), within(1e-2));
  }

  @Test
  void theSummarySaysWhereSharesAreEstimates(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("many.json");
    Files.writeString(file, twoSources(manyInOneOutage(12), "").replace('\'', '"'));
    Cli call = Cli.run("run", file.toString(), "--out", folder.resolve("out").toString());
    assertThat(call.out()).containsIgnoringWhitespaces("The shares of 12 are estimates");
  }

  @Test
  void preparingForAnEventBeyondTheRunIsChargedToThatEvent() {
    String late =
        "{'id': 'late', 'at': 60, 'duration': 9, 'notice': 10, 'effects': [{'targets': ['U', 'R'], 'capacity': 0}]}";
    RunResult run =
        run(
            List.of(event("early", "U", 1, 1, "'cost': 1.1"), late),
            ", 'inventories': [{'firm': 'Shop', 'units': 0, 'holdingCost': 1}]");
    assertThat(run.loss()).isGreaterThan(200);
    assertThat(of(run, Impact::loss))
        .containsExactly(new double[] {100, run.loss() - 100}, within(0.1));
  }
}
