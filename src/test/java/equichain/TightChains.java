package equichain;

import equichain.equilibrium.Solver;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Foresight;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.RandomValue;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Seeded linear models in time that are hard on the rules for plans. They have loops with lead
 * times, dense recipes, margins from 0.5% up, capacity just at or below demand, and holding costs.
 * Each has one event, which is known from the start.
 */
public final class TightChains {
  private final SplittableRandom random;
  private final List<Firm> firms = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Market> markets = new ArrayList<>();

  private TightChains(long seed) {
    random = new SplittableRandom(seed);
  }

  public static Model of(long seed, int periods) {
    return new TightChains(seed).build(periods);
  }

  /** The same chain with each period cut into so many. */
  public static Model inShorterPeriods(Model model, int parts) {
    UnaryOperator<RandomValue> longer = periods -> RandomValue.of(parts * periods.mean());
    Disruption.Scripted event = (Disruption.Scripted) model.disruptions().get(0);
    return model.toBuilder()
        .firms(
            model.firms().stream()
                .map(
                    firm ->
                        firm.toBuilder()
                            .capacity(firm.capacity() / parts)
                            .leadTime(longer.apply(firm.leadTime()))
                            .build())
                .toList())
        .links(
            model.links().stream()
                .map(link -> link.toBuilder().leadTime(longer.apply(link.leadTime())).build())
                .toList())
        .markets(
            model.markets().stream()
                .map(
                    market ->
                        market.toBuilder()
                            .demand(
                                demand(
                                    market.demand().level().mean() / parts,
                                    market.demand().maxPrice(),
                                    ((Demand.Fixed) market.demand()).listed()))
                            .build())
                .toList())
        .inventories(
            model.inventories().stream()
                .map(
                    one ->
                        one.toBuilder()
                            .cover(one.cover() * parts)
                            .holdingCost(one.holdingCost() / parts)
                            .build())
                .toList())
        .disruptions(
            List.of(
                new Disruption.Scripted(
                        event.id(),
                        event.effects(),
                        event.at() * parts,
                        longer.apply(event.duration()),
                        0)
                    .withForesight(new Foresight(event.foresight().notice() * parts, null))))
        .simulation(Settings.builder().periods(model.periods() * parts).build())
        .build();
  }

  private static Demand demand(double quantity, double price, boolean listed) {
    return listed
        ? Demand.atListPrice(RandomValue.of(quantity), price)
        : Demand.fixed(quantity, price);
  }

  private Model build(int periods) {
    int products = 1 + random.nextInt(4);
    boolean loops = random.nextBoolean();
    List<List<String>> sellers = new ArrayList<>();
    for (int product = 0; product < products; product++) {
      sellers.add(addMakers(product, products, loops));
    }
    for (Firm firm : List.copyOf(firms)) {
      firm.inputs()
          .keySet()
          .forEach(input -> supply(firm.id(), input, sellers.get(input.charAt(1) - '0'), 1));
    }
    for (int product = 0; product < products; product++) {
      if (product == products - 1 || chance(0.3)) {
        addMarket("p" + product, sellers.get(product));
      }
    }
    Outcome loose = Solver.solve(network()).outcome();
    markets.replaceAll(market -> priced(market, loose.market(market.id()).price()));
    List<Firm> working =
        firms.stream().filter(firm -> loose.firm(firm.id()).throughput() > 1e-6).toList();
    firms.replaceAll(firm -> limited(firm, loose.firm(firm.id()).throughput()));
    List<Inventory> inventories = new ArrayList<>();
    working.stream()
        .filter(firm -> chance(0.5))
        .forEach(firm -> inventories.add(inventory(firm, loose.firm(firm.id()).value())));
    return network().toBuilder()
        .inventories(inventories)
        .disruptions(List.of(event(working.get(random.nextInt(working.size())))))
        .simulation(Settings.builder().periods(periods).build())
        .build();
  }

  private Model network() {
    return Model.builder().firms(firms).links(links).markets(markets).build();
  }

  private List<String> addMakers(int product, int products, boolean loops) {
    Map<String, Double> inputs = new HashMap<>();
    double load = random.nextDouble(0.2, 0.8);
    for (int other = 0; other < products; other++) {
      if (loops ? chance(0.8) : other < product && chance(0.8)) {
        inputs.put(
            "p" + other,
            loops ? load / products * random.nextDouble(0.5, 1) : random.nextDouble(0.3, 3));
      }
    }
    double cost = Math.pow(10, random.nextDouble(0, 2));
    List<String> ids = chance(0.4) ? List.of("M" + product, "B" + product) : List.of("M" + product);
    for (String id : ids) {
      double dearer = id.startsWith("B") ? 1 + Math.pow(10, random.nextDouble(-2, 0)) : 1;
      firms.add(
          Firm.builder(id)
              .product("p" + product)
              .inputs(inputs)
              .cost(Cost.of(cost * dearer, 0))
              .leadTime(chance(0.2) ? 1 : 0)
              .build());
    }
    return ids;
  }

  private void supply(String buyer, String product, List<String> sellers, int leastLeadTime) {
    double freight = chance(0.5) ? 0 : random.nextDouble(0.05, 0.5);
    for (String seller : sellers) {
      int leadTime = chance(0.7) ? leastLeadTime + random.nextInt(2) : 0;
      links.add(
          Link.builder(seller, buyer)
              .product(product)
              .cost(Cost.of(freight, 0))
              .leadTime(leadTime)
              .build());
    }
  }

  private void addMarket(String product, List<String> sellers) {
    String shop = "S" + product;
    firms.add(Firm.builder(shop).product(product).cost(Cost.of(chance(0.5) ? 0 : 1, 0)).build());
    supply(shop, product, sellers, 1);
    markets.add(
        Market.builder("K" + product, Demand.fixed(random.nextDouble(20, 100), 1e6)).build());
    supply("K" + product, product, List.of(shop), 0);
  }

  private Market priced(Market market, double cost) {
    double margin = 0.005 * Math.pow(600, random.nextDouble());
    return market.toBuilder()
        .demand(demand(market.demand().level().mean(), cost * (1 + margin), chance(0.5)))
        .build();
  }

  private Firm limited(Firm firm, double throughput) {
    double[] shares = {0.99, 1, 1.05, 1.5, 3};
    boolean limits = throughput > 1e-6 && chance(0.5);
    return limits
        ? firm.toBuilder().capacity(throughput * shares[random.nextInt(shares.length)]).build()
        : firm;
  }

  private Inventory inventory(Firm firm, double value) {
    return Inventory.builder(firm.id())
        .input(firm.inputs().isEmpty() || chance(0.5) ? null : Inventory.EACH_INPUT)
        .cover(random.nextDouble(0.5, 4))
        .holdingCost(chance(0.5) ? 0 : value * Math.pow(10, random.nextDouble(-3.5, -2)))
        .build();
  }

  private Disruption event(Firm firm) {
    Effect effect =
        switch (random.nextInt(6)) {
          case 0 -> Effect.on(firm.id()).withCost(random.nextDouble(1.05, 2));
          case 1 -> Effect.on(markets.get(0).id()).withDemand(random.nextDouble(0, 2));
          case 2 -> Effect.on(firm.id()).withCapacity(0).withInventory(0.5);
          default -> Effect.on(firm.id()).withCapacity(0);
        };
    int at = random.nextInt(4);
    return new Disruption.Scripted(
            "event", List.of(effect), at, RandomValue.of(1 + random.nextInt(5)), 0)
        .withForesight(new Foresight(at, null));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
