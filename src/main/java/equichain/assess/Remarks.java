package equichain.assess;

import equichain.equilibrium.Solution;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** What an assessment has to say beside its figures. Sorted, so that threads cannot reorder it. */
final class Remarks {
  private final Set<String> notes = new ConcurrentSkipListSet<>();
  private final Set<String> failures = new ConcurrentSkipListSet<>();

  void note(String sentence) {
    notes.add(sentence);
  }

  void fail(String cause) {
    failures.add(cause);
  }

  /** Whether the solver succeeded; if not, that is recorded. */
  boolean solved(Solution solution, String what) {
    if (!solution.isSolved()) {
      fail(
          "the solver failed on " + what + "; the worst condition is " + solution.worstCondition());
    }
    return solution.isSolved();
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  List<String> failures() {
    return List.copyOf(failures);
  }
}
