package equichain.exposure;

import equichain.Cases;
import equichain.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded bills of materials with no lead times, wide margins, and one to three sources a part. */
final class Factories {
  private Factories() {}

  /** Each good needs one or two units of most parts. */
  static Model of(long seed, int parts, int goods, boolean withInventories) {
    Random random = new Random(seed);
    List<String> firms = new ArrayList<>();
    List<String> links = new ArrayList<>();
    List<String> markets = new ArrayList<>();
    List<String> inventories = new ArrayList<>();
    int[][] units = new int[goods][parts];
    double[] need = new double[parts];
    for (int good = 0; good < goods; good++) {
      double demand = 50 + 100 * random.nextDouble();
      List<String> inputs = new ArrayList<>();
      for (int part = 0; part < parts; part++) {
        units[good][part] = part % goods == good ? 1 : random.nextInt(3);
        need[part] += units[good][part] * demand;
        if (units[good][part] > 0) {
          inputs.add("'p" + part + "': " + units[good][part]);
          inventories.add(
              "{'firm': 'P%d', 'input': 'p%d', 'units': %s}"
                  .formatted(good, part, 3 * demand * random.nextDouble()));
        }
      }
      for (String copy : List.of("P", "Q").subList(0, withInventories ? 1 : 2)) {
        firms.add(
            "{'id': '%s%d', 'product': 'g%d', 'inputs': {%s}, 'capacity': %s, 'cost': {'linear': %d}}"
                .formatted(
                    copy,
                    good,
                    good,
                    String.join(",", inputs),
                    1.5 * demand,
                    copy.equals("P") ? 5 : 6));
        links.add("{'from': '%s%d', 'to': 'M%d'}".formatted(copy, good, good));
      }
      markets.add(
          "{'id': 'M%d', 'demand': {'type': 'fixed', 'quantity': %s, 'maxPrice': %d}}"
              .formatted(good, demand, 1000 + random.nextInt(500)));
      inventories.add(
          "{'firm': 'P%d', 'units': %s}".formatted(good, 3 * demand * random.nextDouble()));
    }
    for (int part = 0; part < parts; part++) {
      int sources = withInventories ? 1 + random.nextInt(2) : 2 + random.nextInt(2);
      for (int source = 0; source < sources; source++) {
        String id = "S" + part + "_" + source;
        double share = source == 0 ? 1.3 : 0.2 + 1.1 * random.nextDouble();
        firms.add(
            "{'id': '%s', 'product': 'p%d', 'capacity': %s, 'cost': {'linear': %s}}"
                .formatted(id, part, share * need[part], 1 + source + random.nextDouble()));
        for (int good = 0; good < goods; good++) {
          for (String copy :
              List.of("P", "Q").subList(0, units[good][part] == 0 ? 0 : withInventories ? 1 : 2)) {
            links.add("{'from': '%s', 'to': '%s%d'}".formatted(id, copy, good));
          }
        }
      }
    }
    return Cases.parse(
        "{'format': 2, 'firms': %s, 'markets': %s, 'links': %s, 'inventories': %s}"
            .formatted(firms, markets, links, withInventories ? inventories : List.of()));
  }
}
