package equichain.economy.scale;

import static equichain.economy.Structure.NONE;

import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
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

  /**
   * A cheap part's price scale is at least this share of what it would fetch if it alone were
   * short. Otherwise a shortage would take its price beyond the digits that a double has.
   */
  private static final double LEAST_SHARE_OF_WORTH = 1e-4;

  private static final double STILL_FALLING = 0.99;

  /** A work seldom runs for a by-product alone, so the need for one counts only at this share. */
  private static final double PULL_OF_BYPRODUCTS = 0.03;

  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final Economy economy;
  private final Network network;
  private final Structure structure;
  private final Scales scales;
  private final MarketGuess guess;
  private final double[] supplyReach;

  /** By balance. */
  private final double[] need;

  private final double[] cost;
  private final double[] worth;

  /** By market: its cost when its need was last halved. */
  private final double[] lastCost;

  /** By balance: how many of its links in share its need. */
  private final int[] sharers;

  /** The links that share none. */
  private final BitSet spared = new BitSet();

  RecipeScales(Terms terms, Scales scales, double[] supplyReach) {
    this.scales = scales;
    this.supplyReach = supplyReach;
    economy = terms.economy;
    network = terms.network;
    structure = network.structure;
    guess = new MarketGuess(economy);
    need = new double[structure.balanceCount];
    lastCost = new double[structure.marketCount];
    cost = new double[structure.balanceCount];
    worth = new double[structure.balanceCount];
    sharers = new int[structure.balanceCount];
  }

  void estimate(Chain chain) {
    int[] balances = balancesOf(chain);
    List<Ring> rings = Ring.allOf(chain, network);
    Arrays.stream(balances).forEach(this::chooseSharers);
    addUpCosts(chain, rings, balances);
    for (int market : chain.markets) {
      double wanted = wantedAt(market, cost[market]);
      need[market] = wanted > 0 ? wanted : wantedAt(market, 0);
      lastCost[market] = wanted > 0 ? UNKNOWN : 0;
    }
    boolean halved = true;
    for (int halvings = 0; halved && halvings < MOST_HALVINGS; halvings++) {
      passNeedsUpstream(chain, rings, balances);
      addUpCosts(chain, rings, balances);
      halved = false;
      for (int market : chain.markets) {
        halved |= halveIfTooDear(market);
      }
    }
    for (int market : chain.markets) {
      priceMarket(market);
    }
    for (int i = rings.size() - 1; i >= 0; i--) {
      rings.get(i).passUpstream(worth, this::passWorth);
    }
    for (int balance : balances) {
      double reach = supplyReach[balance];
      need[balance] = reach > 0 ? Math.min(reach, need[balance]) : need[balance];
      double own = Math.min(Math.abs(cost[balance]), worth[balance] > 0 ? worth[balance] : UNKNOWN);
      cost[balance] =
          own == UNKNOWN ? 0 : Math.max(own, LEAST_SHARE_OF_WORTH * worthIfShort(balance));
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

  /** A market that would buy nothing at its cost goes on halving only while that cost falls. */
  private boolean halveIfTooDear(int market) {
    double wanted = wantedAt(market, cost[market]);
    boolean tooDear =
        wanted < OneProductScales.NEARLY_ALL * need[market]
            && (wanted > 0 || cost[market] < STILL_FALLING * lastCost[market]);
    if (tooDear) {
      need[market] /= 2;
      lastCost[market] = cost[market];
    }
    return tooDear;
  }

  /**
   * Substitutes share a need evenly. But a link back between resellers gets no share where there is
   * another, or the same goods would count again on every lap.
   */
  private void chooseSharers(int balance) {
    int[] links = structure.linksIn[balance];
    int[] back =
        Arrays.stream(links)
            .filter(
                link ->
                    network.leadsBack(link)
                        && network.resells(network.seller[link])
                        && network.resells(network.buyer[link]))
            .toArray();
    sharers[balance] = links.length;
    if (back.length < links.length) {
      Arrays.stream(back).forEach(spared::set);
      sharers[balance] -= back.length;
    }
  }

  private void passNeedsUpstream(Chain chain, List<Ring> rings, int[] balances) {
    Arrays.stream(balances).skip(chain.markets.length).forEach(balance -> need[balance] = 0);
    for (int i = rings.size() - 1; i >= 0; i--) {
      rings.get(i).passUpstream(need, this::passNeed);
    }
  }

  private void passNeed(int work) {
    double load = loadOfWork(work);
    visitGoods(work, (balance, units) -> need[balance] = Math.abs(units) * load);
  }

  private double loadOfWork(int work) {
    double throughput = ordersAt(structure.to[work]);
    for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
      if (structure.entryUnits[e] > 0) {
        double implied = ordersAt(structure.entryBalance[e]) / structure.entryUnits[e];
        throughput = Math.max(throughput, PULL_OF_BYPRODUCTS * implied);
      }
    }
    double reach = supplyReach[structure.to[work]];
    return reach > 0 ? Math.min(reach, throughput) : throughput;
  }

  private double ordersAt(int balance) {
    double orders = 0;
    for (int link : structure.linksOut[balance]) {
      orders += loadOfLink(link);
    }
    return orders;
  }

  private double loadOfLink(int link) {
    int buyer = structure.to[link];
    return spared.get(link)
        ? 0
        : Math.min(economy.costs.capacity[link], need[buyer] / sharers[buyer]);
  }

  private void addUpCosts(Chain chain, List<Ring> rings, int[] balances) {
    for (int balance : balances) {
      cost[balance] = UNKNOWN;
    }
    for (Ring ring : rings) {
      ring.passDownstream(cost, work -> passCost(work, ring.isCycle));
    }
    for (int market : chain.markets) {
      cost[market] = cheapestOffer(market);
    }
  }

  private void passCost(int work, boolean onCycle) {
    visitGoods(
        work,
        (balance, units) -> cost[balance] = units < 0 ? cheapestOffer(balance) : cost[balance]);
    double unitCost = costOfUnit(work, onCycle);
    visitGoods(
        work, (balance, units) -> cost[balance] = units > 0 ? unitCost / units : cost[balance]);
  }

  private double costOfUnit(int work, boolean onCycle) {
    if (economy.costs.capacity[work] == 0) {
      return UNKNOWN;
    }
    double unitCost = economy.unitCost(work, need[structure.to[work]]);
    unitCost += structure.from[work] == NONE ? 0 : cost[structure.from[work]];
    for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
      int input = structure.entryBalance[e];
      if (structure.kind[input] == Structure.Kind.GOOD) {
        // A recipe on a cycle has to start from something.
        boolean comesRound = cost[input] == UNKNOWN && onCycle;
        unitCost -= comesRound ? 0 : structure.entryUnits[e] * cost[input];
      }
    }
    return unitCost;
  }

  /** A free offer counts only where there is no other: it may be too small to set the price. */
  private double cheapestOffer(int balance) {
    double cheapest = UNKNOWN;
    boolean anyFree = false;
    for (int link : structure.linksIn[balance]) {
      if (economy.costs.capacity[link] > 0) {
        double offer = cost[structure.from[link]] + economy.unitCost(link, loadOfLink(link));
        anyFree |= offer == 0;
        cheapest = offer == 0 ? cheapest : Math.min(cheapest, offer);
      }
    }
    return anyFree && cheapest == UNKNOWN ? 0 : cheapest;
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

  private void passWorth(int work) {
    double best = worthInUses(structure.to[work]);
    for (int e = structure.firstEntry[work]; e < structure.firstEntry[work + 1]; e++) {
      if (structure.entryUnits[e] > 0) {
        best = Math.max(best, structure.entryUnits[e] * worthInUses(structure.entryBalance[e]));
      }
    }
    double ofWork = best;
    visitGoods(work, (balance, units) -> worth[balance] = ofWork / Math.abs(units));
  }

  /**
   * The harmonic mean over a good's uses, weighed by their loads. It leans to the least valuable,
   * which a shortage ends first. The most valuable is the one that takes the least for a unit, and
   * through dense recipes that worth would multiply at every firm.
   */
  private double worthInUses(int balance) {
    double loads = 0;
    double loadsOverWorth = 0;
    double least = UNKNOWN;
    for (int link : structure.linksOut[balance]) {
      double inUse = worth[structure.to[link]];
      if (inUse > 0) {
        double load = loadOfLink(link);
        loads += load;
        loadsOverWorth += load / inUse;
        least = Math.min(least, inUse);
      }
    }
    return loadsOverWorth > 0 ? loads / loadsOverWorth : least == UNKNOWN ? 0 : least;
  }

  /** What comes on a link with no limit is short only when its seller is. */
  private double worthIfShort(int balance) {
    double atSellers = 0;
    for (int link : structure.linksIn[balance]) {
      boolean limited = Double.isFinite(economy.costs.capacity[link]) || structure.hasEntries(link);
      atSellers = Math.max(atSellers, limited ? UNKNOWN : worth[structure.from[link]]);
    }
    return atSellers > 0 ? Math.min(atSellers, worth[balance]) : worth[balance];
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
