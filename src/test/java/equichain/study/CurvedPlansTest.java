package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.exposure.Closure;
import equichain.model.Model;
import equichain.model.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The electric bikes at spot prices have curved costs, free storage and one thin margin. */
class CurvedPlansTest {
  private static final Model BIKES = Cases.model("ebikes-spot");

  @Test
  void aThinMarginDoesNotPutRecoveryOffForYears() {
    Model closed = Closure.of("Magnet Works").applyTo(BIKES);
    assertThat(closed.periods()).isLessThan(85);
    // The second release took 85 weeks, and lost this much.
    assertThat(new PlainRun(closed, Settings.Engine.SOLVER).loss())
        .isCloseTo(1_405_667, within(7_000.0));
  }

  @Test
  void bothEnginesSettleEveryOpenPriceAlike() {
    Model year =
        BIKES.toBuilder()
            .disruptions(List.of(BIKES.disruptions().get(1)))
            .simulation(BIKES.simulation().toBuilder().periods(27).build())
            .build();
    PlainRun solver = new PlainRun(year, Settings.Engine.SOLVER);
    assertThat(solver.simulation.settlement().clearing().isComplete()).isTrue();
    assertThat(new PlainRun(year, Settings.Engine.AGENTS).ownersLosses())
        .containsExactly(solver.ownersLosses(), within(solver.dust()));
  }
}
