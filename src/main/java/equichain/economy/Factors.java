package equichain.economy;

import equichain.model.Effect;
import equichain.model.Internal;
import equichain.model.RandomValue;
import equichain.model.Seasons;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The product of all effects in force, by object. A factor passes over what it does not fit. */
@Internal
public final class Factors {
  /** The period whose values of the model's lists they apply to, or {@link Seasons#MEAN}. */
  public final int season;

  private final Network network;
  private final double[] capacity;
  private final double[] cost;
  final double[] demand;

  /** By object, where there is any. Delays add up. */
  private final Map<Integer, Double> delay;

  /** The same. Duties and surcharges add up too. */
  private final Map<Integer, Double> duty;

  private final Map<Integer, Double> surcharge;

  /** No effect at all. */
  public Factors(Network network) {
    this.network = network;
    capacity = ones(network.objectCount());
    cost = ones(network.objectCount());
    demand = ones(network.agentCount());
    delay = new HashMap<>();
    duty = new HashMap<>();
    surcharge = new HashMap<>();
    season = Seasons.MEAN;
  }

  private Factors(Factors same, int season) {
    this.season = season;
    network = same.network;
    capacity = same.capacity;
    cost = same.cost;
    demand = same.demand;
    delay = same.delay;
    duty = same.duty;
    surcharge = same.surcharge;
  }

  /** The same effects in a period of a run, or in the mean one. */
  Factors inPeriod(int period) {
    return network.cycleLength() == 1 ? this : new Factors(this, period);
  }

  /** The factors of effects that are certain, as those of a scenario are. */
  public static Factors of(Network network, List<Effect> effects) {
    Factors factors = new Factors(network);
    for (Effect effect : effects) {
      for (int object : network.targets(effect)) {
        factors.multiply(
            object, certain(effect.capacity()), certain(effect.cost()), certain(effect.demand()));
      }
      factors.add(network.targets(effect), 0, added(effect.duty()), added(effect.surcharge()));
    }
    return factors;
  }

  public void multiply(int object, double capacityFactor, double costFactor, double demandFactor) {
    if (object >= network.firmCount && object < network.agentCount()) {
      demand[object] *= demandFactor;
    } else {
      capacity[object] *= capacityFactor;
      cost[object] *= costFactor;
    }
  }

  /** Adds one effect's delay, share of duty and surcharge to those of its objects that they fit. */
  public void add(int[] objects, double periods, double share, double money) {
    for (int object : objects) {
      if ((periods > 0 || money > 0) && network.feedsAnother(object, objects)) {
        continue;
      }
      if (periods > 0) {
        delay.merge(object, periods, Double::sum);
      }
      if (share > 0 && network.isLink(object)) {
        duty.merge(object, share, Double::sum);
      }
      if (money > 0 && (object < network.firmCount || network.isLink(object))) {
        surcharge.merge(object, money, Double::sum);
      }
    }
  }

  /** The whole duty on a link, by the link's own number, as a share. */
  public double duty(int link) {
    return network.link(link).duty() + addedDuty(network.agentCount() + link);
  }

  public double addedDuty(int object) {
    return duty.isEmpty() ? 0 : duty.getOrDefault(object, 0.0);
  }

  public double surcharge(int object) {
    return surcharge.isEmpty() ? 0 : surcharge.getOrDefault(object, 0.0);
  }

  /** Whether an object costs less in some way than under other factors. */
  public boolean isCheaperThan(Factors other, int object) {
    return cost[object] < other.cost[object]
        || addedDuty(object) < other.addedDuty(object)
        || surcharge(object) < other.surcharge(object);
  }

  public double delay(int object) {
    return delay.isEmpty() ? 0 : delay.getOrDefault(object, 0.0);
  }

  public double capacity(int object) {
    return capacity[object];
  }

  /** What is left of an object's usual capacity. A factor of 0 closes even an unlimited one. */
  public double capacityOf(int object, double usual) {
    return capacity[object] == 0 ? 0 : capacity[object] * usual;
  }

  public double cost(int object) {
    return cost[object];
  }

  public double demand(int object) {
    return demand[object];
  }

  /** Whether any factor on an object differs from 1. */
  public boolean touches(int object) {
    return capacity[object] != 1
        || cost[object] != 1
        || delay(object) > 0
        || addedDuty(object) > 0
        || surcharge(object) > 0
        || (object < demand.length && demand[object] != 1);
  }

  /** Whether the effects are the same, whatever the season. */
  public boolean sameAs(Factors other) {
    return Arrays.equals(capacity, other.capacity)
        && Arrays.equals(cost, other.cost)
        && Arrays.equals(demand, other.demand)
        && delay.equals(other.delay)
        && duty.equals(other.duty)
        && surcharge.equals(other.surcharge);
  }

  private static double certain(@Nullable RandomValue factor) {
    return factor == null ? 1 : factor.mean();
  }

  private static double added(@Nullable RandomValue amount) {
    return amount == null ? 0 : amount.mean();
  }

  private static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
