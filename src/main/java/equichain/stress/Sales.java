package equichain.stress;

import equichain.accounts.Ledger;
import equichain.accounts.Weights;
import equichain.economy.Network;
import equichain.economy.scale.Scales;
import equichain.model.Tolerance;
import equichain.stress.Measure.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A replication's mean prices and market shares. A quiet period costs nothing for each link. */
final class Sales {
  private final Network network;
  private final Scales scales;
  private final double[] shipped;
  private final double[] prices;
  private @Nullable Ledger standing;
  private int standingPeriods;
  private int periods;

  /** An owner or a firm, with the links whose flows make its market share. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Seller(Scope scope, String id, int[] firms, int[] links) {
    static List<Seller> all(Network network, RowLayout layout) {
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

  Sales(Network network, Scales scales) {
    this.network = network;
    this.scales = scales;
    shipped = new double[network.linkCount];
    prices = new double[network.marketCount];
  }

  void add(Ledger ledger) {
    if (standing == null || ledger.state() != standing.state()) {
      book();
      standing = ledger;
    }
    standingPeriods++;
    periods++;
  }

  private void book() {
    for (int link = 0; standing != null && link < shipped.length; link++) {
      shipped[link] += standingPeriods * standing.state().flow[link];
    }
    for (int market = 0; standing != null && market < prices.length; market++) {
      prices[market] += standingPeriods * standing.price(market);
    }
    standingPeriods = 0;
  }

  /** Hands on every measure; a market share is NaN if no market got more than dust. */
  void report(List<Seller> sellers, Weights weights, ObjDoubleConsumer<Measure> receiver) {
    book();
    double[] weighed = new double[shipped.length];
    Arrays.setAll(
        weighed, link -> weights.ofLink(link) * network.structure.arrives(link) * shipped[link]);
    double delivered = 0;
    boolean traded = false;
    for (int market = 0; market < prices.length; market++) {
      receiver.accept(Measure.price(network.market(market).id()), prices[market] / periods);
      delivered += sum(weighed, network.into(market));
      traded |=
          sum(shipped, network.into(market))
              > Tolerance.FINE_DUST * scales.flowAt(market) * periods;
    }
    for (Seller seller : sellers) {
      receiver.accept(
          Measure.marketShare(seller.scope(), seller.id()),
          traded ? sum(weighed, seller.links()) / delivered : Double.NaN);
    }
  }

  private static double sum(double[] values, int[] indices) {
    double sum = 0;
    for (int index : indices) {
      sum += values[index];
    }
    return sum;
  }
}
