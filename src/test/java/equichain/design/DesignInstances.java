package equichain.design;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.DesignCosts;
import equichain.model.DesignProblem;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Risk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded, made-up design problems of any size, for tests and benchmarks. */
public final class DesignInstances {
  static final String OWNER = "Owner";

  private DesignInstances() {}

  /** 8 suppliers, 5 of them unreliable, and 30 markets with 3 paths each. */
  public static Model resilient(long seed) {
    return resilient(8, 5, 30, 3, seed);
  }

  /** A larger SMAC: its demand and design costs, and cheap suppliers that fail. */
  public static Model resilient(
      int suppliers, int unreliable, int marketCount, int pathsPerMarket, long seed) {
    Random random = new Random(seed);
    List<Firm> firms = new ArrayList<>();
    List<Market> markets = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < suppliers; i++) {
      boolean fails = i < unreliable;
      firms.add(
          Firm.builder("S" + i)
              .owner(OWNER)
              .cost(Cost.of(fails ? random.nextDouble(1.45, 1.6) : random.nextDouble(1.6, 1.75), 0))
              .failureProbability(fails ? random.nextDouble(0.05, 0.25) : 0)
              .design(new DesignCosts(random.nextDouble(10, 50), 0.01, null))
              .build());
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, suppliers).boxed().toList());
    for (int i = 0; i < marketCount; i++) {
      firms.add(
          Firm.builder("R" + i)
              .owner(OWNER)
              .conduct(Firm.Conduct.COURNOT)
              .design(new DesignCosts(10, null, random.nextDouble(0.01, 0.08)))
              .build());
      firms.add(
          Firm.builder("Rival" + i)
              .conduct(Firm.Conduct.COURNOT)
              .cost(Cost.of(random.nextDouble(1.55, 1.8), 0))
              .build());
      Demand demand =
          new Demand.InverseLinear(RandomValue.of(2), 0.00025, Double.POSITIVE_INFINITY);
      markets.add(Market.builder("K" + i, demand).build());
      Collections.shuffle(order, random);
      for (int supplier : order.subList(0, pathsPerMarket)) {
        Cost transport = Cost.of(random.nextDouble(0, 0.1), 0);
        links.add(Link.builder("S" + supplier, "R" + i).cost(transport).build());
      }
      links.add(Link.builder("R" + i, "K" + i).build());
      links.add(Link.builder("Rival" + i, "K" + i).build());
    }
    return Model.builder()
        .firms(firms)
        .markets(markets)
        .links(links)
        .design(new DesignProblem.Resilient(OWNER))
        .build();
  }

  /** 10 tiers of 100 candidates. */
  public static Model singleChain(long seed) {
    return singleChain(10, 100, seed);
  }

  /** Fully linked tiers, with costs and 50 observed demands from the paper's ranges. */
  public static Model singleChain(int tiers, int candidates, long seed) {
    Random random = new Random(seed);
    List<Firm> firms = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int tier = 0; tier < tiers; tier++) {
      for (int i = 0; i < candidates; i++) {
        String id = "C" + tier + "_" + i;
        firms.add(Firm.builder(id).cost(Cost.of(random.nextDouble(20, 60), 0)).build());
        for (int supplier = 0; tier > 0 && supplier < candidates; supplier++) {
          links.add(
              Link.builder("C" + (tier - 1) + "_" + supplier, id)
                  .cost(Cost.of(random.nextDouble(10, 15), 0))
                  .design(new DesignCosts(random.nextDouble(1000, 5000), null, null))
                  .build());
        }
        if (tier == tiers - 1) {
          links.add(Link.builder(id, "K").build());
        }
      }
    }
    RandomValue demand = new RandomValue.Discrete(random.doubles(50, 50, 550).boxed().toList());
    Market market =
        Market.builder("K", new Demand.Fixed(demand, 100.0 * tiers))
            .risk(new Risk.Cvar(0.2))
            .build();
    return Model.builder()
        .firms(firms)
        .markets(List.of(market))
        .links(links)
        .design(new DesignProblem.SingleChain())
        .build();
  }
}
