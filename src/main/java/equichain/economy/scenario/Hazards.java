package equichain.economy.scenario;

import equichain.economy.Network;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Lists what a model's holders prepare for. Without time these are its scenarios, or else its
 * random streams. In time, each is one event that strikes the steady state. Scripted events are
 * test cases, and events that overlap are left out.
 */
final class Hazards {
  /** A value that is not discrete becomes the means between these levels, which keep its tails. */
  private static final double[] LEVELS_OF_A_DURATION = {0, 0.5, 0.8, 0.95, 0.99, 1};

  private static final double[] LEVELS_OF_A_FACTOR = {0, 0.1, 0.5, 0.9, 1};

  /** A list of more values than this counts as not discrete. */
  private static final int MOST_VALUES = 12;

  private record Outcome<T>(T value, double probability, String words) {}

  private final Model model;
  private final Network network;
  private final int most;
  private final UniformRandomProvider random;
  private final List<Hazard> all = new ArrayList<>();
  private double countIfAll;

  /** The network has the model's ids and tags. */
  Hazards(Model model, Network network) {
    this.model = model;
    this.network = network;
    most = model.simulation().mostScenarios();
    random = new RandomStreams(model.simulation().seed(), 0).stream("reserves", "scenarios");
    if (!model.isInTime() && model.hasScenarios()) {
      addScenarios(1, 1, 0, 0);
    } else {
      model.effectiveDisruptions().forEach(this::add);
    }
    all.removeIf(hazard -> hazard.odds() == 0);
    spreadOver(network.cycleLength());
    countIfAll += all.size();
    if (all.size() > most) {
      sample();
    }
  }

  List<Hazard> all() {
    return all;
  }

  /** How many there would be without sampling. */
  double countIfAll() {
    return countIfAll;
  }

  private void spreadOver(int cycle) {
    if (cycle > 1) {
      int starts = Math.min(cycle, Hazard.MOST_STARTS);
      List<Hazard> unplaced = List.copyOf(all);
      all.clear();
      countIfAll *= starts;
      unplaced.forEach(
          hazard ->
              IntStream.range(0, starts)
                  .forEach(k -> all.add(hazard.startingIn(k * cycle / starts, starts))));
    }
  }

  private void add(Disruption disruption) {
    int notice = (int) Math.ceil(disruption.foresight().notice());
    if (disruption instanceof Disruption.ScenarioDraws draws) {
      addScenarios(1.0 / draws.every(), draws.every(), draws.recovery(), notice);
    } else if (disruption instanceof Disruption.RandomStream stream && !stream.each()) {
      addStream(stream, null, stream.effects());
    } else if (disruption instanceof Disruption.RandomStream stream) {
      byTarget(stream).forEach((target, effects) -> addStream(stream, target, effects));
    }
  }

  /** As in a run, a site is one target, and what no effect fits is none. */
  private Map<String, List<Effect>> byTarget(Disruption.RandomStream stream) {
    Map<String, List<Effect>> byTarget = new LinkedHashMap<>();
    for (Effect effect : stream.effects()) {
      Map<String, List<String>> parts =
          Arrays.stream(network.targets(effect))
              .filter(object -> network.feels(object, effect))
              .sorted()
              .mapToObj(network::id)
              .collect(
                  Collectors.groupingBy(
                      network.sites::siteOf, LinkedHashMap::new, Collectors.toList()));
      parts.forEach(
          (site, ids) ->
              byTarget
                  .computeIfAbsent(site, key -> new ArrayList<>())
                  .add(
                      FieldTable.of(Effect.class)
                          .valuesOf(effect)
                          .put("targets", ids)
                          .put("tag", null)
                          .make()));
    }
    return byTarget;
  }

  private void addScenarios(double rate, int duration, double recovery, int notice) {
    Scenarios scenarios = new Scenarios(model);
    boolean samples = scenarios.count() - 1 > most;
    List<Scenario> listed =
        samples && !scenarios.outages().isEmpty()
            ? scenarios.sample(most, random)
            : scenarios.all();
    countIfAll += scenarios.count() - listed.size();
    for (Scenario scenario : listed) {
      if (!scenario.effects().isEmpty()) {
        all.add(
            new Hazard(
                scenario.id(),
                new Hazard.Source(null, scenario.id()),
                rate * scenario.probability(),
                scenario.effects(),
                duration,
                recovery,
                notice,
                0));
      }
    }
  }

  private void addStream(
      Disruption.RandomStream stream, @Nullable String target, List<Effect> effects) {
    String id = target == null ? stream.id() : stream.id() + " at " + target;
    Hazard.Source source = new Hazard.Source(stream.id(), target);
    RandomValue duration = stream.duration().cutOffAtZero();
    for (Outcome<List<Effect>> blow : outcomes(effects)) {
      if (!model.isInTime()) {
        double inForce = -Math.expm1(-stream.rate() * (duration.mean() + stream.recovery() / 2));
        all.add(
            new Hazard(
                id + blow.words(), source, inForce * blow.probability(), blow.value(), 1, 0, 0, 0));
        continue;
      }
      Map<Integer, Double> lengths = wholePeriods(duration);
      lengths.forEach(
          (periods, share) ->
              all.add(
                  new Hazard(
                      id + blow.words() + (lengths.size() > 1 ? " for " + periods : ""),
                      source,
                      stream.rate() * blow.probability() * share,
                      blow.value(),
                      periods,
                      stream.recovery(),
                      (int) Math.ceil(stream.foresight().notice()),
                      0)));
    }
  }

  /**
   * An event starts anywhere within a period, so 2.25 periods are felt as 2, or one time in four as
   * 3.
   */
  private static Map<Integer, Double> wholePeriods(RandomValue duration) {
    Map<Integer, Double> shares = new TreeMap<>();
    for (Outcome<Double> length : few(duration, LEVELS_OF_A_DURATION)) {
      int whole = (int) Math.floor(length.value());
      shares.merge(whole, length.probability() * (whole + 1 - length.value()), Double::sum);
      shares.merge(whole + 1, length.probability() * (length.value() - whole), Double::sum);
    }
    shares.values().removeIf(share -> share < Tolerance.ROUNDING);
    return shares;
  }

  /**
   * Every combination of a few values of the effects' random factors, or a sample if they are many.
   */
  private List<Outcome<List<Effect>>> outcomes(List<Effect> effects) {
    List<Outcome<List<Effect>>> outcomes = List.of(new Outcome<>(effects, 1, ""));
    FieldTable<Effect> table = FieldTable.of(Effect.class);
    for (int i = 0; i < effects.size(); i++) {
      for (Field field : Effect.changes()) {
        if (!(field.valueIn(effects.get(i)) instanceof RandomValue value) || !value.isRandom()) {
          continue;
        }
        List<Outcome<Double>> values = few(value.cutOffAtZero(), LEVELS_OF_A_FACTOR);
        boolean samples = (long) outcomes.size() * values.size() > most;
        List<Outcome<List<Effect>>> further = new ArrayList<>();
        for (Outcome<List<Effect>> before : outcomes) {
          for (Outcome<Double> one : samples ? List.of(drawn(values)) : values) {
            List<Effect> changed = new ArrayList<>(before.value());
            changed.set(
                i,
                table
                    .valuesOf(changed.get(i))
                    .put(field.name(), RandomValue.of(one.value()))
                    .make());
            further.add(
                new Outcome<>(
                    changed,
                    before.probability() * one.probability(),
                    before.words() + ", " + field.name() + " " + one.words()));
          }
        }
        countIfAll += samples ? further.size() * (values.size() - 1.0) : 0;
        outcomes = further;
      }
    }
    return outcomes;
  }

  private Outcome<Double> drawn(List<Outcome<Double>> values) {
    double left = random.nextDouble();
    int i = 0;
    while (i + 1 < values.size() && (left -= values.get(i).probability()) >= 0) {
      i++;
    }
    return new Outcome<>(values.get(i).value(), 1, values.get(i).words());
  }

  private static List<Outcome<Double>> few(RandomValue value, double[] levels) {
    Map<Double, Double> shares = new TreeMap<>();
    if (!value.isRandom()) {
      shares.put(value.mean(), 1.0);
    } else if (value instanceof RandomValue.Discrete list
        && Set.copyOf(list.values()).size() <= MOST_VALUES) {
      double total = list.weights().stream().mapToDouble(weight -> weight).sum();
      for (int i = 0; i < list.values().size(); i++) {
        shares.merge(list.values().get(i), list.weights().get(i) / total, Double::sum);
      }
    } else {
      DoubleUnaryOperator above =
          level -> level == 1 ? 0 : (1 - level) * value.upperTailMean(level);
      for (int i = 1; i < levels.length; i++) {
        double share = levels[i] - levels[i - 1];
        shares.merge(
            Math.max(
                0, (above.applyAsDouble(levels[i - 1]) - above.applyAsDouble(levels[i])) / share),
            share,
            Double::sum);
      }
    }
    return shares.entrySet().stream()
        .map(
            one ->
                new Outcome<>(
                    one.getKey(),
                    one.getValue(),
                    Spelling.number(Precision.round(one.getKey(), 3))))
        .toList();
  }

  /** Takes evenly spaced points of the total odds, so that no likely scenario can be missed. */
  private void sample() {
    double step = all.stream().mapToDouble(Hazard::odds).sum() / most;
    double reached = random.nextDouble() * step;
    List<Hazard> kept = new ArrayList<>();
    for (Hazard hazard : all) {
      double points = Math.floor((reached + hazard.odds()) / step) - Math.floor(reached / step);
      reached += hazard.odds();
      if (points > 0) {
        kept.add(hazard.withOdds(points * step));
      }
    }
    all.clear();
    all.addAll(kept);
  }
}
