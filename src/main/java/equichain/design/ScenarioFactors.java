package equichain.design;

import equichain.model.Effect;
import equichain.model.RandomValue;
import equichain.model.Scenario;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a scenario multiplies capacities and costs by, by facility, and demands, by market. */
final class ScenarioFactors {
  private final double[] capacity;
  private final double[] cost;
  private final double[] demand;

  ScenarioFactors(Facilities facilities, Scenario scenario) {
    capacity = ones(facilities.size());
    cost = ones(facilities.size());
    demand = ones(facilities.model().markets().size());
    for (Effect effect : scenario.effects()) {
      for (int facility : facilities.facilitiesOf(effect).toArray()) {
        capacity[facility] *= factor(effect.capacity());
        cost[facility] *= factor(effect.cost());
      }
      facilities.marketsOf(effect).forEach(market -> demand[market] *= factor(effect.demand()));
    }
  }

  double capacity(int facility) {
    return capacity[facility];
  }

  /** What is left of a capacity, which may be infinite, at this facility. */
  double capacityLeft(int facility, double usual) {
    return capacity[facility] == 0 ? 0 : capacity[facility] * usual;
  }

  double cost(int facility) {
    return cost[facility];
  }

  double demand(int market) {
    return demand[market];
  }

  private static double factor(@Nullable RandomValue value) {
    return value == null ? 1 : value.mean();
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
