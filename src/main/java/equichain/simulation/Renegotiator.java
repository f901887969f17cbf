package equichain.simulation;

import equichain.model.Internal;
import equichain.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run, and has its holders choose their reserves anew from what they have lived through.
 */
@Internal
public interface Renegotiator extends Observer {

  /**
   * The units of each reserve from a period on, which is about to begin; null if they stay.
   *
   * @param holding the model with the opening's reserves
   */
  double @Nullable [] reservesFrom(int period, Model holding);
}
