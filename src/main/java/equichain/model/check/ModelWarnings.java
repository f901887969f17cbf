package equichain.model.check;

import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Limits;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException.Problem;
import equichain.model.Products;
import equichain.model.RandomValue;
import equichain.model.RecipeLine;
import equichain.model.Resource;
import equichain.model.Scenario;
import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds what a valid model allows but its author probably did not mean. */
final class ModelWarnings {
  /** A capacity factor this large is more likely a percentage or a quantity. */
  private static final double SUSPECT_FACTOR = 5;

  private final Model model;
  private final Topology network;
  private final List<Problem> warnings = new ArrayList<>();

  private ModelWarnings(Model model) {
    this.model = model;
    network = Topology.of(model);
  }

  static List<Problem> of(Model model) {
    ModelWarnings found = new ModelWarnings(model);
    found.firms();
    found.markets();
    found.productNames();
    found.recipes();
    found.resources();
    found.disruptions();
    Warnings others = new Warnings();
    IdleFields.find(model, found.network, others);
    DistortedValues.find(model, others);
    TimeWarnings.find(model, found.network, others);
    TermsWarnings.find(model, found.network, others);
    PolicyRules.warn(model, others);
    found.warnings.addAll(others.toList());
    return List.copyOf(found.warnings);
  }

  private void warn(String list, String id, String field, String message) {
    warnings.add(new Problem(list + "." + id + field, message));
  }

  private void firms() {
    boolean[] leadsToMarket = StarvedFirms.leadsToMarket(network);
    Map<String, String> owners = new HashMap<>();
    Map<String, String> tags = new HashMap<>();
    // Retailers that buy from nobody are a common way to model one tier on its own.
    boolean anyUpstream = false;
    for (int i = 0; i < network.firms.size(); i++) {
      Firm.Role role = network.firms.get(i).role();
      anyUpstream |=
          !network.isProducer(i) || role == Firm.Role.SUPPLIER || role == Firm.Role.MANUFACTURER;
    }
    for (int i = 0; i < network.firms.size(); i++) {
      Firm firm = network.firms.get(i);
      boolean labelledReseller =
          firm.role() == Firm.Role.RETAILER || firm.role() == Firm.Role.DISTRIBUTOR;
      if (!leadsToMarket[i]) {
        warn(
            "firms",
            firm.id(),
            "",
            "no links lead from this firm to a market, so it sells nothing; add a link from it");
      } else if (labelledReseller
          && (anyUpstream || firm.role() == Firm.Role.DISTRIBUTOR)
          && network.isProducer(i)) {
        warn(
            "firms",
            firm.id(),
            ".role",
            "no link leads to this reseller, so it acts as a producer; add a link to it");
      }
      if (firm.owner() != null) {
        spelling(owners, List.of(firm.owner()), "firms", firm.id(), ".owner");
      }
      spelling(tags, firm.tags(), "firms", firm.id(), ".tags");
    }
    for (Market market : network.markets) {
      spelling(tags, market.tags(), "markets", market.id(), ".tags");
    }
    for (Resource resource : network.resources) {
      spelling(tags, resource.tags(), "resources", resource.id(), ".tags");
    }
    for (Link link : network.links) {
      if (!link.tags().isEmpty()) {
        spelling(tags, link.tags(), "links", link.id(), ".tags");
      }
    }
  }

  private void spelling(
      Map<String, String> seen, Collection<String> names, String list, String id, String field) {
    for (String name : names) {
      String first = seen.putIfAbsent(Spelling.appearance(name).toLowerCase(Locale.ROOT), name);
      if (first != null && !first.equals(name)) {
        String both = Spelling.quote(name) + " and " + Spelling.quote(first);
        warn(list, id, field, both + " look alike, but count as two; spell them the same");
      }
    }
  }

  /** Links, markets and inputs are left out: a name there that no firm makes is a fault. */
  private void productNames() {
    Map<String, String> seen = new HashMap<>();
    for (Firm firm : network.firms) {
      if (firm.product() != null) {
        spelling(seen, List.of(firm.product()), "firms", firm.id(), ".product");
      }
      spelling(seen, firm.byproducts().keySet(), "firms", firm.id(), ".byproducts");
    }
    for (RecipeLine line : network.recipes) {
      spelling(seen, List.of(line.product()), "recipes", line.id(), ".product");
    }
  }

  private void recipes() {
    Products products = network.products;
    Set<String> made = new LinkedHashSet<>();
    Set<String> followed = new HashSet<>();
    for (int i = 0; i < network.firms.size(); i++) {
      String product = products.madeBy(i);
      made.add(product);
      Map<String, Double> recipe = products.recipeOf(product);
      if (recipe.isEmpty()) {
        continue;
      }
      if (network.isProducer(i)) {
        warn(
            "firms",
            network.firms.get(i).id(),
            ".product",
            Spelling.quote(product)
                + " has a recipe, but no link leads to this firm, so it makes it from nothing; if it needs "
                + Spelling.list(recipe.keySet())
                + ", add links that bring them");
      } else if (network.firms.get(i).inputs().isEmpty() && products.inputsOf(i).equals(recipe)) {
        followed.add(product);
      }
    }
    for (RecipeLine line : network.recipes) {
      // One warning a recipe is enough, and spelling is slow to compare.
      if (followed.add(line.product()) && warnings.size() <= Limits.LISTED_PROBLEMS) {
        String product = Spelling.quote(line.product());
        String nearest = Spelling.nearest(line.product(), made);
        warn(
            "recipes",
            line.id(),
            "",
            made.contains(line.product())
                ? "no firm follows the recipe of "
                    + product
                    + ": each has inputs of its own, only resells it, or has no link in"
                : "no firm makes "
                    + product
                    + ", so its recipe is unused"
                    + (nearest == null || nearest.isEmpty()
                        ? ""
                        : "; did you mean " + Spelling.quote(nearest) + "?"));
      }
    }
  }

  private void resources() {
    if (network.resources.isEmpty()) {
      return;
    }
    Set<String> used = new HashSet<>();
    network.firms.forEach(firm -> used.addAll(firm.uses().keySet()));
    network.links.forEach(link -> used.addAll(link.uses().keySet()));
    model.reserves().forEach(reserve -> used.addAll(reserve.uses().keySet()));
    for (Resource resource : network.resources) {
      if (!used.contains(resource.id())) {
        warn(
            "resources",
            resource.id(),
            "",
            "nothing uses this resource; name it in the uses of a firm or link");
      }
    }
  }

  private void markets() {
    StarvedFirms reach = new StarvedFirms(network, new Needs(network));
    for (List<Integer> ring : reach.emptyRings()) {
      warn(
          "firms",
          network.links.get(ring.get(0)).from(),
          "",
          "nothing enters the ring "
              + network.route(ring)
              + ", so it delivers nothing; give it an open link from a producer");
    }
    boolean[] reached = reach.markets();
    for (int i = 0; i < reached.length; i++) {
      Market market = network.markets.get(i);
      boolean wantsNothing =
          market.demand() instanceof Demand.Fixed fixed
              && !fixed.quantity().isRandom()
              && fixed.quantity().mean() == 0;
      if (!reached[i] && !wantsNothing) {
        warn(
            "markets",
            market.id(),
            "",
            "nothing can reach this market; it needs an open link from a firm that can get all its inputs");
      }
    }
  }

  private void disruptions() {
    List<Disruption> disruptions = model.disruptions() == null ? List.of() : model.disruptions();
    if (disruptions.isEmpty() && model.scenarios().isEmpty()) {
      return;
    }
    Map<String, TagUse> tags = TagUse.in(network);
    for (Scenario scenario : model.scenarios()) {
      effects("scenarios", scenario.id(), scenario.effects(), tags);
    }
    int periods = model.periods();
    for (Disruption disruption : disruptions) {
      if (disruption instanceof Disruption.RandomStream stream) {
        effects("disruptions", stream.id(), stream.effects(), tags);
      } else if (disruption instanceof Disruption.Scripted scripted) {
        effects("disruptions", scripted.id(), scripted.effects(), tags);
        if (periods > 0 && scripted.at() > periods - 1) {
          warn(
              "disruptions",
              scripted.id(),
              ".at",
              "this is past the last period, "
                  + (periods - 1)
                  + "; lower it, or raise simulation.periods");
        }
      }
    }
  }

  private void effects(String list, String id, List<Effect> effects, Map<String, TagUse> tags) {
    for (int i = 0; i < effects.size(); i++) {
      Effect effect = effects.get(i);
      RandomValue capacity = effect.capacity();
      if (capacity != null && capacity.mean() >= SUSPECT_FACTOR) {
        warn(
            list,
            id,
            ".effects[" + i + "].capacity",
            "this is a factor, so it raises capacity many times over; write 0.5 for half");
      }
      TagUse use = effect.tag() == null ? null : tags.get(effect.tag());
      if (use == null) {
        continue;
      }
      String field = ".effects[" + i + "]";
      if (effect.demand() != null && !use.isOnMarket()) {
        warn(
            list,
            id,
            field,
            "no market has this tag, so the demand factor does nothing; tag a market, or remove it");
      }
      if (effect.delay() != null && !use.isOnFirmOrLink()) {
        warn(
            list,
            id,
            field,
            "no firm or link has this tag, so the delay does nothing; tag one, or remove it");
      }
      if (effect.surcharge() != null && !use.isOnFirmOrLink()) {
        warn(
            list,
            id,
            field,
            "no firm or link has this tag, so the surcharge does nothing; tag one, or remove it");
      }
      if (effect.duty() != null && !use.isOnLink()) {
        warn(
            list,
            id,
            field,
            "no link has this tag, so the duty does nothing; tag the links that cross the border");
      }
      if (effect.inventory() != null && !use.isOnFirm()) {
        warn(
            list,
            id,
            field,
            "no firm has this tag, so no inventory is lost; tag a firm, or remove it");
      }
      if (effect.capacity() != null && !use.isOnFirmOrLink() && !use.isOnResource()) {
        warn(
            list,
            id,
            field,
            "only markets have this tag, so the capacity factor does nothing; use a demand factor");
      }
    }
  }
}
