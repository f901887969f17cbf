package equichain.design;

import equichain.model.DesignCosts;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Scenario;
import equichain.model.Sites;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Part of a model as a model of its own, with the scenarios and disruptions that touch it. */
final class Subnetwork {
  private final Model model;
  private final List<Firm> firms;
  private final List<Link> links;
  private final List<Market> markets;
  private final Sites sites;
  private final Set<String> ids = new HashSet<>();
  private final Set<String> facilityTags = new HashSet<>();
  private final Set<String> marketTags = new HashSet<>();

  /** Keeps these firms and links, and the markets that they lead to. */
  Subnetwork(Facilities facilities, BitSet kept) {
    model = facilities.model();
    sites = new Sites(model);
    for (Facility facility : kept.stream().mapToObj(facilities::get).toList()) {
      ids.add(facility.id());
      facilityTags.addAll(facility.tags());
    }
    firms = model.firms().stream().filter(firm -> ids.contains(firm.id())).toList();
    links = model.links().stream().filter(link -> ids.contains(link.id())).toList();
    links.forEach(link -> ids.add(link.to()));
    markets = model.markets().stream().filter(market -> ids.contains(market.id())).toList();
    markets.forEach(market -> marketTags.addAll(market.tags()));
  }

  /** Whether anything that is kept can fail or is named by a scenario. */
  boolean hasScenarios() {
    return !model.scenarios().isEmpty()
        || firms.stream().anyMatch(firm -> firm.failureProbability() > 0)
        || links.stream().anyMatch(link -> link.failureProbability() > 0);
  }

  /** The model, with each firm equipped as designed and no design fields left. */
  Model.Builder model(UnaryOperator<Firm> equip) {
    return model.toBuilder()
        .remedies(List.of())
        .design(null)
        .firms(firms.stream().map(equip).map(Subnetwork::plain).toList())
        .links(links.stream().map(Subnetwork::plain).toList())
        .markets(markets)
        .inventories(
            model.inventories().stream().filter(held -> ids.contains(held.firm())).toList())
        .scenarios(
            model.scenarios().stream()
                .map(old -> new Scenario(old.id(), old.probability(), touching(old.effects())))
                .toList())
        .disruptions(disruptions());
  }

  /** Rival terms are all 0 in a design, and may name firms that are gone. */
  private static Firm plain(Firm firm) {
    return firm.toBuilder()
        .design(DesignCosts.NONE)
        .cost(firm.cost().withRivals(Map.of()))
        .robust(null)
        .build();
  }

  private static Link plain(Link link) {
    return link.toBuilder().design(DesignCosts.NONE).build();
  }

  private @Nullable List<Disruption> disruptions() {
    List<Disruption> all = model.disruptions();
    if (all == null) {
      return null;
    }
    List<Disruption> kept = new ArrayList<>();
    for (Disruption disruption : all) {
      if (disruption instanceof Disruption.Scripted old) {
        List<Effect> effects = touching(old.effects());
        if (!effects.isEmpty()) {
          kept.add(
              new Disruption.Scripted(
                  old.id(), effects, old.at(), old.duration(), old.recovery(), old.foresight()));
        }
      } else if (disruption instanceof Disruption.RandomStream old) {
        List<Effect> effects = touching(old.effects());
        if (!effects.isEmpty()) {
          kept.add(
              new Disruption.RandomStream(
                  old.id(),
                  effects,
                  old.rate(),
                  old.duration(),
                  old.each(),
                  old.recovery(),
                  old.foresight()));
        }
      } else if (hasScenarios()) {
        kept.add(disruption);
      }
    }
    return kept;
  }

  /** The effects less the targets that are gone, and less the factors that then fit nothing. */
  private List<Effect> touching(List<Effect> effects) {
    List<Effect> kept = new ArrayList<>();
    for (Effect effect : effects) {
      List<String> targets =
          sites.targetsOf(effect).stream().distinct().filter(ids::contains).toList();
      long marketTargets = markets.stream().map(Market::id).filter(targets::contains).count();
      boolean onMarket = marketTargets > 0 || marketTags.contains(effect.tag());
      boolean onFacility = targets.size() > marketTargets || facilityTags.contains(effect.tag());
      Effect left =
          new Effect(
              targets,
              effect.tag(),
              onFacility ? effect.capacity() : null,
              onFacility ? effect.cost() : null,
              onMarket ? effect.demand() : null,
              onFacility ? effect.delay() : null,
              onFacility ? effect.inventory() : null);
      if (left.capacity() != null
          || left.cost() != null
          || left.demand() != null
          || left.delay() != null
          || left.inventory() != null) {
        kept.add(left);
      }
    }
    return kept;
  }
}
