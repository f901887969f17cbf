package equichain.model;

import java.util.List;

/** Who trades what at which prices, in the model's order and units. */
public record Outcome(
    List<FirmOutcome> firms, List<LinkOutcome> links, List<MarketOutcome> markets) {

  /**
   * One firm.
   *
   * @param value what a finished unit is worth to the firm
   * @param profit expected revenue less purchases and costs, with no risk charge
   * @param riskCharge what its attitude and robustness add to the costs that it plans with
   */
  public record FirmOutcome(
      String id, double throughput, double value, double profit, double riskCharge) {}

  /**
   * One link.
   *
   * @param price what the seller gets for a unit
   */
  public record LinkOutcome(String id, double flow, double price) {}

  /** One market. */
  public record MarketOutcome(String id, double price, double delivered) {}

  /** The firm with this id. */
  public FirmOutcome firm(String id) {
    return firms.stream()
        .filter(f -> f.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("firm", id));
  }

  /** The link with this id. */
  public LinkOutcome link(String id) {
    return links.stream()
        .filter(l -> l.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("link", id));
  }

  /** The market with this id. */
  public MarketOutcome market(String id) {
    return markets.stream()
        .filter(k -> k.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("market", id));
  }

  private static ModelException unknown(String kind, String id) {
    return new ModelException(id, "no " + kind + " has this id");
  }
}
