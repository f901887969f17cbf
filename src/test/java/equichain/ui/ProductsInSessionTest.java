package equichain.ui;

import static equichain.ui.SessionTest.assertShows;
import static equichain.ui.SessionTest.edit;
import static equichain.ui.SessionTest.opened;
import static equichain.ui.SessionTest.play;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomEconomies;
import equichain.economy.Network;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Model;
import equichain.model.Robust;
import equichain.study.Check.Verdict;
import equichain.ui.draw.Captions;
import equichain.ui.draw.LinkWidths;
import equichain.ui.inspect.Explanation;
import equichain.ui.inspect.Quantity;
import equichain.ui.playback.Edits;
import equichain.ui.playback.Edits.Editable;
import equichain.ui.playback.SavedRun;
import equichain.ui.playback.Session;
import equichain.ui.playback.Session.Goal;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Status;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the window says about recipes, resources and cycles, with no display. */
class ProductsInSessionTest {
  private static final Model POWER = Cases.model("power-station");
  private static final Network NETWORK = new Network(POWER);
  private static final int STATION = NETWORK.object("Power");
  private static final int PORT = NETWORK.object("Port");

  @Test
  void everyObjectOfARandomEconomyCanBeInspected() {
    for (int seed = 0; seed < 15; seed++) {
      Snapshot opening = opened(RandomEconomies.of(seed), 0).snapshot();
      Network network = opening.now().network;
      for (int object = 0; object < network.objectCount(); object++) {
        assertThat(Explanation.of(opening, object)).endsWith(".").doesNotContain("NaN", "null");
        assertThat(Quantity.of(network, object).stream().map(row -> row.at(opening.now())).toList())
            .first()
            .matches(Double::isFinite);
      }
    }
  }

  @Test
  void theInspectorGivesALinksTerms() {
    Model model =
        Cases.model("shares", "links.A->Plant.duty", "0.1", "links.B->Plant.spoilage", "0.5");
    Snapshot opening = opened(model, 0).snapshot();
    Network network = opening.now().network;
    for (int object = 0; object < network.objectCount(); object++) {
      assertThat(Explanation.of(opening, object)).doesNotContain("NaN", "null");
    }
    assertThat(Explanation.of(opening, network.object("B->Plant")))
        .contains("under a contract at 110", "50% does not arrive", "agreed share is 30%");
    assertThat(opening.now().linkPrice(0)).isEqualTo(100);
    // Of 100 sent in the mix, 85 arrive.
    assertThat(
            Quantity.of(network, network.object("A->Plant")).stream()
                .map(row -> row.at(opening.now())))
        .anyMatch(duties -> Math.abs(duties - 10 * 70 / 0.85) < 1e-2);
  }

  @Test
  void aFirmNamesTheInputThatHoldsItBackAndEachProductKeepsItsScale() {
    Session session = opened(POWER, 0);
    Snapshot opening = session.snapshot();
    assertThat(Explanation.of(opening, STATION)).contains("0.001 × coal").doesNotContain("spare");
    assertShows(opening, STATION, "Buying price of coal", 2);
    assertThat(Captions.caption(opening, NETWORK.object("Engines"))).isEqualTo("0.01 of 2");
    assertThat(new LinkWidths(opening.now()).share(4, 0.01)).isCloseTo(1, within(1e-6));

    play(session, Goal.DISRUPTION);
    Snapshot flood = play(session, Goal.PERIOD);
    assertThat(Explanation.of(flood, STATION)).contains("limited by coal, of which");
    // 0.9 kWh sell at the cap of 1, cost 0.01 to make, and take 0.001 of coal.
    assertShows(flood, STATION, "Buying price of coal", 890);
    // The town's price was (0.01 + 0.002) / 0.9.
    assertThat(flood.byPeriod().samples().items().get(2).prices().get(0))
        .isCloseTo(75, within(1e-3));
  }

  @Test
  void aResourceThatIsKnockedOutStopsAllThatDependOnIt() {
    Session session = opened(POWER, 0);
    session.knockOut(PORT, null);
    Snapshot closed = play(session, Goal.PERIOD);
    assertThat(
            Stream.of("Port", "Power", "Engines")
                .map(id -> Captions.caption(closed, NETWORK.object(id))))
        .containsExactly("knocked out", "no coal", "no kWh");
    assertThat(Explanation.of(closed, NETWORK.object("Mine->Power"))).contains("can get no Port");
    assertThat(SavedRun.of(closed).asPlayed().effectiveDisruptions()).hasSize(3);
  }

  @Test
  void aChangeOfShapeWaitsForARestartAndAChangeOfNumbersDoesNot() {
    Model calm = POWER.toBuilder().disruptions(List.of()).build();
    Session session = opened(calm, 0);
    session.edit(Edits.apply(calm, PORT, Map.of(Editable.CAPACITY, "100")));
    assertThat(session.needsRestart()).isTrue();
    session.restart();
    session.simulation().start();
    Snapshot limited = play(session, Goal.PERIOD);
    assertThat(Status.hint(limited)).contains("started again");
    assertShows(limited, PORT, "Price", 890 - 2);

    Snapshot wider = edit(session, PORT, Map.of(Editable.CAPACITY, "200"));
    assertThat(session.needsRestart()).isFalse();
    assertThat(wider.verdict()).isEqualTo(Verdict.MATCH);
    assertShows(wider, PORT, "Used by Mine->Power", 200);

    Session stocked = opened(POWER, 0);
    stocked.edit(Cases.model("power-station", "firms.Mine.stock", "{\"units\": 50}"));
    assertThat(stocked.needsRestart()).isTrue();
  }

  @Test
  void anEditChangesItsFieldAndNothingElse() {
    Model model = Cases.model("bicycles");
    Network network = new Network(model);
    record Edit(String id, Editable field, String path) {}
    for (Edit edit :
        List.of(
            new Edit("Frame Shop", Editable.UNIT_COST, "firms.Frame Shop.cost.linear"),
            new Edit("E-bike Assembly", Editable.CAPACITY, "firms.E-bike Assembly.capacity"),
            new Edit("Tourers", Editable.DEMAND, "markets.Tourers.demand.intercept"),
            new Edit(
                "Frame Shop->Scrap Yard",
                Editable.CAPACITY,
                "links.Frame Shop->Scrap Yard.capacity"),
            new Edit("Assembly Line", Editable.CAPACITY, "resources.Assembly Line.capacity"))) {
      assertThat(Edits.apply(model, network.object(edit.id()), Map.of(edit.field(), "77")))
          .isEqualTo(Cases.model("bicycles", edit.path(), "77"));
    }
  }

  /** These records have no builder, and keep their old constructors when they grow. */
  @Test
  void editsKnowsEveryComponentOfTheRecordsThatItRebuilds() {
    Map.of(
            Cost.class, 4,
            Robust.class, 2,
            Demand.Fixed.class, 4,
            Demand.Linear.class, 4,
            Demand.InverseLinear.class, 3,
            Demand.Isoelastic.class, 3)
        .forEach(
            (type, known) ->
                assertThat(type.getRecordComponents())
                    .as("components of %s, which Edits must all copy", type)
                    .hasSize(known));
  }
}
