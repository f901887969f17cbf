package equichain.study;

import equichain.economy.scenario.Hazard;
import equichain.economy.scenario.Hazard.Source;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Disruption;
import equichain.model.Model;
import equichain.model.Owner;
import equichain.simulation.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The odds that owners learn in a run. Each period moves those of a scenario or stream 1 / memory
 * of the way to 1 if it happened, and otherwise to 0. Its hazards keep their shares of them.
 */
final class Beliefs {

  private final Model model;

  private final Map<Source, Double> trueOdds = new HashMap<>();

  /** By the id of a scripted event: the first source that has the same effects. */
  private final Map<String, Source> scripted = new HashMap<>();

  /** By the id of a listed owner. */
  private final Map<String, Map<Source, Double>> learnt = new HashMap<>();

  private final List<Event> events = new ArrayList<>();

  Beliefs(ReserveGame game) {
    model = game.model;

    game.hazards.forEach(one -> trueOdds.merge(one.source(), one.odds(), Double::sum));
    for (Disruption disruption : model.effectiveDisruptions()) {
      if (disruption instanceof Disruption.Scripted script) {
        game.hazards.stream()
            .filter(one -> one.effects().equals(script.effects()))
            .findFirst()
            .ifPresent(one -> scripted.put(script.id(), one.source()));
      }
    }
    double mostBelief = model.isInTime() ? Double.POSITIVE_INFINITY : 1 / game.totalOdds();
    for (Owner owner : model.owners()) {
      Map<Source, Double> own = new HashMap<>(trueOdds);
      own.replaceAll((source, odds) -> Math.min(owner.belief(), mostBelief) * odds);
      learnt.put(owner.id(), own);
    }
  }

  /** Whether a scripted event counts as one of a scenario or stream. */
  boolean learnsFrom(Disruption.Scripted script) {
    return scripted.containsKey(script.id());
  }

  void add(Event started) {
    events.add(started);
  }

  /** In time an event happens in the period in which it starts, and otherwise while it lasts. */
  void liveThrough(int period) {
    events.removeIf(event -> !model.isInTime() && event.end() <= period);
    for (Owner owner : model.owners()) {
      Double memory = owner.memory();
      if (memory != null) {
        Objects.requireNonNull(learnt.get(owner.id()))
            .replaceAll((source, odds) -> odds + (happened(source) - odds) / memory);
      }
    }
    events.removeIf(event -> model.isInTime());
  }

  private long happened(Source source) {
    long count = events.stream().filter(event -> isOf(source, event)).count();
    return model.isInTime() ? count : Math.min(1, count);
  }

  private boolean isOf(Source source, Event event) {
    if (scripted.containsKey(event.id())) {
      return source.equals(scripted.get(event.id()));
    }
    String detail = source.detail();
    return source.disruption() == null
        ? Objects.equals(detail, event.detail()) && isDraw(event)
        : event.id().equals(source.disruption())
            && (detail == null || detail.equals(event.detail()));
  }

  private boolean isDraw(Event event) {
    return model.effectiveDisruptions().stream()
        .anyMatch(one -> one instanceof Disruption.ScenarioDraws && one.id().equals(event.id()));
  }

  double odds(Owner owner, Hazard hazard) {
    Map<Source, Double> own = learnt.getOrDefault(owner.id(), trueOdds);
    return hazard.odds()
        * Objects.requireNonNull(own.get(hazard.source()))
        / Objects.requireNonNull(trueOdds.get(hazard.source()));
  }
}
