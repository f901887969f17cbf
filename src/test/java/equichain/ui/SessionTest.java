package equichain.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.RandomModels;
import equichain.economy.Network;
import equichain.io.ModelFile;
import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import equichain.study.Check.Verdict;
import equichain.study.Run;
import equichain.ui.inspect.Explanation;
import equichain.ui.inspect.Quantity;
import equichain.ui.playback.Edits;
import equichain.ui.playback.Edits.Editable;
import equichain.ui.playback.History;
import equichain.ui.playback.SavedRun;
import equichain.ui.playback.Session;
import equichain.ui.playback.Session.Goal;
import equichain.ui.playback.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What lies behind the window, with no display. */
class SessionTest {
  static Session opened(Model model, long replication) {
    Session session = new Session(model, replication);
    session.simulation().start();
    play(session, Goal.PERIOD);
    return session;
  }

  static Snapshot play(Session session, Goal goal) {
    boolean arrived;
    do {
      arrived = session.step(goal, () -> session.simulation().schedule.step(session.simulation()));
    } while (!arrived);
    return session.snapshot();
  }

  static Snapshot playThrough(Session session, int period) {
    session.aimAt(period);
    return play(session, Goal.CHOSEN_PERIOD);
  }

  static Snapshot edit(Session session, int object, Map<Editable, String> changes) {
    session.edit(Edits.apply(session.snapshot().model(), object, changes));
    return play(session, Goal.END);
  }

  static List<PeriodTotals> periods(Snapshot snapshot) {
    return snapshot.byPeriod().samples().items().stream().map(Snapshot.Sample::totals).toList();
  }

  static List<PeriodTotals> headless(Model model, long replication) {
    List<PeriodTotals> periods = new ArrayList<>();
    Run.of(model).replication(replication).onPeriod(periods::add).execute();
    return periods;
  }

  static void assertShows(Snapshot snapshot, int object, String label, double expected) {
    Quantity quantity =
        Quantity.of(snapshot.now().network, object).stream()
            .filter(candidate -> candidate.label().equals(label))
            .findFirst()
            .orElseThrow();
    assertThat(quantity.at(snapshot.now())).as(label).isCloseTo(expected, within(1e-3));
    assertThat(quantity.solvedAt(snapshot.now())).as(label).isCloseTo(expected, within(1e-3));
  }

  @Test
  void aWatchedRunGivesTheNumbersOfAHeadlessOneAndEveryPartCanBeInspected() {
    for (int seed = 0; seed < 12; seed++) {
      Model model = RandomModels.of(seed);
      Snapshot end = play(opened(model, seed), Goal.END);
      assertThat(periods(end)).hasSize(12).isEqualTo(headless(model, seed));
      Network network = end.now().network;
      for (int object = 0; object < network.objectCount(); object++) {
        assertThat(Explanation.of(end, object)).endsWith(".").doesNotContain("NaN", "null");
        assertThat(Edits.apply(model, object, Edits.read(model, object))).isEqualTo(model);
      }
    }
  }

  @Test
  void agentsRespondToChangesInAModelWithNoPeriods() {
    Session session = opened(TwoPlants.model(), 0);
    assertShows(session.snapshot(), 0, "Expected profit", 60 * 30 - 30 * 30);
    assertShows(session.snapshot(), 0, "Regret", 0);

    // 12 + p/2 = 120 − p, and a thirteenth unit would cost 24.
    Snapshot capped = edit(session, 0, Map.of(Editable.CAPACITY, "12"));
    assertShows(capped, TwoPlants.MARKET_OBJECT, "Price", 72);
    assertThat(Explanation.of(capped, 0)).contains("one more unit would earn 48.");

    // (p − 20)/2 + p/2 = 120 − p
    Snapshot dearer = edit(session, 0, Map.of(Editable.CAPACITY, "", Editable.UNIT_COST, "20"));
    assertShows(dearer, TwoPlants.MARKET_OBJECT, "Price", 65);

    session.knockOut(TwoPlants.FIRST_LINK, null);
    assertShows(play(session, Goal.END), 1, "Throughput", 40);

    session.undoChanges();
    assertThat(session.needsRestart()).isTrue();
    session.restart();
    session.simulation().start();
    Snapshot undone = play(session, Goal.END);
    assertShows(undone, TwoPlants.MARKET_OBJECT, "Price", 60);
    assertThat(undone.verdict()).isEqualTo(Verdict.MATCH);
  }

  @Test
  void aChangedAttitudeBringsItsRiskCharge() {
    Model model = TwoPlants.model();
    Firm risky =
        model.firms().get(0).toBuilder().cost(Cost.of(new RandomValue.Uniform(0, 40), 1)).build();
    Session session =
        opened(
            model.toBuilder()
                .firms(List.of(risky, model.firms().get(1)))
                .simulation(model.simulation().toBuilder().periods(0).build())
                .build(),
            0);
    // The upper half of the cost has mean 30, so (p − 30)/2 + p/2 = 120 − p.
    Snapshot averse = edit(session, 0, Map.of(Editable.ATTITUDE, "cvar", Editable.STRENGTH, "0.5"));
    assertShows(averse, TwoPlants.MARKET_OBJECT, "Price", 67.5);
    assertShows(averse, 0, "Risk charge", 10 * 18.75);
    assertThat(Explanation.of(averse, 0)).contains("unit cost of 30 where the mean is 20");

    Model scaled = Edits.apply(averse.model(), 0, Map.of(Editable.UNIT_COST, "10"));
    assertThat(scaled.firms().get(0).cost().linear()).isEqualTo(new RandomValue.Uniform(0, 20));
  }

  @Test
  void aChangedDemandIsWhatTheMarketThenWants() {
    Snapshot grown =
        edit(opened(TwoPlants.model(), 0), TwoPlants.MARKET_OBJECT, Map.of(Editable.DEMAND, "160"));
    assertShows(grown, TwoPlants.MARKET_OBJECT, "Price", 80);
    assertThat(periods(grown).get(0).wanted()).isCloseTo(160 - 60, within(1e-3));
  }

  @Test
  void aChangedCapacityMeetsTheSameRandomDraws() {
    Model model =
        ModelFile.read(Path.of("configs/appliances.json")).with("simulation.periods", "4").model();
    Snapshot end = edit(opened(model, 0), 0, Map.of(Editable.CAPACITY, "100"));
    assertThat(periods(end).stream().map(PeriodTotals::wanted))
        .isEqualTo(headless(model, 0).stream().map(PeriodTotals::wanted).toList());
    assertThat(periods(end)).isNotEqualTo(headless(model, 0));
  }

  @Test
  void agentsReachTheSolversEquilibriumAfterChangesPastTheLastPeriod() {
    for (int seed = 0; seed < 12; seed++) {
      Session session = opened(RandomModels.of(seed), 0);
      Snapshot end = play(session, Goal.END);
      String half = String.valueOf(end.now().state.throughput(0) / 2 + 1);
      Snapshot after = edit(session, 0, Map.of(Editable.CAPACITY, half, Editable.QUADRATIC, "0.5"));
      assertThat(after.now().moment.period()).isEqualTo(12);
      assertThat(after.now().capacity(0)).isEqualTo(Double.parseDouble(half));
      assertThat(after.verdict()).isIn(Verdict.MATCH, Verdict.OTHER_EQUILIBRIUM);
    }
  }

  @Test
  void theSavedModelRunsAsTheRestartedWindowDoes(@TempDir Path folder) throws IOException {
    // Its scenarios are drawn by default, which a list of disruptions would switch off.
    Model model =
        ModelFile.read(Path.of("configs/critical-needs-1.json"))
            .with("simulation.periods", "200")
            .model();
    Session session = opened(model, 0);
    session.knockOut(0, null);
    session.knockOut(model.firms().size(), null);
    session.edit(Edits.apply(model, 1, Map.of(Editable.UNIT_COST, "3")));
    session.restart();
    session.simulation().start();
    Snapshot end = play(session, Goal.END);

    Path file = folder.resolve("saved.json");
    Exports.writeModel(SavedRun.of(end).asPlayed(), file);
    Model saved = ModelFile.read(file).model();
    assertThat(saved.disruptions()).hasSize(3);
    assertThat(headless(saved, 0).stream().map(PeriodTotals::profit))
        .isEqualTo(periods(end).stream().map(PeriodTotals::profit).toList());
    assertThat(folder.toFile().list()).containsExactly("saved.json");
  }

  @Test
  void aLinkIntoAClosedFirmShowsNoPrice() {
    Session session = opened(ModelFile.read(Path.of("configs/three-tier.json")).model(), 0);
    Network network = session.snapshot().now().network;
    int retailer = network.agent("R1");
    session.knockOut(retailer, null);
    Snapshot closed = play(session, Goal.END);
    assertThat(closed.now().linkPrice(network.incoming[retailer][0])).isNaN();
    assertThat(Explanation.of(closed, network.agent("M1"))).contains("Nothing can move to R1.");
  }

  @Test
  void badValuesAreExplained() {
    Model model = TwoPlants.model();
    for (String text : List.of("1,5", "NaN", "1e999", "12d", "")) {
      assertThatThrownBy(() -> Edits.apply(model, 0, Map.of(Editable.UNIT_COST, text)))
          .isInstanceOf(ModelException.class)
          .hasMessageContainingAll("Unit cost", "write a number");
    }
    assertThatThrownBy(() -> Edits.apply(model, 0, Map.of(Editable.CAPACITY, "-1")))
        .hasMessageContaining("capacity");
    assertThatThrownBy(
            () ->
                Edits.apply(model, 0, Map.of(Editable.ATTITUDE, "cvar", Editable.STRENGTH, "1.5")))
        .hasMessageContaining("level");
  }

  @Test
  void historiesStayBoundedAndEvenlySpaced() {
    History<Integer> thinned = History.thinned(100);
    History<Integer> latest = History.latest(3);
    for (int i = 0; i < 100_000; i++) {
      thinned.add(i);
      latest.add(i);
    }
    assertThat(thinned.kept().stride()).isEqualTo(1024);
    assertThat(thinned.kept().items())
        .isEqualTo(IntStream.range(0, 98).mapToObj(i -> 1024 * i).toList());
    assertThat(latest.kept().items()).containsExactly(99_997, 99_998, 99_999);
  }

  @Test
  void masonsToolsThatCannotWorkSayWhy() {
    Simulation played = opened(TwoPlants.model(), 0).simulation();
    assertThatThrownBy(() -> played.writeToCheckpoint(OutputStream.nullOutputStream()))
        .hasMessageContaining("cannot be checkpointed");
    assertThatThrownBy(played::start).hasMessageContaining("runs only once");
  }
}
