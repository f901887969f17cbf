package equichain.design;

import equichain.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest chain for the demand that the market plans for.
 *
 * @param chain the ids of its firms, from the producer on
 * @param links the ids of its links, the one into the market last
 * @param cost {@code fixedCost + unitCost·demand}
 * @param unitCost with random costs as their payers weigh them
 * @param expectedCost as {@code cost}, with random costs at their means
 * @param ranges the best chain at every level of the market's attitude, from level 0 up
 */
public record SingleChainDesign(
    List<String> chain,
    List<String> links,
    double demand,
    double cost,
    double fixedCost,
    double unitCost,
    double expectedCost,
    List<LevelRange> ranges,
    Model network,
    List<String> notes)
    implements DesignResult {

  /**
   * Levels at which one chain is best. They are CVaR levels, or quantiles for a worst-case market.
   *
   * @param toDemand null where demand has no upper bound
   * @param chain empty, with null costs, where no chain has the capacity
   */
  public record LevelRange(
      double fromLevel,
      double toLevel,
      double fromDemand,
      @Nullable Double toDemand,
      List<String> chain,
      List<String> links,
      @Nullable Double fixedCost,
      @Nullable Double unitCost) {}

  @Override
  public Status status() {
    return Status.OPTIMAL;
  }
}
