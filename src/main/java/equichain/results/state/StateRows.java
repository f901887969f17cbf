package equichain.results.state;

import equichain.economy.Network;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.results.Fields;
import equichain.view.Negligible;
import equichain.view.ProductClasses;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A state's rows as a reader sees them: by object, with their products, and with dust as 0. */
@Internal
public final class StateRows {
  private final Outcome outcome;
  private final Network network;
  private final Negligible dust;
  private final boolean severalGoods;

  public StateRows(Outcome outcome, Network network, Scales scales) {
    this.outcome = outcome;
    this.network = network;
    dust = new Negligible(network, scales);
    severalGoods = new ProductClasses(network).areSeveral();
  }

  public List<Integer> firms() {
    return objects(0, network.firmCount);
  }

  public List<Integer> markets() {
    return objects(network.firmCount, network.marketCount);
  }

  public List<Integer> links() {
    return objects(network.agentCount(), network.linkCount);
  }

  public List<Integer> resources() {
    return objects(network.resourceObject(0), network.resourceCount);
  }

  private static List<Integer> objects(int first, int count) {
    return IntStream.range(first, first + count).boxed().toList();
  }

  boolean hasProduct(int object) {
    return ProductClasses.productOf(network, object) != null;
  }

  /** Sizes are rounded, so that those that differ only by dust keep the model's order. */
  List<Integer> largestFirst(List<Integer> objects) {
    record Sized(int object, float size) {}
    return objects.stream()
        .map(object -> new Sized(object, (float) size(object)))
        .sorted(Comparator.comparingDouble(sized -> -sized.size()))
        .map(Sized::object)
        .toList();
  }

  /** An object's quantity; or, where quantities are in different units, what that is worth. */
  public double size(int object) {
    Row row = row(object);
    return severalGoods || network.isResource(object)
        ? row.quantity() * Math.abs(row.price())
        : row.quantity();
  }

  public Fields fields(int object) {
    Row row = row(object);
    return Fields.of(row.source())
        .without("inputValues")
        .put("product", ProductClasses.productOf(network, object))
        .put(row.quantityName(), Negligible.zeroed(row.quantity(), dust.flow(object)))
        .put(
            object < network.firmCount ? "value" : "price",
            Negligible.zeroed(row.price(), dust.price(object)));
  }

  private record Row(Record source, String quantityName, double quantity, double price) {}

  private Row row(int object) {
    if (object < network.firmCount) {
      Outcome.FirmOutcome firm = outcome.firms().get(object);
      return new Row(firm, "throughput", firm.throughput(), firm.value());
    }
    if (network.isMarket(object)) {
      Outcome.MarketOutcome market = outcome.markets().get(object - network.firmCount);
      return new Row(market, "delivered", market.delivered(), market.price());
    }
    if (network.isLink(object)) {
      Outcome.LinkOutcome link = outcome.links().get(object - network.agentCount());
      return new Row(link, "flow", link.flow(), link.price());
    }
    Outcome.ResourceOutcome resource = outcome.resources().get(object - network.resourceObject(0));
    return new Row(resource, "used", resource.used(), resource.price());
  }
}
