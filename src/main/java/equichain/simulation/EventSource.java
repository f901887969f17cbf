package equichain.simulation;

import equichain.economy.Network;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Foresight;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The events of one disruption, or of one of its targets, in order of time. Arrivals, durations and
 * each factor have streams of their own, so changing one leaves the others' draws as they were.
 */
abstract class EventSource {
  private double nextStart;
  private Foresight foresight = Foresight.DEFAULT;

  /** What is known of its events. Agents who do not plan ahead know nothing of any. */
  final Foresight foresight() {
    return foresight;
  }

  /** When the next event starts; infinite if there is none. */
  final double nextStart() {
    return nextStart;
  }

  /** Draws the next event, and moves on; null for a draw that disrupts nothing. */
  abstract @Nullable Event next();

  final void startNextAt(double time) {
    nextStart = time;
  }

  /** Random events start from the beginning of the warm-up, and scripted ones at their times. */
  static List<EventSource> of(Network network, RandomStreams streams, int warmUp) {
    List<EventSource> sources = new ArrayList<>();
    boolean inTime = network.isInTime();
    for (Disruption disruption : network.model.effectiveDisruptions()) {
      int first = sources.size();
      if (disruption instanceof Disruption.ScenarioDraws draws) {
        sources.add(new ScenarioSource(draws, network, streams, warmUp));
      } else if (disruption instanceof Disruption.Scripted scripted) {
        Draws draws = new Draws(streams, scripted.id(), null);
        sources.add(
            new Arrivals(
                scripted,
                draws,
                aims(scripted.effects(), network),
                scripted.duration(),
                scripted.at(),
                () -> Double.POSITIVE_INFINITY));
      } else if (disruption instanceof Disruption.RandomStream stream && stream.rate() > 0) {
        List<Aim> aims = aims(stream.effects(), network);
        if (stream.each()) {
          byTarget(aims, network)
              .forEach(
                  (target, own) ->
                      sources.add(
                          poisson(stream, new Draws(streams, stream.id(), target), own, warmUp)));
        } else {
          sources.add(poisson(stream, new Draws(streams, stream.id(), null), aims, warmUp));
        }
      }
      for (EventSource source : sources.subList(first, sources.size())) {
        source.foresight = inTime ? disruption.foresight() : Foresight.DEFAULT;
      }
    }
    return sources;
  }

  private static EventSource poisson(
      Disruption.RandomStream stream, Draws draws, List<Aim> aims, int warmUp) {
    DoubleSupplier unitGaps = draws.of(new RandomValue.Exponential(1), "arrivals");
    DoubleSupplier gaps = () -> unitGaps.getAsDouble() / stream.rate();
    return new Arrivals(stream, draws, aims, stream.duration(), gaps.getAsDouble() - warmUp, gaps);
  }

  /** An effect, its place in its disruption, and the objects that it is aimed at. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Aim(Effect effect, int position, int[] objects) {
    Aim and(Aim other) {
      return new Aim(
          effect,
          position,
          IntStream.concat(IntStream.of(objects), IntStream.of(other.objects)).toArray());
    }
  }

  private static List<Aim> aims(List<Effect> effects, Network network) {
    List<Aim> aims = new ArrayList<>();
    effects.forEach(effect -> aims.add(new Aim(effect, aims.size(), network.targets(effect))));
    return aims;
  }

  /** A site is one target, with one draw of each factor for all its parts. */
  private static Map<String, List<Aim>> byTarget(List<Aim> aims, Network network) {
    Map<Integer, List<Aim>> byObject = new TreeMap<>();
    for (Aim aim : aims) {
      Effect effect = aim.effect();
      for (int object : aim.objects()) {
        if (network.feels(object, effect)) {
          byObject
              .computeIfAbsent(object, key -> new ArrayList<>())
              .add(new Aim(effect, aim.position(), new int[] {object}));
        }
      }
    }
    Map<String, Map<Integer, Aim>> bySite = new LinkedHashMap<>();
    byObject.forEach(
        (object, own) -> {
          Map<Integer, Aim> joined =
              bySite.computeIfAbsent(
                  network.sites.siteOf(network.id(object)), key -> new TreeMap<>());
          own.forEach(aim -> joined.merge(aim.position(), aim, Aim::and));
        });
    Map<String, List<Aim>> byTarget = new LinkedHashMap<>();
    bySite.forEach((site, joined) -> byTarget.put(site, List.copyOf(joined.values())));
    return byTarget;
  }

  /** The streams of one source, opened when first needed. */
  private static final class Draws {
    private final RandomStreams streams;
    private final String id;
    private final @Nullable String target;
    private final Map<String, DoubleSupplier> opened = new TreeMap<>();

    Draws(RandomStreams streams, String id, @Nullable String target) {
      this.streams = streams;
      this.id = id;
      this.target = target;
    }

    DoubleSupplier of(RandomValue value, String what) {
      return opened.computeIfAbsent(
          what, key -> streams.draws(value, "disruption", id, target == null ? "" : target, what));
    }

    /** A normal distribution can fall below 0, which neither a factor nor a duration can. */
    double next(@Nullable RandomValue value, String what, double ifAbsent) {
      return value == null ? ifAbsent : of(value.cutOffAtZero(), what).getAsDouble();
    }
  }

  private static final class Arrivals extends EventSource {
    private final Disruption disruption;
    private final Draws draws;
    private final List<Aim> aims;
    private final @Nullable RandomValue duration;
    private final DoubleSupplier gaps;

    Arrivals(
        Disruption disruption,
        Draws draws,
        List<Aim> aims,
        @Nullable RandomValue duration,
        double first,
        DoubleSupplier gaps) {
      this.disruption = disruption;
      this.draws = draws;
      this.aims = aims;
      this.duration = duration;
      this.gaps = gaps;
      startNextAt(first);
    }

    @Override
    Event next() {
      double start = nextStart();
      startNextAt(start + gaps.getAsDouble());
      List<Event.Blow> blows = new ArrayList<>();
      for (Aim aim : aims) {
        Effect effect = aim.effect();
        blows.add(
            new Event.Blow(
                aim.objects(),
                draws.next(effect.capacity(), "capacity " + aim.position(), 1),
                draws.next(effect.cost(), "cost " + aim.position(), 1),
                draws.next(effect.demand(), "demand " + aim.position(), 1),
                draws.next(effect.delay(), "delay " + aim.position(), 0),
                Math.min(1, draws.next(effect.inventory(), "inventory " + aim.position(), 1)),
                draws.next(effect.duty(), "duty " + aim.position(), 0),
                draws.next(effect.surcharge(), "surcharge " + aim.position(), 0)));
      }
      double end = start + draws.next(duration, "duration", Double.POSITIVE_INFINITY);
      return new Event(
          disruption.id(), draws.target, start, end, disruption.recovery(), blows, foresight());
    }
  }

  private static final class ScenarioSource extends EventSource {
    private final Disruption.ScenarioDraws disruption;
    private final Network network;
    private final Scenarios scenarios;
    private final UniformRandomProvider random;

    /** A stream for each outage, so that one more unreliable firm leaves the others' failures. */
    private final List<UniformRandomProvider> failures = new ArrayList<>();

    ScenarioSource(
        Disruption.ScenarioDraws disruption, Network network, RandomStreams streams, int warmUp) {
      startNextAt(0 - Math.floor((double) warmUp / disruption.every()) * disruption.every());
      this.disruption = disruption;
      this.network = network;
      scenarios = new Scenarios(network.model);
      random = streams.stream("disruption", disruption.id(), "", "scenarios");
      for (Scenarios.Outage outage : scenarios.outages()) {
        failures.add(streams.stream("disruption", disruption.id(), outage.id(), "failures"));
      }
    }

    @Override
    @Nullable Event next() {
      double start = nextStart();
      startNextAt(start + disruption.every());
      Scenario scenario =
          failures.isEmpty()
              ? scenarios.draw(random)
              : scenarios.drawOutages(outage -> failures.get(outage).nextDouble());
      List<Event.Blow> blows = new ArrayList<>();
      for (Effect effect : scenario.effects()) {
        blows.add(
            new Event.Blow(
                network.targets(effect),
                certain(effect.capacity()),
                certain(effect.cost()),
                certain(effect.demand()),
                added(effect.delay()),
                certain(effect.inventory()),
                added(effect.duty()),
                added(effect.surcharge())));
      }
      return blows.isEmpty()
          ? null
          : new Event(
              disruption.id(),
              scenario.id(),
              start,
              nextStart(),
              disruption.recovery(),
              blows,
              foresight());
    }

    private static double added(@Nullable RandomValue amount) {
      return amount == null ? 0 : amount.mean();
    }

    private static double certain(@Nullable RandomValue factor) {
      return factor == null ? 1 : factor.mean();
    }
  }
}
