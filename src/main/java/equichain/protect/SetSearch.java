package equichain.protect;

import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for the best set of remedies within a budget. A set is a rising list of their numbers. Sets
 * are scored many at a time, since each round of scoring is one stress test.
 */
final class SetSearch {
  /** How many of the best sets so far have their neighbours tried. */
  private static final int LEADERS = 3;

  private final double[] costs;
  private final double budget;
  private final Predicate<List<Integer>> possible;
  private final Function<List<List<Integer>>, double[]> scorer;

  /** Negative infinity for a set that is no model, or cannot be played. */
  private final Map<List<Integer>, Double> scores = new LinkedHashMap<>();

  /**
   * @param possible whether a set makes a model
   * @param scorer each possible set's benefit after its cost
   */
  SetSearch(
      double[] costs,
      double budget,
      Predicate<List<Integer>> possible,
      Function<List<List<Integer>>, double[]> scorer) {
    this.costs = costs;
    this.budget = budget * (1 + Tolerance.ROUNDING);
    this.possible = possible;
    this.scorer = scorer;
    scores.put(List.of(), 0.0);
  }

  /** Tries every set within the budget if they are no more than so many, and says if it did. */
  boolean run(int mostToEnumerate) {
    List<List<Integer>> all = affordable(mostToEnumerate);
    if (all.size() <= mostToEnumerate) {
      score(all);
      return true;
    }
    score(
        numbers()
            .flatMap(a -> numbers().map(b -> with(List.of(a), b)))
            .filter(this::fits)
            .toList());
    shrink();
    improve();
    return false;
  }

  /** A guess at how many sets {@link #run} will score. */
  int expected(int mostToEnumerate) {
    int all = affordable(mostToEnumerate).size();
    return all <= mostToEnumerate ? all : 2 * costs.length * costs.length;
  }

  /** Stops as soon as there are too many. */
  private List<List<Integer>> affordable(int most) {
    List<List<Integer>> sets = new ArrayList<>(List.of(List.of()));
    for (int i = 0; i < sets.size() && sets.size() <= most; i++) {
      List<Integer> set = sets.get(i);
      int last = set.isEmpty() ? -1 : set.get(set.size() - 1);
      numbers().skip(last + 1L).map(next -> with(set, next)).filter(this::fits).forEach(sets::add);
    }
    return sets;
  }

  /**
   * Starts from all remedies, whatever the budget, and drops the least useful one at a time. This
   * keeps a group of any size that helps only together, which no adding would find.
   */
  private void shrink() {
    List<Integer> set = widest();
    score(List.of(set));
    while (!set.isEmpty()) {
      List<Integer> from = set;
      List<List<Integer>> smaller = from.stream().map(one -> without(from, one)).toList();
      score(smaller);
      // Over the budget, what counts is the benefit given up for each unit of cost that is saved.
      Comparator<List<Integer>> order =
          Comparator.comparingDouble(
              less ->
                  fits(from)
                      ? scoreOf(less)
                      : (scoreOf(less) - scoreOf(from))
                          / (cost(from) - cost(less) + Tolerance.ROUNDING));
      set = smaller.stream().max(order).orElseThrow();
    }
  }

  /** All remedies, less those that do not go with the earlier ones. */
  private List<Integer> widest() {
    List<Integer> set = List.of();
    for (int next = 0; next < costs.length; next++) {
      set = possible.test(with(set, next)) ? with(set, next) : set;
    }
    return set;
  }

  /** Adds, drops and swaps remedies until the best sets have no neighbour left to try. */
  private void improve() {
    List<List<Integer>> moves = new ArrayList<>(numbers().map(List::of).toList());
    scores.keySet().stream().filter(this::helpsMostTogether).forEach(moves::add);
    Set<List<Integer>> expanded = new HashSet<>();
    while (true) {
      List<List<Integer>> leaders =
          candidates()
              .sorted(Comparator.comparingDouble(set -> -scoreOf(set)))
              .limit(LEADERS)
              .filter(set -> !expanded.contains(set))
              .toList();
      if (leaders.isEmpty()) {
        return;
      }
      expanded.addAll(leaders);
      score(leaders.stream().flatMap(set -> neighbours(set, moves)).filter(this::fits).toList());
    }
  }

  /** A pair that pays, though one of the two does not alone. */
  private boolean helpsMostTogether(List<Integer> set) {
    if (set.size() != 2) {
      return false;
    }
    double first = scoreOf(set.subList(0, 1));
    double second = scoreOf(set.subList(1, 2));
    return Math.min(first, second) <= 0 && scoreOf(set) > Math.max(0, Math.max(first, second));
  }

  private static Stream<List<Integer>> neighbours(List<Integer> set, List<List<Integer>> moves) {
    List<List<Integer>> kept = new ArrayList<>(List.of(set));
    moves.stream()
        .filter(set::containsAll)
        .forEach(move -> kept.add(set.stream().filter(one -> !move.contains(one)).toList()));
    return Stream.concat(
        kept.stream(),
        kept.stream().flatMap(rest -> moves.stream().map(move -> union(rest, move))));
  }

  private void score(Collection<List<Integer>> sets) {
    List<List<Integer>> unknown = new ArrayList<>();
    for (List<Integer> set : sets) {
      if (scores.putIfAbsent(set, Double.NEGATIVE_INFINITY) == null && possible.test(set)) {
        unknown.add(set);
      }
    }
    double[] found = scorer.apply(unknown);
    for (int i = 0; i < found.length; i++) {
      scores.put(unknown.get(i), found[i]);
    }
  }

  /**
   * By rising cost, each set that beats all cheaper ones by more than dust. The first is the empty
   * set, and the last the best.
   */
  List<List<Integer>> frontier(double dust) {
    List<List<Integer>> frontier = new ArrayList<>(List.of(List.of()));
    for (List<Integer> set :
        candidates()
            .sorted(Comparator.<List<Integer>>comparingDouble(this::cost).thenComparing(List::size))
            .toList()) {
      List<Integer> last = frontier.get(frontier.size() - 1);
      if (scoreOf(set) > scoreOf(last) + dust) {
        if (!last.isEmpty() && cost(last) == cost(set)) {
          frontier.remove(frontier.size() - 1);
        }
        frontier.add(set);
      }
    }
    return frontier;
  }

  int tried() {
    return (int) scores.values().stream().filter(Double::isFinite).count();
  }

  private Stream<List<Integer>> candidates() {
    return scores.keySet().stream().filter(set -> fits(set) && Double.isFinite(scoreOf(set)));
  }

  private double scoreOf(List<Integer> set) {
    return scores.getOrDefault(set, Double.NEGATIVE_INFINITY);
  }

  private double cost(List<Integer> set) {
    return set.stream().mapToDouble(one -> costs[one]).sum();
  }

  private boolean fits(List<Integer> set) {
    return cost(set) <= budget;
  }

  private Stream<Integer> numbers() {
    return IntStream.range(0, costs.length).boxed();
  }

  private static List<Integer> with(List<Integer> set, int one) {
    return union(set, List.of(one));
  }

  private static List<Integer> without(List<Integer> set, int one) {
    return set.stream().filter(other -> other != one).toList();
  }

  private static List<Integer> union(List<Integer> these, List<Integer> those) {
    return Stream.concat(these.stream(), those.stream()).distinct().sorted().toList();
  }
}
