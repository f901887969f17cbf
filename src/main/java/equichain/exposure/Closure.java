package equichain.exposure;

import equichain.agents.Population;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What if these are out? It gives a model in which they close without notice and nothing else
 * happens, and which runs until the network has recovered.
 *
 * <pre>{@code
 * RunResult result = Run.of(Closure.of("Cells").lasting(6).applyTo(model)).execute();
 * }</pre>
 */
public final class Closure {
  /** A longer list of names is cut short in the disruption's id. */
  private static final int LONGEST_ID = 60;

  private final List<String> names;
  private List<Integer> periods = List.of();
  private int start;
  private double capacity;

  private Closure(List<String> names) {
    this.names = names;
  }

  /** The model to run, and whether the network is as it opened when that run ends. */
  @Internal
  public record Applied(Model model, boolean recovers) {}

  /** Of firms, links, resources or tags: each for its time to recover, or else for 10 periods. */
  public static Closure of(String... idsOrTags) {
    return new Closure(List.of(idsOrTags));
  }

  /** Sets the periods: one number for all, or one for each. */
  public Closure lasting(int... numbers) {
    periods = Arrays.stream(numbers).map(Targets::requirePeriods).boxed().toList();
    return this;
  }

  /** Starts in this period, and not in period 0. */
  public Closure at(int period) {
    start = requireStart(period);
    return this;
  }

  static int requireStart(int period) {
    if (period < 0 || period > Limits.CLOSURE) {
      throw new ModelException("at", "is " + period + ", but must be from 0 to " + Limits.CLOSURE);
    }
    return period;
  }

  /** Leaves this share of the capacity, and not none. */
  public Closure capacity(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new ModelException(
          "capacity", "is the share that is left, from 0 to under 1, such as 0.5; not " + share);
    }
    capacity = share;
    return this;
  }

  /** Plays the closure once, to learn how many periods the model has to run. */
  public Model applyTo(Model model) {
    return apply(model).model();
  }

  @Internal
  public Applied apply(Model model) {
    Population.requireFit(model);
    List<Target> targets = targets(model);
    // Plans take the agents far longer, and the run will play them again.
    return apply(
        model, targets, model.isInTime() ? Settings.Engine.SOLVER : Settings.Engine.AGENTS);
  }

  private Applied apply(Model model, List<Target> targets, Settings.Engine engine) {
    Trials trials = new Trials(model, engine, null, start);
    if (capacity > 0) {
      targets.forEach(trials::requireCapacity);
    }
    Trial trial = trials.play(targets, capacity);
    if (!trial.sound() && trials.engine() != model.engineOr(Settings.Engine.AGENTS)) {
      return apply(model, targets, Settings.Engine.AGENTS);
    }
    return new Applied(
        trials.closed(targets, start, capacity, trial.periods()),
        trial.recovered() || !trial.sound());
  }

  private List<Target> targets(Model model) {
    List<Target> named = new Targets(model, Targets.USUAL_PERIODS).named("down", names);
    if (periods.size() > 1 && periods.size() != named.size()) {
      throw new ModelException(
          "for",
          "gives "
              + periods.size()
              + " lengths for "
              + named.size()
              + " that close; give one for all, or one for each");
    }
    return periods.isEmpty()
        ? named
        : IntStream.range(0, named.size())
            .mapToObj(i -> named.get(i).lasting(periods.get(periods.size() == 1 ? 0 : i)))
            .toList();
  }

  /** Those that reopen together are one event. */
  static Map<Integer, List<Target>> byLength(List<Target> targets) {
    return targets.stream()
        .collect(Collectors.groupingBy(Target::periods, TreeMap::new, Collectors.toList()));
  }

  static Model modelOf(Model model, List<Target> targets, int start, double capacity, int periods) {
    List<Disruption> disruptions = new ArrayList<>();
    Map<Integer, List<Target>> events = byLength(targets);
    events.forEach(
        (length, together) -> {
          String names = together.stream().map(Target::name).collect(Collectors.joining(", "));
          String id =
              (names.length() > LONGEST_ID ? Spelling.shorten(names) : names)
                  + (events.size() == 1 ? " down" : " down for " + length);
          List<Effect> effects = together.stream().map(one -> one.effect(capacity)).toList();
          disruptions.add(new Disruption.Scripted(id, effects, start, RandomValue.of(length), 0));
        });
    return model.toBuilder()
        .disruptions(disruptions)
        .simulation(
            model.simulation().toBuilder()
                .warmUp(0)
                .reservesEvery(null)
                .periods(start + periods)
                .build())
        .build();
  }
}
