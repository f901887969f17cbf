package equichain.assess;

import equichain.model.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The equilibria of all scenarios, the normal one included, weighted by their probabilities.
 *
 * @param sampled whether the scenarios are random draws, their shares standing for probabilities
 * @param owners each owner, and each firm that has none
 */
public record ScenarioStatistics(
    int count,
    boolean sampled,
    Spread service,
    List<Owner> owners,
    List<MarketPrice> markets,
    List<Case> scenarios) {

  /**
   * One figure over the scenarios.
   *
   * @param worst the lowest, or for a price the highest, in any scenario that can happen
   */
  public record Spread(double mean, double sd, double worst, String worstScenario) {}

  /**
   * One owner's firms together.
   *
   * @param supply of each product, what they deliver to markets; with no such link, what they sell
   *     to others
   * @param marketShare that supply over all that is supplied of the same products; 0 where nothing
   *     is
   * @param product the one that they supply; null where there are several, or it has no name
   * @param supplyIsValue whether the supply is of several products, and so their value at normal
   *     prices
   */
  public record Owner(
      String id,
      Spread profit,
      Spread supply,
      Spread marketShare,
      @Nullable String product,
      boolean supplyIsValue) {

    @Internal
    public Owner {}

    /** With a supply in units of a product that has no name. */
    public Owner(String id, Spread profit, Spread supply, Spread marketShare) {
      this(id, profit, supply, marketShare, null, false);
    }
  }

  /** One market's price. */
  public record MarketPrice(String id, Spread price) {}

  /**
   * One scenario, with its figures in the order of the owners and the markets.
   *
   * @param openPrices whether prices, and so profits, are the lowest of a range
   */
  public record Case(
      String id,
      double probability,
      double service,
      boolean openPrices,
      List<Double> profits,
      List<Double> supplies,
      List<Double> marketShares,
      List<Double> prices) {}
}
