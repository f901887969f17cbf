package equichain;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Resource;
import equichain.model.Settings;
import equichain.model.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Small seeded economies with recipes, by-products, resources and cycles. Each product is counted
 * in a unit of its own, and the same seed gives the same economy in any units.
 */
public final class RandomEconomies {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final SplittableRandom random;
  private final boolean linear;
  private final double linearShare;
  private final boolean cournot;
  private final boolean cycles;
  private final int productCount;

  /** By product: how many of its units make one of the economy's plain units. */
  private final double[] count;

  /** By product: a rough cost of a plain unit, and who offers it. */
  private final double[] worth;

  private final List<List<String>> sellers = new ArrayList<>();
  private final List<Firm> firms = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Market> markets = new ArrayList<>();
  private final List<Resource> resources = new ArrayList<>();

  private record Need(String firm, int product) {}

  private final List<Need> needs = new ArrayList<>();

  private RandomEconomies(long seed, boolean linear, int recounted, double factor) {
    random = new SplittableRandom(seed);
    this.linear = linear;
    linearShare = linear ? 1 : new double[] {0, 0.4, 1}[random.nextInt(3)];
    cournot = !linear && chance(0.25);
    cycles = chance(0.5);
    productCount = 2 + random.nextInt(5);
    count = new double[productCount];
    worth = new double[productCount];
    for (int product = 0; product < productCount; product++) {
      count[product] =
          Math.pow(10, random.nextInt(7) - 3) * (product == recounted % productCount ? factor : 1);
      sellers.add(new ArrayList<>());
    }
  }

  /** A model with three scripted disruptions in its twelve periods. */
  public static Model of(long seed) {
    return new RandomEconomies(seed, false, 0, 1).build();
  }

  /** One with linear costs, fixed demand and price takers: a linear programme. */
  public static Model linear(long seed) {
    return new RandomEconomies(seed, true, 0, 1).build();
  }

  /** As {@link #of}, with every quantity of one product multiplied by a factor. */
  public static Model recounted(long seed, int product, double factor) {
    return new RandomEconomies(seed, false, product, factor).build();
  }

  public static String name(int product) {
    return "p" + product;
  }

  private Model build() {
    for (int r = random.nextInt(3); r > 0; r--) {
      resources.add(
          Resource.builder("R" + r).capacity(chance(0.8) ? between(30, 300) : NO_LIMIT).build());
    }
    for (int product = 0; product < productCount; product++) {
      for (int maker = random.nextInt(2); maker >= 0; maker--) {
        addMaker("M" + product + "_" + maker, product);
      }
      if (chance(0.4)) {
        addDepots(product);
      }
    }
    needs.forEach(need -> supply(need.firm(), need.product()));
    for (int product = 0; product < productCount; product++) {
      if (product == productCount - 1 || chance(0.4)) {
        String id = "K" + product;
        markets.add(Market.builder(id, demand(product)).build());
        supply(id, product);
      }
    }
    return Model.builder()
        .firms(firms)
        .markets(markets)
        .links(links)
        .resources(resources)
        .disruptions(List.of(disruption("a"), disruption("b"), disruption("c")))
        .simulation(Settings.builder().periods(12).build())
        .build();
  }

  private void addMaker(String id, int product) {
    double ownCost = Math.pow(10, between(-1.5, 1.5));
    double unitCost = ownCost;
    Map<String, Double> inputs = new HashMap<>();
    Map<String, Double> byproducts = new HashMap<>();
    for (int other = 0; other < productCount; other++) {
      double ratio = count[other] / count[product];
      if (other < product ? chance(0.5) : cycles && chance(0.12)) {
        // Little goes back upstream, so that cycles yield more than they use.
        double units = other < product ? between(0.3, 3) : between(0.002, 0.03);
        inputs.put(name(other), units * ratio);
        needs.add(new Need(id, other));
        unitCost += units * worth[other];
      } else if (other != product && (cycles || other > product) && chance(0.12)) {
        byproducts.put(name(other), between(0.05, 0.3) * ratio);
        sellers.get(other).add(id);
      }
    }
    worth[product] = Math.max(worth[product], unitCost);
    firms.add(firm(id, product, ownCost).inputs(inputs).byproducts(byproducts).build());
    sellers.get(product).add(id);
  }

  /** Two resellers, which may trade both ways, and for nothing. */
  private void addDepots(int product) {
    List<String> depots = List.of("D" + product + "_0", "D" + product + "_1");
    boolean free = chance(0.3);
    for (String id : depots) {
      firms.add(firm(id, product, free ? 0 : between(0.01, 0.1) * worth[product]).build());
      supply(id, product);
    }
    for (int i = 0; i < (cycles ? 2 : 1); i++) {
      links.add(link(depots.get(i), depots.get(1 - i), product, free ? 0 : 0.02 * worth[product]));
    }
    sellers.get(product).addAll(depots);
  }

  private Firm.Builder firm(String id, int product, double unitCost) {
    Firm.Builder firm =
        Firm.builder(id)
            .product(name(product))
            .cost(cost(product, unitCost))
            .uses(uses(product, 0.3))
            .capacity(chance(0.5) ? between(30, 400) * count[product] : NO_LIMIT);
    if (cournot && chance(0.5)) {
      firm.conduct(Firm.Conduct.COURNOT).owner(chance(0.5) ? "owner" : null);
    }
    if (!linear && chance(0.15)) {
      firm.stock(new Stock(between(10, 200) * count[product], between(0, 20) * count[product], 0));
    }
    return firm;
  }

  private void supply(String buyer, int product) {
    List<String> offering = sellers.get(product);
    String sure = offering.get(random.nextInt(offering.size()));
    for (String seller : offering) {
      if (seller.equals(sure) || chance(0.6)) {
        links.add(
            link(seller, buyer, product, chance(0.2) ? 0 : between(0.01, 0.2) * worth[product]));
      }
    }
  }

  private Link link(String seller, String buyer, int product, double unitCost) {
    return Link.builder(seller, buyer)
        .mode(name(product))
        .product(name(product))
        .cost(cost(product, unitCost))
        .uses(uses(product, 0.1))
        .capacity(chance(0.2) ? between(10, 200) * count[product] : NO_LIMIT)
        .build();
  }

  private Map<String, Double> uses(int product, double probability) {
    Map<String, Double> uses = new HashMap<>();
    for (Resource resource : resources) {
      if (chance(probability)) {
        uses.put(resource.id(), between(0.2, 2) / count[product]);
      }
    }
    return uses;
  }

  private Cost cost(int product, double unitCost) {
    double quadratic = chance(linearShare) ? 0 : between(0.001, 0.01) * unitCost;
    return Cost.of(unitCost / count[product], quadratic / count[product] / count[product]);
  }

  private Demand demand(int product) {
    double price = between(1.5, 8) * worth[product] / count[product];
    double quantity = between(20, 100) * count[product];
    if (linear || (!cournot && chance(0.4))) {
      return Demand.fixed(quantity, chance(0.2) ? 100 * price : price);
    }
    double elasticity = between(1.2, 2.5);
    return chance(0.75)
        ? Demand.linear(2 * quantity, quantity / price)
        : new Demand.Isoelastic(
            RandomValue.of(quantity * Math.pow(price, elasticity)), elasticity, 20 * price);
  }

  private Disruption disruption(String id) {
    Firm firm = firms.get(random.nextInt(firms.size()));
    int kind = random.nextInt(resources.isEmpty() ? 5 : 7);
    Resource resource = kind < 5 ? null : resources.get(random.nextInt(resources.size()));
    Effect effect =
        switch (kind) {
          case 0 -> Effect.on(firm.id()).withCost(between(0.5, 3));
          case 1 ->
              Effect.on(markets.get(random.nextInt(markets.size())).id())
                  .withDemand(chance(0.2) ? 0 : between(0.3, 2));
          case 2 -> Effect.on(links.get(random.nextInt(links.size())).id()).withCapacity(0);
          case 3, 4 -> Effect.on(firm.id()).withCapacity(share(firm.capacity()));
          default -> Effect.on(resource.id()).withCapacity(share(resource.capacity()));
        };
    return new Disruption.Scripted(
        id, List.of(effect), random.nextInt(8), RandomValue.of(1 + random.nextInt(4)), 0);
  }

  private double share(double capacity) {
    return capacity < NO_LIMIT && chance(0.5) ? between(0.1, 0.9) : 0;
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
