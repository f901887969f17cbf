package equichain.io;

import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The faults and warnings that one reading of a model file has met so far. */
final class Findings {
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Set<String> faultyPaths = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  void fault(Node node, String path, String message) {
    faultyPaths.add(path);
    fault(new Problem(place(node, path), message));
  }

  /** Notes a fault, and gives up where there are too many to list. */
  void fault(Problem problem) {
    if (problems.size() == Limits.LISTED_PROBLEMS) {
      problems.add(new Problem("", "there are more faults; mend these first"));
      throwIfFaulty();
    }
    problems.add(problem);
  }

  void faults(ModelException exception) {
    for (Problem problem : exception.problems()) {
      fault(problem);
    }
  }

  /** Notes a field whose fault has been reported at another place. */
  void markUnread(String path) {
    faultyPaths.add(path);
  }

  /** Whether this field, or one that holds it, could not be read. */
  boolean isUnread(String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      if (faultyPaths.contains(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  void warn(Node node, String path, String message) {
    warn(place(node, path) + ": " + message);
  }

  void warn(String warning) {
    warnings.add(
        warnings.size() < Limits.LISTED_PROBLEMS ? warning : "there are more warnings than these");
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  List<Problem> problems() {
    return new ArrayList<>(problems);
  }

  void throwIfFaulty() {
    if (!problems.isEmpty()) {
      throw new ModelException(problems());
    }
  }

  static String place(Node node, String path) {
    return path.isEmpty() ? node.where() : node.where() + ": " + path;
  }
}
