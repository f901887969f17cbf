package equichain.study;

import equichain.model.Internal;
import equichain.simulation.Episode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each random start as a point, with the equilibrium that it led to.
 *
 * @param coordinates the names of a point's numbers
 * @param equilibria as such points, in the order of {@link Starts#equilibria}
 */
@Internal
public record Basins(List<String> coordinates, List<Origin> starts, List<List<Double>> equilibria) {
  static final Basins NONE = new Basins(List.of(), List.of(), List.of());

  /**
   * One start.
   *
   * @param equilibrium counts from 1; null if the agents did not settle
   */
  public record Origin(
      List<Double> at, @Nullable Integer equilibrium, Episode.Status status, int rounds) {}
}
