package equichain.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.economy.State;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.ui.draw.Captions;
import equichain.ui.inspect.Explanation;
import equichain.ui.inspect.PlanLine;
import equichain.ui.inspect.Quantity;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Session;
import equichain.ui.playback.Session.Goal;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Status;
import equichain.ui.playback.Stores.Cargo;
import equichain.view.Holding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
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

  @Test
  void itPlaysSeasonsAndDrawnDemandAsRunDoes() {
    for (String name : new String[] {"season", "safety-stock"}) {
      Model model = Cases.model(name, "simulation.periods", "20");
      Session session = SessionTest.opened(model, 0);
      Snapshot snapshot = session.snapshot();
      for (int period = 0; period < model.periods(); period++) {
        snapshot = SessionTest.play(session, Goal.PERIOD);
        assertThat(Status.agents(snapshot)).doesNotContain("mismatch");
        for (int object = 0; object < snapshot.now().network.objectCount(); object++) {
          assertThat(Explanation.of(snapshot, object)).doesNotContain("NaN");
        }
      }
      assertThat(SessionTest.periods(snapshot)).isEqualTo(SessionTest.headless(model, 0));
    }
  }

  @Test
  void itPlaysPoliciesAsRunDoes() {
    Model model = Cases.model("beer-game");
    Session session = SessionTest.opened(model, 0);
    Snapshot snapshot = session.snapshot();
    for (int period = 0; period < model.periods(); period++) {
      snapshot = SessionTest.play(session, Goal.PERIOD);
      for (int object = 0; object < snapshot.now().network.objectCount(); object++) {
        assertThat(Explanation.of(snapshot, object)).doesNotContain("NaN");
      }
    }
    assertThat(Status.agents(snapshot)).startsWith("Stores order by their policies");
    assertThat(SessionTest.periods(snapshot)).isEqualTo(SessionTest.headless(model, 0));
  }

  private static double[] planned(Snapshot snapshot, String label, boolean bySolver) {
    Snapshot.Plans plans = snapshot.still().plans();
    PlanLine line =
        PlanLine.of(snapshot.now().network, 2).stream()
            .filter(candidate -> candidate.label().equals(label))
            .findFirst()
            .orElseThrow();
    State plan = bySolver ? plans.solved() : plans.agents();
    return IntStream.rangeClosed(14, 24)
        .mapToDouble(period -> line.at(plans, plan, snapshot.now().dust, period))
        .toArray();
  }

  @Test
  void thePlanComesToTheSolversAsTheRoundsGoBy() {
    Session session = SessionTest.opened(Cases.model("time-outage"), 0);
    assertThat(SessionTest.playThrough(session, 9).still().plans()).isNull();
    Snapshot first = SessionTest.play(session, Goal.ROUND);
    Snapshot settled = SessionTest.play(session, Goal.PERIOD);
    double[] bikes = {100, 100, 100, 100, 0, 0, 0, 0, 0, 100, 100};
    assertThat(planned(first, "Throughput", true)).containsExactly(bikes, within(1e-3));
    assertThat(planned(first, "Throughput", false)[6]).isGreaterThan(50);
    assertThat(planned(settled, "Throughput", false)).containsExactly(bikes, within(1e-3));
    assertThat(planned(settled, "On hand of battery", false))
        .containsExactly(new double[] {300, 200, 100, 0, 0, 0, 0, 0, 0, 50, 100}, within(1e-3));
  }

  @Test
  void theTimelineBringsBackEachPeriodWithItsGoodsAndWhatHeldThePlantBack() {
    Snapshot end = SessionTest.playThrough(SessionTest.opened(Cases.model("time-outage"), 0), 30);
    assertThat(Status.clock(end.at(-1))).isEqualTo("Opening");
    assertThat(end.at(-1).now().stores.cargoOn(0)).hasSize(5);
    assertThat(end.at(30).isPast()).isFalse();
    assertThat(Status.disruptions(end.at(11))).isEqualTo("Disrupted: outage");
    assertThat(Explanation.of(end.at(11), 2)).doesNotContain("held back");
    // What left in periods 7 to 9 is still at sea, and nothing has followed it.
    assertThat(end.at(11).now().stores.cargoOn(0))
        .filteredOn(cargo -> cargo.quantity() > 1)
        .extracting(Cargo::progress)
        .containsExactly(0.9, 0.7, 0.5);
    assertThat(Captions.caption(end.at(20), 2)).isEqualTo("no battery");
    assertThat(Explanation.of(end.at(20), 2)).contains("held back by battery", "usually 154");
    for (int period = -1; period <= 30; period++) {
      Reading now = end.at(period).now();
      assertThat(now.stores.cargoOn(0).stream().mapToDouble(Cargo::quantity).sum())
          .isCloseTo(now.stores.onTheWay[now.network.structure.to[0]], within(1e-2));
    }
  }

  @Test
  void figuresCarryTheModelsUnitsAndNoticeIsShown() {
    Model model = Cases.model("time-notice", "units", "{\"time\": \"week\", \"money\": \"EUR\"}");
    Snapshot end = SessionTest.playThrough(SessionTest.opened(model, 0), 22);
    assertThat(Status.clock(end)).isEqualTo("Week 22");
    assertThat(Status.disruptions(end.at(5))).isEqualTo("Announced: outage from week 10");
    assertThat(Explanation.of(end, 2)).contains("usually 154 EUR");
    assertThat(Explanation.of(end, end.now().network.agentCount())).contains("in 5 weeks");
  }
}
