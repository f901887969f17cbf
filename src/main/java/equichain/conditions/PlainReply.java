package equichain.conditions;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * What one firm would best do, with no inertia, if everything else stayed as it sees it. A price
 * taker takes link prices as given; a Cournot firm takes other sales as given, and counts what a
 * lower price costs its sister firms and how its sales raise its buyers' costs.
 *
 * <p>Each sale falls and each source rises with the firm's value of a unit, so the reply is where
 * they cross. Linear costs make them jump there, and the reply then lies between the two sides.
 *
 * <p>Inputs and resources cost their prices. By-products count at the firm's own values of them, so
 * for a firm that has any, the gain is an upper bound. It is still 0 at an equilibrium.
 */
@Internal
public final class PlainReply {
  private static final int MOST_WIDENINGS = 60;
  private static final int MOST_EVALUATIONS = 100_000;

  private final Terms terms;
  private final Network network;
  private final Structure structure;
  private final Scales scales;
  private final FirmGoods goods;
  private final int work;
  private final double priceScale;
  private final int firm;
  private final int[] links;
  private final State seen;
  private final List<CournotOutlet> outlets = new ArrayList<>();

  /** Quantities are the links in order, then the throughput, then the sales from stock. */
  private final int made;

  private final int drawn;

  /** By link out: whether it carries a by-product, whose value does not move with the product's. */
  private final boolean[] carriesByproduct;

  /** By link out: what a unit on it forgoes in resources, by-product and duty, less its quota. */
  private final double[] forgone;

  /** What a unit of throughput costs beside the firm's own curve, net of by-products. */
  private final double unitCost;

  private final double[] present;
  private final double[] lowest;
  private final double[] highest;
  private final double[] reply;
  private final double value;

  /**
   * Finds the reply within {@code reach} flow scales of each present quantity. It keeps any present
   * gap between the firm's sources and its sales, which is not the firm's to choose.
   *
   * @param spillover by market: see {@link Sellers}
   */
  public PlainReply(
      Terms terms,
      Scales scales,
      int firm,
      State seen,
      double reach,
      IntToDoubleFunction spillover) {
    this.terms = terms;
    this.scales = scales;
    this.firm = firm;
    this.seen = seen;
    network = terms.network;
    structure = network.structure;
    goods = new FirmGoods(network, firm);
    work = structure.activity(firm);
    priceScale = scales.priceOf(work);
    links = network.outgoing[firm];
    carriesByproduct = new boolean[links.length];
    forgone = new double[links.length];
    noteWhatLinksForgo();
    unitCost =
        FirmGoods.worth(goods.inputs, seen)
            + terms.economy.rivalCost(firm, seen)
            + FirmGoods.rent(goods.uses, seen)
            - FirmGoods.worth(goods.byproducts, seen);
    made = links.length;
    drawn = made + 1;
    present = new double[drawn + 1];
    lowest = new double[drawn + 1];
    highest = new double[drawn + 1];
    Map<Integer, List<Integer>> cournotLinks = new LinkedHashMap<>();
    for (int i = 0; i < links.length; i++) {
      bound(
          i, seen.flow[links[i]], terms.costs.capacity[links[i]], reach * scales.flowOf(links[i]));
      if (movesPrice(links[i])) {
        cournotLinks
            .computeIfAbsent(network.marketOf(links[i]), market -> new ArrayList<>())
            .add(i);
      }
    }
    bound(made, seen.throughput(firm), terms.costs.capacity[work], reach * scales.flowOf(work));
    bound(drawn, seen.fromStock(firm), terms.stockLimit(firm), reach * scales.flowOf(work));
    cournotLinks.forEach(
        (market, positions) ->
            outlets.add(new CournotOutlet(market, positions, spillover.applyAsDouble(market))));
    double gap = surplus(present);
    value = root(v -> surplus(quantitiesAt(v)) - gap, seen.value(firm), priceScale);
    double[] below = quantitiesAt(value - margin(value, priceScale));
    double[] above = quantitiesAt(value + margin(value, priceScale));
    reply = between(below, surplus(below) - gap, above, surplus(above) - gap);
  }

  private void noteWhatLinksForgo() {
    for (int i = 0; i < links.length && network.resourceCount > 0; i++) {
      forgone[i] = FirmGoods.rent(FirmGoods.uses(network, network.link(links[i]).uses()), seen);
    }
    for (int i = 0; i < links.length; i++) {
      int quota = network.shares.quotaOf(links[i]);
      forgone[i] +=
          terms.economy.dutyOn(links[i], seen.price)
              - (quota == Structure.NONE ? 0 : seen.price[quota]);
    }
    for (FirmGoods.Good byproduct : goods.byproducts) {
      for (int link : byproduct.links) {
        int i = Arrays.binarySearch(links, link);
        carriesByproduct[i] = true;
        forgone[i] += seen.price[byproduct.balance];
      }
    }
  }

  /** What the firm gives up for a unit on its i-th link out, if its product has this value. */
  private double given(int i, double unitValue) {
    return carriesByproduct[i] ? forgone[i] : unitValue + forgone[i];
  }

  /** On the firm's i-th link out. */
  public double flow(int i) {
    return reply[i];
  }

  public double throughput() {
    return reply[made];
  }

  public double fromStock() {
    return reply[drawn];
  }

  /** What a unit is worth to the firm at the reply. */
  public double value() {
    return value;
  }

  /** How much more of its risk-adjusted profit the reply earns than the present quantities do. */
  public double gain() {
    double gain = gainBesideCournotRevenue(1);
    for (CournotOutlet outlet : outlets) {
      gain += outlet.revenue(outlet.total(reply)) - outlet.revenue(outlet.total(present));
    }
    return gain;
  }

  /**
   * The gain from going a share of the way, without the revenue in markets whose prices it moves.
   */
  double gainBesideCournotRevenue(double share) {
    // Each side is valued at the firm's own value, which cancels, so that huge prices lose no
    // digits.
    double gain = (value - unitCost) * change(made, share) - extraCost(work, made, share);
    gain += (value - terms.stockValue(firm)) * change(drawn, share);
    for (int i = 0; i < links.length; i++) {
      int link = links[i];
      double price =
          movesPrice(link)
              ? -terms.economy.buyerCost(link, 2 * present[i] + change(i, share))
              : terms.economy.linkPrice(link, seen);
      gain += (price - given(i, value)) * change(i, share) - extraCost(link, i, share);
    }
    for (FirmGoods.Good byproduct : goods.byproducts) {
      double discarded = byproduct.units * present[made] - seen.sum(byproduct.links);
      gain += share * Math.max(0, discarded) * seen.price[byproduct.balance];
    }
    return gain;
  }

  private double change(int i, double share) {
    return share * (reply[i] - present[i]);
  }

  private double extraCost(int activity, int i, double share) {
    return terms.costs.total(activity, Math.max(0, present[i] + change(i, share)))
        - terms.costs.total(activity, present[i]);
  }

  private boolean movesPrice(int link) {
    return structure.sellers.groupOf[link] != Structure.NONE
        && terms.demand.respondsToPrice(network.marketOf(link));
  }

  private void bound(int i, double quantity, double capacity, double reach) {
    present[i] = Math.max(0, Math.min(capacity, quantity));
    lowest[i] = Math.max(0, present[i] - reach);
    highest[i] = Math.min(capacity, present[i] + reach);
  }

  private double within(int i, double quantity) {
    return quantity < lowest[i] ? lowest[i] : quantity > highest[i] ? highest[i] : quantity;
  }

  private double surplus(double[] quantities) {
    double surplus = quantities[made] + quantities[drawn];
    for (int i = 0; i < links.length; i++) {
      surplus -= carriesByproduct[i] ? 0 : quantities[i];
    }
    return surplus;
  }

  private double[] quantitiesAt(double unitValue) {
    double[] quantities = new double[drawn + 1];
    for (int i = 0; i < links.length; i++) {
      quantities[i] =
          within(
              i,
              terms.costs.quantityAt(
                  links[i], terms.economy.linkPrice(links[i], seen) - given(i, unitValue), 0));
    }
    for (CournotOutlet outlet : outlets) {
      outlet.sell(unitValue, quantities);
    }
    quantities[made] = within(made, terms.costs.quantityAt(work, unitValue - unitCost, 0));
    quantities[drawn] = unitValue > terms.stockValue(firm) ? highest[drawn] : lowest[drawn];
    return quantities;
  }

  /** The mix of two sets of quantities at which a measure of them is 0. */
  private static double[] between(double[] one, double atOne, double[] other, double atOther) {
    if (Math.abs(atOther) < Math.abs(atOne)) {
      return between(other, atOther, one, atOne);
    }
    double share = atOne * atOther < 0 ? atOne / (atOne - atOther) : 0;
    double[] mix = new double[one.length];
    Arrays.setAll(mix, i -> one[i] + share * (other[i] - one[i]));
    return mix;
  }

  /** How far the true crossing can lie from what {@link #root} returns. */
  private static double margin(double root, double scale) {
    return 8 * Tolerance.LAST_DIGIT * (Math.abs(root) + scale);
  }

  /** Where a rising function crosses 0, looked for outward from a guess. */
  private static double root(DoubleUnaryOperator rising, double guess, double scale) {
    double atGuess = rising.applyAsDouble(guess);
    double near = guess;
    double stride = -Math.signum(atGuess) * 1e-7 * (scale + Math.abs(guess));
    for (int widening = 0; widening < MOST_WIDENINGS && Math.abs(atGuess) > 0; widening++) {
      double far = near + stride;
      double atFar = rising.applyAsDouble(far);
      if (atFar == 0 || Double.isNaN(atFar)) {
        return far;
      }
      if ((atFar > 0) != (atGuess > 0)) {
        return new BrentSolver(Tolerance.LAST_DIGIT, Tolerance.LAST_DIGIT * scale, 0)
            .solve(
                MOST_EVALUATIONS,
                x -> clearOfUnderflow(rising.applyAsDouble(x)),
                Math.min(near, far),
                Math.max(near, far));
      }
      near = far;
      stride *= 16;
    }
    // Only rounding keeps it from 0: every quantity is held at a bound, so any value will do.
    return guess;
  }

  /** The root finder compares signs by multiplying. */
  private static double clearOfUnderflow(double value) {
    return Math.signum(value) * Math.max(Math.abs(value), 1e-150);
  }

  /** The firm's links into one market whose price it moves. */
  private final class CournotOutlet {
    private final int market;
    private final List<Integer> positions;
    private final double others;

    /** What its sister firms sell here, and the owner's spillover. */
    private final double sisters;

    private final double shift;

    CournotOutlet(int market, List<Integer> positions, double spillover) {
      this.market = market;
      this.positions = positions;
      double own = positions.stream().mapToDouble(i -> seen.flow[links[i]]).sum();
      others = Math.max(0, seen.delivered(market) - own);
      sisters =
          spillover
              + Math.max(
                  0,
                  seen.sum(
                          structure
                              .sellers
                              .links[structure.sellers.groupOf[links[positions.get(0)]]])
                      - own);
      shift = terms.demand.crossShift(market, seen.price);
    }

    double total(double[] quantities) {
      double total = 0;
      for (int i : positions) {
        total += quantities[i];
      }
      return total;
    }

    /** The owner's revenue in the market when this firm sells so much. */
    double revenue(double sold) {
      return (sold + sisters) * Math.max(0, Math.min(terms.demand.maxPrice[market], price(sold)));
    }

    private double price(double sold) {
      return terms.demand.priceFor(market, others + sold, shift);
    }

    private double marginalRevenue(double sold) {
      double price = price(sold);
      double cap = terms.demand.maxPrice[market];
      return price >= cap
          ? cap
          : price - (sold + sisters) * terms.demand.markupPerUnit(market, price);
    }

    void sell(double unitValue, double[] quantities) {
      double slope = terms.demand.slope[market];
      if (positions.size() == 1 && slope > 0) {
        int i = positions.get(0);
        double cap = terms.demand.maxPrice[market];
        double belowCap = supply(i, price(0) - sisters / slope - given(i, unitValue), 2 / slope);
        double kink = terms.demand.at(market, cap, shift) - others;
        quantities[i] =
            within(
                i,
                belowCap >= kink
                    ? belowCap
                    : Math.min(supply(i, cap - given(i, unitValue), 0), kink));
        return;
      }
      double worth =
          root(
              w -> w - marginalRevenue(total(supplies(w, unitValue))),
              seen.price[market],
              scales.priceAt(market));
      double[] less = supplies(worth - margin(worth, scales.priceAt(market)), unitValue);
      double[] more = supplies(worth + margin(worth, scales.priceAt(market)), unitValue);
      double least = total(less);
      double most = total(more);
      double sold =
          marginalRevenue(most) >= worth
              ? most
              : marginalRevenue(least) <= worth
                  ? least
                  : root(
                      x -> worth - marginalRevenue(Math.min(x, most)),
                      least,
                      scales.flowAt(market));
      double[] mix = between(less, least - sold, more, most - sold);
      positions.forEach(i -> quantities[i] = mix[i]);
    }

    private double[] supplies(double worth, double unitValue) {
      double[] supplies = new double[links.length];
      positions.forEach(i -> supplies[i] = within(i, supply(i, worth - given(i, unitValue), 0)));
      return supplies;
    }

    private double supply(int i, double netPrice, double extraSlope) {
      return terms.costs.quantityAt(
          links[i],
          netPrice - terms.economy.buyerBase[links[i]],
          extraSlope + 2 * terms.economy.buyerSlope[links[i]]);
    }
  }
}
