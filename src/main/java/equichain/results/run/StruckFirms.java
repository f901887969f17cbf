package equichain.results.run;

import equichain.accounts.Accounts;
import equichain.accounts.Ledger;
import equichain.economy.Network;
import equichain.model.Tolerance;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.Event;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Follows the firms that a chapter's events strike, to explain it if one of them gains. */
final class StruckFirms {
  private static final int MOST_NAMED = 2;

  /** A firm's sums since the chapter began. */
  private static final class Sums {
    double gain;
    double revenue;
    double usualRevenue;
    double salesAtUsualPrices;
  }

  private final Network network;
  private final Map<Integer, Sums> byFirm = new TreeMap<>();

  StruckFirms(Network network) {
    this.network = network;
  }

  void note(Event event) {
    event.blows().stream()
        .filter(
            blow ->
                blow.capacity() < 1
                    || blow.cost() > 1
                    || blow.surcharge() > 0
                    || blow.delay() > 0
                    || blow.inventory() < 1)
        .flatMapToInt(blow -> Arrays.stream(blow.objects()))
        .filter(object -> object < network.firmCount)
        .forEach(firm -> byFirm.putIfAbsent(firm, new Sums()));
  }

  void add(Accounts accounts) {
    Ledger now = accounts.ledger();
    Ledger usual = accounts.baseline();
    byFirm.forEach(
        (firm, sums) -> {
          sums.gain += now.profit(firm) - usual.profit(firm);
          sums.revenue += now.revenue(firm);
          sums.usualRevenue += usual.revenue(firm);
          for (int link : network.outgoing[firm]) {
            sums.salesAtUsualPrices +=
                now.state().flow[link] * Ledger.linkPrice(usual.terms(), usual.state(), link);
          }
        });
  }

  List<String> sentences(UnitWords units) {
    return byFirm.entrySet().stream()
        .filter(
            firm ->
                firm.getValue().gain > Tolerance.SLIGHT * Math.abs(firm.getValue().usualRevenue))
        .sorted(Comparator.comparingDouble(firm -> -firm.getValue().gain))
        .limit(MOST_NAMED)
        .map(
            firm ->
                network.id(firm.getKey())
                    + " was struck, and still gained "
                    + units.money(firm.getValue().gain)
                    + " in that time, because "
                    + reason(firm.getValue())
                    + ". The cost of repairs is not counted.")
        .toList();
  }

  /** The largest of the three parts of a gain. */
  private static String reason(Sums sums) {
    double byPrices = sums.revenue - sums.salesAtUsualPrices;
    double byVolume = sums.salesAtUsualPrices - sums.usualRevenue;
    double byCosts = sums.gain - byPrices - byVolume;
    // Costs fall with what is not sold, so the two count together.
    if (byPrices >= byVolume + byCosts && sums.salesAtUsualPrices > 0) {
      return "its goods were scarce: those that it did sell fetched "
          + Summary.percent(byPrices / sums.salesAtUsualPrices)
          + " more than usual";
    }
    return byVolume > byCosts ? "it sold more than usual" : "it spent less than usual";
  }
}
