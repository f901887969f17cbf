package equichain.economy;

import equichain.economy.SourcingShares.Mix;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What one more unit of each good costs whoever holds it, from the sources down, if nothing is
 * scarce. By-products and resources count as free.
 */
@Internal
public final class SupplyCosts {
  /** Costs on a cycle come down from here. Goods that no source can reach stay here. */
  private static final double OUT_OF_REACH = 1e30;

  /** Enough for a cycle that gives back 99.5% of what it takes. */
  private static final int MOST_SWEEPS = 30_000;

  /** By balance. Callers leave it alone. */
  public final double[] cost;

  private final Terms own;
  private final Network network;
  private final Structure structure;
  private final State load;
  private final @Nullable SupplyCosts first;

  /** By balance, where the goods are bought in a mix. */
  private final Map<Integer, Mix> mixes = new HashMap<>();

  private SupplyCosts(Terms own, State load, @Nullable SupplyCosts first, boolean keepsShares) {
    this.own = own;
    this.load = load;
    this.first = first;
    network = own.network;
    structure = network.structure;
    if (keepsShares) {
      network.shares.mixes.forEach(mix -> mixes.put(structure.to[mix.links()[0]], mix));
    }
    cost = new double[structure.balanceCount];
    Arrays.setAll(cost, good -> structure.kind[good] == Structure.Kind.GOOD ? OUT_OF_REACH : 0);
    passDown(network, this::update);
    for (int market = 0; market < network.marketCount; market++) {
      cost[market] = bought(market);
    }
  }

  /**
   * Of the first units.
   *
   * @param own with the costs of the firms and links themselves, and no {@link CountedCosts}
   */
  static SupplyCosts of(Terms own) {
    return new SupplyCosts(own, new State(own.network.structure), null, true);
  }

  /** These, which are of the first units, at some flows. A contract's markup stays as it is. */
  SupplyCosts at(State flows) {
    return new SupplyCosts(own, flows, this, true);
  }

  /** The same if everyone bought from the cheapest source alone. */
  SupplyCosts withoutShares() {
    return new SupplyCosts(own, load, null, false);
  }

  /** Updates each firm from upstream on, and round cycles until no update changes anything. */
  static void passDown(Network network, IntPredicate update) {
    boolean moved = true;
    for (int sweep = network.structure.hasCycles ? MOST_SWEEPS : 1; sweep > 0 && moved; sweep--) {
      moved = false;
      for (int firm : network.upstreamFirst) {
        moved |= update.test(firm);
      }
    }
  }

  private boolean update(int firm) {
    int work = structure.activity(firm);
    double unit = own.economy.unitCost(work, load.flow[work]) + own.economy.rivalCost(firm, load);
    for (int i = 0; i < network.products.inputsOf(firm).size(); i++) {
      int input = network.numbering.input(firm, i);
      cost[input] = bought(input);
      unit -= structure.units(work, input) * cost[input];
    }
    double before = cost[structure.to[work]];
    cost[structure.to[work]] = Math.min(OUT_OF_REACH, unit);
    return Math.abs(cost[structure.to[work]] - before) > Tolerance.ARITHMETIC * Math.abs(before);
  }

  private double bought(int good) {
    Mix mix = mixes.get(good);
    if (mix == null) {
      int link = cheapestInto(good);
      return link == Structure.NONE ? OUT_OF_REACH : Math.min(OUT_OF_REACH, landed(link));
    }
    double paid = 0;
    double arrived = 0;
    for (int i = 0; i < mix.links().length; i++) {
      double units = mix.shares()[i] * structure.arrives(mix.links()[i]);
      paid += units * landed(mix.links()[i]);
      arrived += units;
    }
    return Math.min(OUT_OF_REACH, paid / arrived);
  }

  /** NONE if no link leads to a balance. */
  public int cheapestInto(int good) {
    int cheapest = Structure.NONE;
    for (int link : structure.linksIn[good]) {
      cheapest = cheapest == Structure.NONE || landed(link) < landed(cheapest) ? link : cheapest;
    }
    return cheapest;
  }

  /** What a unit that arrives costs a link's buyer, with freight, duty and any Cournot markup. */
  double landed(int link) {
    double goods = exWorks(link);
    double sent = goods + own.duty(link, goods) + own.economy.unitCost(link, load.flow[link]);
    int group = structure.sellers.groupOf[link];
    boolean hasPower = group != Structure.NONE && load.price[structure.to[link]] > 0;
    return sent / structure.arrives(link) + (hasPower ? own.economy.markup(group, load, load) : 0);
  }

  /** What the goods cost a link's seller, with the markup of any contract. */
  double exWorks(int link) {
    double sellers = cost[structure.from[link]];
    if (network.contracts.covers(link)) {
      return first == null ? network.contracts.price(link) : sellers + first.markup(link);
    }
    // Round a cycle, a subsidy would count without end.
    return network.leadsBack(link) ? Math.max(0, sellers) : sellers;
  }

  /** A contract's price, less what a unit costs the seller. */
  double markup(int link) {
    double sellers = cost[structure.from[link]];
    return isKnown(sellers) ? network.contracts.price(link) - sellers : 0;
  }

  public static boolean isKnown(double cost) {
    return cost < Math.sqrt(OUT_OF_REACH);
  }
}
