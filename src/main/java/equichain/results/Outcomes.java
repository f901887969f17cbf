package equichain.results;

import static equichain.results.Summary.number;

import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.model.Outcome;
import equichain.model.Outcome.FirmOutcome;
import equichain.model.Outcome.MarketOutcome;
import java.util.Comparator;
import java.util.List;

/** The tables and the summary of a state. */
final class Outcomes {
  private Outcomes() {}

  static void writeTables(Outcome outcome, ResultFolder folder) {
    folder.writeTable("firm-results.csv", FirmOutcome.class, outcome.firms());
    folder.writeTable("link-results.csv", Outcome.LinkOutcome.class, outcome.links());
    folder.writeTable("market-results.csv", MarketOutcome.class, outcome.markets());
  }

  static void summarize(Outcome outcome, Network network, Scales scales, Summary summary) {
    summary.table(
        List.of("market", "price", "delivered"),
        outcome.markets(),
        market -> {
          int balance = network.balance(network.agent(market.id()));
          return List.of(
              market.id(),
              rounded(market.price(), scales.priceAt(balance)),
              rounded(market.delivered(), scales.flowAt(balance)));
        },
        "market-results.csv");
    summary.table(
        List.of("firm", "throughput", "value", "profit"),
        outcome.firms().stream()
            .sorted(Comparator.comparingDouble(firm -> -(float) firm.throughput()))
            .toList(),
        firm -> {
          int balance = network.balance(network.agent(firm.id()));
          return List.of(
              firm.id(),
              rounded(firm.throughput(), scales.flowAt(balance)),
              rounded(firm.value(), scales.priceAt(balance)),
              number(firm.profit()));
        },
        "firm-results.csv");
  }

  /** Shows as 0 what is only the tolerance's dust. */
  private static String rounded(double value, double typical) {
    return number(Math.abs(value) < 1e-7 * typical ? 0 : value);
  }
}
