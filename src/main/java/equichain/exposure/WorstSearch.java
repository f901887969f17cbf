package equichain.exposure;

import equichain.study.Workers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the targets that hurt most at once. A set is a sorted list of their numbers.
 *
 * <p>The search grows sets one target at a time. Every target is followed by what stands in for it,
 * and then by what stands in for both, whatever the loss so far: that finds suppliers who back each
 * other up. The worst sets are also joined with each other, and the very worst with every target.
 * At the end, one target is swapped for another while that raises the loss.
 */
final class WorstSearch {
  /** Each target is paired with so many of those that stand in for it. */
  private static final int STAND_INS_FOLLOWED = 3;

  /** So many of the worst sets of each size are grown further. */
  private static final int BEAM = 8;

  /** All sets are played if their problems have no more unknowns than this together. */
  private static final double AFFORDABLE_UNKNOWNS = 2e6;

  private static final int MOST_SETS = 20_000;

  /**
   * About what the search plays for each target and member. Fewer sets than that are all played.
   */
  private static final int SEARCH_SETS_A_TARGET = 5;

  /** The set is empty, and its trial failed, if none was sound. */
  record Found(List<Target> set, Trial trial, boolean exact, int sets, int unsound) {}

  private final Trials trials;
  private final List<Target> targets;
  private final Workers workers;
  private final Map<List<Integer>, Trial> played = new LinkedHashMap<>();
  private final Map<Integer, List<Integer>> targetsOfObject = new HashMap<>();

  WorstSearch(Trials trials, List<Target> targets, List<Trial> alone, Workers workers) {
    this.trials = trials;
    this.targets = targets;
    this.workers = workers;
    for (int i = 0; i < targets.size(); i++) {
      played.put(List.of(i), alone.get(i));
      for (int object : trials.objects(targets.get(i))) {
        targetsOfObject.computeIfAbsent(object, key -> new ArrayList<>()).add(i);
      }
    }
  }

  boolean canEnumerate(int size) {
    int longest = targets.stream().mapToInt(Target::periods).max().orElseThrow();
    double affordable = Math.min(MOST_SETS, AFFORDABLE_UNKNOWNS / trials.sizeOf(longest));
    return setsOf(size) <= Math.max(affordable, 1.0 * SEARCH_SETS_A_TARGET * size * targets.size());
  }

  private double setsOf(int size) {
    double count = 1;
    for (int i = 0; i < Math.min(size, targets.size() - size); i++) {
      count = count * (targets.size() - i) / (i + 1);
    }
    return count;
  }

  Found enumerate(int size) {
    play(setsFrom(0, size).toList());
    return found(size);
  }

  private Stream<List<Integer>> setsFrom(int first, int size) {
    return size == 0
        ? Stream.of(List.of())
        : IntStream.rangeClosed(first, targets.size() - size)
            .boxed()
            .flatMap(head -> setsFrom(head + 1, size - 1).map(rest -> union(List.of(head), rest)));
  }

  Found search(int size) {
    List<List<Integer>> chains = List.copyOf(played.keySet());
    for (int reached = 2; reached <= size; reached++) {
      int breadth = reached == 2 ? STAND_INS_FOLLOWED : 1;
      chains = chains.stream().flatMap(set -> withStandIns(set, breadth)).distinct().toList();
      List<List<Integer>> next = new ArrayList<>(chains);
      List<List<Integer>> beam = worstOf(reached - 1, BEAM);
      beam.forEach(set -> withStandIns(set, BEAM).forEach(next::add));
      beam.stream().limit(1).forEach(set -> withEach(set).forEach(next::add));
      next.addAll(unions(reached));
      play(next);
    }
    List<List<Integer>> before = List.of();
    while (!worstOf(size, 1).equals(before)) {
      before = worstOf(size, 1);
      List<Integer> worst = before.get(0);
      play(worst.stream().flatMap(out -> withEach(without(worst, out))).toList());
    }
    return found(size);
  }

  private Stream<List<Integer>> withStandIns(List<Integer> set, int most) {
    return trialOf(set).standIns().stream()
        .flatMap(object -> targetsOfObject.getOrDefault(object, List.of()).stream())
        .filter(target -> !set.contains(target))
        .distinct()
        .limit(most)
        .map(target -> union(set, List.of(target)));
  }

  private Stream<List<Integer>> withEach(List<Integer> set) {
    return IntStream.range(0, targets.size())
        .filter(target -> !set.contains(target))
        .mapToObj(target -> union(set, List.of(target)));
  }

  /** Of two of the worst smaller sets. */
  private List<List<Integer>> unions(int size) {
    List<List<Integer>> unions = new ArrayList<>();
    for (int part = 1; part <= size / 2; part++) {
      List<List<Integer>> others = worstOf(size - part, BEAM);
      for (List<Integer> one : worstOf(part, BEAM)) {
        others.stream()
            .map(other -> union(one, other))
            .filter(set -> set.size() == size)
            .forEach(unions::add);
      }
    }
    return unions;
  }

  private static List<Integer> union(List<Integer> one, List<Integer> other) {
    return Stream.concat(one.stream(), other.stream()).distinct().sorted().toList();
  }

  private static List<Integer> without(List<Integer> set, int out) {
    return set.stream().filter(target -> target != out).toList();
  }

  private void play(Collection<List<Integer>> sets) {
    List<List<Integer>> fresh =
        sets.stream().distinct().filter(set -> !played.containsKey(set)).toList();
    workers.foresee(fresh.size());
    List<Trial> results = workers.map(fresh, set -> trials.play(targetsOf(set), 0));
    IntStream.range(0, fresh.size()).forEach(i -> played.put(fresh.get(i), results.get(i)));
  }

  private List<Target> targetsOf(List<Integer> set) {
    return set.stream().map(targets::get).toList();
  }

  private Trial trialOf(List<Integer> set) {
    return Objects.requireNonNull(played.get(set));
  }

  private List<List<Integer>> worstOf(int size, int most) {
    return played.keySet().stream()
        .filter(set -> set.size() == size && trialOf(set).sound())
        .sorted(Comparator.comparingDouble(set -> -Exposure.rounded(trialOf(set).harm())))
        .limit(most)
        .toList();
  }

  private Found found(int size) {
    List<Trial> ofSize =
        played.keySet().stream().filter(set -> set.size() == size).map(this::trialOf).toList();
    int unsound = (int) ofSize.stream().filter(trial -> !trial.sound()).count();
    List<List<Integer>> worst = worstOf(size, 1);
    return new Found(
        worst.isEmpty() ? List.of() : targetsOf(worst.get(0)),
        worst.isEmpty() ? Trial.failed(0) : trialOf(worst.get(0)),
        unsound == 0 && ofSize.size() >= Math.rint(setsOf(size)),
        ofSize.size(),
        unsound);
  }
}
