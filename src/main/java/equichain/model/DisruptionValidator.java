package equichain.model;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  void validate(List<Scenario> scenarios, List<Disruption> disruptions, int periods) {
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
    Set<String> ids = new HashSet<>();
    for (int i = 0; i < disruptions.size(); i++) {
      enter("disruptions", i, disruptions.get(i).id(), ids);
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

  private void enter(String list, int position, String id, Set<String> ids) {
    boolean isNew = ids.add(id);
    check.enter(list, position, isNew ? id : null);
    check.name("id", id);
    if (!isNew) {
      check.fault("id", Spelling.quote(id) + " is used twice among the " + list + "; rename one");
    }
  }

  private void scenarios(List<Scenario> scenarios) {
    Set<String> ids = new HashSet<>();
    double total = 0;
    for (int i = 0; i < scenarios.size(); i++) {
      Scenario scenario = scenarios.get(i);
      enter("scenarios", i, scenario.id(), ids);
      check.probability("probability", scenario.probability());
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
              + Checks.show(total)
              + "; lower some probability until the total is at most 1");
    }
  }

  private void disruption(Disruption disruption, int periods, boolean hasScenarios) {
    check.notNegative("recovery", disruption.recovery());
    Foresight foresight = disruption.foresight();
    check.notNegative("notice", foresight.notice());
    if (foresight.expectedDuration() != null) {
      check.positive("expectedDuration", foresight.expectedDuration());
    }
    if (disruption instanceof Disruption.Scripted scripted) {
      check.notNegative("at", scripted.at());
      if (scripted.duration() != null) {
        check.randomNotNegative("duration", scripted.duration());
      }
      effects(scripted.effects(), false);
    } else if (disruption instanceof Disruption.RandomStream stream) {
      check.notNegative("rate", stream.rate());
      if (stream.rate() * periods > Limits.EVENTS) {
        check.fault(
            "rate",
            "brings more than the limit of " + Limits.EVENTS + " events; it counts those a period");
      }
      check.randomNotNegative("duration", stream.duration());
      effects(stream.effects(), false);
    } else if (disruption instanceof Disruption.ScenarioDraws draws) {
      check.between("every", draws.every(), 1, Limits.PERIODS);
      if (!hasScenarios) {
        check.fault(
            "fromScenarios", "there is nothing to draw; add scenarios or a failureProbability");
      }
    }
  }

  private void effects(List<Effect> effects, boolean inScenario) {
    for (int i = 0; i < effects.size(); i++) {
      Effect effect = effects.get(i);
      String field = "effects[" + i + "]";
      if (effect.capacity() == null
          && effect.cost() == null
          && effect.demand() == null
          && effect.delay() == null
          && effect.inventory() == null) {
        check.fault(
            field,
            "an effect needs a factor: capacity, cost or demand, or else a delay or inventory");
      }
      boolean scales =
          isSound(field + ".capacity", effect.capacity(), inScenario) && !closes(effect);
      isSound(field + ".cost", effect.cost(), inScenario);
      isSound(field + ".demand", effect.demand(), inScenario);
      timeEffects(field, effect, inScenario);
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

  private void timeEffects(String field, Effect effect, boolean inScenario) {
    RandomValue delay = effect.delay();
    if (delay != null && isSound(field + ".delay", delay, inScenario)) {
      check.periods(field + ".delay", delay);
    }
    RandomValue share = effect.inventory();
    if (share != null
        && isSound(field + ".inventory", share, inScenario)
        && (share.isRandom() ? share.quantile(1) : share.mean()) > 1) {
      check.fault(
          field + ".inventory",
          (share.isRandom() ? "can be above 1" : "is " + Checks.show(share.mean()))
              + ", but must be between 0 and 1: it is the share of the goods that survives");
    }
  }

  private static boolean closes(Effect effect) {
    RandomValue factor = effect.capacity();
    return factor != null && factor.mean() == 0 && !factor.isRandom();
  }

  /** Checks a factor, and says whether it is there and sound. */
  private boolean isSound(String field, @Nullable RandomValue factor, boolean inScenario) {
    if (factor == null || !check.randomNotNegative(field, factor)) {
      return false;
    }
    if (inScenario && factor.isRandom()) {
      check.fault(field, "a scenario's factors are certain; give a number, or use a disruption");
    }
    return true;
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
      if (target == null) {
        String message =
            NetworkValidator.unknown(
                network.resources.isEmpty()
                    ? "firm, market or link"
                    : "firm, market, link or resource",
                id,
                objects.keySet());
        check.fault(field + ".targets", message);
      } else if (!seen.add(id)) {
        check.fault(field + ".targets", Spelling.quote(id) + " is named twice; keep one");
      } else {
        target(field, effect, id, target, scalesCapacity);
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
              + (name.equals("delay")
                  ? "; only firms and links have one, so"
                  : name.equals("inventory") ? "; only firms have one, so" : ";")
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
