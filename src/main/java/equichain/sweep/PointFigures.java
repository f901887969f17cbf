package equichain.sweep;

import equichain.model.Internal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The little that a tornado or a sample keeps of one run.
 *
 * @param outputs its headline figures, the leading one first
 * @param choices for each thing that it could choose, whether it did
 * @param error why it is not {@link State#SOUND}
 */
@Internal
public record PointFigures(
    State state,
    Map<String, Double> outputs,
    Map<String, Boolean> choices,
    List<String> warnings,
    @Nullable String error) {

  /** How a run ended. */
  public enum State {
    SOUND,
    /** It has results, which have faults. */
    UNSOUND,
    /** It stopped with no results. */
    FAILED,
    /** The changes make no valid model. */
    INVALID
  }

  /** Of a run with results, which any fault makes unsound. */
  public static PointFigures of(
      Map<String, Double> outputs,
      Map<String, Boolean> choices,
      List<String> warnings,
      List<String> faults) {
    return faults.isEmpty()
        ? new PointFigures(State.SOUND, outputs, choices, warnings, null)
        : new PointFigures(State.UNSOUND, outputs, choices, warnings, String.join("; ", faults));
  }

  static PointFigures none(State state, String error) {
    return new PointFigures(state, Map.of(), Map.of(), List.of(), error);
  }

  public boolean isSound() {
    return state == State.SOUND;
  }

  boolean hasResults() {
    return isSound() || state == State.UNSOUND;
  }

  /** NaN if the run lacks it, or is not sound. */
  public double output(String name) {
    return isSound() ? outputs.getOrDefault(name, Double.NaN) : Double.NaN;
  }

  /** 1 if it was chosen and 0 if not; NaN as for {@link #output}. */
  double chose(String name) {
    Boolean chosen = isSound() ? choices.get(name) : null;
    return chosen == null ? Double.NaN : chosen ? 1 : 0;
  }
}
