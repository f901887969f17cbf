package equichain.simulation;

import equichain.model.Tolerance;
import equichain.simulation.Replays.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Events that overlap, in the order in which they became known, and their harm. It goes to them by
 * {@link Shapley}'s rule. Where that is too dear, each gets what it does alone, and the rest of
 * each period's harm goes evenly to the events whose own course covers that period.
 */
final class EventGroup {
  /**
   * @param alone null if the agents diverge in that
   * @param exact whether it is Shapley's share, and no estimate of that
   */
  record Share(@Nullable Harm alone, Harm harm, boolean exact) {}

  private final int firstPeriod;
  private final List<Event> events = new ArrayList<>();
  private final List<Trial> alone = new ArrayList<>();
  private final Map<Integer, Trial> bySet = new LinkedHashMap<>();
  private Harm harm = Harm.NONE;

  /** By period from the first: the harm, less that of each event that has been played alone. */
  private final List<Harm> unexplained = new ArrayList<>();

  private @Nullable Shapley rule;

  EventGroup(int firstPeriod) {
    this.firstPeriod = firstPeriod;
  }

  int size() {
    return events.size();
  }

  void add(Event event) {
    events.add(event);
  }

  void addHarm(int period, Harm more) {
    harm = harm.plus(more);
    addUnexplained(period, more);
  }

  private void addUnexplained(int period, Harm more) {
    if (!more.equals(Harm.NONE)) {
      int at = period - firstPeriod;
      while (unexplained.size() <= at) {
        unexplained.add(Harm.NONE);
      }
      unexplained.set(at, unexplained.get(at).plus(more));
    }
  }

  /** To be played first. An event that overlaps no other needs none. */
  List<Trial> trialsAlone() {
    if (size() > 1) {
      for (Event event : events) {
        alone.add(
            new Trial(List.of(event), (one, period) -> addUnexplained(period, one.times(-1))));
      }
    }
    return alone;
  }

  /** To be played next, within the limits of {@link Shapley#within}. */
  List<Trial> trialsTogether(long mostSets, long mostEvents, long seed) {
    if (size() > 1 && alone.stream().allMatch(Trial::isComplete)) {
      rule = Shapley.within(size(), mostSets, mostEvents, seed);
    }
    if (rule != null) {
      rule.sets().forEach(this::prepare);
    }
    return List.copyOf(bySet.values());
  }

  private void prepare(int set) {
    if (isWhole(set)) {
      return;
    }
    if (firstStandsApart(set)) {
      prepare(withoutFirst(set));
    } else if (set != 0) {
      List<Event> some =
          IntStream.range(0, size())
              .filter(i -> (set >> i & 1) == 1)
              .mapToObj(events::get)
              .toList();
      bySet.putIfAbsent(set, new Trial(some, null));
    }
  }

  private Harm harmOf(int set) {
    if (set == 0 || isWhole(set)) {
      return set == 0 ? Harm.NONE : harm;
    }
    return firstStandsApart(set)
        ? Objects.requireNonNull(alone.get(first(set)).harm()).plus(harmOf(withoutFirst(set)))
        : Objects.requireNonNull(Objects.requireNonNull(bySet.get(set)).harm());
  }

  private boolean isWhole(int set) {
    return Integer.bitCount(set) == size();
  }

  /** Whether the network has recovered from a set's first event before any other becomes known. */
  private boolean firstStandsApart(int set) {
    int rest = withoutFirst(set);
    return set != 0
        && (rest == 0 || alone.get(first(set)).until() <= events.get(first(rest)).knownPeriod());
  }

  private static int first(int set) {
    return Integer.numberOfTrailingZeros(set);
  }

  private static int withoutFirst(int set) {
    return set & (set - 1);
  }

  /** Once the trials have been played. */
  List<Share> shares() {
    if (size() == 1) {
      return List.of(new Share(harm, harm, true));
    }
    Shapley usable = bySet.values().stream().allMatch(Trial::isComplete) ? rule : null;
    Harm[] shares = usable == null ? sharesByPeriod() : usable.shares(this::harmOf);
    double[] loss = withoutDust(shares, Harm::loss);
    double[] unmet = withoutDust(shares, Harm::unmet);
    double[] profit = withoutDust(shares, Harm::profitChange);
    double[] owners = withoutDust(shares, Harm::ownerLoss);
    return IntStream.range(0, size())
        .mapToObj(
            i ->
                new Share(
                    alone.get(i).harm(),
                    new Harm(loss[i], unmet[i], profit[i], owners[i]),
                    usable != null && usable.isExact()))
        .toList();
  }

  private Harm[] sharesByPeriod() {
    int periods = unexplained.size();
    int[] from = new int[size()];
    int[] until = new int[size()];
    int[] change = new int[periods + 1];
    for (int i = 0; i < size(); i++) {
      from[i] = Math.min(periods, Math.max(firstPeriod, events.get(i).knownPeriod()) - firstPeriod);
      until[i] = Math.min(periods, Math.max(from[i] + 1, alone.get(i).feltUntil() - firstPeriod));
      change[from[i]]++;
      change[until[i]]--;
    }
    // What an event would get that covered all periods before each.
    Harm[] before = new Harm[periods + 1];
    before[0] = Harm.NONE;
    int covering = 0;
    int lastCovered = 0;
    int lastCovering = 1;
    for (int at = 0; at < periods; at++) {
      covering += change[at];
      if (covering > 0) {
        lastCovered = at;
        lastCovering = covering;
      }
      // Harm that outlasts every event's own course goes to those that lasted longest.
      before[at + 1] = before[at].plus(unexplained.get(at).times(1.0 / lastCovering));
      before[lastCovered + 1] = before[at + 1];
    }
    return IntStream.range(0, size())
        .mapToObj(i -> ownHarm(i).plus(before[until[i]]).plus(before[from[i]].times(-1)))
        .toArray(Harm[]::new);
  }

  private Harm ownHarm(int event) {
    return Objects.requireNonNullElse(alone.get(event).harm(), Harm.NONE);
  }

  /**
   * Two plays of the same events differ by their tolerance. An event that adds no more than that to
   * the others keeps just its own harm, so a harmless one gets 0. The largest share takes the rest.
   */
  private double[] withoutDust(Harm[] shares, ToDoubleFunction<Harm> amount) {
    double[] amounts = Arrays.stream(shares).mapToDouble(amount).toArray();
    int largest =
        IntStream.range(0, size())
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(amounts[i])))
            .orElseThrow();
    double dust = Tolerance.SAME_STATE * Math.abs(amounts[largest]);
    for (int i = 0; i < size(); i++) {
      double own = amount.applyAsDouble(ownHarm(i));
      if (Math.abs(amounts[i] - own) <= dust) {
        amounts[i] = own;
      }
    }
    amounts[largest] += amount.applyAsDouble(harm) - Arrays.stream(amounts).sum();
    return amounts;
  }
}
