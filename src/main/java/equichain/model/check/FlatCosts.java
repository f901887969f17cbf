package equichain.model.check;

import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Risk;
import equichain.model.Topology;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The unit costs of firms and links that nothing limits and whose marginal cost does not rise. */
final class FlatCosts {
  /** The cost of any other firm or link. */
  static final double BOUNDED = Double.POSITIVE_INFINITY;

  private final Topology network;
  private final double[] firms;
  private final double[] links;

  FlatCosts(Topology network) {
    this.network = network;
    firms = IntStream.range(0, network.firms.size()).mapToDouble(this::firmCost).toArray();
    links = IntStream.range(0, network.links.size()).mapToDouble(this::linkCost).toArray();
  }

  double ofFirm(int firm) {
    return firms[firm];
  }

  double ofLink(int link) {
    return links[link];
  }

  boolean anyNegative() {
    return DoubleStream.concat(DoubleStream.of(firms), DoubleStream.of(links))
        .anyMatch(cost -> cost < 0);
  }

  /** An upper bound on a firm's marginal cost at any throughput, where it has one. */
  private double firmCost(int position) {
    Firm firm = network.firms.get(position);
    for (double weight : firm.cost().rivals().values()) {
      if (weight > 0) {
        return BOUNDED;
      }
    }
    double robustCharge = firm.robust() == null ? 0 : firm.robust().unitCharge(firm.cost());
    return unitCost(network.costOf(position), firm.risk(), network.firmLimit(position))
        + robustCharge;
  }

  private double linkCost(int position) {
    Link link = network.links.get(position);
    Firm seller = network.firms.get(network.seller[position]);
    boolean markedUp = network.market[position] >= 0 && seller.conduct() == Firm.Conduct.COURNOT;
    return markedUp || link.buyerCost().slope() > 0
        ? BOUNDED
        : unitCost(
                link.cost(),
                network.firms.get(network.payer(position)).risk(),
                network.linkLimit(position))
            + link.buyerCost().base();
  }

  private static double unitCost(Cost cost, Risk risk, double capacity) {
    Cost.Power power = cost.power();
    if (Double.isFinite(capacity)
        || cost.quadratic() > 0
        || risk.quadraticCharge(cost.linear()) > 0
        || (power != null && power.exponent() > 1 && power.coefficient() > 0)) {
      return BOUNDED;
    }
    return risk.plannedValue(cost.linear()) + (power == null ? 0 : power.coefficient());
  }
}
