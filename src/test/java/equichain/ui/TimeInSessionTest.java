package equichain.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.ui.Session.Goal;
import equichain.view.Holding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The window on a plant whose battery maker closes in periods 10 to 17. */
class TimeInSessionTest {

  private static double batteries(Snapshot snapshot, int firm) {
    return snapshot.now().held(Holding.of(snapshot.now().network, firm).get(1), s -> s.onHand);
  }

  @Test
  void itShowsEachPeriodOfAPlanAndPlaysByAgentsWhateverTheEngine() throws IOException {
    Model model =
        ModelFile.parse(Files.readString(Path.of("src/test/resources/cases/time-outage.json")))
            .model();
    Settings bySolver = model.simulation().toBuilder().engine(Settings.Engine.SOLVER).build();
    Session session = SessionTest.opened(model.toBuilder().simulation(bySolver).build(), 0);
    int plant = session.snapshot().now().network.agent("Plant");
    Snapshot snapshot = session.snapshot();
    for (int period = 0; period < 60; period++) {
      snapshot = SessionTest.play(session, Goal.PERIOD);
      for (int object = 0; object < snapshot.now().network.objectCount(); object++) {
        assertThat(Explanation.of(snapshot, object)).doesNotContain("NaN");
        for (Quantity quantity : Quantity.of(snapshot.now().network, object)) {
          if (quantity.label().equals("Throughput")) {
            assertThat(quantity.solvedAt(snapshot.now())).isBetween(0.0, 400.0);
          } else {
            quantity.at(snapshot.now());
          }
        }
      }
      if (period == 15) {
        assertThat(Status.agents(snapshot)).startsWith("Plan settled").doesNotContain("mismatch");
        assertThat(Explanation.of(snapshot, plant)).doesNotContain("stopped");
        SessionTest.assertShows(snapshot, plant, "Throughput", 100);
        assertThat(batteries(snapshot, plant)).isCloseTo(200, within(1e-3));
      } else if (period == 19) {
        assertThat(batteries(snapshot, plant)).isZero();
      }
    }
    assertThat(snapshot.now().isPlanned()).isFalse();
    assertThat(SessionTest.periods(snapshot)).isEqualTo(SessionTest.headless(model, 0));
  }
}
