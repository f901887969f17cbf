package equichain.economy.scale;

import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Indices;
import equichain.economy.SourcingShares;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;

/**
 * A typical flow and a typical price for every balance, estimated from the undisrupted model's
 * data. Tolerances are in these units, so screws by the million and engines by the one are judged
 * alike, and the user's units do not matter. The estimates err low, since too large a scale would
 * pass wrong answers.
 */
@Internal
public final class Scales {
  private static final double DWARFS = 1e3;

  private final Structure structure;

  /** By balance. */
  private final double[] flow;

  private final double[] price;

  Scales(Structure structure, double[] flow, double[] price) {
    this.structure = structure;
    this.flow = flow;
    this.price = price;
  }

  /** Each piece of the network that trades among itself is estimated from its own data alone. */
  public static Scales of(Terms terms) {
    Structure structure = terms.network.structure;
    Scales scales =
        new Scales(
            structure, new double[structure.balanceCount], new double[structure.balanceCount]);
    double[] supplyReach = FlowBounds.ofSupply(terms);
    OneProductScales oneProduct = new OneProductScales(terms, scales, supplyReach);
    RecipeScales recipes = new RecipeScales(terms, scales, supplyReach);
    for (Chain chain : Chain.allOf(terms.network)) {
      if (chain.hasOneProduct) {
        oneProduct.estimate(chain);
      } else {
        recipes.estimate(chain);
      }
    }
    for (int resource = 0; resource < terms.network.resourceCount; resource++) {
      scales.scaleByUsers(terms.network.numbering.resource(resource), terms.economy);
    }
    for (SourcingShares.Mix mix : terms.network.shares.mixes) {
      int good = structure.to[mix.links()[0]];
      structure.visit(
          structure.othersAt[mix.tally()][0],
          (balance, units) -> scales.set(balance, scales.flowAt(good), scales.priceAt(good)));
    }
    return scales;
  }

  private void scaleByUsers(int resource, Economy economy) {
    double use = 0;
    double leastWorth = Double.POSITIVE_INFINITY;
    for (int user : structure.othersAt[resource]) {
      double units = -structure.units(user, resource);
      use += units * flowOf(user);
      leastWorth = Math.min(leastWorth, priceOf(user) / units);
    }
    double capacity = economy.supply[resource];
    if (use > 0) {
      set(resource, capacity > 0 ? Math.min(capacity, use) : use, leastWorth);
    } else {
      set(resource, 1, 1);
    }
  }

  void set(int balance, double itsFlow, double itsPrice) {
    flow[balance] = itsFlow;
    price[balance] = itsPrice;
  }

  /** Of a balance, and so of a market. */
  public double flowAt(int balance) {
    return flow[balance];
  }

  public double priceAt(int balance) {
    return price[balance];
  }

  /** Of an activity, and so of a link: that of its smaller end. */
  public double flowOf(int activity) {
    double arriving = flow[structure.to[activity]];
    int from = structure.from[activity];
    return from == Structure.NONE || flow[from] > arriving ? arriving : flow[from];
  }

  /** Of an activity, and so of a link: that of what it gives. */
  public double priceOf(int activity) {
    return price[structure.to[activity]];
  }

  /** A typical turnover of a work. */
  public double moneyOf(int work) {
    return flow[structure.output(work)] * price[structure.output(work)];
  }

  /** The markets' geometric means. They are for showing, and nothing is judged by them. */
  public record Typical(double flow, double price) {}

  public Typical typical() {
    return new Typical(
        geometricMean(Arrays.copyOf(flow, structure.marketCount)),
        geometricMean(Arrays.copyOf(price, structure.marketCount)));
  }

  /** Of the positive, finite values; 0 with none. */
  static double geometricMean(double[] values) {
    double logarithms = 0;
    int count = 0;
    for (double value : values) {
      if (value > 0 && Double.isFinite(value)) {
        logarithms += Math.log(value);
        count++;
      }
    }
    return count == 0 ? 0 : Math.exp(logarithms / count);
  }

  /** For another structure, each of whose balances has the scales of one of these. */
  public Scales copiedTo(Structure other, int[] origins) {
    return new Scales(
        other,
        Arrays.stream(origins).mapToDouble(this::flowAt).toArray(),
        Arrays.stream(origins).mapToDouble(this::priceAt).toArray());
  }

  /** All scales, multiplied. */
  public Scales times(double flowFactor, double priceFactor) {
    return new Scales(
        structure,
        Arrays.stream(flow).map(scale -> scale * flowFactor).toArray(),
        Arrays.stream(price).map(scale -> scale * priceFactor).toArray());
  }

  /**
   * These scales, but each that dwarfs all of a state's flows in its pool, or all its market prices
   * there, brought near them. Returns this very object if none does.
   */
  public Scales fittedTo(Economy economy, State state) {
    DemandCurves demand = economy.demand;
    double[] volume = new double[structure.poolCount];
    double[] dearest = new double[structure.poolCount];
    boolean[] wanted = new boolean[structure.poolCount];
    for (int k = 0; k < structure.marketCount; k++) {
      int pool = structure.pool[k];
      // Where nothing is traded, linear demand is still a difference of large terms.
      double rounding = demand.elasticity[k] > 0 ? 0 : 1e-3 * Math.abs(demand.level[k]);
      double traded = Math.max(state.delivered(k), demand.at(k, state.price));
      volume[pool] = Math.max(volume[pool], Math.max(rounding, traded));
      dearest[pool] = Math.max(dearest[pool], state.price[k]);
      wanted[pool] |= demand.level[k] > 0;
    }
    for (int work = 0; work < structure.workCount; work++) {
      int output = structure.output(work);
      double made = state.throughput(work);
      if (made > Tolerance.ELIMINATION * flow[output]
          && structure.hasEntries(structure.activity(work))) {
        structure.visit(
            structure.activity(work),
            (balance, units) -> {
              int pool = structure.pool[balance];
              volume[pool] = Math.max(volume[pool], Math.abs(units) * made);
              wanted[pool] |= structure.kind[balance] != Structure.Kind.RESOURCE;
            });
      }
    }
    boolean anyCheap = false;
    for (int k = 0; k < structure.marketCount; k++) {
      anyCheap |= price[k] > DWARFS * dearest[structure.pool[k]];
    }
    // Prices of 0 are fine if the scale can tell the costs apart.
    double[] leastCost = anyCheap ? leastCosts(economy, volume) : dearest;
    Scales fitted = new Scales(structure, flow.clone(), price.clone());
    for (int balance = 0; balance < flow.length; balance++) {
      int pool = structure.pool[balance];
      if (wanted[pool] && volume[pool] > 0 && flow[balance] > DWARFS * volume[pool]) {
        fitted.flow[balance] = DWARFS / 2 * volume[pool];
      }
      double level = Math.max(dearest[pool], leastCost[pool]);
      // Where goods cost nothing, a tiny price is only the solver's dust.
      double dust = leastCost[pool] > 0 ? Tolerance.LAST_DIGIT : Tolerance.SOLVER;
      if (level > dust * price[balance] && price[balance] > DWARFS * level) {
        fitted.price[balance] = DWARFS / 2 * level;
      }
    }
    return Arrays.equals(flow, fitted.flow) && Arrays.equals(price, fitted.price) ? this : fitted;
  }

  /** By pool with a market: the least marginal cost above 0 of any activity in it; or else 0. */
  private double[] leastCosts(Economy economy, double[] volume) {
    double[] least = new double[structure.poolCount];
    // Markets come first among the balances, so their pools do too.
    int marketPools = Indices.countOf(Arrays.copyOf(structure.pool, structure.marketCount));
    for (int activity = 0; activity < structure.activityCount; activity++) {
      int pool = structure.pool[structure.to[activity]];
      double cost = Math.abs(economy.unitCost(activity, volume[pool]));
      if (pool < marketPools && cost > 0 && (least[pool] == 0 || cost < least[pool])) {
        least[pool] = cost;
      }
    }
    return least;
  }
}
