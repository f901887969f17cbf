package equichain.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which kinds of price a model has. */
@Internal
public final class Prices {
  private Prices() {}

  /** Whether every market pays a list price. */
  public static boolean areAllListed(Model model) {
    return model.markets().stream()
        .allMatch(market -> market.demand() instanceof Demand.Fixed fixed && fixed.listed());
  }

  /** Whether owners pay only list and contract prices, so that open prices move no money. */
  public static boolean areAllAgreed(Model model) {
    Topology network = Topology.of(model);
    IntFunction<String> owner = firm -> model.firms().get(firm).ownerOrSelf();
    return areAllListed(model)
        && !bearDuties(model)
        && model.reserves().stream().allMatch(reserve -> reserve.capacityOf() == null)
        && IntStream.range(0, model.links().size())
            .filter(
                link -> network.buyer[link] != Topology.NONE && network.contractPrice(link) == null)
            .allMatch(
                link -> owner.apply(network.seller[link]).equals(owner.apply(network.buyer[link])));
  }

  /** Whether any link has a duty, or can be given one. */
  public static boolean bearDuties(Model model) {
    return model.links().stream().anyMatch(link -> link.duty() > 0)
        || Stream.concat(
                model.scenarios().stream().map(Scenario::effects),
                model.effectiveDisruptions().stream().map(Disruption::effects))
            .flatMap(List::stream)
            .anyMatch(effect -> effect.duty() != null);
  }
}
