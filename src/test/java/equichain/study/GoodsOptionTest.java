package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.model.Disruption;
import equichain.model.Model;
import equichain.model.RandomValue;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A shop keeps 150 units at its supplier, which then stops for four periods of 100 units. */
class GoodsOptionTest {

  /**
   * A sale earns 60 in all, of which a contract at 50 leaves the supplier 10. A unit that burns
   * costs the shop 40 as well.
   */
  @ParameterizedTest
  @CsvSource({
    "agents, null, 1, 15000, 0",
    "solver, null, 1, 15000, 0",
    "solver, 50, 1, 12500, 2500",
    "solver, null, 0.6, 21000, 0",
    "solver, 50, 0.6, 17900, 3100"
  })
  void itsHolderGetsWhatItEarns(
      String engine, String price, double survives, double shopsLoss, double suppliersLoss) {
    String fire =
        "'duration': 4, 'effects': [{'targets': ['Far'], 'capacity': 0, 'inventory': "
            + survives
            + "}]";
    Model model =
        Cases.parse(
            """
            {'format': 3,
             'firms': [{'id': 'Far', 'cost': {'linear': 40}, 'capacity': 150, 'price': %s}, {'id': 'Shop'}],
             'markets': [{'id': 'Town', 'demand': {'type': 'fixed', 'quantity': 100, 'price': 100}}],
             'links': [{'from': 'Far', 'to': 'Shop'}, {'from': 'Shop', 'to': 'Town'}],
             'inventories': [{'firm': 'Far', 'units': 0, 'holdingCost': 0.01}],
             'disruptions': [{'id': 'fire', 'rate': 0.02, %s}],
             'reserves': [{'id': 'option', 'inventoryOf': 'Far', 'holder': 'Shop', 'cost': 0.02, 'limit': 150}],
             'simulation': {'periods': 20, 'engine': '%s'}}
            """
                .formatted(price, fire, engine));
    Preparation chosen = Preparation.bySolver(model);
    List<Double> promised = chosen.holders().get(0).profits();
    assertThat(promised.get(0) - promised.get(1)).isCloseTo(shopsLoss, within(0.1));
    assertThat(chosen.warnings()).isEmpty();

    Disruption scripted =
        new Disruption.Scripted(
            "fire",
            ((Disruption.RandomStream) model.effectiveDisruptions().get(0)).effects(),
            2,
            RandomValue.of(4),
            0);
    RunResult run =
        Run.of(chosen.model().toBuilder().disruptions(List.of(scripted)).build()).execute();
    RunResult.Owner supplier = run.owners().get(0);
    RunResult.Owner shop = run.owners().get(1);
    assertThat(supplier.loss()).isCloseTo(suppliersLoss, within(0.1));
    // The shop saves the holding of 150 units for a few periods.
    assertThat(shop.loss()).isBetween(shopsLoss - 0.01 * 150 * 7, shopsLoss);
    assertThat(shop.baselineProfit()).isCloseTo(promised.get(0), within(0.1));
  }
}
