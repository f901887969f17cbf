package equichain.agents;

import equichain.economy.DemandCurves;
import equichain.economy.Network;
import equichain.model.Internal;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A market. It picks the price at which its orders equal its demand. Where that would pass its
 * maxPrice, it cuts its Cournot sellers' markups by the least common share that meets demand.
 */
@Internal
@SuppressWarnings("serial")
public final class MarketAgent extends Agent {
  /** Isoelastic demand is infinite at 0, so its price falls to no less than this share a round. */
  private static final double STEEPEST_FALL = 1e-3;

  private final int market;
  private final Orders[] orders;
  private boolean unsupplied;
  private double crossInertia;
  private double crossShift;
  private double lastPrice;
  private double tolerance;

  private final RisingFunction excessAtPrice =
      new RisingFunction() {
        @Override
        double at(double price) {
          DemandCurves demand = board.terms.demand;
          double markup =
              board.network.cournotOwners[market] > 0 ? demand.markupPerUnit(market, price) : 0;
          double markupGrowth =
              demand.elasticity[market] > 0 ? markup * (demand.elasticity[market] + 1) / price : 0;
          double ordered = 0;
          slope = demand.response(market, price) + crossInertia;
          for (Orders some : orders) {
            ordered += some.order(price, markup, tolerance);
            slope += some.slopeAlong(1, markupGrowth);
          }
          return ordered - demandAt(price);
        }
      };

  private final RisingFunction excessAtCut =
      new RisingFunction() {
        @Override
        double at(double cut) {
          double cap = board.terms.demand.maxPrice[market];
          double markup = board.terms.demand.markupPerUnit(market, cap);
          double ordered = 0;
          slope = 0;
          for (Orders some : orders) {
            ordered += some.order(cap, (1 - cut) * markup, tolerance);
            slope += some.slopeAlong(0, -markup);
          }
          return ordered - demandAt(cap);
        }
      };

  MarketAgent(Board board, int market, Play play) {
    super(board, board.network.firmCount + market, play);
    this.market = market;
    Network network = board.network;
    orders =
        Arrays.stream(network.into(market))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    link -> network.saleGroup[link], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(links -> new Orders(board, links.stream().mapToInt(Integer::intValue).toArray()))
            .toArray(Orders[]::new);
  }

  @Override
  void readTerms() {
    for (Orders some : orders) {
      some.readTerms();
    }
    unsupplied = board.closures.allClosed(board.network.into(market));
    crossInertia = Arrays.stream(board.terms.demand.crossWeights[market]).map(Math::abs).sum();
  }

  @Override
  void bestRespond() {
    DemandCurves demand = board.terms.demand;
    for (Orders some : orders) {
      some.readLinks();
    }
    lastPrice = board.state.price[market];
    crossShift = demand.crossShift(market, board.seen.price);
    double cap = demand.maxPrice[market];
    double guess = lastPrice;
    double lowest = 0;
    tolerance = FirmAgent.ACCURACY * (board.scales.flow() + Math.abs(demand.level[market]));
    if (demand.elasticity[market] > 0) {
      guess = lastPrice > 0 ? lastPrice : Math.min(cap, board.scales.price());
      // This demand fades but never ends, so with no supply only the cap stops the price.
      lowest = unsupplied ? cap : STEEPEST_FALL * guess;
      tolerance = FirmAgent.ACCURACY * demand.at(market, guess, 0);
    }
    double price = excessAtPrice.root(guess, lowest, cap, tolerance, board.inertia);
    double cut = 0;
    if (price == cap && board.network.cournotOwners[market] > 0) {
      cut =
          excessAtCut.root(board.state.markupCut[market], 0, 1, tolerance, 1 / board.scales.flow());
    }
    board.state.markupCut[market] = cut;
    board.state.price[market] = price;
    for (Orders some : orders) {
      some.post(board.order);
    }
  }

  private double demandAt(double price) {
    return board.terms.demand.at(market, price, crossShift) - crossInertia * (price - lastPrice);
  }
}
