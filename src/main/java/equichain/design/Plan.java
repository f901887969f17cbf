package equichain.design;

import equichain.model.Effect;
import java.util.List;
import java.util.Map;

/**
 * One design of an owner's network, and how it fares. Lists and maps are in the model's order.
 *
 * @param gap the share by which the best design's expected profit may exceed this one's
 * @param markets the ids of the markets served in some scenario
 * @param firms the ids of the firms that are opened
 * @param links the ids of the links that are opened
 * @param capacity what is reserved, by the id of each opened firm that has a capacity cost
 * @param stock emergency stock, by the id of each firm that holds some
 * @param policies those that the plan makes use of
 * @param profit margin, less holding, capacity and fixed costs
 * @param supply what the owner sells in all markets
 * @param marketShare that supply over all sellers' in all markets
 */
public record Plan(
    DesignResult.Status status,
    double gap,
    List<String> markets,
    List<String> firms,
    List<String> links,
    Map<String, Double> capacity,
    Map<String, Double> stock,
    List<Path> paths,
    List<Policy> policies,
    double fixedCost,
    double capacityCost,
    Statistics profit,
    Statistics supply,
    Statistics marketShare,
    List<MarketStatistics> marketStatistics,
    List<ScenarioOutcome> scenarios) {

  /**
   * A way to a market that the plan uses.
   *
   * @param id the number by which deliveries name it
   * @param unitCost in the normal state
   * @param stock what is held for it at its last firm
   */
  public record Path(
      int id,
      String market,
      List<String> firms,
      List<String> links,
      double unitCost,
      double stock) {}

  /**
   * A figure over the scenarios, weighted by their probabilities.
   *
   * @param worst the highest price, or the least of anything else, in a scenario that can happen
   */
  public record Statistics(double mean, double standardDeviation, double worst) {}

  /** One market over the scenarios. Its profit is the margin less holding costs. */
  public record MarketStatistics(
      String id, Statistics profit, Statistics supply, Statistics price, Statistics marketShare) {}

  /**
   * One scenario. Its profit is the margin less holding, capacity and fixed costs.
   *
   * @param effects what it disrupts, which its id does not always tell
   */
  public record ScenarioOutcome(
      String id,
      double probability,
      double profit,
      double margin,
      double holdingCost,
      double supply,
      double marketShare,
      List<MarketOutcome> markets,
      List<Effect> effects) {

    /** Of a scenario in which nothing is disrupted. */
    public ScenarioOutcome(
        String id,
        double probability,
        double profit,
        double margin,
        double holdingCost,
        double supply,
        double marketShare,
        List<MarketOutcome> markets) {
      this(id, probability, profit, margin, holdingCost, supply, marketShare, markets, List.of());
    }
  }

  /** One market in one scenario. Its profit is the margin less holding costs. */
  public record MarketOutcome(
      String id,
      double profit,
      double margin,
      double supply,
      double rivalSupply,
      double price,
      double marketShare,
      List<Delivery> deliveries) {}

  /** What reaches a market along the {@link Path} with this id, or from that path's stock. */
  public record Delivery(int path, double quantity, boolean fromStock) {}
}
