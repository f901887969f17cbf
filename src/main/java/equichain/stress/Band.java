package equichain.stress;

import java.util.List;

/**
 * How a quantity of a period spreads over the replications, from the first period to the last.
 *
 * @param name service, unmet, price, profit or stock
 * @param periodsPerPoint 1, unless the run is so long that a point stands for the mean of several
 * @param sampled the replications behind the quantiles, which are the first; the mean is of all
 */
public record Band(String name, int periodsPerPoint, int sampled, List<Point> points) {

  /** The spread from one period on, to seven digits. */
  public record Point(
      int period, double mean, double p5, double p25, double median, double p75, double p95) {}

  public Band {
    points = List.copyOf(points);
  }
}
