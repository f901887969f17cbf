package equichain;

import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Risk;
import equichain.model.Robust;
import equichain.model.Settings;
import equichain.model.Stock;
import equichain.study.Generator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Small seeded networks that mix every feature of the model, in any units. */
public final class RandomModels {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final SplittableRandom random;
  private final double price;
  private final double volume;
  private final double linearShare;
  private final boolean powers;
  private final boolean cournot;
  private final boolean rivals;
  private final boolean cross;
  private final List<Firm> firms = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Market> markets = new ArrayList<>();

  private RandomModels(long seed, double price, double volume) {
    random = new SplittableRandom(seed);
    this.price = price;
    this.volume = volume;
    linearShare = new double[] {0, 0, 0.4, 1}[random.nextInt(4)];
    powers = chance(0.3);
    cournot = chance(0.4);
    rivals = chance(0.5);
    cross = chance(0.3);
  }

  /** A model with three scripted disruptions in its twelve periods. */
  public static Model of(long seed) {
    return of(seed, 1, 1);
  }

  /** The same economy, with prices and quantities multiplied by these factors. */
  public static Model of(long seed, double price, double volume) {
    return new RandomModels(seed, price, volume).build();
  }

  private Model build() {
    int marketCount = 1 + random.nextInt(4);
    for (int k = 0; k < marketCount; k++) {
      markets.add(Market.builder("K" + k, demand(k, marketCount)).risk(risk()).build());
    }
    List<String> sellers = new ArrayList<>();
    List<String> earlier = new ArrayList<>();
    int tiers = 1 + random.nextInt(4);
    for (int tier = 0; tier < tiers; tier++) {
      int size = 1 + random.nextInt(4);
      List<String> ids = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        ids.add("F" + tier + "_" + i);
      }
      for (String id : ids) {
        firms.add(firm(id, ids, tier == tiers - 1));
        connect(sellers, earlier, id, false);
      }
      earlier.addAll(sellers);
      sellers = ids;
    }
    for (Market market : markets) {
      connect(sellers, earlier, market.id(), true);
    }
    return Model.builder()
        .firms(firms)
        .markets(markets)
        .links(links)
        .disruptions(List.of(disruption("a"), disruption("b"), disruption("c")))
        .simulation(Settings.builder().periods(12).build())
        .build();
  }

  private Demand demand(int k, int marketCount) {
    double cap = chance(0.6) ? NO_LIMIT : between(60, 200) * price;
    double someCap = (chance(0.8) ? between(100, 1000) : 1e5) * price;
    return switch (random.nextInt(cournot ? 3 : 4)) {
      case 0 ->
          new Demand.Linear(
              value(100, 300, volume),
              between(0.6, 1.2) * volume / price,
              cross && marketCount > 1
                  ? Map.of("K" + (k + 1) % marketCount, between(-0.4, 0.4) * volume / price)
                  : Map.of(),
              cap);
      case 1 ->
          new Demand.InverseLinear(value(150, 400, price), between(0.5, 3) * price / volume, cap);
      case 2 -> {
        double elasticity = between(0.6, 2.5);
        yield new Demand.Isoelastic(
            value(30, 100, volume * Math.pow(100 * price, elasticity)), elasticity, someCap);
      }
      default -> new Demand.Fixed(value(20, 100, volume), someCap);
    };
  }

  private Firm firm(String id, List<String> tier, boolean last) {
    Cost cost = cost();
    String rival = tier.get(random.nextInt(tier.size()));
    Firm.Builder firm =
        Firm.builder(id).risk(risk()).capacity(chance(0.5) ? between(20, 200) * volume : NO_LIMIT);
    if (rivals && !rival.equals(id)) {
      cost = cost.withRivals(Map.of(rival, between(-0.02, 0.08) * price / volume));
      cost =
          new Cost(
              cost.linear(), cost.quadratic() + 0.1 * price / volume, cost.power(), cost.rivals());
      firm.robust(chance(0.5) ? new Robust(between(0, 20) * volume, null) : null);
    }
    if (cournot && chance(last ? 0.8 : 0.3)) {
      firm.conduct(Firm.Conduct.COURNOT).owner(chance(0.5) ? "owner " + random.nextInt(2) : null);
    }
    if (chance(0.2)) {
      firm.stock(new Stock(between(10, 200) * volume, between(0, 20) * volume, 0.01 * price));
    }
    return firm.cost(cost).build();
  }

  private void connect(List<String> sellers, List<String> earlier, String buyer, boolean toMarket) {
    List<String> chosen = new ArrayList<>(sellers.stream().filter(seller -> chance(0.7)).toList());
    if (chosen.isEmpty() && !sellers.isEmpty()) {
      chosen.add(sellers.get(0));
    }
    chosen.addAll(earlier.stream().filter(seller -> chance(0.1)).toList());
    for (String seller : chosen) {
      for (int mode = chance(0.2) ? 2 : 1; mode > 0; mode--) {
        Link.Builder link =
            Link.builder(seller, buyer)
                .mode("m" + mode)
                .cost(cost())
                .capacity(chance(0.3) ? between(5, 80) * volume : NO_LIMIT);
        if (toMarket && chance(0.4)) {
          link.buyerCost(
              new BuyerCost(
                  between(0, 5) * price,
                  chance(linearShare) ? 0 : between(0, 0.3) * price / volume));
        }
        links.add(link.build());
      }
    }
  }

  private Cost cost() {
    Cost cost =
        Cost.of(value(1, 15, price), chance(linearShare) ? 0 : between(0.02, 0.3) * price / volume);
    double exponent = between(1.2, 4);
    return powers && chance(0.4)
        ? cost.withPower(between(1, 10) * price / Math.pow(50 * volume, exponent - 1), exponent)
        : cost;
  }

  private RandomValue value(double low, double high, double unit) {
    double mean = between(low, high) * unit;
    return switch (random.nextInt(10)) {
      case 0 -> new RandomValue.Uniform(0.8 * mean, 1.2 * mean);
      case 1 -> new RandomValue.LogNormal(mean, 0.1 * mean);
      case 2 -> new RandomValue.Discrete(List.of(mean, 1.5 * mean), List.of(9.0, 1.0));
      default -> RandomValue.of(mean);
    };
  }

  private Risk risk() {
    return switch (random.nextInt(6)) {
      case 0 -> new Risk.Cvar(0.9);
      case 1 -> new Risk.WorstCase(0.95);
      case 2 -> new Risk.MeanVariance(0.02 / price / volume);
      default -> new Risk.Neutral();
    };
  }

  private Disruption disruption(String id) {
    Firm firm = firms.get(random.nextInt(firms.size()));
    Effect effect =
        switch (random.nextInt(5)) {
          case 0 -> Effect.on(firm.id()).withCost(between(0.5, 3));
          case 1 ->
              Effect.on(markets.get(random.nextInt(markets.size())).id())
                  .withDemand(chance(0.2) ? 0 : between(0.3, 2));
          case 2 -> Effect.on(links.get(random.nextInt(links.size())).id()).withCapacity(0);
          default ->
              Effect.on(firm.id())
                  .withCapacity(firm.capacity() < NO_LIMIT && chance(0.5) ? between(0.1, 0.9) : 0);
        };
    return new Disruption.Scripted(
        id, List.of(effect), random.nextInt(8), RandomValue.of(1 + random.nextInt(4)), 0);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /**
   * A generated network with only its linear costs, and half its demand at a price of 0 as fixed.
   */
  public static Model linear(Generator generator) {
    Model curved = generator.generate();
    return curved.toBuilder()
        .firms(
            curved.firms().stream()
                .map(firm -> firm.toBuilder().cost(Cost.of(firm.cost().linear(), 0)).build())
                .toList())
        .links(
            curved.links().stream()
                .map(
                    link ->
                        link.toBuilder()
                            .cost(Cost.of(link.cost().linear(), 0))
                            .buyerCost(BuyerCost.NONE)
                            .build())
                .toList())
        .markets(
            curved.markets().stream()
                .map(
                    market ->
                        market.toBuilder()
                            .demand(Demand.fixed(market.demand().level().mean() / 2, 1000))
                            .build())
                .toList())
        .build();
  }
}
