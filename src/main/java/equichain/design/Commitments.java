package equichain.design;

import equichain.design.Sourcing.Share;
import equichain.design.Sourcing.Source;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the owner settles before the scenario is known: the least firms, links, capacity and stock
 * that its choices need. They are derived from the choices, so no solver's rounding enters them.
 */
final class Commitments {
  /** The share by which a quantity may exceed another and count as equal, as for the solver. */
  private static final double TOLERANCE = 1e-6;

  private final OwnerNetwork network;
  private final Facilities facilities;
  private final BitSet open = new BitSet();
  private final BitSet usedPaths = new BitSet();
  private final double[] reserved;
  private final double[] stock;
  private final double[] normalLoads;
  private final Set<Policy> policies = EnumSet.noneOf(Policy.class);

  /** Takes the normal scenario's choices first. */
  Commitments(OwnerNetwork network, List<Choices> plan) {
    this.network = network;
    facilities = network.facilities();
    reserved = new double[facilities.size()];
    stock = new double[network.paths().size()];
    normalLoads = plan.get(0).loads(facilities.size());
    plan.forEach(this::cover);
    if (paths().stream().map(SupplyPath::market).distinct().count() < usedPaths.cardinality()) {
      policies.add(Policy.MULTI_SOURCING);
    }
  }

  private void cover(Choices choices) {
    for (Share share : choices.shares()) {
      int path = share.path().number();
      usedPaths.set(path);
      share.path().facilities().forEach(open::set);
      if (share.source().fromStock()) {
        stock[path] = Math.max(stock[path], share.quantity());
        policies.add(Policy.STOCK);
      }
    }
    double[] loads = choices.loads(facilities.size());
    for (int firm = 0; firm < facilities.firmCount(); firm++) {
      if (loads[firm] > 0) {
        double needed = loads[firm] / choices.situation().factors().capacity(firm);
        reserved[firm] = Math.max(reserved[firm], needed);
      }
      if (loads[firm] > normalLoads[firm] * (1 + TOLERANCE)) {
        policies.add(Policy.BACKUP);
      }
    }
  }

  IntStream open() {
    return open.stream();
  }

  List<SupplyPath> paths() {
    return usedPaths.stream().mapToObj(network.paths()::get).toList();
  }

  /** The policies that the choices make use of. */
  List<Policy> policies() {
    return List.copyOf(policies);
  }

  /** The capacity as reserved, or as the model gives it where none need be. */
  double capacity(int facility) {
    Facility given = facilities.get(facility);
    return given.reserves() ? reserved[facility] : given.capacity();
  }

  double stock(SupplyPath path) {
    return stock[path.number()];
  }

  /** The stock that a firm holds for all its paths. */
  double stockAt(int firm) {
    return paths().stream().filter(path -> path.lastFirm() == firm).mapToDouble(this::stock).sum();
  }

  /** Whether a source can be drawn on at all. */
  boolean offers(Source source, Rules rules) {
    SupplyPath path = source.path();
    if (source.fromStock()) {
      return stock(path) > 0;
    }
    return rules.allows(Policy.MULTI_SOURCING)
        ? path.facilities().stream().allMatch(open::get)
        : usedPaths.get(path.number());
  }

  /** The most that a facility may carry in a scenario. */
  double limit(int facility, Situation situation, Rules rules) {
    double left = situation.factors().capacityOf(facilities.object(facility), capacity(facility));
    return facilities.isFirm(facility) && !rules.allows(Policy.BACKUP)
        ? Math.min(left, normalLoads[facility])
        : left;
  }

  double fixedCost() {
    return open().mapToDouble(i -> facilities.get(i).design().fixedCost()).sum();
  }

  double capacityCost() {
    return open().mapToDouble(i -> facilities.get(i).capacityCost() * reserved[i]).sum();
  }

  /** By market, the holding cost where no stock is sold. */
  double[] fullHoldingCosts() {
    double[] costs = new double[network.marketCount()];
    paths().forEach(path -> costs[path.market()] += network.holdingCost(path) * stock(path));
    return costs;
  }

  double expectedProfit(List<Choices> plan) {
    double value = plan.stream().mapToDouble(each -> each.probability() * each.value()).sum();
    return value - Arrays.stream(fullHoldingCosts()).sum() - fixedCost() - capacityCost();
  }
}
