package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;
import static equichain.model.ValueRange.POSITIVE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A market that buys before it knows its demand, sells at {@code price}, and gets {@code salvage}
 * for the rest. It pays {@code price − (price − salvage)·F(q)} for the q-th unit, where F is the
 * distribution function of the quantity. Under {@link Risk.Cvar} it maximises the mean of its worst
 * {@code 1 − level} share of outcomes, so F is divided by that share.
 */
public record Newsvendor(RandomValue quantity, double price, double salvage) implements Demand {
  private static final String SALVAGE = "0 or more, and less than the price";

  static final FieldTable<Newsvendor> FIELDS =
      new FieldTable<>(
              Newsvendor.class,
              Field.random("quantity", "The demand that it will meet.")
                  .seasonal()
                  .range(NOT_NEGATIVE)
                  .in(Dimension.UNITS_A_PERIOD)
                  .required(),
              Field.number("price", "What it sells at.")
                  .range(POSITIVE)
                  .in(Dimension.MONEY_A_UNIT)
                  .required(),
              Field.number(
                      "salvage",
                      "What it gets for a unit that it does not sell; less than its price.")
                  .range(NOT_NEGATIVE.inWords(SALVAGE))
                  .in(Dimension.MONEY_A_UNIT)
                  .orElse(0.0))
          .constrain("salvage", own -> own.price > 0 && own.salvage >= own.price ? SALVAGE : null)
          .kind("newsvendor", "the critical fractile of quantity")
          .since(2);

  /** A tail with this share of the outcomes that count is left out, as it may have no end. */
  private static final double TAIL = Tolerance.ROUNDING;

  @Override
  public double maxPrice() {
    return price;
  }

  @Override
  public RandomValue level() {
    return quantity;
  }

  @Internal
  @Override
  public double minPrice() {
    return salvage;
  }

  @Internal
  @Override
  public List<String> attitudes() {
    return List.of(Risk.Neutral.FIELDS.keyword(), Risk.Cvar.FIELDS.keyword());
  }

  @Internal
  @Override
  public List<Bid> bids(Risk risk) {
    double share = risk instanceof Risk.Cvar cvar ? 1 - cvar.level() : 1;
    List<Bid> bids = new ArrayList<>();
    if (Distributions.isContinuous(effectiveLevel())) {
      addCurve(bids, share);
    } else {
      addSteps(bids, share);
    }
    if (salvage > 0 || bids.isEmpty()) {
      bids.add(new Bid.Flat(salvage > 0 ? Double.POSITIVE_INFINITY : 0, salvage));
    }
    return List.copyOf(bids);
  }

  private void addSteps(List<Bid> bids, double share) {
    double reached = 0;
    double below = 0;
    for (Map.Entry<Double, Double> chance : Distributions.chances(effectiveLevel()).entrySet()) {
      if (chance.getKey() > reached && below < share * (1 - TAIL)) {
        bids.add(
            new Bid.Flat(chance.getKey() - reached, price - (price - salvage) * below / share));
      }
      reached = chance.getKey();
      below += chance.getValue();
    }
  }

  private void addCurve(List<Bid> bids, double share) {
    RandomValue demand = effectiveLevel();
    double sure = demand.quantile(0) > 0 ? demand.quantile(0) : demand.quantile(TAIL * share);
    double last = demand.quantile(Math.min(share, 1 - TAIL));
    // A sliver of sure sales would only be an arc too small to compute with.
    double first = sure > 1e-3 * last ? sure : 0;
    if (first > 0) {
      bids.add(new Bid.Flat(first, price));
    }
    if (last > first) {
      bids.add(new Fractiles(demand, first, last - first, price, (price - salvage) / share));
    }
  }

  /** The units from {@code first} on, each worth {@code top − risked·F}. */
  private record Fractiles(
      RandomValue demand, double first, double quantity, double top, double risked) implements Bid {
    @Override
    public double price(double taken) {
      return top - risked * Distributions.of(demand).cumulativeProbability(first + taken);
    }

    @Override
    public double fall(double taken) {
      // At a mode of 0 or at its end, a triangle's density is taken from the inside.
      double inside = Math.max(TAIL * quantity, Math.min(taken, (1 - TAIL) * quantity));
      return risked * Distributions.of(demand).density(first + inside);
    }

    @Override
    public double takenAbove(double price) {
      double fractile = Math.max(0, Math.min(1, (top - price) / risked));
      return Math.max(0, Math.min(quantity, demand.quantile(fractile) - first));
    }

    @Override
    public double worth(double taken) {
      double sold =
          Distributions.meanUpTo(demand, first + taken) - Distributions.meanUpTo(demand, first);
      return top * taken - risked * (taken - sold);
    }
  }
}
