package equichain.io.tree;

import equichain.model.FaultList;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The faults and warnings that one reading of a model file has met so far. */
@Internal
public final class Findings {
  private static final Pattern FILE_AND_LINE =
      Pattern.compile("^(.*?)(?::|![A-Z]{1,3}|, row )(\\d{1,9})(:|$)");

  /** Marks the warnings about columns of text. They bear on no figure, and so come last. */
  public static final String NO_FIELD = " no field, so ";

  private FaultList problems = new FaultList();
  private final Set<String> faultyPaths = new HashSet<>();
  private FaultList warnings = new FaultList();
  private boolean hasMoreWarnings;

  public Findings copy() {
    Findings copy = new Findings();
    copy.problems = problems.copy();
    copy.faultyPaths.addAll(faultyPaths);
    copy.warnings = warnings.copy();
    copy.hasMoreWarnings = hasMoreWarnings;
    return copy;
  }

  public void fault(Node node, String path, String message) {
    faultyPaths.add(path);
    fault(new Problem(place(node, path), message));
  }

  /** Notes a fault, and gives up where there are too many to list. */
  public void fault(Problem problem) {
    if (!problems.add(columnOf(problem.place()), problem)) {
      problems.add("", new Problem("", Limits.MORE_FAULTS));
      throwIfFaulty();
    }
  }

  /** A place without its row and its item's id. */
  private static String columnOf(String place) {
    Matcher line = FILE_AND_LINE.matcher(place);
    if (!line.find()) {
      return place;
    }
    String path = place.substring(line.end());
    return place.substring(0, line.start(2)) + path.substring(path.lastIndexOf('.') + 1);
  }

  private static String cellOf(String place) {
    Matcher line = FILE_AND_LINE.matcher(place);
    return line.find()
        ? place
            .substring(line.end(1), line.end(2))
            .replaceFirst("^:", "line ")
            .replaceFirst("^(!|, )", "")
        : place;
  }

  public boolean isFaulty() {
    return !problems.all().isEmpty();
  }

  public boolean mentions(String words) {
    return problems.all().stream().anyMatch(problem -> problem.message().contains(words));
  }

  /** Whether a place lies in a cell or line that has a fault already. */
  public boolean hasFaultAround(String place) {
    return problems.all().stream()
        .anyMatch(problem -> (place + ":").startsWith(problem.place() + ":"));
  }

  /** A copy with no faults, in which to look for further ones. */
  public Findings withoutFaults() {
    Findings copy = copy();
    copy.problems = new FaultList();
    return copy;
  }

  public void faults(ModelException exception) {
    for (Problem problem : exception.problems()) {
      fault(problem);
    }
  }

  /** Notes a field whose fault has been reported at another place. */
  void markUnread(String path) {
    faultyPaths.add(path);
  }

  /** Whether this very field has a fault already. */
  boolean isMarked(String path) {
    return faultyPaths.contains(path);
  }

  /** Whether this field, or one that holds it, could not be read. */
  public boolean isUnread(String path) {
    // Past an item that was dropped, positions in the model are no longer those in the file.
    int bracket = path.indexOf('[');
    if (bracket >= 0 && faultyPaths.contains(path.substring(0, bracket) + "[]")) {
      return true;
    }
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      if (faultyPaths.contains(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  public void warn(Node node, String path, String message) {
    warn(new Problem(place(node, path), message));
  }

  /** Many of one kind are listed once, as faults are. */
  public void warn(Problem warning) {
    hasMoreWarnings =
        hasMoreWarnings
            || !warnings.add(
                warning.place().isEmpty() ? warning.message() : columnOf(warning.place()), warning);
  }

  public void warn(@Nullable String warning) {
    if (warning != null) {
      warn(new Problem("", warning));
    }
  }

  public List<String> warnings() {
    return Stream.concat(
            warnings.listed(Findings::cellOf, "warnings").stream().map(Problem::toString),
            hasMoreWarnings ? Stream.of("there are more warnings") : Stream.empty())
        .sorted(Comparator.comparing(warning -> warning.contains(NO_FIELD)))
        .toList();
  }

  public void throwIfFaulty() {
    if (isFaulty()) {
      throw new ModelException(
          problems.listed(Findings::cellOf).stream().sorted(inFileOrder()).toList());
    }
  }

  /** File by file and line by line. What has no line comes last. */
  private static Comparator<Problem> inFileOrder() {
    Function<Problem, Optional<MatchResult>> line =
        problem -> FILE_AND_LINE.matcher(problem.place()).results().findFirst();
    return Comparator.<Problem, Boolean>comparing(problem -> line.apply(problem).isEmpty())
        .thenComparing(problem -> line.apply(problem).map(found -> found.group(1)).orElse(""))
        .thenComparing(
            problem -> line.apply(problem).map(found -> Integer.valueOf(found.group(2))).orElse(0));
  }

  public static String place(Node node, String path) {
    return Spelling.oneLine(path.isEmpty() ? node.where() : node.where() + ": " + path);
  }
}
