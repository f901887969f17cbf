package equichain.io;

import equichain.model.Demand;
import equichain.model.Foresight;
import equichain.model.Kinds;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.model.UnitNames;

/**
 * Tells which format a model needs, so that what older versions can read stays readable to them.
 */
final class Formats {
  static final RandomValue NO_LEAD_TIME = RandomValue.of(0);

  private Formats() {}

  static int oldestFor(Model model) {
    return hasOneProduct(model)
            && hasNoFieldOfTime(model)
            && model.firms().stream()
                .allMatch(firm -> Kinds.ATTITUDES.of(firm.risk()).isInFirstFormat())
            && model.markets().stream().allMatch(Formats::hasFirstKinds)
            && model.firms().stream().allMatch(firm -> firm.location() == null)
            && model.markets().stream().allMatch(market -> market.location() == null)
            && model.simulation().warmUp() == 0
            && model.remedies().isEmpty()
            && !model.hasCycle()
        ? 1
        : ModelReader.FORMAT;
  }

  /** Inputs need a named product, and uses a resource, so neither has to be looked at. */
  private static boolean hasOneProduct(Model model) {
    return model.recipes().isEmpty()
        && model.resources().isEmpty()
        && model.firms().stream()
            .allMatch(firm -> firm.product() == null && firm.byproducts().isEmpty())
        && model.markets().stream().allMatch(market -> market.product() == null)
        && model.links().stream().allMatch(link -> link.product() == null);
  }

  private static boolean hasNoFieldOfTime(Model model) {
    Settings settings = model.simulation();
    return !model.isInTime()
        && model.units().equals(UnitNames.NONE)
        && settings.horizon() == null
        && settings.engine() == null
        && model.firms().stream().allMatch(firm -> firm.leadTime().equals(NO_LEAD_TIME))
        && model.links().stream().allMatch(link -> link.leadTime().equals(NO_LEAD_TIME))
        && model.firms().stream().allMatch(firm -> firm.timeToRecover() == null)
        && model.links().stream().allMatch(link -> link.timeToRecover() == null)
        && model.effects().allMatch(effect -> effect.inventory() == null)
        && model.effectiveDisruptions().stream()
            .allMatch(disruption -> disruption.foresight().equals(Foresight.DEFAULT));
  }

  private static boolean hasFirstKinds(Market market) {
    return Kinds.ATTITUDES.of(market.risk()).isInFirstFormat()
        && Kinds.DEMANDS.of(market.demand()).isInFirstFormat()
        && !(market.demand() instanceof Demand.Fixed fixed && fixed.listed());
  }
}
