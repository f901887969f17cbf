package equichain.study;

import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Limits;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import equichain.model.Risk;
import equichain.model.Robust;
import equichain.model.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.CombinationSampler;

/**
 * Makes up a layered network from a seed. Every link's cost is strictly convex and rival terms are
 * weak, so the equilibrium flows are unique. {@link #recipes} makes another kind.
 *
 * <pre>{@code
 * Model model = Generator.of(List.of(10, 20), 40).seed(7).generate();
 * }</pre>
 */
public final class Generator {
  private static final double DEMAND_A_MARKET = 100;
  private static final double PERIODS_A_YEAR = 365;
  private static final int WEEKS_A_YEAR = 52;
  static final List<String> REGIONS = List.of("north", "south", "east", "west");

  /** Costs and volumes multiply from tier to tier. */
  private static final int MOST_RECIPE_TIERS = 30;

  private static final MathContext DIGITS = new MathContext(6);

  private final List<Integer> tiers;
  private final int markets;
  private long seed = 1;
  private int degree = Integer.MAX_VALUE;
  private boolean rivals = true;
  private boolean risky;
  private boolean recipes;
  private boolean time;
  private double outagesAYear;

  private Generator(List<Integer> tiers, int markets) {
    this.tiers = List.copyOf(tiers);
    this.markets = markets;
  }

  /** So many firms in each tier, from the producers down, each linked to the whole next tier. */
  public static Generator of(List<Integer> tiers, int markets) {
    if (tiers.isEmpty() || markets < 1 || tiers.stream().anyMatch(size -> size < 1)) {
      throw new ModelException("generate", "every tier needs a firm, and there must be a market");
    }
    return new Generator(tiers, markets);
  }

  /** Another seed than 1. */
  public Generator seed(long value) {
    seed = value;
    return this;
  }

  /** Gives each buyer only so many sellers, and then each seller without a buyer one. */
  public Generator degree(int sellers) {
    if (sellers < 1) {
      throw new ModelException("degree", "must be at least 1, but is " + sellers);
    }
    degree = sellers;
    return this;
  }

  /** Leaves rival terms out, which makes the equilibrium a convex quadratic programme. */
  public Generator withoutRivals() {
    rivals = false;
    return this;
  }

  /** Adds random costs and mixed attitudes to risk. */
  public Generator risky() {
    risky = true;
    return this;
  }

  /**
   * Makes a network with a bill of materials, second sources, shared lines, linear costs and fixed
   * demand. The tiers then count products, from parts to finished goods, and the degree is the most
   * inputs drawn for a product: 12 unless set.
   */
  public Generator recipes() {
    recipes = true;
    return this;
  }

  /**
   * Gives a network with {@link #recipes} lead times and inventories, in weekly periods. Outages
   * then last 4 periods on average, and a year has 52.
   */
  public Generator time() {
    time = true;
    return this;
  }

  /** Adds outages of single firms, of 10 periods on average, so many in 365 periods in all. */
  public Generator outages(double aYear) {
    if (!(aYear >= 0)) {
      throw new ModelException("outages", "must be 0 or more, but is " + aYear);
    }
    outagesAYear = aYear;
    return this;
  }

  /** The same settings always give the same model. */
  public Model generate() {
    if (time && !recipes) {
      throw new ModelException(
          "generate",
          "only a network with recipes gets lead times; ask for recipes as well as time");
    }
    double links = 0;
    double agents = markets;
    for (int tier = 0; tier < tiers.size(); tier++) {
      int sellers = !recipes ? degree : tier < tiers.size() - 1 ? mostInputs() : 1;
      links += (double) Math.min(sellers, tiers.get(tier)) * size(tier + 1);
      agents += tiers.get(tier);
    }
    if (links > Limits.LINKS || agents > Limits.AGENTS) {
      throw new ModelException(
          "generate",
          "the limits are "
              + Limits.LINKS
              + " links and "
              + Limits.AGENTS
              + " agents; take smaller tiers, or a lower degree");
    }
    return recipes ? withRecipes() : new Drawing().model();
  }

  private int mostInputs() {
    return degree == Integer.MAX_VALUE
        ? RecipeDrawing.USUAL_MOST_INPUTS
        : Math.min(degree, Collections.max(tiers));
  }

  private Model withRecipes() {
    int goods = tiers.get(tiers.size() - 1);
    if (markets < goods) {
      throw new ModelException(
          "generate",
          "each of the "
              + goods
              + " finished goods needs a market; take more markets, or a smaller last tier");
    }
    if (tiers.size() > MOST_RECIPE_TIERS) {
      throw new ModelException(
          "generate", "recipes have at most " + MOST_RECIPE_TIERS + " tiers; take fewer");
    }
    if (risky) {
      throw new ModelException(
          "generate",
          "a network with recipes has certain costs; ask for risky or recipes, not both");
    }
    RecipeDrawing drawing = new RecipeDrawing(tiers, mostInputs(), seed);
    Model.Builder network = drawing.draw(markets);
    return finished(time ? TimeDrawing.add(network.build(), seed) : network, drawing.firms());
  }

  /** Adds the outages and the titles. */
  private Model finished(Model.Builder network, List<Firm> firms) {
    Effect outage = Effect.on(firms.stream().map(Firm::id).toArray(String[]::new)).withCapacity(0);
    Disruption outages =
        new Disruption.RandomStream(
            "outage",
            List.of(outage),
            outagesAYear / (time ? WEEKS_A_YEAR : PERIODS_A_YEAR) / firms.size(),
            new RandomValue.Exponential(time ? 4 : 10),
            true,
            0);
    if (time && outagesAYear > 0) {
      network.simulation(Settings.builder().periods(WEEKS_A_YEAR).build());
    }
    return network
        .name(
            "Generated"
                + (recipes ? " with recipes" : "")
                + (time ? " and time" : "")
                + ": tiers "
                + tiers
                + ", "
                + markets
                + " markets, seed "
                + seed)
        .description("All data is made up.")
        .disruptions(outagesAYear > 0 ? List.of(outages) : null)
        .build();
  }

  static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }

  private int size(int tier) {
    return tier < tiers.size() ? tiers.get(tier) : markets;
  }

  private Firm.Role role(int tier) {
    int fromEnd = tiers.size() - 1 - tier;
    if (tier == 0 && fromEnd < 3) {
      return Firm.Role.MANUFACTURER;
    }
    return fromEnd > 2
        ? Firm.Role.SUPPLIER
        : List.of(Firm.Role.RETAILER, Firm.Role.DISTRIBUTOR, Firm.Role.MANUFACTURER).get(fromEnd);
  }

  private String id(int tier, int number) {
    return tier == tiers.size()
        ? "K" + number
        : role(tier).name().substring(0, 1) + tier + "_" + number;
  }

  private final class Drawing {
    private final UniformRandomProvider random = new RandomStreams(seed, 0).stream("generate");
    private final List<Firm> firms = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    Model model() {
      for (int tier = 0; tier < tiers.size(); tier++) {
        for (int number = 0; number < size(tier); number++) {
          firms.add(firm(tier, number));
        }
        connect(tier);
      }
      List<Market> buyers = new ArrayList<>();
      for (int number = 0; number < markets; number++) {
        buyers.add(
            Market.builder(
                    id(tiers.size(), number),
                    Demand.linear(
                        between(170, 270, 1), between(180, 260, 1.0 / 110 / tiers.size())))
                .build());
      }
      return finished(Model.builder().firms(firms).markets(buyers).links(links), firms);
    }

    private Firm firm(int tier, int number) {
      double share = DEMAND_A_MARKET * markets / size(tier);
      Cost cost = Cost.of(unitCost(5, 30), between(3, 12, 1 / share));
      Firm.Builder firm =
          Firm.builder(id(tier, number))
              .role(role(tier))
              .tags(List.of(REGIONS.get(random.nextInt(REGIONS.size()))))
              .capacity(between(0.7, 2, share));
      // Drawn even if unused, so that leaving rivals out changes nothing else.
      Map<String, Double> weights = new HashMap<>();
      for (int i = 0; i < 2 && size(tier) > 1; i++) {
        weights.put(
            id(tier, (number + 1 + random.nextInt(size(tier) - 1)) % size(tier)),
            between(0, 1.5, 1 / share));
      }
      Robust robust = new Robust(between(0, 0.5, share), null);
      if (risky) {
        firm.risk(
            List.of(
                    new Risk.Neutral(),
                    new Risk.Cvar(0.9),
                    new Risk.WorstCase(0.95),
                    new Risk.MeanVariance(between(0.02, 0.3, 1 / share)))
                .get(random.nextInt(4)));
        firm.robust(random.nextBoolean() && rivals && !weights.isEmpty() ? robust : null);
      }
      return firm.cost(rivals ? cost.withRivals(weights) : cost).build();
    }

    private void connect(int tier) {
      int fan = Math.min(degree, size(tier));
      List<TreeSet<Integer>> buyersOf = new ArrayList<>();
      for (int seller = 0; seller < size(tier); seller++) {
        buyersOf.add(new TreeSet<>());
      }
      CombinationSampler sellers = new CombinationSampler(random, size(tier), fan);
      for (int buyer = 0; buyer < size(tier + 1); buyer++) {
        for (int seller : sellers.sample()) {
          buyersOf.get(seller).add(buyer);
        }
      }
      double typicalFlow = DEMAND_A_MARKET * markets / size(tier + 1) / Math.min(fan, 5);
      // A buyer's links share one copy of its id.
      List<String> ids = IntStream.range(0, size(tier + 1)).mapToObj(i -> id(tier + 1, i)).toList();
      for (int seller = 0; seller < size(tier); seller++) {
        TreeSet<Integer> buyers = buyersOf.get(seller);
        if (buyers.isEmpty()) {
          buyers.add(random.nextInt(size(tier + 1)));
        }
        String from = id(tier, seller);
        buyers.forEach(
            buyer -> links.add(link(from, ids.get(buyer), tier == tiers.size() - 1, typicalFlow)));
      }
    }

    private Link link(String from, String to, boolean intoMarket, double typicalFlow) {
      Link.Builder link =
          Link.builder(from, to).cost(Cost.of(unitCost(1, 15), between(1, 6, 1 / typicalFlow)));
      if (intoMarket) {
        link.buyerCost(new BuyerCost(between(0, 3, 1), between(0, 2, 1 / typicalFlow)));
      }
      return random.nextDouble() < 0.3
          ? link.capacity(between(0.3, 2, typicalFlow)).build()
          : link.build();
    }

    private RandomValue unitCost(double low, double high) {
      double mean = between(low, high, 1);
      return switch (risky ? random.nextInt(6) : 0) {
        case 2 -> new RandomValue.Uniform(mean / 2, rounded(1.5 * mean));
        case 3 -> new RandomValue.LogNormal(mean, rounded(mean / 3));
        case 4 -> new RandomValue.Triangular(mean / 2, mean, 2 * mean);
        case 5 -> new RandomValue.Discrete(List.of(mean, rounded(3 * mean)), List.of(0.9, 0.1));
        default -> RandomValue.of(mean);
      };
    }

    private double between(double low, double high, double unit) {
      return rounded(random.nextDouble(low, high) * unit);
    }
  }
}
