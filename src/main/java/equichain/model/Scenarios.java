package equichain.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A model's scenarios, whether listed or made of independent outages. An outage scenario's id is
 * the ids of what fails, joined by {@code +}.
 */
@Internal
public final class Scenarios {
  /** A firm, link or resource that may fail. */
  public record Outage(String id, double probability) {}

  private final List<Scenario> listed;
  private final List<Outage> outages = new ArrayList<>();

  public Scenarios(Model model) {
    // A listed normal state has no effects, and is part of the probability that is left.
    listed = model.scenarios().stream().filter(each -> !each.id().equals(Scenario.NORMAL)).toList();
    for (Firm firm : model.firms()) {
      if (firm.failureProbability() > 0) {
        outages.add(new Outage(firm.id(), firm.failureProbability()));
      }
    }
    for (Link link : model.links()) {
      if (link.failureProbability() > 0) {
        outages.add(new Outage(link.id(), link.failureProbability()));
      }
    }
    for (Resource resource : model.resources()) {
      if (resource.failureProbability() > 0) {
        outages.add(new Outage(resource.id(), resource.failureProbability()));
      }
    }
  }

  /** The firms, links and resources with a failure probability. */
  public List<Outage> outages() {
    return List.copyOf(outages);
  }

  /** How many scenarios there are, the normal one included. */
  public double count() {
    return outages.isEmpty() ? listed.size() + 1 : Math.pow(2, outages.size());
  }

  /** Every scenario, the normal one first even where its probability is 0. Mind {@link #count}. */
  public List<Scenario> all() {
    List<Scenario> all = new ArrayList<>();
    if (outages.isEmpty()) {
      all.add(normal());
      all.addAll(listed);
      return all;
    }
    for (long failures = 0; failures < count(); failures++) {
      List<String> failed = new ArrayList<>();
      for (int i = 0; i < outages.size(); i++) {
        if ((failures >> i & 1) == 1) {
          failed.add(outages.get(i).id());
        }
      }
      all.add(failureOf(failed));
    }
    return all;
  }

  /** The distinct scenarios among some draws, each with its share of them as its probability. */
  public List<Scenario> sample(int draws, UniformRandomProvider random) {
    Map<Scenario, Integer> counts = new LinkedHashMap<>();
    counts.put(normal(), 0);
    for (int i = 0; i < draws; i++) {
      counts.merge(draw(random), 1, Integer::sum);
    }
    List<Scenario> sample = new ArrayList<>();
    counts.forEach(
        (scenario, count) ->
            sample.add(new Scenario(scenario.id(), (double) count / draws, scenario.effects())));
    return sample;
  }

  /** One scenario, by its probability. */
  public Scenario draw(UniformRandomProvider random) {
    if (!outages.isEmpty()) {
      return drawOutages(outage -> random.nextDouble());
    }
    double left = random.nextDouble();
    for (Scenario scenario : listed) {
      left -= scenario.probability();
      if (left < 0) {
        return scenario;
      }
    }
    return normal();
  }

  /** One combination of outages, from a uniform draw for each, by its place in {@link #outages}. */
  public Scenario drawOutages(IntToDoubleFunction uniform) {
    List<String> failed = new ArrayList<>();
    for (int i = 0; i < outages.size(); i++) {
      if (uniform.applyAsDouble(i) < outages.get(i).probability()) {
        failed.add(outages.get(i).id());
      }
    }
    return failureOf(failed);
  }

  /** The scenario with this id. */
  public Scenario named(String id) {
    for (Scenario scenario : listed) {
      if (scenario.id().equals(id)) {
        return scenario;
      }
    }
    if (id.equals(Scenario.NORMAL)) {
      return normal();
    }
    List<String> unreliable = outages.stream().map(Outage::id).toList();
    List<String> failed = new ArrayList<>();
    // An id may hold a plus itself, so the longest one that fits is taken each time.
    for (String rest = id + "+"; !rest.isEmpty(); ) {
      String left = rest;
      String next =
          unreliable.stream()
              .filter(one -> left.startsWith(one + "+"))
              .max(Comparator.comparingInt(String::length))
              .orElse(left);
      failed.add(next);
      rest = left.substring(Math.min(left.length(), next.length() + 1));
    }
    if (unreliable.containsAll(failed)) {
      return failureOf(unreliable.stream().filter(failed::contains).toList());
    }
    String known =
        outages.isEmpty()
            ? all().stream().limit(20).map(Scenario::id).collect(Collectors.joining(", "))
            : "normal, or any of these joined by +: "
                + unreliable.stream().limit(20).collect(Collectors.joining(", "));
    throw new ModelException("scenario", "there is no scenario \"" + id + "\"; use " + known);
  }

  private Scenario normal() {
    if (!outages.isEmpty()) {
      return failureOf(List.of());
    }
    double left = 1 - listed.stream().mapToDouble(Scenario::probability).sum();
    return new Scenario(Scenario.NORMAL, left < Tolerance.ROUNDING ? 0 : left, List.of());
  }

  /** Takes the failed ids in the order of {@link #outages}. */
  private Scenario failureOf(List<String> failed) {
    double probability = 1;
    int next = 0;
    for (Outage outage : outages) {
      boolean fails = next < failed.size() && failed.get(next).equals(outage.id());
      probability *= fails ? outage.probability() : 1 - outage.probability();
      next += fails ? 1 : 0;
    }
    if (failed.isEmpty()) {
      return new Scenario(Scenario.NORMAL, probability, List.of());
    }
    Effect closed = Effect.on(failed.toArray(String[]::new)).withCapacity(0);
    return new Scenario(String.join("+", failed), probability, List.of(closed));
  }
}
