package equichain.design;

import equichain.design.Milp.Row;
import equichain.design.Milp.Solution;
import equichain.design.Sourcing.Share;
import equichain.design.Sourcing.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The ways to serve one market in one scenario, as variables of a program. A variable is the share
 * of its sourcing's Cournot quantity that is sold, and the shares sum to at most 1.
 *
 * <p>With flexible quantities a share may be anything from 0 to 1, and the margin comes from a
 * {@link MarginCurve}. Otherwise it is 0 or 1, and the margin is known beforehand.
 */
final class Menu {
  /** A share below this is the solver's rounding. */
  private static final double NOISE = 1e-9;

  record Item(Sourcing sourcing, int variable) {}

  private final Situation situation;
  private final int market;
  private final List<Item> items = new ArrayList<>();
  private List<Integer> served = List.of();
  private double mostValue;

  /** Adds the market to a program, with its value weighted. */
  Menu(
      ConcaveProgram program,
      Situation situation,
      int market,
      List<Sourcing> sourcings,
      double weight,
      Rules rules) {
    this.situation = situation;
    this.market = market;
    Milp milp = program.linear();
    if (situation.isFlexible() && !sourcings.isEmpty()) {
      addFlexible(program, sourcings, weight);
      if (!rules.anySplit() || !situation.market(market).allowsBlending(sourcings)) {
        allowOneItem(milp);
      }
    } else {
      for (Sourcing sourcing : sourcings) {
        items.add(new Item(sourcing, milp.binary(weight * sourcing.value())));
        mostValue = Math.max(mostValue, weight * sourcing.value());
      }
    }
    Row atMostOne = milp.atMost(1);
    items.forEach(item -> atMostOne.add(item.variable(), 1));
  }

  /** The curves are margins over the lowest unit cost, and each item pays what it costs more. */
  private void addFlexible(ConcaveProgram program, List<Sourcing> sourcings, double weight) {
    double lowest = sourcings.stream().mapToDouble(Sourcing::netUnitCost).min().orElseThrow();
    double most = sourcings.stream().mapToDouble(Sourcing::supply).max().orElseThrow();
    Row supply = program.linear().atMost(0);
    for (Sourcing sourcing : sourcings) {
      double extraCost = (sourcing.netUnitCost() - lowest) * sourcing.supply();
      int variable = program.linear().continuous(1, -weight * extraCost);
      items.add(new Item(sourcing, variable));
      supply.add(variable, -sourcing.supply());
    }
    List<MarginCurve> curves = MarginCurve.of(situation.market(market), lowest, most);
    served = program.add(curves, weight, supply);
    mostValue = weight * curves.get(curves.size() - 1).at(most);
  }

  private void allowOneItem(Milp milp) {
    if (items.size() > 1) {
      Row onePick = milp.atMost(1);
      for (Item item : items) {
        int picked = milp.binary(0);
        onePick.add(picked, 1);
        milp.atMost(0).add(item.variable(), 1).add(picked, -1);
      }
    }
  }

  List<Item> items() {
    return items;
  }

  /** With flexible quantities, the variables whose sum is 1 where anything is sold. */
  List<Integer> served() {
    return served;
  }

  /** A bound on the market's weighted value. */
  double mostValue() {
    return mostValue;
  }

  /** How a solution serves the market. */
  Sourcing chosen(Solution solution) {
    Map<Source, Double> quantities = new LinkedHashMap<>();
    for (Item item : solution.isFound() ? items : List.<Item>of()) {
      double share = solution.value(item.variable());
      if (share > 1 - NOISE) {
        return item.sourcing();
      }
      for (Share part : share > NOISE ? item.sourcing().shares() : List.<Share>of()) {
        quantities.merge(part.source(), share * part.quantity(), Double::sum);
      }
    }
    return situation.selling(
        market,
        quantities.entrySet().stream().map(e -> new Share(e.getKey(), e.getValue())).toList());
  }
}
