package equichain.results;

import static equichain.results.Summary.number;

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

  static double delivered(Outcome outcome) {
    return outcome.markets().stream().mapToDouble(MarketOutcome::delivered).sum();
  }

  /** The markets' prices, weighted by their deliveries. */
  static double meanPrice(Outcome outcome) {
    return outcome.markets().stream()
            .mapToDouble(market -> market.price() * market.delivered())
            .sum()
        / delivered(outcome);
  }

  static void summarize(Outcome outcome, Summary summary) {
    List<MarketOutcome> markets = outcome.markets();
    double most = markets.stream().mapToDouble(MarketOutcome::delivered).max().orElse(0);
    double cheapest = markets.stream().mapToDouble(MarketOutcome::price).min().orElse(0);
    summary.table(
        List.of("market", "price", "delivered"),
        markets,
        market -> List.of(market.id(), number(market.price()), rounded(market.delivered(), most)),
        "market-results.csv");
    summary.table(
        List.of("firm", "throughput", "value", "profit"),
        outcome.firms().stream()
            .sorted(Comparator.comparingDouble(firm -> -(float) firm.throughput()))
            .toList(),
        firm ->
            List.of(
                firm.id(),
                rounded(firm.throughput(), most),
                rounded(firm.value(), cheapest),
                rounded(firm.profit(), most * cheapest)),
        "firm-results.csv");
  }

  /** Shows as 0 what is only the tolerance's dust. */
  private static String rounded(double value, double typical) {
    return number(Math.abs(value) < 1e-7 * typical ? 0 : value);
  }
}
