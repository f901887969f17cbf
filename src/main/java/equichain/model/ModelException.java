package equichain.model;

import java.util.List;
import java.util.stream.Collectors;

/** Bad input: a model, or a request on it, that the user has to mend. */
public final class ModelException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * One fault.
   *
   * @param place the field, such as {@code firms.M1.capacity}, with the file and line where known
   * @param message the cause and the mend
   */
  public record Problem(String place, String message) {
    @Override
    public String toString() {
      return place.isEmpty() ? message : place + ": " + message;
    }
  }

  private final transient List<Problem> problems;

  /** Several faults at once. */
  public ModelException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** One fault. */
  public ModelException(String place, String message) {
    this(List.of(new Problem(place, message)));
  }

  /** Every fault that was found. */
  public List<Problem> problems() {
    return problems;
  }
}
