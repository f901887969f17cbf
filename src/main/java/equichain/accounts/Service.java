package equichain.accounts;

import equichain.model.Internal;
import java.util.function.IntToDoubleFunction;

/** What was wanted and what was served of it, in a period or a run, with the baseline's. */
@Internal
public record Service(double wanted, double served, double baselineWanted, double baselineServed) {
  public static final Service NONE = new Service(0, 0, 0, 0);

  public Service plus(double weight, Service other) {
    return new Service(
        wanted + weight * other.wanted,
        served + weight * other.served,
        baselineWanted + weight * other.baselineWanted,
        baselineServed + weight * other.baselineServed);
  }

  /** Of several, each with the weight of its position. */
  static Service sum(Service[] all, IntToDoubleFunction weightOf) {
    double wanted = 0;
    double served = 0;
    double baselineWanted = 0;
    double baselineServed = 0;
    for (int i = 0; i < all.length; i++) {
      double weight = weightOf.applyAsDouble(i);
      wanted += weight * all[i].wanted;
      served += weight * all[i].served;
      baselineWanted += weight * all[i].baselineWanted;
      baselineServed += weight * all[i].baselineServed;
    }
    return new Service(wanted, served, baselineWanted, baselineServed);
  }

  /** 1 where nothing is wanted. */
  public static double share(double served, double wanted) {
    return wanted > 0 ? served / wanted : 1;
  }

  public double share() {
    return share(served, wanted);
  }

  public double baselineShare() {
    return share(baselineServed, baselineWanted);
  }

  public double unmet() {
    return wanted - served;
  }

  /** Beyond the baseline's. */
  public double extraUnmet() {
    return unmet() - (baselineWanted - baselineServed);
  }
}
