package equichain.model.check;

import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.InventoryInputs;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Scenario;
import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Warns of fields of time that are rounded, or that have no effect in the model at hand. */
final class TimeWarnings {
  private static final String NOT_IN_TIME =
      "this has no effect, as agents plan ahead only in a model with a lead time, delay, inventory or waiting cost; add one, or remove this";

  private final Model model;
  private final Topology network;
  private final Warnings warnings;
  private final boolean inTime;
  private @Nullable FlatCosts flatCosts;

  private TimeWarnings(Model model, Topology network, Warnings warnings) {
    this.model = model;
    this.network = network;
    this.warnings = warnings;
    inTime = model.isInTime();
  }

  static void find(Model model, Topology network, Warnings warnings) {
    TimeWarnings found = new TimeWarnings(model, network, warnings);
    found.leadTimes();
    found.inventories();
    found.events();
    found.drawnDemand();
    if (!found.inTime && model.simulation().horizon() != null) {
      warnings.add("simulation.horizon", NOT_IN_TIME);
    }
  }

  private void drawnDemand() {
    if (!model.drawsDemandFirst()) {
      if (model.simulation().replanEvery() > 1) {
        warnings.add(
            "simulation.replanEvery",
            "this has no effect, as firms plan anew only on news unless random demand meets inventories; remove it");
      }
      return;
    }
    Set<String> servedAtOnce =
        network.links.stream()
            .filter(link -> Math.round(link.leadTime().mean()) == 0)
            .map(Link::to)
            .collect(Collectors.toSet());
    for (Market market : model.markets()) {
      if (market.demand().isDrawnFirst()
          && market.demand().waitingCost() == null
          && !servedAtOnce.contains(market.id())) {
        warnings.add(
            "draw out of reach",
            "markets." + market.id() + ".demand",
            "every link to this market has a lead time, so goods leave before its demand is drawn, and no inventory can serve a high draw; add a firm that holds them at the market");
      }
    }
  }

  private void leadTimes() {
    for (Firm firm : network.firms) {
      if (isAltered(firm.leadTime())) {
        altered("firms." + firm.id() + ".leadTime", firm.leadTime());
      }
    }
    for (Link link : network.links) {
      if (isAltered(link.leadTime())) {
        altered("links." + link.id() + ".leadTime", link.leadTime());
      }
    }
  }

  private static boolean isAltered(RandomValue periods) {
    return periods.isRandom() || periods.mean() != Math.rint(periods.mean());
  }

  private void altered(String place, RandomValue periods) {
    double mean = periods.mean();
    long whole = Math.round(mean);
    if (periods.isRandom()) {
      warnings.add(
          "random lead time",
          place,
          "a random lead time counts as its mean, "
              + Spelling.number(mean)
              + (mean == Math.rint(mean) ? "" : ", rounded to " + whole)
              + "; give a number, and let a disruption with a delay make goods late");
    } else {
      warnings.add(
          "rounded lead time",
          place,
          "periods are whole, so "
              + Spelling.number(mean)
              + " counts as "
              + whole
              + "; give a whole number, or count time in shorter periods");
    }
  }

  private void inventories() {
    if (model.inventories().isEmpty()) {
      return;
    }
    boolean[] leadsToMarket = StarvedFirms.leadsToMarket(network);
    InventoryInputs inputs = new InventoryInputs(network, model.inventories());
    boolean hasSeasons = model.hasSeasons();
    for (Inventory inventory : model.inventories()) {
      String place = "inventories." + inventory.id();
      if (hasSeasons
          && inventory.limit() != null
          && !Objects.equals(inventory.units(), 0.0)
          && !Objects.equals(inventory.cover(), 0.0)) {
        warnings.add(
            "target in a peak",
            place + ".limit",
            "firms build ahead only in the room above the target, and do not draw on the target for a peak, even if sales are then lost; lower the target to let them use it");
      }
      int firm = Objects.requireNonNull(network.firmPositions.get(inventory.firm()));
      if (inputs.meantBy(inventory).isEmpty()) {
        warnings.add(
            place,
            "this has no effect, as each of the firm's inputs has an inventory of its own; remove it");
      } else if (inventory.cover() != null && !(leadsToMarket[firm] && mayUse(firm, inventory))) {
        warnings.add(
            place + ".cover",
            "cover counts periods of use, and the firm never "
                + (inventory.input() == null ? "sells" : "uses")
                + " these goods while undisrupted; give units instead");
      }
    }
  }

  private boolean mayUse(int firm, Inventory inventory) {
    boolean sells = false;
    for (int link = network.firstSale[firm]; link != Topology.NONE; link = network.nextSale[link]) {
      sells |=
          network.links.get(link).capacity() > 0
              && (inventory.input() != null
                  || network.products.carriedBy(link).equals(network.products.madeBy(firm)));
    }
    return sells && network.firms.get(firm).capacity() > 0;
  }

  private void events() {
    for (Scenario scenario : model.scenarios()) {
      effects("scenarios." + scenario.id(), scenario.effects());
    }
    for (Disruption disruption : model.effectiveDisruptions()) {
      String place = "disruptions." + disruption.id();
      effects(place, disruption.effects());
      if (inTime && !model.ordersByPolicies()) {
        bargains(place, disruption);
      }
      if (!inTime && disruption.foresight().notice() > 0) {
        warnings.add(place + ".notice", NOT_IN_TIME);
      }
      if (!inTime && disruption.foresight().expectedDuration() != null) {
        warnings.add(place + ".expectedDuration", NOT_IN_TIME);
      }
    }
  }

  /** Goods are cheap for a while if a cost falls, or if it is known that one will rise. */
  private void bargains(String place, Disruption disruption) {
    for (Effect effect : disruption.effects()) {
      double factor = effect.cost() == null ? 1 : effect.cost().mean();
      boolean rises = factor > 1 || effect.duty() != null || effect.surcharge() != null;
      if (factor < 1 || (rises && disruption.foresight().notice() > 0)) {
        unlimitedProducerUnder(effect)
            .ifPresent(
                firm ->
                    warnings.add(
                        "bargain",
                        place,
                        "firms will stock up while goods are cheaper, and '"
                            + firm.id()
                            + "' can make any amount in one period, so the result may rest on how far they plan; give it a capacity, or its goods a holdingCost"));
      }
    }
  }

  private Optional<Firm> unlimitedProducerUnder(Effect effect) {
    FlatCosts costs = flatCosts == null ? new FlatCosts(network) : flatCosts;
    flatCosts = costs;
    IntStream named =
        IntStream.range(0, network.firms.size())
            .filter(
                firm -> hits(effect, network.firms.get(firm).id(), network.firms.get(firm).tags()));
    IntStream sellers =
        IntStream.range(0, network.links.size())
            .filter(
                link ->
                    costs.ofLink(link) < FlatCosts.BOUNDED
                        && hits(
                            effect, network.links.get(link).id(), network.links.get(link).tags()))
            .map(link -> network.seller[link]);
    return IntStream.concat(named, sellers)
        .filter(firm -> network.isProducer(firm) && costs.ofFirm(firm) < FlatCosts.BOUNDED)
        .mapToObj(network.firms::get)
        .findFirst();
  }

  private boolean hits(Effect effect, String id, List<String> tags) {
    return effect.tag() == null
        ? network.sites.targetsOf(effect).contains(id)
        : tags.contains(effect.tag());
  }

  private void effects(String place, List<Effect> effects) {
    for (int i = 0; i < effects.size(); i++) {
      String own = place + ".effects[" + i + "]";
      RandomValue delay = effects.get(i).delay();
      if (delay != null && !delay.isRandom() && isAltered(delay)) {
        altered(own + ".delay", delay);
      }
      if (!inTime && effects.get(i).inventory() != null) {
        warnings.add(own + ".inventory", NOT_IN_TIME);
      }
    }
  }
}
