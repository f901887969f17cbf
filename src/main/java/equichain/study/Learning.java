package equichain.study;

import equichain.model.Internal;
import java.util.List;

/**
 * How holders who learn changed their reserves in a run.
 *
 * @param renegotiations in order of time, those of the warm-up included
 */
public record Learning(List<Renegotiation> renegotiations, List<String> warnings) {
  @Internal
  public Learning {}

  /**
   * One negotiation of all reserves, as a period began.
   *
   * @param units held from then on, in the order of the model's reserves; as before unless the
   *     holders settled
   * @param steps the agents' rounds, or the solver's iterations
   */
  public record Renegotiation(int period, List<Double> units, int steps, Check.Verdict verdict) {
    @Internal
    public Renegotiation {}
  }
}
