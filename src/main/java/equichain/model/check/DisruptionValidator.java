package equichain.model.check;

import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Field;
import equichain.model.Firm;
import equichain.model.Limits;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Resource;
import equichain.model.Scenario;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.model.Topology;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks scenarios, disruptions and their effects. */
final class DisruptionValidator {
  private final Topology network;
  private final Map<String, Record> objects;
  private final Checks check;
  private @Nullable Map<String, TagUse> tags;

  DisruptionValidator(Topology network, Map<String, Record> objects, Checks check) {
    this.network = network;
    this.objects = objects;
    this.check = check;
  }

  void validate(Model model) {
    List<Scenario> scenarios = model.scenarios();
    List<Disruption> disruptions = model.disruptions() == null ? List.of() : model.disruptions();
    int periods = disruptions.isEmpty() ? 0 : model.periods();
    String unreliable = firstUnreliable();
    scenarios(scenarios);
    if (unreliable != null && !scenarios.isEmpty()) {
      check.enter("scenarios");
      check.fault(
          "",
          "a model lists scenarios or gives failure probabilities, not both; remove the list, or"
              + " the failureProbability of "
              + Spelling.quote(unreliable)
              + " and any other");
    }

    for (int i = 0; i < disruptions.size(); i++) {
      check.enter("disruptions", i);
      disruption(disruptions.get(i), periods, unreliable != null || !scenarios.isEmpty());
    }
  }

  private @Nullable String firstUnreliable() {
    for (Firm firm : network.firms) {
      if (firm.failureProbability() > 0) {
        return firm.id();
      }
    }
    for (Link link : network.links) {
      if (link.failureProbability() > 0) {
        return link.id();
      }
    }
    for (Resource resource : network.resources) {
      if (resource.failureProbability() > 0) {
        return resource.id();
      }
    }
    return null;
  }

  private void scenarios(List<Scenario> scenarios) {

    double total = 0;
    for (int i = 0; i < scenarios.size(); i++) {
      Scenario scenario = scenarios.get(i);
      check.enter("scenarios", i);

      total += scenario.probability() <= 1 ? scenario.probability() : 0;
      if (scenario.id().equals(Scenario.NORMAL) && !scenario.effects().isEmpty()) {
        check.fault("id", "\"normal\" is the state with no effects; give this one another id");
      }
      effects(scenario.effects(), true);
    }
    if (total > 1 + Tolerance.TYPED) {
      check.enter("scenarios");
      check.fault(
          "",
          "the probabilities add up to "
              + Spelling.number(total)
              + "; lower some probability until the total is at most 1");
    }
  }

  private void disruption(Disruption disruption, int periods, boolean hasScenarios) {

    if (disruption instanceof Disruption.Scripted scripted) {

      effects(scripted.effects(), false);
    } else if (disruption instanceof Disruption.RandomStream stream) {

      if (stream.rate() * periods > Limits.EVENTS) {
        check.fault(
            "rate",
            "brings more than the limit of " + Limits.EVENTS + " events; it counts those a period");
      }

      effects(stream.effects(), false);
    } else if (disruption instanceof Disruption.ScenarioDraws && !hasScenarios) {
      check.fault(
          "fromScenarios", "there is nothing to draw; add scenarios or a failureProbability");
    }
  }

  private void effects(List<Effect> effects, boolean inScenario) {
    for (int i = 0; i < effects.size(); i++) {
      Effect effect = effects.get(i);
      String field = "effects[" + i + "]";
      List<Field> given =
          Effect.changes().stream()
              .filter(change -> change.isGiven(change.valueIn(effect)))
              .toList();
      if (given.isEmpty()) {
        check.fault(
            field,
            "an effect needs a factor: capacity, cost or demand, or else a delay, inventory, duty or surcharge");
      }
      boolean scales =
          effect.capacity() != null && check.isSound(field + ".capacity") && !closes(effect);
      for (Field change : given) {
        String own = field + "." + change.name();
        if (inScenario
            && change.valueIn(effect) instanceof RandomValue factor
            && check.isSound(own)
            && factor.isRandom()) {
          check.fault(own, "a scenario's factors are certain; give a number, or use a disruption");
        }
      }
      String tag = effect.tag();
      if (effect.targets().isEmpty() == (tag == null)) {
        check.fault(field, "an effect needs either targets or a tag, and not both");
      } else if (tag != null) {
        tagged(field, tag, scales);
      } else {
        targets(field, effect, scales);
      }
    }
  }

  private static boolean closes(Effect effect) {
    RandomValue factor = effect.capacity();
    return factor != null && factor.mean() == 0 && !factor.isRandom();
  }

  private void tagged(String field, String tag, boolean scalesCapacity) {
    if (tags == null) {
      tags = TagUse.in(network);
    }
    TagUse use = tags.get(tag);
    if (use == null) {
      check.fault(field + ".tag", NetworkValidator.unknown("tag", tag, tags.keySet()));
    } else if (scalesCapacity && use.firstUncapped() != null) {
      noCapacity(field, use.firstUncapped());
    }
  }

  private void targets(String field, Effect effect, boolean scalesCapacity) {
    Set<String> seen = new HashSet<>();
    for (String id : effect.targets()) {
      Record target = objects.get(id);
      if (target == null && network.sites.names().contains(id)) {
        site(field, effect, id, scalesCapacity);
      } else if (target == null) {
        String message =
            NetworkValidator.unknown(
                network.resources.isEmpty()
                    ? "firm, market or link"
                    : "firm, market, link or resource",
                id,
                Stream.concat(network.sites.names().stream(), objects.keySet().stream()).toList());
        check.fault(field + ".targets", message);
      } else if (!seen.add(id)) {
        check.fault(field + ".targets", Spelling.quote(id) + " is named twice; keep one");
      } else {
        target(field, effect, id, target, scalesCapacity);
      }
    }
  }

  /** Factors pass over a site's resources, save for that on capacity. */
  private void site(String field, Effect effect, String name, boolean scalesCapacity) {
    int before = check.faults();
    for (String id : network.sites.idsOf(name)) {
      Record part = objects.get(id);
      if (part != null && !(part instanceof Resource) && check.faults() == before) {
        target(field, effect, id, part, scalesCapacity && !network.sites.needsNoCapacity(id));
      }
    }
  }

  private void target(
      String field, Effect effect, String id, Record target, boolean scalesCapacity) {
    if (!(target instanceof Firm)) {
      misfit(field, "inventory", effect.inventory(), id, target);
    }
    if (target instanceof Market || target instanceof Resource) {
      misfit(field, "delay", effect.delay(), id, target);
      misfit(field, "surcharge", effect.surcharge(), id, target);
    }
    if (!(target instanceof Link)) {
      misfit(field, "duty", effect.duty(), id, target);
    }
    if (target instanceof Market) {
      misfit(field, "capacity", effect.capacity(), id, target);
      misfit(field, "cost", effect.cost(), id, target);
    } else if (target instanceof Resource resource) {
      misfit(field, "cost", effect.cost(), id, target);
      misfit(field, "demand", effect.demand(), id, target);
      if (scalesCapacity && resource.capacity() == Double.POSITIVE_INFINITY) {
        noCapacity(field, id);
      }
    } else {
      misfit(field, "demand", effect.demand(), id, target);
      double capacity = target instanceof Firm firm ? firm.capacity() : ((Link) target).capacity();
      if (scalesCapacity && capacity == Double.POSITIVE_INFINITY) {
        noCapacity(field, id);
      }
    }
  }

  private void misfit(
      String field, String name, @Nullable RandomValue factor, String id, Record target) {
    if (factor != null) {
      check.fault(
          field + "." + name,
          Spelling.quote(id)
              + " is "
              + NetworkValidator.kind(target)
              + ", which has no "
              + name
              + switch (name) {
                case "delay", "surcharge" -> "; only firms and links have one, so";
                case "inventory" -> "; only firms have one, so";
                case "duty" -> "; only links have one, so";
                default -> ";";
              }
              + " give it an effect of its own, with "
              + (target instanceof Market
                  ? "demand"
                  : target instanceof Resource ? "capacity" : "capacity or cost"));
    }
  }

  private void noCapacity(String field, String id) {
    check.fault(
        field + ".capacity",
        Spelling.quote(id)
            + " has no capacity to scale; give it one, or close it with the factor 0");
  }
}
