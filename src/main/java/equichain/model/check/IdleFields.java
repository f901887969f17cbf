package equichain.model.check;

import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.DesignCosts;
import equichain.model.Dimension;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Kinds;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Risk;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import equichain.model.Settings;
import equichain.model.Settings.Rule;
import equichain.model.Spelling;
import equichain.model.Stock;
import equichain.model.Topology;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns of fields that are set but have no effect in the model at hand. */
final class IdleFields {
  private static final String NO_DESIGN =
      "only design counts these costs, and the model has no \"design\" section; add one, or put a"
          + " cost that always counts in \"cost\"";

  private final Model model;
  private final Topology network;
  private final Warnings warnings;

  /** The ids, and the tags, of the firms and links that have any cost to scale. */
  private final Set<String> costly = new HashSet<>();

  private final Set<String> costlyTags = new HashSet<>();

  private IdleFields(Model model, Topology network, Warnings warnings) {
    this.model = model;
    this.network = network;
    this.warnings = warnings;
  }

  static void find(Model model, Topology network, Warnings warnings) {
    IdleFields fields = new IdleFields(model, network, warnings);
    fields.undrawnScenarios();
    fields.firms();
    fields.linksAndMarkets();
    fields.scenariosAndDisruptions();
    fields.settings();
  }

  /** An empty list of disruptions is the documented way to turn the draws off. */
  private void undrawnScenarios() {
    List<Disruption> listed = model.disruptions();
    if (listed == null
        || listed.isEmpty()
        || !model.hasScenarios()
        || listed.stream().anyMatch(Disruption.ScenarioDraws.class::isInstance)) {
      return;
    }
    Set<String> ids = new HashSet<>(listed.stream().map(Disruption::id).toList());
    String id = model.scenarios().isEmpty() ? "failures" : "scenarios";
    while (ids.contains(id)) {
      id += "-drawn";
    }
    warnings.add(
        "disruptions",
        "run and stress play only what is listed here, so they ignore the "
            + (model.scenarios().isEmpty()
                ? "failureProbability of " + Spelling.list(unreliable())
                : "scenarios")
            + "; to draw from that too, add {\"id\": \""
            + id
            + "\", \"fromScenarios\": true, \"every\": 30}");
  }

  private List<String> unreliable() {
    return new Scenarios(model).outages().stream().map(Scenarios.Outage::id).toList();
  }

  private void firms() {
    boolean disrupted = !model.effectiveDisruptions().isEmpty();
    BitSet paysRandomFreight = new BitSet();
    IntStream.range(0, network.links.size())
        .filter(link -> network.links.get(link).cost().linear().isRandom())
        .forEach(link -> paysRandomFreight.set(network.payer(link)));
    for (int i = 0; i < network.firms.size(); i++) {
      Firm firm = network.firms.get(i);
      String place = "firms." + firm.id();
      boolean anyRandomCost = firm.cost().linear().isRandom() || paysRandomFreight.get(i);
      boolean sellsToMarket = false;
      Set<String> unsold = new HashSet<>(firm.byproducts().keySet());
      for (int link = network.firstSale[i]; link != Topology.NONE; link = network.nextSale[link]) {

        sellsToMarket |= network.market[link] != Topology.NONE;
        if (!unsold.isEmpty()) {
          unsold.remove(network.products.carriedBy(link));
        }
      }
      if (!(firm.risk() instanceof Risk.Neutral)
          && !anyRandomCost
          && !ReserveChecks.choosesByAttitudeOf(model, firm)) {
        warnings.add(
            place + ".risk",
            "this has no effect: an attitude weighs random costs, not disruptions, and neither the"
                + " firm nor its links out have any; give cost.linear a distribution, let its owner hold reserves, or remove it");
      }
      if (firm.robust() != null && firm.cost().rivals().isEmpty()) {
        warnings.add(
            place + ".robust",
            "this has no effect, as the firm's cost has no rivals; add cost.rivals, or remove it");
      }
      if (firm.conduct() == Firm.Conduct.COURNOT && !sellsToMarket) {
        warnings.add(
            place + ".conduct",
            "this has no effect: Cournot conduct applies to sales to markets, and the firm has no"
                + " link into one; give it to the firm that has, or remove it");
      }
      if (!unsold.isEmpty()) {
        warnings.add(
            "byproducts",
            place + ".byproducts",
            "no link carries "
                + Spelling.list(unsold.stream().sorted().toList())
                + ", so all of it is discarded; to sell it, add a link that names it as its product");
      }
      stock(place + ".stock", firm.stock(), disrupted);
      designCosts(place, firm.design());
    }
  }

  private void stock(String place, @Nullable Stock stock, boolean disrupted) {
    if (stock == null) {
      return;
    }
    if (stock.units() == 0 && (stock.refillRate() > 0 || stock.holdingCost() > 0)) {
      warnings.add(
          place + ".units",
          "this is 0, so refillRate and holdingCost have no effect; give the units held when full");
    } else if (stock.units() > 0 && !disrupted) {
      warnings.add(
          place,
          "stock is sold only during a disruption, and the model has none; add one, or remove the"
              + " stock");
    }
  }

  private void designCosts(String place, DesignCosts costs) {
    if (model.design() == null && !costs.equals(DesignCosts.NONE)) {
      warnings.add(place + ".design", NO_DESIGN);
    }
  }

  private void linksAndMarkets() {
    for (Link link : network.links) {
      if (!link.design().equals(DesignCosts.NONE)) {
        designCosts("links." + link.id(), link.design());
      }
    }
    for (Market market : network.markets) {
      String place = "markets." + market.id() + ".risk";
      FieldTable<?> attitude = Kinds.ATTITUDES.tableOf(market.risk());
      if (attitude.isForCostsOnly()) {
        warnings.add(
            place,
            "a "
                + attitude.keyword()
                + " market just plans for its mean; use cvar or worst-case to plan for more");
      } else if (!(market.risk() instanceof Risk.Neutral) && !market.demand().level().isRandom()) {
        warnings.add(
            place,
            "this has no effect, as the market's demand is certain; give the demand a distribution,"
                + " or remove it");
      }
    }
  }

  private void scenariosAndDisruptions() {
    for (Scenario scenario : model.scenarios()) {
      String place = "scenarios." + scenario.id();
      if (!scenario.id().equals(Scenario.NORMAL)) {
        effects(place, scenario.effects());
        if (scenario.probability() == 0) {
          warnings.add(
              place + ".probability",
              "this is 0, so the scenario is never drawn and counts in no mean; raise it to count");
        }
      }
    }
    List<Disruption> listed = model.disruptions() == null ? List.of() : model.disruptions();
    for (Disruption disruption : listed) {
      String place = "disruptions." + disruption.id();
      if (disruption instanceof Disruption.Scripted scripted) {
        effects(place, scripted.effects());
        if (scripted.duration() == null && scripted.recovery() > 0) {
          warnings.add(
              place + ".recovery",
              "this has no effect, as the event lasts for good; give it a duration");
        }
      } else if (disruption instanceof Disruption.RandomStream stream) {
        effects(place, stream.effects());
        if (stream.rate() == 0) {
          warnings.add(
              place + ".rate",
              "this is 0, so the disruption never strikes; give its arrivals a period, such as 0.01");
        }
      }
    }
    if (!listed.isEmpty() && model.periods() == 0) {
      warnings.add(
          "simulation.periods",
          "this is 0, so no disruption is played; raise it, or leave it out for 365");
    }
  }

  private void effects(String place, List<Effect> effects) {
    if (effects.isEmpty()) {
      warnings.add(place + ".effects", "the list is empty, so nothing happens; add an effect");
    }
    for (int i = 0; i < effects.size(); i++) {
      Effect effect = effects.get(i);
      String own = place + ".effects[" + i + "]";
      RandomValue delay = effect.delay();
      if (Effect.changes().stream().allMatch(change -> changesNothing(change, effect))) {
        warnings.add(
            own,
            effect.duty() != null || effect.surcharge() != null
                ? "a duty or surcharge of 0 changes nothing; give what it adds"
                : delay == null
                    ? "a factor of 1 changes nothing; write 0.5 for half, or 0 for none"
                    : "a delay of 0 changes nothing; give the periods that it adds");
      } else if (effect.cost() != null && !scalesAnyCost(effect)) {
        warnings.add(
            own,
            "no firm or link that this effect picks has a cost, so the cost factor does nothing;"
                + " give one a cost, or pick another");
      }
    }
  }

  /** A factor is idle at 1, and whatever adds at 0. */
  private static boolean changesNothing(Field change, Effect effect) {
    Object value = change.valueIn(effect);
    return !change.isGiven(value)
        || (value instanceof RandomValue number
            && !number.isRandom()
            && number.mean() == (change.dimension() == Dimension.FACTOR ? 1 : 0));
  }

  private boolean scalesAnyCost(Effect effect) {
    if (costly.isEmpty()) {
      for (int i = 0; i < network.firms.size(); i++) {
        Firm firm = network.firms.get(i);
        noteCost(!network.costOf(i).equals(Cost.NONE), firm.id(), firm.tags());
      }
      for (Link link : network.links) {
        boolean free = link.cost().equals(Cost.NONE) && link.buyerCost().equals(BuyerCost.NONE);
        noteCost(!free, link.id(), link.tags());
      }
    }
    return effect.tag() == null
        ? network.sites.targetsOf(effect).stream().anyMatch(costly::contains)
        : costlyTags.contains(effect.tag());
  }

  private void noteCost(boolean hasCost, String id, List<String> tags) {
    if (hasCost) {
      costly.add(id);
      costlyTags.addAll(tags);
    }
  }

  private void settings() {
    Settings settings = model.simulation();
    boolean bestResponse = settings.rule() == Rule.BEST_RESPONSE;
    if (bestResponse && settings.step() != null) {
      warnings.add(
          "simulation.step",
          "this has no effect under the rule best-response; set inertia instead, or another rule");
    }
    String otherRule = "this has an effect only under the rule best-response; set step instead";
    if (!bestResponse && settings.inertia() != null) {
      warnings.add("simulation.inertia", otherRule);
    }
    if (!bestResponse && settings.relaxation() != Settings.DEFAULT.relaxation()) {
      warnings.add("simulation.relaxation", otherRule);
    }
    for (Firm firm : model.firms()) {
      if (bestResponse ? firm.play().step() != null : firm.play().inertia() != null) {
        warnings.add(
            "firms." + firm.id() + (bestResponse ? ".play.step" : ".play.inertia"),
            bestResponse
                ? "this has no effect under the rule best-response; set inertia instead"
                : otherRule);
      } else if (settings.rule() == Rule.TATONNEMENT
          && firm.play().step() != null
          && model.links().stream().noneMatch(link -> link.to().equals(firm.id()))) {
        warnings.add(
            "firms." + firm.id() + ".play.step",
            "this has no effect: under tatonnement a step moves the prices of what a firm buys, and this one buys nothing");
      }
    }
    if (settings.roundsPerPeriod() != null && model.periods() == 0) {
      warnings.add(
          "simulation.roundsPerPeriod",
          "this has no effect, as a run has no periods; set simulation.periods, or limit the opening"
              + " with maxRounds");
    }
    if (settings.seed() != Settings.DEFAULT.seed() && !drawsAnything()) {
      warnings.add(
          "simulation.seed",
          "nothing in the model is random, so only run --starts uses this; for a random opening,"
              + " set simulation.start to random");
    }
  }

  private boolean drawsAnything() {
    return model.hasRandomValues()
        || model.hasScenarios()
        || model.playsByChance()
        || model.effectiveDisruptions().stream().anyMatch(IdleFields::isRandom);
  }

  private static boolean isRandom(Disruption disruption) {
    return !(disruption instanceof Disruption.Scripted scripted)
        || Stream.concat(
                Stream.ofNullable(scripted.duration()),
                scripted.effects().stream()
                    .flatMap(
                        effect -> Effect.changes().stream().map(change -> change.valueIn(effect))))
            .anyMatch(value -> value instanceof RandomValue number && number.isRandom());
  }
}
