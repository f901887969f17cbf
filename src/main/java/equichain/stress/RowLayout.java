package equichain.stress;

import equichain.accounts.Weights;
import equichain.economy.Network;
import equichain.model.Disruption;
import equichain.model.Firm;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Prices;
import equichain.model.Products;
import equichain.stress.Measure.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The columns of a model's rows: its measures, then the events and the periods in force of each
 * disruption. Journals store rows in this order, so a change here needs a new journal format.
 */
final class RowLayout {
  final List<Measure> measures;

  /** How many of the measures, from the first, a journal of format 1 holds. */
  final int measuresOfFormatOne;

  /** By named product: its markets. */
  final Map<String, int[]> products;

  final List<String> owners;
  final List<String> disruptions;
  private final Map<Measure, Integer> columns = new HashMap<>();

  /** The agents' loss in a replication that the solver played; negative if the agents play. */
  final int agentsLossColumn;

  RowLayout(Network network) {
    this(network, false);
  }

  RowLayout(Network network, boolean bySolver) {
    Model model = network.model;
    products = Weights.marketsByProduct(network);
    products.remove(Products.UNNAMED);
    owners = model.firms().stream().map(Firm::owner).filter(Objects::nonNull).distinct().toList();
    disruptions = model.effectiveDisruptions().stream().map(Disruption::id).toList();
    List<Measure> all =
        new ArrayList<>(
            List.of(
                Measure.SERVICE,
                Measure.BASELINE_SERVICE,
                Measure.LOWEST_SERVICE,
                Measure.UNMET,
                Measure.PRICE,
                Measure.HIGHEST_PRICE,
                Measure.PROFIT,
                Measure.BASELINE_PROFIT,
                Measure.TIME_TO_RECOVER));
    for (String owner : owners) {
      all.add(Measure.profit(Scope.OWNERS, owner));
      all.add(Measure.marketShare(Scope.OWNERS, owner));
    }
    for (Firm firm : model.firms()) {
      all.add(Measure.profit(Scope.FIRMS, firm.id()));
      all.add(Measure.marketShare(Scope.FIRMS, firm.id()));
    }
    for (Market market : model.markets()) {
      all.add(Measure.service(market.id()));
      all.add(Measure.price(market.id()));
    }
    measuresOfFormatOne = all.size();
    all.addAll(
        List.of(
            Measure.LOSS,
            Measure.LOST_SALES,
            Measure.EXTRA_COSTS,
            Measure.BUYER_LOSS,
            Measure.UNSETTLED_LOSS,
            Measure.SURPLUS,
            Measure.BUYER_SURPLUS,
            Measure.BASELINE_SURPLUS));
    if (Prices.bearDuties(model)) {
      all.add(Measure.DUTIES);
    }
    owners.forEach(owner -> all.add(Measure.loss(Scope.OWNERS, owner)));
    model.firms().forEach(firm -> all.add(Measure.loss(Scope.FIRMS, firm.id())));
    products.keySet().forEach(product -> all.add(Measure.productService(product)));
    measures = List.copyOf(all);
    measures.forEach(measure -> columns.put(measure, columns.size()));
    agentsLossColumn = bySolver ? eventsColumn(disruptions.size()) : -1;
  }

  /** Negative if the model has no such measure. */
  int column(Measure measure) {
    return columns.getOrDefault(measure, -1);
  }

  int eventsColumn(int disruption) {
    return measures.size() + 2 * disruption;
  }

  int periodsColumn(int disruption) {
    return eventsColumn(disruption) + 1;
  }

  /** The loss of an owner, or of a firm that has none. */
  Measure lossOf(String owner) {
    return Measure.loss(owners.contains(owner) ? Scope.OWNERS : Scope.FIRMS, owner);
  }

  int widthInFormatOne() {
    return measuresOfFormatOne + 2 * disruptions.size();
  }

  int width() {
    return eventsColumn(disruptions.size()) + (agentsLossColumn < 0 ? 0 : 1);
  }
}
