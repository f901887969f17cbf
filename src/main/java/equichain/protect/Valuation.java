package equichain.protect;

import equichain.stress.Metric;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of remedies against none, on the same disruptions. Money is surplus, or an owner's profit,
 * over a whole run. The mean net benefit is the loss avoided and the quiet gain, less the cost of
 * all periods.
 *
 * @param remedies their ids, in the model's order
 * @param cost a period
 * @param netBenefit what they add, less their cost, with its paired interval
 * @param lossAvoided by how much the loss from disruptions falls
 * @param quietGain the mean of what they add with no disruption; holding costs make it negative
 * @param worth the cost a period at which the mean net benefit would be 0
 * @param tailBenefit by how much the mean of the worst runs rises, after their cost
 * @param service the mean, at the opening prices of the model with no remedy
 */
public record Valuation(
    List<String> remedies,
    double cost,
    Metric netBenefit,
    Metric lossAvoided,
    double quietGain,
    double worth,
    Estimate tailBenefit,
    double service) {

  /** A value and its 95% interval, whose ends are null where the runs are too few for one. */
  public record Estimate(double mean, @Nullable Double low, @Nullable Double high) {
    static Estimate of(Metric metric) {
      return new Estimate(metric.mean(), metric.low(), metric.high());
    }
  }

  public Valuation {
    remedies = List.copyOf(remedies);
  }

  /** The net benefit or the tail benefit. */
  public Estimate benefit(Objective objective) {
    return objective == Objective.MEAN ? Estimate.of(netBenefit) : tailBenefit;
  }
}
