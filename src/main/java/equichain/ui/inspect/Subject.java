package equichain.ui.inspect;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.ui.inspect.Quantity.Unit;
import equichain.ui.playback.Reading;
import equichain.view.Holding;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What the chart of the selection draws: some lines of the agents, and last the one to compare
 * with.
 */
@Internal
public final class Subject {
  final String title;
  final Unit unit;
  final List<String> names;
  private final List<ToDoubleFunction<Reading>> lines;

  /** Regret is too dear to work out for the whole past in every frame. */
  private IdentityHashMap<Reading, double[]> known = new IdentityHashMap<>();

  private Subject(
      String title, Unit unit, List<String> names, List<ToDoubleFunction<Reading>> lines) {
    this.title = title;
    this.unit = unit;
    this.names = names;
    this.lines = lines;
  }

  static Subject of(String id, Quantity quantity) {
    return new Subject(
        id + ": " + quantity.label(),
        quantity.unit(),
        List.of("Agent", "Solver"),
        List.of(quantity::at, quantity::solvedAt));
  }

  static Subject ofLink(Network network, int link) {
    int object = network.agentCount() + link;
    Quantity offer = Quantity.flow(object, "Offer", reading -> reading.offer[link]);
    Quantity order = Quantity.flow(object, "Order", reading -> reading.order[link]);
    return new Subject(
        network.link(link).id(),
        offer.unit(),
        List.of(offer.label(), order.label(), "Solver"),
        List.of(offer::at, order::at, offer::solvedAt));
  }

  static Subject ofHolding(Network network, Holding holding) {
    return new Subject(
        network.id(holding.firm()) + ": Inventory" + Quantity.of(holding),
        Unit.HELD,
        List.of("On hand", "Target"),
        List.of(
            reading -> reading.held(holding, stores -> stores.onHand),
            reading -> reading.held(holding, stores -> stores.target)));
  }

  /** By reading, the value of each line. */
  List<double[]> values(List<Reading> readings) {
    IdentityHashMap<Reading, double[]> kept = new IdentityHashMap<>();
    for (Reading reading : readings) {
      double[] values = known.get(reading);
      if (values == null) {
        values = lines.stream().mapToDouble(line -> line.applyAsDouble(reading)).toArray();
      }
      kept.put(reading, values);
    }
    known = kept;
    return readings.stream().map(kept::get).toList();
  }
}
