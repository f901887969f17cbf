package equichain.results;

import equichain.model.Internal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a command found, in the forms that it is handed out in. */
@Internal
public interface Results {
  /** The content of result.json. */
  Fields fields();

  /** The few figures that a sweep's summary shows for each point. */
  default Fields headlines() {
    Fields headlines = new Fields();
    ResultValue.allOf(fields()).stream()
        .filter(measure -> measure.isHeadline() && measure.value() instanceof Double)
        .forEach(measure -> headlines.put(measure.name(), measure.value()));
    return headlines;
  }

  /** For each thing that the command could choose, whether it did. */
  default Map<String, Boolean> choices() {
    return Map.of();
  }

  /**
   * For a sweep's figures of dynamics, with so many rounds at most; null if no rounds were played.
   */
  default @Nullable Attractor attractor(int rounds) {
    return null;
  }

  /** Writes the tables, and any other files, that were not written while computing. */
  void writeFiles(ResultFolder folder);

  /** For people, the findings first. */
  void summarize(Summary summary);

  /** For report.html. */
  Page page();

  /** What makes the results unsound, in words: any entry means exit code 3. */
  List<String> faults();

  /** What the user should know although the results stand. */
  default List<String> warnings() {
    return List.of();
  }
}
