package equichain.equilibrium;

import equichain.economy.DemandCurves;
import equichain.equilibrium.Program.Point;
import equichain.numerics.SparseVector;
import java.util.ArrayList;
import java.util.List;

/** A market's demand, in the units of a {@link Program}. */
final class MarketNode {
  /** Its number in the economy. */
  final int market;

  final int node;
  final double elasticity;
  final boolean respondsToPrice;

  /** Isoelastic and unsupplied. Its demand only fades, so its price is put at its cap. */
  final boolean starved;

  /** By node: how its potential adds to this demand. */
  final SparseVector cross;

  int unmetArc = Program.NONE;
  int surplusArc = Program.NONE;

  /** The arc, with no ends, whose flow is the share of markups that the cap cuts. */
  int cutArc = Program.NONE;

  /** From the highest bid down. */
  final List<Integer> bidArcs = new ArrayList<>();

  private final DemandCurves curves;
  private final double flowUnit;
  private final double priceUnit;

  MarketNode(
      DemandCurves curves,
      int market,
      int node,
      boolean unsupplied,
      SparseVector cross,
      PoolUnits units) {
    this.curves = curves;
    this.market = market;
    this.node = node;
    this.cross = cross;
    flowUnit = units.flow(market);
    priceUnit = units.price(market);
    elasticity = curves.elasticity[market];
    respondsToPrice = curves.respondsToPrice(market);
    starved = unsupplied && elasticity > 0;
  }

  boolean isFixed() {
    return !respondsToPrice && cross.index.length == 0 && cutArc == Program.NONE;
  }

  /** In the model's money. */
  double price(Point point) {
    return point.potential[node] * priceUnit;
  }

  double demand(Point point) {
    return starved
        ? 1 - price(point) / curves.maxPrice[market]
        : curves.formulaAt(market, price(point), cross.dot(point.potential) * flowUnit) / flowUnit;
  }

  /** {@code −∂demand/∂potential}. */
  double response(Point point) {
    return starved
        ? priceUnit / curves.maxPrice[market]
        : curves.response(market, price(point)) * priceUnit / flowUnit;
  }

  /** Whether it has more than it wants at a price of 0. */
  boolean isFlooded(Point point) {
    return Program.flowOn(surplusArc, point.flow) > Math.abs(point.potential[node]);
  }

  double markupShare(Point point) {
    return 1 - Program.flowOn(cutArc, point.flow);
  }

  double markupPerUnit(Point point) {
    return curves.markupPerUnit(market, price(point)) * flowUnit / priceUnit;
  }

  double keptMarkupPerUnit(Point point) {
    return markupShare(point) * markupPerUnit(point);
  }
}
