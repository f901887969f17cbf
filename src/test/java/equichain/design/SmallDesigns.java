package equichain.design;

import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.DesignCosts;
import equichain.model.DesignProblem;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Tiny random resilient problems that between them use every feature that a design handles. */
final class SmallDesigns {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Random random;
  private final List<Firm> firms = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Market> markets = new ArrayList<>();

  private SmallDesigns(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  static Model of(long seed, int marketCount) {
    return new SmallDesigns(seed).model(marketCount);
  }

  private Model model(int marketCount) {
    addOwn("S1", random.nextDouble(5, 20), null);
    addOwn("S2", random.nextDouble(15, 35), null);
    boolean sharedPlant = chance(0.5);
    if (sharedPlant) {
      addOwn("P", 2, null);
      addLink("S1", "P");
      addLink("S2", "P");
    }
    for (int i = 0; i < marketCount; i++) {
      String retailer = i > 0 && chance(0.3) ? "R0" : "R" + i;
      if (retailer.equals("R" + i)) {
        addOwn(retailer, 1, chance(0.8) ? random.nextDouble(0.5, 8) : null);
        for (String supplier : sharedPlant ? List.of("P") : List.of("S1", "S2")) {
          addLink(supplier, retailer);
        }
      }
      addMarket("K" + i, retailer);
    }
    Model.Builder model = Model.builder().design(new DesignProblem.Resilient("Owner"));
    if (chance(0.3)) {
      firms.set(0, firms.get(0).toBuilder().failureProbability(0.3).build());
      int link = random.nextInt(links.size());
      links.set(link, links.get(link).toBuilder().failureProbability(0.2).build());
    } else {
      model.scenarios(List.of(scenario("first", 0.3, "S1"), scenario("second", 0.15, anyId())));
    }
    return model.firms(firms).links(links).markets(markets).build();
  }

  private void addOwn(String id, double unitCost, Double holdingCost) {
    Double capacityCost = chance(0.6) ? random.nextDouble(0, 6) : null;
    firms.add(
        Firm.builder(id)
            .owner("Owner")
            .conduct(Firm.Conduct.COURNOT)
            .cost(Cost.of(new RandomValue.Uniform(unitCost - 1, unitCost + 1), 0))
            .capacity(chance(0.4) ? random.nextDouble(15, 90) : UNLIMITED)
            .design(new DesignCosts(random.nextDouble(0, 40), capacityCost, holdingCost))
            .build());
  }

  private void addLink(String from, String to) {
    links.add(
        Link.builder(from, to)
            .cost(Cost.of(random.nextDouble(0, 5), 0))
            .buyerCost(new BuyerCost(to.startsWith("K") ? random.nextDouble(0, 2) : 0, 0))
            .capacity(chance(0.15) ? random.nextDouble(15, 60) : UNLIMITED)
            .design(new DesignCosts(chance(0.5) ? random.nextDouble(0, 30) : 0, null, null))
            .build());
  }

  private void addMarket(String id, String retailer) {
    RandomValue intercept = new RandomValue.Normal(random.nextDouble(80, 120), 5);
    double maxPrice = chance(0.3) ? random.nextDouble(35, 60) : UNLIMITED;
    Demand demand = new Demand.InverseLinear(intercept, random.nextDouble(0.8, 2), maxPrice);
    markets.add(Market.builder(id, demand).build());
    addLink(retailer, id);
    boolean sisters = chance(0.2);
    for (int rival = random.nextInt(4); rival > 0; rival--) {
      firms.add(
          Firm.builder("Rival" + id + rival)
              .owner(sisters ? "Group" : null)
              .conduct(Firm.Conduct.COURNOT)
              .cost(Cost.of(random.nextDouble(15, 70), 0))
              .capacity(!sisters && chance(0.4) ? random.nextDouble(2, 20) : UNLIMITED)
              .build());
      links.add(Link.builder("Rival" + id + rival, id).build());
    }
  }

  private Scenario scenario(String id, double probability, String cut) {
    boolean limited =
        firms.stream().anyMatch(firm -> firm.id().equals(cut) && firm.capacity() < UNLIMITED)
            || links.stream()
                .anyMatch(link -> link.id().equals(cut) && link.capacity() < UNLIMITED);
    List<Effect> effects = new ArrayList<>();
    effects.add(Effect.on(cut).withCapacity(limited && chance(0.7) ? 0.5 : 0));
    if (chance(0.5)) {
      effects.add(Effect.on(anyId()).withCost(random.nextDouble(0.7, 2)));
    }
    if (chance(0.4)) {
      effects.add(Effect.on("K0").withDemand(random.nextDouble(0.5, 1.5)));
    }
    return new Scenario(id, probability, effects);
  }

  private String anyId() {
    return chance(0.6)
        ? firms.get(random.nextInt(firms.size())).id()
        : links.get(random.nextInt(links.size())).id();
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
