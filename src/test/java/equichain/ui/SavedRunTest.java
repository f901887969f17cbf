package equichain.ui;

import static equichain.ui.SessionTest.headless;
import static equichain.ui.SessionTest.opened;
import static equichain.ui.SessionTest.periods;
import static equichain.ui.SessionTest.play;
import static equichain.ui.SessionTest.playThrough;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomModels;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.simulation.PeriodTotals;
import equichain.ui.inspect.EditForm;
import equichain.ui.playback.Edits;
import equichain.ui.playback.Edits.Editable;
import equichain.ui.playback.SavedRun;
import equichain.ui.playback.Session;
import equichain.ui.playback.Session.Goal;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is done by hand is saved as a model, whose run must give the window's numbers. */
class SavedRunTest {
  private static final int CELLS = 0;
  private static final int WHEELS = 1;
  private static final int PLANT = 2;
  private static final Model CALM =
      Cases.model("time-outage", "simulation.periods", "36").toBuilder()
          .disruptions(List.of())
          .build();

  @TempDir Path folder;

  private Model throughAFile(Model model) throws IOException {
    Path file = folder.resolve("saved.json");
    Exports.writeModel(model, file);
    return ModelFile.read(file).model();
  }

  private List<PeriodTotals> runOfSaved(Snapshot end, long replication) throws IOException {
    assertThat(SavedRun.of(end).undatable).isEmpty();
    return headless(throughAFile(SavedRun.of(end).asPlayed()), replication);
  }

  private static void change(Session session, int object, Editable field, String value) {
    session.edit(Edits.apply(session.snapshot().model(), object, Map.of(field, value)));
  }

  /** To a millionth of the bikes and of their worth. */
  private static void assertNear(List<PeriodTotals> run, List<PeriodTotals> window) {
    assertThat(run).hasSameSizeAs(window);
    for (int i = 0; i < run.size(); i++) {
      assertThat(run.get(i).served()).isCloseTo(window.get(i).served(), within(1e-4));
      assertThat(run.get(i).profit()).isCloseTo(window.get(i).profit(), within(0.05));
      assertThat(run.get(i).baselineProfit()).isEqualTo(window.get(i).baselineProfit());
    }
  }

  @Test
  void aKnockOutOfEightPeriodsIsTheOutageOfTheManual() throws IOException {
    Session session = opened(CALM, 0);
    playThrough(session, 9);
    session.knockOut(CELLS, 8);
    Snapshot end = play(session, Goal.END);
    assertThat(periods(end).stream().mapToDouble(PeriodTotals::unmet).sum())
        .isCloseTo(500, within(1e-3));
    assertThat(runOfSaved(end, 0))
        .isEqualTo(periods(end))
        .isEqualTo(headless(Cases.model("time-outage", "simulation.periods", "36"), 0));

    session.restart();
    session.simulation().start();
    assertThat(periods(play(session, Goal.END))).isEqualTo(periods(end));
  }

  @Test
  void agentsWhoPlanDoNotForeseeThatAKnockOutIsEndedEarly() throws IOException {
    Session session = opened(CALM, 0);
    playThrough(session, 1);
    session.knockOut(CELLS, 12);
    playThrough(session, 5);
    session.bringBack(CELLS);
    playThrough(session, 17);
    session.knockOut(WHEELS, null);
    playThrough(session, 19);
    session.bringBack(WHEELS);
    Snapshot end = play(session, Goal.END);
    assertThat(periods(end)).anyMatch(period -> period.unmet() > 99);
    assertThat(runOfSaved(end, 0)).isEqualTo(periods(end));
  }

  @Test
  void aKnockOutUnderWhichTheRunCameToRestIsRepeatedToo() throws IOException {
    Session session = opened(CALM, 0);
    session.knockOut(CELLS, null);
    assertThat(playThrough(session, 24).now().isPlanned()).isFalse();
    session.bringBack(CELLS);
    Snapshot end = play(session, Goal.END);
    assertThat(runOfSaved(end, 0)).isEqualTo(periods(end));
  }

  @Test
  void knockOutsAmongRandomEventsAreRepeatedExactlyAfterAWarmUpAndInExtraPeriods()
      throws IOException {
    for (int seed = 0; seed < 8; seed++) {
      Model drawn = RandomModels.of(seed);
      Model model =
          drawn.toBuilder().simulation(drawn.simulation().toBuilder().warmUp(3).build()).build();
      Session session = opened(model, seed);
      session.knockOut(0, 2);
      assertThat(Status.clock(play(session, Goal.PERIOD))).isEqualTo("Warm-up, period -3");
      playThrough(session, 3);
      int market = model.firms().size();
      session.knockOut(market, null);
      // In the midst of a negotiation.
      play(session, Goal.ROUND);
      session.knockOut(market + model.markets().size(), 3);
      playThrough(session, 7);
      session.bringBack(market);
      play(session, Goal.END);
      Snapshot end = playThrough(session, 13);
      assertThat(runOfSaved(end, seed)).hasSize(14).isEqualTo(periods(end));
    }
  }

  @Test
  void aNewCapacityIsSavedAtItsTimeOrFromTheStart() throws IOException {
    Session session = opened(CALM, 0);
    playThrough(session, 4);
    change(session, PLANT, Editable.CAPACITY, "70");
    playThrough(session, 14);
    change(session, PLANT, Editable.CAPACITY, "130");
    Snapshot end = play(session, Goal.END);
    assertThat(periods(end).get(5).served()).isCloseTo(70, within(1e-4));
    assertThat(SavedRun.of(end).dated)
        .containsExactly("Capacity of Plant (period 5)", "Capacity of Plant (period 15)");
    assertNear(runOfSaved(end, 0), periods(end));
    assertThat(SavedRun.of(end).fromTheStart()).isEqualTo(end.model());
  }

  @Test
  void whatAModelCannotDateIsNamedAndRepeatsARestart() throws IOException {
    Session session = opened(TwoPlants.model(), 0);
    playThrough(session, 1);
    change(session, 0, Editable.CAPACITY, "12");
    change(session, 1, Editable.UNIT_COST, "5");
    session.knockOut(TwoPlants.FIRST_LINK, 1);
    SavedRun run = SavedRun.of(play(session, Goal.END));
    assertThat(run.undatable)
        .containsExactly(
            "Capacity of " + TwoPlants.FIRST + " (period 2)",
            "Unit cost of " + TwoPlants.SECOND + " (period 2)");
    session.restart();
    session.simulation().start();
    assertThat(headless(throughAFile(run.fromTheStart()), 0))
        .isEqualTo(periods(playThrough(session, 3)));
  }

  @Test
  void aKnockOutThatHasNotBegunLeavesNoTrace() {
    Session session = opened(CALM, 0);
    session.knockOut(CELLS, 3);
    session.bringBack(CELLS);
    assertThat(SavedRun.of(play(session, Goal.END)).asPlayed()).isEqualTo(CALM);
  }

  @Test
  void theCommandThatRepeatsARunNamesItsReplicationAndEngine() {
    assertThat(SavedRun.options(CALM, 0)).isEmpty();
    assertThat(SavedRun.options(Cases.model("time-outage", "simulation.engine", "solver"), 2))
        .isEqualTo(" --replication 2 --set simulation.engine=agents");
  }

  @Test
  void aDurationIsAWholeNumberOfPeriods() {
    for (String text : List.of("0", "-1", "1.5", "two", "99999999999")) {
      assertThatThrownBy(() -> EditForm.periodsOf(text)).hasMessageContaining("whole number");
    }
  }
}
