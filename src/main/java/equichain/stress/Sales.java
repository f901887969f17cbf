package equichain.stress;

import equichain.economy.Network;
import equichain.simulation.Accounts;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.stress.Measure.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A replication's totals by firm and by market. A quiet period costs nothing for each link. */
final class Sales {
  private final Network network;
  private final double[] profit;
  private final double[] shipped;
  private final double[] wanted;
  private final double[] served;
  private final double[] prices;
  private @Nullable Settlement standing;
  private int standingPeriods;
  private int periods;

  /** An owner or a firm, with the links whose flows make its market share. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Seller(Scope scope, String id, int[] firms, int[] links) {
    static List<Seller> all(Network network, Layout layout) {
      Map<String, List<Integer>> members = new LinkedHashMap<>();
      layout.owners.forEach(owner -> members.put(owner, new ArrayList<>()));
      List<Seller> sellers = new ArrayList<>();
      for (int firm = 0; firm < network.firmCount; firm++) {
        sellers.add(of(Scope.FIRMS, network.id(firm), new int[] {firm}, network));
        List<Integer> sisters = members.get(network.firm(firm).ownerOrSelf());
        if (sisters != null) {
          sisters.add(firm);
        }
      }
      members.forEach(
          (owner, firms) ->
              sellers.add(
                  of(Scope.OWNERS, owner, firms.stream().mapToInt(i -> i).toArray(), network)));
      return sellers;
    }

    private static Seller of(Scope scope, String id, int[] firms, Network network) {
      int[] outward =
          IntStream.of(firms)
              .flatMap(firm -> IntStream.of(network.outgoing[firm]))
              .filter(link -> Arrays.binarySearch(firms, network.buyer[link]) < 0)
              .toArray();
      int[] toMarkets = IntStream.of(outward).filter(link -> network.marketOf(link) >= 0).toArray();
      return new Seller(scope, id, firms, toMarkets.length > 0 ? toMarkets : outward);
    }
  }

  Sales(Network network) {
    this.network = network;
    profit = new double[network.firmCount];
    shipped = new double[network.linkCount];
    wanted = new double[network.marketCount];
    served = new double[network.marketCount];
    prices = new double[network.marketCount];
  }

  void add(Accounts accounts) {
    if (accounts.settlement() != standing) {
      book();
      standing = accounts.settlement();
    }
    standingPeriods++;
    periods++;
    for (int firm = 0; firm < profit.length; firm++) {
      profit[firm] += accounts.profit(firm);
    }
    for (int market = 0; market < wanted.length; market++) {
      wanted[market] += accounts.wanted(market);
      served[market] += accounts.served(market);
    }
  }

  private void book() {
    if (standing != null) {
      addStanding(standing.shipped().flow, shipped);
      addStanding(standing.shipped().marketPrices(), prices);
    }
    standingPeriods = 0;
  }

  private void addStanding(double[] each, double[] totals) {
    for (int i = 0; i < totals.length; i++) {
      totals[i] += standingPeriods * each[i];
    }
  }

  /** Hands on every measure; a market share is NaN if all markets got no more than dust. */
  void report(List<Seller> sellers, double dust, ObjDoubleConsumer<Measure> receiver) {
    book();
    double delivered = 0;
    for (int market = 0; market < wanted.length; market++) {
      String id = network.market(market).id();
      receiver.accept(Measure.service(id), PeriodTotals.service(served[market], wanted[market]));
      receiver.accept(Measure.price(id), prices[market] / periods);
      delivered += sum(shipped, network.into(market));
    }
    for (Seller seller : sellers) {
      receiver.accept(Measure.profit(seller.scope(), seller.id()), sum(profit, seller.firms()));
      receiver.accept(
          Measure.marketShare(seller.scope(), seller.id()),
          delivered > dust * periods ? sum(shipped, seller.links()) / delivered : Double.NaN);
    }
  }

  double profit() {
    return Arrays.stream(profit).sum();
  }

  private static double sum(double[] values, int[] indices) {
    double sum = 0;
    for (int index : indices) {
      sum += values[index];
    }
    return sum;
  }
}
