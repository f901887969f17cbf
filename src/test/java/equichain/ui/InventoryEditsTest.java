package equichain.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.economy.Network;
import equichain.model.Inventory;
import equichain.model.Model;
import equichain.simulation.PeriodTotals;
import equichain.ui.playback.InventoryEdits;
import equichain.ui.playback.InventoryEdits.Good;
import equichain.ui.playback.InventoryEdits.Texts;
import equichain.ui.playback.Session;
import equichain.ui.playback.Session.Goal;
import java.util.List;
import org.junit.jupiter.api.Test;

class InventoryEditsTest {
  private static final Model MODEL = Cases.model("time-outage");
  private static final List<Good> GOODS = InventoryEdits.goodsOf(new Network(MODEL), 2);
  private static final Good BATTERY = GOODS.get(1);
  private static final Texts NONE = new Texts("", "", "");

  @Test
  void twoMorePeriodsOfCoverSaveTwoHundredSales() {
    assertThat(InventoryEdits.read(MODEL, BATTERY)).isEqualTo(new Texts("", "3", "0"));
    Session session = SessionTest.opened(MODEL, 0);
    session.edit(InventoryEdits.apply(MODEL, BATTERY, new Texts("", "5", "0")));
    assertThat(session.needsRestart()).isTrue();
    session.restart();
    session.simulation().start();
    List<PeriodTotals> periods = SessionTest.periods(SessionTest.play(session, Goal.END));
    assertThat(periods.stream().mapToDouble(PeriodTotals::unmet).sum())
        .isCloseTo(300, within(1e-3));
  }

  @Test
  void anInventoryIsAddedRemovedOrTakenOutOfThatOfEachInput() {
    assertThat(InventoryEdits.apply(MODEL, BATTERY, NONE).inventories()).isEmpty();
    assertThat(InventoryEdits.apply(MODEL, GOODS.get(0), new Texts("40", "", "2")).inventories())
        .endsWith(Inventory.builder("Plant").units(40.0).holdingCost(2).build())
        .hasSize(2);
    Inventory each = Inventory.builder("Plant").input("*").cover(2.0).premium(0.1).build();
    Model all = MODEL.toBuilder().inventories(List.of(each)).build();
    assertThat(InventoryEdits.apply(all, BATTERY, NONE).effectiveInventories())
        .containsExactlyInAnyOrder(
            each.toBuilder().input("wheel").build(),
            each.toBuilder().input("battery").cover(null).units(0.0).build());
  }

  @Test
  void badTargetsAreExplained() {
    assertThatThrownBy(() -> InventoryEdits.apply(MODEL, BATTERY, new Texts("9", "3", "0")))
        .hasMessageContaining("units and cover both");
    assertThatThrownBy(() -> InventoryEdits.apply(MODEL, BATTERY, new Texts("", "x", "0")))
        .hasMessageContainingAll("Cover", "not a number");
  }
}
