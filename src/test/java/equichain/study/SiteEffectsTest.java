package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.model.Model;
import equichain.model.Settings.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Effects on a site whose store takes in parts for its line. */
class SiteEffectsTest {
  /** No goods are on hand, so only the delay or the surcharge costs anything. */
  @ParameterizedTest
  @CsvSource({"delay, 1, 4000", "surcharge, 3, 1200"})
  void anEffectThatAlsoDestroysGoodsCountsOnce(String field, double value, double loss) {
    Model model =
        Cases.parse(
            """
            {'format': 3,
             'recipes': [{'product': 'bike', 'input': 'part', 'units': 1}],
             'firms': [{'id': 'Source', 'product': 'part', 'cost': {'linear': 10}, 'capacity': 100},
                       {'id': 'Store', 'site': 'Plant', 'product': 'part'},
                       {'id': 'Line', 'site': 'Plant', 'product': 'bike'}],
             'markets': [{'id': 'Town', 'demand': {'type': 'fixed', 'quantity': 100, 'price': 50}}],
             'links': [{'from': 'Source', 'to': 'Store', 'product': 'part', 'leadTime': 2},
                       {'from': 'Store', 'to': 'Line'}, {'from': 'Line', 'to': 'Town'}],
             'disruptions': [{'id': 'e', 'at': 2, 'effects': [{'targets': ['Plant'], 'inventory': 0, '%s': %s}]}],
             'simulation': {'periods': 6}}"""
                .formatted(field, value));
    assertThat(TermsRuns.run(model, Engine.SOLVER).loss()).isCloseTo(loss, within(0.1));
  }
}
