package equichain.economy.time;

/**
 * What firms count in a plan although nobody pays it. These charges bring every shelf back to its
 * target, and give goods to the earliest need. Each is a small share of the thinnest margin that
 * the good serves, even when added up over a plan, so none outweighs that margin. They cease with
 * the plan's usual reach, so a longer horizon does not change them.
 */
final class Charges {
  /** A thinner margin counts as this share of the value, or ties would be too fine to settle. */
  private static final double LEAST_MARGIN = 5e-3;

  /**
   * Taking from a target costs less than twice the premium, which has to stay within the margin.
   */
  private static final double MOST_OF_A_MARGIN = 0.45;

  /**
   * Where prices are flat, the least charge works a surplus off at full speed, so there the margin
   * counts for only this share.
   */
  private static final double SHARE_IF_FLAT = 0.1;

  /** Of two like shelves, the one that is dearer to hold counts up to this share less. */
  private static final double LESS_IF_DEAR = 0.1;

  /** Carrying goods through so many periods of a cycle, or through all, counts one premium. */
  private static final double LEAST_CYCLE = 150;

  /** Of the sale that it saves: what a cycle counts for a unit out of a target. */
  private static final double NEARLY_ALL = 0.95;

  private final Outlook outlook;
  private final Stakes stakes;
  private final Inventories inventories;
  private final double reach;

  Charges(Outlook outlook, Inventories inventories, int usualReach) {
    this.outlook = outlook;
    stakes = outlook.stakes;
    this.inventories = inventories;
    reach = usualReach;
  }

  /**
   * For a unit out of a target. It rises with time, so the earliest need is served first, but by
   * less than keeping a surplus costs, so nothing is taken before it is needed.
   */
  double ofTaking(int good, int ahead) {
    return premium(good) + ofSurplus(good) * late(ahead + 1) / 2;
  }

  /** For a unit back into a target: a gain that falls with time, so refilling comes soon. */
  double ofPuttingBack(int good, int ahead) {
    return -premium(good) * (1 - late(ahead + 1) / 2);
  }

  /** The same in every period of a cycle, so that nothing is built ahead sooner than it must be. */
  double ofCarrying(int good) {
    return scaled(inventories.surplusPremium(good), good) / Math.max(LEAST_CYCLE, reach);
  }

  /** For a unit out of a target in a cycle, so that other ways to save a sale come first. */
  double ofDrawing(int good) {
    return NEARLY_ALL * stakes.thinnestSale(good);
  }

  /** For a unit above its target, or a buyer who waits for nothing, from one period to the next. */
  double ofKeeping(int good, int ahead) {
    return ofSurplus(good) * (late(ahead + 1) - late(ahead));
  }

  /**
   * For each of the usual deliveries to a market. It is a gain where the market's own margin is too
   * thin to beat taking from a target, as where it is always sold out, and otherwise 0.
   */
  double ofUsualDelivery(int market) {
    double taking = 2 * shareOfValue(inventories.highestPremium(), LEAST_MARGIN, market);
    // Twice over, since a part may be taken from one target and put back into the next.
    return -Math.max(0, 2 * taking - stakes.thinnestMargin(market)) * stakes.size(market);
  }

  private double premium(int good) {
    double premium = scaled(inventories.premium(good), good);
    double holding = inventories.holdingCost(good, outlook) * reach;
    return premium * (1 - LESS_IF_DEAR * holding / (holding + stakes.size(good)));
  }

  private double ofSurplus(int good) {
    if (!stakes.hasFlatPrices(good)) {
      return scaled(inventories.surplusPremium(good), good);
    }
    double margin =
        Math.max(LEAST_MARGIN, SHARE_IF_FLAT * Math.min(1, stakes.thinnestMargin(good)));
    return inventories.surplusPremium(good) * margin * stakes.size(good);
  }

  private double scaled(double premium, int good) {
    return stakes.size(good)
        * shareOfValue(premium, Math.max(LEAST_MARGIN, stakes.thinnestMargin(good)), good);
  }

  /**
   * Where prices are flat, any premium brings a shelf to its target at full speed, so it shrinks
   * with the margin. Where they move with quantity it sets the pace, and a smaller one would take
   * years.
   */
  private double shareOfValue(double premium, double margin, int good) {
    return Math.min(
        stakes.hasFlatPrices(good) ? premium * Math.min(1, margin) : premium,
        MOST_OF_A_MARGIN * margin);
  }

  private double late(int ahead) {
    return Math.min(1, ahead / reach);
  }
}
