package equichain;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Owner;
import equichain.model.RandomValue;
import equichain.model.Reserve;
import equichain.model.Risk;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Small seeded games of reserves: some suppliers, a shop or two, and scenarios that strike them.
 */
public final class RandomGames {
  private RandomGames() {}

  /** Who holds the reserves. */
  public enum Holders {
    NEUTRAL,
    /** One owner of everything, with a CVaR. All markets have list prices. */
    ONE_AVERSE,
    MIXED
  }

  public static Model of(long seed, Holders holders, boolean curved) {
    SplittableRandom random = new SplittableRandom(seed);
    String all = holders == Holders.ONE_AVERSE ? "All" : null;
    List<Firm> firms = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Market> markets = new ArrayList<>();
    int shops = 1 + random.nextInt(2);
    for (int shop = 0; shop < shops; shop++) {
      firms.add(
          Firm.builder("Shop" + shop).owner(all).cost(Cost.of(random.nextDouble(0, 5), 0)).build());
      double quantity = random.nextDouble(50, 150);
      double price = random.nextDouble(80, 140);
      markets.add(
          Market.builder(
                  "Town" + shop,
                  curved && random.nextBoolean()
                      ? Demand.linear(2 * quantity, quantity / price * 1.5)
                      : Demand.atListPrice(RandomValue.of(quantity), price))
              .build());
      links.add(Link.builder("Shop" + shop, "Town" + shop).build());
    }
    List<Reserve> reserves = new ArrayList<>();
    int suppliers = 2 + random.nextInt(2);
    for (int i = 0; i < suppliers; i++) {
      String id = "S" + i;
      Firm.Builder firm =
          Firm.builder(id)
              .owner(all)
              .cost(
                  Cost.of(
                      i == 0 ? 40 : random.nextDouble(42, 70),
                      curved ? random.nextDouble(0.01, 0.1) : 0));
      firms.add((i == 0 ? firm.capacity(shops * random.nextDouble(90, 160)) : firm).build());
      IntStream.range(0, shops)
          .forEach(
              shop ->
                  links.add(
                      Link.builder(id, "Shop" + shop)
                          .cost(Cost.of(random.nextDouble(0, 4), 0))
                          .build()));
      for (int copy = i == 0 ? 0 : 1 + random.nextInt(2); copy > 0; copy--) {
        String holder =
            all != null ? all : random.nextBoolean() ? id : "Shop" + random.nextInt(shops);
        reserves.add(
            Reserve.ofCapacity(id + "-" + copy, id)
                .holder(holder)
                .cost(Cost.of(random.nextDouble(0.5, 6), curved ? random.nextDouble(0, 0.02) : 0))
                .build());
      }
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (int s = 2 + random.nextInt(4); s > 0; s--) {
      List<Effect> effects =
          new ArrayList<>(
              List.of(
                  Effect.on("S0")
                      .withCapacity(random.nextBoolean() ? 0 : random.nextDouble(0.2, 0.8))));
      if (random.nextInt(3) == 0) {
        effects.add(
            random.nextBoolean()
                ? Effect.on("S1").withCapacity(0.5)
                : Effect.on("Town0").withDemand(random.nextDouble(0.5, 1.5)));
      }
      scenarios.add(new Scenario("s" + s, random.nextDouble(0.02, 0.12), effects));
    }
    List<Owner> owners =
        reserves.stream()
            .map(Reserve::holder)
            .distinct()
            .map(id -> Owner.builder(id).risk(attitude(random, holders)).build())
            .toList();
    return Model.builder()
        .firms(firms)
        .links(links)
        .markets(markets)
        .scenarios(scenarios)
        .reserves(reserves)
        .owners(owners)
        .build();
  }

  private static Risk attitude(SplittableRandom random, Holders holders) {
    return switch (holders == Holders.MIXED
        ? random.nextInt(5)
        : holders == Holders.NEUTRAL ? 0 : 1) {
      case 0 -> new Risk.Neutral();
      case 1 -> new Risk.Cvar(random.nextDouble(0.3, 0.95));
      case 2 -> new Risk.Cvar(random.nextDouble(0.3, 0.95), random.nextDouble(0.2, 0.9));
      case 3 -> new Risk.WorstCase(1);
      default -> new Risk.MeanVariance(random.nextDouble(1e-5, 1e-4));
    };
  }
}
