package equichain.model;

import equichain.model.ModelException.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Faults, of which many alike are listed once, so that they do not crowd out the other kinds. */
@Internal
public final class FaultList {
  private static final int LISTED_SINGLY = 3;
  private static final int NAMED_OTHERS = 3;
  private static final Pattern PARTICULARS =
      Pattern.compile("(?s)(did you mean|use one of).*|\"[^\"]*+\"|-?\\d[\\d.,]*+");

  private final Map<String, List<Problem>> byKind = new LinkedHashMap<>();
  private final Set<Problem> all = new LinkedHashSet<>();
  private int listed;

  /**
   * Notes a fault, and says whether there is room for more.
   *
   * @param column the same for all faults of one column or field
   */
  public boolean add(String column, Problem problem) {
    if (all.add(problem)) {
      List<Problem> alike =
          byKind.computeIfAbsent(
              column + "\n" + PARTICULARS.matcher(problem.message()).replaceAll(""),
              key -> new ArrayList<>());
      alike.add(problem);
      listed +=
          alike.size() <= LISTED_SINGLY
              ? 1
              : alike.size() == LISTED_SINGLY + 1 ? 1 - LISTED_SINGLY : 0;
    }
    return listed < Limits.LISTED_PROBLEMS && all.size() < Limits.COUNTED_PROBLEMS;
  }

  public FaultList copy() {
    FaultList copy = new FaultList();
    byKind.forEach((kind, alike) -> copy.byKind.put(kind, new ArrayList<>(alike)));
    copy.all.addAll(all);
    copy.listed = listed;
    return copy;
  }

  /** Every single one. */
  public Set<Problem> all() {
    return Collections.unmodifiableSet(all);
  }

  /**
   * In the order in which they were met.
   *
   * @param shortPlace how to name a further place of the same fault
   */
  public List<Problem> listed(UnaryOperator<String> shortPlace) {
    return listed(shortPlace, "faults");
  }

  /** The same, for problems that go by another noun. */
  public List<Problem> listed(UnaryOperator<String> shortPlace, String noun) {
    Map<Problem, Problem> shown = new HashMap<>();
    for (List<Problem> alike : byKind.values()) {
      if (alike.size() <= LISTED_SINGLY) {
        alike.forEach(problem -> shown.put(problem, problem));
        continue;
      }
      Problem first = alike.get(0);
      String others =
          alike.stream()
              .skip(1)
              .limit(NAMED_OTHERS)
              .map(other -> shortPlace.apply(other.place()))
              .collect(Collectors.joining(", "));
      shown.put(
          first,
          new Problem(
              first.place(),
              "%s (%d %s of this kind; also at %s%s)"
                  .formatted(
                      first.message(),
                      alike.size(),
                      noun,
                      others,
                      alike.size() > NAMED_OTHERS + 1 ? ", ..." : "")));
    }
    return all.stream().map(shown::get).filter(Objects::nonNull).toList();
  }
}
