package equichain.model.check;

import equichain.model.ModelException.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Gathers warnings. Of many of one kind it keeps the first few, so that none drowns the rest. */
final class Warnings {
  private static final int MOST_OF_A_KIND = 3;

  private final Map<String, List<Problem>> byKind = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  private final Predicate<String> isOfInterest;

  Warnings() {
    this(place -> true);
  }

  /** Gathers only those at some places. */
  Warnings(Predicate<String> isOfInterest) {
    this.isOfInterest = isOfInterest;
  }

  /** Adds one whose kind is its message. */
  void add(String place, String message) {
    add(message, place, message);
  }

  void add(String kind, String place, String message) {
    if (isOfInterest.test(place) && counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
      byKind.computeIfAbsent(kind, key -> new ArrayList<>()).add(new Problem(place, message));
    }
  }

  List<Problem> toList() {
    List<Problem> all = new ArrayList<>();
    byKind.forEach(
        (kind, kept) -> {
          all.addAll(kept);
          int more = counts.getOrDefault(kind, 0) - kept.size();
          if (more > 0) {
            Problem last = all.remove(all.size() - 1);
            all.add(new Problem(last.place(), last.message() + " (likewise " + more + " more)"));
          }
        });
    return all;
  }
}
