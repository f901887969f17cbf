package equichain.equilibrium;

import equichain.equilibrium.Program.Markup;
import equichain.equilibrium.Program.Point;
import java.util.List;

/**
 * The node whose potential is an owner's spillover in one market. Its condition is that potential,
 * less the owner's markups in other markets, each times a weight.
 */
record Spillover(int node, List<Source> sources) {

  record Source(Markup markup, double weight) {

    /** A market whose price is stuck at 0 passes nothing on. */
    double weightAt(Point point) {
      return markup.market().isFlooded(point) ? 0 : weight;
    }
  }

  double condition(Point point) {
    double condition = point.potential[node];
    for (Source source : sources) {
      condition -= source.weightAt(point) * source.markup().kept(point);
    }
    return condition;
  }
}
