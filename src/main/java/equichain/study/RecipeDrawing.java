package equichain.study;

import static equichain.study.Generator.rounded;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.RecipeLine;
import equichain.model.Resource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes up a network with a bill of materials and linear costs. Each product's first source is its
 * cheapest and can meet all need, so that undisrupted, every market is served in full at cost.
 */
final class RecipeDrawing {
  static final int USUAL_MOST_INPUTS = 12;

  private static final List<Double> PART_UNITS = List.of(1.0, 1.0, 1.0, 2.0, 4.0, 0.25, 12.0, 40.0);
  private static final List<Double> ASSEMBLY_UNITS = List.of(1.0, 1.0, 1.0, 2.0);
  private static final double SECOND_SOURCE_CHANCE = 0.2;
  private static final double SHARED_LINE_CHANCE = 0.3;
  private static final double SKIPPED_TIER_CHANCE = 0.2;
  private static final int PRODUCTS_A_LINE = 3;

  private static final class Item {
    final String name;
    final int tier;
    final Map<Item, Double> inputs = new LinkedHashMap<>();
    final List<String> makers = new ArrayList<>();
    boolean isUsed;
    double need;

    /** Of a unit from its first source, with all its inputs. */
    double cost;

    Item(String name, int tier) {
      this.name = name;
      this.tier = tier;
    }
  }

  private final UniformRandomProvider random;
  private final int mostInputs;
  private final List<List<Item>> tiers = new ArrayList<>();
  private final List<Firm> firms = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<RecipeLine> recipes = new ArrayList<>();
  private final List<Resource> resources = new ArrayList<>();

  RecipeDrawing(List<Integer> sizes, int mostInputs, long seed) {
    random = new RandomStreams(seed, 0).stream("generate recipes");
    this.mostInputs = mostInputs;
    for (int size : sizes) {
      int tier = tiers.size();
      String kind = tier == sizes.size() - 1 ? "good" : tier == 0 ? "part" : "assembly" + tier;
      tiers.add(IntStream.range(0, size).mapToObj(i -> new Item(kind + "_" + i, tier)).toList());
    }
  }

  /** The finished goods take turns among the markets, of which there must be one for each. */
  Model.Builder draw(int marketCount) {
    for (int tier = 1; tier < tiers.size(); tier++) {
      drawRecipes(tier);
    }
    List<Item> goods = tiers.get(tiers.size() - 1);
    double[] quantities = new double[marketCount];
    for (int i = 0; i < marketCount; i++) {
      quantities[i] = rounded(spread(1, 1000));
      goods.get(i % goods.size()).need += quantities[i];
    }
    for (int tier = tiers.size() - 1; tier > 0; tier--) {
      for (Item item : tiers.get(tier)) {
        item.inputs.forEach((input, units) -> input.need += units * item.need);
      }
    }
    for (List<Item> tier : tiers) {
      for (int first = 0; first < tier.size(); first += PRODUCTS_A_LINE) {
        drawMakers(tier.subList(first, Math.min(tier.size(), first + PRODUCTS_A_LINE)));
      }
    }
    List<Market> markets = new ArrayList<>();
    for (int i = 0; i < marketCount; i++) {
      Item good = goods.get(i % goods.size());
      Demand demand = Demand.fixed(quantities[i], above(good.cost, 1.3, 1.8));
      markets.add(Market.builder("K" + i, demand).product(good.name).build());
      connect(good, "K" + i);
    }
    return Model.builder()
        .firms(firms)
        .markets(markets)
        .links(links)
        .recipes(recipes)
        .resources(resources);
  }

  List<Firm> firms() {
    return firms;
  }

  private void drawRecipes(int tier) {
    List<Item> items = tiers.get(tier);
    for (Item item : items) {
      int draws = (int) spread(1, mostInputs + 1.0);
      for (int i = 0; i < draws; i++) {
        boolean skips = i > 0 && random.nextDouble() < SKIPPED_TIER_CHANCE;
        List<Item> above = tiers.get(skips ? random.nextInt(tier) : tier - 1);
        // Squaring makes the first few of a tier common to many recipes.
        double place = random.nextDouble();
        addInput(item, above.get((int) (place * place * above.size())));
      }
    }
    for (Item input : tiers.get(tier - 1)) {
      if (!input.isUsed) {
        addInput(any(items), input);
      }
    }
  }

  private void addInput(Item item, Item input) {
    item.inputs.putIfAbsent(input, any(input.tier == 0 ? PART_UNITS : ASSEMBLY_UNITS));
    input.isUsed = true;
  }

  /** Draws the makers of some neighbours in a tier, whose first sources may share a line. */
  private void drawMakers(List<Item> items) {
    boolean share =
        items.size() > 1 && items.get(0).tier > 0 && random.nextDouble() < SHARED_LINE_CHANCE;
    String line = "Line " + resources.size();
    double lineUse = 0;
    for (Item item : items) {
      item.inputs.forEach(
          (input, units) -> {
            item.cost += units * input.cost;
            recipes.add(new RecipeLine(item.name, input.name, units));
          });
      double own = rounded(item.tier == 0 ? spread(0.01, 100) : item.cost * spread(0.02, 0.4));
      item.cost += own;
      Firm.Builder first = maker(item, "A", own, above(item.need, 1.1, 1.4));
      if (share) {
        double hours = rounded(spread(0.1, 2));
        lineUse += hours * item.need;
        first.uses(Map.of(line, hours)).owner("Owner of " + line);
      }
      firms.add(first.build());
      if (random.nextDouble() < SECOND_SOURCE_CHANCE) {
        double capacity = rounded(item.need * random.nextDouble(0.2, 0.6));
        firms.add(maker(item, "B", above(own, 1.1, 1.4), capacity).build());
      }
    }
    if (share) {
      resources.add(Resource.builder(line).capacity(above(lineUse, 1.05, 1.25)).build());
    }
  }

  private Firm.Builder maker(Item item, String source, double cost, double capacity) {
    String id = item.name + " " + source;
    item.makers.add(id);
    item.inputs.keySet().forEach(input -> connect(input, id));
    return Firm.builder(id)
        .role(item.tier == 0 ? Firm.Role.SUPPLIER : Firm.Role.MANUFACTURER)
        .product(item.name)
        .cost(Cost.of(cost, 0))
        .capacity(capacity)
        .tags(List.of(any(Generator.REGIONS)));
  }

  private void connect(Item item, String buyer) {
    item.makers.forEach(maker -> links.add(Link.builder(maker, buyer).build()));
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private double above(double base, double leastFactor, double mostFactor) {
    return rounded(base * random.nextDouble(leastFactor, mostFactor));
  }

  /** Every order of magnitude is as likely. StrictMath gives the same digits on every machine. */
  private double spread(double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }
}
