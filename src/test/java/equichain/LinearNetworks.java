package equichain;

import equichain.io.ModelFile;
import equichain.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Made-up networks with linear costs and fixed demand, shaped as real ones are. */
public final class LinearNetworks {
  private static final double SPARE = 1.25;
  private static final int PARTS_A_PRODUCT = 25;

  private final List<String> firms = new ArrayList<>();
  private final List<String> markets = new ArrayList<>();
  private final List<String> links = new ArrayList<>();
  private final List<String> recipes = new ArrayList<>();
  private final List<String> inventories = new ArrayList<>();

  private LinearNetworks() {}

  /** Every site can serve every customer, at its distance. All figures are whole numbers. */
  public static Model transport(int sites, int customers, double spare, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearNetworks network = new LinearNetworks();
    double[][] places = new double[sites][];
    for (int site = 0; site < sites; site++) {
      places[site] = random.doubles(2).toArray();
    }
    long demand = 0;
    for (int customer = 0; customer < customers; customer++) {
      int quantity = random.nextInt(1, 100);
      demand += quantity;
      network.market("C" + customer, quantity, 1e5);
      double[] place = random.doubles(2).toArray();
      for (int site = 0; site < sites; site++) {
        double distance = Math.hypot(place[0] - places[site][0], place[1] - places[site][1]);
        network.link("S" + site, "C" + customer, Math.ceil(1e4 * distance));
      }
    }
    for (int site = 0; site < sites; site++) {
      network.firms.add(
          json("{'id': 'S%d', 'capacity': %s}", site, Math.ceil(demand * (1 + spare) / sites)));
    }
    return network.model("");
  }

  /**
   * Products of 25 parts each, some of which go into most products. Parts take up to 8 periods, and
   * parts and products have 2 periods of cover. The most used part closes for a while in period 0.
   */
  public static Model assembly(int parts, int products, int outage, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearNetworks network = new LinearNetworks();
    double[] cost = random.doubles(parts).map(share -> Math.pow(10, 3 * share - 1)).toArray();
    double[] need = new double[parts];
    for (int product = 0; product < products; product++) {
      String id = "Product " + product;
      int demand = random.nextInt(10, 1000);
      TreeSet<Integer> used = new TreeSet<>();
      while (used.size() < Math.min(PARTS_A_PRODUCT, parts / 2)) {
        used.add((int) (parts * Math.pow(random.nextDouble(), 2)));
      }
      double unitCost = 20;
      for (int part : used) {
        need[part] += demand;
        unitCost += cost[part];
        network.link("Part " + part, id, 0);
        network.recipes.add(json("{'product': '%s', 'input': 'Part %d', 'units': 1}", id, part));
      }
      network.maker(id, 20, demand, random.nextInt(3));
      network.market(id + " buyers", demand, 1.5 * unitCost);
      network.link(id, id + " buyers", 0);
    }
    for (int part = 0; part < parts; part++) {
      if (need[part] > 0) {
        network.maker("Part " + part, cost[part], need[part], random.nextInt(9));
      }
    }
    return network.model(
        json(
            ", 'recipes': %s, 'inventories': %s, 'simulation': {'periods': %d}, 'disruptions':"
                + " [{'id': 'outage', 'at': 0, 'duration': %d,"
                + " 'effects': [{'targets': ['Part 0'], 'capacity': 0}]}]",
            network.recipes, network.inventories, outage + 30, outage));
  }

  private void maker(String id, double cost, double need, int leadTime) {
    firms.add(
        json(
            "{'id': '%s', 'product': '%1$s', 'cost': {'linear': %s}, 'capacity': %s, 'leadTime': %d}",
            id, cost, SPARE * need, leadTime));
    inventories.add(json("{'firm': '%s', 'cover': 2}", id));
  }

  private void market(String id, int quantity, double maxPrice) {
    markets.add(
        json(
            "{'id': '%s', 'demand': {'type': 'fixed', 'quantity': %d, 'maxPrice': %s}}",
            id, quantity, maxPrice));
  }

  private void link(String from, String to, double cost) {
    links.add(json("{'from': '%s', 'to': '%s', 'cost': {'linear': %s}}", from, to, cost));
  }

  private Model model(String more) {
    String text = "{'format': 2, 'firms': %s, 'markets': %s, 'links': %s%s}";
    return ModelFile.parse(json(text, firms, markets, links, more)).model();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String json(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values).replace('\'', '"');
  }
}
