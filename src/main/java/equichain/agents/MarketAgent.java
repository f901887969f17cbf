package equichain.agents;

import equichain.economy.DemandCurves;
import equichain.economy.Structure;
import equichain.model.Internal;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A market. It picks the price at which its orders equal its demand. Where that would pass its
 * maxPrice, it cuts its Cournot sellers' markups by the least common share that meets demand.
 */
@Internal
@SuppressWarnings("serial")
public final class MarketAgent extends Agent {
  /** Isoelastic demand is infinite at 0, so its price falls to no less than this share a round. */
  private static final double STEEPEST_FALL = 1e-3;

  private static final double SPILLOVER_STEP = 0.5;

  private final int market;
  private final Orders[] orders;

  /** In a plan: what it sets aside for buyers who have waited since the period before. */
  private final @Nullable Offers waiting;

  private boolean unsupplied;
  private double crossInertia;
  private double cutInertia;
  private double crossShift;
  private double lastPrice;
  private double tolerance;

  private final RisingFunction excessAtPrice =
      new RisingFunction() {
        @Override
        double at(double price) {
          DemandCurves demand = demand();
          double markup =
              board.structure.sellers.haveMarkupsAt(market)
                  ? demand.markupPerUnit(market, price)
                  : 0;
          double markupGrowth =
              demand.elasticity[market] > 0 ? markup * (demand.elasticity[market] + 1) / price : 0;
          double ordered = 0;
          slope = demand.response(market, price) + demand.bidResponse(market, price) + crossInertia;
          for (Orders some : orders) {
            ordered += some.order(price, markup, tolerance);
            slope += some.slopeAlong(1, markupGrowth);
          }
          double excess = excess(ordered, price);
          slope += waiting == null ? 0 : waiting.slope;
          return excess;
        }
      };

  private final RisingFunction excessAtCut =
      new RisingFunction() {
        @Override
        double at(double cut) {
          double cap = demand().maxPrice[market];
          double markup = demand().markupPerUnit(market, cap);
          double ordered = 0;
          slope = 0;
          for (Orders some : orders) {
            ordered += some.order(cap, (1 - cut) * markup, tolerance);
            slope += some.slopeAlong(0, -markup);
          }
          // A cut that only other markets feel needs an inertia, or it would jump from none to all.
          slope += cutInertia;
          return excess(ordered, cap) + cutInertia * (cut - board.state.markupCut[market]);
        }
      };

  /** At a price of 0, a market turns away what it does not want by bidding less than nothing. */
  private final RisingFunction surplusAtBid =
      new RisingFunction() {
        @Override
        double at(double bid) {
          double markup = demand().markupPerUnit(market, 0);
          double ordered = 0;
          slope = 0;
          for (Orders some : orders) {
            ordered += some.order(bid, markup, tolerance);
            slope += some.slopeAlong(1, 0);
          }
          return excess(ordered, 0);
        }
      };

  MarketAgent(Board board, int market, Play play) {
    super(board, market, play);
    waiting = board.structure.linksOut[market].length == 0 ? null : new Offers(board, market);
    this.market = market;
    Structure structure = board.structure;
    orders =
        Arrays.stream(structure.linksIn[market])
            .boxed()
            .collect(
                Collectors.groupingBy(
                    link -> structure.sellers.groupOf[link], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(
                links ->
                    new Orders(board, market, links.stream().mapToInt(Integer::intValue).toArray()))
            .toArray(Orders[]::new);
  }

  @Override
  void readNews() {
    for (Orders some : orders) {
      some.readNews();
    }
    if (waiting != null) {
      waiting.readNews();
    }
    unsupplied = board.news.closures().isCutOff(market);
    crossInertia = Arrays.stream(demand().crossWeights[market]).map(Math::abs).sum();
    cutInertia = crossInertia > 0 ? board.scales.flowAt(market) : 0;
  }

  @Override
  void bestRespond() {
    DemandCurves demand = demand();
    for (Orders some : orders) {
      some.readChannels();
    }
    if (waiting != null) {
      waiting.readChannels();
    }
    lastPrice = board.state.price[market];
    crossShift = demand.crossShift(market, board.seen.price);
    reviseSpillovers();
    double cap = demand.maxPrice[market];
    double guess = lastPrice;
    double lowest = demand.minPrice[market];
    tolerance = ACCURACY * (board.scales.flowAt(market) + Math.abs(demand.level[market]));
    if (demand.elasticity[market] > 0) {
      guess = lastPrice > 0 ? lastPrice : Math.min(cap, board.scales.priceAt(market));
      // This demand fades but never ends, so with no supply only the cap stops the price.
      lowest = unsupplied ? cap : STEEPEST_FALL * guess;
      tolerance = ACCURACY * demand.at(market, guess, 0);
    }
    double stiffness =
        orders.length > 0
            ? orders[0].stiffness()
            : board.scales.priceAt(market) / board.scales.flowAt(market);
    double price = excessAtPrice.root(guess, lowest, cap, tolerance, stiffness);
    if (price == 0 && excess(0, 0) < 0 && !board.news.gluts().get(market)) {
      surplusAtBid.root(0, Double.NEGATIVE_INFINITY, 0, tolerance, stiffness);
    }
    double cut = 0;
    double lastCut = board.state.markupCut[market];
    if (board.structure.sellers.haveMarkupsAt(market)
        && (price == cap || (cutInertia > 0 && lastCut > 0))) {
      cut = excessAtCut.root(lastCut, 0, 1, tolerance, 1 / board.scales.flowAt(market));
      if (cut > 0) {
        price = cap;
      } else if (price < cap) {
        excessAtPrice.at(price);
      }
    }
    board.state.markupCut[market] = cut;
    board.state.price[market] = price;
    for (Orders some : orders) {
      some.post();
    }
    if (waiting != null) {
      waiting.post();
    }
  }

  /** Goes only part of the way, so that markets that name each other cannot overshoot together. */
  private void reviseSpillovers() {
    double[] spillover = board.state.spillover;
    for (int group : board.structure.sellers.groupsAt[market]) {
      spillover[group] +=
          SPILLOVER_STEP
              * (board.news.economy().spillover(group, board.seen, board.state) - spillover[group]);
    }
  }

  private DemandCurves demand() {
    return board.news.economy().demand;
  }

  /** By how much some orders would be more than the market takes at a price. */
  private double excess(double ordered, double price) {
    double delivered =
        ordered
            + board.news.economy().supply[market]
            - (waiting == null ? 0 : waiting.totalAt(-price));
    return demand().excess(market, delivered, price, crossShift)
        + crossInertia * (price - lastPrice);
  }
}
