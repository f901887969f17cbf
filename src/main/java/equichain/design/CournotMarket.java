package equichain.design;

import equichain.model.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One market in one scenario: demand {@code size·(intercept − price)}, and its rivals.
 *
 * <p>At the Nash equilibrium a seller with unit cost c sells {@code size·(price − c)}, held between
 * 0 and its capacity. Supply less demand is then piecewise linear and rising in the price, and its
 * root is found exactly between two kinks. Where that root is above maxPrice, all markups shrink by
 * one factor until demand at maxPrice is met or all capacity is used.
 */
record CournotMarket(
    String id,
    double intercept,
    double size,
    double maxPrice,
    List<Seller> rivals,
    Quantities quantities) {

  record Seller(double unitCost, double capacity) {}

  /** The price, and what the owner and each rival sell. */
  record Outcome(double price, double supply, List<Double> rivalSupplies) {
    double rivalSupply() {
      return rivalSupplies.stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  Outcome withoutOwner() {
    return outcome(rivals);
  }

  Outcome withOwnerAt(double unitCost) {
    return withOwner(new Seller(unitCost, Double.POSITIVE_INFINITY));
  }

  /** The rivals' reply to a quantity that is at most the owner's Cournot quantity. */
  Outcome withOwnerSelling(double quantity) {
    return withOwner(new Seller(0, quantity));
  }

  private Outcome withOwner(Seller owner) {
    List<Seller> sellers = new ArrayList<>(rivals);
    sellers.add(owner);
    return outcome(sellers);
  }

  /** The owner's quantities, in rising order, at which the price may change its slope. */
  double[] kinks() {
    DoubleStream ofRivals =
        rivals.stream()
            .flatMapToDouble(
                rival -> DoubleStream.of(rival.unitCost(), rival.unitCost() + most(rival)));
    return DoubleStream.concat(ofRivals, DoubleStream.of(maxPrice))
        .filter(price -> Double.isFinite(price) && price <= maxPrice)
        .map(price -> -size * excessSupply(rivals, price))
        .sorted()
        .toArray();
  }

  /**
   * Whether every blend of these sourcings is sure to stay within the Cournot quantity at its own
   * cost. It is, unless maxPrice or a rival's capacity binds.
   */
  boolean allowsBlending(List<Sourcing> sourcings) {
    return sourcings.stream()
        .allMatch(
            sourcing ->
                sourcing.price() < maxPrice
                    && rivals.stream()
                        .allMatch(rival -> sourcing.price() - rival.unitCost() < most(rival)));
  }

  private Outcome outcome(List<Seller> sellers) {
    if (sellers.stream().anyMatch(seller -> seller.unitCost() < 0)) {
      throw new ModelException(
          "markets." + id,
          "a path to this market has a negative unit cost; a design needs costs of 0 or more");
    }
    double[] sales = new double[sellers.size()];
    double price =
        quantities == Quantities.PUBLISHED ? published(sellers, sales) : nash(sellers, sales);
    return new Outcome(
        Math.max(0, price),
        sales.length > rivals.size() ? sales[rivals.size()] : 0,
        Arrays.stream(sales, 0, rivals.size()).boxed().toList());
  }

  private double nash(List<Seller> sellers, double[] sales) {
    double price = uncappedPrice(sellers);
    if (price > maxPrice) {
      shareAtCap(sellers, sales);
      return maxPrice;
    }
    Arrays.setAll(sales, i -> size * markup(sellers.get(i), price));
    return price;
  }

  private double uncappedPrice(List<Seller> sellers) {
    double below = Math.min(0, intercept);
    double above = intercept;
    for (Seller seller : sellers) {
      for (double kink : new double[] {seller.unitCost(), seller.unitCost() + most(seller)}) {
        if (kink > below && kink < above) {
          if (excessSupply(sellers, kink) <= 0) {
            below = kink;
          } else {
            above = kink;
          }
        }
      }
    }
    double low = excessSupply(sellers, below);
    double high = excessSupply(sellers, above);
    return high <= 0 ? above : below - low * (above - below) / (high - low);
  }

  /** Supply less demand, over the market's size. */
  private double excessSupply(List<Seller> sellers, double price) {
    double excess = price - intercept;
    for (Seller seller : sellers) {
      excess += markup(seller, price);
    }
    return excess;
  }

  private double markup(Seller seller, double price) {
    return Math.min(most(seller), Math.max(0, price - seller.unitCost()));
  }

  /** The markup at which a seller reaches its capacity. */
  private double most(Seller seller) {
    return size == 0 ? Double.POSITIVE_INFINITY : seller.capacity() / size;
  }

  /** Shares demand in proportion to margins, taking first those whom capacity stops first. */
  private void shareAtCap(List<Seller> sellers, double[] sales) {
    double[] margin =
        sellers.stream().mapToDouble(seller -> maxPrice - seller.unitCost()).toArray();
    List<Integer> active =
        IntStream.range(0, sales.length)
            .filter(i -> margin[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> sellers.get(i).capacity() / margin[i]))
            .toList();
    double demand = size * (intercept - maxPrice);
    for (int rank = 0; rank < active.size(); rank++) {
      int next = active.get(rank);
      double margins = active.stream().skip(rank).mapToDouble(i -> margin[i]).sum();
      sales[next] = Math.min(sellers.get(next).capacity(), demand * (margin[next] / margins));
      demand -= sales[next];
    }
  }

  private double published(List<Seller> sellers, double[] sales) {
    long count = sellers.stream().filter(seller -> seller.unitCost() < intercept).count();
    double price = intercept;
    boolean overCapacity = false;
    for (int i = 0; i < sales.length; i++) {
      double priceDrop = Math.max(0, intercept - sellers.get(i).unitCost()) / (count + 1);
      price -= priceDrop;
      sales[i] = size * priceDrop;
      overCapacity |= sales[i] > sellers.get(i).capacity();
    }
    if (overCapacity || (count > 0 && price > maxPrice)) {
      throw new ModelException(
          "markets." + id,
          (overCapacity ? "a rival's capacity" : "maxPrice")
              + " binds here, which the published quantities do not allow for; use flexible or nash quantities");
    }
    return Math.min(price, maxPrice);
  }
}
