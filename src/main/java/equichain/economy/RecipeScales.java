package equichain.economy;

import static equichain.economy.Structure.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates the scales of chains with several products, balance by balance. A flow scale is what
 * the markets' demand needs there, by the recipes. A price scale is the cost of the cheapest way to
 * get a unit there. Every step is in the product's own unit, so changing one unit changes no other
 * scale.
 */
final class RecipeScales {
  private static final int MOST_HALVINGS = 128;
  private static final int SWEEPS_OF_CYCLES = 4;

  /**
   * A cheap part's price scale is at least this share of what it would fetch if it alone were
   * short. Otherwise a shortage would take its price beyond the digits that a double has.
   */
  private static final double LEAST_SHARE_OF_WORTH = 1e-4;

  private static final double LEAST_SHARE_OF_DEMAND = 1e-2;
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final Economy economy;
  private final Network network;
  private final Structure structure;
  private final Scales scales;
  private final MarketGuess guess;
  private final double[] supplyReach;

  /** By balance. */
  private final double[] need;

  private final double[] firstDemand;
  private final double[] cost;
  private final double[] worth;

  RecipeScales(Terms terms, Scales scales, double[] supplyReach) {
    this.scales = scales;
    this.supplyReach = supplyReach;
    economy = terms.economy;
    network = terms.network;
    structure = network.structure;
    guess = new MarketGuess(economy);
    need = new double[structure.balanceCount];
    firstDemand = new double[structure.marketCount];
    cost = new double[structure.balanceCount];
    worth = new double[structure.balanceCount];
  }

  void estimate(Chain chain) {
    int[] balances = balancesOf(chain);
    addUpCosts(chain, balances);
    // Rising costs can shrink only the demand that there is at the cost of a first unit.
    List<Integer> served = new ArrayList<>();
    for (int market : chain.markets) {
      need[market] = wantedAt(market, cost[market]);
      if (need[market] == 0) {
        need[market] = wantedAt(market, 0);
      } else if (economy.demand.respondsToPrice(market)) {
        served.add(market);
        firstDemand[market] = need[market];
      }
    }
    boolean halved = true;
    for (int halvings = 0; halved && halvings < MOST_HALVINGS; halvings++) {
      passNeedsUpstream(chain);
      addUpCosts(chain, balances);
      halved = false;
      for (int market : served) {
        if (isTooDear(market)) {
          need[market] /= 2;
          halved = true;
        }
      }
    }
    for (int market : chain.markets) {
      priceMarket(market);
    }
    passWorthUpstream(chain);
    for (int balance : balances) {
      double reach = supplyReach[balance];
      need[balance] = reach > 0 ? Math.min(reach, need[balance]) : need[balance];
      double own = Math.min(Math.abs(cost[balance]), worth[balance] > 0 ? worth[balance] : UNKNOWN);
      cost[balance] = own == UNKNOWN ? 0 : Math.max(own, LEAST_SHARE_OF_WORTH * worth[balance]);
    }
    fillGaps(balances, need, 1);
    fillGaps(balances, cost, -1);
    for (int balance : balances) {
      scales.set(balance, need[balance], cost[balance]);
    }
  }

  private int[] balancesOf(Chain chain) {
    IntStream.Builder balances = IntStream.builder();
    Arrays.stream(chain.markets).forEach(balances);
    for (int firm : chain.firms) {
      visitGoods(structure.activity(firm), (balance, units) -> balances.add(balance));
    }
    return balances.build().toArray();
  }

  private void visitGoods(int activity, Structure.EntryVisitor visitor) {
    structure.visit(
        activity,
        (balance, units) -> {
          if (structure.kind[balance] != Structure.Kind.RESOURCE) {
            visitor.visit(balance, units);
          }
        });
  }

  private double wantedAt(int market, double unitCost) {
    return guess.quantity(market, unitCost, () -> 0);
  }

  /** A market that the others' needs price out would be halved for ever, so there is a limit. */
  private boolean isTooDear(int market) {
    boolean pricedOut = wantedAt(market, cost[market]) == 0;
    return wantedAt(market, cost[market]) < OneProductScales.NEARLY_ALL * need[market]
        && !(pricedOut && need[market] < LEAST_SHARE_OF_DEMAND * firstDemand[market]);
  }

  /** Substitutes share a need evenly. A work runs for its product, or else for a by-product. */
  private void passNeedsUpstream(Chain chain) {
    for (int i = chain.firms.length - 1; i >= 0; i--) {
      int work = structure.activity(chain.firms[i]);
      double throughput = ordersAt(structure.to[work]);
      for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
        if (throughput == 0 && structure.entryUnits[e] > 0) {
          throughput = ordersAt(structure.entryBalance[e]) / structure.entryUnits[e];
        }
      }
      double reach = supplyReach[structure.to[work]];
      double load = reach > 0 ? Math.min(reach, throughput) : throughput;
      visitGoods(work, (balance, units) -> need[balance] = Math.abs(units) * load);
    }
  }

  private double ordersAt(int balance) {
    double orders = 0;
    for (int link : structure.linksOut[balance]) {
      orders += network.leadsBack(link) ? 0 : load(link);
    }
    return orders;
  }

  private double load(int link) {
    return need[structure.to[link]] / structure.linksIn[structure.to[link]].length;
  }

  /** A free offer counts only where there is no other: it may be too small to set the price. */
  private void addUpCosts(Chain chain, int[] balances) {
    for (int balance : balances) {
      cost[balance] = UNKNOWN;
    }
    for (int sweep = structure.hasCycles ? SWEEPS_OF_CYCLES : 1; sweep > 0; sweep--) {
      for (int firm : chain.firms) {
        int work = structure.activity(firm);
        double unitCost = costOfUnit(work);
        visitGoods(
            work, (balance, units) -> cost[balance] = units > 0 ? unitCost / units : cost[balance]);
        for (int link : network.outgoing[firm]) {
          offer(link);
        }
      }
    }
  }

  private double costOfUnit(int work) {
    if (economy.costs.capacity[work] == 0) {
      return UNKNOWN;
    }
    double unitCost = economy.unitCost(work, need[structure.to[work]]);
    unitCost += structure.from[work] == NONE ? 0 : cost[structure.from[work]];
    for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
      int input = structure.entryBalance[e];
      if (structure.kind[input] == Structure.Kind.GOOD) {
        // A recipe on a cycle has to start from something.
        boolean comesRound = cost[input] == UNKNOWN && structure.hasCycles;
        unitCost -= comesRound ? 0 : structure.entryUnits[e] * cost[input];
      }
    }
    return unitCost;
  }

  private void offer(int link) {
    double capacity = economy.costs.capacity[link];
    double offer =
        cost[structure.from[link]] + economy.unitCost(link, Math.min(capacity, load(link)));
    int buyer = structure.to[link];
    if (capacity > 0
        && offer < UNKNOWN
        && (cost[buyer] == UNKNOWN || cost[buyer] == 0 || (offer != 0 && offer < cost[buyer]))) {
      cost[buyer] = offer;
    }
  }

  private void priceMarket(int market) {
    double reach = supplyReach[market];
    boolean scarce = reach > 0 && reach < OneProductScales.NEARLY_ALL * need[market];
    double price =
        guess.price(market, Math.abs(cost[market]), scarce ? reach : need[market], scarce);
    if (price == 0) {
      price = LEAST_SHARE_OF_WORTH * guess.highestPrice(market);
    }
    cost[market] = price;
    worth[market] = Double.isFinite(price) ? price : 0;
  }

  private void passWorthUpstream(Chain chain) {
    for (int i = chain.firms.length - 1; i >= 0; i--) {
      int firm = chain.firms[i];
      int work = structure.activity(firm);
      double ofUnit = 0;
      for (int link : network.outgoing[firm]) {
        double bid = network.leadsBack(link) ? 0 : worth[structure.to[link]];
        ofUnit = Math.max(ofUnit, bid * structure.units(work, structure.from[link]));
      }
      double best = ofUnit;
      visitGoods(work, (balance, units) -> worth[balance] = best / Math.abs(units));
    }
  }

  /**
   * Gives each balance without a scale the one of its nearest neighbour, converted by the recipe
   * between them; or 1 where none has any.
   *
   * @param power 1 for flows, which grow with the units in a recipe, and -1 for prices
   */
  private void fillGaps(int[] balances, double[] scale, int power) {
    Deque<Integer> known = new ArrayDeque<>();
    Arrays.stream(balances).filter(balance -> scale[balance] > 0).forEach(known::add);
    if (known.size() == balances.length) {
      return;
    }
    if (known.isEmpty()) {
      scale[balances[0]] = 1;
      known.add(balances[0]);
    }
    while (!known.isEmpty()) {
      int balance = known.remove();
      for (int[] activities :
          List.of(
              structure.linksIn[balance],
              structure.linksOut[balance],
              structure.othersAt[balance])) {
        for (int activity : activities) {
          double own = structure.units(activity, balance);
          visitGoods(
              activity,
              (other, units) -> {
                if (!(scale[other] > 0)) {
                  scale[other] = scale[balance] * Math.pow(Math.abs(units / own), power);
                  known.add(other);
                }
              });
        }
      }
    }
  }
}
