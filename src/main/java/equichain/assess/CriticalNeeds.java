package equichain.assess;

import equichain.model.Demand;
import equichain.model.Internal;
import equichain.model.Market;
import equichain.model.Scenario;
import equichain.model.Spelling;
import equichain.study.Workers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The indicators of Qiang and Nagurney (2012), for fixed demands and a central planner.
 *
 * @param baseCost the least cost of the normal state; null if it cannot meet all demand
 * @param indicator {@code weight·Σ probability·costIncrease + (1 − weight)·Σ
 *     probability·unmetShare}, the lower the better; null where a cost increase that it needs does
 *     not exist
 * @param scenarios all but the normal one
 */
public record CriticalNeeds(
    @Nullable Double baseCost,
    @Nullable Double indicator,
    double weight,
    Plan normal,
    List<Plan> scenarios) {

  /**
   * The planner's best in one scenario: as much as can be delivered, at the least cost.
   *
   * @param unmetShare the share of demand beyond the most that can be delivered, with several
   *     products weighed by their normal market prices
   * @param cost null where demand is unmet
   * @param costIncrease over the base cost, as a share of it
   * @param bottleneck where demand is unmet, the firms, links and resources that alone hold
   *     deliveries that low
   */
  public record Plan(
      String id,
      double probability,
      double unmetShare,
      @Nullable Double cost,
      @Nullable Double costIncrease,
      List<String> bottleneck,
      List<Use> firms,
      List<Use> links,
      List<Use> resources) {

    @Internal
    public Plan {}

    /** With no resources. */
    public Plan(
        String id,
        double probability,
        double unmetShare,
        @Nullable Double cost,
        @Nullable Double costIncrease,
        List<String> bottleneck,
        List<Use> firms,
        List<Use> links) {
      this(id, probability, unmetShare, cost, costIncrease, bottleneck, firms, links, List.of());
    }
  }

  /**
   * What a firm or link carries in a plan, or what is used of a resource.
   *
   * @param shadowPrice the multiplier of its capacity: what a unit more saves. Null where it is
   *     closed, or where a unit more would meet more demand.
   */
  public record Use(String id, double flow, @Nullable Double shadowPrice) {}

  static @Nullable CriticalNeeds of(
      Baseline normal, List<Scenario> scenarios, double weight, Workers workers, Remarks remarks) {
    for (Market market : normal.network.model.markets()) {
      if (!(market.demand() instanceof Demand.Fixed)) {
        remarks.note(
            "No critical-needs indicator: it is for fixed demands, and that of "
                + market.id()
                + " responds to price.");
        return null;
      }
    }
    if (normal.sellsSeveralProducts() && !normal.solution.isSolved()) {
      remarks.note(
          "No critical-needs indicator: it weighs products by the normal prices, which were not found.");
      return null;
    }
    List<String> free =
        IntStream.range(0, normal.network.marketCount)
            .filter(market -> normal.weight(market) == 0 && normal.terms.demand.level[market] > 0)
            .mapToObj(market -> normal.network.market(market).id())
            .toList();
    if (!free.isEmpty()) {
      remarks.note(
          "Critical needs leave out "
              + Spelling.list(free)
              + ", whose product normally has a price of 0 and so no weight.");
    }
    Plan base = new Planner(normal, scenarios.get(0), remarks).plan(null).orElse(null);
    if (base == null) {
      return null;
    }
    List<Plan> plans =
        workers
            .map(
                scenarios.size() - 1,
                i -> new Planner(normal, scenarios.get(i + 1), remarks).plan(base.cost()))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    if (plans.size() < scenarios.size() - 1) {
      return null;
    }
    Double indicator = (1 - weight) * base.probability() * base.unmetShare();
    for (Plan plan : plans) {
      if (plan.unmetShare() > 0) {
        indicator += (1 - weight) * plan.probability() * plan.unmetShare();
      } else if (plan.costIncrease() != null) {
        indicator += weight * plan.probability() * plan.costIncrease();
      } else {
        remarks.note(
            "No critical-needs indicator: the normal state "
                + (base.cost() == null ? "cannot meet all demand" : "costs nothing")
                + ", so no cost increase can be measured against it.");
        indicator = null;
        break;
      }
    }
    return new CriticalNeeds(base.cost(), indicator, weight, base, plans);
  }
}
